//! A row of tabs inside a pane.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::screen::{Canvas, cells, width};

/// Draws `labels` on the first row of `area`, scrolled so that the `current` one is in view.
///
/// Returns the area and the index of each one that was drawn.
pub fn draw_tabs(
    canvas: &mut Canvas<'_>,
    area: Rect,
    labels: &[&str],
    current: usize,
) -> Vec<(Rect, usize)> {
    let span_of = |labels: &[&str]| labels.iter().map(|label| width(label) + 2).sum::<usize>();
    let upto = labels.get(..=current).unwrap_or(labels);
    let first =
        (1..upto.len()).take_while(|&next| span_of(&upto[next - 1..]) > area.width.into()).count();
    let mut line = Line::default();
    let mut places = Vec::new();
    for (index, label) in labels.iter().enumerate().skip(first) {
        // A tab is whole or absent, and one cell is kept for the mark that says that there are more.
        let is_last = index + 1 == labels.len();
        let end = line.width() + span_of(&[label]) + usize::from(!is_last);
        if index > current && end > area.width.into() {
            line.push_span(Span::styled("›", canvas.styles.accent));
            break;
        }
        let x = area.x.saturating_add(cells(line.width()));
        places.push((Rect::new(x, area.y, cells(span_of(&[label])), area.height), index));
        line.push_span(if index == current {
            Span::styled(format!("[{label}]"), canvas.styles.accent)
        } else {
            Span::raw(format!(" {label} "))
        });
    }
    canvas.line(area, line);
    if first > 0 {
        canvas.line(area, Span::styled("‹", canvas.styles.accent));
    }
    places
}
