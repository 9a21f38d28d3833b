//! The settings: the defaults, with the user's `config.toml` laid over them.

use std::path::{Path, PathBuf};
use std::time::Duration;

use toml_edit::{DocumentMut, Item, Value};

use crate::keymap::{self, Binding};
use crate::{
    FileKind, Paths, Problem, ReadError, Source, SourceEntry, read_text, write_atomically,
};

/// The defaults with their comments. A test holds it to [`Config::default`], so no launch parses it.
const DEFAULTS: &str = include_str!("../default.toml");
const SETTINGS: &[&str] = &["theme", "ascii", "mouse", "play_interval_ms", "plugins", "keys"];

/// The commented defaults and every default key, as one file that a user can start from.
pub fn default_text() -> String {
    let files: Vec<_> = std::iter::once(DEFAULTS).chain(keymap::default_files()).collect();
    files.join("\n")
}

/// When to draw with ASCII characters alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ascii {
    /// When the locale is not UTF-8.
    #[default]
    Auto,
    /// Whatever the locale.
    Always,
    /// Not even in a locale that is not UTF-8.
    Never,
}

impl Ascii {
    /// Whether a terminal in this process's locale should get ASCII alone.
    pub fn applies(self) -> bool {
        match self {
            Self::Auto => !cfg!(windows) && !locale_is_utf8(|name| std::env::var(name).ok()),
            Self::Always => true,
            Self::Never => false,
        }
    }
}

/// The first of the variables that is set decides, as POSIX has it. With none set, the locale is "C".
fn locale_is_utf8(variable: impl Fn(&str) -> Option<String>) -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .filter_map(variable)
        .find(|value| !value.is_empty());
    locale.is_some_and(|locale| locale.to_lowercase().replace('-', "").contains("utf8"))
}

/// A `[plugins.NAME]` entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PluginEntry {
    /// The `NAME` of the entry.
    pub name: String,
    /// The library, resolved against the folder of the file that named it. Without one, it is looked for by name.
    pub path: Option<PathBuf>,
    /// Whether to load it.
    pub enabled: bool,
}

/// The settings in force.
#[derive(Clone, Debug, PartialEq)]
pub struct Config {
    /// The user's folders, if the user has a home.
    pub paths: Option<Paths>,
    /// The user's configuration file. It need not exist.
    pub file: Option<PathBuf>,
    /// The name of the theme.
    pub theme: String,
    /// The file and line that named the theme.
    pub theme_place: String,
    /// When to draw with ASCII alone.
    pub ascii: Ascii,
    /// Whether the workbench takes the mouse.
    pub mouse: bool,
    /// The time between two steps while a pane plays.
    pub play_interval: Duration,
    /// The default plugins, and then the user's in the file's order.
    pub plugins: Vec<PluginEntry>,
    /// The user's key bindings, for [`crate::Keymap::new`].
    pub keys: Vec<Binding>,
    /// What was wrong in the user's file. The default stands in for each such line.
    pub problems: Vec<Problem>,
}

impl Default for Config {
    /// The defaults alone, for a user with no folders.
    fn default() -> Self {
        let bundled = |name: &str| PluginEntry { name: name.to_owned(), path: None, enabled: true };
        Self {
            paths: None,
            file: None,
            theme: "default".to_owned(),
            theme_place: "default.toml".to_owned(),
            ascii: Ascii::Auto,
            mouse: true,
            play_interval: Duration::from_millis(600),
            plugins: ["hamming", "golay", "reed-muller"].map(bundled).into(),
            keys: Vec::new(),
            problems: Vec::new(),
        }
    }
}

impl Config {
    /// Loads the file that `--config` named, or else the user's own.
    ///
    /// Only a named file that cannot be read is an error. Anything else is among the [`problems`](Self::problems).
    pub fn load(named: Option<&Path>) -> Result<Self, ReadError> {
        Self::load_with(Paths::find(), named)
    }

    /// [`Config::load`] for a user whose folders are `paths`.
    pub fn load_with(paths: Option<Paths>, named: Option<&Path>) -> Result<Self, ReadError> {
        let file = named.map(Path::to_owned).or_else(|| paths.as_ref().map(Paths::config_file));
        let mut config = Self { paths, file: file.clone(), ..Self::default() };
        let Some(file) = file else { return Ok(config) };
        match read_text(&file, FileKind::Config) {
            Ok(text) => config.overlay(&file, &text),
            Err(error) if named.is_some() => return Err(error),
            Err(error) if error.is_missing() => {}
            Err(error) => config.problems.push(Problem::new(error)),
        }
        Ok(config)
    }

    /// Sets `theme` in the user's file, whose other lines and comments stay, and returns the file.
    pub fn keep_theme(&self, name: &str) -> Result<&Path, Problem> {
        let file = self.file.as_deref().ok_or_else(|| Problem::new("there is no home folder"))?;
        let text = match read_text(file, FileKind::Config) {
            Err(error) if error.is_missing() => String::new(),
            text => text.map_err(Problem::new)?,
        };
        let mut document: DocumentMut = text
            .parse()
            .map_err(|_| Problem::new(format!("{} has a mistake in it", file.display())))?;
        let mut theme = Value::from(name);
        if let Some(old) = document.get("theme").and_then(Item::as_value) {
            *theme.decor_mut() = old.decor().clone();
        }
        document["theme"] = theme.into();
        std::fs::create_dir_all(file.parent().unwrap_or(file)).map_err(Problem::new)?;
        write_atomically(file, document.to_string()).map_err(Problem::new)?;
        Ok(file)
    }

    fn overlay(&mut self, file: &Path, text: &str) {
        let name = file.display().to_string();
        let source = Source::parse(&name, text);
        for entry in source.entries() {
            self.apply(file, entry);
        }
        self.problems.extend(source.problems());
    }

    fn apply(&mut self, file: &Path, entry: SourceEntry<'_>) {
        match entry.key {
            "theme" => {
                if let Some(theme) = entry.text() {
                    self.theme = theme.to_owned();
                    self.theme_place = entry.place();
                }
            }
            "ascii" => self.ascii = read_ascii(entry).unwrap_or(self.ascii),
            "mouse" => self.mouse = entry.flag().unwrap_or(self.mouse),
            "play_interval_ms" => {
                self.play_interval =
                    entry.number(20, 10_000).map_or(self.play_interval, Duration::from_millis);
            }
            "plugins" => {
                entry.entries().into_iter().for_each(|plugin| self.apply_plugin(file, plugin))
            }
            "keys" => self.keys.extend(keymap::read_bindings(entry)),
            key => entry.report_unknown("setting", key, SETTINGS),
        }
    }

    fn apply_plugin(&mut self, file: &Path, table: SourceEntry<'_>) {
        if table.value.is_table() && self.plugins.iter().all(|plugin| plugin.name != table.key) {
            self.plugins.push(PluginEntry {
                name: table.key.to_owned(),
                path: None,
                enabled: true,
            });
        }
        let entries = table.entries();
        let Some(plugin) = self.plugins.iter_mut().find(|plugin| plugin.name == table.key) else {
            return;
        };
        for entry in entries {
            match entry.key {
                "path" => plugin.path = entry.text().map(|path| beside(file, path)),
                "enabled" => plugin.enabled = entry.flag().unwrap_or(plugin.enabled),
                key if SETTINGS.contains(&key) => {
                    entry.report(format!("move `{key}` above the first [table]"))
                }
                key => entry.report_unknown("plugin setting", key, &["path", "enabled"]),
            }
        }
    }
}

fn read_ascii(entry: SourceEntry<'_>) -> Option<Ascii> {
    let ascii = match entry.value.as_bool() {
        Some(always) => Some(if always { Ascii::Always } else { Ascii::Never }),
        None => (entry.value.as_str() == Some("auto")).then_some(Ascii::Auto),
    };
    entry.require(ascii, "true, false or \"auto\"")
}

/// `path` read from the folder of `file`. It is absolute, so that the system's loader searches nowhere for it.
fn beside(file: &Path, path: &str) -> PathBuf {
    let joined = file.parent().unwrap_or(file).join(path);
    std::path::absolute(&joined).unwrap_or(joined)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_commented_file_holds_the_defaults() {
        let defaults = Config::default();
        let mut read = Config {
            theme: String::new(),
            ascii: Ascii::Never,
            mouse: !defaults.mouse,
            play_interval: Duration::ZERO,
            plugins: Vec::new(),
            ..Config::default()
        };
        read.overlay(Path::new("default.toml"), DEFAULTS);
        assert_eq!(Config { theme_place: defaults.theme_place.clone(), ..read }, defaults);
    }

    #[test]
    fn the_first_locale_variable_that_is_set_decides() {
        let utf8 = |set: &[(&str, &str)]| {
            locale_is_utf8(|name| {
                set.iter().find(|(key, _)| *key == name).map(|(_, value)| value.to_string())
            })
        };
        assert!(utf8(&[("LANG", "en_GB.UTF-8")]));
        assert!(utf8(&[("LC_ALL", ""), ("LC_CTYPE", "C.utf8"), ("LANG", "C")]));
        assert!(!utf8(&[("LC_ALL", "C"), ("LANG", "en_GB.UTF-8")]));
        assert!(!utf8(&[]));
    }
}
