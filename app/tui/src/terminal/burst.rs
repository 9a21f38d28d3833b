//! Recognises a paste that arrives as separate keys, by their coming faster than anyone types.

use std::io;
use std::time::Duration;

use super::events::Event;
use crate::input::{Input, Key, KeyCode};

/// Fingers never press two keys this close together. Each key is held back for this long.
const FIRST_GAP: Duration = Duration::from_millis(2);
/// A long paste comes in pieces, with pauses of up to this between them.
const LATER_GAP: Duration = Duration::from_millis(30);

/// `first` and the keys that follow it at once, as one paste if they are one.
///
/// `next` waits for an event for as long as it is told to.
pub(super) fn gather(
    first: Event,
    mut next: impl FnMut(Duration) -> io::Result<Option<Event>>,
) -> io::Result<Vec<Event>> {
    let mut keys = Vec::new();
    let mut text = String::new();
    let mut event = Some(first);
    while let Some(character) = event.as_ref().and_then(character) {
        text.push(character);
        keys.extend(event);
        event = next(if is_paste(&text) { LATER_GAP } else { FIRST_GAP })?;
    }
    let mut events = if is_paste(&text) { vec![Event::Input(Input::Paste(text))] } else { keys };
    events.extend(event);
    Ok(events)
}

/// What a paste would have held, to give this event.
fn character(event: &Event) -> Option<char> {
    let Event::Input(Input::Key(key)) = event else { return None };
    match *key {
        // The console reports a line feed as Enter with Ctrl.
        Key { code: KeyCode::Enter, alt: false, .. } => Some('\n'),
        Key { code: KeyCode::Tab, ctrl: false, alt: false } => Some('\t'),
        key => key.typed(),
    }
}

/// One key many times over is a key that is being held down.
fn is_paste(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some_and(|first| characters.any(|other| other != first))
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;

    fn press(character: char) -> Event {
        Event::Input(Input::Key(Key::plain(match character {
            '\n' => KeyCode::Enter,
            '\x1b' => KeyCode::Esc,
            _ => KeyCode::Char(character),
        })))
    }

    fn paste(text: &str) -> Event {
        Event::Input(Input::Paste(text.into()))
    }

    /// The events from pieces of text, each of which comes after a pause of so many milliseconds.
    fn received(pieces: &[(u64, &str)]) -> Vec<Event> {
        let mut pending = VecDeque::new();
        for &(pause, text) in pieces {
            let pauses = std::iter::once(Duration::from_millis(pause))
                .chain(std::iter::repeat(Duration::ZERO));
            pending.extend(pauses.zip(text.chars().map(press)));
        }
        let mut events = Vec::new();
        while let Some((_, first)) = pending.pop_front() {
            let next = |wait| {
                let is_in_time = pending.front().is_some_and(|(pause, _)| *pause <= wait);
                Ok(is_in_time.then(|| pending.pop_front().unwrap().1))
            };
            events.extend(gather(first, next).unwrap());
        }
        events
    }

    #[test]
    fn lines_that_come_at_once_are_one_paste_and_a_later_enter_is_a_key() {
        let events = received(&[(0, "q = a^2\n"), (20, "q^2\n"), (400, "\n")]);
        assert_eq!(events, [paste("q = a^2\nq^2\n"), press('\n')]);
        assert_eq!(received(&[(0, "ab\x1b")]), [paste("ab"), press('\x1b')]);
    }

    #[test]
    fn fast_typing_and_a_held_key_stay_keys() {
        assert_eq!(received(&[(0, "a"), (10, "b"), (10, "\n")]), ['a', 'b', '\n'].map(press));
        assert_eq!(received(&[(0, "jjjj")]), ['j'; 4].map(press));
    }
}
