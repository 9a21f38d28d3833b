//! Fitting a table's columns into a width, for text, LaTeX and the screen alike.

use unicode_width::UnicodeWidthStr;

use crate::wrap;

/// A column is narrowed this far if that keeps the table in one piece.
const MIN_COLUMN_WIDTH: usize = 11;
/// In a table that must be split anyway, a column keeps this much.
const NARROW: usize = 18;

/// A column's place in the table, and the width that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    /// From 0.
    pub index: usize,
    /// In characters.
    pub width: usize,
}

/// What a column asks of a line.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    /// The column's place in the table.
    pub index: usize,
    /// The width of its widest cell. It gets up to this, if there is room to spare.
    pub natural: usize,
    /// The width that it is narrowed to, to make room for later columns.
    pub narrowed: usize,
    /// The least in which it is worth showing, at the end of the line.
    pub least: usize,
}

/// How to share a line among columns.
#[derive(Clone, Copy)]
pub struct ColumnFit {
    /// The width of the line.
    pub max_width: usize,
    /// The space between two columns.
    pub gap: usize,
    /// Whether the first column labels the rows, and so starts every band.
    pub has_labels: bool,
}

impl ColumnFit {
    /// Bands of columns, to be set one under another. Wide columns are narrowed first.
    pub fn bands(self, natural: &[usize]) -> Vec<Vec<Column>> {
        Some(self.bands_of(natural, MIN_COLUMN_WIDTH))
            .filter(|bands| bands.len() == 1)
            .unwrap_or_else(|| self.bands_of(natural, NARROW))
    }

    fn bands_of(self, natural: &[usize], narrowest: usize) -> Vec<Vec<Column>> {
        let demand = |index: usize| {
            let narrowed = natural[index].min(narrowest).min(self.max_width.max(1));
            Demand { index, natural: natural[index], narrowed, least: narrowed }
        };
        let mut bands: Vec<Vec<Column>> = Vec::new();
        let mut next = 0;
        while next < natural.len() {
            let rest = || (next..natural.len()).map(demand);
            let labelled = (self.has_labels && next > 0)
                .then(|| self.band(std::iter::once(demand(0)).chain(rest())))
                .filter(|band| band.len() > 1);
            let band = labelled.unwrap_or_else(|| self.band(rest()));
            next = band.last().map_or(next, |last| last.index) + 1;
            bands.push(band);
        }
        bands
    }

    /// As many columns as fit on one line, and at least one. No later ones are asked for.
    pub fn band(self, demands: impl IntoIterator<Item = Demand>) -> Vec<Column> {
        let mut band: Vec<Column> = Vec::new();
        let mut natural = Vec::new();
        let mut start = 0;
        for demand in demands {
            if start + demand.least.min(demand.narrowed) > self.max_width && !band.is_empty() {
                break;
            }
            let width = demand.narrowed.min(self.max_width.max(1).saturating_sub(start));
            band.push(Column { index: demand.index, width });
            natural.push(demand.natural);
            start += width + self.gap;
        }
        widen(&mut band, &natural, (self.max_width + self.gap).saturating_sub(start));
        band
    }
}

/// Shares what is `spare` evenly among the columns that were narrowed, the narrowest first.
fn widen(band: &mut [Column], natural: &[usize], mut spare: usize) {
    let columns = band.iter_mut().zip(natural.iter().copied());
    let mut narrowed: Vec<_> =
        columns.filter(|(column, natural)| column.width < *natural).collect();
    narrowed.sort_by_key(|&(_, natural)| natural);
    for (waiting, (column, natural)) in (1..=narrowed.len()).rev().zip(narrowed) {
        let share = (spare / waiting).min(natural - column.width);
        column.width += share;
        spare -= share;
    }
}

/// Columns that are set side by side. Documents and the panes lay out their rows with it.
#[derive(Clone, Debug)]
pub struct Band {
    /// The columns, from the left.
    pub columns: Vec<Column>,
    /// The space between two columns.
    pub gap: usize,
}

impl Band {
    /// The lines of a row, given the text of each of the table's cells. A cell that is wider than
    /// its column wraps. Each line has one part for each column, padded up to the next column.
    pub fn row(&self, text: impl Fn(usize) -> String) -> Vec<Vec<String>> {
        let wrapped = |column: &Column| wrap(&text(column.index), column.width);
        let cells: Vec<_> = self.columns.iter().map(wrapped).collect();
        let height = cells.iter().map(Vec::len).max().unwrap_or(0);
        let line = |depth: usize| {
            let part = |(column, cell): (&Column, &Vec<String>)| {
                pad(cell.get(depth).map_or("", String::as_str), column.width + self.gap)
            };
            self.columns.iter().zip(&cells).map(part).collect()
        };
        (0..height).map(line).collect()
    }

    /// A ruled line from the first to the last of the table's columns that `is_ruled` picks.
    pub fn rule(&self, is_ruled: impl Fn(usize) -> bool) -> String {
        let columns = &self.columns;
        let first = columns.iter().position(|column| is_ruled(column.index));
        let first = first.unwrap_or(columns.len());
        let last = columns.iter().rposition(|column| is_ruled(column.index));
        let end = last.map_or(first, |last| last + 1);
        let span = |part: &[Column]| part.iter().map(|own| own.width + self.gap).sum::<usize>();
        let length = span(&columns[first..end]).saturating_sub(self.gap);
        " ".repeat(span(&columns[..first])) + &"─".repeat(length)
    }
}

/// `text`, with spaces after it up to `width`.
pub fn pad(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The width of each column's widest cell.
pub(super) fn natural_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let columns = rows.first().map_or(0, Vec::len);
    (0..columns)
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect()
}
