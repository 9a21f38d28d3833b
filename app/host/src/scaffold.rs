//! Writes a new plugin project that builds with no checkout of gflab and no network.

use std::fs;
use std::path::{Path, PathBuf};

use crate::library::file_name;
use crate::native::{NAME_RULE, is_name};

/// The language of a new project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// A Cargo package with its own copy of gf-api.
    Rust,
    /// A makefile, with a copy of the header.
    C,
}

/// Why no project was written.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is documented by its message")]
pub enum ScaffoldError {
    #[error("`{0}` cannot name a plugin: {NAME_RULE}")]
    BadName(String),
    #[error("`{0}` is already a name in gflab; choose another")]
    Taken(String),
    #[error("{} already exists; choose another name, or move it away", .0.display())]
    Exists(PathBuf),
    #[error("cannot write {}: {cause}", .path.display())]
    Write { path: PathBuf, cause: std::io::Error },
}

/// A project that was written.
#[derive(Debug)]
pub struct Project {
    /// The name of its plugin and of its family.
    pub name: String,
    /// The file to edit, within the project's folder.
    pub source: String,
    /// The command that tests it.
    pub test: &'static str,
    /// The command that builds it.
    pub build: &'static str,
    /// What that command makes, within the project's folder.
    pub library: String,
}

const RUST: &[(&str, &str)] = &[
    ("Cargo.toml", include_str!("../templates/rust/package.toml")),
    ("gf-api/Cargo.toml", include_str!("../templates/rust/gf-api.toml")),
    ("src/lib.rs", include_str!("../templates/rust/lib.rs.in")),
    ("README.md", include_str!("../templates/README.md.in")),
    (".gitignore", "/target\n"),
];

const C: &[(&str, &str)] = &[
    ("Makefile", include_str!("../templates/c/Makefile.in")),
    ("plugin.c", include_str!("../templates/c/plugin.c.in")),
    ("test.c", include_str!("../templates/c/test.c.in")),
    ("gf_api.h", gf_api::HEADER),
    ("README.md", include_str!("../templates/README.md.in")),
    (".gitignore", "/@LIBRARY@\n/run_test\n"),
];

/// Writes a project into `folder`, whose last part names the plugin. It must be new or empty.
pub fn create(
    folder: &Path,
    language: Language,
    is_taken: impl Fn(&str) -> bool,
) -> Result<Project, ScaffoldError> {
    let given = folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy();
    let name = given.replace('-', "_").to_ascii_lowercase();
    if !is_name(&name) {
        return Err(ScaffoldError::BadName(given.into_owned()));
    }
    // The package would be a second gf-api.
    if name == "api" || is_taken(&name) {
        return Err(ScaffoldError::Taken(name));
    }
    if folder.exists() && !fs::read_dir(folder).is_ok_and(|mut files| files.next().is_none()) {
        return Err(ScaffoldError::Exists(folder.to_owned()));
    }
    let project = Project::new(name, language);
    for (path, template) in if language == Language::Rust { RUST } else { C } {
        write(&folder.join(path), &project.fill(template))?;
    }
    if language == Language::Rust {
        for (path, text) in gf_api::SOURCES {
            write(&folder.join("gf-api").join(path), text)?;
        }
    }
    Ok(project)
}

impl Project {
    fn new(name: String, language: Language) -> Self {
        let file = file_name(&name);
        match language {
            Language::Rust => Self {
                source: "src/lib.rs".into(),
                test: "cargo test",
                build: "cargo build --release",
                library: format!("target/release/{file}"),
                name,
            },
            Language::C => Self {
                source: "plugin.c".into(),
                test: "make test",
                build: "make",
                library: file,
                name,
            },
        }
    }

    fn fill(&self, template: &str) -> String {
        let values = [
            ("@NAME@", self.name.as_str()),
            ("@SOURCE@", &self.source),
            ("@TEST@", self.test),
            ("@BUILD@", self.build),
            ("@LIBRARY@", &self.library),
        ];
        values.iter().fold(template.to_owned(), |text, (key, value)| text.replace(key, value))
    }
}

fn write(path: &Path, text: &str) -> Result<(), ScaffoldError> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, text))
        .map_err(|cause| ScaffoldError::Write { path: path.to_owned(), cause })
}
