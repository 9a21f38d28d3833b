//! The tables of a small code: its codewords, its syndromes and its standard array.

use std::marker::PhantomData;
use std::sync::Arc;

use gflab_algebra::Word;
use gflab_algebra::trace::Cell;
use gflab_coding::Code;
use gflab_lang::edit::CallBuilder;
use gflab_lang::{Listing, Result, Session, Value};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Shown, View, ViewContext, ViewKind, caption, to_frame};
use crate::context::Context;
use crate::panes::designer::deferred::Deferred;
use crate::screen::Canvas;
use crate::widgets::{Cursor, Table, TableData};

/// The most rows of a table, and the most words of a standard array.
const MAX_WORDS: u64 = 1 << 12;
/// The longest code whose words are listed.
const MAX_LENGTH: usize = 64;

pub(super) const CODEWORDS: ViewKind =
    ViewKind::new::<ListingView<Codewords>>("codewords", "Codewords")
        .when(|shown| is_listable(&shown.code, shown.code.k()));
pub(super) const SYNDROMES: ViewKind =
    ViewKind::new::<ListingView<Syndromes>>("syndromes", "Syndrome table")
        .shortened("Syndromes")
        .when(|shown| is_listable(&shown.code, shown.code.redundancy()));
pub(super) const STANDARD_ARRAY: ViewKind =
    ViewKind::new::<ListingView<Array>>("array", "Standard array")
        .shortened("Array")
        .when(|shown| is_listable(&shown.code, shown.code.n()));

pub(super) const SPECTRUM: ViewKind =
    ViewKind::new::<ListingView<Spectrum>>("spectrum", "Transform").shortened("DFT").when(
        |Shown { code, .. }| {
            code.is_cyclic() && code.checks().is_some() && code.n() as u64 <= MAX_WORDS
        },
    );

/// Whether all the words of `symbols` symbols of the code's alphabet make a table that can be read.
fn is_listable(code: &Code, symbols: usize) -> bool {
    let count = || code.alphabet().small_order()?.checked_pow(symbols.try_into().ok()?);
    code.n() <= MAX_LENGTH && count().is_some_and(|count| count <= MAX_WORDS)
}

/// One of the tables of a code.
trait Source: 'static {
    const CAPTION: &str;
    /// How many of the first columns label the rows.
    const LABELS: usize;

    /// The table of the code that `expression` gives in `session`.
    fn table(expression: &str, session: &Session) -> Result<Value>;
}

struct Codewords;
struct Syndromes;
struct Array;
struct Spectrum;

impl Source for Codewords {
    const CAPTION: &str = "Each message, with its systematic codeword";
    const LABELS: usize = 1;

    fn table(expression: &str, session: &Session) -> Result<Value> {
        session.evaluate(&CallBuilder::new("codewords").argument(expression).to_string())
    }
}

impl Source for Spectrum {
    const CAPTION: &str = "The transform of g(x). Every codeword's is 0 wherever this one is";
    const LABELS: usize = 1;

    fn table(expression: &str, session: &Session) -> Result<Value> {
        session.evaluate(&CallBuilder::new("dft").argument(expression).to_string())
    }
}

impl Source for Syndromes {
    const CAPTION: &str = "Each syndrome against H, with the lightest error that has it";
    const LABELS: usize = 1;

    fn table(expression: &str, session: &Session) -> Result<Value> {
        let call = CallBuilder::new("syndrome_table").argument(expression).named("complete", true);
        session.evaluate(&call.to_string())
    }
}

impl Source for Array {
    const CAPTION: &str = "Each row is a coset: its leader plus the codewords on top";
    const LABELS: usize = 2;

    fn table(expression: &str, session: &Session) -> Result<Value> {
        session.evaluate(&CallBuilder::new("standard_array").argument(expression).to_string())
    }
}

struct ListingView<S> {
    listing: Deferred<Result<(Value, Arc<Listing>)>>,
    table: Table,
    source: PhantomData<S>,
}

impl<S> Default for ListingView<S> {
    fn default() -> Self {
        Self { listing: Deferred::default(), table: Table::new(Cursor::Row), source: PhantomData }
    }
}

/// A word without its brackets, and without spaces if each symbol is one digit.
fn compact(word: &Word, context: &ViewContext<'_>) -> String {
    let symbols = word.symbols.iter().map(|symbol| context.style.symbol(&word.field, symbol));
    let symbols: Vec<_> = symbols.collect();
    if word.field.is_prime() && symbols.iter().all(|symbol| symbol.len() == 1) {
        symbols.concat()
    } else {
        format!("({})", symbols.join(", "))
    }
}

impl<S: Source> View for ListingView<S> {
    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        let grid = match self.listing.get() {
            Some(Ok((_, listing))) => &listing.grid,
            Some(Err(error)) => return canvas.placeholder(area, &context.text(&error.message)),
            None => return canvas.placeholder(area, self.listing.status_text()),
        };
        caption(canvas, &mut area, &format!("{}; {} rows", S::CAPTION, grid.rows.len()));
        let styles = canvas.styles;
        let cell = |row: usize, column: usize| {
            let text = match grid.rows[row].get(column) {
                Some(Cell::Word(word)) => compact(word, context),
                other => context.text(other.cloned()),
            };
            let style = match column {
                0 => styles.muted,
                _ if column < S::LABELS || (S::LABELS > 1 && row == 0) => styles.accent,
                _ => Style::new(),
            };
            Line::from(Span::styled(text, style))
        };
        let heading = |column: usize| context.text(grid.headings.get(column).cloned());
        let data = TableData {
            rows: grid.rows.len(),
            columns: grid.rows.first().map_or(0, Vec::len),
            frozen: S::LABELS,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(area), &data);
    }

    fn value(&self, _: &Shown) -> Option<Value> {
        Some(self.listing.get()?.as_ref().ok()?.0.clone())
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let session = shown.session.clone();

        let expression = shown.expression.clone();
        self.listing.start("listing the words", cx, move || {
            let value = S::table(&expression, &session)?;
            let listing = value.downcast().ok_or_else(|| value.mismatch("a table"))?;
            Ok((value, listing))
        });
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn retry(&mut self) {
        self.listing.retry();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }
}
