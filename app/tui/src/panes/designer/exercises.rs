//! The dialog that sets exercises on a code, and writes their sheet and key.

use gflab_coding::Method;
use gflab_lang::Format;
use gflab_lang::edit::{CallBuilder, CallText, binding, member, quoted};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Designer;
use crate::action::Hint;
use crate::context::Context;
use crate::input::{Input, KeyCode, Motion};
use crate::overlays::{Flow, Overlay, cancels, centred};
use crate::scene::Scene;
use crate::screen::{Canvas, rows, wrap};
use crate::widgets::{CallForm, Form, FormRow, Response};
use crate::workbench::Workbench;

const WIDTH: usize = 72;
/// The rows under the form, for the statements and a remark.
const FOOTER_ROWS: usize = 6;
const WRITE: &str = "write";
const FILES: &str = "files";

/// What the dialog can write: its name in the form, and the format.
const OUTPUTS: [(&str, Output); 5] = [
    ("sheet and key as LaTeX", Output::Pages(Format::Latex)),
    ("sheet and key as Markdown", Output::Pages(Format::Markdown)),
    ("sheet and key as text", Output::Pages(Format::Text)),
    ("a workspace to practise in", Output::Workspace),
    ("nothing yet", Output::Nothing),
];

#[derive(Clone, Copy)]
enum Output {
    Pages(Format),
    Workspace,
    Nothing,
}

struct Dialog {
    /// The name that the exercises will have.
    name: String,
    call: CallForm,
    form: Form,
    error: Option<String>,
}

/// Opens the dialog for the code called `code`.
pub(super) fn ask(pane: &mut Designer, code: &str, cx: &mut Context<'_>) {
    let Some(function) = cx.session().functions().get("exercises") else { return };
    let Some(shown) = &pane.preview.shown else { return };
    let mut call = CallText::new(function);
    call.set("C", code);
    let call = CallForm::new(call, cx.session().order());
    let mut rows = call.rows().split_off(1);
    for row in &mut rows {
        match row.label.as_str() {
            "method" => {
                *row = FormRow::choice("method", shown.methods.iter().map(Method::name), "")
            }
            "errors" if shown.code.designed_burst().is_some() => {
                row.placeholder = "(a burst)".into()
            }
            "errors" => row.placeholder = format!("({})", shown.code.t()),
            "erasures" => row.placeholder = "(0)".into(),
            _ => {}
        }
    }
    rows.push(FormRow::choice(WRITE, OUTPUTS.map(|(label, _)| label), ""));
    rows.push(FormRow::text(FILES, "exercises"));
    let name = cx.session().free_name("E");
    let dialog = Dialog { name, call, form: Form::new(rows), error: None };
    cx.request(|workbench| workbench.push(dialog));
}

impl Dialog {
    /// The statement that makes the exercises, and those that write them.
    fn statements(&self) -> Vec<String> {
        let stem = self.form.value(FILES);
        let export = |part: &str, file: String| {
            CallBuilder::new("export")
                .argument(member(&self.name, part))
                .argument(quoted(&file))
                .into()
        };
        let output = OUTPUTS.iter().find(|(label, _)| *label == self.form.value(WRITE));
        let exports = match output.map_or(Output::Nothing, |(_, output)| *output) {
            _ if stem.is_empty() => Vec::new(),
            Output::Pages(format) => ["sheet", "key"]
                .map(|part| export(part, format!("{stem}-{part}.{}", format.ending())))
                .into(),
            Output::Workspace => vec![export("workspace", format!("{stem}.toml"))],
            Output::Nothing => Vec::new(),
        };
        [vec![binding(&self.name, &self.call.call)], exports].concat()
    }

    fn help(&self) -> &str {
        let label = self.form.rows.get(self.form.at).map_or("", |row| &row.label);
        match self.call.parameters().iter().find(|parameter| parameter.name == label) {
            Some(parameter) => &parameter.help,
            None if label == FILES => "how the files' names start",
            None => "",
        }
    }

    /// Makes the exercises off the drawing thread. If that fails, the dialog comes back.
    fn submit(&self, workbench: &mut Workbench) {
        let mut session = workbench.scene().session().clone();
        let statements = self.statements();
        let mut again = Self {
            name: self.name.clone(),
            call: self.call.clone(),
            form: self.form.clone(),
            error: None,
        };
        workbench.in_background("Setting the exercises", move || {
            let outcome = session.run(&statements[0]).into_result();
            move |workbench: &mut Workbench| match outcome {
                Ok(outputs) => {
                    for output in outputs {
                        workbench.read_output(statements[0].clone(), output);
                    }
                    workbench.enter(usize::MAX..usize::MAX, statements);
                }
                Err(error) => {
                    again.error = Some(workbench.scene().text(error.message));
                    workbench.push(again);
                }
            }
        });
    }
}

impl Overlay for Dialog {
    fn draw(&mut self, canvas: &mut Canvas<'_>, body: Rect, _: &Scene<'_>) {
        let styles = canvas.styles;
        let count = self.form.rows.len();
        let mut inside =
            canvas.panel(centred(body, WIDTH, count + FOOTER_ROWS + 3), "Set exercises", "");
        self.form.draw(canvas, rows(&mut inside, count), true);
        canvas.rule(&mut inside, "");
        let remark = match &self.error {
            Some(error) => Span::styled(format!("✗ {error}"), styles.error),
            None => Span::styled(canvas.plain(self.help()), styles.muted),
        };
        let lines = self.statements().into_iter().map(Line::from).chain([Line::from(remark)]);
        canvas.lines(inside, lines.flat_map(|line| wrap(line, inside.width.into())));
    }

    fn input(&mut self, input: &Input, workbench: &mut Workbench) -> Flow {
        let response = match input.code() {
            _ if cancels(input) => return Flow::Close,
            Some(KeyCode::Enter) => {
                self.submit(workbench);
                return Flow::Close;
            }
            Some(KeyCode::Tab) => self.form.motion(Motion::Down),
            Some(KeyCode::BackTab) => self.form.motion(Motion::Up),
            Some(KeyCode::Left) if !self.form.is_typing() => self.form.motion(Motion::Left),
            Some(KeyCode::Right) if !self.form.is_typing() => self.form.motion(Motion::Right),
            _ => self.form.input(input),
        };
        if let (Response::Changed, Some(row)) =
            (response, self.form.rows.get(self.form.at).cloned())
        {
            self.call.apply(&row, &mut self.form.rows);
            self.error = None;
        }
        Flow::Stay
    }

    fn hints(&self) -> Vec<Hint> {
        let change = (!self.form.is_typing()).then_some(Hint::Fixed("left right", "change"));
        let ends = [Hint::Fixed("enter", "make them"), Hint::Fixed("esc", "cancel")];
        [Hint::Fixed("up down", "row")].into_iter().chain(change).chain(ends).collect()
    }

    fn is_typing(&self) -> bool {
        self.form.is_typing()
    }

    fn asks_for_a_file(&self) -> bool {
        true
    }
}
