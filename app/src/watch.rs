//! Long work on the command line: a line of progress, and what is known when it is interrupted.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use gflab_algebra::job::{Job, Progress};
use gflab_algebra::trace::Phrase;
use gflab_lang::Style;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::context::{Outcome, Status};

const TICK: Duration = Duration::from_millis(100);
/// Work that is over sooner than this shows no progress.
const QUIET: Duration = Duration::from_secs(1);
/// How long stopped work is given to reach a checkpoint. Reading standard input never does.
const GRACE: Duration = Duration::from_secs(1);
/// A longer line would wrap on a narrow terminal, and could not be rubbed out.
const MAX_WIDTH: usize = 79;

/// Watches the statements that run inside [`Watch::over`].
pub struct Watch {
    job: Job,
    style: Style,
    line: Mutex<Line>,
}

struct Line {
    /// When the statement in hand started.
    since: Instant,
    /// The last report of the statements before it.
    stale: Option<Phrase>,
    /// How much of the terminal's line is written on.
    width: usize,
}

impl Watch {
    /// Runs `work`, with its progress on standard error if that is a terminal.
    pub fn over(style: Style, work: impl FnOnce(&Self) -> Outcome) -> Outcome {
        let line = Mutex::new(Line { since: Instant::now(), stale: None, width: 0 });
        let watch = Arc::new(Self { job: Job::new(), style, line });
        let is_signalled = Arc::new(AtomicBool::new(false));
        let (running, finished) = channel::<()>();
        let ticker = {
            let watch = Arc::clone(&watch);
            let is_signalled = Arc::clone(&is_signalled);
            move || {
                let mut stopped_at: Option<Instant> = None;
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    watch.tick(is_signalled.swap(false, Ordering::Relaxed), &mut stopped_at);
                }
            }
        };
        // The thread is not waited for, which would take longer than most statements do.
        if std::thread::Builder::new().spawn(ticker).is_ok() {
            for signal in [SIGINT, SIGTERM] {
                // Without the handler, the signal simply ends the program.
                let _ = signal_hook::flag::register(signal, Arc::clone(&is_signalled));
            }
        }
        let outcome = watch.job.run(|| work(&watch));
        drop(running);
        match outcome {
            Ok(outcome) if !watch.job.is_interrupted() => outcome,
            Ok(outcome) => outcome.map(|_| Status::Interrupted),
            Err(_) => Ok(watch.say_how_far()),
        }
    }

    /// Rubs the line out, since a statement has ended and may print.
    pub fn statement_ended(&self) {
        let mut line = self.line();
        line.show("");
        line.since = Instant::now();
        line.stale = self.job.progress().map(|progress| progress.message);
    }

    fn tick(&self, is_signalled: bool, stopped_at: &mut Option<Instant>) {
        // A simulation ends early and keeps its counts. Anything else, or a second signal, stops.
        if is_signalled && (self.job.is_interrupted() || !self.job.interrupt()) {
            self.job.stop();
            stopped_at.get_or_insert_with(Instant::now);
        }
        if stopped_at.is_some_and(|at| at.elapsed() > GRACE) {
            std::process::exit(self.say_how_far() as i32);
        }
        let mut line = self.line();
        if let Some(progress) = self
            .progress(&line)
            .filter(|_| line.since.elapsed() > QUIET && std::io::stderr().is_terminal())
        {
            let percent = progress.fraction.map(|fraction| format!("{:3.0}%  ", 100.0 * fraction));
            line.show(&(percent.unwrap_or_default() + &self.style.phrase(&progress.message)));
        }
    }

    fn say_how_far(&self) -> Status {
        let mut line = self.line();
        line.show("");
        let so_far = self
            .progress(&line)
            .map(|progress| format!(" at {}", self.style.phrase(&progress.message)));
        let _ = writeln!(std::io::stderr(), "interrupted{}", so_far.unwrap_or_default());
        Status::Interrupted
    }

    fn progress(&self, line: &Line) -> Option<Progress> {
        self.job.progress().filter(|progress| line.stale.as_ref() != Some(&progress.message))
    }

    fn line(&self) -> MutexGuard<'_, Line> {
        self.line.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Line {
    fn show(&mut self, text: &str) {
        let text: String = text.chars().take(MAX_WIDTH).collect();
        if self.width > 0 || !text.is_empty() {
            // Progress that cannot be shown is no reason to stop the work.
            let _ = write!(std::io::stderr(), "\r{text:width$}\r", width = self.width);
        }
        self.width = text.chars().count();
    }
}
