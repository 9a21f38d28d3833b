//! One entry of the function table.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::syntax::{Application, Argument, Label};
use crate::{Call, Error, Result, Value, invalid, suggestion};

/// Nearly all of the table is literals. It is built at each start, so they are not copied.
type Text = Cow<'static, str>;

type Body = dyn Fn(&mut Call<'_, '_>) -> Result<Value> + Send + Sync;

/// What other libraries call an argument, what it is called here, and a value to show.
const FOREIGN_ARGUMENTS: [(&[&str], &str, &str); 3] = [
    (
        &["prim", "prim_poly", "primitive_poly", "gfpoly", "modulus", "irreducible_poly"],
        "field",
        "GF(256, 0x11d), with your modulus",
    ),
    (&["nsym", "nroots", "ecc"], "t", "…, with half as many as the check symbols"),
    (&["b", "c", "first_root"], "fcr", "1, with your first root"),
];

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
    name: Text,
    parameters: Vec<Parameter>,
    exclusive_groups: Vec<ExclusiveGroup>,
    body: Arc<Body>,
    /// Whether a parameter has a use beside the first argument, both as they are typed.
    suits: fn(&str, &str) -> bool,
    /// Whether its result is a code, so that the designer offers it as a family.
    pub gives_code: bool,
    /// What it gives, in a sentence or two of plain text.
    pub summary: Text,
    /// Statements that work in an empty session. The tests run them.
    pub example: Text,
}

/// How an argument is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// Always, by position or by name.
    Required,
    /// By position or by name, or not at all.
    Optional,
    /// By name, or not at all.
    Named,
    /// Any number of times, by position.
    Repeated,
}

/// What an argument is, where a form needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterType {
    /// Any expression.
    Expression,
    /// A code.
    Code,
    /// A matrix, which a form also takes as bare rows.
    Matrix,
    /// Text, which a form puts in quotes.
    Text,
}

/// Parameters that are different ways to say the same thing.
#[derive(Clone, Debug)]
pub(crate) struct ExclusiveGroup {
    /// How many of them a call needs at most.
    pub max: usize,
    /// A form gives up the last of them first.
    pub names: &'static [&'static str],
}

/// One parameter of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// Its name.
    pub name: Text,
    /// How its argument is given.
    pub passing: Passing,
    /// What its argument is.
    pub value_type: ParameterType,
    /// What stands in when it is absent, as the user would type it. The body applies it.
    pub default: Option<Text>,
    /// The words that it can be, for completion and forms.
    pub choices: Vec<Text>,
    /// A few words about it.
    pub help: Text,
}

impl Function {
    /// A function with no parameters yet.
    pub fn new(
        name: impl Into<Text>,
        body: impl Fn(&mut Call<'_, '_>) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            parameters: Vec::new(),
            exclusive_groups: Vec::new(),
            body: Arc::new(body),
            suits: |_, _| true,
            gives_code: false,
            summary: Text::default(),
            example: Text::default(),
        }
    }

    /// Adds a parameter that must be given.
    pub fn required(self, name: impl Into<Text>) -> Self {
        self.parameter(name.into(), Passing::Required)
    }

    /// Adds a parameter that may be given by position or by name.
    pub fn optional(self, name: impl Into<Text>) -> Self {
        self.parameter(name.into(), Passing::Optional)
    }

    /// Adds a last parameter that takes any number of arguments by position.
    pub fn variadic(self, name: impl Into<Text>) -> Self {
        self.parameter(name.into(), Passing::Repeated)
    }

    /// Adds a parameter that may be given by name.
    pub fn named(self, name: impl Into<Text>) -> Self {
        self.parameter(name.into(), Passing::Named)
    }

    /// Gives the last parameter a default to show.
    pub fn default(self, default: impl Into<Text>) -> Self {
        self.amend(|parameter| parameter.default = Some(default.into()))
    }

    /// Lists the words that the last parameter can be.
    pub fn choices(self, choices: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        self.amend(|parameter| parameter.choices = choices.into_iter().map(Into::into).collect())
    }

    /// Says what the last parameter's argument is.
    pub fn of_type(self, value_type: ParameterType) -> Self {
        self.amend(|parameter| parameter.value_type = value_type)
    }

    /// Says that a call needs at most `max` of the parameters `names`, so that a form which is
    /// given one more clears another.
    pub fn at_most(mut self, max: usize, names: &'static [&'static str]) -> Self {
        self.exclusive_groups.push(ExclusiveGroup { max: max.max(1), names });
        self
    }

    /// Puts `prefix` before its name, in its example too.
    pub(crate) fn add_prefix(&mut self, prefix: &str) {
        let call = format!("{}(", self.name);
        self.example = self.example.replace(&call, &format!("{prefix}{call}")).into();
        self.name.to_mut().insert_str(0, prefix);
    }

    pub(crate) fn exclusive_groups(&self) -> &[ExclusiveGroup] {
        &self.exclusive_groups
    }

    /// Says which parameters have a use, given the first argument. A form shows only those.
    pub fn suiting(self, suits: fn(first: &str, parameter: &str) -> bool) -> Self {
        Self { suits, ..self }
    }

    /// Whether `parameter` has a use when the first argument is typed as `first`.
    pub fn suits(&self, first: &str, parameter: &str) -> bool {
        (self.suits)(first, parameter)
    }

    /// Says that its result is a code.
    pub fn giving_code(self) -> Self {
        Self { gives_code: true, ..self }
    }

    /// Describes the last parameter.
    pub fn help(self, help: impl Into<Text>) -> Self {
        self.amend(|parameter| parameter.help = help.into())
    }

    /// Sets the summary.
    pub fn summary(self, summary: impl Into<Text>) -> Self {
        Self { summary: summary.into(), ..self }
    }

    /// Sets the example.
    pub fn example(self, example: impl Into<Text>) -> Self {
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

    /// Gives each parameter its argument: those with names first, and then the rest in order.
    pub(crate) fn match_arguments<'a>(
        &self,
        call: &'a Application,
    ) -> Result<Vec<Option<&'a Argument>>> {
        let mut slots = vec![None; self.parameters.len()];
        let (named, positional): (Vec<_>, Vec<_>) =
            call.arguments.iter().partition(|argument| argument.name.is_some());
        for argument in named.into_iter().chain(positional) {
            let is_open = |&index: &usize| {
                let passing = self.parameters[index].passing;
                slots[index].is_none() && matches!(passing, Passing::Required | Passing::Optional)
            };
            let is_variadic = self.parameters.iter().any(|own| own.passing == Passing::Repeated);
            if is_variadic
                && argument.name.is_none()
                && !(0..slots.len()).any(|index| is_open(&index))
            {
                continue;
            }
            let index = match &argument.name {
                Some(name) => {
                    self.position(&name.text).ok_or_else(|| self.no_such_argument(name))?
                }
                None => (0..slots.len()).find(is_open).ok_or_else(|| {
                    invalid!(
                        "this argument is one too many, or needs its name: {}",
                        self.signature()
                    )
                    .at(&argument.value.span)
                })?,
            };
            if slots[index].replace(argument).is_some() {
                return Err(invalid!("{} is given twice", &*self.parameters[index].name)
                    .at(&argument.value.span));
            }
        }
        let mut pairs = self.parameters.iter().zip(&slots);
        match pairs
            .find(|(parameter, slot)| parameter.passing == Passing::Required && slot.is_none())
        {
            Some((parameter, _)) => Err(self.missing(&parameter.name).at(&call.brackets)),
            None => Ok(slots),
        }
    }

    pub(crate) fn missing(&self, name: &str) -> Error {
        invalid!("the argument {} is missing: {}", name, self.signature())
    }

    fn no_such_argument(&self, name: &Label) -> Error {
        let nearest = suggestion(&name.text, self.parameters.iter().map(|own| &*own.name));
        let elsewhere = FOREIGN_ARGUMENTS.iter().find(|(names, own, _)| {
            names.contains(&name.text.as_str()) && self.position(own).is_some()
        });
        let advice = match elsewhere {
            Some((_, own, example)) => format!("; here that is {own}={example}"),
            None if nearest.is_empty() => format!(": it is {}", self.signature()),
            None => nearest,
        };
        invalid!("{} has no argument {}{}", self.name(), &name.text, advice).at(&name.span)
    }

    fn parameter(mut self, name: Text, passing: Passing) -> Self {
        self.parameters.push(Parameter {
            name,
            passing,
            value_type: ParameterType::Expression,
            default: None,
            choices: Vec::new(),
            help: Text::default(),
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
        match (self.passing, &self.default) {
            (Passing::Required, _) => f.write_str(&self.name),
            (_, Some(default)) => write!(f, "{}={default}", self.name),
            (Passing::Repeated, None) => write!(f, "{}, …", self.name),
            (Passing::Optional, None) => write!(f, "[{}]", self.name),
            (Passing::Named, None) => write!(f, "{}={}", self.name, self.choices.join("|")),
        }
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.signature())
    }
}
