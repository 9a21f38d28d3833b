//! Drawing the calculator. Only the statements in view are laid out.

use gflab_algebra::Order;
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::results::Results;
use super::{Calculator, Mode, START_TYPING};
use crate::evaluation::{Evaluated, Outcome};

use crate::scene::{Diagnostic, Scene};
use crate::screen::{Canvas, Styles, clip, plain, rows, styled, wrap};

/// The cells before a statement: the mark of the selection, and a space.
const GUTTER: u16 = 2;
/// How far a result is set in from its statement.
const INDENT: &str = "  ";
/// The most lines that a long statement takes.
const STATEMENT_LINES: usize = 4;

const WELCOME: &str = "Statements and their results appear here. For example:\n\nGF(16)\na^3 + a^5\nfactor(x^15 - 1, over=GF(2))\nC = bch(15, t=2)";

/// Which statements are in view.
#[derive(Default)]
pub(super) struct Viewport {
    /// The first statement that is wholly in view.
    top: usize,
    places: Vec<(Rect, usize)>,
}

impl Viewport {
    pub fn entry_at(&self, position: Position) -> Option<usize> {
        self.places.iter().find(|(area, _)| area.contains(position)).map(|(_, index)| *index)
    }

    /// How many statements a page key moves over.
    pub fn page(&self) -> usize {
        self.places.len().saturating_sub(1)
    }
}

pub(super) fn draw(pane: &mut Calculator, canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    let field = scene
        .session()
        .alpha_field()
        .map(|field| format!("{} · ", scene.text(field)))
        .unwrap_or_default();
    let order = if scene.style.order == Order::Ascending { "ascending" } else { "descending" };
    let status = format!("{field}{} · {order}", scene.style.notation.name());
    let mut inside = canvas.panel(area, "Calculator", &status);
    let line_height =
        if pane.is_typing() { pane.line.height(inside.width.into(), scene) } else { 1 };
    let history_height = usize::from(inside.height).saturating_sub(line_height + 1);
    let history = rows(&mut inside, history_height);
    draw_history(pane, canvas, history, scene);
    let label = match pane.mode {
        Mode::Editing { .. } => "Edit the marked line",
        Mode::Inserting { .. } => "Insert above the marked line",
        Mode::Browsing | Mode::Typing => "",
    };
    canvas.rule(&mut inside, label);
    if pane.is_typing() {
        pane.line.draw(canvas, inside, scene, scene.focused);
        pane.line.draw_completions(canvas, history);
        if pane.line.text().is_empty() && scene.focused {
            let offer = format!("type a statement; {} stops typing", scene.global_key("back"));
            let after_sign = Rect {
                x: inside.x.saturating_add(GUTTER),
                width: inside.width.saturating_sub(GUTTER),
                ..inside
            };
            canvas.line(after_sign, Span::styled(offer, canvas.styles.muted));
        }
    } else {
        let offer = format!("press {} to type a statement", scene.key(START_TYPING));
        let text =
            if pane.line.text().is_empty() && scene.focused { &offer } else { pane.line.text() };
        canvas.line(inside, Span::styled(format!("› {text}"), canvas.styles.muted));
    }
}

fn draw_history(pane: &mut Calculator, canvas: &mut Canvas<'_>, mut area: Rect, scene: &Scene<'_>) {
    pane.viewport.places.clear();
    if scene.entries().is_empty() {
        return canvas.placeholder(area, WELCOME);
    }
    let max_width = usize::from(area.width.saturating_sub(GUTTER));
    let whole = area;
    pane.results.suit(&scene.style, max_width.saturating_sub(INDENT.len()));
    let painter = Painter { results: &pane.results, scene, styles: canvas.styles, max_width };
    let last = scene.entries().len() - 1;
    let height = usize::from(area.height);
    // Scrolling keeps the selection in view, and leaves no room unused at the end.
    let top = pane.viewport.top.clamp(painter.first_fitting(pane.selected, height), pane.selected);
    pane.viewport.top =
        if last - top < height { top.min(painter.first_fitting(last, height)) } else { top };

    let mut blocks: Vec<_> = (pane.viewport.top..=last)
        .map(|index| (index, painter.lines(index)))
        .scan(0, |used, block| {
            (std::mem::replace(used, *used + block.1.len()) < height).then_some(block)
        })
        .collect();
    let spare = height.saturating_sub(blocks.iter().map(|(_, lines)| lines.len()).sum());
    if let Some(above) = pane.viewport.top.checked_sub(1).filter(|_| spare > 0) {
        let mut lines = painter.lines(above);
        blocks.insert(0, (above, lines.split_off(lines.len().saturating_sub(spare))));
    }
    for (index, lines) in blocks {
        let place = rows(&mut area, lines.len());
        canvas.lines(
            Rect {
                x: place.x + GUTTER.min(place.width),
                width: place.width.saturating_sub(GUTTER),
                ..place
            },
            lines,
        );
        if index == pane.selected && !matches!(pane.mode, Mode::Typing) {
            let bar = Line::from(Span::styled(
                if canvas.ascii { ">" } else { "▌" },
                canvas.styles.accent,
            ));
            canvas.lines(place, std::iter::repeat(bar));
        }
        pane.viewport.places.push((place, index));
    }
    let frame = Rect { x: whole.right().saturating_add(1), width: 1, ..whole };
    canvas.scroll_bar(
        frame,
        pane.viewport.top,
        pane.viewport.places.len().min(last + 1 - pane.viewport.top),
        last + 1,
    );
}

/// Lays statements out as lines.
struct Painter<'a> {
    results: &'a Results,
    scene: &'a Scene<'a>,
    styles: &'a Styles,
    max_width: usize,
}

impl Painter<'_> {
    /// The earliest statement from which everything up to `last` fits in `height` rows. `last` itself always counts.
    fn first_fitting(&self, last: usize, height: usize) -> usize {
        let mut used = 0;
        let fitting = (0..=last).rev().take_while(|&index| {
            used += self.lines(index).len();
            used <= height
        });
        fitting.last().unwrap_or(last)
    }

    fn lines(&self, index: usize) -> Vec<Line<'static>> {
        let Some(entry) = self.scene.entries().get(index) else { return Vec::new() };
        let mut lines = match &entry.outcome {
            Outcome::Note(prose) => {
                wrap(Span::styled(self.plain(prose), self.styles.note), self.max_width)
            }
            outcome => [
                self.statement(&entry.statement, outcome.diagnostic(&self.scene.style)),
                self.result(entry),
            ]
            .concat(),
        };
        // A note opens a paragraph.
        let is_note = |entry: &Evaluated| matches!(entry.outcome, Outcome::Note(_));
        if !is_note(entry) && self.scene.entries().get(index + 1).is_some_and(is_note) {
            lines.push(Line::default());
        }
        lines
    }

    fn statement(&self, text: &str, diagnostic: Option<Diagnostic>) -> Vec<Line<'static>> {
        let span = diagnostic.and_then(|diagnostic| diagnostic.span).unwrap_or_default();
        let parts = text.get(..span.start).zip(text.get(span.clone())).zip(text.get(span.end..));
        let ((before, wrong), after) = parts.unwrap_or(((text, ""), ""));
        let part = |text, style| {
            Span::styled(
                self.plain(&clip(text, self.max_width * STATEMENT_LINES).to_string()),
                style,
            )
        };
        let line = Line::from(vec![
            Span::styled("› ", self.styles.accent),
            part(Span::raw(before), self.styles.title),
            part(Span::raw(wrong), self.styles.error.add_modifier(Modifier::UNDERLINED)),
            part(Span::raw(after), self.styles.title),
        ]);
        let mut lines = wrap(line, self.max_width);
        if lines.len() > STATEMENT_LINES {
            lines.truncate(STATEMENT_LINES - 1);
            lines.push(self.aside("…"));
        }
        lines
    }

    fn result(&self, entry: &Evaluated) -> Vec<Line<'static>> {
        if let Some(diagnostic) = entry.outcome.diagnostic(&self.scene.style) {
            let lines = wrap(
                vec![Span::styled("✗ ", self.styles.error), Span::raw(diagnostic.message)],
                self.max_width.saturating_sub(INDENT.len()),
            );
            return lines.into_iter().map(indented).collect();
        }
        let is_done = matches!(entry.outcome, Outcome::Done(_));
        let Some(preview) = is_done.then(|| self.results.get(entry)).flatten() else {
            return vec![self.aside("…")];
        };
        let mut lines: Vec<_> = styled(preview.lines.clone(), self.styles)
            .into_iter()
            .zip(&preview.lines)
            .map(|(line, own)| indented(self.with_remark_apart(line, own.remark_at)))
            .collect();
        if preview.more > 0 {
            lines.push(self.aside(&format!(
                "… {}{} more lines: select this and press {}",
                if preview.is_estimate { "at least " } else { "" },
                preview.more,
                self.scene.key("view")
            )));
        }
        lines
    }

    /// Moves a closing remark, such as `# in GF(16)`, to the right edge, where it is out of the value's way.
    fn with_remark_apart(&self, line: Line<'static>, at: Option<usize>) -> Line<'static> {
        let text = line.to_string();
        let Some((value, remark)) = at.and_then(|at| text.split_at_checked(at)) else {
            return line;
        };
        let remark = remark.trim_start_matches([' ', '#']);
        let gap = " ".repeat(self.max_width.saturating_sub(INDENT.len() + line.width()) + 4);
        Line::from(vec![Span::raw(value.to_owned()), Span::styled(gap + remark, self.styles.muted)])
    }

    fn plain(&self, text: &str) -> String {
        plain(text, self.scene.style.ascii)
    }

    fn aside(&self, text: &str) -> Line<'static> {
        Line::from(Span::styled(format!("{INDENT}{text}"), self.styles.muted))
    }
}

fn indented(line: Line<'static>) -> Line<'static> {
    std::iter::once(Span::raw(INDENT)).chain(line.spans).collect()
}
