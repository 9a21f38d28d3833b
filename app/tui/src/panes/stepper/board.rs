//! The kept values and the table, as lines, with what the step reads and writes picked out.

use std::collections::HashMap;

use gflab_algebra::math;
use gflab_algebra::trace::{Board, Cell, Equation, Place, Step, TableId, Trace, Write};
use gflab_lang::{Column, Document, Fit, Style};
use ratatui::text::{Line, Span};

use crate::screen::{Styles, width};

/// The space between two values on a line.
const VALUE_GAP: usize = 3;
/// The cells before a table's first column, for the mark of its row.
const GUTTER: usize = 2;

/// A trace at one of its steps.
pub(super) struct Moment<'a> {
    pub trace: &'a Trace,
    pub index: usize,
    pub board: Board<'a>,
    pub style: &'a Style,
    pub styles: &'a Styles,
}

/// Lines, and the first that should be in view.
#[derive(Default)]
pub(super) struct Text {
    pub lines: Vec<Line<'static>>,
    pub focus: usize,
}

impl<'a> Moment<'a> {
    /// With `is_hidden`, the step's own results are kept off the board.
    pub fn new(
        trace: &'a Trace,
        index: usize,
        is_hidden: bool,
        style: &'a Style,
        styles: &'a Styles,
    ) -> Self {
        Self { trace, index, board: trace.board(index + usize::from(!is_hidden)), style, styles }
    }

    pub fn step(&self) -> &'a Step {
        &self.trace.steps[self.index]
    }

    /// The kept values, flowing along the lines. A long one has lines of its own.
    pub fn values(&self, room: usize) -> Text {
        let (mut text, mut used) = (Text::default(), room);
        let mut focus = [None; 2];
        for equation in &self.board.values {
            let is_written = self.step().equations.iter().any(|own| std::ptr::eq(own, *equation));
            let is_read = self
                .step()
                .reads
                .iter()
                .any(|place| matches!(place, Place::Value(read) if *read == equation.subject));
            let style = if is_written {
                self.styles.written
            } else if is_read {
                self.styles.read
            } else {
                Default::default()
            };
            let parts = self.value_lines(equation, room);
            let fits = parts.len() == 1 && used + VALUE_GAP + width(&parts[0]) <= room;
            let line = text.lines.len() - usize::from(fits);
            focus = [focus[0].or(is_written.then_some(line)), focus[1].or(is_read.then_some(line))];
            used = if parts.len() == 1 {
                width(&parts[0]) + if fits { used + VALUE_GAP } else { 0 }
            } else {
                room
            };
            let spans = parts.into_iter().map(|part| Span::styled(part, style));
            match text.lines.last_mut().filter(|_| fits) {
                Some(last) => {
                    last.extend([Span::raw(" ".repeat(VALUE_GAP))].into_iter().chain(spans))
                }
                None => text.lines.extend(spans.map(Line::from)),
            }
        }
        text.focus = focus[0].or(focus[1]).unwrap_or(text.lines.len().saturating_sub(1));
        text
    }

    fn value_lines(&self, equation: &Equation, room: usize) -> Vec<String> {
        if let Cell::Matrix(matrix) = &equation.result {
            let document = Document::new().named(equation.subject.clone(), matrix);
            let lines = self.style.lines(&document, Some(room + 4)).into_iter();
            return lines
                .map(|line| line.text.strip_prefix("    ").map_or(line.text.clone(), String::from))
                .collect();
        }
        gflab_lang::wrap(
            &self.style.phrase(&math!("{} = {}", &equation.subject, equation.result.clone())),
            room,
        )
    }

    /// The table that was last written or read.
    pub fn table(&self) -> Option<TableId> {
        let touched = |step: &Step| {
            let written = step.writes.iter().rev().find_map(|write| match write {
                Write::Cell { table, .. } => Some(*table),
                Write::Word { .. } => None,
            });
            written.or_else(|| {
                step.reads.iter().find_map(|place| match place {
                    Place::Row(table, _) | Place::Cell(table, ..) => Some(*table),
                    _ => None,
                })
            })
        };
        let is_filled =
            |table: &TableId| self.board.tables.get(table.0).is_some_and(|rows| !rows.is_empty());
        self.trace.steps[..=self.index].iter().rev().filter_map(touched).find(is_filled)
    }
}

/// The natural width of each table's columns once it is full, so that they hold still as it fills.
#[derive(Default)]
pub(super) struct Widths(HashMap<usize, Vec<usize>>);

impl Widths {
    fn of(&mut self, moment: &Moment<'_>, table: TableId) -> &[usize] {
        self.0.entry(table.0).or_insert_with(|| {
            let headings = &moment.trace.tables[table.0].headings;
            let mut widths: Vec<_> =
                headings.iter().map(|heading| width(&moment.style.phrase(heading))).collect();
            for write in moment.trace.steps.iter().flat_map(|step| &step.writes) {
                if let Write::Cell { table: own, column, cell, .. } = write
                    && let Some(widest) = widths.get_mut(*column).filter(|_| *own == table)
                {
                    *widest = width(&moment.style.cell(cell)).max(*widest);
                }
            }
            widths
        })
    }
}

/// One table of a moment, laid out for a width. Rows become lines only when they are asked for.
pub(super) struct TableView<'m, 'a> {
    moment: &'m Moment<'a>,
    table: TableId,
    rows: Vec<(usize, &'m [Option<&'a Cell>])>,
    columns: Vec<Column>,
    gap: usize,
    /// Which band of columns is in view, and how many there are.
    pub band: [usize; 2],
}

impl<'m, 'a> TableView<'m, 'a> {
    /// Without a `band`, the one that the step writes in is shown.
    pub fn new(
        moment: &'m Moment<'a>,
        widths: &mut Widths,
        room: usize,
        band: Option<usize>,
    ) -> Option<Self> {
        let table = moment.table()?;
        let gap = moment.trace.tables[table.0].layout.gap();
        let mut bands = Fit { room: room.saturating_sub(GUTTER), gap, has_labels: true }
            .bands(widths.of(moment, table));
        let rows =
            moment.board.tables[table.0].iter().map(|(&row, cells)| (row, &cells[..])).collect();
        let mut view =
            Self { moment, table, rows, columns: Vec::new(), gap, band: [0, bands.len()] };
        let written = view.writes().map(|(_, column)| column).find(|&column| column > 0);
        let band = band.or_else(|| {
            bands.iter().position(|band| band.iter().any(|column| Some(column.index) == written))
        });
        view.band[0] = band.unwrap_or(0).min(bands.len().checked_sub(1)?);
        view.columns = bands.swap_remove(view.band[0]);
        Some(view)
    }

    /// The row and column of each cell that the step writes and that is on the board.
    fn writes(&self) -> impl Iterator<Item = (usize, usize)> {
        self.moment.step().writes.iter().filter_map(|write| match write {
            Write::Cell { table, row, column, cell } if *table == self.table => {
                let shown = self.moment.board.tables[table.0].get(row)?.get(*column).copied()??;
                std::ptr::eq(shown, cell).then_some((*row, *column))
            }
            _ => None,
        })
    }

    fn is_read(&self, row: usize, column: Option<usize>) -> bool {
        self.moment.step().reads.iter().any(|place| match *place {
            Place::Row(table, read) => (table, read) == (self.table, row),
            Place::Cell(table, read, across) => {
                (table, read) == (self.table, row) && column.is_none_or(|column| column == across)
            }
            _ => false,
        })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The index of the last row that the step writes, or else of the last row.
    pub fn focus(&self) -> usize {
        let written = self.writes().map(|(row, _)| row).max();
        self.rows
            .iter()
            .position(|&(row, _)| Some(row) == written)
            .unwrap_or(self.len().saturating_sub(1))
    }

    pub fn heading(&self) -> Vec<Line<'static>> {
        let Moment { trace, style, styles, .. } = self.moment;
        let headings = &trace.tables[self.table.0].headings;
        if headings.iter().all(|heading| heading.is_empty()) {
            return Vec::new();
        }
        self.lines(" ", |column| (style.phrase(&headings[column]), styles.heading))
    }

    /// The lines of the row at `index`, with any rule under it.
    pub fn row(&self, index: usize) -> Vec<Line<'static>> {
        let Moment { trace, style, styles, .. } = self.moment;
        let (row, cells) = self.rows[index];
        let written: Vec<_> =
            self.writes().filter(|&(own, _)| own == row).map(|(_, column)| column).collect();
        let mark = if !written.is_empty() {
            "▸"
        } else if self.is_read(row, None) {
            "◦"
        } else {
            " "
        };
        let mut lines = self.lines(mark, |column| {
            let role = match () {
                () if written.contains(&column) => styles.written,
                () if self.is_read(row, Some(column)) => styles.read,
                () => Default::default(),
            };
            (cells[column].map(|cell| style.cell(cell)).unwrap_or_default(), role)
        });
        let layout = trace.tables[self.table.0].layout;
        if layout.rules_under(row) {
            // The first rule is the roof over the dividend.
            lines.push(self.rule(
                self.rows.get(index + 1).filter(|_| row == 0).map_or(cells, |below| below.1),
            ));
        }
        lines
    }

    fn rule(&self, cells: &[Option<&Cell>]) -> Line<'static> {
        let is_filled = |column: &Column| column.index > 0 && cells[column.index].is_some();
        let first = self.columns.iter().position(is_filled).unwrap_or(0);
        let end = self.columns.iter().rposition(is_filled).map_or(first, |last| last + 1);
        let span = |columns: &[Column]| {
            columns.iter().map(|column| column.width + self.gap).sum::<usize>()
        };
        let rule = "─".repeat(span(&self.columns[first..end]).saturating_sub(self.gap));
        Line::styled(
            " ".repeat(GUTTER + span(&self.columns[..first])) + &rule,
            self.moment.styles.muted,
        )
    }

    fn lines(
        &self,
        mark: &'static str,
        cell: impl Fn(usize) -> (String, ratatui::style::Style),
    ) -> Vec<Line<'static>> {
        let wrapped = |column: &Column| {
            let (text, style) = cell(column.index);
            (gflab_lang::wrap(&text, column.width), style)
        };
        let cells: Vec<_> = self.columns.iter().map(wrapped).collect();
        let line = |depth: usize| {
            let mut line = Line::from(Span::styled(
                format!("{:GUTTER$}", if depth == 0 { mark } else { "" }),
                self.moment.styles.accent,
            ));
            for (index, (column, (parts, style))) in self.columns.iter().zip(&cells).enumerate() {
                let part = parts.get(depth).cloned().unwrap_or_default();
                let is_last = index + 1 == self.columns.len();
                let padding = if is_last {
                    0
                } else {
                    (column.width + self.gap).saturating_sub(width(&part))
                };
                line.extend([Span::styled(part, *style), Span::raw(" ".repeat(padding))]);
            }
            line
        };
        (0..cells.iter().map(|(parts, _)| parts.len()).max().unwrap_or(0)).map(line).collect()
    }
}
