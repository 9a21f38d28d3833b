//! The folder beside the configuration file, into which plugins are copied.
//!
//! A library with neighbours has a subfolder of its own, as two plugins may need different builds
//! of one neighbour. Files are moved and never written over, which would crash a process that has
//! loaded them.

use std::ffi::OsStr;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use gflab_config::PluginEntry;

use crate::binary::Binary;
use crate::library::file_name;
use crate::package::Package;
use crate::scratch::ScratchFolder;

const FOLDER: &str = "plugins";

/// The plugins that have been copied for one configuration.
pub(crate) struct Store {
    /// The folder of the configuration file.
    home: PathBuf,
}

/// A package in a scratch folder, to be tried before it is moved into place.
pub(crate) struct StagedCopy {
    package: Package,
    scratch: ScratchFolder,
}

impl Store {
    pub(crate) fn beside(home: &Path) -> Self {
        Self { home: home.to_owned() }
    }

    pub(crate) fn folder(&self) -> PathBuf {
        self.home.join(FOLDER)
    }

    pub(crate) fn stage(&self, package: Package) -> io::Result<StagedCopy> {
        let scratch = ScratchFolder::new(&self.folder())?;
        package.write_into(scratch.path())?;
        Ok(StagedCopy { package, scratch })
    }

    /// The files that were copied here for `entry`, with its library first.
    pub(crate) fn files_of(&self, entry: &PluginEntry) -> Vec<PathBuf> {
        let alone = self.home.join(place_alone(&entry.name));
        match entry.path.as_ref().unwrap_or(&alone) {
            library if *library == alone => vec![alone.clone()],
            library if *library == self.home.join(place_in_folder(&entry.name)) => {
                with_neighbours(library)
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn delete(&self, files: &[PathBuf]) -> io::Result<()> {
        let Some(folder) = files.first().and_then(|file| file.parent()) else { return Ok(()) };
        let scratch = ScratchFolder::new(&self.folder())?;
        files.iter().try_for_each(|file| scratch.take(file).map(drop))?;
        // A subfolder that still holds files stays.
        let _ = (folder != self.folder()).then(|| fs::remove_dir(folder));
        Ok(())
    }
}

impl StagedCopy {
    pub(crate) fn library(&self) -> PathBuf {
        self.scratch.path().join(&self.package.library.file_name)
    }

    pub(crate) fn neighbours(&self) -> impl Iterator<Item = &OsStr> {
        self.package.neighbours.iter().map(|neighbour| neighbour.file_name.as_os_str())
    }

    /// Where the library will be, as the configuration names it.
    pub(crate) fn place(&self, plugin: &str) -> String {
        if self.package.neighbours.is_empty() {
            place_alone(plugin)
        } else {
            place_in_folder(plugin)
        }
    }

    pub(crate) fn install(&self, target: &Path) -> io::Result<()> {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
        for name in self.neighbours() {
            self.scratch.replace(&self.scratch.path().join(name), &target.with_file_name(name))?;
        }
        self.scratch.replace(&self.library(), target)
    }
}

/// The library at `path`, and then the libraries that it takes from its folder.
pub(crate) fn with_neighbours(path: &Path) -> Vec<PathBuf> {
    let package = Package::read(path, Binary::into_bytes);
    let neighbours = package.iter().flat_map(|package| &package.neighbours);
    let neighbours = neighbours.map(|neighbour| path.with_file_name(&neighbour.file_name));
    std::iter::once(path.to_owned()).chain(neighbours).collect()
}

fn place_alone(plugin: &str) -> String {
    format!("{FOLDER}/{}", file_name(plugin))
}

fn place_in_folder(plugin: &str) -> String {
    format!("{FOLDER}/{}/{}", plugin.replace('-', "_"), file_name(plugin))
}
