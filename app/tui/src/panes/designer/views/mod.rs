//! The views of a code. Each keeps its own cursor, and works out what it shows when first seen.
//!
//! To add one, write a file with a [`View`] and its [`ViewKind`], and add that to [`KINDS`].

pub(super) mod bch_table;
mod conventions;
mod convolutional;
pub(super) mod cosets;
mod cyclic;
mod distance;
mod graph;
mod listing;
pub(super) mod matrix;
pub(super) mod rates;
mod summary;
pub(super) mod weights;

use std::any::Any;

use gflab_algebra::math;
use gflab_algebra::trace::{Cell, Phrase};
use gflab_coding::{Code, DistanceBound};
use gflab_lang::{Style, Value};
use gflab_workspace::ViewState;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::preview::Shown;
use crate::action::Hint;
use crate::context::Context;
use crate::input::Motion;
use crate::scene::Scene;
use crate::screen::{Canvas, Styles, rows, width, wrap};
use crate::widgets::Table;
use crate::widgets::fact_lines;

/// Every view, in the order of the tabs. The first one stands beside the form.
const KINDS: &[ViewKind] = &[
    summary::KIND.of_any_length(),
    convolutional::STATES,
    convolutional::SECTION,
    convolutional::FREE_DISTANCE,
    graph::PATTERN,
    graph::TANNER,
    graph::DEGREES,
    graph::EVOLUTION,
    bch_table::KIND,
    cosets::KIND,
    cyclic::KIND,
    listing::SPECTRUM,
    matrix::GENERATOR,
    matrix::CHECK,
    listing::CODEWORDS,
    listing::SYNDROMES,
    listing::STANDARD_ARRAY,
    distance::KIND.when(graph::is_searchable),
    weights::KIND.when(graph::is_searchable),
    rates::KIND.of_any_length(),
];

/// An entry of the table of views.
struct ViewKind {
    /// Its name in a workspace's `[view]`.
    name: &'static str,
    /// The label of its tab, and a shorter one for a narrow pane.
    labels: [&'static str; 2],
    new: fn() -> Box<dyn View>,
    /// Whether it has something to show for a code. If not, it has no tab. This must be quick.
    applies: fn(&Shown) -> bool,
    /// Whether a tall screen also shows it as a tile under the first view.
    is_tile: fn(&Shown) -> bool,
    /// Whether it is of no use for a code that has no length.
    needs_length: bool,
}

impl ViewKind {
    /// A view of every code, which is never a tile.
    const fn new<V: View + Default>(name: &'static str, label: &'static str) -> Self {
        Self {
            name,
            labels: [label; 2],
            new: || Box::<V>::default(),
            applies: |_| true,
            is_tile: |_| false,
            needs_length: true,
        }
    }

    const fn of_any_length(self) -> Self {
        Self { needs_length: false, ..self }
    }

    fn suits(&self, shown: &Shown) -> bool {
        (self.applies)(shown) && !(self.needs_length && shown.is_endless())
    }

    const fn shortened(self, label: &'static str) -> Self {
        Self { labels: [self.labels[0], label], ..self }
    }

    const fn when(self, applies: fn(&Shown) -> bool) -> Self {
        Self { applies, ..self }
    }

    const fn tiled_when(self, is_tile: fn(&Shown) -> bool) -> Self {
        Self { is_tile, ..self }
    }
}

/// What a view draws from.
pub(super) struct ViewContext<'a> {
    pub shown: &'a Shown,
    pub scene: &'a Scene<'a>,
    pub style: Style,
    /// The code's name in the workspace, or the one that keeping it would give it.
    pub name: &'a str,
    pub is_kept: bool,
}

pub(super) trait View: Any {
    /// Draws in `area`, whose right side is two cells from the panel's frame.
    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &ViewContext<'_>);

    /// What the copy and export keys take.
    fn value(&self, shown: &Shown) -> Option<Value>;

    /// Starts work on what the last frame lacked.
    fn fetch(&mut self, _shown: &Shown, _cx: &mut Context<'_>) {}

    /// The form now stands for another code.
    fn reset(&mut self) {}

    /// The view has been turned to, so work that was stopped may start again.
    fn retry(&mut self) {}

    /// Its table, if it is one. That then takes the motions and the clicks.
    fn table(&mut self) -> Option<&mut Table> {
        None
    }

    /// The way that values are written may have changed.
    fn refit(&mut self) {
        if let Some(table) = self.table() {
            table.refit();
        }
    }

    /// Whether its search has ended without an answer, and a longer one might find it.
    fn can_search_longer(&self) -> bool {
        false
    }

    fn search_longer(&mut self) {}

    /// Whether it changes the form, and so stays in use while the form makes no code.
    fn edits_the_form(&self) -> bool {
        false
    }

    /// Whether it lists codes, of which one can be put in the form.
    fn is_picker(&self) -> bool {
        false
    }

    /// The expression for the code under its cursor.
    fn picked(&self, _shown: &Shown) -> Option<String> {
        None
    }

    /// What the arrows do in it.
    fn hints(&self) -> Vec<Hint> {
        Vec::new()
    }

    fn motion(&mut self, motion: Motion) {
        if let Some(table) = self.table() {
            table.motion(motion);
        }
    }

    /// Says whether the click was on something.
    fn click(&mut self, position: Position) -> bool {
        self.table().is_some_and(|table| table.click(position))
    }

    fn save(&self, _view: &mut ViewState) {}

    fn restore(&mut self, _view: &ViewState) {}
}

/// One view of each kind. They are known by their indices in [`KINDS`].
pub(super) struct Views {
    all: Vec<Box<dyn View>>,
    /// Those that apply to the code that is shown.
    applicable: Vec<usize>,
    /// The one that the user turned to. The first stands in while it does not apply.
    wanted: usize,
    /// Those that the last frame drew as tiles.
    tiled: Vec<usize>,
}

impl Default for Views {
    fn default() -> Self {
        let all = KINDS.iter().map(|kind| (kind.new)()).collect();
        Self { all, applicable: vec![0], wanted: 0, tiled: Vec::new() }
    }
}

impl Views {
    pub fn applicable(&self) -> &[usize] {
        &self.applicable
    }

    /// The labels of the tabs: the full ones if they fit in `max_width`.
    pub fn labels(&self, max_width: usize) -> Vec<&'static str> {
        let labels =
            |form: usize| self.applicable.iter().map(move |&view| KINDS[view].labels[form]);
        let fits = labels(0).map(|label| width(label) + 2).sum::<usize>() <= max_width;
        labels(usize::from(!fits)).collect()
    }

    pub fn tiles(&self, shown: &Shown) -> Vec<usize> {
        self.applicable.iter().copied().filter(|&view| (KINDS[view].is_tile)(shown)).collect()
    }

    pub fn current_index(&self) -> usize {
        if self.applicable.contains(&self.wanted) { self.wanted } else { 0 }
    }

    pub fn is_on_design(&self) -> bool {
        self.current_index() == 0
    }

    pub fn current(&self) -> &dyn View {
        &*self.all[self.current_index()]
    }

    pub fn current_mut(&mut self) -> &mut dyn View {
        let index = self.current_index();
        &mut *self.all[index]
    }

    /// The view in front, if it is a `V`.
    pub fn showing<V: View>(&self) -> Option<&V> {
        (self.current() as &dyn Any).downcast_ref()
    }

    /// The same, to change.
    pub fn showing_mut<V: View>(&mut self) -> Option<&mut V> {
        (self.current_mut() as &mut dyn Any).downcast_mut()
    }

    fn find<V: View>(&mut self) -> Option<&mut V> {
        self.all.iter_mut().find_map(|view| (&mut **view as &mut dyn Any).downcast_mut())
    }

    pub fn turn_to(&mut self, index: usize) {
        self.wanted = index;
        self.all[index].retry();
    }

    pub fn turn_to_design(&mut self) {
        self.turn_to(0);
    }

    /// Turns to the next or the previous view that applies.
    pub fn turn(&mut self, is_forward: bool) {
        let count = self.applicable.len();
        let at = self.applicable.iter().position(|&view| view == self.current_index()).unwrap_or(0);
        self.turn_to(self.applicable[(at + if is_forward { 1 } else { count - 1 }) % count]);
    }

    pub fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &ViewContext<'_>) {
        let distance = self.true_distance().map(|view| view.in_brief());
        if let Some(summary) = self.find::<summary::Summary>() {
            summary.distance = distance;
        }
        self.tiled.clear();
        self.current_mut().draw(canvas, area, context);
    }

    pub fn draw_tile(
        &mut self,
        index: usize,
        canvas: &mut Canvas<'_>,
        area: Rect,
        context: &ViewContext<'_>,
    ) {
        let inside = canvas.panel(area, KINDS[index].labels[0], "");
        self.all[index].draw(canvas, inside, context);
        self.tiled.push(index);
    }

    pub fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        self.current_mut().fetch(shown, cx);
        self.tiled.iter().for_each(|&view| self.all[view].fetch(shown, cx));
        // The first view shows the true distance too.
        if self.is_on_design()
            && let Some(distance) = self.true_distance()
        {
            distance.fetch(shown, cx);
        }
    }

    /// The view that searches for the distance, if it applies.
    fn true_distance(&mut self) -> Option<&mut distance::Distance> {
        let applies = self.applicable.iter().any(|&view| KINDS[view].name == distance::KIND.name);
        self.find().filter(|_| applies)
    }

    /// Starts on another code.
    pub fn reset(&mut self, shown: &Shown) {
        self.all.iter_mut().for_each(|view| view.reset());
        self.applicable = (0..KINDS.len()).filter(|&view| KINDS[view].suits(shown)).collect();
        self.tiled.clear();
    }

    pub fn refit(&mut self) {
        self.all.iter_mut().for_each(|view| view.refit());
    }

    pub fn save(&self, state: &mut ViewState) {
        state.set_text("view", KINDS[self.wanted].name);
        self.all.iter().for_each(|view| view.save(state));
    }

    pub fn restore(&mut self, state: &ViewState) {
        self.wanted =
            KINDS.iter().position(|kind| state.text("view") == Some(kind.name)).unwrap_or(0);
        self.all.iter_mut().for_each(|view| view.restore(state));
    }
}

impl ViewContext<'_> {
    pub fn text(&self, cell: impl Into<Cell>) -> String {
        self.style.cell(&cell.into())
    }

    /// Labelled values in two columns, each value wrapped under itself.
    pub fn facts(
        &self,
        facts: &[(Phrase, Cell)],
        max_width: usize,
        styles: &Styles,
    ) -> Vec<Line<'static>> {
        fact_lines(facts, max_width, &self.style, styles)
    }
}

/// The distance that the code's construction gives, under a label that says how far to trust it.
fn distance_bound(code: &Code) -> Option<(Phrase, Cell)> {
    let (label, distance) = match code.distance_bound() {
        DistanceBound::Designed(distance) => ("designed", distance),
        DistanceBound::Claimed(distance) => ("claimed", distance),
        DistanceBound::AtLeast(_) => return None,
    };
    Some((Phrase::text(label), math!("d = {}", distance).into()))
}

/// Draws `text` wrapped at the top of `area`, and cuts those rows off it. A tile spares it one row.
fn caption(canvas: &mut Canvas<'_>, area: &mut Rect, text: &str) {
    const MIN_HEIGHT_TO_WRAP: u16 = 13;
    let text = Span::styled(canvas.plain(text), canvas.styles.muted);
    let lines = if area.height < MIN_HEIGHT_TO_WRAP {
        vec![text.into()]
    } else {
        wrap(text, area.width.into())
    };
    canvas.lines(rows(area, lines.len()), lines);
}

/// `area` widened so that a table's scroll bar falls on the panel's frame.
fn to_frame(area: Rect) -> Rect {
    Rect { width: area.width.saturating_add(2), ..area }
}
