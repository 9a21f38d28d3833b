//! The configured plugins, and what became of each.

use std::path::PathBuf;
use std::sync::Arc;

use gflab_coding::{AbsentFamily, ExternalFamily, Suppliers};
use gflab_config::{Config, Paths, PluginEntry, printable};

use crate::library::{Loader, forget_verdicts};
use crate::native::Manifest;
use crate::{BuiltIn, Family, Helper, LoadError};

/// What the program supplies for loading plugins.
#[derive(Clone, Debug)]
pub struct LoaderSetup {
    /// The copies that are linked into the program. Each stands in when its library is absent.
    pub built_in: &'static [BuiltIn],
    /// Leads to [`survive_loading`](crate::survive_loading).
    pub vetter: Helper,
    /// Whether a name belongs to the language, so that no family may take it.
    pub is_reserved: fn(&str) -> bool,
    /// Whether the process may outlive a rebuild of a library, as the workbench does.
    pub reloadable: bool,
}

impl LoaderSetup {
    fn built_in_copy(&self, name: &str) -> Option<BuiltIn> {
        let is_named = |copy: &BuiltIn| copy.name().is_some_and(|own| same_name(&own, name));
        self.built_in.iter().copied().find(is_named)
    }
}

/// Where a plugin's code came from, or was to come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PluginSource {
    /// A shared library.
    Dynamic,
    /// The copy inside the program.
    BuiltIn,
}

impl PluginSource {
    /// The word that `gflab plugin list` shows.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dynamic => "dynamic",
            Self::BuiltIn => "built-in",
        }
    }
}

/// Whether a plugin's families can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// They can.
    Ok,
    /// The configuration says `enabled = false`.
    Disabled,
    /// It could not be loaded.
    Failed,
}

impl Status {
    /// The word that `gflab plugin list` shows.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Disabled => "disabled",
            Self::Failed => "failed",
        }
    }
}

/// One entry of the configuration, and what became of it.
#[derive(Clone, Debug)]
pub struct Plugin {
    /// Its name in the configuration.
    pub name: String,
    /// The version that it gives, if it was loaded.
    pub version: Option<String>,
    /// Where its code came from.
    pub source: PluginSource,
    /// Its library.
    pub path: Option<PathBuf>,
    /// Whether it can be used.
    pub status: Status,
    /// Why it failed, or why the built-in copy stands in for a library that is there.
    pub error: Option<LoadError>,
    /// Its families, unless it is disabled or has failed.
    pub families: Vec<Arc<Family>>,
}

impl Plugin {
    /// The plugin's error as a sentence that names it.
    pub fn complaint(&self) -> Option<String> {
        let mend = if self.status == Status::Ok { "; the built-in copy stands in" } else { "" };
        let sentence = format!("plugin {}: {}{mend}", self.name, self.error.as_ref()?);
        Some(printable(&sentence).into_owned())
    }

    fn with(self, outcome: Result<Manifest, LoadError>) -> Self {
        match outcome {
            Ok(Manifest { version, families, .. }) => {
                Self { version: Some(version), status: Status::Ok, families, ..self }
            }
            Err(error) => self.failed(error),
        }
    }

    fn failed(self, error: LoadError) -> Self {
        Self { status: Status::Failed, error: Some(error), families: Vec::new(), ..self }
    }
}

/// Every configured plugin. It is cheap to clone, and the default has none.
#[derive(Clone, Debug, Default)]
pub struct Plugins {
    list: Arc<[Plugin]>,
    origin: Option<Arc<Origin>>,
}

/// What it takes to load the plugins again.
#[derive(Debug)]
struct Origin {
    setup: LoaderSetup,
    paths: Option<Paths>,
    file: Option<PathBuf>,
}

impl Plugins {
    /// Loads the plugins that `config` names. One that fails is listed with its error.
    pub fn load(config: &Config, setup: LoaderSetup) -> Self {
        let loader = Loader::new(&setup, config.paths.as_ref());
        let mut list: Vec<Plugin> = Vec::new();
        for entry in distinct(&config.plugins) {
            let plugin = load_entry(&loader, &setup, &entry);
            list.push(match clash(&plugin.families, &list, &setup) {
                Some(error) => plugin.failed(error),
                None => plugin,
            });
        }
        let origin = Origin { setup, paths: config.paths.clone(), file: config.file.clone() };
        Self { list: list.into(), origin: Some(Arc::new(origin)) }
    }

    /// Reads the configuration again, forgets every verdict, and loads the libraries as they are now.
    ///
    /// Codes that were made before keep the old code until they are made again.
    pub fn reload(&self) -> Self {
        let Some(Origin { setup, paths, file }) = self.origin.as_deref() else {
            return self.clone();
        };
        paths.iter().for_each(forget_verdicts);
        let file = file.as_deref().filter(|file| file.exists());
        match Config::load_with(paths.clone(), file) {
            Ok(config) => Self::load(&config, setup.clone()),
            Err(_) => self.clone(),
        }
    }

    /// The plugins, in the order of the configuration.
    pub fn list(&self) -> &[Plugin] {
        &self.list
    }

    /// A sentence for each plugin that could not be loaded as it was configured.
    pub fn complaints(&self) -> impl Iterator<Item = String> {
        self.list.iter().filter_map(Plugin::complaint)
    }

    /// The families of all the plugins that were loaded.
    pub fn families(&self) -> impl Iterator<Item = &Arc<Family>> {
        self.list.iter().flat_map(|plugin| &plugin.families)
    }

    /// The family whose function is `name`, in any letter case.
    pub fn family(&self, name: &str) -> Option<&Arc<Family>> {
        self.families().find(|family| family.name.eq_ignore_ascii_case(name))
    }

    /// The plugin called `name`.
    pub fn plugin(&self, name: &str) -> Option<&Plugin> {
        self.list.iter().find(|plugin| same_name(&plugin.name, name))
    }
}

impl Suppliers for Plugins {
    fn external_families(&self) -> Vec<Arc<dyn ExternalFamily>> {
        self.families().map(|family| Arc::clone(family) as _).collect()
    }

    fn absent(&self) -> Vec<AbsentFamily> {
        let absent = |plugin: &Plugin| {
            let disabled = || format!("plugin {} is disabled in the configuration", plugin.name);
            let reason = plugin.complaint().unwrap_or_else(disabled);
            AbsentFamily { name: plugin.name.replace('-', "_"), reason }
        };
        self.list.iter().filter(|plugin| plugin.status != Status::Ok).map(absent).collect()
    }

    fn added_plugin(&self, family: &str) -> Option<String> {
        let plugin = &self.family(family)?.plugin;
        let bundled = self.origin.as_ref().and_then(|origin| origin.setup.built_in_copy(plugin));
        bundled.is_none().then(|| plugin.clone())
    }
}

/// Cargo and C write an underscore where a package has a hyphen, so the two count as one.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a.replace('-', "_").eq_ignore_ascii_case(&b.replace('-', "_"))
}

/// The entries, with a later spelling of a name in the place of an earlier one.
fn distinct(entries: &[PluginEntry]) -> Vec<PluginEntry> {
    let mut kept: Vec<PluginEntry> = Vec::new();
    for entry in entries {
        match kept.iter_mut().find(|earlier| same_name(&earlier.name, &entry.name)) {
            Some(earlier) => *earlier = entry.clone(),
            None => kept.push(entry.clone()),
        }
    }
    kept
}

/// A path in the configuration is the only choice. A library that is found by name comes before
/// the built-in copy, which stands in unless the library crashed in use: it is the same code.
fn load_entry(loader: &Loader, setup: &LoaderSetup, entry: &PluginEntry) -> Plugin {
    let name = entry.name.as_str();
    let library = entry.path.clone().map_or_else(|| loader.find(name), Ok);
    let built_in = setup.built_in_copy(name).filter(|_| entry.path.is_none());
    let plugin = Plugin {
        name: printable(name).into_owned(),
        version: None,
        source: if library.is_err() && built_in.is_some() {
            PluginSource::BuiltIn
        } else {
            PluginSource::Dynamic
        },
        path: library.clone().ok(),
        status: Status::Disabled,
        error: None,
        families: Vec::new(),
    };
    if !entry.enabled {
        return plugin;
    }
    match (library.and_then(|path| loader.open(name, &path)), built_in) {
        (Err(error), Some(copy)) if !matches!(error, LoadError::CrashedEarlier(_)) => {
            let error = plugin.path.is_some().then_some(error);
            Plugin { source: PluginSource::BuiltIn, path: None, error, ..plugin }
                .with(loader.start(name, copy))
        }
        (outcome, _) => plugin.with(outcome),
    }
}

/// The first of `families` whose name is taken by the language or by one of `others`.
pub(crate) fn clash<'a>(
    families: &[Arc<Family>],
    others: impl IntoIterator<Item = &'a Plugin> + Clone,
    setup: &LoaderSetup,
) -> Option<LoadError> {
    families.iter().find_map(|family| {
        let has_it = |other: &&Plugin| other.families.iter().any(|own| own.name == family.name);
        let owner = if (setup.is_reserved)(&family.name) {
            "a name in gflab's language".to_owned()
        } else {
            format!("a family of the plugin {}", others.clone().into_iter().find(has_it)?.name)
        };
        Some(LoadError::Clash { family: family.name.clone(), owner })
    })
}
