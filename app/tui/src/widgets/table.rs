//! A table of any size that asks only for the cells in view, and scrolls both ways.

use std::collections::HashMap;

use gflab_render::{ColumnFit, Demand};
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::input::Motion;
use crate::screen::{Canvas, cells, rows};

/// The cells before the first column: the mark of the selected row, and a space.
const GUTTER: u16 = 2;

/// The fewest cells in which the start of a column is worth showing.
const MIN_PART: usize = 10;

/// What a [`Table`] shows. It is built afresh for each frame.
pub struct TableData<'a> {
    /// How many rows there are.
    pub rows: usize,
    /// How many columns there are.
    pub columns: usize,
    /// How many of the first columns label the rows. They stay put while the rest scroll.
    pub frozen: usize,
    /// The heading of a column, if the table has headings.
    pub heading: Option<&'a dyn Fn(usize) -> String>,
    /// The cell at a row and a column. It is drawn by its own style and alignment.
    pub cell: &'a dyn Fn(usize, usize) -> Line<'static>,
}

/// What the motions move in a [`Table`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cursor {
    /// A whole row. Left and right scroll the columns.
    #[default]
    Row,
    /// One cell, outside the frozen columns.
    Cell,
    /// Nothing: the motions scroll.
    None,
}

/// The state of a table: its cursor and how far it is scrolled.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The cursor's row. Set it freely: drawing brings it into range and into view.
    pub row: usize,
    /// The cursor's column, counted with the frozen ones.
    pub column: usize,
    /// The first row in view.
    pub top: usize,
    cursor: Cursor,
    gap: u16,
    left: usize,
    /// Widths only grow, so that columns hold still while the rows scroll.
    widths: HashMap<usize, u16>,
    drawn: Drawn,
}

/// Where things were in the last frame, which motions and clicks refer to.
#[derive(Clone, Debug, Default)]
struct Drawn {
    body: Rect,
    columns: Vec<(usize, Rect)>,
    size: (usize, usize),
}

impl Table {
    /// A table with its cursor at the start, and two spaces between columns.
    pub fn new(cursor: Cursor) -> Self {
        Self { cursor, gap: 2, ..Self::default() }
    }

    /// The same table with `gap` spaces between columns.
    pub fn with_gap(self, gap: u16) -> Self {
        Self { gap, ..self }
    }

    /// Lets the columns narrow again. Call it when the content or the notation has changed.
    pub fn refit(&mut self) {
        self.widths.clear();
    }

    /// Moves the cursor, or scrolls.
    pub fn motion(&mut self, motion: Motion) {
        let (count, columns) = self.drawn.size;
        self.row = motion.row(self.row, count, self.drawn.body.height.into());
        if self.cursor == Cursor::Cell || motion == Motion::Left || self.hides_more() {
            self.column = motion.column(self.column, columns);
        }
    }

    /// Whether scrolling to the right would show more.
    fn hides_more(&self) -> bool {
        self.drawn.columns.last().is_some_and(|&(last, area)| {
            let is_cut =
                last > self.left && self.widths.get(&last).is_some_and(|&width| width > area.width);
            last + 1 < self.drawn.size.1 || is_cut
        })
    }

    /// The column whose heading is at `position`.
    pub fn heading_at(&self, position: Position) -> Option<usize> {
        let below = Position { y: position.y.saturating_add(1), ..position };
        let is_under = |area: &Rect| area.contains(below) && !area.contains(position);
        self.drawn.columns.iter().find(|(_, area)| is_under(area)).map(|(column, _)| *column)
    }

    /// Puts the cursor on what is at `position`, and says whether anything is.
    pub fn click(&mut self, position: Position) -> bool {
        let row = self.top.saturating_add(position.y.saturating_sub(self.drawn.body.y).into());
        if self.cursor == Cursor::None
            || !self.drawn.body.contains(position)
            || row >= self.drawn.size.0
        {
            return false;
        }
        self.row = row;
        let column = self.drawn.columns.iter().rfind(|(_, area)| area.x <= position.x);
        if let (Cursor::Cell, Some((column, _))) = (self.cursor, column) {
            self.column = *column;
        }
        true
    }

    /// Draws the table, with its scroll bar on the last column of `area`.
    pub fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, data: &TableData<'_>) {
        let header = rows(&mut area, usize::from(data.heading.is_some()));
        let body = Rect { width: area.width.saturating_sub(1), ..area };
        self.reveal(data.rows, body.height.into());
        let columns = self.lay_out(data, body);
        let mut places = Vec::new();
        for Column { index, area, cells } in columns {
            if let Some(heading) = data.heading {
                let mut line = Line::from(Span::styled(heading(index), canvas.styles.heading));
                line.alignment = cells.first().and_then(|cell| cell.alignment);
                canvas.line(Rect { y: header.y, height: header.height, ..area }, line);
            }
            canvas.lines(area, cells);
            places.push((index, area));
        }
        self.drawn = Drawn { body, columns: places, size: (data.rows, data.columns) };
        self.draw_cursor(canvas);
        self.draw_edges(canvas, header.union(area), data);
    }

    /// Scrolls as drawing `count` rows on `height` lines will, for a caller that needs [`top`](Self::top) first.
    pub fn reveal(&mut self, count: usize, height: usize) {
        let last_top = count.saturating_sub(height);
        if self.cursor == Cursor::None {
            self.row = self.row.min(last_top);
            self.top = self.row;
        } else {
            self.row = self.row.min(count.saturating_sub(1));
            self.top = self
                .top
                .clamp(self.row.saturating_sub(height.saturating_sub(1)), self.row)
                .min(last_top);
        }
    }

    /// The columns in view, scrolled so that the cursor's is one of them.
    fn lay_out(&mut self, data: &TableData<'_>, body: Rect) -> Vec<Column> {
        self.column = self.column.min(data.columns.saturating_sub(1)).max(data.frozen);
        let reach = if self.cursor == Cursor::Cell { usize::from(body.width) } else { 0 };
        self.left =
            self.left.clamp(self.column.saturating_sub(reach).max(data.frozen), self.column);
        loop {
            let columns = self.columns_from_left(data, body);
            let last = columns.last().map_or(0, |column| column.index);
            if last >= self.column || self.left >= self.column {
                return columns;
            }
            self.left = (self.left + (self.column - last).div_ceil(2)).min(self.column);
        }
    }

    fn columns_from_left(&mut self, data: &TableData<'_>, body: Rect) -> Vec<Column> {
        let in_view = self.top..data.rows.min(self.top.saturating_add(body.height.into()));
        let gutter = if self.cursor == Cursor::None { 0 } else { GUTTER };
        let fit = ColumnFit {
            max_width: body.width.saturating_sub(gutter).into(),
            gap: self.gap.into(),
            has_labels: false,
        };
        let mut measured = Vec::new();
        let indices = (0..data.frozen.min(data.columns)).chain(self.left..data.columns);
        let band = fit.band(indices.map(|index| {
            let lines: Vec<_> = in_view.clone().map(|row| (data.cell)(row, index)).collect();
            let heading = data.heading.map_or(0, |heading| crate::screen::width(&heading(index)));
            let widest = lines.iter().map(Line::width).fold(heading, usize::max);
            measured.push(lines);
            self.demand(index, widest, body)
        }));
        let mut x = body.x.saturating_add(gutter);
        let place = |(column, lines): (gflab_render::Column, _)| {
            let area = Rect { x, width: cells(column.width), ..body }.intersection(body);
            x = x.saturating_add(area.width).saturating_add(self.gap);
            Column {
                index: column.index,
                area: Rect { y: body.y, height: body.height, ..area },
                cells: lines,
            }
        };
        band.into_iter().zip(measured).map(place).collect()
    }

    /// What a column asks for, when its widest cell in view is `widest`.
    fn demand(&mut self, index: usize, widest: usize, body: Rect) -> Demand {
        let known = self.widths.entry(index).or_insert(1);
        *known = cells(widest).max(*known);
        let natural = usize::from(*known);
        // No one column may crowd out all the others.
        let narrowed = natural.min(usize::from(body.width / 2).max(1));
        let least = match self.cursor {
            _ if index <= self.left => 1,
            Cursor::Cell => narrowed,
            Cursor::Row | Cursor::None => MIN_PART,
        };
        Demand { index, natural, narrowed, least }
    }

    fn draw_cursor(&self, canvas: &mut Canvas<'_>) {
        let Some(row) = self.drawn.body.rows().nth(self.row.saturating_sub(self.top)) else {
            return;
        };
        let selected = match self.cursor {
            Cursor::Row if self.drawn.size.0 > 0 => Some(row),
            Cursor::Cell => {
                self.drawn.columns.iter().find(|(index, _)| *index == self.column).map(|c| c.1)
            }
            _ => None,
        };
        if let Some(selected) = selected.filter(|_| canvas.has_focus) {
            canvas.line(row, Span::raw("▸"));
            canvas.restyle(selected.intersection(row), canvas.styles.selection);
        }
    }

    /// The scroll bar, and arrows on the first row for columns that are out of view.
    fn draw_edges(&self, canvas: &mut Canvas<'_>, area: Rect, data: &TableData<'_>) {
        let body = self.drawn.body;
        let edge = Rect { x: body.right(), width: area.width.min(1), ..body };
        canvas.scroll_bar(edge, self.top, body.height.into(), data.rows);
        let arrow = |text| Span::styled(text, canvas.styles.accent);
        let left = arrow("‹");
        let right = arrow("›");
        if self.hides_more() {
            canvas.line(Rect { y: area.y, ..edge }, right);
        }
        if let Some((_, first)) =
            self.drawn.columns.get(data.frozen).filter(|_| self.left > data.frozen)
        {
            canvas.line(Rect::new(first.x.saturating_sub(1), area.y, 1, 1), left);
        }
    }
}

struct Column {
    index: usize,
    area: Rect,
    cells: Vec<Line<'static>>,
}
