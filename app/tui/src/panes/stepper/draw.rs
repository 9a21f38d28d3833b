//! The stepper's screen: the words, the phases, the board, and the step in words and formulas.

use gflab_algebra::trace::{Cell, Equation, Place, Write};
use gflab_lang::{Block, Document, Question};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::board::{Moment, Text};
use super::practice::{Feedback, Practice};
use super::words::{RECEIVED, Words};
use super::{Mode, Stepper, Subject, compare};
use crate::overlays::at_foot;
use crate::pane::Pane;
use crate::scene::Scene;
use crate::screen::{Canvas, rows, width};

/// A pane narrower than this has no room for two methods.
const COMPARING_WIDTH: u16 = 72;

pub(super) fn pane(pane: &mut Stepper, canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    let Some(subject) = pane.subject.clone() else {
        let inside = canvas.panel(area, "Decoder", "");
        let invitation = format!(
            "There is nothing to step through yet.\n\nPress {} to decode a random word, send one from the code designer, or type {} explain(α^7) to see any working.",
            scene.key("start"),
            scene.global_key("statement")
        );
        return canvas.placeholder(inside, &invitation);
    };
    pane.step = pane.step.min(subject.last_step());
    let moment =
        Moment::new(&subject.trace, pane.step, pane.is_typing(), &subject.style, canvas.styles);
    let mut inside = canvas.panel(area, &title(&subject), &status(pane, &subject));
    let words = words(pane, &subject, &moment);
    pane.strip.draw(canvas, rows(&mut inside, words.height()), &words, &subject.style);
    let is_roomy = inside.height >= 16;
    rows(&mut inside, usize::from(is_roomy && !words.rows.is_empty() && words.cursor.is_none()));

    let mut text = explanation(&moment, pane, inside.width.into());
    if let Mode::Practising(practice) = &pane.mode
        && let Some(asking) = &practice.asking
    {
        let foot = at_foot(inside, asking.line.height(inside.width.into()));
        inside.height -= foot.height;
        asking.line.draw(canvas, foot, scene.focused);
    }
    let other = pane.comparison.as_mut().filter(|_| area.width >= COMPARING_WIDTH);
    if let Some((other, regions)) =
        other.and_then(|own| Some((own.other.clone()?, &mut own.regions)))
    {
        let (left, right) = (inside.width / 2 + 2, inside.width - inside.width / 2 + 2);
        let halves = [
            Rect { x: area.x, width: left, ..inside },
            Rect { x: area.x + left, width: right, ..inside },
        ];
        let index = compare::matching_step(&subject.trace, pane.step, &other.trace);
        let second = Moment::new(&other.trace, index, false, &subject.style, canvas.styles);
        let sides = [
            (&moment, &mut pane.regions, subject.decoding.as_deref()),
            (&second, regions, Some(&*other)),
        ];
        for (half, (moment, regions, value)) in halves.into_iter().zip(sides) {
            let method =
                value.map_or("", |value| value.decoding.method.title(&value.decoding.code));
            let half = Rect { height: half.height.saturating_add(1), ..half }.intersection(area);
            let inside = canvas.panel(half, method, &moment.trace.phases[moment.step().phase].name);
            text = step_text(moment, usize::MAX, inside.width.into());
            regions.draw(canvas, inside, moment, &text, "");
        }
        return;
    }
    if subject.trace.phases.len() > 1 {
        let row = rows(&mut inside, 1);
        canvas.line(row, phases(&moment, row.width.into()));
    }
    pane.regions.draw(canvas, inside, &moment, &text, &canvas.plain(&rule_label(pane, scene)));
}

fn title(Subject { object, trace, style, .. }: &Subject) -> String {
    let title = style.phrase(&trace.title);
    if object.is_named { format!("{} · {title}", object.label) } else { title }
}

fn status(pane: &Stepper, subject: &Subject) -> String {
    let mode = match pane.mode {
        Mode::Editing(position) => return format!("editing position {position}"),
        Mode::Playing => "playing · ",
        Mode::Stepping | Mode::Practising(_) => "",
    };
    format!("{mode}step {} of {}", pane.step + 1, subject.trace.steps.len())
}

fn rule_label(pane: &Stepper, scene: &Scene<'_>) -> String {
    let tally = pane.tally;
    match pane.mode {
        Mode::Practising(_) => format!(
            "Practice · {} right, {} with a hint, {} missed",
            tally.right, tally.helped, tally.missed
        ),
        Mode::Stepping if pane.regions.enlarged.is_some() => {
            format!("{} enlarges the next part", scene.key("enlarge"))
        }
        Mode::Stepping if pane.regions.overflowing().nth(1).is_some() => {
            format!("{} enlarges each part in turn", scene.key("enlarge"))
        }
        _ => String::new(),
    }
}

fn words<'a>(pane: &Stepper, subject: &'a Subject, moment: &Moment<'a>) -> Words<'a> {
    let step = moment.step();
    let written = step.writes.iter().filter_map(|write| match write {
        Write::Word { name, .. } if !step.is_given && !pane.is_typing() => Some(name.as_str()),
        _ => None,
    });
    let marked = step.reads.iter().filter_map(|place| match place {
        // While a question is open, several marked positions may be its answer.
        Place::Position(position) if !pane.is_typing() || step.reads.len() == 1 => Some(*position),
        _ => None,
    });
    let problem = subject.decoding.as_ref().map(|value| &value.decoding.problem);
    let mut words = Words {
        rows: moment.board.words.clone(),
        written: written.collect(),
        marked: marked.collect(),
        erased: problem.map_or(&[], |problem| &problem.erasures),
        ..Words::default()
    };
    if let Mode::Editing(cursor) = pane.mode {
        // The sent word would give the answer away, so it shows only here. The cursor's row goes last.
        words.sent = problem.and_then(|problem| problem.sent.as_ref());
        words.rows.retain(|(name, _)| *name == RECEIVED);
        words.rows.splice(..0, words.sent.map(|sent| ("sent", sent)));
        (words.cursor, words.marked, words.written) = (Some(cursor), Vec::new(), Vec::new());
    }
    words
}

/// The phases that are done, the one in hand and those to come: as many round it as there is room for.
fn phases(moment: &Moment<'_>, room: usize) -> Line<'static> {
    let (current, styles) = (moment.step().phase, moment.styles);
    let span = |index: usize| {
        let (mark, style) = match index.cmp(&current) {
            std::cmp::Ordering::Less => ("✓", styles.good),
            std::cmp::Ordering::Equal => ("▸", styles.accent),
            std::cmp::Ordering::Greater => ("·", styles.muted),
        };
        Span::styled(
            format!("{mark} {} ", moment.style.plain(&moment.trace.phases[index].name)),
            style,
        )
    };
    let spans: Vec<_> = (0..moment.trace.phases.len()).map(span).collect();
    let used = |spans: &[Span<'_>]| spans.iter().map(Span::width).sum::<usize>();
    let through_next = spans.len().min(current + 2);
    let first = (0..current)
        .find(|&first| used(&spans[first..through_next]) + 2 * first.min(1) <= room + 1)
        .unwrap_or(current);
    let gap = if used(&spans) + 2 * spans.len() <= room {
        "  "
    } else if used(&spans) + spans.len() <= room {
        " "
    } else {
        ""
    };
    let earlier = (first > 0).then(|| Span::styled("… ", styles.muted));
    let mut line = Line::from_iter(
        earlier
            .into_iter()
            .chain(spans.into_iter().skip(first).flat_map(|span| [span, Span::raw(gap)])),
    );
    line.spans.pop();
    line.spans
        .last_mut()
        .into_iter()
        .for_each(|last| last.content = last.content.trim_end().to_owned().into());
    line
}

/// The step's sentence, and its first `count` equations.
fn step_text(moment: &Moment<'_>, count: usize, room: usize) -> Text {
    let (step, style) = (moment.step(), moment.style);
    let sentence = gflab_lang::wrap(&style.phrase(&step.sentence), room);
    let mut lines: Vec<_> = sentence.into_iter().map(Line::from).collect();
    // A kept matrix is on the board already.
    let is_shown = |equation: &&Equation| {
        !(equation.is_kept && matches!(equation.result, Cell::Matrix(_)) && equation.rule.is_none())
    };
    let blocks = step
        .equations
        .iter()
        .take(count)
        .filter(is_shown)
        .map(|equation| Block::equation(style, equation))
        .collect();
    let formulas = style.lines(&Document { blocks }, Some(room + 2)).into_iter();
    lines.extend(formulas.map(|line| {
        Line::styled(
            line.text.strip_prefix("  ").unwrap_or(&line.text).to_owned(),
            moment.styles.title,
        )
    }));

    let phase = &moment.trace.phases[step.phase];
    let is_last_of_phase =
        moment.trace.steps.get(moment.index + 1).is_none_or(|next| next.phase != step.phase);
    if phase.omitted > 0 && is_last_of_phase {
        let note =
            format!("{} steps of this phase are left out, to bound its memory.", phase.omitted);
        lines.push(Line::styled(note, moment.styles.muted));
    }
    Text { lines, focus: 0 }
}

fn explanation(moment: &Moment<'_>, pane: &Stepper, room: usize) -> Text {
    let Mode::Practising(practice) = &pane.mode else { return step_text(moment, usize::MAX, room) };
    let Practice { asking, feedback, .. } = &**practice;
    let questions = Question::of(moment.step());
    let open =
        asking.as_ref().and_then(|asking| Some((questions.get(asking.number)?, asking.misses)));
    let mut text = step_text(moment, open.map_or(usize::MAX, |(question, _)| question.index), room);
    let (style, styles) = (moment.style, moment.styles);
    let mut add = |lead: &str, prose: &str, role| {
        let parts =
            gflab_lang::wrap(prose, room.saturating_sub(width(lead))).into_iter().enumerate();
        let indent = |index| if index == 0 { lead.to_owned() } else { " ".repeat(width(lead)) };
        text.lines.extend(parts.map(|(index, part)| Line::styled(indent(index) + &part, role)));
    };
    if let Some(Feedback { is_good, text }) = feedback {
        if *is_good { add("✓ ", text, styles.good) } else { add("✗ ", text, styles.error) }
    }
    if let Some((question, misses)) = open {
        question
            .hints(style)
            .iter()
            .take(misses)
            .for_each(|hint| add("Hint: ", &style.phrase(hint), styles.warning));
        add("", &format!("What is {}?", style.phrase(question.subject())), styles.accent);
    }
    text.focus = text.lines.len();
    text
}
