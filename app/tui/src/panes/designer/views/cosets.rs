//! The cyclotomic cosets of the code's length, each of which is or is not roots of g(x).

use gflab_algebra::trace::{Cell, Phrase};
use gflab_algebra::{Embedding, Poly, math, say};
use gflab_coding::{Code, RootRun, Zeros};
use gflab_lang::Value;
use gflab_lang::edit::{CallBuilder, list};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::conventions::with_conventions;
use super::{Shown, View, ViewContext, ViewKind, to_frame};
use crate::context::Context;
use crate::panes::designer::Designer;
use crate::panes::designer::actions::DesignerAction;
use crate::panes::designer::deferred::Deferred;
use crate::screen::{Canvas, rows};
use crate::widgets::{Cursor, Table, TableData};

const HEADINGS: [&str; 4] = ["root", "coset", "exponents of β", "minimal polynomial"];
/// The longest code whose roots are drawn as a strip of marks.
const MAX_STRIP: usize = 127;

/// The longest code, before shortening, whose cosets are listed.
const MAX_LENGTH: u32 = 1 << 20;

pub(super) const KIND: ViewKind = ViewKind::new::<CosetPicker>("cosets", "Cosets").when(has_cosets);

pub(in crate::panes::designer) const TOGGLE: DesignerAction = DesignerAction::new(
    "toggle",
    "Make the selected coset roots of g, or stop it being so",
    toggle,
)
.hint("toggle")
.when(|pane, _| pane.views.showing::<CosetPicker>().is_some());

/// Whether the code is cyclic, or shortened from one, with roots that are distinct and known.
pub(super) fn has_cosets(shown: &Shown) -> bool {
    let code = &shown.code;
    let is_short = code.full_length().is_some_and(|length| *length <= MAX_LENGTH.into());
    code.generator().is_some() && is_short && Zeros::field_of(code).is_ok()
}

fn toggle(pane: &mut Designer, cx: &mut Context<'_>) {
    let picker = pane.views.showing_mut::<CosetPicker>().zip(pane.preview.shown.as_ref());
    if let Some(expression) = picker.and_then(|(picker, shown)| picker.toggle(shown)) {
        pane.propose(&expression, cx);
    }
}

struct CosetPicker {
    next: Deferred<gflab_coding::Result<CosetChoice>>,
    /// What is on the screen. Toggles change it at once, while their code is being made.
    choice: Option<CosetChoice>,
    /// Whether `choice` is that of the code that is shown.
    is_current: bool,
    table: Table,
}

#[derive(Clone)]
struct CosetChoice {
    n: usize,
    embedding: Embedding,
    /// Each coset, and whether it is chosen.
    cosets: Vec<(Vec<usize>, bool)>,
    run: RootRun,
}

impl Default for CosetPicker {
    fn default() -> Self {
        Self {
            next: Deferred::default(),
            choice: None,
            is_current: false,
            table: Table::new(Cursor::Row),
        }
    }
}

impl CosetChoice {
    fn of(code: &Code) -> gflab_coding::Result<Self> {
        let zeros = Zeros::of_code(code)?;
        let cosets =
            zeros.cosets().into_iter().map(|coset| (coset.clone(), zeros.contains(coset[0])));
        Ok(Self {
            n: zeros.n(),
            embedding: Zeros::field_of(code)?,
            cosets: cosets.collect(),
            run: zeros.longest_run(),
        })
    }

    fn minimal_polynomial(&self, row: usize) -> Option<Poly> {
        let embedding = &self.embedding;
        let field = embedding.large();
        let leader = self.cosets.get(row)?.0[0];
        Some(embedding.minimal_polynomial(&field.pow(&field.root_of_unity(self.n)?, leader as u64)))
    }

    fn bound(&self) -> Phrase {
        let RootRun { first, count, step } = self.run;
        let exponent = |offset: usize| (first + offset) as u64 * step as u64 % self.n as u64;
        let run = match count {
            0 => return say!("$d ≥ 1$, with no roots"),
            1..=8 => Phrase::join(", ", (0..count).map(exponent)),
            _ => math!("{}, {}, …, {}", exponent(0), exponent(1), exponent(count - 1)),
        };
        let steps = if step == 1 { Phrase::default() } else { say!(", in steps of {}", step) };
        say!("$d ≥ {}$, from the run {}{}", count + 1, run, steps)
    }

    /// A mark for each exponent from 0, in groups of five.
    fn strip(&self) -> String {
        let mut marks = vec!['-'; self.n];
        let chosen = self.cosets.iter().filter(|(_, is_chosen)| *is_chosen);
        chosen.flat_map(|(coset, _)| coset).for_each(|&exponent| marks[exponent] = '#');
        marks.chunks(5).map(String::from_iter).collect::<Vec<_>>().join(" ")
    }
}

impl CosetPicker {
    /// Toggles the selected coset, and gives the expression for the code that results.
    fn toggle(&mut self, shown: &Shown) -> Option<String> {
        let choice = self.choice.as_mut()?;
        choice.cosets.get_mut(self.table.row)?.1 ^= true;
        self.is_current = true;
        let chosen = choice.cosets.iter().filter(|(_, is_chosen)| *is_chosen);
        let leaders = list(chosen.map(|(coset, _)| coset[0]));
        let call = CallBuilder::new("cyclic").argument(choice.n).named("cosets", leaders);
        Some(with_conventions(call, shown).into())
    }
}

impl View for CosetPicker {
    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        match self.next.get() {
            Some(Err(error)) => {
                self.choice = None;
                return canvas.placeholder(area, &context.text(error.describe()));
            }
            Some(Ok(choice)) if !self.is_current => {
                self.choice = Some(choice.clone());
                self.is_current = true;
            }
            _ => {}
        }
        let Some(choice) = &self.choice else {
            return canvas.placeholder(area, self.next.status_text());
        };
        let mut facts = vec![
            (math!("k"), Cell::from(context.shown.code.k())),
            (say!("BCH bound"), choice.bound().into()),
        ];
        let strip = || say!("{}   (from $β^0$; # is a root)", choice.strip());
        facts.extend((choice.n <= MAX_STRIP).then(|| (say!("roots"), strip().into())));
        facts.extend(context.shown.polynomials.first().cloned());
        let mut lines = context.facts(&facts, area.width.into(), canvas.styles);
        if lines.len() > usize::from(area.height / 2) {
            facts.pop();
            lines = context.facts(&facts, area.width.into(), canvas.styles);
        }
        let height = usize::from(area.height).saturating_sub(lines.len() + 1);
        let top = rows(&mut area, height);
        let styles = canvas.styles;
        let cell = |row: usize, column: usize| {
            let (coset, is_chosen) = &choice.cosets[row];
            let text = match column {
                0 => if *is_chosen { "[x]" } else { "[ ]" }.into(),
                1 => context.text(math!("C_{}", coset[0])),
                2 => coset.iter().map(usize::to_string).collect::<Vec<_>>().join(" "),
                _ => context.text(choice.minimal_polynomial(row)),
            };
            Line::from(Span::styled(text, if *is_chosen { styles.good } else { Style::new() }))
        };
        let heading = |column: usize| context.style.plain(HEADINGS[column]);
        let data = TableData {
            rows: choice.cosets.len(),
            columns: HEADINGS.len(),
            frozen: 2,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(top), &data);
        rows(&mut area, 1);
        canvas.lines(area, lines);
    }

    fn value(&self, _: &Shown) -> Option<Value> {
        self.choice.as_ref()?.minimal_polynomial(self.table.row).map(Value::from)
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let code = shown.code.clone();
        self.next.start("finding the roots", cx, move || CosetChoice::of(&code));
    }

    fn edits_the_form(&self) -> bool {
        true
    }

    fn reset(&mut self) {
        self.next = Deferred::default();
        self.is_current = false;
    }

    fn retry(&mut self) {
        self.next.retry();
        self.choice.take_if(|_| !self.is_current);
        self.table.refit();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }
}
