//! The hint bar, which follows the pane, its mode and the key map. Clicking a hint presses its key.

use gflab_config::Keymap;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::Span;

use super::Workbench;
use crate::action::Hint;
use crate::input::{Key, KeyCode};
use crate::pane::KeyMode;
use crate::scene::key_label;
use crate::screen::{Canvas, columns, width};

/// The global actions that follow a pane's own, as far as there is room.
const GLOBAL_HINTS: [Hint; 8] = [
    Hint::Global("notation", "notation"),
    Hint::Global("new", "new job"),
    Hint::Global("quit", "quit"),
    Hint::Global("statement", "statement"),
    Hint::Global("open", "open"),
    Hint::Global("undo", "undo"),
    Hint::Global("save", "save"),
    Hint::Global("theme", "theme"),
];
/// The spaces between two hints.
const GAP: usize = 2;

/// An entry of the bar.
pub(super) struct KeyHint {
    keys: Vec<Key>,
    label: &'static str,
}

impl Workbench {
    pub(super) fn hints(&self) -> Vec<KeyHint> {
        if let Some(overlay) = self.overlays.last() {
            return overlay.hints().into_iter().filter_map(|hint| self.resolve(hint)).collect();
        }
        let mut shown = self.pane_hints();
        let is_new =
            |shown: &[KeyHint], hint: &KeyHint| shown.iter().all(|own| own.keys != hint.keys);
        if self.key_mode() == KeyMode::Typing {
            return shown;
        }
        let back = self
            .resolve(Hint::Global("back", "back"))
            .filter(|_| self.panes.is_detour && self.key_mode() == KeyMode::Commands);
        if let Some(back) = back.filter(|back| is_new(&shown, back)) {
            shown.insert(shown.len().min(1), back);
        }
        let zoom = Hint::Global("zoom", if self.panes.zoomed { "show side" } else { "hide side" });
        let zoom = self.layout.is_wide().then_some(zoom);
        for hint in zoom.into_iter().chain(GLOBAL_HINTS).chain([Hint::Global("help", "help")]) {
            let hint = self.resolve(hint).filter(|hint| is_new(&shown, hint));
            shown.extend(hint);
        }
        shown
    }

    fn pane_hints(&self) -> Vec<KeyHint> {
        let scene = self.scene();
        let pane = self.panes.front();
        let mut shown: Vec<_> =
            pane.hints(&scene).into_iter().filter_map(|hint| self.resolve(hint)).collect();
        let actions = pane.actions(&scene);
        for action in actions.iter().filter(|action| action.applies && !action.hint.is_empty()) {
            let Some(key) = self.usable_key(self.panes.front.name(), action.name) else { continue };
            // Of the actions that share a key, only the first runs.
            if shown.iter().any(|hint| hint.keys.contains(&key)) {
                continue;
            }
            match shown.last_mut().filter(|last| last.label == action.hint) {
                Some(last) => last.keys.push(key),
                None => shown.push(KeyHint { keys: vec![key], label: action.hint }),
            }
        }
        shown
    }

    fn resolve(&self, hint: Hint) -> Option<KeyHint> {
        let global = |name| self.usable_key(Keymap::GLOBAL, name);
        let (keys, label) = match hint {
            Hint::Vertical(label) => (vec![global("up")?, global("down")?], label),
            Hint::Horizontal(label) => (vec![global("left")?, global("right")?], label),
            Hint::Global(name, label) => (vec![global(name)?], label),
            Hint::Fixed(keys, label) => (keys.split(' ').flat_map(str::parse).collect(), label),
        };
        Some(KeyHint { keys, label })
    }

    /// The first key of an action that would run it now, and not be taken as text.
    fn usable_key(&self, scope: &str, action: &str) -> Option<Key> {
        let is_typing = self.key_mode() == KeyMode::Typing;
        self.keymap.offered_keys(scope, action).find(|key| !is_typing || key.typed().is_none())
    }
}

impl KeyHint {
    /// The text of each key, with what parts it from the next.
    fn key_texts(&self, ascii: bool) -> Vec<String> {
        let text = |(index, key): (usize, &Key)| {
            let is_arrow = matches!(key.code, KeyCode::Up | KeyCode::Left);
            let separator = match index + 1 < self.keys.len() {
                true if is_arrow && ascii => "/",
                true if is_arrow => "",
                _ => " ",
            };
            key_label(*key, ascii) + separator
        };
        self.keys.iter().enumerate().map(text).collect()
    }

    fn width(&self, ascii: bool) -> usize {
        width(&self.key_texts(ascii).concat()) + width(self.label)
    }
}

/// Draws the mode and as many hints as fit, and returns the key that each part stands for. The last
/// hint, which is help, is shown whatever else has to go.
pub(super) fn draw(
    canvas: &mut Canvas<'_>,
    mut area: Rect,
    mode: KeyMode,
    hints: &[KeyHint],
) -> Vec<(Rect, Key)> {
    let styles = canvas.styles;
    let ascii = canvas.ascii;
    let badge = match mode {
        KeyMode::Commands => "",
        KeyMode::Typing => " TYPING ",
        KeyMode::Editing => " EDITING ",
    };
    let badge_style = styles.warning.add_modifier(Modifier::REVERSED | Modifier::BOLD);
    canvas.line(columns(&mut area, badge.len()), Span::styled(badge, badge_style));
    columns(&mut area, 1);

    let Some((last, others)) = hints.split_last() else { return Vec::new() };
    let max_width = usize::from(area.width);
    let mut used = last.width(ascii);
    let fitting = others.iter().take_while(|hint| {
        used += hint.width(ascii) + GAP;
        used <= max_width
    });
    let mut targets = Vec::new();
    for hint in fitting.chain([last]) {
        for (text, key) in hint.key_texts(ascii).into_iter().zip(&hint.keys) {
            let place = columns(&mut area, width(&text));
            canvas.line(place, Span::styled(text, styles.key));
            targets.push((place, *key));
        }
        let place = columns(&mut area, width(hint.label));
        canvas.line(place, hint.label);
        targets.extend(hint.keys.last().map(|key| (place, *key)));
        columns(&mut area, GAP);
    }
    targets
}
