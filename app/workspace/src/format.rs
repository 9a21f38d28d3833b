//! The workspace file format.

use std::ops::Range;

use gflab_config::{Problem, ReadError, nearest};
use toml_edit::{Document, DocumentMut, Item, Table, Value};

use super::{Need, ViewState, needs, statements};

/// The newest format that this version reads, and the one that it writes.
pub const FORMAT: i64 = 1;

/// A workspace that could not be opened. Its file is untouched.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    /// The file is not text that can be read.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// The text is not a workspace in a format that this version knows.
    #[error("{0}")]
    Invalid(Problem),
}

/// A workspace's content. It remembers the text that it came from, so comments and unknown keys outlive a save.
#[derive(Clone, Debug)]
pub struct Workspace {
    /// The title, which may be empty.
    pub title: String,
    /// The statements in order. One that is only a comment is a [`note`].
    pub statements: Vec<String>,
    document: DocumentMut,
}

/// The prose of a statement that is only a comment, without its `#` signs.
pub fn note(statement: &str) -> Option<String> {
    let lines = statement.trim().lines().map(str::trim).filter(|line| !line.is_empty());
    let prose: Vec<_> =
        lines.map(|line| line.strip_prefix('#').map(str::trim)).collect::<Option<_>>()?;
    (!prose.is_empty()).then(|| prose.join("\n"))
}

impl Workspace {
    /// A workspace that has never been in a file.
    pub fn new(title: impl Into<String>, statements: Vec<String>) -> Self {
        let mut document = DocumentMut::new();
        document.insert("format", toml_edit::value(FORMAT));
        Self { title: title.into(), statements, document }
    }

    /// Whether `text` is meant as a workspace, sound or not: it has a line `statements = [`.
    pub fn is_recognised(text: &str) -> bool {
        let starts_list = |line: &str| {
            let value = line
                .trim_start()
                .strip_prefix("statements")
                .and_then(|rest| rest.trim_start().strip_prefix('='));
            value.is_some_and(|value| value.trim_start().starts_with('['))
        };
        text.lines().any(starts_list)
    }

    /// Reads the text of a workspace file. Errors call it `name`.
    pub fn parse(text: &str, name: &str) -> Result<Self, OpenError> {
        let invalid = |Fault { span, message }| {
            let line = |span: Range<usize>| {
                1 + text.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
            };
            let place =
                span.map_or_else(|| name.to_owned(), |span| format!("{name}:{}", line(span)));
            OpenError::Invalid(Problem { place, message })
        };
        let document = Document::parse(text)
            .map_err(|error| invalid(Fault::new(error.span(), error.message())))?;
        check_format(&document).map_err(invalid)?;
        let title = read_title(&document).map_err(invalid)?;
        let statements = read_statements(&document).map_err(invalid)?;
        Ok(Self { title, statements, document: document.into_mut() })
    }

    /// The text of the file. What has not changed since it was read is written as it was.
    pub fn to_text(&self) -> String {
        let mut document = self.document.clone();
        if !document.contains_key("format") {
            document.insert("format", toml_edit::value(FORMAT));
        }
        if !self.title.is_empty() || document.contains_key("title") {
            assign(document.entry("title").or_insert(Item::None), self.title.as_str().into());
        }
        let list =
            document.entry("statements").or_insert(toml_edit::value(toml_edit::Array::new()));
        if let Some(list) = list.as_array_mut() {
            statements::update(list, &self.statements);
        }
        document.to_string()
    }

    /// The families that came from plugins when the workspace was saved.
    pub fn needs(&self) -> Vec<Need> {
        needs::read(&self.document)
    }

    /// Records the families that come from plugins.
    pub fn set_needs(&mut self, needs: &[Need]) {
        needs::write(&mut self.document, needs);
    }

    /// The values in `[view.PANE]`, or with no pane those in `[view]` itself.
    pub fn view(&self, pane: Option<&str>) -> ViewState {
        let view = self.document.get("view");
        let table = pane.map_or(view, |pane| view?.get(pane));
        table.and_then(Item::as_table_like).map(ViewState::read).unwrap_or_default()
    }

    /// Lays `state` over the table that [`Workspace::view`] reads. Keys that it does not mention stay.
    pub fn set_view(&mut self, pane: Option<&str>, state: &ViewState) {
        let mut item = self.document.as_item_mut();
        for key in std::iter::once("view").chain(pane) {
            let Some(table) = item.as_table_like_mut() else { return };
            item = table.entry(key).or_insert_with(|| {
                // An implicit table has no header while it is empty.
                let mut new = Table::new();
                new.set_implicit(true);
                Item::Table(new)
            });
            if !item.is_table_like() {
                *item = toml_edit::table();
            }
        }
        if let Some(table) = item.as_table_like_mut() {
            state.write(table);
        }
    }
}

/// Sets `item` to `new` and keeps its comment. A value that is already so keeps its spelling too.
pub(super) fn assign(item: &mut Item, mut new: Value) {
    if let Some(old) = item.as_value() {
        let plain = |value: &Value| {
            (value.as_str().map(str::to_owned), value.as_integer(), value.as_bool())
        };
        if plain(old) == plain(&new) {
            return;
        }
        *new.decor_mut() = old.decor().clone();
    }
    *item = Item::Value(new);
}

struct Fault {
    span: Option<Range<usize>>,
    message: String,
}

impl Fault {
    fn new(span: Option<Range<usize>>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }
}

fn check_format(root: &Table) -> Result<(), Fault> {
    let Some(item) = root.get("format") else {
        let message =
            "this is not a workspace: it has neither `format = 1` nor a list of `statements`";
        return if root.contains_key("statements") {
            Ok(())
        } else {
            Err(Fault::new(None, message))
        };
    };
    let message = match item.as_integer() {
        Some(1..=FORMAT) => return Ok(()),
        Some(format) if format > FORMAT => {
            format!(
                "this workspace has format {format}, and this gflab reads format {FORMAT}; open it with a newer gflab"
            )
        }
        _ => format!("`format` must be the number {FORMAT}, without quotes"),
    };
    Err(Fault::new(item.span(), message))
}

fn read_title(root: &Table) -> Result<String, Fault> {
    let Some(item) = root.get("title") else { return Ok(String::new()) };
    item.as_str()
        .map(str::to_owned)
        .ok_or_else(|| Fault::new(item.span(), "`title` must be text in quotes"))
}

fn read_statements(root: &Table) -> Result<Vec<String>, Fault> {
    let Some(item) = root.get("statements") else {
        return misplaced_statements(root).map_or(Ok(Vec::new()), Err);
    };
    let wrong = |span| {
        Fault::new(
            span,
            "`statements` must be a list of texts in quotes, as in [\"F = GF(16)\", \"a^4\"]",
        )
    };
    let list = item.as_array().ok_or_else(|| wrong(item.span()))?;
    list.iter()
        .map(|value| value.as_str().map(str::to_owned).ok_or_else(|| wrong(value.span())))
        .collect()
}

/// Two slips that would otherwise open as an empty workspace with no word of why.
fn misplaced_statements(root: &Table) -> Option<Fault> {
    root.iter().find_map(|(key, item)| {
        if let Some(inner) = item.get("statements") {
            return Some(Fault::new(inner.span(), format!("move `statements` above [{key}]")));
        }
        let misspelt = item.is_array() && nearest(key, ["statements"]).is_some();
        misspelt.then(|| {
            Fault::new(item.span(), format!("unknown key `{key}`; did you mean `statements`?"))
        })
    })
}
