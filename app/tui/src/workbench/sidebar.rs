//! The workspace's named objects: beside the pane on a wide screen, and in a picker on any.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Workbench;
use crate::overlays::{Choice, Picker};
use crate::scene::{Object, Scene};
use crate::screen::{Canvas, width};

fn named<'a>(scene: &Scene<'a>) -> Vec<&'a Object> {
    scene.objects().iter().filter(|object| object.is_named).collect()
}

/// The rows that the whole list takes, with its frame.
pub(super) fn height(scene: &Scene<'_>) -> usize {
    named(scene).len().max(1) + 2
}

/// Draws the latest objects that fit, and returns the row and label of each.
pub(super) fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    scene: &Scene<'_>,
    title: &str,
) -> Vec<(Rect, String)> {
    if area.is_empty() {
        return Vec::new();
    }
    let objects = named(scene);
    let hidden = (objects.len() + 2).saturating_sub(area.height.into()).min(objects.len());
    let status = if hidden > 0 {
        format!("{hidden} more: press {}", scene.global_key("objects"))
    } else {
        String::new()
    };
    let inside = canvas.panel(area, if title.is_empty() { "Workspace" } else { title }, &status);
    if objects.is_empty() {
        canvas.line(inside, Span::styled("Nothing has a name yet.", canvas.styles.muted));
    }
    let indent = objects.iter().map(|object| width(&object.label)).max().unwrap_or(0).min(8);
    let draw_row = |(row, object): (Rect, &&Object)| {
        let name = Span::styled(
            format!("{:indent$}  ", canvas.plain(&object.label)),
            canvas.styles.accent,
        );
        canvas.line(row, Line::from(vec![name, Span::raw(scene.summary(object))]));
        (row, object.label.clone())
    };
    inside.rows().zip(&objects[hidden..]).map(draw_row).collect()
}

impl Workbench {
    pub(super) fn pick_object(&mut self) {
        let scene = self.scene();
        let choice = |object: &Object| {
            Choice::new(&object.label, scene.summary(object), object.label.clone())
        };
        let picker = Picker::new("Objects", named(&scene).into_iter().map(choice).collect());
        self.push(picker.then(|workbench, label| workbench.go_to_object(&label)));
    }

    pub(super) fn go_to_object(&mut self, label: &str) {
        if let Some(pane) = self.scene().object(label).map(|object| self.home_of(object.value())) {
            self.open_object(pane, label);
        }
    }
}
