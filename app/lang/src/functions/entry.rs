//! One entry of the function table.

use std::fmt;
use std::sync::Arc;

use crate::{Call, Result, Value};

type Body = dyn Fn(&mut Call<'_, '_>) -> Result<Value> + Send + Sync;

/// A function: its name, parameters, summary, example and body.
///
/// ```
/// # use gflab_lang::Function;
/// let entry = Function::new("twice", |call| Ok((call.integer("n")? * 2u32).into()))
///     .required("n")
///     .summary("Doubles an integer.")
///     .example("twice(21)");
/// assert_eq!(entry.signature(), "twice(n)");
/// ```
#[derive(Clone)]
pub struct Function {
    name: String,
    parameters: Vec<Parameter>,
    body: Arc<Body>,
    /// What it gives, in a sentence or two of plain text.
    pub summary: String,
    /// Statements that work in an empty session. The tests run them.
    pub example: String,
}

/// How an argument is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Always, by position or by name.
    Required,
    /// By position or by name, or not at all.
    Optional,
    /// By name, or not at all.
    Named,
}

/// One parameter of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// Its name.
    pub name: String,
    /// How its argument is given.
    pub need: Need,
    /// What stands in when it is absent, as the user would type it. The body applies it.
    pub default: Option<String>,
    /// The words that it can be, for completion and forms.
    pub choices: Vec<String>,
    /// A few words about it.
    pub help: String,
}

impl Function {
    /// A function with no parameters yet.
    pub fn new(
        name: impl Into<String>,
        body: impl Fn(&mut Call<'_, '_>) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        let (summary, example) = Default::default();
        Self { name: name.into(), parameters: Vec::new(), body: Arc::new(body), summary, example }
    }

    /// Adds a parameter that must be given.
    pub fn required(self, name: impl Into<String>) -> Self {
        self.parameter(name.into(), Need::Required)
    }

    /// Adds a parameter that may be given by position or by name.
    pub fn optional(self, name: impl Into<String>) -> Self {
        self.parameter(name.into(), Need::Optional)
    }

    /// Adds a parameter that may be given by name.
    pub fn named(self, name: impl Into<String>) -> Self {
        self.parameter(name.into(), Need::Named)
    }

    /// Gives the last parameter a default to show.
    pub fn default(self, default: impl Into<String>) -> Self {
        self.amend(|parameter| parameter.default = Some(default.into()))
    }

    /// Lists the words that the last parameter can be.
    pub fn choices(self, choices: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.amend(|parameter| parameter.choices = choices.into_iter().map(Into::into).collect())
    }

    /// Describes the last parameter.
    pub fn help(self, help: impl Into<String>) -> Self {
        self.amend(|parameter| parameter.help = help.into())
    }

    /// Sets the summary.
    pub fn summary(self, summary: impl Into<String>) -> Self {
        Self { summary: summary.into(), ..self }
    }

    /// Sets the example.
    pub fn example(self, example: impl Into<String>) -> Self {
        Self { example: example.into(), ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its parameters, in order.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Where a parameter stands. Letter case matters only if it tells two apart.
    pub fn position(&self, name: &str) -> Option<usize> {
        let names = || self.parameters.iter().map(|parameter| &parameter.name);
        names()
            .position(|own| own == name)
            .or_else(|| names().position(|own| own.eq_ignore_ascii_case(name)))
    }

    /// Such as `rs(n, [k], t=, fcr=1)`.
    pub fn signature(&self) -> String {
        let parameters: Vec<_> = self.parameters.iter().map(Parameter::to_string).collect();
        format!("{}({})", self.name, parameters.join(", "))
    }

    pub(crate) fn run(&self, call: &mut Call<'_, '_>) -> Result<Value> {
        (self.body)(call)
    }

    fn parameter(mut self, name: String, need: Need) -> Self {
        self.parameters.push(Parameter {
            name,
            need,
            default: None,
            choices: Vec::new(),
            help: String::new(),
        });
        self
    }

    fn amend(mut self, change: impl FnOnce(&mut Parameter)) -> Self {
        self.parameters.last_mut().map(change);
        self
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.need, &self.default) {
            (Need::Required, _) => f.write_str(&self.name),
            (_, Some(default)) => write!(f, "{}={default}", self.name),
            (Need::Optional, None) => write!(f, "[{}]", self.name),
            (Need::Named, None) => write!(f, "{}={}", self.name, self.choices.join("|")),
        }
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.signature())
    }
}
