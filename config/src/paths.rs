//! Where gflab keeps its files.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

/// The user's folders for gflab. None of them exists until something is written there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paths {
    /// What the user writes or installs: `config.toml`, themes and plugins.
    pub config: PathBuf,
    /// What gflab remembers: recent files and unsaved work.
    pub state: PathBuf,
    /// What may be deleted at any time.
    pub cache: PathBuf,
}

impl Paths {
    /// The folders under `$GFLAB_HOME` if that is set, and otherwise the system's usual ones.
    ///
    /// `None` if the user has no home folder.
    pub fn find() -> Option<Self> {
        if let Some(home) = std::env::var_os("GFLAB_HOME").filter(|home| !home.is_empty()) {
            return Some(Self::under(&std::path::absolute(home).ok()?));
        }
        let folders = ProjectDirs::from("", "", "gflab")?;
        Some(Self {
            config: folders.config_dir().to_owned(),
            state: folders.state_dir().unwrap_or(folders.data_local_dir()).to_owned(),
            cache: folders.cache_dir().to_owned(),
        })
    }

    /// All the folders inside `root`.
    pub fn under(root: &Path) -> Self {
        Self { config: root.join("config"), state: root.join("state"), cache: root.join("cache") }
    }

    /// The user's configuration file.
    pub fn config_file(&self) -> PathBuf {
        self.config.join("config.toml")
    }

    /// The folder of the user's themes.
    pub fn themes(&self) -> PathBuf {
        self.config.join("themes")
    }

    /// The folder that plugin libraries are installed in.
    pub fn plugins(&self) -> PathBuf {
        self.config.join("plugins")
    }

    /// The folder that holds a copy of each workbench's unsaved work.
    pub fn recovery(&self) -> PathBuf {
        self.state.join("recovery")
    }

    /// The file that holds what was copied last, for terminals that have no clipboard.
    pub fn copied_file(&self) -> PathBuf {
        self.state.join("copied.txt")
    }

    /// The list of workspaces that were open last.
    pub fn recent_file(&self) -> PathBuf {
        self.state.join("recent.txt")
    }
}
