//! The list of plugins, and reloading them.

use std::sync::Arc;

use gflab_host::{ExternalFamily, Plugin, Plugins, Status};

use gflab_lang::functions::plugins::table;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Flow, Overlay, cancels, centred};
use crate::action::Hint;
use crate::input::{Input, KeyCode};
use crate::scene::Scene;
use crate::screen::{Canvas, wrap};
use crate::widgets::Scroll;
use crate::workbench::Workbench;

const WIDTH: usize = 100;

/// Opens the list.
pub(crate) fn open(workbench: &mut Workbench) {
    workbench.push(List { plugins: workbench.plugins.clone(), scroll: Scroll::default() });
}

/// Loads the configured libraries as they are now, and evaluates the workspace with them.
pub(crate) fn reload(workbench: &mut Workbench) {
    let plugins = workbench.plugins.clone();
    workbench.in_background("Loading the plugins", move || {
        let plugins = plugins.reload();
        let functions = Arc::new(table(&plugins));
        move |workbench: &mut Workbench| {
            let loaded = plugins.list().iter().filter(|plugin| plugin.status == Status::Ok).count();
            workbench.inform(format!(
                "Reloaded the plugins: {loaded} of {} are in use.",
                plugins.list().len()
            ));
            plugins.complaints().for_each(|complaint| workbench.warn(complaint));
            workbench.plugins = plugins;
            workbench.functions = functions;
            workbench.run_again();
        }
    });
}

struct List {
    plugins: Plugins,
    scroll: Scroll,
}

/// A plugin's state, where it came from, and what it offers or why it does not.
fn describe(plugin: &Plugin, canvas: &Canvas<'_>) -> Vec<Line<'static>> {
    let styles = canvas.styles;
    let (mark, style) = match plugin.status {
        Status::Ok => ("✓", styles.good),
        Status::Disabled => ("○", styles.muted),
        Status::Failed => ("✗", styles.error),
    };
    let name = [Some(&plugin.name), plugin.version.as_ref()]
        .into_iter()
        .flatten()
        .cloned()
        .collect::<Vec<_>>();
    let path = plugin.path.as_ref().map(|path| format!(", {}", path.display())).unwrap_or_default();
    let head = Line::from(vec![
        Span::styled(format!("{mark} "), style),
        Span::styled(canvas.plain(&name.join(" ")), styles.accent),
        Span::styled(format!("  {}", plugin.status.name()), style),
        Span::styled(canvas.plain(&format!("  {}{path}", plugin.source.name())), styles.muted),
    ]);
    let families = plugin.families.iter().map(|family| {
        Line::raw(canvas.plain(&format!(
            "{}  {}",
            family.call_text(&family.example()),
            family.summary
        )))
    });
    let error = plugin
        .error
        .iter()
        .map(|error| Line::styled(canvas.plain(&error.to_string()), styles.error));
    [head].into_iter().chain(families).chain(error).collect()
}

impl Overlay for List {
    fn draw(&mut self, canvas: &mut Canvas<'_>, body: Rect, _: &Scene<'_>) {
        let max_width = WIDTH.min(body.width.into()).saturating_sub(6);
        let mut lines = Vec::new();
        for plugin in self.plugins.list() {
            let wrapped =
                describe(plugin, canvas).into_iter().flat_map(|line| wrap(line, max_width));
            for (index, mut line) in wrapped.enumerate() {
                line.spans.insert(0, Span::raw(if index == 0 { "" } else { "  " }));
                lines.push(line);
            }
            lines.push(Line::default());
        }
        let note = "`gflab plugin add LIBRARY` installs one. It is native code that runs with your rights.";
        lines.extend(wrap(Span::styled(note, canvas.styles.muted), max_width));
        let inside = canvas.panel(centred(body, WIDTH, lines.len() + 2), "Plugins", "");
        self.scroll.draw(canvas, inside, &lines);
    }

    fn input(&mut self, input: &Input, workbench: &mut Workbench) -> Flow {
        match (input.code(), workbench.motion_of(input)) {
            _ if cancels(input) => return Flow::Close,
            (Some(KeyCode::Enter | KeyCode::Char('q')), _) => return Flow::Close,
            (Some(KeyCode::Char('r')), _) => {
                reload(workbench);
                return Flow::Close;
            }
            (_, Some(motion)) => self.scroll.motion(motion),
            _ => {}
        }
        Flow::Stay
    }

    fn hints(&self) -> Vec<Hint> {
        vec![Hint::Vertical("scroll"), Hint::Fixed("r", "reload"), Hint::Fixed("esc", "close")]
    }
}
