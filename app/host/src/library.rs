//! From a file on disk to a loaded plugin.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use gflab_config::Paths;

use crate::native::{self, BuiltIn, CrashLog, Manifest};
use crate::verdict::Record;
use crate::{LoadError, LoaderSetup, binary, reloading, vet};

/// The file name under which the plugin `name` is looked for and installed.
pub(crate) fn file_name(name: &str) -> String {
    format!("{DLL_PREFIX}gf_{}{DLL_SUFFIX}", name.replace('-', "_"))
}

/// Where the verdicts on libraries are kept.
fn verdict_folder(paths: &Paths) -> PathBuf {
    paths.cache.join("plugins")
}

/// Has every library tried afresh when it is next loaded, also one that crashed or hung.
pub fn forget_verdicts(paths: &Paths) {
    let _ = fs::remove_dir_all(verdict_folder(paths));
}

/// Finds, vets and opens libraries for one user.
pub(crate) struct Loader<'a> {
    setup: &'a LoaderSetup,
    paths: Option<&'a Paths>,
    verdicts: Option<PathBuf>,
    program: Option<PathBuf>,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(setup: &'a LoaderSetup, paths: Option<&'a Paths>) -> Self {
        let verdicts = paths.map(verdict_folder);
        let program = std::env::current_exe().ok();
        Self { setup, paths, verdicts, program }
    }

    /// Looks in the user's plugin folder and beside the program, and never in the working directory.
    pub(crate) fn find(&self, name: &str) -> Result<PathBuf, LoadError> {
        let beside = self.program.as_deref().and_then(Path::parent).map(Path::to_owned);
        let folders: Vec<PathBuf> =
            self.paths.map(Paths::plugins).into_iter().chain(beside).collect();
        let file = file_name(name);
        let found = folders.iter().map(|folder| folder.join(&file)).find(|path| path.exists());
        found.ok_or_else(|| {
            let folders: Vec<_> = folders.iter().map(|path| path.display().to_string()).collect();
            LoadError::NotFound { file, folders: folders.join(" or ") }
        })
    }

    /// Loads the library at the absolute `path`, once a child process has survived doing so.
    pub(crate) fn open(&self, name: &str, path: &Path) -> Result<Manifest, LoadError> {
        let record = Record::new(self.verdicts.as_deref(), name, path, &binary::metadata(path)?);
        let symbol = match record.recall() {
            Some(verdict) => verdict.allows()?,
            None => self.vet(name, path, &record)?,
        };
        let crash_log = CrashLog::new(name, record);
        if self.setup.reloadable {
            let cache = self.paths.map(|paths| paths.cache.as_path());
            reloading::open(path, &symbol, cache, &crash_log)
        } else {
            native::open(path, &symbol, &crash_log)
        }
    }

    fn vet(&self, name: &str, path: &Path, record: &Record) -> Result<String, LoadError> {
        let symbol = binary::entry_symbol(path, name)?;
        let verdict = vet::vet(&self.setup.vetter, path, symbol)?;
        record.remember(&verdict);
        verdict.allows()
    }

    /// Starts a copy that is linked into the program, unless it has crashed this build of the program.
    pub(crate) fn start(&self, name: &str, built_in: BuiltIn) -> Result<Manifest, LoadError> {
        let record = self.program.as_deref().and_then(|program| {
            Some(Record::new(self.verdicts.as_deref(), name, program, &fs::metadata(program).ok()?))
        });
        if let Some(verdict) = record.as_ref().and_then(Record::recall) {
            verdict.allows()?;
        }
        built_in.start(&record.map_or_else(CrashLog::silent, |record| CrashLog::new(name, record)))
    }
}
