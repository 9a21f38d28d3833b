//! Error-rate simulation.

use crate::Function;

pub(super) fn functions() -> Vec<Function> {
    Vec::new()
}
