//! Adds plugins and removes them: their libraries, and their entries in the user's configuration.

use std::path::{Path, PathBuf};

use gflab_config::{Config, PluginEntry, ReadError, WriteError};
use toml_edit::value;

use crate::binary::{self, Binary};
use crate::config_file::{ConfigFile, set};
use crate::library::Loader;
use crate::native::Manifest;
use crate::package::Package;
use crate::registry::{clash, same_name};
use crate::store::{StagedCopy, Store, with_neighbours};
use crate::{ExternalFamily, LoadError, LoaderSetup, Plugins};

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
    let store = Store::beside(file.folder());
    let open = |path: &Path| Loader::new(setup, None).open(&stem(&library), path);
    let copy = match placement {
        Placement::Link => None,
        Placement::Copy => {
            binary::entry_symbol(&library, &stem(&library)).map_err(unfit)?;
            let package = Package::read(&library, Binary::into_bytes).map_err(unfit)?;
            Some(
                store
                    .stage(package)
                    .map_err(|source| WriteError { path: store.folder(), source })?,
            )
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
    let earlier = entry_of(config, &name).filter(|entry| entry.path.is_some());
    let mut earlier = earlier.map(|entry| store.files_of(entry)).unwrap_or_default();
    let entry = file.entry(&name)?;
    set(entry, "path", value(path));
    set(entry, "enabled", value(true));
    if let Some(copy) = &copy {
        copy.install(&target).map_err(|source| WriteError { path: target.clone(), source })?;
    }
    file.save()?;
    // What an earlier copy leaves behind only takes room, so failing to delete it is no error.
    let current = with_neighbours(&target);
    earlier
        .retain(|old| !current.iter().any(|new| same_file::is_same_file(old, new).unwrap_or(true)));
    let _ = store.delete(&earlier);

    let neighbours = copy.iter().flat_map(StagedCopy::neighbours);
    let examples = manifest.families.iter().map(|family| family.call_text(&family.example()));
    Ok(Added {
        name,
        library: target,
        neighbours: neighbours.map(|name| name.display().to_string()).collect(),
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

/// Takes the plugin out of the user's configuration, and deletes the library if [`add`] put it there.
pub fn remove(config: &Config, name: &str) -> Result<Removed, InstallError> {
    let entry = entry_of(config, name).ok_or(InstallError::Unknown(name.to_owned()))?;
    let mut file = ConfigFile::read(config)?;
    if entry.path.is_none() && entry_of(&Config::default(), name).is_some() {
        set(file.entry(&entry.name)?, "enabled", value(false));
        return file.save().map(|()| Removed::Disabled);
    }
    file.remove(&entry.name)?;
    file.save()?;
    let store = Store::beside(file.folder());
    let files = store.files_of(entry);
    let is_deleted = store.delete(&files).is_ok();
    Ok(Removed::Entry(files.into_iter().next().filter(|_| is_deleted)))
}

fn entry_of<'a>(config: &'a Config, name: &str) -> Option<&'a PluginEntry> {
    config.plugins.iter().rfind(|entry| same_name(&entry.name, name))
}

/// The plugin's name as the library's file name suggests it.
pub(crate) fn stem(library: &Path) -> String {
    let stem = library.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.strip_prefix(std::env::consts::DLL_PREFIX).unwrap_or(&stem);
    stem.strip_prefix("gf_").unwrap_or(stem).to_owned()
}
