//! G or H, in each of its forms, scrolling both ways.

use gflab_algebra::Matrix;
use gflab_coding::{CheckForm, Code, GeneratorForm};
use gflab_lang::Value;
use gflab_workspace::ViewState;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Shown, View, ViewContext, ViewKind, caption, to_frame};
use crate::context::Context;
use crate::panes::designer::Designer;
use crate::panes::designer::actions::DesignerAction;
use crate::panes::designer::deferred::Deferred;
use crate::screen::Canvas;
use crate::widgets::{Cursor, Table, TableData};

/// The longest code whose matrices are tiles.
const MAX_TILE_LENGTH: usize = 255;

pub(super) const GENERATOR: ViewKind = ViewKind::new::<MatrixView<GeneratorForm>>("generator", "G")
    .when(|shown| fits(&shown.code, shown.code.k()))
    .tiled_when(|shown| shown.code.n() <= MAX_TILE_LENGTH);
pub(super) const CHECK: ViewKind = ViewKind::new::<MatrixView<CheckForm>>("check", "H")
    .when(|shown| fits(&shown.code, shown.code.redundancy()))
    .tiled_when(|shown| shown.code.n() <= MAX_TILE_LENGTH);

pub(in crate::panes::designer) const NEXT_FORM: DesignerAction =
    DesignerAction::new("form", "Show the matrix in its next form", next_form).hint("form").when(
        |pane, _| {
            pane.views.showing::<MatrixView<GeneratorForm>>().is_some()
                || pane.views.showing::<MatrixView<CheckForm>>().is_some()
        },
    );

fn fits(code: &Code, height: usize) -> bool {
    height > 0 && Matrix::check_shape(height, code.n()).is_ok()
}

fn next_form(pane: &mut Designer, _: &mut Context<'_>) {
    let Some(shown) = &pane.preview.shown else { return };
    if let Some(view) = pane.views.showing_mut::<MatrixView<GeneratorForm>>() {
        view.turn(&shown.code);
    } else if let Some(view) = pane.views.showing_mut::<MatrixView<CheckForm>>() {
        view.turn(&shown.code);
    }
}

/// The forms of one of the two matrices.
trait MatrixForm: Copy + PartialEq + Send + 'static {
    /// The key under which the chosen form is saved.
    const KEY: &str;
    /// Each form, with its word in `form=`.
    const ALL: &[(&str, Self)];

    /// The form that is shown until another is chosen.
    fn usual(code: &Code) -> Self;

    /// Whether the code has a matrix of this form.
    fn applies(self, code: &Code) -> bool;

    fn of(self, code: &Code) -> gflab_coding::Result<Matrix>;

    fn describe(self, code: &Code) -> &'static str;
}

impl MatrixForm for GeneratorForm {
    const KEY: &str = "generator_form";
    const ALL: &[(&str, Self)] = &Self::NAMED;

    fn usual(_: &Code) -> Self {
        Self::Shifts
    }

    fn applies(self, _: &Code) -> bool {
        true
    }

    fn of(self, code: &Code) -> gflab_coding::Result<Matrix> {
        code.generator_matrix(self)
    }

    fn describe(self, code: &Code) -> &'static str {
        match self {
            Self::Shifts if code.generator().is_some() => "each row is a shift of g(x)",
            Self::Shifts => "the rows that define the code",
            Self::Systematic => "the identity is in the message positions",
        }
    }
}

impl MatrixForm for CheckForm {
    const KEY: &str = "check_form";
    const ALL: &[(&str, Self)] = &Self::NAMED;

    fn usual(code: &Code) -> Self {
        code.usual_check_form()
    }

    fn applies(self, code: &Code) -> bool {
        match self {
            Self::Systematic => true,
            Self::Shifts => code.generator().is_none() || code.is_cyclic(),
            Self::Roots => code.checks().is_some(),
            Self::Expanded => code.checks().is_some() && code.field() != code.alphabet(),
        }
    }

    fn of(self, code: &Code) -> gflab_coding::Result<Matrix> {
        code.check_matrix(self)
    }

    fn describe(self, code: &Code) -> &'static str {
        match self {
            Self::Systematic => "the identity is in the parity positions",
            Self::Shifts if code.generator().is_some() => "each row is a shift of h(x), reversed",
            Self::Shifts => "the rows that define the code",
            Self::Roots => "each row holds the powers of one root",
            Self::Expanded => "the roots form, each entry a column of coordinates",
        }
    }
}

struct MatrixView<F> {
    /// The form that the user chose.
    chosen: Option<F>,
    matrix: Deferred<gflab_coding::Result<Matrix>>,
    table: Table,
}

impl<F> Default for MatrixView<F> {
    fn default() -> Self {
        Self {
            chosen: None,
            matrix: Deferred::default(),
            table: Table::new(Cursor::Cell).with_gap(1),
        }
    }
}

impl<F: MatrixForm> MatrixView<F> {
    /// The index of the form that is shown for `code`.
    fn form(&self, code: &Code) -> usize {
        let form = self.chosen.filter(|form| form.applies(code)).unwrap_or(F::usual(code));
        F::ALL.iter().position(|(_, own)| *own == form).unwrap_or(0)
    }

    fn turn(&mut self, code: &Code) {
        let later = F::ALL.iter().cycle().skip(self.form(code) + 1).take(F::ALL.len());
        self.chosen = later.map(|(_, form)| *form).find(|form| form.applies(code));
        self.reset();
    }
}

impl<F: MatrixForm> View for MatrixView<F> {
    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, context: &ViewContext<'_>) {
        let (word, form) = F::ALL[self.form(&context.shown.code)];
        let styles = canvas.styles;
        let matrix = match self.matrix.get() {
            Some(Ok(matrix)) => matrix,
            Some(Err(error)) => {
                return canvas.placeholder(
                    area,
                    &format!("form={word}: {}", context.text(error.describe())),
                );
            }
            None => return canvas.placeholder(area, self.matrix.status_text()),
        };
        let height = matrix.height();
        let width = matrix.width();
        let field = matrix.field();
        caption(
            canvas,
            &mut area,
            &format!(
                "form={word}, {height} × {width} over {}: {}",
                context.text(field),
                form.describe(&context.shown.code)
            ),
        );
        let cell = |row: usize, column: usize| {
            let span = match column.checked_sub(1).map(|column| matrix.get(row, column)) {
                None => Span::styled(format!("{row} "), styles.heading),
                Some(entry) => Span::styled(
                    context.style.symbol(field, &entry),
                    if entry.is_zero() { styles.muted } else { Style::new() },
                ),
            };
            Line::from(span).right_aligned()
        };
        let heading = |column: usize| {
            column.checked_sub(1).map(|position| position.to_string()).unwrap_or_default()
        };
        let data = TableData {
            rows: height,
            columns: width + 1,
            frozen: 1,
            heading: Some(&heading),
            cell: &cell,
        };
        self.table.draw(canvas, to_frame(area), &data);
    }

    fn value(&self, _: &Shown) -> Option<Value> {
        Some(self.matrix.get()?.clone().ok()?.into())
    }

    fn fetch(&mut self, shown: &Shown, cx: &mut Context<'_>) {
        let code = shown.code.clone();
        let form = F::ALL[self.form(&code)].1;
        self.matrix.start("building the matrix", cx, move || form.of(&code));
    }

    fn reset(&mut self) {
        self.matrix = Deferred::default();
        self.table.refit();
    }

    fn retry(&mut self) {
        self.matrix.retry();
    }

    fn table(&mut self) -> Option<&mut Table> {
        Some(&mut self.table)
    }

    fn save(&self, view: &mut ViewState) {
        if let Some((word, _)) = F::ALL.iter().find(|(_, form)| Some(*form) == self.chosen) {
            view.set_text(F::KEY, *word);
        }
    }

    fn restore(&mut self, view: &ViewState) {
        let saved = F::ALL.iter().find(|(word, _)| view.text(F::KEY) == Some(word));
        self.chosen = saved.map(|(_, form)| *form);
    }
}
