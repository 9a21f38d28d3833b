//! The gflab binary.

fn main() {}
