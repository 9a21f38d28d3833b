//! Plugins, through the real binary and real shared libraries.
//!
//! The C fixtures are built with `cc`, which on Unix is what Rust itself links with. On Windows
//! there may be no C compiler, so only the tests that have their libraries ready run there.

#![allow(clippy::unwrap_used, clippy::panic)]

#[cfg(unix)]
mod authoring;
mod bundled;
#[cfg(unix)]
mod faults;
mod installing;
#[cfg(unix)]
mod loading;
#[cfg(unix)]
mod naming;
mod user;
