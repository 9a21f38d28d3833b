//! The words, symbol by symbol under their positions. A long word wraps.

use std::collections::HashMap;
use std::ops::Range;

use gflab_algebra::Word;
use gflab_lang::Style;
use gflab_render::pad;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::input::Motion;
use crate::panes::word_text::{bits_in_hex, symbol_text};
use crate::screen::{Canvas, Styles, cells, rows, width};

const POSITION: &str = "position";
const DEGREE: &str = "degree";
const MAX_LABEL_WIDTH: usize = 16;
/// At most this many symbols are measured to find the width of a column.
const MAX_MEASURED: usize = 512;

/// What a row of the strip is, which decides how its symbols are coloured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WordRole {
    /// The word that is being decoded. Edits and erasures are to it.
    Received,
    /// The errors alone.
    Errors,
    /// Any other word.
    Other,
}

pub(super) struct WordRow<'a> {
    pub name: &'a str,
    pub word: &'a Word,
    pub role: WordRole,
    /// Whether this step wrote it.
    pub is_written: bool,
}

/// What the strip shows. It is built afresh for each frame.
#[derive(Default)]
pub(super) struct Words<'a> {
    pub rows: Vec<WordRow<'a>>,
    /// The positions that this step uses.
    pub read: Vec<usize>,
    pub erased: Vec<usize>,
    /// The positions that are known by now to be in error.
    pub errors: Vec<usize>,
    pub cursor: Option<usize>,
    /// Whether a symbol's power of x falls as its position rises, so that it needs a row of its own.
    pub has_degrees: bool,
}

/// How far the words are scrolled.
#[derive(Default)]
pub(super) struct Strip {
    /// The positions in view in the last frame.
    shown: Range<usize>,
    /// Whether the user has scrolled, so that the view no longer follows the step.
    is_scrolled: bool,
    /// Where the symbols of each band were drawn, and their positions.
    bands: Vec<(Rect, Range<usize>)>,
    pitch: usize,
    widths: SymbolWidths,
}

/// The widest symbol of each row that has been measured.
#[derive(Default)]
struct SymbolWidths(HashMap<MeasuredPart, usize>);

#[derive(PartialEq, Eq, Hash)]
struct MeasuredPart {
    /// The address of the word, which its trace keeps in place.
    word: usize,
    first: usize,
}

/// The widths of the strip's parts.
struct Grid {
    label: usize,
    /// From one symbol to the next.
    pitch: usize,
    /// Every position that is a multiple of this has its number above it.
    stride: usize,
    /// The symbols on a line.
    count: usize,
}

impl Words<'_> {
    fn length(&self) -> usize {
        self.rows.iter().map(|row| row.word.len()).max().unwrap_or(0)
    }

    /// The rows of one band: its numbers, its words, and one for marks.
    fn band_height(&self) -> usize {
        self.rows.len() + 2 + usize::from(self.has_degrees)
    }

    fn text(&self, row: &WordRow<'_>, position: usize, style: &Style) -> String {
        let Some(symbol) = row.word.symbols.get(position) else { return String::new() };
        let is_erased = row.role == WordRole::Received && self.erased.contains(&position);
        symbol_text(&row.word.field, symbol, style) + if is_erased { "?" } else { "" }
    }

    fn style(&self, row: &WordRow<'_>, position: usize, styles: &Styles) -> ratatui::style::Style {
        let is_error = self.errors.contains(&position);
        let is_read = self.read.contains(&position);
        match row.role {
            WordRole::Received if self.cursor == Some(position) => styles.selection,
            WordRole::Received if self.erased.contains(&position) => styles.warning,
            WordRole::Received | WordRole::Errors if is_error => styles.error,
            WordRole::Errors => styles.muted,
            WordRole::Other if row.is_written && (is_read || self.read.is_empty()) => {
                styles.written
            }
            WordRole::Other if is_error && self.cursor.is_none() => styles.good,
            _ if is_read => styles.read,
            _ => Default::default(),
        }
    }

    fn grid(
        &self,
        first: usize,
        max_width: usize,
        style: &Style,
        known: &mut SymbolWidths,
    ) -> Grid {
        let length = self.length();
        let labels = self.rows.iter().map(|row| width(&style.plain(row.name)));
        let label = labels.fold(POSITION.len(), usize::max).min(MAX_LABEL_WIDTH);
        // A cell at each end is for the mark that says that there is more.
        let room = max_width.saturating_sub(label + 2);
        let measured = if length > MAX_MEASURED { first..first + MAX_MEASURED } else { 0..length };
        let widths = self.rows.iter().map(|row| {
            let part =
                MeasuredPart { word: std::ptr::from_ref(row.word).addr(), first: measured.start };
            let each = measured.clone().map(|at| width(&self.text(row, at, style)));
            *known.0.entry(part).or_insert_with(|| each.max().unwrap_or(1))
        });
        let tight = widths.max().unwrap_or(1) + 1;
        let numbered = tight.max(length.saturating_sub(1).to_string().len() + 1);
        // Numbering fewer positions is better than wrapping.
        let pitch = if numbered * length <= room { numbered } else { tight };
        let stride = if pitch >= numbered { 1 } else { 5 };
        let count = (room / pitch).max(1);
        let count =
            if count < length && count > 2 * stride { count - count % stride } else { count };
        Grid { label, pitch, stride, count }
    }
}

impl Strip {
    pub fn follow(&mut self) {
        self.is_scrolled = false;
    }

    /// Measures the words again. Call it when the trace or the notation has changed.
    pub fn refit(&mut self) {
        self.widths = SymbolWidths::default();
    }

    pub fn page(&mut self, motion: Motion) {
        let count = self.shown.len().max(1);
        let first = if motion == Motion::Left {
            self.shown.start.saturating_sub(count)
        } else {
            self.shown.end
        };
        self.shown = first..first + count;
        self.is_scrolled = true;
    }

    pub fn position_at(&self, at: Position) -> Option<usize> {
        let (area, positions) = self.bands.iter().find(|(area, _)| area.contains(at))?;
        let position = positions.start + usize::from(at.x - area.x) / self.pitch.max(1);
        positions.contains(&position).then_some(position)
    }

    /// How many positions one line holds.
    pub fn line_length(&self) -> usize {
        self.bands.first().map_or(1, |(_, positions)| positions.len())
    }

    /// Draws as many bands as fit in `max_height` rows, or one, and cuts them off the top of `area`.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas<'_>,
        area: &mut Rect,
        max_height: usize,
        words: &Words<'_>,
        style: &Style,
    ) {
        self.bands.clear();
        let length = words.length();
        if length == 0 {
            return;
        }
        let grid = words.grid(self.shown.start, area.width.into(), style, &mut self.widths);
        self.pitch = grid.pitch;
        let total = length.div_ceil(grid.count);
        // A little more room is well spent if it shows the whole word.
        let is_nearly_whole = total * words.band_height() <= max_height * 5 / 4;
        let count = if is_nearly_whole {
            total
        } else {
            (max_height / words.band_height()).clamp(1, total)
        };
        let focus = words.cursor.or(words.read.first().copied()).filter(|_| !self.is_scrolled);
        let mut first = self.shown.start / grid.count;
        if let Some(band) = focus.map(|focus| focus / grid.count) {
            first = first.clamp((band + 1).saturating_sub(count), band);
        }
        let first = first.min(total - count);
        self.shown = first * grid.count..((first + count) * grid.count).min(length);

        for start in self.shown.clone().step_by(grid.count) {
            let positions = start..(start + grid.count).min(length);
            let place = rows(area, words.band_height());
            canvas.lines(
                place,
                self.band_lines(words, &grid, positions.clone(), style, canvas.styles),
            );
            let indent = cells(grid.label + 2).min(place.width);
            self.bands.push((
                Rect { x: place.x + indent, width: place.width - indent, ..place },
                positions,
            ));
        }
        let hex = |row: &WordRow<'_>| {
            let label =
                Span::styled(pad(&style.plain(row.name), grid.label + 2), canvas.styles.muted);
            Some(Line::from(vec![label, Span::raw(bits_in_hex(row.word, style)?)]))
        };
        let lines: Vec<_> = words.rows.iter().filter_map(hex).collect();
        canvas.lines(rows(area, lines.len()), lines);
    }

    fn band_lines(
        &self,
        words: &Words<'_>,
        grid: &Grid,
        positions: Range<usize>,
        style: &Style,
        styles: &Styles,
    ) -> Vec<Line<'static>> {
        let length = words.length();
        let more = |is_more, mark| Span::styled(if is_more { mark } else { " " }, styles.accent);
        let label = |text: &str| Span::styled(format!("{text:0$.0$} ", grid.label), styles.muted);
        let cell = |text: String, style, room: usize| {
            let padding = Span::raw(" ".repeat(room.saturating_sub(width(&text))));
            [Span::styled(text, style), padding]
        };
        let numbers = |name: &str, number: &dyn Fn(usize) -> usize| {
            let cells = positions.clone().step_by(grid.stride).flat_map(|at| {
                let is_read = grid.stride == 1 && words.read.contains(&at);
                cell(
                    number(at).to_string(),
                    if is_read { styles.read } else { styles.muted },
                    grid.pitch * grid.stride,
                )
            });
            trimmed([label(name), Span::raw(" ")].into_iter().chain(cells).collect())
        };

        let mut lines = vec![numbers(POSITION, &|at| at)];
        lines.extend(words.has_degrees.then(|| numbers(DEGREE, &|at| length - 1 - at)));
        for row in &words.rows {
            let before = more(positions.start == self.shown.start && positions.start > 0, "‹");
            let symbols = positions.clone().flat_map(|at| {
                cell(words.text(row, at, style), words.style(row, at, styles), grid.pitch)
            });
            let mut line = trimmed(
                [label(&style.plain(row.name)), before].into_iter().chain(symbols).collect(),
            );
            line.push_span(more(positions.end == self.shown.end && positions.end < length, "›"));
            lines.push(line);
        }
        let marks = positions.flat_map(|at| match at {
            _ if words.cursor == Some(at) => cell("▴".into(), styles.accent, grid.pitch),
            _ if words.errors.contains(&at) => cell("▲".into(), styles.error, grid.pitch),
            _ => cell(String::new(), styles.text, grid.pitch),
        });
        lines.push(trimmed([label(""), Span::raw(" ")].into_iter().chain(marks).collect()));
        lines
    }
}

/// `line` without the spaces at its end, which would otherwise count as not fitting.
fn trimmed(mut line: Line<'static>) -> Line<'static> {
    while line.spans.pop_if(|span| span.content.trim().is_empty()).is_some() {}
    line
}
