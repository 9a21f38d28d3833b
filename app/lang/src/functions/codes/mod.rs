//! Codes, encoding and decoding.

use crate::Function;

pub(super) fn topics() -> Vec<(&'static str, Vec<Function>)> {
    Vec::new()
}
