//! Adds plugins and removes them: their libraries, and their entries in the user's configuration.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use gflab_config::{Config, ReadError, WriteError};
use toml_edit::value;

use crate::binary::{self, Binary};
use crate::config_file::{ConfigFile, set};
use crate::library::{Loader, file_name};
use crate::native::Manifest;
use crate::package::Package;
use crate::registry::{clash, same_name};
use crate::scratch::ScratchFolder;
use crate::{ExternalFamily, LoadError, LoaderSetup, Plugins};

/// Where libraries are installed, beside the configuration file.
const FOLDER: &str = "plugins";

/// Why a plugin was not added or removed. The configuration is then unchanged.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is documented by its message")]
pub enum InstallError {
    #[error("plugin {name}: {cause}")]
    Unfit { name: String, cause: LoadError },
    #[error(
        "{} loads where it is, but a copy of it does not ({cause}); add it with --link",
        .library.display()
    )]
    Immovable { library: PathBuf, cause: String },
    #[error("there is no home folder to keep a configuration in; name one with --config")]
    NoHome,
    #[error("{} is not valid, so it was left alone: {cause}", .file.display())]
    BadConfig { file: PathBuf, cause: String },
    #[error("no plugin is called {0}; `gflab plugin list` shows them")]
    Unknown(String),
    #[error("cannot make the folder {}: {cause}", .folder.display())]
    Folder { folder: PathBuf, cause: std::io::Error },
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// What [`add`] did.
#[derive(Debug)]
pub struct Added {
    /// The plugin's name.
    pub name: String,
    /// The library that the configuration now names.
    pub library: PathBuf,
    /// The names of the libraries that were copied with it, because it needs them.
    pub neighbours: Vec<String>,
    /// A statement for each of its families.
    pub examples: Vec<String>,
}

/// What [`remove`] did.
#[derive(Debug, PartialEq, Eq)]
pub enum Removed {
    /// The entry is gone, and so is this installed library, if there was one.
    Entry(Option<PathBuf>),
    /// The plugin is part of gflab, so it was disabled.
    Disabled,
}

/// Where [`add`] leaves the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// It is copied into the `plugins` folder beside the configuration file, with its neighbours.
    Copy,
    /// It is used where it is, so that each rebuild takes effect.
    Link,
}

/// Checks that `library` loads, puts it in place and names it in the user's configuration.
pub fn add(
    config: &Config,
    setup: &LoaderSetup,
    library: &Path,
    placement: Placement,
) -> Result<Added, InstallError> {
    let given = library;
    let unfit = |cause| InstallError::Unfit { name: given.display().to_string(), cause };
    let library =
        std::path::absolute(given).map_err(|error| unfit(binary::unreadable(given, &error)))?;
    let mut file = ConfigFile::read(config)?;
    let open = |path: &Path| Loader::new(setup, None).open(&stem(&library), path);
    let copy = match placement {
        Placement::Link => None,
        Placement::Copy => {
            binary::entry_symbol(&library, &stem(&library)).map_err(unfit)?;
            let package = Package::read(&library, Binary::into_bytes).map_err(unfit)?;
            Some(StagedCopy::new(package, &file.folder().join(FOLDER))?)
        }
    };
    // The copy is loaded first: once the original is, the system would find what that needs.
    let manifest = match copy.as_ref().map(|copy| open(&copy.library())) {
        None => open(&library).map_err(unfit)?,
        Some(Err(LoadError::Rejected(cause))) => {
            open(&library).map_err(unfit)?;
            return Err(InstallError::Immovable { library, cause });
        }
        Some(outcome) => outcome.map_err(unfit)?,
    };
    let name = entry_name(&manifest, config, setup)?;

    let path =
        copy.as_ref().map_or(library.display().to_string(), |copy| copy.place(&manifest.name));
    let target = file.folder().join(&path);
    let entry = file.entry(&name)?;
    set(entry, "path", value(path));
    set(entry, "enabled", value(true));
    if let Some(copy) = &copy {
        copy.install(&target).map_err(|source| WriteError { path: target.clone(), source })?;
    }
    file.save()?;
    let neighbours = copy.iter().flat_map(|copy| &copy.package.neighbours);
    let examples = manifest.families.iter().map(|family| family.call_text(&family.example()));
    Ok(Added {
        name,
        library: target,
        neighbours: neighbours.map(|member| member.file_name.display().to_string()).collect(),
        examples: examples.collect(),
    })
}

/// What the configuration calls the plugin, if the names of its families are free.
fn entry_name(
    manifest: &Manifest,
    config: &Config,
    setup: &LoaderSetup,
) -> Result<String, InstallError> {
    let installed = Plugins::load(config, setup.clone());
    let others = installed.list().iter().filter(|other| !same_name(&other.name, &manifest.name));
    if let Some(cause) = clash(&manifest.families, others, setup) {
        return Err(InstallError::Unfit { name: manifest.name.clone(), cause });
    }
    Ok(installed.plugin(&manifest.name).map_or(&manifest.name, |known| &known.name).clone())
}

/// A package in a scratch folder, to be tried before it is moved into place.
struct StagedCopy {
    package: Package,
    scratch: ScratchFolder,
}

impl StagedCopy {
    fn new(package: Package, folder: &Path) -> Result<Self, InstallError> {
        let scratch = ScratchFolder::new(folder)
            .map_err(|cause| InstallError::Folder { folder: folder.to_owned(), cause })?;
        let written = package.write_into(scratch.path());
        written.map_err(|source| WriteError { path: folder.to_owned(), source })?;
        Ok(Self { package, scratch })
    }

    fn library(&self) -> PathBuf {
        self.scratch.path().join(&self.package.library.file_name)
    }

    /// Neighbours go in a folder of the plugin's own, as two plugins may have different builds of one.
    fn place(&self, plugin: &str) -> String {
        if self.package.neighbours.is_empty() {
            place_alone(plugin)
        } else {
            place_in_folder(plugin)
        }
    }

    /// Files are moved and never written over, which would crash a process that has loaded them.
    fn install(&self, target: &Path) -> io::Result<()> {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
        for neighbour in &self.package.neighbours {
            let name = &neighbour.file_name;
            self.scratch.replace(&self.scratch.path().join(name), &target.with_file_name(name))?;
        }
        self.scratch.replace(&self.library(), target)
    }
}

fn place_alone(plugin: &str) -> String {
    format!("{FOLDER}/{}", file_name(plugin))
}

fn place_in_folder(plugin: &str) -> String {
    format!("{FOLDER}/{}/{}", plugin.replace('-', "_"), file_name(plugin))
}

/// Takes the plugin out of the user's configuration, and deletes the library if [`add`] put it there.
pub fn remove(config: &Config, name: &str) -> Result<Removed, InstallError> {
    let named = |entry: &&gflab_config::PluginEntry| same_name(&entry.name, name);
    let entry = config.plugins.iter().rfind(named).ok_or(InstallError::Unknown(name.to_owned()))?;
    let mut file = ConfigFile::read(config)?;
    if entry.path.is_none() && Config::default().plugins.iter().any(|entry| named(&entry)) {
        set(file.entry(&entry.name)?, "enabled", value(false));
        return file.save().map(|()| Removed::Disabled);
    }
    file.remove(&entry.name)?;
    file.save()?;
    let alone = file.folder().join(place_alone(&entry.name));
    let in_folder = file.folder().join(place_in_folder(&entry.name));
    let library = entry.path.clone().unwrap_or_else(|| alone.clone());
    let is_ours = library == alone || library == in_folder;
    let is_deleted = is_ours && delete(&library, &file.folder().join(FOLDER)).is_ok();
    Ok(Removed::Entry(is_deleted.then_some(library)))
}

/// Deletes an installed library. If it has a folder of its own in `plugins`, its neighbours go too.
fn delete(library: &Path, plugins: &Path) -> io::Result<()> {
    let scratch = ScratchFolder::new(plugins)?;
    let own_folder = library.parent().filter(|&folder| folder != plugins);
    let package = own_folder.and_then(|_| Package::read(library, Binary::into_bytes).ok());
    scratch.take(library)?;
    for neighbour in package.iter().flat_map(|package| &package.neighbours) {
        scratch.take(&library.with_file_name(&neighbour.file_name))?;
    }
    // A folder that the user has added files to stays.
    let _ = own_folder.map(fs::remove_dir);
    Ok(())
}

/// The plugin's name as the library's file name suggests it.
pub(crate) fn stem(library: &Path) -> String {
    let stem = library.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.strip_prefix(std::env::consts::DLL_PREFIX).unwrap_or(&stem);
    stem.strip_prefix("gf_").unwrap_or(stem).to_owned()
}
