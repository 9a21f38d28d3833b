//! The code designer: a form that stands for a statement, and views of the code that it makes.
//!
//! The form is a draft. Each change of it is previewed off the drawing thread, and only keeping it
//! touches the workspace, so half-typed values never break the statements that use the code.

mod actions;
mod choose;
mod deferred;
mod draft;
mod draw;
mod exercises;
mod keep;
mod preview;
mod samples;
mod views;
mod words;

#[cfg(test)]
mod tests;

use gflab_lang::Value;
use gflab_lang::functions::codes::CodeValue;
use gflab_workspace::ViewState;
use ratatui::layout::Rect;

pub(crate) use choose::{
    CodeChoice, Purpose, choose_code, family_choices, open_choice, open_code, typed_choice,
};
pub(crate) use samples::{FROM_SAMPLES, open_model};

use crate::action::{Action, Hint};
use crate::context::Context;
use crate::input::{Input, KeyCode, Motion};
use crate::pane::{FieldCard, KeyMode, Pane, Side};
use crate::scene::{Object, Scene};
use crate::screen::Canvas;
use crate::widgets::Response;
use draft::Draft;
use keep::Kept;
use preview::Preview;
use views::Views;

/// What the form holds in a workspace that has no code yet.
const FIRST_DRAFT: &str = "bch(15, t=2)";

#[derive(Default)]
pub(crate) struct Designer {
    draft: Draft,
    /// The workspace's code that the draft started from, unless it is a new one.
    kept: Option<Kept>,
    preview: Preview,
    views: Views,
    /// The tabs and the tiles of the last frame, each with the index of its view.
    targets: Vec<(Rect, usize)>,
    /// The label of the workspace's last code, to notice when another is made.
    newest: Option<String>,
    /// The view that the workspace was saved with, until it has been applied.
    saved: Option<ViewState>,
    /// The frames that were given to "from samples" and not kept, for when it is next opened.
    samples: Vec<String>,
}

/// The codes that the workspace's statements have made.
fn codes<'a>(scene: &Scene<'a>) -> impl DoubleEndedIterator<Item = &'a Object> + use<'a> {
    scene.objects().iter().filter(|object| Designer::accepts(object.value()))
}

impl Designer {
    /// Whether the form says something that the workspace does not.
    fn is_unkept(&self) -> bool {
        self.kept.as_ref().is_none_or(|kept| kept.drafted != self.draft.expression())
    }

    fn is_typing(&self) -> bool {
        self.views.is_on_design() && self.draft.form.is_typing()
    }

    /// Fills the form from one of the workspace's codes, or else starts a new one.
    fn load(&mut self, object: Option<&Object>, cx: &mut Context<'_>) {
        match object {
            Some(object) => self.draft.load(object.expression(), cx.session_before(object.index)),
            None => self.draft.load_example(FIRST_DRAFT, cx.session()),
        }
        self.draft.is_placeholder = object.is_none();
        self.kept = object.map(|object| Kept::new(object, self.draft.expression()));
        self.start_preview(cx);
    }

    /// Puts `expression` in the form, as if it had been typed there.
    fn propose(&mut self, expression: &str, cx: &mut Context<'_>) {
        self.draft.load(expression, self.session(cx));
        self.start_preview(cx);
    }

    fn respond(&mut self, response: Response, cx: &mut Context<'_>) {
        if response == Response::Changed {
            let base = self.preview.base.clone();
            self.draft.follow_change(&base, self.session(cx));
            self.start_preview(cx);
        }
    }

    fn restore(&mut self, saved: &ViewState, cx: &mut Context<'_>) {
        self.draft.is_systematic = saved.flag("systematic").unwrap_or(true);
        let named = codes(cx).find(|object| saved.text("code") == Some(&object.label));
        let is_new = saved.text("draft").is_some() && saved.text("code").is_none();
        self.load(named.or(codes(cx).next_back().filter(|_| !is_new)), cx);
        if let Some(draft) = saved.text("draft") {
            self.propose(draft, cx);
        }
        self.views.restore(saved);
    }

    fn click(&mut self, position: ratatui::layout::Position) -> bool {
        match self.targets.iter().find(|(area, _)| area.contains(position)) {
            Some(&(_, index)) => self.turn_to(index),
            None => return self.views.current_mut().click(position),
        }
        true
    }

    fn turn_to(&mut self, view: usize) {
        self.draft.form.stop_typing();
        self.views.turn_to(view);
    }
}

impl Pane for Designer {
    const ACTIONS: &'static [Action<Self>] = actions::ACTIONS;

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
        draw::draw(self, canvas, area, scene);
    }

    fn drawn(&mut self, cx: &mut Context<'_>) {
        if let Some(shown) = &self.preview.shown {
            self.views.fetch(shown, cx);
        }
    }

    fn refresh(&mut self, cx: &mut Context<'_>) {
        self.views.refit();
        if cx.is_evaluating() {
            return;
        }
        let newest = codes(cx).next_back();
        let before = std::mem::replace(&mut self.newest, newest.map(|object| object.label.clone()));
        if self.draft.is_blank() {
            let saved = self.saved.take().unwrap_or_default();
            return self.restore(&saved, cx);
        }
        let own = self.own(cx);
        let is_untouched = !self.is_unkept() || self.draft.is_placeholder;
        match (&self.kept, own) {
            _ if before != self.newest && is_untouched && newest.is_some() => self.load(newest, cx),
            (Some(kept), Some(own)) if kept.written != own.expression() => self.load(Some(own), cx),
            (_, None) if is_untouched => self.load(newest, cx),
            _ => {
                self.kept.take_if(|_| own.is_none());
                self.start_preview(cx);
            }
        }
    }

    fn accepts(value: &Value) -> bool {
        preview::code_of(value).is_some()
    }

    fn open(&mut self, label: &str, cx: &mut Context<'_>) {
        self.saved = None;
        self.newest = codes(cx).next_back().map(|object| object.label.clone());
        self.load(codes(cx).find(|object| object.label == label), cx);
    }

    fn input(&mut self, input: &Input, cx: &mut Context<'_>) -> bool {
        match input {
            Input::Click(position) if self.click(*position) => return true,
            Input::Paste(text) if !self.is_typing() && samples::take_paste(text, cx) => {
                return true;
            }
            Input::Paste(text) if !self.is_typing() => {
                let code = cx.session().code_shorthand(text);
                return code.map(|expression| self.propose(&expression, cx)).is_some();
            }
            _ if !self.views.is_on_design() => return false,
            _ => {}
        }
        let confirms = self.is_typing() && input.code() == Some(KeyCode::Enter);
        let response = self.draft.form.input(input);
        self.respond(response, cx);
        if confirms {
            self.keep(cx, |_, _, _| ());
        }
        response != Response::Ignored
    }

    fn key_mode(&self) -> KeyMode {
        if self.is_typing() { KeyMode::Typing } else { KeyMode::Commands }
    }

    fn leave(&mut self) {
        self.draft.form.stop_typing();
    }

    fn side(&self, scene: &Scene<'_>) -> Side {
        let shown = self.preview.shown.as_ref();
        let field = shown.and_then(|shown| {
            let field = gflab_lang::Object::field(&CodeValue(shown.code.clone()))?;
            Some(FieldCard { field, style: shown.style(scene), used: Vec::new() })
        });
        Side { field, ..Side::default() }
    }

    fn motion(&mut self, motion: Motion, cx: &mut Context<'_>) {
        if self.views.is_on_design() && !matches!(motion, Motion::PageUp | Motion::PageDown) {
            let response = self.draft.form.motion(motion);
            self.respond(response, cx);
        } else {
            self.views.current_mut().motion(motion);
        }
    }

    fn hints(&self, _: &Scene<'_>) -> Vec<Hint> {
        if self.is_typing() {
            return vec![
                Hint::Fixed("up down", "row"),
                Hint::Fixed("enter", "keep"),
                Hint::Fixed("esc", "stop typing"),
            ];
        }
        self.views.current().hints()
    }

    fn selection(&self, _: &Scene<'_>) -> Option<Value> {
        self.views.current().value(self.preview.shown.as_ref()?)
    }

    fn save_view(&self, view: &mut ViewState) {
        if self.draft.is_blank() {
            return;
        }
        view.set_flag("systematic", self.draft.is_systematic);
        let code = self.kept.as_ref().map(|kept| kept.label.clone());
        let has_draft = self.is_unkept() && !self.draft.is_placeholder;
        for (key, text) in [("code", code), ("draft", has_draft.then(|| self.draft.expression()))] {
            match text {
                Some(text) => view.set_text(key, text),
                None => view.remove(key),
            }
        }
        self.views.save(view);
    }

    fn restore_view(&mut self, view: &ViewState) {
        self.saved = Some(view.clone());
    }
}
