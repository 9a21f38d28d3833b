//! Every BCH code of the code's length.

use gflab_algebra::say;
use gflab_coding::{Bch, BchRow, Code};
use gflab_lang::Value;
use gflab_lang::edit::CallBuilder;
use num_traits::ToPrimitive;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conventions::with_conventions;
use super::{Shown, View, ViewContext, ViewKind, caption, cosets, to_frame};
use crate::context::Context;
use crate::panes::designer::Designer;
use crate::panes::designer::actions::DesignerAction;
use crate::panes::designer::deferred::Deferred;
use crate::screen::Canvas;
use crate::widgets::{Cursor, Table, TableData};

const HEADINGS: [&str; 7] = ["n", "k", "t", "designed d", "rate", "new coset", ""];

/// Over the field of its own roots, a BCH code is a Reed-Solomon code and has every dimension.
pub(super) const KIND: ViewKind = ViewKind::new::<BchTable>("table", "BCH table")
    .shortened("BCH")
    .when(|shown| cosets::has_cosets(shown) && shown.code.alphabet() != shown.code.field());

pub(in crate::panes::designer) const CHOOSE: DesignerAction =
    DesignerAction::new("choose", "Design the selected code", choose)
        .hint("choose")
        .when(|pane, _| pane.views.current().is_picker());

fn choose(pane: &mut Designer, cx: &mut Context<'_>) {
    if let Some(expression) =
        pane.preview.shown.as_ref().and_then(|shown| pane.views.current().picked(shown))
    {
        pane.propose(&expression, cx);
        pane.views.turn_to_design();
    }
}

struct BchTable {
    rows: Deferred<gflab_coding::Result<Vec<BchRow>>>,
    table: Table,
    /// Whether the cursor has been put on the code's own row.
    is_placed: bool,
}

impl Default for BchTable {
    fn default() -> Self {
        Self { rows: Deferred::default(), table: Table::new(Cursor::Row), is_placed: false }
    }
}

/// The length before shortening.
fn length(code: &Code) -> usize {
    code.full_length().and_then(ToPrimitive::to_usize).unwrap_or(code.n())
}

fn first_root(code: &Code) -> usize {
    code.syndrome_checks()
        .filter(|checks| checks.powers().is_some())
        .map_or(1, |checks| checks.first)
}

impl View for BchTable {
    fn is_picker(&self) -> bool {
        true
    }

    fn picked(&self, shown: &Shown) -> Option<String> {
        let row = self.rows.get()?.as_ref().ok()?.get(self.table.row)?;
        let first = Some(first_root(&shown.code)).filter(|&first| first != 1);
        let call = CallBuilder::new("bch").argument(length(&shown.code)).named("k", row.k);
        Some(with_conventions(call.optional("fcr", first), shown).into())
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        let code = &context.shown.code;
        let styles = canvas.styles;
        let rows = match self.rows.get() {
            Some(Ok(rows)) => rows,
            Some(Err(error)) => return canvas.placeholder(area, &context.text(error.describe())),
            None => return canvas.placeholder(area, self.rows.status_text()),
        };
        let n = length(code);
        let own = rows
            .iter()
            .position(|row| n - row.k == code.redundancy() && code.generator().is_some());
        if !std::mem::replace(&mut self.is_placed, true) {
            self.table.row = own.unwrap_or(0);
        }
        let about = say!(
            "The BCH codes of length {} over {}, with roots from $β^{}$",
            n,
            code.alphabet(),
            first_root(code)
        );
        caption(canvas, &mut area, &context.text(about));
        let cell = |index: usize, column: usize| {
            let row = rows[index];
            let text = match column {
                4 => format!("{:.3}", row.k as f64 / n as f64),
                5 => row.new_root.to_string(),
                6 if own == Some(index) => {
                    return Line::from(Span::styled("this size", styles.accent));
                }
                6 => String::new(),
                _ => [n, row.k, row.t(), row.d][column].to_string(),
            };
            Line::from(text).right_aligned()
        };
        let heading = |column: usize| HEADINGS[column].to_owned();
        let data = TableData {
            rows: rows.len(),
            columns: HEADINGS.len(),
            frozen: 2,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(area), &data);
    }

    fn value(&self, shown: &Shown) -> Option<Value> {
        let code = &shown.code;
        let call =
            CallBuilder::new("bch_table").argument(length(code)).named("fcr", first_root(code));
        shown.session.evaluate(&call.named("over", code.alphabet().order()).to_string()).ok()
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let code = &shown.code;
        let n = length(&shown.code);
        let design = Bch {
            alphabet: code.alphabet().clone(),
            first_root: first_root(code) as i64,
            ..Bch::default()
        };
        self.rows.start("listing BCH codes", cx, move || design.table(n));
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn retry(&mut self) {
        self.rows.retry();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }
}
