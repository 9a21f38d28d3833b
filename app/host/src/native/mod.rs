//! All contact with a plugin's code and memory.
//!
//! A plugin is trusted to pass pointers that are valid for the lengths that it gives: nothing can
//! check that. Everything else is checked, and copied, before the rest of the crate sees it.

mod crash;
mod fields;
mod instance;
mod manifest;
mod raw;
mod services;
mod steps;

use std::path::Path;

use gf_api::ffi;
use libloading::Library;

use crate::LoadError;
pub(crate) use crash::CrashLog;
pub use crash::before_crash;
pub(crate) use instance::Instance;
pub(crate) use manifest::{Functions, Manifest};
pub(crate) use raw::{NAME_RULE, is_name};
pub(crate) use services::CallError;

/// The entry function of a plugin that is linked into the program.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn(pub extern "C" fn(u32) -> *const ffi::Plugin);

impl BuiltIn {
    pub(crate) fn name(self) -> Option<String> {
        // SAFETY: an entry function returns null or a table that is valid for good.
        unsafe { raw::name((self.0)(ffi::API_VERSION).as_ref()?.name, "name") }.ok()
    }

    pub(crate) fn start(self, crash_log: &CrashLog) -> Result<Manifest, LoadError> {
        // SAFETY: as in `name`.
        unsafe { manifest::read((self.0)(ffi::API_VERSION), crash_log) }
    }
}

/// Loads the library at `path` for good, and reads its declarations. This runs the library's code.
pub(crate) fn open(path: &Path, symbol: &str, crash_log: &CrashLog) -> Result<Manifest, LoadError> {
    crash_log.watch(|| {
        // Threads, exit handlers and our own tables may point into it, so it is never unloaded.
        let library = Box::leak(Box::new(load_eagerly(path).map_err(rejected)?));
        // SAFETY: the interface gives every symbol with the entry prefix this type.
        let entry = unsafe { library.get::<ffi::Entry>(symbol) }.map_err(rejected)?;
        // SAFETY: an entry function returns null or a table that is valid for good.
        unsafe { manifest::read(entry(ffi::API_VERSION), crash_log) }
    })
}

/// Binds every symbol now, so that a missing one is an error here and not a crash later.
#[cfg(unix)]
fn load_eagerly(path: &Path) -> Result<Library, libloading::Error> {
    use libloading::os::unix::{self, RTLD_LOCAL, RTLD_NOW};
    // SAFETY: the user's configuration names this library, and so trusts its initializers.
    unsafe { unix::Library::open(Some(path), RTLD_NOW | RTLD_LOCAL) }.map(Library::from)
}

/// Looks for what the library depends on beside it, and not in the working directory.
#[cfg(windows)]
fn load_eagerly(path: &Path) -> Result<Library, libloading::Error> {
    use libloading::os::windows::{
        self, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS, LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR,
    };
    let flags = LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR;
    // SAFETY: the user's configuration names this library, and so trusts its initializers.
    unsafe { windows::Library::load_with_flags(path, flags) }.map(Library::from)
}

fn rejected(error: libloading::Error) -> LoadError {
    let cause = std::error::Error::source(&error).map(ToString::to_string);
    LoadError::Rejected(cause.unwrap_or_else(|| error.to_string()))
}
