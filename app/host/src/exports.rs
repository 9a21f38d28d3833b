//! Finds a library's entry symbol by reading the file, without running any of it.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use gf_api::ffi::ENTRY_PREFIX;
use object::{Object, ObjectKind, ObjectSegment};

use crate::LoadError;

const MAX_LIBRARY_BYTES: u64 = 1 << 30;

/// How ELF, 64-bit Mach-O and PE files start.
const MAGIC: [&[u8]; 3] = [b"\x7fELF", b"\xcf\xfa\xed\xfe", b"MZ\x90"];

/// The entry symbol of the library at `path`: its only one, or else the one for `name`.
pub(crate) fn entry_symbol(path: &Path, name: &str) -> Result<String, LoadError> {
    let mut entries = entry_symbols(path, &read_library(path)?)?;
    let named = format!("{ENTRY_PREFIX}{}", name.replace('-', "_"));
    if entries.len() > 1 {
        return entries.contains(&named).then_some(named).ok_or(LoadError::SeveralEntries(entries));
    }
    entries.pop().ok_or_else(|| LoadError::NoEntry(path.to_owned()))
}

/// The file's size and times, if it is an ordinary file.
pub(crate) fn metadata(path: &Path) -> Result<fs::Metadata, LoadError> {
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, &error))?;
    let plausible = metadata.is_file() && metadata.len() <= MAX_LIBRARY_BYTES;
    plausible.then_some(metadata).ok_or_else(|| LoadError::NotALibrary(path.to_owned()))
}

fn read_library(path: &Path) -> Result<Vec<u8>, LoadError> {
    metadata(path)?;
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|mut file| file.read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    let is_library = MAGIC.iter().any(|magic| bytes.starts_with(magic));
    is_library.then_some(bytes).ok_or_else(|| LoadError::NotALibrary(path.to_owned()))
}

fn entry_symbols(path: &Path, bytes: &[u8]) -> Result<Vec<String>, LoadError> {
    let truncated = |_| LoadError::Truncated(path.to_owned());
    let file = object::File::parse(bytes).map_err(truncated)?;
    if file.kind() != ObjectKind::Dynamic {
        return Err(LoadError::NotALibrary(path.to_owned()));
    }
    file.segments().try_for_each(|segment| segment.data().map(drop)).map_err(truncated)?;
    let exports = file.exports().map_err(truncated)?;
    let names = exports.iter().filter_map(|export| str::from_utf8(export.name()).ok());
    // Mach-O puts an underscore before every C name.
    let names = names.map(|name| name.strip_prefix('_').unwrap_or(name));
    Ok(names.filter(|name| name.starts_with(ENTRY_PREFIX)).map(str::to_owned).collect())
}

pub(crate) fn unreadable(path: &Path, error: &std::io::Error) -> LoadError {
    match error.kind() {
        std::io::ErrorKind::NotFound => LoadError::Missing(path.to_owned()),
        _ => LoadError::Unreadable { path: path.to_owned(), cause: error.to_string() },
    }
}
