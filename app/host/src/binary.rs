//! What a library's file says about it, found without running any of it.

mod elf;
mod macho;

use std::fs;
use std::path::Path;

use gf_api::ffi::ENTRY_PREFIX;
use object::{BinaryFormat, File, Import, Object, ObjectKind, ObjectSegment};

use crate::LoadError;

const MAX_LIBRARY_BYTES: u64 = 1 << 30;

/// How ELF and PE files start, and then Mach-O files: plain, and universal in two forms.
const MAGIC: [&[u8]; 5] =
    [b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"\xca\xfe\xba\xbf"];

/// The format of the libraries that this system loads.
const NATIVE: BinaryFormat = if cfg!(windows) {
    BinaryFormat::Pe
} else if cfg!(target_vendor = "apple") {
    BinaryFormat::MachO
} else {
    BinaryFormat::Elf
};

/// A shared library, read into memory.
pub(crate) struct Binary {
    bytes: Vec<u8>,
    format: BinaryFormat,
    entry_symbols: Vec<String>,
    /// The file names of the libraries that it may take from its own folder.
    local_imports: Vec<String>,
}

impl Binary {
    pub(crate) fn read(path: &Path) -> Result<Self, LoadError> {
        metadata(path)?;
        let bytes = fs::read(path).map_err(|error| unreadable(path, &error))?;
        let not_a_library = || LoadError::NotALibrary(path.to_owned());
        let truncated = |_| LoadError::Truncated(path.to_owned());
        if !MAGIC.iter().any(|magic| bytes.starts_with(magic)) {
            return Err(not_a_library());
        }
        let file = macho::native_part(&bytes).and_then(File::parse).map_err(truncated)?;
        if file.kind() != ObjectKind::Dynamic && !macho::is_bundle(&file) {
            return Err(not_a_library());
        }
        file.segments().try_for_each(|segment| segment.data().map(drop)).map_err(truncated)?;
        Ok(Self {
            format: file.format(),
            entry_symbols: entry_symbols(&file).map_err(truncated)?,
            // The system is the judge of a library whose imports cannot be listed.
            local_imports: local_imports(&file).unwrap_or_default(),
            bytes,
        })
    }

    pub(crate) fn local_imports(&self) -> &[String] {
        &self.local_imports
    }

    /// The bytes of a copy that shares no data with any copy that was loaded before it.
    pub(crate) fn into_private_copy(mut self) -> Vec<u8> {
        elf::weaken_unique_symbols(&mut self.bytes);
        self.bytes
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// The entry symbol of the library at `path`: its only one, or else the one for `name`.
pub(crate) fn entry_symbol(path: &Path, name: &str) -> Result<String, LoadError> {
    let Binary { format, entry_symbols: mut entries, .. } = Binary::read(path)?;
    if format != NATIVE {
        return Err(LoadError::OtherSystem { path: path.to_owned(), system: system_of(format) });
    }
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

pub(crate) fn unreadable(path: &Path, error: &std::io::Error) -> LoadError {
    match error.kind() {
        std::io::ErrorKind::NotFound => LoadError::Missing(path.to_owned()),
        _ => LoadError::Unreadable { path: path.to_owned(), cause: error.to_string() },
    }
}

fn system_of(format: BinaryFormat) -> &'static str {
    match format {
        BinaryFormat::Pe => "Windows",
        BinaryFormat::MachO => "macOS",
        _ => "Linux",
    }
}

fn entry_symbols(file: &File) -> object::Result<Vec<String>> {
    let exports = file.exports()?;
    let names = exports.iter().filter_map(|export| str::from_utf8(export.name()).ok());
    // Mach-O puts an underscore before every C name.
    let names = names.map(|name| name.strip_prefix('_').unwrap_or(name));
    Ok(names.filter(|name| name.starts_with(ENTRY_PREFIX)).map(str::to_owned).collect())
}

fn local_imports(file: &File) -> object::Result<Vec<String>> {
    let names = match file {
        File::Elf64(file) => elf::local_imports(file)?,
        File::MachO64(file) => macho::local_imports(file)?,
        File::Pe32(_) | File::Pe64(_) => file.imports()?.iter().map(Import::library).collect(),
        _ => Vec::new(),
    };
    let names = names.into_iter().filter_map(|name| str::from_utf8(name).ok());
    let is_bare = |name: &&str| Path::new(name).file_name() == Some(name.as_ref());
    let mut names: Vec<String> = names.filter(is_bare).map(str::to_owned).collect();
    names.sort();
    names.dedup();
    Ok(names)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fixture(name: &str) -> std::path::PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/libraries").join(name)
    }

    #[test]
    fn the_libraries_of_other_linkers_and_systems_are_read() {
        for (name, format, neighbour) in [
            ("gf_parity.dll", BinaryFormat::Pe, "distance.dll"),
            ("universal.dylib", BinaryFormat::MachO, "libdistance.dylib"),
            ("parity.bundle", BinaryFormat::MachO, "libdistance.dylib"),
        ] {
            let binary = Binary::read(&fixture(name)).unwrap();
            assert_eq!(binary.format, format);
            assert_eq!(binary.entry_symbols, ["gf_plugin_parity"]);
            assert_eq!(binary.local_imports, [neighbour]);
            match entry_symbol(&fixture(name), "parity") {
                Ok(_) => assert_eq!(format, NATIVE),
                Err(error) => assert!(error.to_string().contains(system_of(format)), "{error}"),
            }
        }
    }

    #[test]
    fn half_of_any_of_them_is_called_truncated() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["gf_parity.dll", "universal.dylib", "parity.bundle"] {
            let whole = fs::read(fixture(name)).unwrap();
            let half = folder.path().join(name);
            fs::write(&half, &whole[..whole.len() / 2]).unwrap();
            assert_eq!(Binary::read(&half).err(), Some(LoadError::Truncated(half)));
        }
    }
}
