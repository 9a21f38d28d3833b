//! A table as a value.

use gflab_algebra::Field;
use gflab_algebra::trace::Phrase;

use crate::{Document, Grid, Object, Style, Value};

/// A table with headings, whose value is the list of its rows.
pub(super) struct Listing {
    pub title: Phrase,
    pub field: Field,
    pub grid: Grid,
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
