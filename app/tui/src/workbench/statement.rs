//! The statement line, which any pane can open.

use gflab_lang::{Document, Export, Line, Output, Style};
use ratatui::layout::Rect;

use super::Workbench;
use crate::action::Hint;
use crate::input::{Input, KeyCode};
use crate::overlays::{Flow, Overlay, Reader, at_foot, cancels};
use crate::pane::PaneId;
use crate::scene::{Diagnostic, Scene};
use crate::screen::Canvas;
use crate::widgets::StatementLine;

/// A result with more lines than this gets a page of its own.
const MESSAGE_LINES: usize = 2;

impl Overlay for StatementLine {
    fn draw(&mut self, canvas: &mut Canvas<'_>, body: Rect, scene: &Scene<'_>) {
        let area = at_foot(body, self.height(usize::from(body.width).saturating_sub(4), scene) + 2);
        let inside = canvas.panel(area, "Statement", "");
        StatementLine::draw(self, canvas, inside, scene, true);
        self.draw_completions(canvas, Rect { height: area.y - body.y, ..body });
    }

    fn input(&mut self, input: &Input, workbench: &mut Workbench) -> Flow {
        if StatementLine::input(self, input, &workbench.scene()) {
            return Flow::Stay;
        }
        if input.code() == Some(KeyCode::Enter) {
            workbench.submit(self.text().trim().to_owned());
        } else if !cancels(input) {
            return Flow::Stay;
        }
        Flow::Close
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn dims(&self) -> bool {
        false
    }

    fn hints(&self) -> Vec<Hint> {
        vec![
            Hint::Fixed("enter", "run"),
            Hint::Fixed("tab", "complete"),
            Hint::Fixed("up down", "history"),
            Hint::Fixed("esc", "cancel"),
        ]
    }
}

impl Workbench {
    pub fn open_statement_line(&mut self, text: &str, diagnostic: Option<Diagnostic>) {
        self.push(StatementLine::holding(text, diagnostic));
    }

    /// Adds `statement`, and shows its result. If it fails, it comes back in the statement line for mending.
    pub fn submit(&mut self, statement: String) {
        if statement.is_empty() {
            return;
        }
        if self.scene().means_quit(&statement) {
            return self.quit();
        }
        let index = self.work.workspace.statements.len();
        self.enter(index..index, vec![statement.clone()]);
        self.when_evaluated(move |workbench| {
            if !workbench.overlays.is_empty() {
                return;
            }
            match workbench.take_back(index, &statement) {
                Some(diagnostic) => workbench.open_statement_line(&statement, Some(diagnostic)),
                None => workbench.present(index),
            }
        });
    }

    /// Shows the result of the statement at `index`: in the pane in front if it belongs there, and else as text.
    fn present(&mut self, index: usize) {
        let scene = self.scene();
        let front = self.panes.front;
        let Some(object) = scene.object_at(index).cloned() else { return };
        let home = self.home_of(object.value());
        let key = |home: PaneId| scene.global_key(home.name());
        if home == front || front == PaneId::Calculator {
            self.open_object(front, &object.label);
        } else if home != PaneId::Calculator {
            self.inform(format!("{}; {} shows it.", scene.summary(&object), key(home)));
            self.refresh_if_stale(home);
            self.with_pane(home, |pane, cx| pane.open(&object.label, cx));
        } else if object.value().downcast::<Export>().is_none() {
            let name = object.output.name().map(|name| format!("{name} = ")).unwrap_or_default();
            self.write_out(
                scene.style_of(&object.output),
                move || object.output.document(),
                move |workbench, lines| {
                    if lines.len() > MESSAGE_LINES {
                        return workbench.push(Reader::of_lines(object.source, lines));
                    }
                    workbench.inform(
                        name + &lines
                            .into_iter()
                            .map(|line| line.text)
                            .collect::<Vec<_>>()
                            .join("\n"),
                    );
                },
            );
        }
    }

    /// Shows all of `output` on a page of its own.
    pub fn read_output(&mut self, title: String, output: Output) {
        self.read_document(title, self.scene().style_of(&output), move || output.document());
    }

    pub fn read_document(
        &mut self,
        title: String,
        style: Style,
        make: impl FnOnce() -> Document + Send + 'static,
    ) {
        self.write_out(style, make, |workbench, lines| {
            workbench.push(Reader::of_lines(title, lines))
        });
    }

    /// Makes a document and its lines off the drawing thread, and then calls `then` with them.
    fn write_out(
        &mut self,
        style: Style,
        make: impl FnOnce() -> Document + Send + 'static,
        then: impl FnOnce(&mut Self, Vec<Line>) + Send + 'static,
    ) {
        let max_width = Reader::max_width(self.layout.screen.width);
        self.in_background("Writing", move || {
            let lines = style.lines(&make(), Some(max_width));
            |workbench: &mut Self| then(workbench, lines)
        });
    }
}
