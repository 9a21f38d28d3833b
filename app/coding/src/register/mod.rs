//! Shift-register circuits.
