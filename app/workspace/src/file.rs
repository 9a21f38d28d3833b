//! A workspace's place on disk, and saving to it without losing anybody's work.

use std::path::{Path, PathBuf};

use gflab_config::{FileKind, WriteError, read_text, write_atomically};

use super::{OpenError, Workspace, real_path};

/// A save that did not happen. The file and the open work are both as they were.
#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    /// The file is not what was last read from it or written to it. [`WorkspaceFile::overwrite`] saves anyway.
    #[error("the file on disk holds work that is not in this workbench")]
    Conflict,
    /// The file would be too large to open again.
    #[error("the workspace is larger than {} MiB, the limit; delete some long statements", FileKind::Workspace.limit() >> 20)]
    TooLarge,
    /// The system refused.
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// The file that a workspace is saved to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkspaceFile {
    pub(super) path: PathBuf,
    /// The text last read or written. Text is compared, not times, since those are coarse and `git` resets them.
    pub(super) known: Option<String>,
}

impl WorkspaceFile {
    /// A place for a workspace that has not been read from it, so anything already there is a conflict.
    pub fn at(path: &Path) -> Self {
        Self { path: real_path(path), known: None }
    }

    /// Reads the workspace at `path`.
    pub fn open(path: &Path) -> Result<(Self, Workspace), OpenError> {
        let text = read_text(path, FileKind::Workspace)?;
        let workspace = Workspace::parse(&text, &path.display().to_string())?;
        Ok((Self { known: Some(text), ..Self::at(path) }, workspace))
    }

    /// The absolute path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Saves `workspace`, unless something else has written the file meanwhile.
    pub fn save(&mut self, workspace: &Workspace) -> Result<(), SaveError> {
        if self.path.is_file() && (self.known.is_none() || self.read() != self.known) {
            return Err(SaveError::Conflict);
        }
        self.overwrite(workspace)
    }

    /// Saves `workspace` over whatever is in the file.
    pub fn overwrite(&mut self, workspace: &Workspace) -> Result<(), SaveError> {
        let text = workspace.to_text();
        if text.len() as u64 > FileKind::Workspace.limit() {
            return Err(SaveError::TooLarge);
        }
        write_atomically(&self.path, &text)?;
        // Reading tidies text, so what is remembered must be tidied alike.
        self.known = gflab_config::read_text_from(text.as_bytes(), "", FileKind::Workspace).ok();
        Ok(())
    }

    fn read(&self) -> Option<String> {
        read_text(&self.path, FileKind::Workspace).ok()
    }
}
