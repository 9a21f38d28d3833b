//! Drawing the explorer: the views' tabs, the table, and the detail panel.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::detail;
use super::open::{Open, Rows};
use super::sheet::View;
use super::texts::{Item, Place};
use crate::scene::Scene;
use crate::screen::{Canvas, Styles, clip, elide, rows};
use crate::widgets::{TableData, draw_tabs};

/// Draws the pane, and returns the area of each view's tab.
pub(super) fn draw(
    open: &mut Open,
    canvas: &mut Canvas<'_>,
    area: Rect,
    scene: &Scene<'_>,
) -> Vec<(Rect, usize)> {
    open.catch_up();
    let title = scene.text(detail::title(open.sheet.field()));
    let mut inside = canvas.panel(area, &title, &open.texts.get(Item::Status));
    let tabs = draw_tabs(
        canvas,
        rows(&mut inside, 1),
        &View::ALL.map(View::label),
        open.sheet.view as usize,
    );
    let detail_height = match inside.height {
        ..10 => 0,
        10..28 => 4,
        _ => 8,
    };
    let table_height = usize::from(inside.height) - detail_height;
    draw_table(open, canvas, rows(&mut inside, table_height));
    canvas.rule(&mut inside, &caption(open, scene));
    if let Some(place) = open.selected().filter(|_| !inside.is_empty()) {
        let lines = detail_lines(open, &place, inside, canvas.styles);
        canvas.lines(inside, lines);
    }
    tabs
}

fn draw_table(open: &mut Open, canvas: &mut Canvas<'_>, area: Rect) {
    let Open { sheet, rows, columns, table, texts, .. } = open;
    let (is_grid, styles) = (sheet.view.is_grid(), canvas.styles);
    // A long value gives up its middle, so that the other columns stay in view. The details have all of it.
    let (last, share) = (sheet.headings().len() - 1, usize::from(area.width) / 3);
    let text = |item, column| {
        elide(&texts.get(item), if column == last && !is_grid { 2 * share } else { share })
    };
    let heading = |column: usize| match column.checked_sub(1).filter(|_| is_grid) {
        Some(offset) => text(Item::Cell(columns.at(offset), 0), column),
        None => texts.get(Item::Heading(column)),
    };
    let cell = |row, column: usize| {
        let Some(key) = rows.key(row) else { return Line::default() };
        let (item, style) = match column.checked_sub(1) {
            None if is_grid => (Item::Cell(key, 0), styles.heading),
            Some(offset) if is_grid => {
                (Item::Result(Place { key, column: columns.at(offset) }), Style::new())
            }
            _ => (Item::Cell(key, column), Style::new()),
        };
        let line = Line::from(Span::styled(text(item, column), style));
        if is_number(sheet.view, sheet.kind_of(column)) { line.right_aligned() } else { line }
    };
    let count = if is_grid { columns.size() + 1 } else { sheet.headings().len() };
    // The scroll bar goes on the frame.
    let area = Rect { width: area.width.saturating_add(2), ..area };
    table.draw(
        canvas,
        area,
        &TableData {
            rows: rows.count(),
            columns: count,
            frozen: 1,
            heading: Some(&heading),
            cell: &cell,
        },
    );
}

fn is_number(view: View, column: usize) -> bool {
    matches!(
        (view, column),
        (View::Elements, 3..=5)
            | (View::Zech, 0 | 1)
            | (View::Classes, 2)
            | (View::Subfields, 1)
            | (View::Moduli, 1..=3)
    )
}

/// What the rule above the detail panel says.
fn caption(open: &Open, scene: &Scene<'_>) -> String {
    let below = scene.text(open.sheet.over.small());
    let Rows::Listed(listing) = &open.rows else { return format!("over {below}") };
    let count =
        format!("{}{}", if listing.is_complete { "" } else { "the first " }, listing.count());
    match open.sheet.view {
        View::Moduli => {
            let kind = if open.sheet.primitive_only { "primitive" } else { "irreducible" };
            format!("{count} {kind} of degree {} over {below}", open.sheet.degree)
        }
        View::Classes => format!("{count} classes of nonzero elements over {below}"),
        _ => format!("over {below}"),
    }
}

/// The value on the first line, and the other facts flowed over the rest, each cut to a fair share if it must be.
fn detail_lines(open: &Open, place: &Place, area: Rect, styles: &Styles) -> Vec<Line<'static>> {
    let room = usize::from(area.width);
    let facts: Vec<Line<'static>> = (detail::labels(open.sheet.view).iter().enumerate())
        .map(|(index, label)| {
            let text = open.texts.get(Item::Fact(place.clone(), index));
            match index {
                0 => Line::from(Span::styled(elide(&text, room), styles.title)),
                _ => Line::from(vec![
                    Span::styled(format!("{label} "), styles.muted),
                    Span::raw(text),
                ]),
            }
        })
        .collect();
    let shares = [room, room / 2, room / 3, room / 4].map(|share| flow(&facts, room, share));
    let fitting = shares.iter().position(|lines| lines.len() <= area.height.into()).unwrap_or(0);
    shares.into_iter().nth(fitting).unwrap_or_default()
}

fn flow(facts: &[Line<'static>], room: usize, share: usize) -> Vec<Line<'static>> {
    const GAP: &str = "   ";
    let mut lines: Vec<Line<'static>> =
        facts.iter().take(1).map(|first| clip(first.clone(), room)).collect();
    for (index, fact) in facts.iter().enumerate().skip(1) {
        let fact =
            clip(fact.clone(), if share < room { share.saturating_sub(GAP.len()) } else { room });
        match lines
            .last_mut()
            .filter(|last| index > 1 && last.width() + GAP.len() + fact.width() <= room)
        {
            Some(last) => last.extend(std::iter::once(Span::raw(GAP)).chain(fact.spans)),
            None => lines.push(fact),
        }
    }
    lines
}
