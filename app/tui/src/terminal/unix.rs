//! Signals and job control.

use std::io;
use std::sync::mpsc::{Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGTTIN};
use signal_hook::iterator::Signals;

use super::events::Event;

/// A shell kills a stopped job with two signals, of which SIGCONT may be seen this much sooner.
const SIGNAL_SPREAD: Duration = Duration::from_millis(250);

/// Turns signals, and the closing of the terminal, into events.
pub(super) fn watch(sender: Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGTTIN])?;
    let hangups = sender.clone();
    thread::Builder::new().name("signals".into()).spawn(move || {
        for signal in &mut signals {
            let event = match signal {
                SIGTSTP => Event::Suspend,
                SIGCONT => Event::Continued,
                // The input thread has tried to read in the background. That must not stop a process that is ending.
                SIGTTIN => continue,
                _ => Event::Signal(signal),
            };
            let _ = sender.send(event);
        }
    })?;
    thread::Builder::new().name("hang-up".into()).spawn(move || {
        if wait_for_hangup() {
            let _ = hangups.send(Event::Closed);
        }
    })?;
    Ok(())
}

/// SIGHUP comes only if the shell passes it on, so the terminal itself is watched too. False if it cannot be.
fn wait_for_hangup() -> bool {
    let stdin = io::stdin();
    let mut watched = [PollFd::new(&stdin, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    watched[0].revents().contains(PollFlags::HUP)
}

/// Whether a shell could bring this process back: one with job control gives each command a group of its own.
pub(super) fn has_job_control() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

/// Whether the terminal belongs to another job, such as the shell.
pub(super) fn is_in_background() -> bool {
    tcgetpgrp(io::stdin()).is_ok_and(|owner| owner != getpgrp())
}

/// Stays stopped until this process has the terminal. If it is told to end instead, returns that event.
pub(super) fn wait_for_foreground(events: &Receiver<Event>) -> io::Result<Option<Event>> {
    while is_in_background() {
        let deadline = Instant::now() + SIGNAL_SPREAD;
        while let Ok(event) =
            events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            match event {
                Event::Signal(_) | Event::Closed => return Ok(Some(event)),
                _ if !is_in_background() => return Ok(None),
                _ => {}
            }
        }
        if is_in_background() {
            stop()?;
        }
    }
    Ok(None)
}

/// Stops this process and whatever wraps it, and returns when the shell lets it go on.
pub(super) fn stop() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::STOP)?)
}

/// Ends the process as `signal` would have, so that its parent sees the true cause.
pub(super) fn die_of(signal: i32) -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(signal)
}
