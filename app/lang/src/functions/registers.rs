//! Shift registers and CRCs.

use crate::Function;

pub(super) fn functions() -> Vec<Function> {
    Vec::new()
}
