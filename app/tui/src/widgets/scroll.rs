//! Lines that may be more than fit.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::input::Motion;
use crate::screen::Canvas;

/// How far a run of lines is scrolled.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    /// The first line in view. Set it freely: drawing brings it into range.
    pub top: usize,
    height: usize,
}

impl Scroll {
    /// Scrolls.
    pub fn motion(&mut self, motion: Motion) {
        self.top = motion.row(self.top, usize::MAX, self.height.saturating_sub(1));
    }

    /// Draws the lines in view, in the `inside` of a panel or the part of it that reaches its right side.
    ///
    /// The scroll bar goes on the panel's frame.
    pub fn draw(&mut self, canvas: &mut Canvas<'_>, inside: Rect, lines: &[Line<'_>]) {
        self.height = inside.height.into();
        self.top = self.top.min(lines.len().saturating_sub(self.height));
        canvas.lines(inside, lines[self.top..].iter().cloned());
        let frame = Rect { x: inside.right().saturating_add(1), width: 1, ..inside };
        canvas.scroll_bar(frame, self.top, self.height, lines.len());
    }
}
