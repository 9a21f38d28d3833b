//! What a pane can see: the evaluated workspace, how values are written, and the keys.

use std::ops::Range;

use gflab_algebra::trace::Cell;
use gflab_config::{Key, KeyCode, Keymap};
use gflab_lang::{Error, Output, Session, Style, Value};

use crate::evaluation::{Evaluated, Evaluation};
use crate::pane::PaneId;

/// A value that a statement gave.
#[derive(Clone, Debug)]
pub struct Object {
    /// What to keep, and to save, to find it again: its name, or if it has none the text of its statement.
    pub label: String,
    /// Whether the label is a name that is bound to it now, so that a new statement can use it.
    pub is_named: bool,
    /// The index of the workspace's statement that gave it.
    pub index: usize,
    /// The text that gave it. That is all of the statement, unless there are several on its line.
    pub source: String,
    /// The value, with its place in the statement and the style of that time.
    pub output: Output,
}

impl Object {
    /// The value.
    pub fn value(&self) -> &Value {
        &self.output.value
    }

    /// The source without any `name =` before it.
    pub fn expression(&self) -> &str {
        gflab_lang::edit::expression_of(&self.source)
    }
}

/// What is wrong with a line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The cause and the mend.
    pub message: String,
    /// The bytes to underline.
    pub span: Option<Range<usize>>,
}

impl Diagnostic {
    /// A mistake in the line as a whole.
    pub fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), span: None }
    }

    /// An error of the language, written in `style`.
    pub fn of(error: &Error, style: &Style) -> Self {
        Self { message: style.phrase(&error.message), span: error.span.clone() }
    }
}

/// The workspace as a pane sees it.
///
/// While statements are running, the session and the objects are those from before, so that nothing flickers.
pub struct Scene<'a> {
    evaluation: &'a Evaluation,
    keymap: &'a Keymap,
    pane: PaneId,
    /// How values are written now.
    pub style: Style,
    /// Whether keys go to this pane. One that is beside another, or under a dialog, shows no cursor.
    pub focused: bool,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(
        evaluation: &'a Evaluation,
        keymap: &'a Keymap,
        ascii: bool,
        pane: PaneId,
    ) -> Self {
        Self {
            evaluation,
            keymap,
            pane,
            style: Style { ascii, ..evaluation.session().style() },
            focused: true,
        }
    }

    /// The session after the last statement.
    pub fn session(&self) -> &'a Session {
        self.evaluation.session()
    }

    /// The session in which the statement at `index` runs.
    pub fn session_before(&self, index: usize) -> &'a Session {
        self.evaluation.session_before(index)
    }

    /// Every statement, with what came of it.
    pub fn entries(&self) -> &'a [Evaluated] {
        self.evaluation.entries()
    }

    /// Whether some statement has not run yet.
    pub fn is_evaluating(&self) -> bool {
        self.evaluation.is_running()
    }

    /// Every value that a statement gave, named or not, in the workspace's order.
    pub fn objects(&self) -> &'a [Object] {
        self.evaluation.objects()
    }

    /// The object with this [`label`](Object::label).
    pub fn object(&self, label: &str) -> Option<&'a Object> {
        self.objects().iter().find(|object| object.label == label)
    }

    /// The last object that the statement at `index` gave.
    pub fn object_at(&self, index: usize) -> Option<&'a Object> {
        self.objects().iter().rfind(|object| object.index == index)
    }

    /// How to write an output: with its own α and order, in the notation that is chosen now.
    pub fn style_of(&self, output: &Output) -> Style {
        Style { notation: self.style.notation, ascii: self.style.ascii, ..output.style.clone() }
    }

    /// A phrase or a value on one line, in the current [`style`](Self::style).
    pub fn text(&self, cell: impl Into<Cell>) -> String {
        self.style.cell(&cell.into())
    }

    /// An object in a few words.
    pub fn summary(&self, object: &Object) -> String {
        object.value().brief(&self.style_of(&object.output))
    }

    /// The key of one of this pane's actions, for use in a sentence.
    pub fn key(&self, action: &str) -> String {
        self.key_in(self.pane.name(), action)
    }

    /// The key of a global action, for use in a sentence.
    pub fn global_key(&self, action: &str) -> String {
        self.key_in(Keymap::GLOBAL, action)
    }

    /// The key of an action of another pane, for use in a sentence.
    pub fn key_of(&self, pane: PaneId, action: &str) -> String {
        self.key_in(pane.name(), action)
    }

    /// Whether `text` is a word that quits other programs, and means nothing else here.
    pub(crate) fn means_quit(&self, text: &str) -> bool {
        ["q", "quit", "exit"].contains(&text) && self.session().get(text).is_none()
    }

    fn key_in(&self, scope: &str, action: &str) -> String {
        let key = self.keymap.offered_keys(scope, action).next();
        key.map_or_else(|| format!("({action})"), |key| key_label(key, self.style.ascii))
    }
}

/// A key as the screen shows it. In ASCII an arrow is spelt out, since `<` would be another key.
pub(crate) fn key_label(key: Key, ascii: bool) -> String {
    let word = match key.code {
        KeyCode::Up if ascii => "up",
        KeyCode::Down if ascii => "down",
        KeyCode::Left if ascii => "left",
        KeyCode::Right if ascii => "right",
        _ => return key.to_string(),
    };
    key.to_string().replace(['↑', '↓', '←', '→'], word)
}
