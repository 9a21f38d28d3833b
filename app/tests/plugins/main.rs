//! Plugins, through the real binary and real shared libraries.
//!
//! The C fixtures are built with `cc`, which on Unix is what Rust itself links with.

#![cfg(unix)]
#![allow(clippy::unwrap_used, clippy::panic)]

mod authoring;
mod faults;
mod loading;
mod user;
