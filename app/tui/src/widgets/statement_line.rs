//! A line for a statement: history, completion, and the signature of the call that the cursor is in.

use gflab_lang::Completions;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::DiagnosticLine;
use crate::input::{Input, KeyCode};
use crate::overlays::at_foot;
use crate::scene::{Diagnostic, Scene};
use crate::screen::{Canvas, clip, rows, width, wrap};

/// The most candidates that are listed at once.
const LISTED: usize = 6;
/// Candidates are listed unasked once this many characters of a name are typed. Fewer are mostly `a` or `x`.
const MIN_TYPED: usize = 2;
/// A longer line is data, and may be a paste that comes a key at a time. There only Tab lists candidates.
const MAX_SUGGESTED: usize = 2000;

/// A line in which a statement is typed.
#[derive(Clone, Debug, Default)]
pub struct StatementLine {
    line: DiagnosticLine,
    completions: Completions,
    /// The candidate that Tab has put in the line.
    taken: Option<usize>,
    /// The statement that is being shown from the history, and the text that it stands in for.
    recalled: Option<(usize, String)>,
}

impl StatementLine {
    /// A line that holds `text`, and perhaps what is wrong with it.
    pub fn holding(text: &str, diagnostic: Option<Diagnostic>) -> Self {
        let mut line = DiagnosticLine::new(text);
        diagnostic.into_iter().for_each(|diagnostic| line.show(diagnostic));
        Self { line, ..Self::default() }
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.line.editor.text()
    }

    /// Puts `text` at the cursor.
    pub fn insert(&mut self, text: &str) {
        self.line.editor.insert(text);
        self.completions = Completions::default();
        self.taken = None;
    }

    /// Applies a key or a paste, and says whether it was one for this line. Enter and Esc never are.
    pub fn input(&mut self, input: &Input, scene: &Scene<'_>) -> bool {
        match input.code() {
            Some(code @ (KeyCode::Tab | KeyCode::BackTab)) => {
                self.complete(code == KeyCode::Tab, scene)
            }
            Some(code @ (KeyCode::Up | KeyCode::Down)) if self.taken.is_some() => {
                self.complete(code == KeyCode::Down, scene)
            }
            Some(code @ (KeyCode::Up | KeyCode::Down)) => self.recall(code == KeyCode::Up, scene),
            // A completion brings its own bracket, and typing one as well is a habit.
            Some(KeyCode::Char('('))
                if self.taken.is_some() && self.before_cursor().ends_with('(') =>
            {
                (self.completions, self.taken) = Default::default();
            }
            _ if self.line.input(input) => self.suggest(input, scene),
            _ => return false,
        }
        true
    }

    fn before_cursor(&self) -> &str {
        &self.text()[..self.line.editor.cursor()]
    }

    fn suggest(&mut self, input: &Input, scene: &Scene<'_>) {
        (self.completions, self.taken) = Default::default();
        if matches!(input.code(), Some(KeyCode::Char(_) | KeyCode::Backspace))
            && self.text().len() <= MAX_SUGGESTED
            && !self.before_cursor().contains('#')
        {
            let completions = scene.session().complete(self.text(), self.line.editor.cursor());
            let typed = self.text().get(completions.span.clone()).unwrap_or_default();
            let is_whole = matches!(&completions.candidates[..], [only] if only.text == typed);
            if typed.chars().count() >= MIN_TYPED && !is_whole {
                self.completions = completions;
            }
        }
    }

    /// Puts the next or the previous candidate in the line.
    fn complete(&mut self, forward: bool, scene: &Scene<'_>) {
        if self.taken.is_none() || self.completions.candidates.len() == 1 {
            self.completions = scene.session().complete(self.text(), self.line.editor.cursor());
            self.taken = None;
        }
        let Completions { span, candidates } = &mut self.completions;
        let Some(last) = candidates.len().checked_sub(1) else { return };
        let index = match (self.taken, forward) {
            (Some(index), true) if index < last => index + 1,
            (Some(index @ 1..), false) => index - 1,
            (_, true) => 0,
            (_, false) => last,
        };
        self.line.editor.replace(span.clone(), &candidates[index].text);
        span.end = span.start + candidates[index].text.len();
        self.taken = Some(index);
    }

    /// Shows an earlier or a later statement of the workspace. After the last comes what was being typed.
    fn recall(&mut self, earlier: bool, scene: &Scene<'_>) {
        let (at, draft) = self
            .recalled
            .clone()
            .unwrap_or_else(|| (scene.entries().len(), self.text().to_owned()));
        let is_new = |text: &str| text != self.text() && !text.starts_with('#');
        let mut others =
            scene.entries().iter().enumerate().filter(|(_, entry)| is_new(&entry.statement));
        let found = if earlier {
            others.rfind(|(index, _)| *index < at)
        } else {
            others.find(|(index, _)| *index > at)
        };
        match found {
            Some((index, entry)) => {
                *self =
                    Self { recalled: Some((index, draft)), ..Self::holding(&entry.statement, None) }
            }
            None if !earlier && self.recalled.is_some() => *self = Self::holding(&draft, None),
            None => {}
        }
    }

    /// How many rows it takes at a width of `max_width`.
    pub fn height(&self, max_width: usize, scene: &Scene<'_>) -> usize {
        self.line.height(max_width) + self.signature(max_width, scene).len()
    }

    /// Draws the line, and beneath it a mistake or a signature.
    pub fn draw(&self, canvas: &mut Canvas<'_>, mut area: Rect, scene: &Scene<'_>, focused: bool) {
        let max_width = usize::from(area.width);
        self.line.draw(canvas, rows(&mut area, self.line.height(max_width)), focused);
        let muted = canvas.styles.muted;
        canvas.lines(
            area,
            self.signature(max_width, scene).into_iter().map(|line| line.style(muted)),
        );
    }

    fn signature(&self, max_width: usize, scene: &Scene<'_>) -> Vec<Line<'static>> {
        let call = scene.session().enclosing_call(self.text(), self.line.editor.cursor());
        let Some(function) = call.filter(|_| !self.line.has_diagnostic()) else {
            return Vec::new();
        };
        let text = scene.style.plain(&format!("{}  {}", function.signature(), function.summary));
        wrap(clip(text, (2 * max_width).saturating_sub(16)), max_width)
            .into_iter()
            .take(2)
            .collect()
    }

    /// Draws the list of candidates, if there is one, at the foot of `above`.
    pub fn draw_completions(&self, canvas: &mut Canvas<'_>, above: Rect) {
        let candidates = &self.completions.candidates;
        let styles = canvas.styles;
        if candidates.is_empty() || (candidates.len() == 1 && self.taken.is_some()) {
            return;
        }
        let area = at_foot(above, candidates.len().min(LISTED) + 2);
        let status = self.taken.map_or_else(
            || "tab completes".into(),
            |index| format!("{} of {}", index + 1, candidates.len()),
        );
        let inside = canvas.panel(area, "", &status);
        let first = (self.taken.unwrap_or(0) + 1).saturating_sub(inside.height.max(1).into());
        let shown = candidates.iter().enumerate().skip(first).take(inside.height.into());
        let indent =
            shown.clone().map(|(_, candidate)| width(&candidate.label)).max().unwrap_or(0).min(32);
        for (row, (index, candidate)) in inside.rows().zip(shown) {
            let label =
                Span::styled(format!("{:indent$}  ", canvas.plain(&candidate.label)), styles.key);
            canvas.line(row, vec![label, Span::raw(canvas.plain(&candidate.summary))]);
            if self.taken == Some(index) {
                canvas.restyle(row, styles.selection);
            }
        }
    }
}
