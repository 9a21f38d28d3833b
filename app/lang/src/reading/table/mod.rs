//! Matrices and words in files, as other programs write them.
//!
//! A file goes through three stages. [`layout`] finds its rows, whatever brackets or wrapping they
//! have. [`margins`] takes off headings and an index column. [`entries`] reads what is left.

mod brackets;
mod entries;
mod exported;
mod latex;
mod layout;
mod margins;
mod rows;
mod sparse;
mod wrapped;

use std::path::Path;

use gflab_algebra::Field;
use gflab_algebra::trace::Phrase;

use super::dump::{hex_groups, read_dump};
use super::listing::read_listing;
use crate::{Result, Session, Value};

/// One reading of one file.
pub(crate) struct Importer<'a> {
    pub session: &'a Session,
    /// The field that `over=` names.
    pub over: Option<&'a Field>,
    /// The field that the entries are expected to lie in, if anything tells.
    pub field: Option<Field>,
    /// Whether the first row is headings, if the user said.
    pub header: Option<bool>,
    /// Whether the first column labels the rows, if the user said.
    pub index: Option<bool>,
    /// Whether the file may be read as bytes, and not only as a table.
    pub allows_bytes: bool,
    /// What was left out or changed on the way.
    pub notes: Vec<Phrase>,
}

impl Importer<'_> {
    /// The matrix, word or bytes in `text`, which is from the file `name`.
    pub fn read(&mut self, text: &str, name: &str) -> Result<Value> {
        let is_alist =
            Path::new(name).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("alist"));
        if is_alist || sparse::is_alist(text) {
            return self.alist(text);
        }
        if text.trim_start().starts_with("%%MatrixMarket") {
            return self.matrix_market(text);
        }
        if let Some(value) = exported::json(text) {
            return value;
        }
        if self.allows_bytes
            && let Some(bytes) = exported::bytes(text).or_else(|| evident_dump(text))
        {
            return bytes.map(Value::from);
        }
        let table = self.layout(text).and_then(|table| self.without_margins(table));
        let value = table.and_then(|table| self.entries(&table));
        let has_letters = || text.bytes().any(|byte| byte.is_ascii_alphabetic());
        match value {
            Err(error) if self.allows_bytes && has_letters() && !text.contains([',', ';']) => {
                let bytes = read_dump(text).ok().filter(|bytes| bytes.len() > 1).ok_or(error)?;
                self.notes.clear();
                Ok(bytes.into())
            }
            value => value,
        }
    }
}

/// The bytes of a file that can be nothing but a dump, though its cells might pass for entries.
fn evident_dump(text: &str) -> Option<Result<Vec<u8>>> {
    let start = text.trim_start();
    if start.starts_with("b'") || start.starts_with("b\"") {
        return Some(read_dump(text));
    }
    // Products such as 2a are entries too, but nobody writes 0a, and b to f are not elements.
    let is_hex_only = |byte: &&str| {
        byte.starts_with("0a") || byte.contains(|c: char| c.is_ascii_alphabetic() && c != 'a')
    };
    let has_hex_letter =
        || text.bytes().any(|byte| byte.is_ascii_hexdigit() && byte.is_ascii_alphabetic());
    let is_name =
        |byte: &&str| byte.starts_with(char::is_alphabetic) && byte.ends_with(char::is_numeric);
    let first_line = start.lines().next().unwrap_or_default();
    let starts_with_bytes = hex_groups(first_line).is_some_and(|groups| {
        groups.iter().all(|group| group.len() == 2) && !groups.iter().all(is_name)
    });
    let is_dump = starts_with_bytes
        && has_hex_letter()
        && !text.contains(['x', 'X'])
        && hex_groups(text).is_some_and(|groups| {
            groups.iter().all(|group| group.len() == 2) && groups.iter().any(is_hex_only)
        });
    read_listing(text).or_else(|| is_dump.then(|| read_dump(text)))
}
