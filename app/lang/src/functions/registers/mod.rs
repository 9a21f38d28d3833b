//! Shift registers and CRCs.

mod circuits;
mod crc;
mod objects;
mod recipe;
mod running;
mod schoolbook;

#[cfg(test)]
mod tests;

use gflab_circuits::RegisterError;

pub(crate) use objects::hardware_notes;
pub use objects::{RegisterValue, RunValue, facts};
pub use recipe::{Drive, Recipe};

use super::joined;
use crate::{Error, Function};

pub(super) fn functions() -> Vec<Function> {
    joined([circuits::functions(), crc::functions(), running::functions()])
}

impl From<RegisterError> for Error {
    fn from(error: RegisterError) -> Self {
        error.describe().into()
    }
}
