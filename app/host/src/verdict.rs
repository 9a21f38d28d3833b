//! What is remembered about a library between runs: that it loads, or that it crashed or hung.

use std::fs::{self, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::LoadError;

/// What became of one build of a library.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// A child process loaded it through this entry symbol, and lived.
    Sound(String),
    CrashedLoading(String),
    Hung(u64),
    /// It brought down a process that was using it.
    CrashedLater(String),
}

impl Verdict {
    /// The entry symbol, if the library may be loaded.
    pub(crate) fn allows(self) -> Result<String, LoadError> {
        match self {
            Self::Sound(symbol) => Ok(symbol),
            Self::CrashedLoading(how) => Err(LoadError::CrashedLoading(how)),
            Self::Hung(seconds) => Err(LoadError::Hung(seconds)),
            Self::CrashedLater(how) => Err(LoadError::CrashedEarlier(how)),
        }
    }
}

/// The file that holds the verdict on one library. A verdict on another build of it counts as none.
///
/// The file has three lines: the build's fingerprint, a word for the verdict, and its detail.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    /// `None` for a user with no folders, whose libraries are vetted at every start.
    file: Option<PathBuf>,
    fingerprint: String,
}

impl Record {
    pub(crate) fn new(folder: Option<&Path>, name: &str, library: &Path, build: &Metadata) -> Self {
        let mut hasher = DefaultHasher::new();
        (name, library).hash(&mut hasher);
        let file = folder.map(|folder| folder.join(format!("{:016x}", hasher.finish())));
        Self { file, fingerprint: fingerprint(build) }
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(crate) fn recall(&self) -> Option<Verdict> {
        let text = fs::read_to_string(self.file()?).ok()?;
        // Without its last newline, the file is still being written.
        let rest = text.strip_suffix('\n')?.strip_prefix(&self.fingerprint)?.strip_prefix('\n')?;
        let (word, detail) = rest.split_once('\n')?;
        match word {
            "sound" => Some(Verdict::Sound(detail.to_owned())),
            "crashed-loading" => Some(Verdict::CrashedLoading(detail.to_owned())),
            "hung" => detail.parse().ok().map(Verdict::Hung),
            "crashed-later" => Some(Verdict::CrashedLater(detail.to_owned())),
            _ => None,
        }
    }

    /// Failing to remember costs only the time to find out again, so it is not an error.
    pub(crate) fn remember(&self, verdict: &Verdict) {
        if let Some(file) = self.file() {
            self.make_folder();
            let _ = fs::write(file, format!("{}\n", self.text(verdict)));
        }
    }

    pub(crate) fn make_folder(&self) {
        let _ = self.file().and_then(Path::parent).map(fs::create_dir_all);
    }

    /// The file's text, but for its last newline.
    pub(crate) fn text(&self, verdict: &Verdict) -> String {
        let (word, detail) = match verdict {
            Verdict::Sound(symbol) => ("sound", symbol.clone()),
            Verdict::CrashedLoading(how) => ("crashed-loading", how.clone()),
            Verdict::Hung(seconds) => ("hung", seconds.to_string()),
            Verdict::CrashedLater(how) => ("crashed-later", how.clone()),
        };
        format!("{}\n{word}\n{detail}", self.fingerprint)
    }
}

/// Changes whenever the file does. The change time also catches a copy that keeps the old times.
#[cfg(unix)]
fn fingerprint(file: &Metadata) -> String {
    use std::os::unix::fs::MetadataExt;
    format!("{} {} {}.{}", file.len(), file.ino(), file.ctime(), file.ctime_nsec())
}

#[cfg(not(unix))]
fn fingerprint(file: &Metadata) -> String {
    format!("{} {:?}", file.len(), file.modified().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_holds_until_the_library_changes() {
        let folder = tempfile::tempdir().unwrap();
        let library = folder.path().join("library");
        let record = |contents: &str| {
            fs::write(&library, contents).unwrap();
            let verdicts = folder.path().join("verdicts");
            Record::new(Some(&verdicts), "mine", &library, &fs::metadata(&library).unwrap())
        };
        let first = record("one");
        assert_eq!(first.recall(), None);
        for verdict in [Verdict::Sound("gf_plugin_mine".into()), Verdict::Hung(3)] {
            first.remember(&verdict);
            assert_eq!(first.recall(), Some(verdict));
        }
        assert_eq!(record("three").recall(), None);
    }
}
