//! Drawing the plot: a mark for each measured rate, over a dotted line for each closed form.

use gflab_channel::simulate::{Channel, uncoded_bit_error_rate};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::axes::Axes;
use super::{Figure, PlotCursor};
use crate::screen::{Canvas, Styles, cells, rows, width};

/// Each curve's mark, which tells it from the others without colour, and in ASCII too.
pub(super) const MARKS: [&str; 5] = ["●", "○", "×", "+", "▲"];
/// The mark at the top of the interval of a point that has no errors.
const BOUND: &str = "▽";
pub(super) const SHANNON: &str = "|";
pub(super) const UNCODED: &str = "-";

/// The cells that the rates' labels and their axis take.
const MARGIN: u16 = 6;
/// The dots of a Braille cell, by column and row.
const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

pub(super) fn style_of(curve: usize, styles: &Styles) -> Style {
    [styles.accent, styles.heading, styles.good, styles.warning, styles.error][curve % MARKS.len()]
}

/// The cells inside the axes. Each end of a scale is the middle of a cell.
struct Grid<'a> {
    area: Rect,
    axes: &'a Axes,
}

/// Draws the plot, and gives the place of each mark.
pub(super) fn draw(
    canvas: &mut Canvas<'_>,
    mut area: Rect,
    figure: &Figure,
) -> Vec<(Position, PlotCursor)> {
    if area.width < MARGIN + 10 || area.height < 7 {
        canvas.placeholder(area, "No room for the plot.");
        return Vec::new();
    }
    let unit = if figure.shows_bits { "Bit" } else { "Word" };
    let level = if figure.channel == Channel::Bpsk { "Eb/N0 in dB" } else { "p" };
    let title = format!("{unit} errors against {level}, channel={}", figure.channel.name());
    canvas.line(rows(&mut area, 1), Span::styled(title, canvas.styles.muted));

    // Whole rows to each power of ten keep the labels evenly spaced and true.
    let axes = Axes::new(figure);
    let available = usize::from(area.height) - 3;
    let height = cells(if available < axes.decades {
        available
    } else {
        available - available % axes.decades
    }) + 1;
    let area = Rect { x: area.x + MARGIN, width: area.width - MARGIN, height, ..area };
    let grid = Grid { area, axes: &axes };
    grid.draw_rate_axis(canvas);
    grid.draw_level_axis(canvas);

    let mut order: Vec<usize> = (0..figure.curves.len()).rev().collect();
    order.sort_by_key(|&curve| curve == figure.cursor.curve);
    grid.draw_limits(canvas, figure);
    for &curve in &order {
        let style = Style { fg: style_of(curve, canvas.styles).fg, ..canvas.styles.muted };
        grid.draw_line(canvas, style, |level| figure.expected(&figure.curves[curve], level));
    }
    grid.draw_intervals(canvas, figure);
    order.iter().flat_map(|&curve| grid.draw_points(canvas, figure, curve)).collect()
}

impl Grid<'_> {
    fn column(&self, across: f64) -> u16 {
        self.area.x + (across.clamp(0.0, 1.0) * f64::from(self.area.width - 1)).round() as u16
    }

    fn row(&self, rate: f64) -> u16 {
        let down = self.axes.down(rate).clamp(0.0, 1.0);
        self.area.y + (down * f64::from(self.area.height - 1)).round() as u16
    }

    fn draw_rate_axis(&self, canvas: &mut Canvas<'_>) {
        let left = self.area.x - MARGIN;
        let &Styles { border, muted, .. } = canvas.styles;
        self.area.rows().for_each(|row| put(canvas, row.x - 1, row.y, "│", border));
        let stride = self.axes.decades.div_ceil(usize::from(self.area.height) - 1);
        for decade in (0..=self.axes.decades).step_by(stride) {
            let label = if decade == 0 { "1".into() } else { format!("1e-{decade}") };
            put(canvas, left, self.row(0.1f64.powi(decade as i32)), &format!("{label:>5}┤"), muted);
        }
    }

    fn draw_level_axis(&self, canvas: &mut Canvas<'_>) {
        let y = self.area.bottom();
        let &Styles { border, muted, .. } = canvas.styles;
        let line = format!("└{}", "─".repeat(self.area.width.into()));
        put(canvas, self.area.x - 1, y, &line, border);
        let mut taken: Vec<std::ops::Range<u16>> = Vec::new();
        for (across, label) in self.axes.ticks() {
            let x = self.column(across);
            let length = cells(label.len());
            let start = x.saturating_sub(length / 2).min(self.area.right() - length);
            if taken.iter().all(|other| other.end < start || start + length < other.start) {
                put(canvas, x, y, "┬", border);
                put(canvas, start, y + 1, &label, muted);
                taken.push(start..start + length);
            }
        }
    }

    /// The Shannon limit, and the rate of as many bits with no code.
    fn draw_limits(&self, canvas: &mut Canvas<'_>, figure: &Figure) {
        let Some(limit) = figure.shannon_limit() else { return };
        let muted = canvas.styles.muted;
        let x = self.column(self.axes.across(limit));
        self.area.rows().for_each(|row| put(canvas, x, row.y, SHANNON, muted));
        let code = figure.curves[figure.cursor.curve].experiment.decoder().code();
        let bits = if figure.shows_bits { 1 } else { code.k() * code.alphabet().size().exponent };
        for x in 0..self.area.width {
            let level = self.axes.level(f64::from(x) / f64::from(self.area.width - 1));
            let rate = -libm::expm1(bits as f64 * libm::log1p(-uncoded_bit_error_rate(level)));
            if self.axes.down(rate) <= 1.0 {
                put(canvas, self.area.x + x, self.row(rate), UNCODED, muted);
            }
        }
    }

    /// A cell has two columns of four dots. A steep line fills in the dots that it skips.
    fn draw_line(&self, canvas: &mut Canvas<'_>, style: Style, rate: impl Fn(f64) -> Option<f64>) {
        let width = usize::from(self.area.width);
        let height = usize::from(self.area.height);
        let mut dots = vec![0; width * height];
        let mut above = None;
        for x in 0..2 * width {
            let level = self.axes.level((x as f64 - 0.5) / (2 * (width - 1)) as f64);
            let Some(down) = rate(level).map(|rate| self.axes.down(rate)) else { return };
            let y = ((down * (4 * (height - 1)) as f64 + 2.0) as usize).min(4 * height);
            for y in
                (above.map_or(y, |above: usize| y.min(above + 1))..=y).filter(|y| y / 4 < height)
            {
                dots[y / 4 * width + x / 2] |= DOTS[x % 2][y % 4];
            }
            above = Some(y);
        }

        for (at, dots) in self.area.positions().zip(dots).filter(|&(_, dots)| dots != 0) {
            put(
                canvas,
                at.x,
                at.y,
                &char::from_u32(0x2800 + dots).unwrap_or('.').to_string(),
                style,
            );
        }
    }

    /// Only for the chosen curve, and only where one is taller than a row: more would hide the rest.
    fn draw_intervals(&self, canvas: &mut Canvas<'_>, figure: &Figure) {
        let style = style_of(figure.cursor.curve, canvas.styles);
        for point in &figure.curves[figure.cursor.curve].points {
            let rate = figure.rate(point);
            let x = self.column(self.axes.across(point.level));
            let height = self.axes.down(rate.low) - self.axes.down(rate.high);
            if rate.value > 0.0 && height * f64::from(self.area.height - 1) > 1.0 {
                (self.row(rate.high)..=self.row(rate.low))
                    .for_each(|y| put(canvas, x, y, "│", style));
            }
        }
    }

    fn draw_points(
        &self,
        canvas: &mut Canvas<'_>,
        figure: &Figure,
        curve: usize,
    ) -> Vec<(Position, PlotCursor)> {
        let style = style_of(curve, canvas.styles);
        let mut marks = Vec::new();
        for (index, point) in figure.curves[curve].points.iter().enumerate() {
            let rate = figure.rate(point);
            let place = PlotCursor { curve, point: index };
            let x = self.column(self.axes.across(point.level));
            let (y, mark) = if rate.value > 0.0 {
                (self.row(rate.value), MARKS[curve % MARKS.len()])
            } else {
                (self.row(rate.high), BOUND)
            };
            let is_chosen = place == figure.cursor;
            put(
                canvas,
                x,
                y,
                mark,
                if is_chosen { style.patch(canvas.styles.selection) } else { style },
            );
            marks.push((Position { x, y }, place));
        }
        marks
    }
}

/// Writes over some cells, whatever style they had.
fn put(canvas: &mut Canvas<'_>, x: u16, y: u16, text: &str, style: Style) {
    let style = Style::reset().patch(canvas.styles.text).patch(style);
    canvas.line(Rect::new(x, y, cells(width(text)), 1), Span::styled(text, style));
}
