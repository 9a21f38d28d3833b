//! Objects that are mostly something to look at.

use gflab_algebra::Field;
use gflab_algebra::trace::Phrase;

use crate::{Document, Format, Grid, Object, Style, Value};

/// A table with headings, which stands for a plain value in JSON, indexing and arithmetic.
pub struct Listing {
    /// One line about it.
    pub title: Phrase,
    /// The field whose root is α in it.
    pub field: Field,
    /// What is shown.
    pub grid: Grid,
    /// What it stands for.
    pub value: Value,
}

impl Object for Listing {
    fn type_name(&self) -> &'static str {
        "table"
    }

    fn summary(&self) -> Phrase {
        self.title.clone()
    }

    fn document(&self) -> Document {
        Document::new().table(self.grid.clone())
    }

    fn json(&self, style: &Style) -> serde_json::Value {
        self.value.json(style)
    }

    fn field(&self) -> Option<Field> {
        Some(self.field.clone())
    }

    fn items(&self) -> Option<Vec<Value>> {
        self.value.items()
    }

    fn plain(&self) -> Option<Value> {
        Some(self.value.clone())
    }
}

/// A document, such as a page of help or a problem sheet. Its JSON is its text.
pub struct Page {
    /// One word for its kind.
    pub type_name: &'static str,
    /// One line about it.
    pub title: Phrase,
    /// What is shown.
    pub document: Document,
}

impl Object for Page {
    fn type_name(&self) -> &'static str {
        self.type_name
    }

    fn summary(&self) -> Phrase {
        self.title.clone()
    }

    fn document(&self) -> Document {
        self.document.clone()
    }

    fn json(&self, style: &Style) -> serde_json::Value {
        style.render(&self.document, Format::Text).into()
    }
}
