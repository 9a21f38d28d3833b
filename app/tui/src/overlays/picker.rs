//! A list that typing narrows, from which one entry is chosen.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Choice, Flow, Overlay, cancels, centred};
use crate::action::Hint;
use crate::input::{Input, KeyCode, Motion};
use crate::scene::Scene;
use crate::screen::{Canvas, Styles, cells, clip, rows, width, wrap};
use crate::standards::{self, Standard};
use crate::widgets::{Cursor, LineEditor, Table, TableData};
use crate::workbench::Workbench;

const WIDTH: usize = 96;
const MAX_HEIGHT: usize = 34;
/// The rows that a picker with an introduction leaves above it, if it can.
const CLEARANCE: u16 = 12;
const LONG_LIST: usize = 40;

/// What is not listed, such as the standards, is searched once this many characters are typed.
const MIN_UNLISTED_QUERY: usize = 2;

/// What a row stands for: one of the picker's own choices, or a standard that the search found.
#[derive(Clone)]
enum Target<T> {
    Own(T),
    Standard(Standard),
}

type Handler<T> = Box<dyn FnMut(&mut Workbench, T)>;
type FromText<T> = Box<dyn Fn(&str) -> Option<Choice<T>>>;

/// A list to choose from. [`Context::pick`](crate::context::Context::pick) opens one.
pub struct Picker<T> {
    title: String,
    invitation: &'static str,
    /// A few lines above the search line.
    introduction: String,
    choices: Vec<Choice<Target<T>>>,
    /// Choices that are listed only once their names are typed.
    unlisted: Vec<Choice<Target<T>>>,
    shown: Vec<Choice<Target<T>>>,
    from_text: Option<FromText<T>>,
    filter: LineEditor,
    table: Table,
    chosen: Handler<T>,
    standard_chosen: fn(&mut Workbench, Standard),
    preview: Option<(Handler<T>, T)>,
    /// Whether what is typed may name a file.
    pub(crate) asks_for_a_file: bool,
}

impl<T: Clone> Picker<T> {
    /// A picker on its first choice.
    pub fn new(title: impl Into<String>, choices: Vec<Choice<T>>) -> Self {
        let choices: Vec<_> = choices.into_iter().map(|choice| choice.map(Target::Own)).collect();
        Self {
            title: title.into(),
            introduction: String::new(),
            invitation: "type to search",
            shown: choices.clone(),
            choices,
            unlisted: Vec::new(),
            from_text: None,
            filter: LineEditor::default(),
            table: Table::new(Cursor::Row),
            chosen: Box::new(|_, _| {}),
            standard_chosen: Workbench::open_standard,
            preview: None,
            asks_for_a_file: false,
        }
    }

    /// The same picker with its cursor on the choice at `index`.
    pub fn at(mut self, index: usize) -> Self {
        self.table.row = index;
        self
    }

    /// The same picker with other words in its empty line.
    pub fn offering(self, invitation: &'static str) -> Self {
        Self { invitation, ..self }
    }

    /// The same picker with a few lines at its top.
    pub fn introduced(self, introduction: impl Into<String>) -> Self {
        Self { introduction: introduction.into(), ..self }
    }

    /// The same picker, doing something else with a standard that is chosen in it.
    pub(crate) fn on_standard(self, standard_chosen: fn(&mut Workbench, Standard)) -> Self {
        Self { standard_chosen, ..self }
    }

    /// The same picker with more choices, which only a search for their names finds.
    pub(crate) fn also_finding(self, choices: impl IntoIterator<Item = Choice<T>>) -> Self {
        Self {
            unlisted: choices.into_iter().map(|choice| choice.map(Target::Own)).collect(),
            ..self
        }
    }

    /// The same picker with one more choice before the matches, made from what has been typed.
    pub fn or_typed(self, from_text: impl Fn(&str) -> Option<Choice<T>> + 'static) -> Self {
        Self { from_text: Some(Box::new(from_text)), ..self }
    }

    /// The same picker with its texts as `style` would show them.
    pub(crate) fn in_style(mut self, style: &gflab_lang::Style) -> Self {
        for choice in &mut self.choices {
            choice.label = style.plain(&choice.label);
            choice.detail = style.plain(&choice.detail);
        }
        self.shown.clone_from(&self.choices);
        self
    }

    pub(crate) fn then(self, chosen: impl FnMut(&mut Workbench, T) + 'static) -> Self {
        Self { chosen: Box::new(chosen), ..self }
    }

    /// Calls `preview` with each choice that the cursor comes to, and with `before` if none is chosen.
    pub(crate) fn previewing(
        self,
        before: T,
        preview: impl FnMut(&mut Workbench, T) + 'static,
    ) -> Self {
        Self { preview: Some((Box::new(preview), before)), ..self }
    }

    fn narrow(&mut self) {
        let typed = self.filter.text().trim();
        let query = typed.to_lowercase();
        let own =
            self.choices.iter().filter_map(|choice| Some((choice.rank(&query)?, choice.clone())));
        let mut ranked: Vec<_> = own.chain(self.matching_unlisted(&query)).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        self.shown = ranked.into_iter().map(|(_, choice)| choice).collect();
        let made = self
            .from_text
            .as_ref()
            .filter(|_| !typed.is_empty())
            .and_then(|from_text| Some(from_text(typed)?.map(Target::Own)));
        if let Some(made) = made {
            // What was typed comes first, as the listed choice if there is one with the same label.
            let listed = self
                .choices
                .iter()
                .find(|choice| choice.label == made.label && made.detail.is_empty());
            self.shown.retain(|choice| choice.label != made.label);
            self.shown.insert(0, listed.cloned().unwrap_or(made));
        }
        self.table.row = 0;
    }

    /// The unlisted choices and the standards that have such a name, each ranked.
    fn matching_unlisted(&self, query: &str) -> Vec<(usize, Choice<Target<T>>)> {
        if query.len() < MIN_UNLISTED_QUERY {
            return Vec::new();
        }
        let is_new = |label: &str| self.choices.iter().all(|own| own.label != label);
        let ranked = |choice: Choice<Target<T>>| {
            let rank = choice.name_rank(query).filter(|_| is_new(&choice.label))?;
            // A name that only holds the query comes after every choice of the picker's own.
            Some((if rank > 1 { usize::MAX } else { rank }, choice))
        };
        let standards = standards::all().into_iter().map(|choice| choice.map(Target::Standard));
        standards.chain(self.unlisted.iter().cloned()).filter_map(ranked).collect()
    }

    fn current(&self) -> Option<&Choice<Target<T>>> {
        self.shown.get(self.table.row)
    }

    fn choose(&mut self, workbench: &mut Workbench) -> Flow {
        match self.current().map(|choice| choice.value.clone()) {
            Some(Target::Own(value)) => (self.chosen)(workbench, value),
            Some(Target::Standard(standard)) => {
                self.end_preview(workbench);
                (self.standard_chosen)(workbench, standard);
            }
            None => return Flow::Stay,
        }
        Flow::Close
    }

    fn end_preview(&mut self, workbench: &mut Workbench) {
        if let Some((mut preview, before)) = self.preview.take() {
            preview(workbench, before);
        }
    }

    /// A row as one cell, so that a long detail is cut short and the table never scrolls sideways.
    fn row(&self, row: usize, columns: [usize; 2], styles: &Styles) -> Line<'static> {
        let Some(choice) = self.shown.get(row) else { return Line::default() };
        let repeats = row > self.table.top
            && self.shown.get(row - 1).is_some_and(|above| above.group == choice.group);
        let padded = |text: &str, max_width: usize| {
            format!("{text}{}", " ".repeat(max_width.saturating_sub(width(text))))
        };
        Line::from(vec![
            Span::styled(padded(if repeats { "" } else { choice.group }, columns[0]), styles.muted),
            Span::styled(padded(&format!("{}  ", choice.label), columns[1]), styles.key),
            Span::raw(choice.detail.clone()),
        ])
    }

    /// The widths of the group and label columns.
    fn columns(&self, max_width: usize) -> [usize; 2] {
        let groups =
            self.shown.iter().map(|choice| width(choice.group)).filter(|&width| width > 0).max();
        // In a long list, a few long labels may push their own details aside, but not everybody's.
        let mut labels: Vec<_> = self.shown.iter().map(|choice| width(&choice.label) + 2).collect();
        labels.sort_unstable();
        let outliers = if labels.len() > LONG_LIST { labels.len() / 10 } else { 0 };
        let usual = labels.iter().nth_back(outliers).map_or(0, |&usual| usual.min(max_width / 2));
        [groups.map_or(0, |width| width + 2), usual]
    }
}

impl<T: Clone> Overlay for Picker<T> {
    fn draw(&mut self, canvas: &mut Canvas<'_>, body: Rect, _: &Scene<'_>) {
        let styles = canvas.styles;
        let text_width = WIDTH.min(body.width.into()).saturating_sub(4);
        let introduction = match self.introduction.is_empty() {
            true => Vec::new(),
            false => wrap(canvas.plain(&self.introduction) + "\n", text_width),
        };
        let height = introduction.len() + self.choices.len().max(self.shown.len()).max(3) + 4;
        let count = format!("{} of {}", self.shown.len(), self.choices.len().max(self.shown.len()));
        let mut area = centred(body, WIDTH, height.min(MAX_HEIGHT));
        if !self.introduction.is_empty() {
            // It keeps clear of the top of the pane behind it, which is part of the introduction.
            area.y = area.y.max(body.y + CLEARANCE).min(body.bottom() - area.height);
        }
        let mut inside = canvas.panel(area, &self.title, &count);
        canvas.lines(rows(&mut inside, introduction.len()), introduction);
        let filter = rows(&mut inside, 1);
        canvas.line(filter, Span::styled("›", styles.accent));
        let typed =
            Rect { x: filter.x.saturating_add(2), width: filter.width.saturating_sub(2), ..filter };
        self.filter.draw(canvas, typed, true);
        if self.filter.text().is_empty() {
            canvas.line(typed, Span::styled(self.invitation, styles.muted));
        }
        canvas.rule(&mut inside, "");
        if self.shown.is_empty() {
            return canvas.placeholder(inside, "Nothing matches.");
        }
        let max_width = usize::from(inside.width);
        let columns = self.columns(inside.width.into());
        // What the current row has no room for is written out in full beneath the list.
        let is_cut = self.row(self.table.row, columns, styles).width() + 2 > max_width;
        let full = self
            .current()
            .filter(|_| is_cut)
            .map(|choice| wrap(Span::raw(&choice.detail), max_width));
        let foot =
            full.as_ref().map_or(0, |lines| (lines.len() + 1).min(usize::from(inside.height) / 2));
        let height = inside.height - cells(foot);
        let list = rows(&mut inside, height.into());
        self.table.reveal(self.shown.len(), height.into());
        let mut table = self.table.clone();
        let cell = |row, _| clip(self.row(row, columns, styles), max_width.saturating_sub(2));
        table.draw(
            canvas,
            // The scroll bar goes on the frame.
            Rect { width: list.width.saturating_add(2), ..list },
            &TableData {
                rows: self.shown.len(),
                columns: 1,
                frozen: 0,
                heading: None,
                cell: &cell,
            },
        );
        self.table = table;
        canvas.rule(&mut inside, "");
        canvas.lines(inside, full.unwrap_or_default());
    }

    fn input(&mut self, input: &Input, workbench: &mut Workbench) -> Flow {
        if cancels(input) {
            self.end_preview(workbench);
            return Flow::Close;
        }
        let row = self.table.row;
        let typed = self.filter.text().to_owned();
        let motion = match input.code().filter(|_| typed.is_empty()) {
            Some(KeyCode::Home) => Some(Motion::First),
            Some(KeyCode::End) => Some(Motion::Last),
            _ => input.vertical_motion(),
        };
        match (input, motion) {
            (_, Some(motion)) => self.table.motion(motion),
            (Input::Click(position), _)
                if self.table.click(*position)
                    && (self.table.row == row || self.preview.is_none()) =>
            {
                return self.choose(workbench);
            }
            _ if input.code() == Some(KeyCode::Enter) => return self.choose(workbench),
            _ if self.filter.input(input) && self.filter.text() != typed => self.narrow(),
            _ => {}
        }
        if let Some(Choice { value: Target::Own(value), .. }) = self.shown.get(self.table.row)
            && let Some((preview, _)) = &mut self.preview
        {
            preview(workbench, value.clone());
        }
        Flow::Stay
    }

    fn dims(&self) -> bool {
        self.preview.is_none() && self.introduction.is_empty()
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn asks_for_a_file(&self) -> bool {
        self.asks_for_a_file
    }

    fn hints(&self) -> Vec<Hint> {
        vec![
            Hint::Fixed("up down", "move"),
            Hint::Fixed("enter", "choose"),
            Hint::Fixed("esc", "close"),
        ]
    }
}
