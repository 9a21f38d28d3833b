//! The real binary in a pseudo-terminal.

#![cfg(all(test, unix))]

mod manners;
mod plugins;
mod pty;
mod walk;
