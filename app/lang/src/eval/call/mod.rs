//! What a function sees of its call: arguments by name, each read as the kind that it needs.

mod algebraic;

use std::sync::Arc;

use gflab_algebra::trace::{Phrase, Working};
use gflab_algebra::{Field, Order};
use num_bigint::BigInt;

use super::{Evaluator, Scope};
use crate::check::Convention;
use crate::functions::Function;
use crate::reading::doubts;
use crate::syntax::{self, Application, Expr, ExprKind};
use crate::{Error, ErrorKind, Object, Reader, Result, Session, Value, ValueRole, invalid};

/// A call in progress.
///
/// An argument is evaluated when it is first asked for, because what it means can depend on the
/// others: `x^2 + 2` is read in the field that `over=` names. Every error is placed on the
/// argument that caused it.
pub struct Call<'c, 's> {
    pub(crate) evaluator: &'c mut Evaluator<'s>,
    function: &'c Function,
    arguments: Vec<Option<Argument<'c>>>,
    working: &'c mut Working,
    application: &'c Application,
    role: ValueRole,
}

struct Argument<'c> {
    expr: &'c Expr,
    /// Its value, and the field that it was read over.
    known: Option<(Option<Field>, Value)>,
}

impl<'c, 's> Call<'c, 's> {
    pub(super) fn run(
        evaluator: &'c mut Evaluator<'s>,
        function: &'c Function,
        application: &'c Application,
        working: &'c mut Working,
    ) -> Result<Value> {
        let unread = |given: &'c syntax::Argument| Argument { expr: &given.value, known: None };
        let arguments = function
            .match_arguments(application)
            .map_err(|error| error.of_kind(ErrorKind::Arguments))?
            .into_iter()
            .map(|slot| slot.map(unread))
            .collect();
        let mut call =
            Call { evaluator, function, arguments, working, application, role: ValueRole::Plain };
        let value = function.run(&mut call);
        call.evaluator.role = call.role;
        value
    }

    /// The session that the call is made in.
    pub fn session(&self) -> &Session {
        self.evaluator.session
    }

    /// The conventions in force at the call.
    pub fn reader(&self) -> Reader {
        self.evaluator.reader()
    }

    /// Where to report steps. It records when the call is inside `explain(…)`.
    pub fn working(&mut self) -> &mut Working {
        self.working
    }

    /// Adds a remark under the statement's result.
    pub fn note(&mut self, note: Phrase) {
        if !self.evaluator.notes.contains(&note) {
            self.evaluator.notes.push(note);
        }
    }

    /// Says that an argument may not have been read as it was meant, and what to write instead.
    /// Unlike a note, this is shown when the statement binds a name, and when it fails.
    pub fn doubt(&mut self, doubt: impl Into<Option<Phrase>>) {
        self.evaluator.doubt(doubt.into());
    }

    /// Says what the result stands for.
    pub fn set_role(&mut self, role: ValueRole) {
        self.role = role;
    }

    /// Has α read in `field` from here on, as making a code does. It does not choose the field.
    pub fn read_alpha_in(&mut self, field: &Field) {
        self.evaluator.session.read_alpha_in(field);
    }

    /// Whether the argument was given.
    pub fn has(&self, name: &str) -> bool {
        self.expr(name).is_ok() || self.supposed(name).is_some()
    }

    /// Whether the argument was given by its place, without its name.
    pub(crate) fn is_positional(&self, name: &str) -> bool {
        let is_it = |argument: &syntax::Argument| {
            self.expr(name).is_ok_and(|expr| std::ptr::eq(expr, &argument.value))
        };
        self.application.arguments.iter().any(|argument| argument.name.is_none() && is_it(argument))
    }

    /// Reads an argument that may be absent: `call.optional("t", Call::size)?`.
    pub fn optional<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Self, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.has(name).then(|| read(self, name)).transpose()
    }

    /// Places an error on an argument.
    pub fn error_in(&self, name: &str, error: impl Into<Error>) -> Error {
        match self.expr(name) {
            Ok(expr) => error.into().at(&expr.span),
            Err(_) => error.into(),
        }
    }

    /// The argument as it was typed.
    pub fn source(&self, name: &str) -> Option<&str> {
        self.expr(name).ok().map(|expr| self.evaluator.text(expr))
    }

    /// The argument's value, with literals and lists still open to any reading.
    pub fn value(&mut self, name: &str) -> Result<Value> {
        self.value_over(name, None)
    }

    /// The argument's value, with `x` and its coefficients read over `field` if one is given.
    pub fn value_over(&mut self, name: &str, field: Option<&Field>) -> Result<Value> {
        if let Some(supposed) = self.supposed(name) {
            return Ok(supposed);
        }
        let expr = self.expr(name)?;
        let slot = self.function.position(name).and_then(|index| self.arguments[index].as_mut());
        let Some(Argument { known, .. }) = slot else { return Ok(Value::Nothing) };
        if let Some((_, value)) = known.as_ref().filter(|(over, _)| over.as_ref() == field) {
            return Ok(value.clone());
        }
        let value = match field {
            Some(field) => self.evaluator.eval_in(self.evaluator.scope_over(field), expr)?,
            None => self.evaluator.eval(expr)?,
        };
        *known = Some((field.cloned(), value.clone()));
        Ok(value)
    }

    /// The values of the arguments that a variadic function has beyond its other parameters.
    pub fn rest(&mut self) -> Result<Vec<Value>> {
        let is_matched =
            |expr: &Expr| self.arguments.iter().flatten().any(|own| std::ptr::eq(own.expr, expr));
        let surplus = self.application.arguments.iter().map(|argument| &argument.value);
        let surplus: Vec<&Expr> = surplus.filter(|expr| !is_matched(expr)).collect();
        surplus.into_iter().map(|expr| self.evaluator.eval(expr)).collect()
    }

    /// The argument, passed through `read`.
    pub fn read<T>(&mut self, name: &str, read: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
        read(&self.value(name)?).map_err(|error| self.error_in(name, error))
    }

    fn read_over<T>(
        &mut self,
        name: &str,
        field: &Field,
        read: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<T> {
        read(&self.value_over(name, Some(field))?).map_err(|error| self.error_in(name, error))
    }

    /// An integer of any size.
    pub fn integer(&mut self, name: &str) -> Result<BigInt> {
        self.read(name, Value::integer)
    }

    /// An integer that fits in 64 bits with its sign.
    pub fn signed(&mut self, name: &str) -> Result<i64> {
        let past = |_| invalid!("this is past the limit on {}, which is {}", name, i64::MAX);
        self.read(name, |value| value.integer()?.try_into().map_err(past))
    }

    /// `seed=`, which is 0 if it is absent.
    pub fn seed(&mut self) -> Result<u64> {
        let past = |_| invalid!("a seed is from 0 to {}", u64::MAX);
        let read = |call: &mut Self, name: &str| {
            call.read(name, |value| value.integer()?.try_into().map_err(past))
        };
        Ok(self.optional("seed", read)?.unwrap_or(0))
    }

    /// A size, count or position.
    pub fn size(&mut self, name: &str) -> Result<usize> {
        self.read(name, Value::size)
    }

    /// A list of sizes or positions. One alone is a list of one.
    pub fn sizes(&mut self, name: &str) -> Result<Vec<usize>> {
        self.read(name, |value| {
            value.items().unwrap_or_else(|| vec![value.clone()]).iter().map(Value::size).collect()
        })
    }

    /// `true` or `false`.
    pub fn flag(&mut self, name: &str) -> Result<bool> {
        self.read(name, |value| match value {
            Value::Bool(flag) => Ok(*flag),
            _ => Err(value.mismatch("true or false")),
        })
    }

    /// Text in quotes.
    pub fn text(&mut self, name: &str) -> Result<String> {
        self.read(name, |value| match value {
            Value::Text(text) => Ok(text.clone()),
            _ => Err(value.mismatch("text in quotes")),
        })
    }

    /// Bytes: a dump in hex, a list of numbers, or a word.
    pub fn bytes(&mut self, name: &str) -> Result<Vec<u8>> {
        self.read(name, Value::bytes)
    }

    /// The bytes of a message that is given as text. Bytes themselves will do too.
    pub fn text_bytes(&mut self, name: &str) -> Result<Vec<u8>> {
        let Value::Text(text) = self.value(name)? else { return self.bytes(name) };
        self.doubt(doubts::text_as_bytes(&text));
        Ok(text.into_bytes())
    }

    /// A word such as `euclid`, with or without quotes.
    pub fn label(&mut self, name: &str) -> Result<String> {
        match &self.expr(name)?.kind {
            ExprKind::Name(word)
                if !matches!(self.evaluator.binding(word), Some(Value::Text(_))) =>
            {
                Ok(word.clone())
            }
            _ => self.text(name),
        }
    }

    /// One of several words, in any letter case.
    pub fn choice<T: Clone>(&mut self, name: &str, choices: &[(impl AsRef<str>, T)]) -> Result<T> {
        let label = self.label(name)?;
        let found = choices.iter().find(|(word, _)| word.as_ref().eq_ignore_ascii_case(&label));
        found.map(|(_, choice)| choice.clone()).ok_or_else(|| {
            let words: Vec<_> = choices.iter().map(|(word, _)| word.as_ref()).collect();
            self.error_in(
                name,
                invalid!("{} cannot be {}: it is one of {}", name, label, words.join(", ")),
            )
        })
    }

    /// `ascending` or `descending`; the setting, if the argument is absent.
    pub fn order(&mut self, name: &str) -> Result<Order> {
        let chosen =
            self.optional(name, |call, name| call.choice(name, &crate::session::ORDERS))?;
        Ok(chosen.unwrap_or(self.session().order()))
    }

    /// An object of type `T`. `wanted` has its article: "a code".
    pub fn object<T: Object>(&mut self, name: &str, wanted: &str) -> Result<Arc<T>> {
        self.read(name, |value| value.downcast().ok_or_else(|| value.mismatch(wanted)))
    }

    pub(crate) fn expr(&self, name: &str) -> Result<&'c Expr> {
        let argument =
            self.function.position(name).and_then(|index| self.arguments[index].as_ref());
        argument.map(|argument| argument.expr).ok_or_else(|| self.function.missing(name))
    }

    pub(crate) fn value_in_scope(&mut self, name: &str, scope: Scope) -> Result<Value> {
        self.evaluator.eval_in(scope, self.expr(name)?)
    }

    /// The value that `check` is trying out for this argument.
    fn supposed(&self, name: &str) -> Option<Value> {
        match self.evaluator.convention {
            Some(Convention::FirstRoot(fcr))
                if name == "fcr" && self.function.position(name).is_some() =>
            {
                Some(fcr.into())
            }
            _ => None,
        }
    }
}
