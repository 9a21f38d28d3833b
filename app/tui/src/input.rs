//! What the user does, free of any terminal library's types.

pub use gflab_config::{Key, KeyCode};
use ratatui::layout::Position;

/// One thing that the user did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// Pressed a key.
    Key(Key),
    /// Pasted text. It never runs by itself, whatever it holds.
    Paste(String),
    /// Pressed the left button.
    Click(Position),
    /// Turned the wheel by one notch.
    Scroll(Position, Motion),
}

impl Input {
    /// The key, if this is one with no modifier.
    pub fn code(&self) -> Option<KeyCode> {
        match self {
            Self::Key(Key { code, ctrl: false, alt: false }) => Some(*code),
            _ => None,
        }
    }

    /// The letter, if this is one with Ctrl.
    pub fn ctrl(&self) -> Option<char> {
        match self {
            Self::Key(Key { code: KeyCode::Char(c), ctrl: true, alt: false }) => Some(*c),
            _ => None,
        }
    }

    /// The movement that this means even while text is being typed: up, down, a page or the wheel.
    pub fn vertical_motion(&self) -> Option<Motion> {
        match (self, self.code(), self.ctrl()) {
            (Self::Scroll(_, motion @ (Motion::Up | Motion::Down)), ..) => Some(*motion),
            (_, Some(KeyCode::Up), _) => Some(Motion::Up),
            (_, Some(KeyCode::Down), _) => Some(Motion::Down),
            (_, Some(KeyCode::PageUp), _) => Some(Motion::PageUp),
            (_, Some(KeyCode::PageDown), _) => Some(Motion::PageDown),
            _ => None,
        }
    }
}

/// A movement. Its keys are global, and each pane says what it means there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// One row back.
    Up,
    /// One row on.
    Down,
    /// One column or step back.
    Left,
    /// One column or step on.
    Right,
    /// A screenful back.
    PageUp,
    /// A screenful on.
    PageDown,
    /// To the start.
    First,
    /// To the end.
    Last,
}

impl Motion {
    /// Where a cursor `at` one of `count` rows goes, with `page` rows in view. Left and right leave it there.
    pub fn row(self, at: usize, count: usize, page: usize) -> usize {
        let moved = match self {
            Self::Up => at.saturating_sub(1),
            Self::Down => at.saturating_add(1),
            Self::PageUp => at.saturating_sub(page.max(1)),
            Self::PageDown => at.saturating_add(page.max(1)),
            Self::First => 0,
            Self::Last => usize::MAX,
            Self::Left | Self::Right => at,
        };
        moved.min(count.saturating_sub(1))
    }

    /// Where a cursor `at` one of `count` columns goes. Only left and right move it.
    pub fn column(self, at: usize, count: usize) -> usize {
        let along = match self {
            Self::Left => Self::Up,
            Self::Right => Self::Down,
            _ => Self::Left,
        };
        along.row(at, count, 1)
    }
}
