//! Notes which plugin was running when the process died, so that the next start can leave it out.
//!
//! Each call into a plugin sets a thread-local pointer, which costs nothing to speak of. A handler
//! for crashes looks at it, so a kill from outside is never blamed on a plugin.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod handler;

use std::cell::Cell;
use std::sync::{Arc, Once, OnceLock};

use gflab_algebra::job;

use crate::verdict::{Record, Verdict};

/// Stands by during calls into one plugin.
#[derive(Clone, Debug)]
pub(crate) struct CrashLog(Option<Arc<Note>>);

/// What to write after a crash. It is made beforehand, because a signal handler may not allocate.
#[derive(Debug)]
struct Note {
    plugin: String,
    record: Record,
    #[cfg(unix)]
    file: Option<std::ffi::CString>,
    /// The text of the record, up to its detail.
    verdict: String,
    prepared: Once,
}

impl Note {
    /// The record's text, in pieces, for a crash of this kind.
    fn record_text<'a>(&'a self, how: &'a str) -> [&'a str; 3] {
        [&self.verdict, how, "\n"]
    }

    /// What the user is told, in pieces.
    fn message<'a>(&'a self, how: &'a str) -> [&'a str; 5] {
        let next = "). It stays off until it is rebuilt, or until `gflab plugin reload`.\n";
        ["gflab: plugin ", &self.plugin, " crashed (", how, next]
    }
}

thread_local! {
    static RUNNING: Cell<*const Note> = const { Cell::new(std::ptr::null()) };
}

static BEFORE_CRASH: OnceLock<fn()> = OnceLock::new();

/// Has `hook` run when a plugin crashes the process, after the crash is noted and before it is
/// reported. The workbench restores the terminal in it. On Unix, a hook that blocks is cut short.
pub fn before_crash(hook: fn()) {
    let _ = BEFORE_CRASH.set(hook);
}

impl CrashLog {
    /// A log that blames `plugin`, and writes that in `record`.
    pub(crate) fn new(plugin: &str, record: Record) -> Self {
        Self(Some(Arc::new(Note {
            plugin: gflab_config::printable(plugin).into_owned(),
            #[cfg(unix)]
            file: record
                .file()
                .and_then(|file| std::ffi::CString::new(file.as_os_str().as_encoded_bytes()).ok()),
            verdict: record.text(&Verdict::CrashedLater(String::new())),
            record,
            prepared: Once::new(),
        })))
    }

    /// A log for a child process, whose parent sees how it ends.
    pub(crate) fn silent() -> Self {
        Self(None)
    }

    pub(super) fn plugin(&self) -> Option<&str> {
        self.0.as_ref().map(|note| note.plugin.as_str())
    }

    /// Runs `call`, which must not unwind, and blames the plugin if the process dies in it.
    ///
    /// The plugin may use the host's fields to the end of the call, also after the user has pressed Esc.
    pub(super) fn watch<T>(&self, call: impl FnOnce() -> T) -> T {
        let call = || job::shielded(call);
        let Some(note) = &self.0 else { return call() };
        note.prepared.call_once(|| {
            note.record.make_folder();
            handler::install();
        });
        let outer = RUNNING.replace(Arc::as_ptr(note));
        let result = call();
        RUNNING.set(outer);
        result
    }
}
