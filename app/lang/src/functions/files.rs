//! Reading values from files.

use crate::Function;

pub(super) fn functions() -> Vec<Function> {
    Vec::new()
}
