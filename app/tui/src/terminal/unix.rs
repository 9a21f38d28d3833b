//! Signals and job control.

use std::io;
use std::sync::mpsc::Sender;
use std::thread;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use super::events::Event;

/// Turns signals, and the closing of the terminal, into events.
pub(super) fn watch(sender: Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let hangups = sender.clone();
    thread::Builder::new().name("signals".into()).spawn(move || {
        for signal in &mut signals {
            let _ =
                sender.send(if signal == SIGTSTP { Event::Suspend } else { Event::Signal(signal) });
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

/// Stops this process and whatever wraps it, and returns when the shell lets it go on.
pub(super) fn stop() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::STOP)?)
}

/// Ends the process as `signal` would have, so that its parent sees the true cause.
pub(super) fn die_of(signal: i32) -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(signal)
}
