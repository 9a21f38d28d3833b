//! Every cyclic code of the code's length.

use gflab_algebra::trace::{Cell, Phrase, Working};
use gflab_algebra::{math, say};
use gflab_coding::CyclicCodes;
use gflab_lang::Value;
use gflab_lang::edit::{CallBuilder, polynomial_source};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conventions::with_conventions;
use super::{Shown, View, ViewContext, ViewKind, caption, to_frame};
use crate::context::Context;
use crate::panes::designer::deferred::Deferred;
use crate::screen::Canvas;
use crate::widgets::{Cursor, Table, TableData};

/// The longest length whose codes are counted to see whether they can be listed.
const MAX_LENGTH: usize = 1023;
/// The most factors that the caption spells out.
const MAX_FACTORS_NAMED: usize = 8;

pub(super) const KIND: ViewKind = ViewKind::new::<CyclicTable>("cyclic", "Cyclic codes")
    .shortened("Cyclic")
    .when(|Shown { code, .. }| {
        code.is_cyclic()
            && code.n() <= MAX_LENGTH
            && CyclicCodes::check_count(code.n(), code.alphabet()).is_ok()
    });

struct CyclicTable {
    codes: Deferred<gflab_coding::Result<CyclicCodes>>,
    table: Table,
    /// Whether the cursor has been put on the code's own row.
    is_placed: bool,
}

impl Default for CyclicTable {
    fn default() -> Self {
        Self { codes: Deferred::default(), table: Table::new(Cursor::Row), is_placed: false }
    }
}

fn about(codes: &CyclicCodes) -> Phrase {
    let count = say!("{} divisors of $x^{} − 1$", codes.divisors.len(), codes.n);
    let factors = codes
        .factors
        .iter()
        .enumerate()
        .map(|(index, factor)| math!("f_{} = {}", index + 1, &factor.poly));
    if codes.factors.len() <= MAX_FACTORS_NAMED {
        say!("{}, from {}", count, Phrase::list(", ", factors))
    } else {
        count
    }
}

impl View for CyclicTable {
    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        let styles = canvas.styles;
        let codes = match self.codes.get() {
            Some(Ok(codes)) => codes,
            Some(Err(error)) => return canvas.placeholder(area, &context.text(error.describe())),
            None => return canvas.placeholder(area, self.codes.status_text()),
        };
        let own = codes
            .divisors
            .iter()
            .position(|divisor| context.shown.code.generator() == Some(&divisor.poly));
        if !std::mem::replace(&mut self.is_placed, true) {
            self.table.row = own.unwrap_or(0);
        }
        caption(canvas, &mut area, &context.text(about(codes)));
        let cell = |row: usize, column: usize| {
            let divisor = &codes.divisors[row];
            let text = context.text(match column {
                0 => Cell::from(codes.dimension(divisor)),
                1 => divisor.describe().into(),
                _ => (&divisor.poly).into(),
            });
            if own == Some(row) {
                Line::from(Span::styled(text, styles.accent))
            } else {
                Line::from(text)
            }
        };
        let headings = ["k", "factors", "g(x)"];
        let heading = |column: usize| headings[column].to_owned();
        let data = TableData {
            rows: codes.divisors.len(),
            columns: headings.len(),
            frozen: 1,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(area), &data);
    }

    fn value(&self, shown: &Shown) -> Option<Value> {
        let call = CallBuilder::new("cyclic_codes").argument(shown.code.n());
        shown
            .session
            .evaluate(
                &call.named("over", shown.session.field_source(shown.code.alphabet())).to_string(),
            )
            .ok()
    }

    fn is_picker(&self) -> bool {
        true
    }

    fn picked(&self, shown: &Shown) -> Option<String> {
        let codes = self.codes.get()?.as_ref().ok()?;
        let generator = polynomial_source(&codes.divisors.get(self.table.row)?.poly);
        Some(
            with_conventions(
                CallBuilder::new("cyclic").argument(codes.n).argument(generator),
                shown,
            )
            .into(),
        )
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let code = shown.code.clone();
        self.codes.start("listing cyclic codes", cx, move || {
            CyclicCodes::new(code.n(), code.alphabet(), &mut Working::silent())
        });
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn retry(&mut self) {
        self.codes.retry();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }
}
