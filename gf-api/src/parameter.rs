//! A family's parameters.

use crate::ffi;

/// One parameter of a family. It is required unless it is given a [default](Self::default).
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub(crate) kind: u32,
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
    pub(crate) min: i64,
    pub(crate) max: i64,
    pub(crate) choices: &'static [&'static str],
    pub(crate) listed: &'static [i64],
    pub(crate) initial: i64,
    pub(crate) required: bool,
}

impl Parameter {
    /// An integer from `min` to `max`.
    pub const fn integer(name: &'static str, help: &'static str, min: i64, max: i64) -> Self {
        let kind = ffi::PARAMETER_INTEGER;
        Self { kind, name, help, min, max, choices: &[], listed: &[], initial: min, required: true }
    }

    /// One of a few integers.
    pub const fn one_of(name: &'static str, help: &'static str, values: &'static [i64]) -> Self {
        let initial = if let [first, ..] = values { *first } else { 0 };
        Self { listed: values, initial, ..Self::integer(name, help, i64::MIN, i64::MAX) }
    }

    /// `true` or `false`, and `false` by default. Its argument is 1 or 0.
    pub const fn boolean(name: &'static str, help: &'static str) -> Self {
        Self { kind: ffi::PARAMETER_BOOLEAN, ..Self::integer(name, help, 0, 1) }.default(0)
    }

    /// One of a few names, and the first by default. Its argument is the index of the name.
    pub const fn choice(
        name: &'static str,
        help: &'static str,
        choices: &'static [&'static str],
    ) -> Self {
        let indices = Self::integer(name, help, 0, choices.len() as i64 - 1);
        Self { kind: ffi::PARAMETER_CHOICE, choices, ..indices }.default(0)
    }

    /// Lets the user leave it out, which then means `value`.
    pub const fn default(self, value: i64) -> Self {
        Self { initial: value, required: false, ..self }
    }

    /// Makes it required, with `value` in the help's example and in a fresh form.
    pub const fn example(self, value: i64) -> Self {
        Self { initial: value, required: true, ..self }
    }
}
