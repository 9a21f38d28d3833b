//! The weight distribution, as a bar chart.

use gflab_coding::Budget;
use gflab_lang::Value;
use gflab_lang::functions::codes::weights_table;
use gflab_workspace::ViewState;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Shown, View, ViewContext, ViewKind, caption, to_frame};
use crate::context::Context;
use crate::panes::designer::actions::DesignerAction;
use crate::panes::designer::deferred::Deferred;
use crate::screen::Canvas;
use crate::widgets::{Cursor, Table, TableData};

/// A count with more digits is rounded. Export gives it in full.
const MAX_DIGITS: usize = 20;
/// The cells that the weight and the gaps take, beside the count and the bar.
const MARGIN: usize = 14;

/// The longest code whose weights are a tile.
const MAX_TILE_LENGTH: usize = 255;

pub(super) const KIND: ViewKind = ViewKind::new::<Weights>("weights", "Weights")
    .tiled_when(|shown| shown.code.n() <= MAX_TILE_LENGTH);

pub(in crate::panes::designer) const SCALE: DesignerAction = DesignerAction::new(
    "scale",
    "Draw the weights on a linear or a logarithmic scale",
    |pane, _| {
        pane.views
            .showing_mut()
            .into_iter()
            .for_each(|view: &mut Weights| view.is_logarithmic ^= true)
    },
)
.hint("scale")
.when(|pane, _| pane.views.showing::<Weights>().is_some());

struct Weights {
    is_logarithmic: bool,
    chart: Deferred<gflab_coding::Result<Chart>>,
    has_long_budget: bool,
    table: Table,
}

struct Chart {
    counts: Vec<BigUint>,
    bars: Vec<Bar>,
}

/// A weight that some codeword has.
struct Bar {
    weight: usize,
    count: String,
    log2: f64,
}

impl Default for Weights {
    fn default() -> Self {
        Self {
            is_logarithmic: false,
            chart: Deferred::default(),
            has_long_budget: false,
            table: Table::new(Cursor::None),
        }
    }
}

impl Chart {
    fn new(counts: Vec<BigUint>) -> Self {
        let occurring = counts.iter().enumerate().filter(|(_, count)| !count.is_zero());
        let bars = occurring.map(|(weight, count)| {
            let dropped = count.bits().saturating_sub(64);
            let log2 = libm::log2((count >> dropped).to_f64().unwrap_or(1.0)) + dropped as f64;
            let log10 = log2 * std::f64::consts::LOG10_2;
            let count = match log10 < MAX_DIGITS as f64 {
                true => count.to_string(),
                false => format!("{:.4}e{}", libm::exp10(log10.fract()), log10.trunc()),
            };
            Bar { weight, count, log2 }
        });
        Self { bars: bars.collect(), counts }
    }
}

/// A bar `cells` long, in eighths of a cell, and never quite empty.
fn bar_text(cells: f64, ascii: bool) -> String {
    let eighths = ((cells * 8.0).round() as usize).max(1);
    match ascii {
        true => "#".repeat(eighths.div_ceil(8)),
        false => "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8],
    }
}

impl View for Weights {
    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        let bars = match self.chart.get() {
            Some(Ok(chart)) => &chart.bars,
            Some(Err(error)) if self.has_long_budget => {
                return canvas.placeholder(area, &context.text(error.describe()));
            }
            Some(Err(_)) => {
                let key = context.scene.key("persist");
                return canvas.placeholder(
                    area,
                    &format!("Counting these weights is slow.\nPress {key} in this view to try."),
                );
            }
            None => return canvas.placeholder(area, self.chart.status_text()),
        };
        let scale = if self.is_logarithmic { "logarithmic" } else { "linear" };
        caption(
            canvas,
            &mut area,
            &format!("How many codewords have each weight, on a {scale} scale"),
        );
        let tallest = bars.iter().map(|bar| bar.log2).fold(f64::MIN_POSITIVE, f64::max);
        let digits = bars.iter().map(|bar| bar.count.len()).fold("codewords".len(), usize::max);
        let max_width = usize::from(area.width)
            .saturating_sub(digits + MARGIN)
            .min(usize::from(area.width / 2)) as f64;
        let styles = canvas.styles;
        let ascii = canvas.ascii;
        let is_logarithmic = self.is_logarithmic;
        let cell = |row: usize, column: usize| {
            let Bar { weight, count, log2 } = &bars[row];
            let share = if is_logarithmic { log2 / tallest } else { libm::exp2(log2 - tallest) };
            match column {
                0 => Line::from(weight.to_string()).right_aligned(),
                1 => Line::from(format!("{count:>digits$}")),
                _ => Line::from(Span::styled(bar_text(share * max_width, ascii), styles.accent)),
            }
        };
        let heading = |column: usize| ["weight", "codewords", ""][column].to_owned();
        let data = TableData {
            rows: bars.len(),
            columns: 3,
            frozen: 2,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(area), &data);
    }

    fn value(&self, shown: &Shown) -> Option<Value> {
        Some(weights_table(&shown.code, self.chart.get()?.as_ref().ok()?.counts.clone()))
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let code = shown.code.clone();
        let budget = if self.has_long_budget { Budget::LONG } else { Budget::BRIEF };
        self.chart.start("counting weights", cx, move || code.weights(budget).map(Chart::new));
    }

    fn can_search_longer(&self) -> bool {
        !self.has_long_budget && matches!(self.chart.get(), Some(Err(_)))
    }

    fn search_longer(&mut self) {
        self.chart = Deferred::default();
        self.has_long_budget = true;
    }

    fn reset(&mut self) {
        *self = Self { is_logarithmic: self.is_logarithmic, ..Self::default() };
    }

    fn retry(&mut self) {
        self.chart.retry();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }

    fn save(&self, view: &mut ViewState) {
        view.set_flag("logarithmic", self.is_logarithmic);
    }

    fn restore(&mut self, view: &ViewState) {
        self.is_logarithmic = view.flag("logarithmic").unwrap_or(false);
    }
}
