//! The data files that statements read.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::real_path;
use gflab_config::{FileKind, ReadError, ReadFault, printable, read_bytes_from};

/// Where `import` and `bytes(file=)` get their files. The language reads none by itself.
pub trait Files: Send + Sync {
    /// The file that a statement calls `name`.
    fn read(&self, name: &str) -> Result<DataFile, ReadError>;
}

/// What is in a file.
#[derive(Clone, Debug)]
pub struct DataFile {
    /// Its contents.
    pub bytes: Vec<u8>,
    /// Whether it lies outside the folder of a workspace that somebody else may have written, so
    /// that no message may quote it.
    pub is_private: bool,
}

/// No files at all, for examples and tests.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&self, name: &str) -> Result<DataFile, ReadError> {
        Err(ReadError { name: printable(name).into_owned(), fault: ReadFault::Missing })
    }
}

/// What becomes of a file that is outside the folder of the statements that name it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OutsideFiles {
    /// It is read like any other. This is for the user's own statements.
    #[default]
    Read,
    /// It is read as [private](DataFile::is_private).
    NeverQuote,
    /// It is not read until it has been [allowed](Disk::allow).
    Ask,
}

/// The files on disk. A name is looked for in the working folder, and then beside the workspace.
///
/// Clones share what has been allowed and what has been asked for.
#[derive(Clone, Debug, Default)]
pub struct Disk {
    folder: Option<PathBuf>,
    outside: OutsideFiles,
    consent: Arc<Mutex<Consent>>,
}

#[derive(Debug, Default)]
struct Consent {
    allowed: BTreeSet<PathBuf>,
    requested: BTreeSet<PathBuf>,
}

impl Disk {
    /// The files of the workspace or script at `path`.
    pub fn beside(path: &Path, outside: OutsideFiles) -> Self {
        let folder = real_path(path).parent().map(Path::to_owned);
        Self { folder, outside, consent: Arc::default() }
    }

    /// The files that were refused for want of consent since this was last called.
    pub fn take_requests(&self) -> Vec<PathBuf> {
        std::mem::take(&mut self.consent().requested).into_iter().collect()
    }

    /// Lets the file at `path` be read and quoted from now on.
    pub fn allow(&self, path: &Path) {
        self.consent().allowed.insert(real_path(path));
    }

    fn consent(&self) -> MutexGuard<'_, Consent> {
        self.consent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn open(&self, name: &str) -> Result<(File, bool), ReadFault> {
        let beside =
            self.folder.as_ref().map(|folder| folder.join(name)).filter(|path| path.exists());
        let path = beside.filter(|_| !Path::new(name).exists()).unwrap_or_else(|| name.into());
        // Links are followed first, so that none leads out of the folder unnoticed.
        let path = dunce::canonicalize(path)?;
        // A pipe or a device could wait for ever, or take the workbench's keys.
        if !path.is_file() {
            return Err(if path.is_dir() { ReadFault::Folder } else { ReadFault::NotOrdinary });
        }
        let is_trusted = self.outside == OutsideFiles::Read
            || self.folder.as_ref().is_some_and(|folder| path.starts_with(folder))
            || self.consent().allowed.contains(&path);
        if !is_trusted && self.outside == OutsideFiles::Ask {
            self.consent().requested.insert(path);
            return Err(ReadFault::NotAllowed);
        }
        Ok((File::open(path)?, !is_trusted))
    }
}

impl Files for Disk {
    fn read(&self, name: &str) -> Result<DataFile, ReadError> {
        let (file, is_private) = self
            .open(name)
            .map_err(|fault| ReadError { name: printable(name).into_owned(), fault })?;
        Ok(DataFile { bytes: read_bytes_from(file, name, FileKind::Data)?, is_private })
    }
}
