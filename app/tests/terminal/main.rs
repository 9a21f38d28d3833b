//! The real binary in a pseudo-terminal.

#![cfg(test)]
#![cfg(unix)]

mod manners;
mod plugins;
mod pty;
mod walk;
