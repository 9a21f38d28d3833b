//! The stepper: walks any trace, whether a decoder's, a plugin's or the calculator's.

mod actions;
mod compare;
mod draw;
mod editing;
mod explanation;
mod moment;
mod page;
mod practice;
mod rewrite;
mod side;
mod soft;
mod subject;
mod table;
mod words;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use gflab_lang::functions::codes::DecodingValue;
use gflab_lang::{Value, WorkedValue};
use gflab_workspace::ViewState;
use ratatui::layout::{Position, Rect};

use crate::action::{Action, Hint};
use crate::context::Context;
use crate::input::{Input, KeyCode, Motion};
use crate::pane::{KeyMode, Pane, Side};
use crate::scene::Scene;
use crate::screen::Canvas;
use compare::Comparison;
use page::PageView;
use practice::{Practice, Tally};
use subject::Subject;
use words::Strip;

#[derive(Default)]
pub(crate) struct Stepper {
    /// The label of the object to show.
    wanted: Option<String>,
    subject: Option<Subject>,
    /// How many objects had working at the last look, to notice a new one.
    subject_count: Option<usize>,
    /// The workings that have been stepped out of on the way to this one, each with its step.
    outer: Vec<(Subject, usize)>,
    /// The step in view, from 0.
    step: usize,
    mode: Mode,
    tally: Tally,
    comparison: Option<Comparison>,
    strip: Strip,
    page: PageView,
    /// Whether the phase in hand has the whole pane.
    is_enlarged: bool,
}

#[derive(Default)]
enum Mode {
    #[default]
    Stepping,
    Playing,
    /// The cursor is on this position of the received word.
    Editing(usize),
    Practising(Box<Practice>),
}

impl Stepper {
    fn is_typing(&self) -> bool {
        matches!(&self.mode, Mode::Practising(practice) if practice.is_asking())
    }

    fn is_practising(&self) -> bool {
        matches!(self.mode, Mode::Practising(_))
    }

    /// Turns to the working that is nested in the step in view.
    fn step_in(&mut self) {
        let Some(inner) = self.subject.as_ref().and_then(|subject| subject.inner(self.step)) else {
            return;
        };
        self.outer.extend(self.subject.replace(inner).map(|outer| (outer, self.step)));
        self.comparison = None;
        self.mode = Mode::Stepping;
        self.refit();
        self.go_to(0);
    }

    /// Goes back to the step that this working is nested in, and says whether there is one.
    fn step_out(&mut self) -> bool {
        let Some((outer, step)) = self.outer.pop() else { return false };
        self.subject = Some(outer);
        self.refit();
        self.go_to(step);
        true
    }

    fn click(&mut self, at: Position) -> bool {
        if let Some(position) = self.strip.position_at(at).filter(|_| editing::is_possible(self)) {
            editing::begin(self, position);
            return true;
        }
        let phase =
            self.page.phase_at(at).filter(|_| matches!(self.mode, Mode::Stepping | Mode::Playing));
        let mut steps = self.subject.iter().flat_map(|subject| &subject.trace.steps);
        let start = steps.position(|step| Some(step.phase) == phase);
        start.map(|start| self.go_to(start)).is_some()
    }

    /// Takes up the workspace's present version of the object that is wanted.
    fn renew(&mut self, cx: &mut Context<'_>) {
        let all = Subject::all(cx);
        let has_grown =
            self.subject_count.replace(all.len()).is_some_and(|count| all.len() > count);
        let newest = all.last().map(|newest| &newest.object.label);
        if let Some(newest) =
            newest.filter(|&newest| has_grown && self.wanted.as_ref() != Some(newest))
        {
            self.turn_to(newest);
        }
        let was_at_end = self.subject.is_some() && self.step > 0 && self.step == self.last_step();
        let found = self.find(all);
        let old = std::mem::replace(&mut self.subject, found);
        self.wanted =
            self.subject.as_ref().map(|own| own.object.label.clone()).or(self.wanted.take());
        let is_same = old.zip(self.subject.as_ref()).is_some_and(|(old, new)| {
            Arc::ptr_eq(&old.trace, &new.trace) || old.trace == new.trace
        });
        if !is_same {
            self.go_to(if was_at_end { usize::MAX } else { self.step });
            let has_word = editing::is_possible(self);
            match &mut self.mode {
                Mode::Practising(practice) => practice.restart_at(&mut self.step),
                Mode::Editing(_) if !has_word => self.mode = Mode::Stepping,
                _ => {}
            }
            compare::renew(self, cx);
        }
        self.refit();
        self.comparison.iter_mut().for_each(|comparison| comparison.page.refit());
    }

    /// Forgets the sizes of things, which depend on the trace and the notation.
    fn refit(&mut self) {
        self.page.refit();
        self.strip.refit();
    }

    fn last_step(&self) -> usize {
        self.subject.as_ref().map_or(0, Subject::last_step)
    }

    fn decoding(&self) -> Option<&Arc<DecodingValue>> {
        self.subject.as_ref()?.decoding.as_ref()
    }

    fn go_to(&mut self, step: usize) {
        self.step = step.min(self.last_step());
        self.strip.follow();
        self.page.follow();
        self.comparison.iter_mut().for_each(|comparison| comparison.page.follow());
    }

    /// Starts on another object's working.
    fn turn_to(&mut self, label: &str) {
        self.wanted = Some(label.into());
        self.comparison = None;
        self.mode = match self.mode {
            Mode::Practising(_) => Mode::Practising(Box::default()),
            _ => Mode::Stepping,
        };
        self.go_to(0);
    }

    /// The wanted object; else whatever now stands in its statement's place; else the last one.
    fn find(&self, mut all: Vec<Subject>) -> Option<Subject> {
        let old_index = self.subject.as_ref().map(|old| old.object.index);
        let by_label = all.iter().position(|own| Some(&own.object.label) == self.wanted.as_ref());
        match by_label.or_else(|| all.iter().position(|own| Some(own.object.index) == old_index)) {
            Some(index) => Some(all.swap_remove(index)),
            None => all.pop(),
        }
    }
}

impl Pane for Stepper {
    const ACTIONS: &'static [Action<Self>] = actions::ACTIONS;

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
        draw::pane(self, canvas, area, scene);
    }

    fn refresh(&mut self, cx: &mut Context<'_>) {
        let mut path: Vec<_> =
            self.outer.iter().map(|(_, step)| *step).chain([self.step]).collect();
        let label = self.wanted.clone();
        while self.step_out() {}
        self.renew(cx);
        // Go back into the nested working that was in view, as far as it is still there.
        path.truncate(if self.wanted == label { path.len() } else { 1 });
        for &step in &path[1..] {
            let depth = self.outer.len();
            self.step_in();
            if self.outer.len() == depth {
                break;
            }
            self.go_to(step);
        }
    }

    fn accepts(value: &Value) -> bool {
        matches!(value.type_name(), "decoding" | "trace" | "problem")
    }

    fn open(&mut self, label: &str, cx: &mut Context<'_>) {
        while self.step_out() {}
        self.subject_count = None;
        self.turn_to(label);
        self.refresh(cx);
    }

    fn input(&mut self, input: &Input, cx: &mut Context<'_>) -> bool {
        match (input, input.code(), &self.mode) {
            (Input::Click(at), ..) => return self.click(*at),
            (_, Some(KeyCode::Char(digit @ '0'..='9')), Mode::Editing(_)) => {
                editing::type_digit(self, digit, cx)
            }
            (Input::Paste(text), _, Mode::Editing(_)) => editing::ask_word_holding(self, text, cx),
            _ => return practice::input(self, input, cx),
        }
        true
    }

    fn key_mode(&self) -> KeyMode {
        match self.mode {
            _ if self.is_typing() => KeyMode::Typing,
            Mode::Editing(_) => KeyMode::Editing,
            _ => KeyMode::Commands,
        }
    }

    fn leave(&mut self) {
        if self.key_mode() != KeyMode::Commands {
            self.back();
        }
    }

    fn side(&self, _: &Scene<'_>) -> Side {
        side::of(self)
    }

    fn motion(&mut self, motion: Motion, cx: &mut Context<'_>) {
        match (&self.mode, motion) {
            (Mode::Editing(_), _) => editing::motion(self, motion),
            (_, Motion::Up | Motion::Down | Motion::PageUp | Motion::PageDown) => {
                self.page.scroll(motion);
                self.comparison.iter_mut().for_each(|comparison| comparison.page.scroll(motion));
            }
            (Mode::Practising(_), _) => practice::motion(self, motion, cx),
            (Mode::Stepping | Mode::Playing, _) => {
                self.mode = Mode::Stepping;
                self.go_to(match motion {
                    Motion::Left => self.step.saturating_sub(1),
                    Motion::Right => self.step + 1,
                    Motion::First => 0,
                    _ => usize::MAX,
                });
            }
        }
    }

    fn back(&mut self) -> bool {
        match &mut self.mode {
            Mode::Editing(_) => editing::finish(self),
            Mode::Practising(practice) if practice.is_asking() => {
                practice.restart_at(&mut self.step)
            }
            Mode::Practising(_) | Mode::Playing => self.mode = Mode::Stepping,
            Mode::Stepping => {
                return std::mem::take(&mut self.is_enlarged)
                    || self.comparison.take().is_some()
                    || self.step_out();
            }
        }
        true
    }

    fn hints(&self, _: &Scene<'_>) -> Vec<Hint> {
        let scroll = self.page.overflows().then_some(Hint::Vertical("scroll"));
        let out = (!self.outer.is_empty() && !self.is_practising())
            .then_some(Hint::Global("back", "step out"));
        match &self.mode {
            _ if self.subject.is_none() => Vec::new(),
            Mode::Editing(_) => vec![Hint::Horizontal("move")],
            _ if self.is_typing() => vec![
                Hint::Fixed("enter", "answer, or with no answer a hint"),
                Hint::Global("back", "put it off"),
            ],
            _ => [Hint::Horizontal("step")].into_iter().chain(out).chain(scroll).collect(),
        }
    }

    fn selection(&self, _: &Scene<'_>) -> Option<Value> {
        let subject = self.subject.as_ref().filter(|_| !self.is_typing())?;
        let result = subject
            .trace
            .steps
            .get(self.step)?
            .equations
            .last()
            .and_then(|last| Value::from_cell(&last.result));
        result.or_else(|| {
            subject.trace.board(self.step + 1).words.last().map(|&(_, word)| word.clone().into())
        })
    }

    fn export(&self, _: &Scene<'_>) -> Option<Value> {
        let subject = self.subject.as_ref()?;
        Some(
            WorkedValue { trace: Arc::clone(&subject.trace), field: subject.style.alpha.clone() }
                .into(),
        )
    }

    fn is_playing(&self) -> bool {
        matches!(self.mode, Mode::Playing)
    }

    fn tick(&mut self, _: &mut Context<'_>) {
        self.go_to(self.step + 1);
        if self.step == self.last_step() {
            self.mode = Mode::Stepping;
        }
    }

    fn save_view(&self, view: &mut ViewState) {
        match &self.wanted {
            Some(label) => view.set_text("subject", label),
            None => view.remove("subject"),
        }
        // Steps are saved as they are shown, from 1. An open question is asked again on reopening.
        let step = self
            .outer
            .first()
            .map_or(self.step + usize::from(!self.is_typing()), |(_, step)| step + 1);
        view.set_number("step", step);
        view.set_flag("practice", self.is_practising());
        match &self.comparison {
            Some(comparison) => view.set_text("compare", comparison.method()),
            None => view.remove("compare"),
        }
        self.tally.save(view);
    }

    fn restore_view(&mut self, view: &ViewState) {
        self.wanted = view.text("subject").map(String::from);
        self.step = view.number("step").unwrap_or(0).saturating_sub(1);
        self.comparison = view.text("compare").map(Comparison::new);
        self.tally = Tally::restore(view);
        if view.flag("practice") == Some(true) {
            self.mode = Mode::Practising(Box::default());
        }
    }
}
