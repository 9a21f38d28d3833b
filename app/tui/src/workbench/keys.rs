//! Who gets an input: the overlay on top, the pane in front, or the workbench.

use std::time::Instant;

use gflab_config::Keymap;
use ratatui::layout::Position;

use super::{COMMANDS, Workbench};
use crate::input::{Input, Key, KeyCode, Motion};
use crate::overlays::Flow;
use crate::pane::KeyMode;
use crate::widgets::LineEditor;

/// The global actions whose keys with Ctrl also work in a dialog.
const ALWAYS: [&str; 3] = ["quit", "suspend", "redraw"];

/// The global actions that are motions.
const MOTIONS: [(&str, Motion); 8] = [
    ("up", Motion::Up),
    ("down", Motion::Down),
    ("left", Motion::Left),
    ("right", Motion::Right),
    ("page_up", Motion::PageUp),
    ("page_down", Motion::PageDown),
    ("first", Motion::First),
    ("last", Motion::Last),
];

impl Workbench {
    pub fn input(&mut self, input: &Input) {
        if let Input::Key(key) = input
            && key.alt
            && !self.knows(*key)
        {
            // Esc and a key soon after it, as over a slow link, arrive as that key with Alt.
            self.input(&Input::Key(Key::plain(KeyCode::Esc)));
            return self.input(&Input::Key(Key { alt: false, ..*key }));
        }
        if let Input::Click(position) = input
            && let Some(key) = self.layout.hint_at(*position)
        {
            return self.input(&Input::Key(key));
        }
        self.message = None;
        if !self.panes.front().is_playing() {
            self.last_tick = Instant::now();
        }
        if let Input::Key(key) = input
            && !self.overlays.is_empty()
            && let Some(command) = self.command_over_overlays(*key)
        {
            return command(self);
        }
        if let Some(mut overlay) = self.overlays.pop() {
            // It goes back beneath any overlay that it has opened.
            let depth = self.overlays.len();
            if overlay.input(input, self) == Flow::Stay {
                self.overlays.insert(depth.min(self.overlays.len()), overlay);
            }
            return;
        }
        match input {
            Input::Key(key) => self.key(*key),
            Input::Click(position) => self.click(*position),
            Input::Scroll(position, motion) => {
                if let Some(id) = self.layout.pane_at(*position) {
                    self.with_pane(id, |pane, cx| pane.motion(*motion, cx));
                }
            }
            Input::Paste(_) if self.with_front(|pane, cx| pane.input(input, cx)) => {}
            Input::Paste(_) => {
                self.open_statement_line("", None);
                self.input(input);
            }
        }
    }

    /// Whether `input` only adds a character to the line that is being typed.
    pub fn takes_as_text(&self, input: &Input) -> bool {
        let is_character = matches!(input, Input::Key(key) if key.typed().is_some());
        is_character && self.key_mode() == KeyMode::Typing
    }

    /// The action of `key`, if it is one of those that work whatever is open.
    fn command_over_overlays(&self, key: Key) -> Option<fn(&mut Self)> {
        let mut commands = COMMANDS.iter().filter(|command| ALWAYS.contains(&command.name));
        let command = commands.find(|command| self.is_bound(Keymap::GLOBAL, command.name, key));
        command.filter(|_| key.ctrl).map(|command| command.run)
    }

    /// The motion that `input` is bound to.
    pub fn motion_of(&self, input: &Input) -> Option<Motion> {
        match input {
            Input::Key(key) => MOTIONS
                .iter()
                .find(|(name, _)| self.is_bound(Keymap::GLOBAL, name, *key))
                .map(|m| m.1),
            Input::Scroll(_, motion) => Some(*motion),
            Input::Paste(_) | Input::Click(_) => None,
        }
    }

    /// Whether `key` edits the text that is being typed, or is bound to an action.
    fn knows(&self, key: Key) -> bool {
        let is_typing = self.key_mode() == KeyMode::Typing;
        let mut bindings = [Keymap::GLOBAL, self.panes.front.name()]
            .into_iter()
            .flat_map(|scope| self.keymap.in_scope(scope));
        (is_typing && LineEditor::default().input(&Input::Key(key)))
            || bindings.any(|binding| binding.keys.contains(&key))
    }

    fn is_bound(&self, scope: &str, action: &str, key: Key) -> bool {
        self.keymap.keys(scope, action).contains(&key)
    }

    fn key(&mut self, key: Key) {
        let is_text = self.takes_as_text(&Input::Key(key));
        let stops =
            ["back", "interrupt"].iter().any(|name| self.is_bound(Keymap::GLOBAL, name, key));
        if stops && !is_text && self.evaluation.is_running() {
            return self.stop_statement();
        }
        if self.with_front(|pane, cx| pane.input(&Input::Key(key), cx)) || is_text {
            return;
        }
        let scope = self.panes.front.name();
        let actions = self.panes.front().actions(&self.scene());
        if let Some(action) =
            actions.iter().find(|action| action.applies && self.is_bound(scope, action.name, key))
        {
            self.with_front(|pane, cx| pane.run(action.name, cx));
        } else if let Some(command) =
            COMMANDS.iter().find(|command| self.is_bound(Keymap::GLOBAL, command.name, key))
        {
            (command.run)(self);
        } else if key.typed().is_some() {
            self.with_front(|pane, cx| pane.unbound(&Input::Key(key), cx));
        }
    }

    fn click(&mut self, position: Position) {
        if let Some(id) = self.layout.tab_at(position) {
            self.show(id);
        } else if let Some(label) = self.layout.object_at(position) {
            self.go_to_object(&label);
        } else if let Some(id) = self.layout.pane_at(position) {
            self.show(id);
            self.with_front(|pane, cx| pane.input(&Input::Click(position), cx));
        }
    }

    pub(super) fn motion(&mut self, motion: Motion) {
        self.with_front(|pane, cx| pane.motion(motion, cx));
    }

    /// Leaves the pane's mode, stops work, or ends a detour or the tour. It says whether there was any of them.
    pub(super) fn back(&mut self) -> bool {
        if self.evaluation.is_running() {
            self.stop_statement();
        } else if !self.panes.get_mut(self.panes.front).back() && !self.stop_tasks() {
            if !self.panes.is_detour {
                return self.tour.take().is_some();
            }
            self.show(self.panes.second);
        }
        true
    }

    /// Ctrl-C stops work before it leaves a mode, and quits only when there is nothing else to back out of.
    pub(super) fn interrupt(&mut self) {
        if (self.evaluation.is_running() || !self.stop_tasks()) && !self.back() {
            self.quit();
        }
    }

    fn stop_tasks(&mut self) -> bool {
        let stopped = self.background.stop_all();
        if stopped {
            self.warn("Stopped.");
        }
        stopped
    }
}
