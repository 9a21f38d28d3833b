//! Exercises and their keys.

use crate::Function;

pub(super) fn functions() -> Vec<Function> {
    Vec::new()
}
