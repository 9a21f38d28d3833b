//! Families that come from outside this crate, such as a plugin's.

use std::ops::RangeInclusive;
use std::sync::Arc;

use gflab_algebra::trace::Phrase;
use gflab_algebra::{Field, Order, say};

use crate::Code;

/// Whatever supplies families: in the program, the loaded plugins.
pub trait Suppliers {
    /// The families that can be used.
    fn external_families(&self) -> Vec<Arc<dyn ExternalFamily>>;

    /// Those that were expected, and cannot.
    fn absent(&self) -> Vec<AbsentFamily>;

    /// The plugin that supplies `family`, unless every user has it.
    fn added_plugin(&self, family: &str) -> Option<String>;
}

/// A family that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsentFamily {
    /// The name that its function would have.
    pub name: String,
    /// Why it is missing.
    pub reason: String,
}

/// A family of codes, with one for each choice of its parameters.
pub trait ExternalFamily: Send + Sync {
    /// The name of its function.
    fn name(&self) -> &str;

    /// One sentence about it.
    fn summary(&self) -> &str;

    /// Its parameters, the required ones first.
    fn parameters(&self) -> &[Parameter];

    /// The words for its own decoders in `method=`, the default first.
    fn method_names(&self) -> Vec<&str>;

    /// The code for one argument to each parameter, built in the field that the user has `chosen`
    /// if that fits.
    fn code(
        self: Arc<Self>,
        arguments: &[i64],
        chosen: Option<&Field>,
        order: Order,
    ) -> crate::Result<Code>;

    /// The statement that makes the code with these arguments. It leaves out defaults.
    fn call_text(&self, arguments: &[i64]) -> String {
        let written = |(parameter, &value): (&Parameter, &i64)| match parameter.default() {
            None => Some(parameter.show(value)),
            Some(default) if default == value => None,
            Some(_) => Some(format!("{}={}", parameter.name, parameter.show(value))),
        };
        let written: Vec<_> = self.parameters().iter().zip(arguments).filter_map(written).collect();
        format!("{}({})", self.name(), written.join(", "))
    }

    /// Whether its codes can be asked for by n and k: it needs just one number, which is neither.
    fn is_sized(&self) -> bool {
        let is_size = |parameter: &Parameter| {
            ["n", "k"].iter().any(|name| parameter.name.eq_ignore_ascii_case(name))
        };
        let [first, rest @ ..] = self.parameters() else { return false };
        first.required
            && matches!(first.kind, ParameterKind::Range(_))
            && !rest.iter().any(|parameter| parameter.required)
            && !self.parameters().iter().any(is_size)
    }

    /// The arguments of the code that help shows, and that a form starts with.
    fn example(&self) -> Vec<i64> {
        self.parameters().iter().map(|parameter| parameter.initial).collect()
    }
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
