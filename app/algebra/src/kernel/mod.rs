//! Vector kernels: the few loops that use special instructions.
//!
//! Each is chosen at run time, has a portable twin, and is tested against it.
#![allow(unsafe_code, reason = "a function that needs a CPU feature is unsafe to call")]

pub mod bytes;
pub mod carryless;
pub mod popcount;
