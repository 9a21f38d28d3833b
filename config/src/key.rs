//! A key press, as the configuration spells it and as the screen shows it.

use std::fmt;
use std::str::FromStr;

use crate::nearest;

/// A key without its modifiers. Shift is part of a character, and of [`KeyCode::BackTab`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is the key of that name")]
pub enum KeyCode {
    Char(char),
    Function(u8),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Insert,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
}

/// Each named key, with its spelling in the configuration and its label on the screen.
const NAMED: &[(KeyCode, &str, &str)] = &[
    (KeyCode::Char(' '), "space", "space"),
    (KeyCode::Enter, "enter", "enter"),
    (KeyCode::Esc, "esc", "esc"),
    (KeyCode::Tab, "tab", "tab"),
    (KeyCode::BackTab, "shift-tab", "shift-tab"),
    (KeyCode::Backspace, "backspace", "backspace"),
    (KeyCode::Delete, "delete", "del"),
    (KeyCode::Insert, "insert", "ins"),
    (KeyCode::Up, "up", "↑"),
    (KeyCode::Down, "down", "↓"),
    (KeyCode::Left, "left", "←"),
    (KeyCode::Right, "right", "→"),
    (KeyCode::Home, "home", "home"),
    (KeyCode::End, "end", "end"),
    (KeyCode::PageUp, "pageup", "pgup"),
    (KeyCode::PageDown, "pagedown", "pgdn"),
];

/// A key with its modifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    /// The key itself.
    pub code: KeyCode,
    /// Whether Ctrl is held.
    pub ctrl: bool,
    /// Whether Alt is held.
    pub alt: bool,
}

impl Key {
    /// `code` with no modifier.
    pub const fn plain(code: KeyCode) -> Self {
        Self { code, ctrl: false, alt: false }
    }

    /// `code` with modifiers. Keys that a terminal cannot tell apart, such as `ctrl-5` and `ctrl-]`, are one key.
    pub fn new(code: KeyCode, ctrl: bool, alt: bool) -> Self {
        let code = match code {
            KeyCode::Char(c) if ctrl => KeyCode::Char(match c {
                '2' | '@' => ' ',
                '4' => '\\',
                '5' => ']',
                '6' => '^',
                '7' | '_' => '/',
                _ => c.to_ascii_lowercase(),
            }),
            code => code,
        };
        Self { code, ctrl, alt }
    }

    /// Why an ordinary terminal never delivers this key, if it does not.
    pub fn obstacle(self) -> Option<&'static str> {
        use KeyCode::{BackTab, Backspace, Char, Enter, Esc, Tab};
        Some(match (self.code, self.ctrl, self.alt) {
            (Char('i') | Tab, true, _) => "terminals send it as tab",
            (Char('j' | 'm') | Enter, true, _) => "terminals send it as enter",
            (Char('[') | Esc, true, _) | (Esc, _, true) => "terminals send it as esc",
            (Backspace, true, _) => "terminals send it as ctrl-h",
            (BackTab, true, _) | (BackTab, _, true) => "terminals send it as shift-tab",
            (Char('[' | 'O'), false, true) => "terminals start the codes of other keys with it",
            (Char('a'..='z'), true, _) | (Char(' ' | '\\' | ']' | '^' | '/'), true, false) => {
                return None;
            }
            (Char(_), true, true) => "ctrl with alt is AltGr, which types the character",
            (Char(_), true, false) => "terminals have no code for it",
            _ => return None,
        })
    }

    /// The character that this key types, if it types one.
    pub fn typed(self) -> Option<char> {
        match self.code {
            KeyCode::Char(c) if !self.ctrl && !self.alt => Some(c),
            _ => None,
        }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut ctrl = false;
        let mut alt = false;
        let mut rest = text;
        while let Some((modifier, tail)) =
            rest.split_once(['-', '+']).filter(|(_, tail)| !tail.is_empty())
        {
            match modifier.to_lowercase().as_str() {
                "ctrl" => ctrl = true,
                "alt" => alt = true,
                _ => break,
            }
            rest = tail;
        }
        let code = parse_code(rest).ok_or_else(|| unknown_key(text, rest))?;
        Ok(Self::new(code, ctrl, alt))
    }
}

fn parse_code(text: &str) -> Option<KeyCode> {
    if let Ok(c) = text.parse::<char>() {
        return (!c.is_control()).then_some(KeyCode::Char(c));
    }
    let name = text.to_lowercase().replace('+', "-");
    let function =
        name.strip_prefix('f').and_then(|n| n.parse().ok()).filter(|n| (1..=12).contains(n));
    function
        .map(KeyCode::Function)
        .or_else(|| NAMED.iter().find(|named| named.1 == name).map(|named| named.0))
}

fn unknown_key(text: &str, name: &str) -> String {
    match nearest(name, NAMED.iter().map(|named| named.1)) {
        Some(nearest) => format!("unknown key `{text}`; did you mean `{nearest}`?"),
        None => format!(
            "unknown key `{text}`; write one as \"x\", \"X\", \"ctrl-x\", \"enter\" or \"f2\""
        ),
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}",
            if self.ctrl { "ctrl-" } else { "" },
            if self.alt { "alt-" } else { "" }
        )?;
        match (NAMED.iter().find(|named| named.0 == self.code), self.code) {
            (Some(named), _) => f.write_str(named.2),
            (None, KeyCode::Function(n)) => write!(f, "f{n}"),
            (None, KeyCode::Char(c)) => write!(f, "{c}"),
            (None, code) => write!(f, "{code:?}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_read_in_their_usual_spellings() {
        let shown = |text: &str| text.parse::<Key>().map(|key| key.to_string());
        for (text, label) in
            [("G", "G"), ("Ctrl+S", "ctrl-s"), ("-", "-"), ("alt--", "alt--"), ("Left", "←")]
        {
            assert_eq!(shown(text).as_deref(), Ok(label));
        }
        assert_eq!("Shift+Tab".parse(), Ok(Key::plain(KeyCode::BackTab)));
        assert!(shown("escape").unwrap_err().contains("did you mean `esc`"));
        assert!(shown("f13").is_err() && shown("").is_err() && shown("ctrl-").is_err());
    }
}
