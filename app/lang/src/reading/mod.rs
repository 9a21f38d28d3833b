//! The one place where literals, words and files are read.
//!
//! There is one rule: take a reading when it is the only one that fits, or when all that fit
//! agree. Otherwise refuse, and show each. A reading that surprises people, but that scripts may
//! rely on, keeps its result and raises one of the [`doubts`].

pub(crate) mod capture;
pub(crate) mod digits;
pub(crate) mod doubts;

pub(crate) mod table;

mod bytes;
mod dump;
mod listing;
mod prompt;
mod reader;
mod values;
mod words;

pub use bytes::{bytes_of_word, hex_of_word};
pub use dump::read_dump;
pub(crate) use dump::read_hex;
pub use reader::Reader;
