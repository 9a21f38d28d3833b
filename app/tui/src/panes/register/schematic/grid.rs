//! A grid of character cells on which wires join by themselves.

use crate::screen::width;

/// What a character stands for. The pane gives each its style.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Emphasis {
    /// A box, a label, or a wire that carries 0.
    #[default]
    Faint,
    /// A value of 0, a multiplier or an adder.
    Plain,
    /// A wire that carries something, or a value that is not 0.
    Lit,
}

impl Emphasis {
    pub fn wire(is_lit: bool) -> Self {
        if is_lit { Self::Lit } else { Self::Faint }
    }
}

const UP: u8 = 1;
const RIGHT: u8 = 2;
const DOWN: u8 = 4;
const LEFT: u8 = 8;

/// The character for each set of directions. Lit wires are heavy, so that they show without colour.
const LIGHT: [char; 16] =
    [' ', '│', '─', '╰', '│', '│', '╭', '├', '─', '╯', '─', '┴', '╮', '┤', '┬', '┼'];
const HEAVY: [char; 16] =
    [' ', '┃', '━', '┗', '┃', '┃', '┏', '┣', '━', '┛', '━', '┻', '┓', '┫', '┳', '╋'];

/// In ASCII a lit wire is doubled, a joint is `*` and an adder is `@`, since the boxes take `+`.
const ASCII: [char; 16] =
    [' ', '|', '-', '\'', '|', '|', '.', '*', '-', '\'', '-', '*', '.', '*', '*', '*'];

#[derive(Clone, Copy, Default)]
struct GridCell {
    /// A character, which hides any wire.
    glyph: Option<char>,
    directions: u8,
    emphasis: Emphasis,
}

/// A drawing, which grows to hold what is put on it.
#[derive(Clone, Default)]
pub struct CharGrid {
    lines: Vec<Vec<GridCell>>,
}

impl CharGrid {
    pub fn width(&self) -> usize {
        self.width_from(0)
    }

    /// The width of the lines from `top` down.
    pub fn width_from(&self, top: usize) -> usize {
        self.lines.iter().skip(top).map(Vec::len).max().unwrap_or(0)
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    fn cell_at(&mut self, x: usize, y: usize) -> &mut GridCell {
        if self.lines.len() <= y {
            self.lines.resize(y + 1, Vec::new());
        }
        let line = &mut self.lines[y];
        if line.len() <= x {
            line.resize(x + 1, GridCell::default());
        }
        &mut line[x]
    }

    /// Writes `text` from (x, y), and returns the column after it.
    pub fn text(&mut self, x: usize, y: usize, text: &str, emphasis: Emphasis) -> usize {
        for (offset, glyph) in text.chars().enumerate() {
            *self.cell_at(x + offset, y) = GridCell { glyph: Some(glyph), directions: 0, emphasis };
        }
        x + text.chars().count()
    }

    /// Writes `text` with its middle at (x, y).
    pub fn centred(&mut self, x: usize, y: usize, text: &str, emphasis: Emphasis) {
        self.text(x.saturating_sub(width(text) / 2), y, text, emphasis);
    }

    /// Draws a wire through `points`, each in line with the one before.
    pub fn wire(&mut self, points: &[(usize, usize)], is_lit: bool) {
        for pair in points.windows(2) {
            let (left, top) = pair[0].min(pair[1]);
            let (right, bottom) = pair[0].max(pair[1]);
            for x in left..right {
                self.join(x, top, RIGHT, is_lit);
                self.join(x + 1, top, LEFT, is_lit);
            }
            for y in top..bottom {
                self.join(left, y, DOWN, is_lit);
                self.join(left, y + 1, UP, is_lit);
            }
        }
    }

    fn join(&mut self, x: usize, y: usize, direction: u8, is_lit: bool) {
        let cell = self.cell_at(x, y);
        cell.directions |= direction;
        if is_lit && cell.glyph.is_none() {
            cell.emphasis = Emphasis::Lit;
        }
    }

    /// Draws a box whose inside is the columns `left + 1..right` of line `y`.
    pub fn frame(&mut self, left: usize, right: usize, y: usize) {
        let across = "─".repeat(right - left - 1);
        self.text(left, y - 1, &format!("┌{across}┐"), Emphasis::Faint);
        self.text(left, y, &format!("│{}│", " ".repeat(right - left - 1)), Emphasis::Faint);
        self.text(left, y + 1, &format!("└{across}┘"), Emphasis::Faint);
    }

    /// The characters of line `y`.
    pub fn line(&self, y: usize, ascii: bool) -> impl Iterator<Item = (char, Emphasis)> {
        self.lines.get(y).into_iter().flatten().map(move |cell| {
            let is_lit = cell.emphasis == Emphasis::Lit;
            let wires = if ascii {
                ASCII
            } else if is_lit {
                HEAVY
            } else {
                LIGHT
            };
            match cell.glyph.unwrap_or(wires[usize::from(cell.directions)]) {
                '━' | '-' if ascii && is_lit => ('=', cell.emphasis),
                '⊕' if ascii => ('@', cell.emphasis),
                '┬' | '┴' if ascii => ('*', cell.emphasis),
                glyph => (glyph, cell.emphasis),
            }
        })
    }
}
