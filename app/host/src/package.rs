//! A library together with its neighbours: the libraries that it takes from its own folder.

use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

use crate::LoadError;
use crate::binary::Binary;

/// One file of a package.
pub(crate) struct Member {
    pub(crate) file_name: OsString,
    pub(crate) bytes: Vec<u8>,
}

impl Member {
    /// A number that differs between two builds.
    pub(crate) fn build(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.bytes.hash(&mut hasher);
        hasher.finish()
    }
}

/// All that must be copied for a library to load from another folder.
pub(crate) struct Package {
    pub(crate) library: Member,
    pub(crate) neighbours: Vec<Member>,
}

impl Package {
    /// Reads the library at `path`, and its neighbours and theirs. `contents` gives the bytes to keep
    /// of the library itself.
    pub(crate) fn read(path: &Path, contents: fn(Binary) -> Vec<u8>) -> Result<Self, LoadError> {
        let binary = Binary::read(path)?;
        let file_name = path.file_name().unwrap_or_default().to_owned();
        let mut wanted = binary.local_imports().to_vec();
        let mut neighbours: Vec<Member> = Vec::new();
        while let Some(name) = wanted.pop() {
            let is_known = |known: &OsString| known.eq_ignore_ascii_case(&name);
            if is_known(&file_name) || neighbours.iter().any(|other| is_known(&other.file_name)) {
                continue;
            }
            // One that is not there is the system's.
            if let Ok(neighbour) = Binary::read(&path.with_file_name(&name)) {
                wanted.extend_from_slice(neighbour.local_imports());
                neighbours.push(Member { file_name: name.into(), bytes: neighbour.into_bytes() });
            }
        }
        Ok(Self { library: Member { file_name, bytes: contents(binary) }, neighbours })
    }

    pub(crate) fn write_into(&self, folder: &Path) -> io::Result<()> {
        let mut members = self.neighbours.iter().chain([&self.library]);
        members.try_for_each(|member| fs::write(folder.join(&member.file_name), &member.bytes))
    }
}
