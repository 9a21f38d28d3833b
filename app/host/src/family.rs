//! A family of codes, as a plugin declares it.

use std::ops::RangeInclusive;

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;

use crate::native::Functions;

/// A family of codes from a plugin.
#[derive(Debug)]
pub struct Family {
    /// The name of the plugin that it came from.
    pub plugin: String,
    /// The name of its function.
    pub name: String,
    /// One sentence about it.
    pub summary: String,
    /// Its parameters, the required ones first.
    pub parameters: Vec<Parameter>,
    /// Its own decoders. The first is the default.
    pub methods: Vec<Method>,
    pub(crate) functions: Functions,
}

impl Family {
    /// The statement that makes the code with these arguments. It leaves out defaults.
    pub fn call_text(&self, arguments: &[i64]) -> String {
        let written = |(parameter, &value): (&Parameter, &i64)| match parameter.default() {
            None => Some(parameter.show(value)),
            Some(default) if default == value => None,
            Some(_) => Some(format!("{}={}", parameter.name, parameter.show(value))),
        };
        let written: Vec<_> = self.parameters.iter().zip(arguments).filter_map(written).collect();
        format!("{}({})", self.name, written.join(", "))
    }

    /// The arguments of the code that help shows, and that a form starts with.
    pub fn example(&self) -> Vec<i64> {
        self.parameters.iter().map(|parameter| parameter.initial).collect()
    }
}

/// One of a family's own decoders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    /// What the user writes after `method=`.
    pub name: String,
    /// What the stepper shows.
    pub title: String,
}

/// The values that a parameter takes. Whatever the kind, an argument is an integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParameterKind {
    /// Any integer in the range.
    Range(RangeInclusive<i64>),
    /// One of these integers.
    OneOf(Vec<i64>),
    /// 0 for false and 1 for true.
    Boolean,
    /// The index of one of these names.
    Choice(Vec<String>),
}

/// One parameter of a family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// Its name.
    pub name: String,
    /// What it means.
    pub help: String,
    /// What it takes.
    pub kind: ParameterKind,
    /// Its default, or its value in the example if it is required.
    pub initial: i64,
    /// Whether the user must give it.
    pub required: bool,
}

impl Parameter {
    /// The value that it has when the user leaves it out.
    pub fn default(&self) -> Option<i64> {
        (!self.required).then_some(self.initial)
    }

    /// Whether it takes `value`.
    pub fn accepts(&self, value: i64) -> bool {
        match &self.kind {
            ParameterKind::Range(range) => range.contains(&value),
            ParameterKind::OneOf(values) => values.contains(&value),
            ParameterKind::Boolean => matches!(value, 0 | 1),
            ParameterKind::Choice(names) => (0..names.len() as i64).contains(&value),
        }
    }

    /// Refuses a value that it does not take, and says which it does.
    pub fn check(&self, value: i64) -> Result<(), Phrase> {
        let refusal = || say!("{} cannot be {}: it is {}", &self.name, value, self.domain());
        if self.accepts(value) { Ok(()) } else { Err(refusal()) }
    }

    /// Every value that it takes, in order.
    pub fn values(&self) -> Box<dyn Iterator<Item = i64> + '_> {
        match &self.kind {
            ParameterKind::Range(range) => Box::new(range.clone()),
            ParameterKind::OneOf(values) => Box::new(values.iter().copied()),
            ParameterKind::Boolean => Box::new(0..2),
            ParameterKind::Choice(names) => Box::new(0..names.len() as i64),
        }
    }

    /// `value` as the user writes it.
    pub fn show(&self, value: i64) -> String {
        let name = |names: &[String]| names.get(usize::try_from(value).ok()?).cloned();
        match &self.kind {
            ParameterKind::Boolean => (value != 0).to_string(),
            ParameterKind::Choice(names) => name(names).unwrap_or_else(|| value.to_string()),
            ParameterKind::Range(_) | ParameterKind::OneOf(_) => value.to_string(),
        }
    }

    /// What it takes, in words: "from 2 to 16", or "cyclic or positional".
    pub fn domain(&self) -> String {
        if let ParameterKind::Range(range) = &self.kind {
            return format!("from {} to {}", range.start(), range.end());
        }
        let mut values: Vec<String> = self.values().map(|value| self.show(value)).collect();
        let last = values.pop().unwrap_or_default();
        if values.is_empty() { last } else { format!("{} or {last}", values.join(", ")) }
    }
}
