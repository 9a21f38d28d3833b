//! "From samples": frames are pasted, typed or read from a file, and shown with their parts marked.

mod draw;
mod marked;

#[cfg(test)]
mod tests;

use gflab_algebra::trace::Phrase;
use gflab_identify::{Check, Model};
use gflab_lang::edit::{CallBuilder, binding, list, member, quoted};
use gflab_lang::functions::captures::{Frames, ModelValue};
use gflab_lang::{Result, Value};
use ratatui::layout::Rect;

use super::Designer;
use super::deferred::Deferred;
use crate::action::Hint;
use crate::context::Context;
use crate::input::{Input, KeyCode, Motion};
use crate::overlays::{Flow, Overlay, cancels};
use crate::pane::PaneId;
use crate::scene::{Diagnostic, Scene};
use crate::screen::Canvas;
use crate::widgets::{DiagnosticLine, Scroll};
use crate::workbench::Workbench;
use marked::Report;

/// The name of the designer's action that opens the dialog.
pub(crate) const FROM_SAMPLES: &str = "samples";

/// Where the frames come from.
#[derive(Default)]
enum Source {
    #[default]
    Nothing,
    /// Each frame, as `identify` takes it in quotes.
    Frames(Vec<String>),
    /// A file, and the length of its frames if it is a dump.
    File(String, Option<usize>),
    /// The workspace's model or finding with this label.
    Object(String),
}

#[derive(Default)]
struct Samples {
    source: Source,
    /// The frames that a file or an object has taken the place of. Backspace goes back to them.
    set_aside: Vec<String>,
    /// How the last paste was read.
    notes: Vec<Phrase>,
    line: DiagnosticLine,
    report: Deferred<Result<Report>>,
    scroll: Scroll,
}

/// Opens the dialog, with any frames that it was closed on.
pub(super) fn ask(designer: &mut Designer, cx: &mut Context<'_>) {
    let source = Source::of_frames(std::mem::take(&mut designer.samples));
    cx.request(|workbench| Samples::open(source, Vec::new(), workbench));
}

/// Opens the dialog on pasted text, if that is several frames and could not be a matrix. Says
/// whether it is.
pub(super) fn take_paste(text: &str, cx: &mut Context<'_>) -> bool {
    let is_hex = text.contains(|c: char| matches!(c.to_ascii_lowercase(), 'b'..='f'))
        && text.split_whitespace().all(|word| word.len() > 1);
    let frames = is_hex.then(|| frames_in(text)?.ok()).flatten().filter(|own| own.frames.len() > 1);
    let Some(frames) = frames else { return false };
    cx.request(move |workbench| {
        Samples::open(Source::Frames(frames.written()), frames.notes, workbench)
    });
    true
}

/// Opens the dialog on the workspace's object with this label, if that is a model or a finding.
/// Says whether it is.
pub(crate) fn open_model(workbench: &mut Workbench, label: &str) -> bool {
    let object = workbench.scene().object(label);
    let is_model = object.is_some_and(|object| ModelValue::of(object.value()).is_some());
    if is_model {
        Samples::open(Source::Object(label.to_owned()), Vec::new(), workbench);
    }
    is_model
}

/// The frames in `text`, unless it is not in hex or bits at all.
fn frames_in(text: &str) -> Option<Result<Frames>> {
    Frames::of_text(&text.replace("\r\n", "\n").replace('\r', "\n"), None)
}

impl Source {
    fn of_frames(frames: Vec<String>) -> Self {
        if frames.is_empty() { Self::Nothing } else { Self::Frames(frames) }
    }
    /// A file's name, and after it perhaps the length of a frame.
    fn file(typed: &str) -> Self {
        let sized = typed.rsplit_once(' ').and_then(|(name, n)| Some((name, n.parse().ok()?)));
        let name = sized.map_or(typed, |(name, _)| name).trim().trim_matches(['"', '\'']);
        Self::File(name.to_owned(), sized.map(|(_, length)| length))
    }

    /// The call that searches the frames, unless the workspace has made it already.
    fn expression(&self) -> Option<String> {
        let call = CallBuilder::new("identify");
        let call = match self {
            Self::Nothing | Self::Object(_) => return None,
            Self::Frames(frames) => call.argument(list(frames.iter().map(|frame| quoted(frame)))),
            Self::File(name, length) => call.named("file", quoted(name)).optional("frame", *length),
        };
        Some(call.to_string())
    }
}

impl Samples {
    fn open(source: Source, notes: Vec<Phrase>, workbench: &mut Workbench) {
        let mut dialog = Self::default();
        dialog.search(source, workbench);
        workbench.push(Self { notes, ..dialog });
    }

    /// The frames that have been typed or pasted.
    fn given(&self) -> Vec<String> {
        if let Source::Frames(frames) = &self.source { frames } else { &self.set_aside }.clone()
    }

    /// Starts on other frames. Dropping the last search stops it.
    fn search(&mut self, source: Source, workbench: &mut Workbench) {
        let set_aside = if matches!(source, Source::File(..)) { self.given() } else { Vec::new() };
        *self = Self { source, set_aside, ..Self::default() };
        workbench.with_pane_of(|_: &mut Designer, cx| {
            let session = cx.session().clone();
            let known: Option<Value> = match &self.source {
                Source::Nothing => return,
                Source::Object(label) => cx.object(label).map(|object| object.value().clone()),
                _ => None,
            };
            let expression = self.source.expression().unwrap_or_default();
            self.report.start("searching for the check", cx, move || {
                known.map_or_else(|| session.evaluate(&expression), Ok).map(Report::of)
            });
        });
    }

    /// Takes frames, which join those that are there, or the name of a file.
    fn take(&mut self, text: &str, workbench: &mut Workbench) {
        match frames_in(text) {
            None => self.search(Source::file(text.trim()), workbench),
            Some(Ok(more)) => {
                self.search(Source::of_frames([self.given(), more.written()].concat()), workbench);
                self.notes = more.notes;
            }
            Some(Err(error)) => {
                self.line.show(Diagnostic::new(workbench.scene().text(&error.message)));
            }
        }
    }

    fn drop_last(&mut self, workbench: &mut Workbench) {
        let mut frames = self.given();
        if matches!(self.source, Source::Frames(_)) {
            frames.pop();
        }
        self.search(Source::of_frames(frames), workbench);
    }

    fn model(&self) -> Option<&Model> {
        self.report.get()?.as_ref().ok()?.model.as_ref()
    }

    /// Where the model's check is looked at: the pane, the member, and the stem of its name.
    fn home(model: &Model) -> Option<(PaneId, &'static str, &'static str)> {
        match model.check() {
            Check::Crc(_) => Some((PaneId::Register, "register", "R")),
            Check::Code(_) => Some((PaneId::Code, "code", "C")),
            Check::Sum(_) => None,
        }
    }

    /// Puts the search in the workspace, and opens the code or the register that it found. A sum
    /// has neither, and is shown in the calculator.
    fn keep(&self, model: &Model, cx: &mut Context<'_>) {
        let mut statements = Vec::new();
        let named = match &self.source {
            Source::Object(label) => cx.object(label),
            _ => None,
        };
        let name = match named {
            Some(object) if object.is_named => object.label.clone(),
            _ => {
                let name = cx.session().free_name("M");
                let expression = named.map(|object| object.expression().to_owned());
                statements
                    .extend(expression.or(self.source.expression()).map(|e| binding(&name, e)));
                name
            }
        };
        let opened = Self::home(model).map(|(pane, part, stem)| {
            let expression = member(&name, part);
            let known = cx.objects().iter().rfind(|object| object.expression() == expression);
            let label = known.map_or_else(|| cx.session().free_name(stem), |own| own.label.clone());
            statements.extend(known.is_none().then(|| binding(&label, expression)));
            (pane, label)
        });
        if !statements.is_empty() {
            cx.append_all(statements);
        }
        let (pane, label) = opened.unwrap_or((PaneId::Calculator, name.clone()));
        cx.open(pane, label);
        cx.inform(format!("encode({name}, …) and decode({name}, …) take whole frames."));
    }
}

impl Overlay for Samples {
    fn draw(&mut self, canvas: &mut Canvas<'_>, body: Rect, scene: &Scene<'_>) {
        draw::draw(self, canvas, body, scene);
    }

    fn input(&mut self, input: &Input, workbench: &mut Workbench) -> Flow {
        let typed = self.line.editor.text().trim().to_owned();
        match (input, input.code()) {
            _ if cancels(input) => {
                let given = self.given();
                if !given.is_empty() {
                    workbench.with_pane_of(|designer: &mut Designer, _| designer.samples = given);
                }
                return Flow::Close;
            }
            (Input::Paste(text), _) if text.trim().contains(['\n', '\r']) => {
                match frames_in(text) {
                    Some(_) => self.take(text, workbench),
                    None => self
                        .line
                        .show(Diagnostic::new("what was pasted is not lines of hex or bits")),
                }
            }
            (_, Some(KeyCode::Enter)) if !typed.is_empty() => self.take(&typed, workbench),
            (_, Some(KeyCode::Enter)) => {
                if let Some(model) = self.model() {
                    workbench.with_pane_of(|_: &mut Designer, cx| self.keep(model, cx));
                    return Flow::Close;
                }
            }
            (_, Some(KeyCode::Backspace)) if self.line.editor.text().is_empty() => {
                self.drop_last(workbench)
            }
            (_, Some(KeyCode::Up)) => self.scroll.motion(Motion::Up),
            (_, Some(KeyCode::Down)) => self.scroll.motion(Motion::Down),
            (_, Some(KeyCode::PageUp)) => self.scroll.motion(Motion::PageUp),
            (_, Some(KeyCode::PageDown)) => self.scroll.motion(Motion::PageDown),
            (Input::Scroll(_, motion), _) => self.scroll.motion(*motion),
            _ => drop(self.line.input(input)),
        }
        Flow::Stay
    }

    fn hints(&self) -> Vec<Hint> {
        let is_typed = !self.line.editor.text().trim().is_empty();
        let enter = match self.model().map(Self::home) {
            _ if is_typed => Some("add"),
            Some(Some((PaneId::Register, ..))) => Some("keep, and open the register"),
            Some(Some(_)) => Some("keep, and open the code"),
            Some(None) => Some("keep"),
            None => None,
        };
        let has_frames = matches!(self.source, Source::Frames(_)) && !is_typed;
        let hints = [
            enter.map(|label| Hint::Fixed("enter", label)),
            self.report.get().map(|_| Hint::Fixed("up down", "scroll")),
            has_frames.then_some(Hint::Fixed("backspace", "drop the last")),
            (!self.set_aside.is_empty() && !is_typed)
                .then_some(Hint::Fixed("backspace", "back to the frames")),
            Some(Hint::Fixed("esc", "close")),
        ];
        hints.into_iter().flatten().collect()
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn asks_for_a_file(&self) -> bool {
        true
    }
}
