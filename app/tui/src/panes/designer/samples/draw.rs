//! Drawing the dialog: what was found, each frame under that, and the line to type in at the foot.

use gflab_identify::{Role, Verdict};
use gflab_lang::Block;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::marked::{MarkedFrame, Report};
use super::{Samples, Source};
use crate::scene::Scene;
use crate::screen::{Canvas, Styles, rows, wrap};
use crate::widgets::fact_lines;

const INVITATION: &str = "Paste some frames in hex, each with its data and its check: one on \
    each line, a log or a listing. Or type them one at a time, or the name of a file. For a dump, \
    put the length of a frame after its name: dump.bin 528.";
/// The cells that a frame's number takes, and those for its verdict.
const NUMBER_WIDTH: usize = 4;
const VERDICT_WIDTH: usize = 14;

pub(super) fn draw(dialog: &mut Samples, canvas: &mut Canvas<'_>, body: Rect, scene: &Scene<'_>) {
    let (title, label) = match &dialog.source {
        Source::Object(label) => (label.as_str(), "other frames, or a file"),
        Source::File(name, _) => (name.as_str(), "other frames, or another file"),
        Source::Frames(_) => ("From samples", "more frames"),
        Source::Nothing => ("From samples", "a frame, or a file"),
    };
    let mut inside = canvas.panel(body, title, "");
    let max_width = usize::from(inside.width);
    let height = usize::from(inside.height).saturating_sub(dialog.line.height(max_width) + 1);
    let top = rows(&mut inside, height);
    canvas.rule(&mut inside, label);
    dialog.line.draw(canvas, inside, true);
    match (dialog.report.get(), &dialog.source) {
        (_, Source::Nothing) => canvas.placeholder(top, INVITATION),
        (None, _) => canvas.placeholder(top, dialog.report.status_text()),
        (Some(Err(error)), _) => {
            let message = canvas.plain(&format!("✗ {}", scene.text(&error.message)));
            canvas.lines(top, wrap(Span::styled(message, canvas.styles.error), max_width));
        }
        (Some(Ok(report)), _) => {
            let note = |note| wrap(Span::styled(scene.text(note), canvas.styles.muted), max_width);
            let notes = dialog.notes.iter().chain(&report.notes).flat_map(note);
            let lines: Vec<_> = notes.chain(lines(report, canvas, max_width, scene)).collect();
            dialog.scroll.draw(canvas, top, &lines);
        }
    }
}

fn lines(
    report: &Report,
    canvas: &Canvas<'_>,
    max_width: usize,
    scene: &Scene<'_>,
) -> Vec<Line<'static>> {
    let styles = canvas.styles;
    let mut lines = Vec::new();
    for block in &report.document.blocks {
        lines.extend(match block {
            Block::Heading(text) => wrap(Span::styled(scene.text(text), styles.title), max_width),
            Block::Paragraph(text) => wrap(Span::raw(scene.text(text)), max_width),
            Block::Facts(facts) => {
                // The statements are long, and the frames matter more here.
                let is_short =
                    |label| !["statement", "or", "bad"].contains(&scene.text(label).as_str());
                let shown =
                    facts.iter().filter(|(label, _)| report.frames.is_empty() || is_short(label));
                fact_lines(&shown.cloned().collect::<Vec<_>>(), max_width, &scene.style, styles)
            }
            _ => Vec::new(),
        });
    }
    if report.frames.is_empty() {
        return lines;
    }
    lines.push(Line::default());
    lines.extend(report.model.is_some().then(|| legend(styles)));
    let room = max_width.saturating_sub(NUMBER_WIDTH + VERDICT_WIDTH + 2);
    for (number, frame) in report.frames.iter().enumerate() {
        let (verdict, style) = verdict(frame.verdict.as_ref(), styles);
        let mut line = Line::from(vec![
            Span::styled(format!("{number:>NUMBER_WIDTH$}  "), styles.muted),
            Span::styled(format!("{:<VERDICT_WIDTH$}", canvas.plain(&verdict)), style),
        ]);
        line.extend(symbols(frame, report.symbol_bits, room, canvas));
        lines.push(line);
    }
    let more = format!("{:NUMBER_WIDTH$}  and {} more", "", report.omitted);
    lines.extend((report.omitted > 0).then(|| Line::styled(more, styles.muted)));
    lines
}

/// How a part of a frame is marked: by its style, and for screens without colour by brackets.
fn marks(role: Role, styles: &Styles) -> (Style, [&'static str; 2]) {
    match role {
        Role::Uncovered => (styles.muted, ["(", ")"]),
        Role::Data => (Style::new(), ["", ""]),
        Role::Check => (styles.accent, ["[", "]"]),
    }
}

fn legend(styles: &Styles) -> Line<'static> {
    let parts = [(Role::Data, "data"), (Role::Check, "check"), (Role::Uncovered, "not covered")];
    let part = |(role, name)| {
        let (style, [open, close]) = marks(role, styles);
        Span::styled(format!("{open}{name}{close}  "), style)
    };
    let indent = Span::raw(" ".repeat(NUMBER_WIDTH + VERDICT_WIDTH + 2));
    [indent].into_iter().chain(parts.map(part)).collect()
}

fn verdict(verdict: Option<&Verdict>, styles: &Styles) -> (String, Style) {
    match verdict {
        None => (String::new(), Style::new()),
        Some(Verdict::Clean) => ("✓".into(), styles.good),
        Some(Verdict::Corrected { errors, .. }) => {
            (format!("! {errors} to repair"), styles.warning)
        }
        Some(Verdict::Blank) => ("blank".into(), styles.muted),
        Some(Verdict::Failed) => ("✗ bad".into(), styles.error),
    }
}

/// A frame in at most `room` cells. Where it is too long, its longest parts lose their middles.
fn symbols(
    frame: &MarkedFrame,
    bits: usize,
    room: usize,
    canvas: &Canvas<'_>,
) -> Vec<Span<'static>> {
    let digits = bits.div_ceil(4);
    let space = if bits == 1 { "" } else { " " };
    let dots = canvas.plain("…");
    let parts: Vec<_> = frame.symbols.chunk_by(|a, b| a.1 == b.1).collect();
    let cells = |most: usize| -> usize {
        let part = |length: usize| {
            length.min(most) * (digits + space.len())
                + 3
                + if length > most { dots.chars().count() + 1 } else { 0 }
        };
        parts.iter().map(|own| part(own.len())).sum()
    };
    let most = (2..=room).rev().find(|&most| cells(most) <= room + 2).unwrap_or(2);
    let wrong = match &frame.verdict {
        Some(Verdict::Corrected { positions, .. }) => &positions[..],
        _ => &[],
    };
    let mut spans = Vec::new();
    let mut start = 0;
    for part in parts {
        let (style, [open, close]) = marks(part[0].1, canvas.styles);
        let hidden = most.div_ceil(2)..part.len().saturating_sub(most / 2);
        spans.push(Span::styled(open, style));
        for index in
            (0..part.len()).filter(|&index| index == hidden.start || !hidden.contains(&index))
        {
            let text = if hidden.contains(&index) {
                dots.clone()
            } else {
                format!("{:0digits$X}", part[index].0)
            };
            let is_wrong = !hidden.contains(&index) && wrong.contains(&(start + index));
            spans.push(Span::raw(if index == 0 { "" } else { space }));
            spans.push(Span::styled(
                text,
                if is_wrong { canvas.styles.error.underlined() } else { style },
            ));
        }
        spans.push(Span::styled(format!("{close} "), style));
        start += part.len();
    }
    spans
}
