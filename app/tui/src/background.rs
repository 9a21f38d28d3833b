//! Work off the drawing thread. It reports progress, can be stopped, and hands its results back as closures.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use gflab_algebra::job::Job;

use crate::workbench::Workbench;

/// Wakes the event loop from another thread.
pub(crate) type Waker = Arc<dyn Fn() + Send + Sync>;

type Delivery = Box<dyn FnOnce(&mut Workbench) + Send>;

/// A handle on work in the background. Dropping it stops the work, so a new task replaces an old one by assignment.
#[derive(Debug)]
#[must_use = "the work stops when its task is dropped"]
pub struct Task(Job);

impl Task {
    /// Whether it has neither finished nor been stopped.
    pub fn is_running(&self) -> bool {
        !self.0.is_stopped()
    }

    /// Cuts short work that is worth keeping half done, and says whether it did. It does so once.
    pub fn interrupt(&self) -> bool {
        !self.0.is_interrupted() && self.0.interrupt()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.stop();
    }
}

/// A piece of work as the status line sees it.
pub(crate) struct Running {
    pub label: String,
    pub job: Job,
    pub since: Instant,
    /// How long the event loop waits for it before it draws.
    grace: Duration,
}

/// How work sends its results to the drawing thread.
pub(crate) struct ResultSender {
    job: Job,
    sender: Sender<(Job, Delivery)>,
    waker: Waker,
}

impl ResultSender {
    /// Has `delivery` run on the drawing thread, unless the work has been stopped by then.
    pub fn send(&self, delivery: impl FnOnce(&mut Workbench) + Send + 'static) {
        if self.sender.send((self.job.clone(), Box::new(delivery))).is_ok() {
            (self.waker)();
        }
    }
}

/// Every piece of work that is running, and the results that have not been taken yet.
pub(crate) struct Background {
    running: Vec<Running>,
    sender: Sender<(Job, Delivery)>,
    receiver: Receiver<(Job, Delivery)>,
    waker: Waker,
}

impl Background {
    pub fn new(waker: Waker) -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { running: Vec::new(), sender, receiver, waker }
    }

    /// Runs `work` on a thread of its own, and then what it returns on the drawing thread.
    ///
    /// Stopped work is not waited for, so even work that never reaches a checkpoint cannot hold the screen.
    pub fn spawn<D>(
        &mut self,
        label: &str,
        grace: Duration,
        work: impl FnOnce(&ResultSender) -> D + Send + 'static,
    ) -> Task
    where
        D: FnOnce(&mut Workbench) + Send + 'static,
    {
        let job = Job::new();
        let sender = ResultSender {
            job: job.clone(),
            sender: self.sender.clone(),
            waker: self.waker.clone(),
        };
        let run = move || {
            let Ok(outcome) = sender.job.run(|| catch_fault(|| work(&sender))) else { return };
            sender.send(ending(sender.job.clone(), outcome));
        };
        if let Err(error) =
            std::thread::Builder::new().stack_size(gflab_lang::limits::STACK_BYTES).spawn(run)
        {
            let outcome = Err::<D, _>(format!("cannot start a thread: {error}"));
            let _ = self.sender.send((job.clone(), Box::new(ending(job.clone(), outcome))));
        }
        self.running.retain(|running| !running.job.is_stopped());
        self.running.push(Running {
            label: label.to_owned(),
            job: job.clone(),
            since: Instant::now(),
            grace,
        });
        Task(job)
    }

    /// What is running, the oldest first.
    pub fn running(&self) -> impl Iterator<Item = &Running> {
        self.running.iter().filter(|running| !running.job.is_stopped())
    }

    /// Stops everything, and says whether anything was running.
    pub fn stop_all(&mut self) -> bool {
        self.running().map(|running| running.job.stop()).count() > 0
    }

    /// When the last grace period of what is running ends.
    pub fn grace_end(&self) -> Option<Instant> {
        self.running().map(|running| running.since + running.grace).max()
    }

    /// The next result that is still wanted, waiting for one until `deadline`.
    pub fn receive(&self, deadline: Option<Instant>) -> Option<Delivery> {
        let wait = || {
            deadline.map_or(Duration::ZERO, |deadline| {
                deadline.saturating_duration_since(Instant::now())
            })
        };
        let mut received = std::iter::from_fn(|| self.receiver.recv_timeout(wait()).ok());
        received.find(|(job, _)| !job.is_stopped()).map(|(_, delivery)| delivery)
    }
}

fn ending<D: FnOnce(&mut Workbench)>(
    job: Job,
    outcome: Result<D, String>,
) -> impl FnOnce(&mut Workbench) {
    move |workbench| {
        job.stop();
        match outcome {
            Ok(delivery) => delivery(workbench),
            Err(fault) => workbench.fail(fault),
        }
    }
}

/// Runs `work`, and turns a panic in it into a message. The stopping of a job passes through.
pub(crate) fn catch_fault<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        gflab_algebra::job::checkpoint();
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        format!("a fault in gflab itself, and no work is lost: {}", text.unwrap_or("unknown"))
    })
}
