//! The start of a long document, for a preview that need not format the rest.

use std::sync::Arc;

use gflab_algebra::trace::{Cell, Trace};

use crate::{Block, Document, Grid};

/// A document with its long parts cut short.
pub struct Abridged {
    /// What is kept.
    pub document: Document,
    /// How many rows, items and steps were cut. Each would have taken a line or more.
    pub omitted: usize,
}

impl Document {
    /// Keeps at most `max` of the rows of each table or matrix, and of the steps of each trace.
    pub fn abridged(self, max: usize) -> Abridged {
        let mut omitted = 0;
        let mut kept = |count: usize| {
            omitted += count.saturating_sub(max);
            count.min(max)
        };
        let blocks = self.blocks.into_iter().map(|block| match block {
            Block::Table(Grid { headings, mut rows, layout }) => {
                rows.truncate(kept(rows.len()));
                Block::Table(Grid { headings, rows, layout })
            }
            Block::Value { name, cell: Cell::Matrix(matrix), remark } => {
                let rows: Vec<_> = (0..kept(matrix.height())).collect();
                Block::Value { name, cell: matrix.select_rows(&rows).into(), remark }
            }
            Block::Value { name, cell: Cell::List(mut items), remark }
                if is_listed_by_line(&items) =>
            {
                items.truncate(kept(items.len()));
                Block::Value { name, cell: Cell::List(items), remark }
            }
            Block::Steps(trace) if trace.steps.len() > max => {
                Block::Steps(Arc::new(first_steps(&trace, kept(trace.steps.len()))))
            }
            other => other,
        });
        let document = Self { blocks: blocks.collect() };
        Abridged { document, omitted }
    }
}

/// Whether text gives each of these items a line of its own.
pub(super) fn is_listed_by_line(items: &[Cell]) -> bool {
    let is_long = |item: &Cell| {
        matches!(item, Cell::Poly(_) | Cell::List(_) | Cell::Word(_) | Cell::Phrase(_))
    };
    items.len() > 3 && items.iter().all(is_long)
}

fn first_steps(trace: &Trace, count: usize) -> Trace {
    let steps = trace.steps[..count].to_vec();
    let phases = steps.last().map_or(0, |step| step.phase + 1);
    Trace {
        title: trace.title.clone(),
        phases: trace.phases[..phases].to_vec(),
        tables: trace.tables.clone(),
        figures: trace.figures.clone(),
        steps,
    }
}
