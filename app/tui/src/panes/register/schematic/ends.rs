//! Draws what enters a row at its left, and what becomes of it at its right.

use gflab_circuits::{InputPort, Net, OutputPort, Rail, Row, Wire};

use super::row::Lines;
use super::{Drawing, Emphasis};

pub(super) const INVERTER_LABEL: &str = "NOT";

/// The columns that a row needs before its first link.
pub(super) fn head_width(drawing: &Drawing, row: &Row) -> usize {
    let entry = match row.entry {
        InputPort::None => 0,
        InputPort::Inverter(_) => INVERTER_LABEL.len() / 2,
        InputPort::Net(net) => drawing.net_width(net) + 2,
        InputPort::Switch { before, after, .. } => {
            drawing.net_width(before).max(drawing.net_width(after)) + 4
        }
    };
    // The first tap's multiplier reaches out to the left of it.
    entry.max(row.name.len()).max(drawing.labels.width / 2)
}

/// Draws what enters `row`, up to column `end`.
pub(super) fn head(drawing: &mut Drawing, row: &Row, end: usize, lines: Lines) {
    let y = lines.middle;
    match row.entry {
        InputPort::None | InputPort::Inverter(_) => {}
        InputPort::Net(net) => {
            let x = drawing.net(0, y, net) + 1;
            drawing.wire(&[(x, y), (end, y)], net.wire);
        }
        InputPort::Switch { at, before, after, wire } => {
            let pole = end - 1;
            let is_switched = drawing.is_switched(at);
            for (net, line, is_closed) in
                [(before, y - 1, !is_switched), (after, y + 1, is_switched)]
            {
                let x = drawing.net(pole - 3 - drawing.net_width(net), line, net) + 1;
                drawing.wire(&[(x, line), (pole - 1, line)], net.wire);
                contact(drawing, pole - 1, line, is_closed, net.wire);
                if is_closed {
                    drawing.wire(&[(pole - 1, line), (pole, line), (pole, y), (end, y)], wire);
                }
            }
        }
    }
}

fn contact(drawing: &mut Drawing, x: usize, y: usize, is_closed: bool, wire: Wire) {
    let emphasis = if drawing.is_lit(wire) { Emphasis::Lit } else { Emphasis::Plain };
    drawing.grid.text(x, y, if is_closed { "●" } else { "○" }, emphasis);
}

/// Draws the right end of `row`, whose cells end before column `x`. `above` is where the row before
/// left a wire. Returns where this row leaves one, if its exit is not the output.
pub(super) fn tail(
    drawing: &mut Drawing,
    row: &Row,
    x: usize,
    lines: Lines,
    above: Option<(usize, usize)>,
) -> Option<(usize, usize)> {
    let from = x.saturating_sub(1);
    let y = lines.middle;
    let last = row.stages.last().map(|stage| stage.value).or(row.entry.wire())?;
    let corner = feed_back(drawing, row, last, x, lines);
    match (&row.exit, &row.rail) {
        (OutputPort::None, _) => {}
        (OutputPort::Net(net), _) if net.wire != drawing.circuit.output() => {
            drawing.wire(&[(from, y), (x + 2, y)], net.wire);
            return Some((x + 2, y));
        }
        (OutputPort::Net(net), Rail::Forward(_)) => output(drawing, x + 1, lines.rail, *net),
        (OutputPort::Net(net), _) => {
            let start = corner.unwrap_or_else(|| {
                drawing.wire(&[(from, y), (x + 1, y)], last);
                x + 1
            });
            output(drawing, start, y, *net);
        }
        (OutputPort::Inverted(net), _) => {
            drawing.wire(&[(from, y), (x + 3, y)], last);
            drawing.grid.text(x + 3, y, INVERTER_LABEL, Emphasis::Plain);
            output(drawing, x + 3 + INVERTER_LABEL.len(), y, *net);
        }
        (OutputPort::Sum { other, out }, _) => {
            let (start, top) = above.unwrap_or((x + 2, y - 1));
            let is_straight = row.stages.is_empty() && start > x;
            let at = if is_straight {
                start
            } else {
                drawing.grid.width_from(top).max(x + 1).max(start) + 1
            };
            drawing.wire(&[(start, top), (at, top), (at, y)], other.wire);
            drawing.mark(at, y - 1, "▼", other.wire);
            if is_straight {
                drawing.net(at + 2, y - 1, *other);
            }
            drawing.arrow(from, at - 1, y, last);
            output(drawing, at, y, *out);
            drawing.adder(at, y, out.wire);
        }
        (
            OutputPort::Select { parity, out },
            Rail::Spread { added: Some(input), cut: Some(cut), .. },
        ) => {
            let selector = Selector {
                last,
                parity: *parity,
                input: input.wire,
                out: *out,
                is_switched: drawing.is_switched(*cut),
            };
            select(drawing, &selector, x + 1, corner? + 3, y);
        }
        (OutputPort::Select { .. }, _) => {}
    }
    None
}

fn output(drawing: &mut Drawing, x: usize, y: usize, net: Net) {
    drawing.arrow(x, x + 2, y, net.wire);
    drawing.net(x + 4, y, net);
}

/// Draws the way from the last cell up to a spreading rail. Returns the column where it rises.
fn feed_back(
    drawing: &mut Drawing,
    row: &Row,
    last: Wire,
    x: usize,
    lines: Lines,
) -> Option<usize> {
    let Rail::Spread { factor, added, source, cut, wire } = &row.rail else { return None };
    let Lines { rail, middle: y } = lines;
    let label = factor.as_ref().map_or(String::new(), |factor| drawing.factor(factor));
    let run =
        if cut.is_some() { 7 } else { 1 + 2 * usize::from(added.is_some() || factor.is_some()) };
    let corner = x + run + label.chars().count();
    drawing.wire(&[(x.saturating_sub(1), y), (corner, y)], last);
    drawing.grid.text(x + 1, y, &label, Emphasis::Plain);
    if row.stages.iter().any(|stage| stage.tap.is_some()) {
        let gap = if cut.is_some() { (corner - 5, corner - 2) } else { (corner, corner) };
        drawing.wire(&[(x, rail), (gap.0, rail)], *wire);
        drawing.wire(&[(gap.1, rail), (corner, rail), (corner, y)], *source);
        if let Some(cut) = cut {
            let is_closed = !drawing.is_switched(*cut);
            if is_closed {
                drawing.wire(&[(gap.0, rail), (gap.1, rail)], *wire);
            }
            contact(drawing, gap.0, rail, is_closed, *wire);
            contact(drawing, gap.1, rail, is_closed, *source);
        }
    }
    if let Some(input) = added {
        drawing.mark(corner - 1, y, "▶", last);
        drawing.adder(corner, y, *source);
        drawing.arrow(corner + 4, corner + 1, y, input.wire);
        drawing.net(corner + 6, y, *input);
    }
    Some(corner)
}

/// An encoder's output switch.
struct Selector {
    last: Wire,
    parity: Wire,
    input: Wire,
    out: Net,
    is_switched: bool,
}

/// Draws the switch under line `y`, between the last cell's wire at column `left` and the input's at `right`.
fn select(drawing: &mut Drawing, selector: &Selector, left: usize, right: usize, y: usize) {
    let Selector { last, parity, input, out, is_switched } = *selector;
    let pole = right - 3;
    let below = y + 1;
    drawing.wire(&[(left, y), (left, below), (pole - 2, below)], last);
    if parity != last {
        drawing.grid.text(left + 1, below, "(−)", Emphasis::Plain);
    }
    drawing.wire(&[(right, y), (right, below), (pole + 2, below)], input);
    contact(drawing, pole - 2, below, is_switched, parity);
    contact(drawing, pole + 2, below, !is_switched, input);
    let closed = if is_switched { pole - 2 } else { pole + 2 };
    drawing.wire(&[(closed, below), (pole, below), (pole, below + 1)], out.wire);
    output(drawing, pole, below + 1, out);
}
