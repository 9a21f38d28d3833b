//! A user with a home folder of their own.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const GFLAB: &str = env!("CARGO_BIN_EXE_gflab");

/// A path in the source tree, from the `app` folder.
pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn library_name(plugin: &str) -> String {
    format!("{DLL_PREFIX}gf_{plugin}{DLL_SUFFIX}")
}

/// A bundled plugin's library, which Cargo builds along with the copy that the binary links.
pub fn bundled(stem: &str) -> PathBuf {
    Path::new(GFLAB).with_file_name("deps").join(library_name(stem))
}

/// How a command ended, and what it printed.
#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Outcome {
    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!(self.code, Some(0), "{self:#?}");
        self.out
    }

    #[track_caller]
    pub fn failed_with(&self, words: &[&str]) {
        let said = format!("{} {}", self.out, self.err);
        let said = said.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            self.code == Some(1) && words.iter().all(|word| said.contains(word)),
            "{words:?} {self:#?}"
        );
    }
}

pub struct User {
    home: TempDir,
    pub program: PathBuf,
}

impl User {
    pub fn new() -> Self {
        Self { home: tempfile::tempdir().unwrap(), program: GFLAB.into() }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.home.path().join(relative)
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    /// Has a command run at home, where gflab is on the path and nothing is downloaded.
    pub fn at_home<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = std::iter::once(self.program.parent().unwrap().to_owned());
        let path = std::env::join_paths(folders.chain(std::env::split_paths(&inherited))).unwrap();
        (command.current_dir(self.home.path()).env("PATH", path))
            .env("GFLAB_HOME", self.home.path())
            .env("FAULTY_LOG", self.path("loads"))
            .env("LC_ALL", "C.UTF-8")
            .env("CARGO_NET_OFFLINE", "true")
            .env_remove("CARGO_TARGET_DIR")
    }

    pub fn finish(&self, command: &mut Command) -> Outcome {
        let output = self.at_home(command).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    pub fn gflab(&self, arguments: &[&str]) -> Outcome {
        self.finish(Command::new(&self.program).args(arguments))
    }

    /// The JSON value of the last statement.
    #[track_caller]
    pub fn value(&self, statements: &str) -> Value {
        let out = self.gflab(&["eval", "--format", "json", statements]).succeeded();
        serde_json::from_str::<Value>(out.lines().last().unwrap()).unwrap()["value"].take()
    }

    /// The plugin's line in `gflab plugin list`.
    #[track_caller]
    pub fn listed(&self, name: &str) -> Value {
        let out = self.gflab(&["plugin", "list", "--format", "json"]).succeeded();
        let mut lines = out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        lines.find(|line| line["name"] == name).unwrap_or_default()
    }
}

/// What takes a shell and a C compiler.
#[cfg(unix)]
impl User {
    /// A user whose configuration names `faulty.c`, built with this fault.
    pub fn with_fault(fault: &str) -> Self {
        let user = Self::new();
        user.name_library("faulty", &user.build_faulty(fault));
        user
    }

    pub fn name_library(&self, plugin: &str, library: &Path) {
        self.write("config/config.toml", format!("[plugins.{plugin}]\npath = {library:?}\n"));
    }

    pub fn build_faulty(&self, fault: &str) -> PathBuf {
        self.compile(
            "tests/plugins/fixtures/faulty.c",
            "../gf-api/include",
            &format!("-DFAULT={fault}"),
        )
    }

    /// Builds one C file with the header in the folder `include`.
    pub fn compile(&self, file: &str, include: &str, flags: &str) -> PathBuf {
        let library = self.path("built.so");
        let mut command = Command::new("cc");
        command.args(["-shared", "-fPIC", "-I"]).arg(source(include)).args(flags.split(' '));
        self.finish(command.arg(source(file)).arg("-o").arg(&library)).succeeded();
        library
    }

    pub fn shell(&self, script: &str) -> Outcome {
        self.finish(Command::new("sh").args(["-ec", script]))
    }

    pub fn eval(&self, statements: &str) -> Outcome {
        self.gflab(&["eval", statements])
    }
}
