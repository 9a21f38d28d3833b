//! The conformance suite. It runs in a child process, so that a crash or a hang is just one more finding.
//!
//! Before each call into the plugin, the child writes the statement that would repeat it. If the
//! child then dies or falls silent, the parent has the failing input.

mod laws;
mod samples;
mod soft;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use gflab_algebra::trace::Phrase;

use crate::library::Loader;
use crate::native::{self, CrashLog};
use crate::registry::clash;
use crate::{Helper, LoadError, LoaderSetup, binary, install};

/// How long one call may take.
const TIMEOUT: Duration = Duration::from_secs(20);

/// Starts each line of the child's, to tell it from whatever the plugin prints.
const MARK: &str = "gflab-check\t";

/// What the suite found about one code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The statement that makes the code, or that shows the failure.
    pub statement: String,
    /// What was checked, or what went wrong.
    pub detail: String,
    /// Whether the code conforms.
    pub is_pass: bool,
}

/// Runs the suite on `library`, and hands over each finding as it comes.
///
/// `examiner` must lead to [`examine`], given the library and the symbol.
pub fn check(
    setup: &LoaderSetup,
    examiner: &Helper,
    library: &Path,
    found: impl FnMut(Finding),
) -> Result<(), LoadError> {
    let library =
        std::path::absolute(library).map_err(|error| binary::unreadable(library, &error))?;
    let name = install::stem(&library);
    let manifest = Loader::new(setup, None).open(&name, &library)?;
    clash(&manifest.families, [], setup).map_or(Ok(()), Err)?;

    let mut command = examiner.command();
    command.arg(&library).arg(binary::entry_symbol(&library, &name)?).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(|error| LoadError::NotVetted(error.to_string()))?;
    let lines = listen(&mut child);
    follow(&mut child, &lines, found);
    Ok(())
}

/// The child's own lines, without their mark.
fn listen(child: &mut Child) -> Receiver<String> {
    let (sender, lines) = mpsc::channel();
    if let Some(output) = child.stdout.take() {
        std::thread::spawn(move || {
            let all = BufReader::new(output).split(b'\n').map_while(Result::ok);
            let own =
                |line: Vec<u8>| Some(String::from_utf8_lossy(&line).split_once(MARK)?.1.to_owned());
            all.filter_map(own).try_for_each(|line| sender.send(line))
        });
    }
    lines
}

fn follow(child: &mut Child, lines: &Receiver<String>, mut found: impl FnMut(Finding)) {
    let mut statement = String::new();
    let silence = loop {
        let line = match lines.recv_timeout(TIMEOUT) {
            Ok(line) => line,
            Err(silence) => break Some(silence),
        };
        match line.split_once('\t') {
            Some(("try", tried)) => statement = tried.to_owned(),
            Some((verdict, detail)) => {
                let statement = statement.clone();
                let detail = detail.to_owned();
                found(Finding { statement, detail, is_pass: verdict == "pass" });
            }
            None => break None,
        }
    };
    if silence != Some(RecvTimeoutError::Disconnected) {
        let _ = child.kill();
    }
    let status = child.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
    let detail = match silence {
        None => return,
        Some(RecvTimeoutError::Timeout) => format!("it hung for {} seconds", TIMEOUT.as_secs()),
        Some(RecvTimeoutError::Disconnected) => format!("it crashed ({status})"),
    };
    found(Finding { statement, detail, is_pass: false });
}

/// The child's side: runs the suite, and writes the lines that [`check`] reads.
///
/// `write` turns a message into text.
pub fn examine(library: &Path, symbol: &str, write: impl Fn(&Phrase) -> String) {
    let say = |kind: &str, text: &str| println!("{MARK}{kind}\t{}", text.replace('\n', " "));
    let families = match native::open(library, symbol, &CrashLog::silent()) {
        Ok(manifest) => manifest.families,
        Err(error) => return say("fail", &error.to_string()),
    };
    for family in &families {
        for arguments in samples::arguments(family) {
            match laws::examine(family, &arguments, &|statement| say("try", statement)) {
                Ok(Some(summary)) => say("pass", &write(&summary)),
                Ok(None) => {}
                Err(fault) => say("fail", &write(&fault)),
            }
        }
    }
    println!("{MARK}done");
}
