//! The error rates of the form's code and of the workspace's others, plotted as they are measured.

mod actions;
mod axes;
mod legend;
mod plot;

#[cfg(test)]
mod tests;

use std::num::NonZeroU64;
use std::sync::Arc;

use gflab_algebra::trace::Phrase;
use gflab_channel::simulate::{
    Channel, Curve, Decisions, Experiment, Point, Rate, SimulationPlan, Sweep,
};
use gflab_coding::{Code, Decoder, Method};
use gflab_lang::Value;
use gflab_lang::functions::codes::{CodeValue, convolutional_of};
use gflab_lang::functions::simulation::Simulation;
use gflab_workspace::ViewState;
use ratatui::layout::{Position, Rect};

pub(in crate::panes::designer) use actions::{
    COMPARE, MEASURE, NEXT_CHANNEL, OFFER_STATEMENT, SHOW_BITS,
};

use super::{Shown, View, ViewContext, ViewKind};
use crate::action::Hint;
use crate::context::Context;
use crate::input::Motion;
use crate::panes::designer::codes;
use crate::panes::designer::deferred::Deferred;
use crate::scene::Scene;
use crate::screen::Canvas;

/// How many times the measuring can be made ten times longer.
const MAX_EFFORT: u32 = 5;
/// The message bits of a frame of a code that has no length. Every number of inputs divides it.
const FRAME_BITS: usize = 840;
/// The label under which the form's code is compared with itself, on the other kind of decisions.
const OTHER_DECISIONS: &str = "hard and soft";

pub(super) const KIND: ViewKind = ViewKind::new::<Rates>("rates", "Error rates")
    .shortened("Rates")
    .when(|shown| !shown.methods.is_empty());

#[derive(Default)]
struct Rates {
    /// Its place in [`Channel::ALL`], once the user has chosen it.
    channel: Option<usize>,
    /// Whether the form's code has a soft decoder by default. Its plot then starts on BPSK.
    is_soft: bool,
    /// Whether the plot is of bits, and not of words.
    shows_bits: bool,
    effort: u32,
    /// The labels of the workspace's codes that are left out.
    hidden: Vec<String>,
    run: Option<Measurement>,
    cursor: PlotCursor,
    /// Where each point was last drawn.
    marks: Vec<(Position, PlotCursor)>,
}

/// One point of one curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct PlotCursor {
    curve: usize,
    point: usize,
}

/// The measuring of some codes.
struct Measurement {
    /// The form's code, and then the others.
    codes: Vec<Code>,
    /// Whether the form's code has a curve for each kind of decisions.
    is_paired: bool,
    sweep: Arc<Sweep>,
    /// Why any code has no curve, or an unfinished one.
    problems: Deferred<Vec<Phrase>>,
}

/// What is drawn.
struct Figure {
    curves: Vec<Curve>,
    channel: Channel,
    shows_bits: bool,
    cursor: PlotCursor,
}

impl Figure {
    /// Whether any decoder takes LLRs, so that the limits of BPSK are worth showing.
    fn has_limits(&self) -> bool {
        self.channel == Channel::Bpsk
            && self.curves.iter().any(|curve| !curve.experiment.has_closed_form())
    }

    /// The Shannon limit for the rate and the decisions of the curve at the cursor.
    fn shannon_limit(&self) -> Option<f64> {
        let experiment =
            &self.curves.get(self.cursor.curve).filter(|_| self.has_limits())?.experiment;
        let code = experiment.decoder().code();
        gflab_channel::simulate::shannon_limit(
            code.k() as f64 / code.n() as f64,
            experiment.decisions(),
        )
    }

    /// What theory says of a curve at a level: its closed form, or else its union bound.
    fn expected(&self, curve: &Curve, level: f64) -> Option<f64> {
        let experiment = &curve.experiment;
        match (self.shows_bits, experiment.has_closed_form()) {
            (true, _) => experiment.union_bound(level)?.bits,
            (false, true) => Some(experiment.closed_form(level)),
            (false, false) => Some(experiment.union_bound(level)?.words),
        }
    }

    fn rate(&self, point: &Point) -> Rate {
        if self.shows_bits { point.bit_error_rate() } else { point.word_error_rate() }
    }
}

/// The workspace's named codes but `own`, the latest first.
fn others<'a>(own: &Code, scene: &Scene<'a>) -> Vec<(&'a str, Code)> {
    let mut found: Vec<(&str, Code)> = Vec::new();
    for object in codes(scene).rev().filter(|object| object.is_named) {
        let is_new =
            |code: &Code| !code.is_same(own) && found.iter().all(|(_, c)| !c.is_same(code));
        let code = CodeValue::of(object.value()).filter(is_new);
        found.extend(code.map(|code| (object.label.as_str(), code)));
    }
    found
}

/// The form's code, or a frame of it if it has no length.
fn own_code(shown: &Shown) -> Code {
    let endless = convolutional_of(&shown.value).filter(|_| shown.is_endless());
    endless.and_then(|code| code.frame(FRAME_BITS).ok()).unwrap_or_else(|| shown.code.clone())
}

impl Rates {
    fn channel(&self) -> Channel {
        let default = if self.is_soft { Channel::Bpsk } else { Channel::ALL[0] };
        self.channel.map_or(default, |index| Channel::ALL[index])
    }

    /// A soft decoder is compared with hard decisions until the user says otherwise.
    fn is_paired(&self) -> bool {
        self.channel() == Channel::Bpsk
            && self.is_soft != self.hidden.iter().any(|label| label == OTHER_DECISIONS)
    }

    fn turn_channel(&mut self) {
        let index = Channel::ALL.iter().position(|&channel| channel == self.channel()).unwrap_or(0);
        self.channel = Some((index + 1) % Channel::ALL.len());
        self.effort = 0;
        self.run = None;
    }

    fn can_go_on(&self) -> bool {
        self.effort < MAX_EFFORT || self.is_stopped()
    }

    /// Starts again what was stopped, or else measures for ten times as long.
    fn go_on(&mut self) {
        self.effort += u32::from(!self.is_stopped());
        self.run = None;
    }

    fn is_stopped(&self) -> bool {
        self.run
            .as_ref()
            .is_some_and(|run| run.problems.get().is_none() && !run.problems.is_running())
    }

    /// The plan for every curve, once a first look is not enough.
    fn longer_plan(&self, code: &Code) -> Option<SimulationPlan> {
        let SimulationPlan { words, errors, .. } = SimulationPlan::quick(code);
        let scale = 10u64.pow(self.effort);
        let errors = errors.and_then(|errors| NonZeroU64::new(errors.get() * scale));
        (self.effort > 0)
            .then_some(SimulationPlan { errors, ..SimulationPlan::exactly(words * scale) })
    }

    /// The other codes that are plotted.
    fn compared<'a>(&self, own: &Code, scene: &Scene<'a>) -> impl Iterator<Item = (&'a str, Code)> {
        let is_shown = |(label, _): &(&str, Code)| self.hidden.iter().all(|hidden| hidden != label);
        others(own, scene)
            .into_iter()
            .filter(is_shown)
            .take(plot::MARKS.len() - 1 - usize::from(self.is_paired()))
    }

    fn curves(&self) -> Vec<Curve> {
        self.run.as_ref().map(|run| run.sweep.curves()).unwrap_or_default()
    }

    /// What there is to say besides the results.
    fn remarks(&self, context: &ViewContext<'_>) -> Vec<String> {
        if self.is_stopped() {
            return vec![format!("Stopped; {} starts again.", context.scene.key("measure"))];
        }
        let problems = self.run.as_ref().and_then(|run| run.problems.get());
        problems
            .into_iter()
            .flatten()
            .map(|problem| format!("✗ {}", context.text(problem)))
            .collect()
    }
}

/// Measures every code that suits the channel, and says what was wrong with the rest.
fn measure(
    codes: &[Code],
    channel: Channel,
    is_paired: bool,
    plan: Option<SimulationPlan>,
    sweep: &Sweep,
) -> Vec<Phrase> {
    let add = |experiment: Experiment| {
        // Counting the bound's terms here keeps that off the drawing thread.
        experiment.union_bound(0.0);
        let plan = plan.unwrap_or_else(|| SimulationPlan::quick_for(&experiment));
        sweep.add(Curve::new(experiment, plan, None));
    };
    let usual = |code: &Code| Experiment::new(&Decoder::default_for(code)?, channel);
    let other = |code: &Code| match usual(code)?.decisions() {
        Decisions::Soft => {
            Experiment::deciding(&Decoder::default_for(code)?, channel, Decisions::Hard)
        }
        Decisions::Hard => {
            Experiment::new(&Decoder::new(code, &Method::default_for_llrs(code))?, channel)
        }
    };
    let experiments = codes.iter().map(usual).chain(codes.first().filter(|_| is_paired).map(other));
    let mut outcomes: Vec<_> = experiments.map(|experiment| experiment.map(add)).collect();
    outcomes.push(sweep.run());
    outcomes.into_iter().filter_map(Result::err).map(|error| error.describe()).collect()
}

impl View for Rates {
    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &ViewContext<'_>) {
        let curves = self.curves();
        let remarks = self.remarks(context);
        self.marks.clear();
        let Some(last) = curves.len().checked_sub(1) else {
            let text = if remarks.is_empty() { "Working…".into() } else { remarks.join("\n") };
            return canvas.placeholder(area, &text);
        };
        self.cursor.curve = self.cursor.curve.min(last);
        let last = curves[self.cursor.curve].levels.len().saturating_sub(1);
        self.cursor.point = self.cursor.point.min(last);

        let Self { shows_bits, cursor, .. } = *self;
        let figure = Figure { curves, channel: self.channel(), shows_bits, cursor };
        let side = legend::WIDTH.min(area.width / 2);
        let width = area.width - side;
        self.marks = plot::draw(canvas, Rect { width: width.saturating_sub(2), ..area }, &figure);
        legend::draw(canvas, Rect { x: area.x + width, width: side, ..area }, &figure, &remarks);
    }

    fn value(&self, _: &Shown) -> Option<Value> {
        let curves = Some(self.curves()).filter(|curves| !curves.is_empty())?;
        Some(Simulation { channel: self.channel(), seed: 0, curves }.into())
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        self.is_soft = Method::default_for(&shown.code).is_soft();
        let is_paired = self.is_paired();
        let compared = self.compared(&shown.code, cx).map(|(_, code)| code);
        let mut codes: Vec<Code> = [shown.code.clone()].into_iter().chain(compared).collect();
        // The form's own code is made afresh at each preview, and `reset` tells when it differs.
        let is_current = |run: &Measurement| {
            let mut pairs = run.codes.iter().zip(&codes).skip(1);
            run.is_paired == is_paired
                && run.codes.len() == codes.len()
                && pairs.all(|(old, new)| old.is_same(new))
        };
        if self.run.as_ref().is_some_and(is_current) {
            return;
        }
        let channel = self.channel();
        codes[0] = own_code(shown);
        let plan = self.longer_plan(&codes[0]);
        let run = Measurement {
            is_paired,
            codes: codes.clone(),
            sweep: Arc::default(),
            problems: Deferred::default(),
        };
        let sweep = Arc::clone(&run.sweep);
        let run = self.run.insert(run);
        run.problems
            .start("simulating", cx, move || measure(&codes, channel, is_paired, plan, &sweep));
    }

    fn reset(&mut self) {
        self.effort = 0;
        self.run = None;
    }

    fn hints(&self) -> Vec<Hint> {
        vec![Hint::Horizontal("point"), Hint::Vertical("code")]
    }

    fn motion(&mut self, motion: Motion) {
        let PlotCursor { curve, point } = &mut self.cursor;
        match motion {
            Motion::Up | Motion::PageUp => *curve = curve.saturating_sub(1),
            Motion::Down | Motion::PageDown => *curve += 1,
            Motion::Left => *point = point.saturating_sub(1),
            Motion::Right => *point = point.saturating_add(1),
            Motion::First => *point = 0,
            Motion::Last => *point = usize::MAX,
        }
    }

    fn click(&mut self, position: Position) -> bool {
        let is_near = |at: &Position| at.x.abs_diff(position.x) <= 1 && at.y == position.y;
        let hit = self.marks.iter().rfind(|(at, _)| is_near(at));
        hit.map(|&(_, place)| self.cursor = place).is_some()
    }

    fn save(&self, view: &mut ViewState) {
        if self.channel.is_some() {
            view.set_text("channel", self.channel().name());
        }
        view.set_flag("bit_rates", self.shows_bits);
    }

    fn restore(&mut self, view: &ViewState) {
        let is_saved = |channel: &Channel| view.text("channel") == Some(channel.name());
        self.channel = Channel::ALL.iter().position(is_saved);
        self.shows_bits = view.flag("bit_rates").unwrap_or(false);
    }
}
