//! The table of global actions. Their keys are in `config/keys/global.toml`.

use super::{Effect, Workbench};
use crate::input::Motion;
use crate::overlays;
use crate::pane::PaneId;

/// An action that works in every pane.
pub(crate) struct Command {
    pub name: &'static str,
    pub help: &'static str,
    pub run: fn(&mut Workbench),
}

const fn command(name: &'static str, help: &'static str, run: fn(&mut Workbench)) -> Command {
    Command { name, help, run }
}

/// In the order in which help lists them.
pub(crate) const COMMANDS: &[Command] = &[
    command("statement", "Type a statement, from any pane", |w| w.open_statement_line("", None)),
    command(
        "notation",
        "Next notation: power, polynomial, vector, number",
        Workbench::next_notation,
    ),
    command("order", "Write the lowest or the highest power first", Workbench::flip_order),
    command("undo", "Undo the last change", Workbench::undo),
    command("redo", "Redo it", Workbench::redo),
    command("copy", "Copy the selected value", Workbench::copy_selection),
    command(
        "export",
        "Export the selection, as LaTeX or another format",
        Workbench::export_selection,
    ),
    command("open", "Open a workspace or an example", Workbench::pick_workspace),
    command("save", "Save the workspace", |w| w.save(Box::new(|_| {}))),
    command("save_as", "Save the workspace under another name", |w| w.save_as(Box::new(|_| {}))),
    command("quit", "Quit", Workbench::quit),
    command(
        "new",
        "Start a new job: decode a word, design a code, and so on",
        Workbench::offer_jobs,
    ),
    command("title", "Change the workspace's title", Workbench::ask_title),
    command("export_report", "Export the whole workspace as a report", Workbench::export_report),
    command("objects", "Go to one of the workspace's objects", Workbench::pick_object),
    command("run_again", "Evaluate the whole workspace again", |w| w.run_again()),
    command("field", "Show the field explorer", |w| w.show(PaneId::Field)),
    command("calculator", "Show the calculator", |w| w.show(PaneId::Calculator)),
    command("code", "Show the code designer", |w| w.show(PaneId::Code)),
    command("decoder", "Show the decoder stepper", |w| w.show(PaneId::Decoder)),
    command("register", "Show the shift registers", |w| w.show(PaneId::Register)),
    command("next_pane", "Show the next pane", |w| w.show_next(1)),
    command("previous_pane", "Show the previous pane", |w| w.show_next(PaneId::ALL.len() - 1)),
    command("zoom", "Hide or show the side of a wide screen", Workbench::toggle_zoom),
    command("help", "Search the keys and the functions", Workbench::open_help),
    command("palette", "Run any action by name", Workbench::open_palette),
    command("theme", "Choose a theme", Workbench::pick_theme),
    command("ascii", "Draw with ASCII alone, or stop doing so", Workbench::toggle_ascii),
    command("plugins", "List the plugins", overlays::plugins::open),
    command("reload_plugins", "Reload the plugins", overlays::plugins::reload),
    command("problems", "List the problems in the configuration", Workbench::list_problems),
    command("up", "Move up", |w| w.motion(Motion::Up)),
    command("down", "Move down", |w| w.motion(Motion::Down)),
    command("left", "Move left, or step back", |w| w.motion(Motion::Left)),
    command("right", "Move right, or step on", |w| w.motion(Motion::Right)),
    command("page_up", "Move up a page", |w| w.motion(Motion::PageUp)),
    command("page_down", "Move down a page", |w| w.motion(Motion::PageDown)),
    command("first", "Go to the start", |w| w.motion(Motion::First)),
    command("last", "Go to the end", |w| w.motion(Motion::Last)),
    command("back", "Back out, or stop long work", |w| _ = w.back()),
    command("interrupt", "Stop long work, back out, or else quit", Workbench::interrupt),
    command("redraw", "Draw the screen afresh", |w| w.effects.push(Effect::Redraw)),
    command("suspend", "Go back to the shell until fg", |w| w.effects.push(Effect::Suspend)),
];
