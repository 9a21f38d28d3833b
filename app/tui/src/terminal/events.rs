//! Everything that wakes the event loop, and the thread that reads the keyboard and the mouse.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{
    self as raw, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::burst;
use crate::input::{Input, Key, KeyCode, Motion};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Event {
    Input(Input),
    /// The screen may be out of date: it was resized, or work in the background has ended.
    Wake,
    /// The terminal has gone.
    Closed,
    /// A signal asks the process to stop for a while.
    #[cfg(unix)]
    Suspend,
    /// The process was stopped, and has been told to go on.
    #[cfg(unix)]
    Continued,
    /// A signal asks the process to end.
    #[cfg(unix)]
    Signal(i32),
}

/// Starts the thread that reads input. It is never joined, since crossterm can spin for ever on a closed terminal.
pub(super) fn read_in_background(sender: Sender<Event>) -> io::Result<()> {
    let read = move || {
        while let Ok(events) = read_next() {
            if events.into_iter().any(|event| sender.send(event).is_err()) {
                return;
            }
        }
        let _ = sender.send(Event::Closed);
    };
    std::thread::Builder::new().name("input".into()).spawn(read).map(drop)
}

/// Waits for the next thing that the user does. Windows reports a paste as keys, so there it must be recognised.
fn read_next() -> io::Result<Vec<Event>> {
    let first = convert(raw::read()?);
    match first {
        Some(first) if cfg!(windows) => burst::gather(first, read_within),
        _ => Ok(Vec::from_iter(first)),
    }
}

fn read_within(wait: Duration) -> io::Result<Option<Event>> {
    while raw::poll(wait)? {
        if let Some(event) = convert(raw::read()?) {
            return Ok(Some(event));
        }
    }
    Ok(None)
}

fn convert(event: raw::Event) -> Option<Event> {
    match event {
        raw::Event::Key(event) => key(event).map(Input::Key).map(Event::Input),
        raw::Event::Mouse(event) => mouse(event).map(Event::Input),
        raw::Event::Paste(text) => Some(Event::Input(Input::Paste(text))),
        raw::Event::Resize(..) => Some(Event::Wake),
        raw::Event::FocusGained | raw::Event::FocusLost => None,
    }
}

fn key(event: KeyEvent) -> Option<Key> {
    // Windows reports releases too.
    if event.kind == KeyEventKind::Release {
        return None;
    }
    let ctrl = event.modifiers.contains(KeyModifiers::CONTROL);
    let alt = event.modifiers.contains(KeyModifiers::ALT);
    let code = match event.code {
        // Windows reports AltGr, which many layouts need for brackets, as Ctrl with Alt.
        raw::KeyCode::Char(c) if ctrl && alt && !c.is_ascii_alphabetic() => {
            return Some(Key::plain(KeyCode::Char(c)));
        }
        // A line feed, which is how text sent without bracketed paste ends its lines.
        raw::KeyCode::Char('j') if ctrl => return Some(Key::plain(KeyCode::Enter)),
        raw::KeyCode::Char(c) if c.is_control() => return None,
        raw::KeyCode::Char(c) => KeyCode::Char(c),
        raw::KeyCode::F(n) => KeyCode::Function(n),
        raw::KeyCode::Enter => KeyCode::Enter,
        raw::KeyCode::Esc => KeyCode::Esc,
        raw::KeyCode::Tab => KeyCode::Tab,
        raw::KeyCode::BackTab => KeyCode::BackTab,
        raw::KeyCode::Backspace => KeyCode::Backspace,
        raw::KeyCode::Delete => KeyCode::Delete,
        raw::KeyCode::Insert => KeyCode::Insert,
        raw::KeyCode::Up => KeyCode::Up,
        raw::KeyCode::Down => KeyCode::Down,
        raw::KeyCode::Left => KeyCode::Left,
        raw::KeyCode::Right => KeyCode::Right,
        raw::KeyCode::Home => KeyCode::Home,
        raw::KeyCode::End => KeyCode::End,
        raw::KeyCode::PageUp => KeyCode::PageUp,
        raw::KeyCode::PageDown => KeyCode::PageDown,
        _ => return None,
    };
    Some(Key::new(code, ctrl, alt))
}

fn mouse(event: MouseEvent) -> Option<Input> {
    let position = Position::new(event.column, event.row);
    let motion = match (event.kind, event.modifiers.contains(KeyModifiers::SHIFT)) {
        (MouseEventKind::Down(MouseButton::Left), _) => return Some(Input::Click(position)),
        (MouseEventKind::ScrollUp, false) => Motion::Up,
        (MouseEventKind::ScrollDown, false) => Motion::Down,
        (MouseEventKind::ScrollUp | MouseEventKind::ScrollLeft, _) => Motion::Left,
        (MouseEventKind::ScrollDown | MouseEventKind::ScrollRight, _) => Motion::Right,
        _ => return None,
    };
    Some(Input::Scroll(position, motion))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn releases_are_dropped_and_alt_gr_types() {
        let bracket =
            KeyEvent::new(raw::KeyCode::Char('['), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(key(bracket).and_then(Key::typed), Some('['));
        assert_eq!(key(KeyEvent { kind: KeyEventKind::Release, ..bracket }), None);
    }
}
