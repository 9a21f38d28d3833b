//! The code designer.

use ratatui::layout::Rect;

use crate::action::Action;
use crate::pane::Pane;
use crate::scene::Scene;
use crate::screen::Canvas;

#[derive(Default)]
pub(crate) struct Designer;

impl Pane for Designer {
    const ACTIONS: &'static [Action<Self>] = &[];

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Scene<'_>) {
        let inside = canvas.panel(area, "Code", "");
        canvas.placeholder(inside, "Nothing to show.");
    }
}
