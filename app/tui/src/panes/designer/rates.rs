//! The error rates of the code over a channel.

use gflab_lang::Value;
use ratatui::layout::Rect;

use super::preview::Shown;
use super::views::{Look, View};
use crate::screen::Canvas;

#[derive(Default)]
pub(super) struct Rates;

impl View for Rates {
    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, look: &Look<'_>) {
        canvas.placeholder(area, &format!("simulate({}) measures its error rates.", look.name));
    }

    fn value(&self, _: &Shown) -> Option<Value> {
        None
    }
}
