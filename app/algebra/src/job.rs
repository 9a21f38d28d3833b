//! Stopping long work, and reporting how far it has come.
//!
//! Work runs inside [`Job::run`]. Long loops call [`checkpoint`], which unwinds back to `run`
//! once the job has been stopped. That keeps a cancellation token out of every signature, and
//! skips the panic hook. Foreign code, which must not be unwound, runs inside [`shielded`].
//!
//! Work that is worth keeping half done, such as a simulation, runs inside [`interruptible`].
//! [`Job::interrupt`] ends only that work, and the job goes on with what it had found.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use crate::trace::Phrase;

/// A handle on one piece of work. Clones refer to the same work.
#[derive(Clone, Debug, Default)]
pub struct Job(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    interrupted: AtomicBool,
    /// How many calls of [`interruptible`] are under way.
    listeners: AtomicUsize,
    progress: Mutex<Option<Progress>>,
}

/// How far a job has come.
#[derive(Clone, Debug)]
pub struct Progress {
    /// What is being done.
    pub message: Phrase,
    /// The part that is done, from 0 to 1, when that can be told.
    pub fraction: Option<f64>,
}

/// The job was stopped before it finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

thread_local! {
    static CURRENT: RefCell<Option<Job>> = const { RefCell::new(None) };
}

impl Job {
    /// A job that has not been stopped.
    pub fn new() -> Self {
        Self::default()
    }

    /// The job that this thread is running, to hand to worker threads. Outside one, a new job.
    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Runs `work` on this thread, as this job. A real panic passes through.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        let outer = CURRENT.replace(Some(self.clone()));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        outcome.map_err(|payload| match payload.downcast::<Stopped>() {
            Ok(stopped) => *stopped,
            Err(panic) => resume_unwind(panic),
        })
    }

    /// Asks the work to stop at its next checkpoint.
    pub fn stop(&self) {
        self.0.stopped.store(true, Ordering::Relaxed);
    }

    /// Whether the whole job has been asked to stop.
    pub fn is_stopped(&self) -> bool {
        self.0.stopped.load(Ordering::Relaxed)
    }

    /// Whether the work in hand is to end, as it has been stopped or interrupted.
    pub fn must_leave(&self) -> bool {
        self.is_stopped() || (self.is_interrupted() && self.is_listening())
    }

    /// Ends the [`interruptible`] work in hand, and any that follows it in this job. With none in
    /// hand or already ended, it does nothing and returns false. A signal handler may call it.
    pub fn interrupt(&self) -> bool {
        if self.is_listening() {
            self.0.interrupted.store(true, Ordering::Relaxed);
        }
        self.is_interrupted()
    }

    /// Whether some work was cut short by [`interrupt`](Self::interrupt).
    pub fn is_interrupted(&self) -> bool {
        self.0.interrupted.load(Ordering::Relaxed)
    }

    fn is_listening(&self) -> bool {
        self.0.listeners.load(Ordering::Relaxed) > 0
    }

    /// The latest report.
    pub fn progress(&self) -> Option<Progress> {
        self.0.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Leaves the current job if it has been stopped. Costs a few nanoseconds.
pub fn checkpoint() {
    if CURRENT.with_borrow(|job| job.as_ref().is_some_and(Job::must_leave)) {
        resume_unwind(Box::new(Stopped));
    }
}

/// Runs `work`, or as much of it as comes before [`Job::interrupt`], which gives `None`.
pub fn interruptible<T>(work: impl FnOnce() -> T) -> Option<T> {
    let job = Job::current();
    job.0.listeners.fetch_add(1, Ordering::Relaxed);
    let outcome = job.run(work);
    job.0.listeners.fetch_sub(1, Ordering::Relaxed);
    checkpoint();
    outcome.ok()
}

/// Runs `work` as part of no job, so that no checkpoint in it unwinds.
pub fn shielded<T>(work: impl FnOnce() -> T) -> T {
    let outer = CURRENT.take();
    let outcome = catch_unwind(AssertUnwindSafe(work));
    CURRENT.set(outer);
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

/// Reports progress on the current job, if there is one. Also a [`checkpoint`].
pub fn report(message: Phrase, fraction: Option<f64>) {
    CURRENT.with_borrow(|job| {
        if let Some(job) = job {
            *job.0.progress.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(Progress { message, fraction });
        }
    });
    checkpoint();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::say;

    #[test]
    fn a_stopped_job_leaves_at_its_next_checkpoint() {
        let job = Job::new();
        let mut reached = 0;
        let outcome = job.run(|| {
            for round in 0..10 {
                report(say!("round {}", round), None);
                reached = round;
                if round == 3 {
                    Job::current().stop();
                }
            }
        });
        assert_eq!((outcome, reached), (Err(Stopped), 3));
        assert_eq!(job.progress().unwrap().message, say!("round {}", 4));
        assert!(!Job::current().is_stopped());
    }

    #[test]
    fn an_interrupt_ends_only_the_work_that_listens_for_it() {
        let job = Job::new();
        assert!(!job.interrupt());
        let outcome = job.run(|| {
            let cut_short = interruptible(|| {
                assert!(job.interrupt());
                checkpoint();
            });
            checkpoint();
            cut_short
        });
        assert_eq!(outcome, Ok(None));
        job.stop();
        assert_eq!(job.run(|| interruptible(checkpoint)), Err(Stopped));
    }
}
