//! Documents as text, Markdown, LaTeX, CSV and JSON. Internal to gflab.
//!
//! A [`Document`] is made of typed phrases and tables. One inline writer turns phrases into
//! Unicode, ASCII or LaTeX, and each format only lays the blocks out.

#![forbid(unsafe_code)]

pub mod glyphs;
pub mod greek;
pub mod json;

mod abridge;
mod columns;
mod csv;
mod document;
mod equation;
mod figure;
mod inline;
mod latex;
mod markdown;
mod notation;
mod outline;
mod steps;
mod text;

use gflab_algebra::trace::{Cell, Notation, Phrase};
use gflab_algebra::{Field, Order, Symbol};

pub use abridge::Abridged;
pub use columns::{Band, Column, ColumnFit, Demand, pad};
pub use document::{Block, Document, Grid};
pub use figure::{Picture, Run};
pub use text::{Line, Role, wrap, wrap_ranges};

use inline::{Dialect, Inline};

/// An output format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the format that it names")]
pub enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Csv,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 5] = [Self::Text, Self::Json, Self::Markdown, Self::Latex, Self::Csv];

    /// The word for it after `--format`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::Csv => "csv",
        }
    }

    /// The ending of its files, without the dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Latex => "tex",
            Self::Json | Self::Csv => self.name(),
        }
    }

    /// The format of files with this ending.
    pub fn from_ending(ending: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.ending().eq_ignore_ascii_case(ending))
    }
}

/// How values are shown. What it writes never holds a control character.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    /// How elements are written.
    pub notation: Notation,
    /// Which end of a polynomial or a vector of coordinates comes first.
    pub order: Order,
    /// Whether to write nothing but ASCII.
    pub ascii: bool,
    /// The field whose root is α. Elements of its subfields are written so as not to clash.
    pub alpha: Option<Field>,
    /// Whether a binary word is set in groups of bits, as on paper, and not as a list.
    pub groups_bits: bool,
}

impl Style {
    /// A sentence or formula, on one line.
    pub fn phrase(&self, phrase: &Phrase) -> String {
        self.inline().phrase(phrase)
    }

    /// A value, on one line. Elements, polynomials, words and matrices read back as they were.
    pub fn cell(&self, cell: &Cell) -> String {
        self.inline().cell(cell)
    }

    /// One symbol of a word or matrix.
    pub fn symbol(&self, field: &Field, symbol: &Symbol) -> String {
        self.inline().symbol(field, symbol)
    }

    /// Plain text, made safe for a terminal and, in ASCII mode, transliterated.
    pub fn plain(&self, text: &str) -> String {
        glyphs::for_terminal(text, self.ascii)
    }

    /// A document in a format, as a fragment to print or paste. Its JSON is its text.
    pub fn render(&self, document: &Document, format: Format) -> String {
        match format {
            Format::Text => {
                self.lines(document, None).into_iter().map(|line| line.text + "\n").collect()
            }
            Format::Markdown => markdown::render(self, document),
            Format::Latex => latex::fragment(self, document),
            Format::Csv => csv::render(self, document),
            Format::Json => self.json_text(&self.render(document, Format::Text).into()),
        }
    }

    /// A document as a whole file. Only LaTeX needs more than the fragment.
    pub fn render_file(&self, document: &Document, format: Format) -> String {
        match format {
            Format::Latex => latex::file(self, document),
            _ => self.render(document, format),
        }
    }

    fn inline(&self) -> Inline<'_> {
        Inline::new(self, if self.ascii { Dialect::Ascii } else { Dialect::Unicode })
    }
}
