//! A trace's table as lines, with the cells that the step reads and writes picked out.

use std::collections::{BTreeSet, HashMap};

use gflab_algebra::trace::{Cell, Layout, Reference, TableId, Write};
use gflab_render::{Band, Column, ColumnFit};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::moment::Moment;
use crate::screen::width;

/// A column that is wider than this is measured no further.
const MAX_MEASURED: usize = 240;
/// A table with at least this many rows runs across the page, if it has few and narrow columns.
const ACROSS_MIN_ROWS: usize = 7;
const ACROSS_MAX_COLUMNS: usize = 3;
const ACROSS_MAX_WIDTH: usize = 5;

/// The size of a table once it is full, so that it holds still as it fills.
pub(super) struct Shape {
    /// The width of each heading, and of each column's widest cell.
    headings: Vec<usize>,
    cells: Vec<usize>,
    gap: usize,
    /// Whether each of its rows is a column on the page.
    runs_across: bool,
}

/// The shape of each table that has been seen.
#[derive(Default)]
pub(super) struct Shapes(HashMap<usize, Shape>);

impl Shapes {
    pub fn of(&mut self, moment: &Moment<'_>, table: TableId) -> &Shape {
        self.0.entry(table.0).or_insert_with(|| Shape::measure(moment, table))
    }
}

impl Shape {
    fn measure(moment: &Moment<'_>, table: TableId) -> Self {
        let frame = &moment.trace.tables[table.0];
        let headings: Vec<_> =
            frame.headings.iter().map(|own| width(&moment.style.phrase(own))).collect();
        let mut cells = vec![0; headings.len()];
        let mut rows = BTreeSet::new();
        for write in moment.trace.steps.iter().flat_map(|step| &step.writes) {
            let Write::Cell { table: own, row, column, cell } = write else { continue };
            let Some(widest) = cells.get_mut(*column).filter(|_| *own == table) else { continue };
            rows.insert(*row);
            if *widest < MAX_MEASURED {
                *widest = width(&moment.style.cell(cell)).max(*widest);
            }
        }
        let runs_across = frame.layout == Layout::Rows
            && rows.len() >= ACROSS_MIN_ROWS
            && cells.len() <= ACROSS_MAX_COLUMNS
            && cells.iter().all(|&cell| cell <= ACROSS_MAX_WIDTH);
        Self { headings, cells, gap: frame.layout.gap(), runs_across }
    }

    fn natural_widths(&self) -> Vec<usize> {
        self.headings.iter().zip(&self.cells).map(|(&heading, &cell)| heading.max(cell)).collect()
    }

    /// The width in which nothing of it has to wrap.
    pub fn width(&self) -> usize {
        let total: usize = self.natural_widths().iter().map(|width| width + self.gap).sum();
        if self.runs_across { 0 } else { total.saturating_sub(self.gap) }
    }
}

/// One table of a moment, laid out for a width. It is a list of parts: a part is one row, or in a
/// table that runs across, as many rows as fit on a line. Parts become lines only on demand.
pub(super) struct TableView<'a> {
    moment: &'a Moment<'a>,
    table: TableId,
    rows: Vec<(usize, &'a [Option<&'a Cell>])>,
    band: Band,
    /// How many rows make one part, if the table runs across.
    across: Option<usize>,
    /// The row and column of each cell that the step writes and that is on the board.
    written: Vec<(usize, usize)>,
    /// Which band of columns is in view, and how many there are.
    pub band_index: usize,
    pub band_count: usize,
}

impl<'a> TableView<'a> {
    /// Without a `band`, the one that the step writes in is shown.
    pub fn new(
        moment: &'a Moment<'a>,
        table: TableId,
        shape: &Shape,
        max_width: usize,
        band: Option<usize>,
    ) -> Self {
        let cells = &moment.board.tables[table.0];
        let written = moment.step().writes.iter().filter_map(|write| match write {
            Write::Cell { table: own, row, column, cell } if *own == table => {
                let shown = cells.get(row)?.get(*column).copied()??;
                std::ptr::eq(shown, cell).then_some((*row, *column))
            }
            _ => None,
        });
        let written: Vec<_> = written.collect();
        let (mut bands, across) = match shape.runs_across {
            true => {
                let columns = columns_across(shape, max_width);
                let count = columns.len() - 1;
                (vec![columns], Some(count))
            }
            false => (
                ColumnFit { max_width, gap: shape.gap, has_labels: true }
                    .bands(&shape.natural_widths()),
                None,
            ),
        };
        let first_written = written.iter().map(|&(_, column)| column).find(|&column| column > 0);
        let holds_it =
            |band: &Vec<Column>| band.iter().any(|column| Some(column.index) == first_written);
        let band_count = bands.len();
        let band_index = band.or_else(|| bands.iter().position(holds_it)).unwrap_or(0);
        let band_index = band_index.min(band_count.saturating_sub(1));
        let columns = bands.get_mut(band_index).map(std::mem::take).unwrap_or_default();
        let band = Band { columns, gap: if across.is_some() { 1 } else { shape.gap } };
        let rows = cells.iter().map(|(&row, cells)| (row, &cells[..])).collect();
        Self { moment, table, rows, band, across, written, band_index, band_count }
    }

    /// How many parts it has.
    pub fn len(&self) -> usize {
        self.rows.len().div_ceil(self.across.unwrap_or(1))
    }

    fn rows_of(&self, part: usize) -> &[(usize, &'a [Option<&'a Cell>])] {
        self.rows.chunks(self.across.unwrap_or(1)).nth(part).unwrap_or_default()
    }

    /// Whether the step writes in a part.
    pub fn is_written(&self, part: usize) -> bool {
        self.rows_of(part).iter().any(|(row, _)| self.written.iter().any(|(own, _)| own == row))
    }

    /// Whether the step reads from a part.
    pub fn is_read(&self, part: usize) -> bool {
        self.rows_of(part).iter().any(|&(row, _)| self.reads(row, None))
    }

    fn reads(&self, row: usize, column: Option<usize>) -> bool {
        self.moment.step().reads.iter().any(|reference| match *reference {
            Reference::Row(table, read) => (table, read) == (self.table, row),
            Reference::Cell(table, read, across) => {
                (table, read) == (self.table, row) && column.is_none_or(|column| column == across)
            }
            _ => false,
        })
    }

    /// The lines above the first part.
    pub fn heading(&self) -> Vec<Line<'static>> {
        let styles = self.moment.styles;
        let mut lines = Vec::new();
        if self.band_count > 1 {
            let note = format!("‹ columns: part {} of {} ›", self.band_index + 1, self.band_count);
            lines.push(Line::styled(note, styles.accent));
        }
        let headings = &self.moment.trace.tables[self.table.0].headings;
        if self.across.is_none() && headings.iter().any(|heading| !heading.is_empty()) {
            lines.extend(self.lines(|column| self.heading_text(column), |_| styles.heading));
        }
        lines
    }

    /// The lines of a part, with any rule under it.
    pub fn part(&self, index: usize) -> Vec<Line<'static>> {
        let rows = self.rows_of(index);
        let text = |cells: &[Option<&Cell>], column: usize| {
            cells[column].map(|cell| self.moment.style.cell(cell)).unwrap_or_default()
        };
        let role = |row: usize, column: usize| {
            self.moment.role(self.written.contains(&(row, column)), self.reads(row, Some(column)))
        };
        let frame = &self.moment.trace.tables[self.table.0];
        if self.across.is_some() {
            let line = |column: usize| {
                let row = |slot: usize| rows.get(slot.checked_sub(1)?);
                self.lines(
                    |slot| match row(slot) {
                        Some((_, cells)) => text(cells, column),
                        None if slot == 0 => self.heading_text(column),
                        None => String::new(),
                    },
                    |slot| {
                        row(slot).map_or(self.moment.styles.heading, |&(row, _)| role(row, column))
                    },
                )
            };
            return (0..frame.headings.len()).flat_map(line).collect();
        }
        let Some(&(row, cells)) = rows.first() else { return Vec::new() };
        let mut lines = self.lines(|column| text(cells, column), |column| role(row, column));
        if frame.layout.rules_under(row) {
            // The first rule is the roof over the dividend.
            let spanned =
                self.rows.get(index + 1).filter(|_| row == 0).map_or(cells, |below| below.1);
            let rule = self.band.rule(|column| column > 0 && spanned[column].is_some());
            lines.push(Line::styled(rule, self.moment.styles.muted));
        }
        lines
    }

    fn heading_text(&self, column: usize) -> String {
        self.moment.style.phrase(&self.moment.trace.tables[self.table.0].headings[column])
    }

    fn lines(
        &self,
        text: impl Fn(usize) -> String,
        style: impl Fn(usize) -> Style,
    ) -> Vec<Line<'static>> {
        let line = |parts: Vec<String>| {
            let spans = parts.iter().zip(&self.band.columns).flat_map(|(part, column)| {
                let (text, padding) = part.split_at(part.trim_end().len());
                [Span::styled(text.to_owned(), style(column.index)), Span::raw(padding.to_owned())]
            });
            let mut line = Line::from_iter(spans);
            while line.spans.pop_if(|span| span.content.trim().is_empty()).is_some() {}
            line
        };
        self.band.row(text).into_iter().map(line).collect()
    }
}

/// A column for the headings, and then one for each row that fits on a line.
fn columns_across(shape: &Shape, max_width: usize) -> Vec<Column> {
    let label = shape.headings.iter().max().map_or(0, |width| width + 1);
    let cell = shape.cells.iter().copied().max().unwrap_or(1).max(1);
    let count = (max_width.saturating_sub(label) / (cell + 1)).max(1);
    (0..=count)
        .map(|index| Column { index, width: if index == 0 { label } else { cell } })
        .collect()
}
