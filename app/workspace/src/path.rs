//! One spelling for each file, so that paths can be compared and shown.

use std::path::{Path, PathBuf};

/// The absolute path with no links in it. The file need not exist yet.
///
/// On Windows it is in the usual form, and not the one that starts with `\\?\`.
pub fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().and_then(|folder| dunce::canonicalize(folder).ok());
        folder
            .zip(path.file_name())
            .map_or_else(|| path.clone(), |(folder, name)| folder.join(name))
    })
}
