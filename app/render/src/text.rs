//! Documents as lines of text.

use std::borrow::Cow;
use std::ops::Range;

use gflab_algebra::trace::{Cell, Figure, Phrase};
use gflab_algebra::{Matrix, Symbol, job};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::abridge::is_listed_by_line;
use super::columns::{Band, ColumnFit, natural_widths, pad};
use super::{Block, Document, Grid, Style, outline, steps};

/// The length of a space that is filled in by hand.
const BLANK: usize = 24;

/// What a line is for, so that a screen can style it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A title or heading, or a table's headings.
    Heading,
    /// Prose, values and table rows.
    Body,
    /// A statement.
    Statement,
    /// A remark or a ruled line.
    Note,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its characters.
    pub text: String,
    /// What it is for.
    pub role: Role,
    /// The byte at which a closing remark starts, such as `  # in GF(16)`.
    pub remark_at: Option<usize>,
}

impl Style {
    /// A document as lines. Given a width, they wrap to it and nothing is cut off.
    pub fn lines(&self, document: &Document, width: Option<usize>) -> Vec<Line> {
        let mut page =
            Page { style: self, width: width.unwrap_or(usize::MAX / 2).max(1), lines: Vec::new() };
        document.blocks.iter().for_each(|block| page.block(block));
        while page.lines.pop_if(|line| line.text.is_empty()).is_some() {}
        page.lines
    }
}

struct Page<'a> {
    style: &'a Style,
    width: usize,
    lines: Vec<Line>,
}

impl Page<'_> {
    fn block(&mut self, block: &Block) {
        let style = self.style;
        match block {
            Block::Title(title) | Block::Heading(title) | Block::Subheading(title) => {
                self.gap();
                self.hang("", &style.phrase(title), Role::Heading);
            }
            Block::Paragraph(prose) => self.hang("", &style.phrase(prose), Role::Body),
            Block::Prose(prose) => {
                self.gap();
                prose.lines().for_each(|line| self.hang("", &style.plain(line), Role::Body));
            }
            Block::Formula(formula) => self.hang("    ", &style.phrase(formula), Role::Body),
            Block::Note(note) => self.hang("# ", &style.phrase(note), Role::Note),
            Block::Value { name, cell, remark } => self.value(name.as_ref(), cell, remark.as_ref()),
            Block::Facts(facts) => self.facts(facts),
            Block::Table(grid) => self.table(grid),
            Block::Figure(figure) => self.figure(figure),
            Block::Statement(source) => {
                self.gap();
                source
                    .lines()
                    .for_each(|line| self.hang("> ", &style.plain(line), Role::Statement));
            }
            Block::Steps(trace) => {
                steps::document(style, trace).blocks.iter().for_each(|block| self.block(block))
            }
            Block::Outline(trace) => {
                outline::document(style, trace).blocks.iter().for_each(|block| self.block(block))
            }
            Block::Blanks(labels) => {
                let blank = |label| format!("{} {}", style.phrase(label), "_".repeat(BLANK));
                self.gap();
                self.hang(
                    "",
                    &labels.iter().map(blank).collect::<Vec<_>>().join("   "),
                    Role::Body,
                );
                self.gap();
            }
            Block::PageBreak => self.gap(),
            Block::Styled(own, part) => {
                let style = Style { ascii: style.ascii, ..own.clone() };
                let mut page = Page {
                    style: &style,
                    width: self.width,
                    lines: std::mem::take(&mut self.lines),
                };
                part.blocks.iter().for_each(|block| page.block(block));
                self.lines = page.lines;
            }
        }
    }

    fn push(&mut self, text: &str, role: Role) {
        self.lines.push(Line { text: text.trim_end().into(), role, remark_at: None });
    }

    /// A blank line, unless there is one already or nothing is above.
    fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.text.is_empty()) {
            self.push("", Role::Body);
        }
    }

    /// `text` after `lead`, with its later lines indented to match.
    fn hang(&mut self, lead: &str, text: &str, role: Role) {
        if 2 * lead.width() > self.width {
            let whole = wrap(&format!("{lead}{text}"), self.width);
            return whole.iter().for_each(|line| self.push(line, role));
        }
        let indent = " ".repeat(lead.width());
        for (index, line) in wrap(text, self.width - lead.width()).iter().enumerate() {
            self.push(&format!("{}{line}", if index == 0 { lead } else { &indent }), role);
        }
    }

    fn value(&mut self, name: Option<&Phrase>, cell: &Cell, remark: Option<&Phrase>) {
        let lead =
            name.map(|name| format!("    {} = ", self.style.phrase(name))).unwrap_or_default();
        self.labelled(&lead, cell);
        let Some(remark) = remark.map(|remark| format!("# {}", self.style.phrase(remark))) else {
            return;
        };
        match self.lines.last_mut() {
            Some(last) if last.text.width() + 2 + remark.width() <= self.width => {
                last.remark_at = Some(last.text.len());
                last.text += &format!("  {remark}");
            }
            _ => self.hang("", &remark, Role::Note),
        }
    }

    /// A value after `lead`: a row or a long item to a line if it has several, or else wrapped.
    fn labelled(&mut self, lead: &str, cell: &Cell) {
        let (rows, separator) = match cell {
            Cell::Matrix(matrix) if matrix.height() > 0 => (matrix_rows(self.style, matrix), ""),
            Cell::List(items) if is_listed_by_line(items) => {
                (items.iter().map(|item| self.style.cell(item)).collect(), ",")
            }
            _ => return self.hang(lead, &self.style.cell(cell), Role::Body),
        };
        for (index, row) in rows.iter().enumerate() {
            let lead = if index == 0 { format!("{lead}[") } else { " ".repeat(lead.width() + 1) };
            let end = if index + 1 == rows.len() { "]" } else { separator };
            self.hang(&lead, &format!("{row}{end}"), Role::Body);
        }
    }

    fn facts(&mut self, facts: &[(Phrase, Cell)]) {
        let labels: Vec<_> = facts.iter().map(|(label, _)| self.style.phrase(label)).collect();
        let width = labels.iter().map(|label| label.width()).max().unwrap_or(0);
        for (label, (_, value)) in labels.iter().zip(facts) {
            self.labelled(&format!("  {}  ", pad(label, width)), value);
        }
    }

    fn figure(&mut self, figure: &Figure) {
        let pictures = self.style.pictures(figure, self.width);
        for picture in &pictures {
            self.gap();
            picture.plain_lines().for_each(|line| self.push(&line, Role::Body));
        }
        if !figure.caption.is_empty() {
            self.hang("# ", &self.style.phrase(&figure.caption), Role::Note);
        }
        if pictures.iter().any(|picture| picture.is_partial) {
            self.hang(
                "# ",
                "only a part fits here; export it to a .svg file to see it all",
                Role::Note,
            );
        }
        self.gap();
    }

    fn table(&mut self, grid: &Grid) {
        let rows = grid.written(|cell| self.style.cell(cell));
        let natural = natural_widths(&rows);
        let gap = grid.layout.gap();
        for columns in (ColumnFit { max_width: self.width, gap, has_labels: true }).bands(&natural)
        {
            let band = Band { columns, gap };
            self.gap();
            if grid.has_headings() {
                self.row(&band, &rows[0], Role::Heading);
                self.push(&self.style.plain(&band.rule(|_| true)), Role::Note);
            }
            for (index, row) in rows[1..].iter().enumerate() {
                self.row(&band, row, Role::Body);
                if grid.layout.rules_under(index) {
                    // The first line is the roof over the dividend.
                    let spanned = if index == 0 { rows.get(2).unwrap_or(row) } else { row };
                    let rule = band.rule(|column| column > 0 && !spanned[column].is_empty());
                    self.push(&self.style.plain(&rule), Role::Note);
                }
            }
        }
        self.gap();
    }

    fn row(&mut self, band: &Band, row: &[String], role: Role) {
        for parts in band.row(|column| row[column].clone()) {
            self.push(&parts.concat(), role);
        }
    }
}

/// A matrix's rows in brackets, with their entries lined up.
pub(super) fn matrix_rows(style: &Style, matrix: &Matrix) -> Vec<String> {
    let written = |entry: &Symbol| style.symbol(matrix.field(), entry).replace(' ', "");
    // A matrix with more entries than its field has elements repeats them.
    let size = matrix
        .field()
        .small_order()
        .filter(|&size| size <= (matrix.height() * matrix.width()) as u64);
    let known: Vec<String> = matrix
        .field()
        .elements()
        .take(size.unwrap_or(0) as usize)
        .map(|entry| written(&entry))
        .collect();
    let entry = |entry: &Symbol| {
        known.get(entry.low() as usize).map_or_else(|| Cow::Owned(written(entry)), Cow::from)
    };
    let mut widths = vec![0; matrix.width()];
    for row in matrix.rows() {
        job::checkpoint();
        widths
            .iter_mut()
            .zip(&row)
            .for_each(|(width, symbol)| *width = entry(symbol).width().max(*width));
    }
    let line = |row: Vec<Symbol>| {
        job::checkpoint();
        let mut line = String::from("[");
        for (symbol, width) in row.iter().zip(&widths) {
            let text = entry(symbol);
            line.push_str(&text);
            line.extend(std::iter::repeat_n(' ', width + 1 - text.width()));
        }
        line.truncate(line.len() - usize::from(!row.is_empty()));
        line + "]"
    };
    matrix.rows().map(line).collect()
}

/// Where to end a line that is full: between two factors or before an `=` if one comes late
/// enough, and else before a sign rather than after it.
fn best_break(line: &str, width: usize) -> usize {
    let is_late = |at: &usize| 2 * line[..*at].width() >= width;
    let between_factors = line.rfind(")(").map(|at| at + 1).filter(is_late);
    let equality = line.rfind(" = ").filter(is_late).filter(|_| line.contains(['+', '·', '*']));
    let before_sign =
        [" +", " −", " -", " ="].iter().find_map(|sign| line.strip_suffix(sign)).map(str::len);
    equality.or(between_factors).or(before_sign).filter(|&at| at > 0).unwrap_or(line.len())
}

/// Breaks text into lines of at most `width` columns, at a space where it can. There is always at
/// least one line.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    wrap_ranges(text, width).into_iter().map(|line| text[line].to_owned()).collect()
}

/// The bytes of each line that [`wrap`] makes, for text whose parts have styles.
pub fn wrap_ranges(text: &str, width: usize) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut rest = text;
    loop {
        let mut used = 0;
        let overflow = rest.char_indices().find(|&(at, c)| {
            used += c.width().unwrap_or(0);
            used > width && at > 0
        });
        let Some((end, next)) = overflow else { break };
        let fitting = rest[..end].trim_end();
        let space =
            if next == ' ' { Some(end) } else { rest[..end].rfind(' ').filter(|&at| at > 0) };
        let line = space.map_or(fitting, |at| rest[..at].trim_end());
        let line = &line[..best_break(line, width)];
        let start = text.len() - rest.len();
        lines.push(start..start + line.len());
        rest = rest[line.len()..].trim_start_matches(' ');
        if line.is_empty() && rest.starts_with(char::is_whitespace) {
            rest = rest.trim_start();
        }
    }
    if !rest.is_empty() || lines.is_empty() {
        lines.push(text.len() - rest.len()..text.len());
    }
    lines
}
