//! Loading a library again in a process that outlives its rebuilds.
//!
//! A library is never unloaded, so the system would answer a second request for the same path with
//! the old code. A private copy is new each time, and is safe from a build that overwrites the
//! original.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::LoadError;
use crate::binary::Binary;
use crate::native::{self, CrashLog, Manifest};
use crate::package::{Member, Package};
use crate::scratch::ScratchFolder;

/// The build of each file that the system will not load a second time: a neighbour, which it knows
/// by name, or a library that was loaded where it is.
static PINNED: Mutex<BTreeMap<PathBuf, u64>> = Mutex::new(BTreeMap::new());

/// Loads the library at `path` as it is now, from a copy in `cache`, or says why that cannot be.
pub(crate) fn open(
    path: &Path,
    symbol: &str,
    cache: Option<&Path>,
    crash_log: &CrashLog,
) -> Result<Manifest, LoadError> {
    let package = Package::read(path, Binary::into_private_copy)?;
    let mut pinned = PINNED.lock().unwrap_or_else(PoisonError::into_inner);
    let place = |member: &Member| path.with_file_name(&member.file_name);
    let check = |member: &Member| match pinned.get(&place(member)) {
        Some(&build) if build != member.build() => Err(LoadError::NeedsRestart(place(member))),
        _ => Ok(()),
    };
    package.neighbours.iter().try_for_each(check)?;
    let manifest = match open_copy(&package, symbol, cache, crash_log) {
        Some(outcome) => outcome?,
        None => {
            check(&package.library)?;
            let manifest = native::open(path, symbol, crash_log)?;
            pinned.insert(place(&package.library), package.library.build());
            manifest
        }
    };
    pinned.extend(package.neighbours.iter().map(|member| (place(member), member.build())));
    Ok(manifest)
}

/// `None` if no copy can be made, or if the system refuses it.
fn open_copy(
    package: &Package,
    symbol: &str,
    cache: Option<&Path>,
    crash_log: &CrashLog,
) -> Option<Result<Manifest, LoadError>> {
    let scratch = cache.and_then(|cache| ScratchFolder::new(cache).ok());
    let scratch = scratch.or_else(|| ScratchFolder::new(&std::env::temp_dir()).ok())?;
    package.write_into(scratch.path()).ok()?;
    match native::open(&scratch.path().join(&package.library.file_name), symbol, crash_log) {
        Err(LoadError::Rejected(_)) => None,
        outcome => Some(outcome),
    }
}

/// On Unix, the terminal tests reload real rebuilds.
#[cfg(test)]
#[cfg(windows)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_dll_can_be_replaced_while_its_private_copies_are_loaded() {
        let folder = tempfile::tempdir().unwrap();
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/libraries");
        let build =
            |from: &str, to: &str| fs::copy(fixtures.join(from), folder.path().join(to)).unwrap();
        let cache = folder.path().join("cache");
        let library = folder.path().join("gf_parity.dll");
        let reload = || open(&library, "gf_plugin_parity", Some(&cache), &CrashLog::silent());
        for _ in 0..2 {
            build("gf_parity.dll", "gf_parity.dll");
            build("distance.dll", "distance.dll");
            assert_eq!(reload().unwrap().name, "parity");
        }
        build("crashing.dll", "distance.dll");
        assert!(matches!(reload(), Err(LoadError::NeedsRestart(_))));
    }
}
