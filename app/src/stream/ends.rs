//! The two ends of a stream, which must not be one file.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::Path;

use gflab_config::printable;
use same_file::Handle;

use super::Direction;
use crate::context::Failure;

pub struct Input {
    pub file: File,
    pub name: String,
    /// Its size, if it is an ordinary file.
    pub length: Option<u64>,
}

pub struct Output {
    pub file: File,
    pub name: String,
}

impl Input {
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let (file, name) = match named(path) {
            Some(path) => (File::open(path), name_of(path)),
            None => (unbuffered(Handle::stdin()), "standard input".into()),
        };
        let opened = file.and_then(|file| match file.metadata() {
            Ok(about) if about.is_dir() => Err(ErrorKind::IsADirectory.into()),
            about => {
                Ok((file, about.ok().filter(|about| about.is_file()).map(|about| about.len())))
            }
        });
        let (file, length) = opened.map_err(|error| cannot("read", &name, &error))?;
        Ok(Self { file, name, length })
    }
}

impl Output {
    /// Opens and empties the output, once it is known not to be the input under any name.
    pub fn open(path: Option<&Path>, input: &Input, direction: Direction) -> Result<Self, Failure> {
        let path = named(path);
        let (file, name) = match path {
            Some(path) => (
                OpenOptions::new().write(true).create(true).truncate(false).open(path),
                name_of(path),
            ),
            None => (unbuffered(Handle::stdout()), "standard output".into()),
        };
        let file = file.map_err(|error| cannot("write", &name, &error))?;
        if is_storage(&file)
            && identity(&file).is_some_and(|own| Some(own) == identity(&input.file))
        {
            return Err(Failure::new(format!(
                "{name} is the same file as the input, which is never overwritten: give the \
                 output another name"
            )));
        }
        if direction == Direction::Encode && file.is_terminal() {
            return Err(Failure::new(
                "blocks are not text, so they are not written to a terminal: name an output file, \
                 or use a pipe",
            ));
        }
        // Emptying a file that is empty already makes some file systems flush it on closing.
        if path.is_some() && file.metadata().is_ok_and(|about| about.is_file() && about.len() > 0) {
            file.set_len(0).map_err(|error| cannot("write", &name, &error))?;
        }
        Ok(Self { file, name })
    }
}

/// "cannot read in.bin: there is no such file".
pub fn cannot(verb: &str, name: &str, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        ErrorKind::NotFound if verb == "read" => "there is no such file".into(),
        ErrorKind::NotFound => "its folder does not exist".into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "the disk is full".into(),
        _ => error.to_string(),
    };
    Failure::new(format!("cannot {verb} {name}: {cause}"))
}

fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

fn name_of(path: &Path) -> String {
    printable(&path.to_string_lossy()).to_string()
}

/// A standard stream as a file, since Rust's own output would search every block for line ends.
fn unbuffered(standard: io::Result<Handle>) -> io::Result<File> {
    standard?.as_file().try_clone()
}

fn identity(file: &File) -> Option<Handle> {
    file.try_clone().and_then(Handle::from_file).ok()
}

/// Whether writing replaces what there is to read. A terminal or a socket can be both ends.
fn is_storage(file: &File) -> bool {
    file.metadata().is_ok_and(|about| {
        #[cfg(unix)]
        if std::os::unix::fs::FileTypeExt::is_block_device(&about.file_type()) {
            return true;
        }
        about.is_file()
    })
}
