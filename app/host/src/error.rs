//! Why a plugin is not loaded.

use std::path::PathBuf;

use gf_api::ffi;

/// Why a plugin is not loaded. Each message follows "plugin NAME: ".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is documented by its message")]
pub enum LoadError {
    #[error("the file {} does not exist", .0.display())]
    Missing(PathBuf),
    #[error("{file} was not found in {folders}; install it with `gflab plugin add`")]
    NotFound { file: String, folders: String },
    #[error("cannot read {}: {cause}", .path.display())]
    Unreadable { path: PathBuf, cause: String },
    #[error("{} is not a shared library", .0.display())]
    NotALibrary(PathBuf),
    #[error("{} is a library for {system}; build it again for this system", .path.display())]
    OtherSystem { path: PathBuf, system: &'static str },
    #[error("{} has changed, and the system keeps its old code; restart gflab", .0.display())]
    NeedsRestart(PathBuf),
    #[error("the library {} is truncated or damaged; build or copy it again", .0.display())]
    Truncated(PathBuf),
    #[error("{} has no entry symbol: it exports no {}NAME", .0.display(), ffi::ENTRY_PREFIX)]
    NoEntry(PathBuf),
    #[error("the library has several entry symbols, and none has its name: {}", .0.join(", "))]
    SeveralEntries(Vec<String>),
    #[error("the system cannot load it: {0}")]
    Rejected(String),
    #[error(
        "it needs interface version {0}, which is newer than this gflab's {version}; update gflab",
        version = ffi::API_VERSION
    )]
    Newer(u32),
    #[error("it crashed while loading ({0}); {RETRY}")]
    CrashedLoading(String),
    #[error("it hung while loading, and was stopped after {0} seconds; {RETRY}")]
    Hung(u64),
    #[error("it crashed gflab earlier ({0}), so it is switched off; {RETRY}")]
    CrashedEarlier(String),
    #[error("no process could be started to try it in: {0}")]
    NotVetted(String),
    #[error("its declarations are malformed: {0}")]
    Malformed(String),
    #[error("name clash: its family `{family}` is already {owner}")]
    Clash { family: String, owner: String },
}

const RETRY: &str = "rebuild it, or try it again with `gflab plugin reload`";
