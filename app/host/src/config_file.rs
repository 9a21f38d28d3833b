//! Edits the plugins in the user's configuration, and keeps the rest of the file as it is.

use std::fs;
use std::path::{Path, PathBuf};

use gflab_config::{Config, FileKind, read_text, write_atomically};
use toml_edit::{DocumentMut, Item, Table, TableLike};

use crate::install::InstallError;

/// The user's configuration file, with its comments and layout.
pub(crate) struct ConfigFile {
    path: PathBuf,
    document: DocumentMut,
}

impl ConfigFile {
    pub(crate) fn read(config: &Config) -> Result<Self, InstallError> {
        let path = config.file.as_ref().and_then(|file| std::path::absolute(file).ok());
        let path = path.ok_or(InstallError::NoHome)?;
        let text = match read_text(&path, FileKind::Config) {
            Err(error) if error.is_missing() => String::new(),
            text => text?,
        };
        match text.parse::<DocumentMut>() {
            Ok(document) => Ok(Self { path, document }),
            Err(error) => {
                Err(InstallError::BadConfig { file: path, cause: error.message().into() })
            }
        }
    }

    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    fn plugins(&mut self) -> Result<&mut dyn TableLike, InstallError> {
        let mut implicit = Table::new();
        implicit.set_implicit(true);
        let plugins = self.document.entry("plugins").or_insert(Item::Table(implicit));
        plugins.as_table_like_mut().ok_or_else(|| not_a_table(&self.path, "plugins"))
    }

    pub(crate) fn entry(&mut self, name: &str) -> Result<&mut dyn TableLike, InstallError> {
        let refusal = not_a_table(&self.path, name);
        let mut table = Table::new();
        // Comments at the end of the file belong above a new table, not below it.
        if !self.plugins()?.contains_key(name) {
            let comments = self.document.trailing().as_str().unwrap_or_default().to_owned();
            if !comments.trim().is_empty() && self.document["plugins"].is_table() {
                table.decor_mut().set_prefix(format!("{}\n\n", comments.trim_end()));
                self.document.set_trailing("");
            }
        }
        let plugins = self.plugins()?;
        if !plugins.contains_key(name) {
            plugins.insert(name, Item::Table(table));
        }
        plugins.get_mut(name).and_then(Item::as_table_like_mut).ok_or(refusal)
    }

    /// Removes an entry. The comments above it may be about anything, so they move to the end.
    pub(crate) fn remove(&mut self, name: &str) -> Result<(), InstallError> {
        let removed = self.plugins()?.remove(name);
        let above = removed.as_ref().and_then(|item| item.as_table()?.decor().prefix()?.as_str());
        if let Some(comments) = above.filter(|text| !text.trim().is_empty()) {
            let trailing = self.document.trailing().as_str().unwrap_or_default();
            self.document.set_trailing(format!("{}\n{trailing}", comments.trim_end()));
        }
        Ok(())
    }

    pub(crate) fn save(&self) -> Result<(), InstallError> {
        make_folder_for(&self.path)?;
        Ok(write_atomically(&self.path, self.document.to_string())?)
    }
}

fn not_a_table(file: &Path, key: &str) -> InstallError {
    InstallError::BadConfig { file: file.to_owned(), cause: format!("`{key}` is not a table") }
}

/// Sets a key, and keeps the comments around its old value.
pub(crate) fn set(table: &mut dyn TableLike, key: &str, mut item: Item) {
    let old = table.entry(key).or_insert(Item::None);
    if let (Some(old), Some(new)) = (old.as_value(), item.as_value_mut()) {
        *new.decor_mut() = old.decor().clone();
    }
    *old = item;
}

fn make_folder_for(file: &Path) -> Result<(), InstallError> {
    let folder = file.parent().unwrap_or(file);
    fs::create_dir_all(folder)
        .map_err(|cause| InstallError::Folder { folder: folder.to_owned(), cause })
}
