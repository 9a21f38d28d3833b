//! Folders for libraries that are needed only for a while.
//!
//! Windows can move a DLL that some process has loaded, but can neither delete nor replace it. Such
//! a file is left in a scratch folder, which a later process sweeps away.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;

use tempfile::TempDir;

const PREFIX: &str = ".gflab-scratch-";
const LOCK: &str = ".lock";

/// A folder that is deleted when this is dropped, or as soon after as the system allows.
pub(crate) struct ScratchFolder {
    /// Keeps the folder from being swept. It is first, so that it is closed before the deleting.
    _lock: File,
    folder: TempDir,
}

impl ScratchFolder {
    /// Makes one in `parent`, and sweeps away those that were left there.
    pub(crate) fn new(parent: &Path) -> io::Result<Self> {
        fs::create_dir_all(parent)?;
        sweep(parent);
        let folder = tempfile::Builder::new().prefix(PREFIX).tempdir_in(parent)?;
        let lock = File::create(folder.path().join(LOCK))?;
        // Some file systems have no locks.
        let _ = lock.try_lock();
        Ok(Self { _lock: lock, folder })
    }

    pub(crate) fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Moves `new` to `target`, also if a process has loaded the file that is there.
    pub(crate) fn replace(&self, new: &Path, target: &Path) -> io::Result<()> {
        match fs::rename(new, target) {
            Err(_) if target.is_file() => {
                let old = self.take(target)?;
                fs::rename(new, target).inspect_err(|_| drop(fs::rename(old, target)))
            }
            outcome => outcome,
        }
    }

    /// Moves `file` in here, to be deleted with the rest.
    pub(crate) fn take(&self, file: &Path) -> io::Result<std::path::PathBuf> {
        let old = self.path().join("old");
        fs::create_dir_all(&old)?;
        let moved = old.join(file.file_name().unwrap_or_default());
        fs::rename(file, &moved).map(|()| moved)
    }
}

fn sweep(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX) && !is_in_use(&entry.path()) {
            // What is still loaded stays for the next sweep.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

fn is_in_use(folder: &Path) -> bool {
    let lock = File::open(folder.join(LOCK));
    lock.is_ok_and(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_abandoned_scratch_folders_are_swept() {
        let parent = tempfile::tempdir().unwrap();
        let abandoned = parent.path().join(format!("{PREFIX}left"));
        let users = parent.path().join("mine");
        for folder in [&abandoned, &users] {
            fs::create_dir(folder).unwrap();
            fs::write(folder.join(LOCK), "").unwrap();
        }
        let first = ScratchFolder::new(parent.path()).unwrap();
        let second = ScratchFolder::new(parent.path()).unwrap();
        assert!(!abandoned.exists() && users.exists() && first.path().exists());
        drop((first, second));
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 1);
    }
}
