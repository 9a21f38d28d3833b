//! A call as the rows of a form, with one row for each parameter of its function.

use gflab_algebra::Order;
use gflab_lang::edit::{CallText, matrix_argument, quoted};
use gflab_lang::{Parameter, ParameterType, Passing};

use super::FormRow;

/// A call that a form edits. Changing a row changes that argument, and the rest stay as typed.
#[derive(Clone, Debug)]
pub struct CallForm {
    /// The call.
    pub call: CallText,
    /// The order that a code has if its call names none.
    order: Order,
    /// Those that have a use in the call, or are in it already.
    parameters: Vec<Parameter>,
}

impl CallForm {
    /// A form for `call`, in a session whose words are written in `order`.
    pub fn new(call: CallText, order: Order) -> Self {
        let function = call.function();
        let first = function
            .parameters()
            .first()
            .and_then(|first| call.get(&first.name))
            .unwrap_or_default();
        let has_row =
            |own: &&Parameter| function.suits(first, &own.name) || call.get(&own.name).is_some();
        let parameters = function.parameters().iter().filter(has_row).cloned().collect();
        Self { call, order, parameters }
    }

    /// The parameters, in the order of the rows.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// A row for each parameter.
    pub fn rows(&self) -> Vec<FormRow> {
        self.parameters().iter().map(|parameter| self.row(parameter)).collect()
    }

    /// Takes the argument from `changed`, and empties those of the `rows` that it rules out.
    pub fn apply(&mut self, changed: &FormRow, rows: &mut [FormRow]) {
        let Some(parameter) = self.parameter(&changed.label).cloned() else { return };
        let text = changed.value();
        if text.is_empty() || self.implied_choice(&parameter) == Some(text) {
            return self.call.remove(&parameter.name);
        }
        let source = match parameter.value_type {
            ParameterType::Matrix => matrix_argument(text),
            ParameterType::Text => quoted(text.trim_matches('"')),
            ParameterType::Expression | ParameterType::Code => text.to_owned(),
        };
        self.call.set(&parameter.name, source);
        self.call.remove_rivals_of(&parameter.name);
        for row in rows.iter_mut().filter(|row| row.is_text()) {
            if self.parameter(&row.label).is_some() && self.call.get(&row.label).is_none() {
                row.clear();
            }
        }
    }

    fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters().iter().find(|parameter| parameter.name == name)
    }

    fn row(&self, parameter: &Parameter) -> FormRow {
        let text = self.call.get(&parameter.name);
        let word = text.map(|text| text.trim_matches('"')).or(self.implied_choice(parameter));
        let is_chosen = |choice: &&str| word.is_some_and(|word| choice.eq_ignore_ascii_case(word));
        let choices = || parameter.choices.iter().map(|choice| &**choice);
        let row = match choices().find(is_chosen) {
            Some(choice) => FormRow::choice(&*parameter.name, choices(), choice),
            None => FormRow::text(&*parameter.name, text.unwrap_or_default()),
        };
        row.or(parameter.default.as_ref().map(|text| format!("({text})")).unwrap_or_default())
    }

    /// The choice that leaving a parameter out amounts to.
    fn implied_choice<'a>(&self, parameter: &'a Parameter) -> Option<&'a str> {
        let first = parameter.choices.first().filter(|_| parameter.passing != Passing::Required)?;
        Some(match (&parameter.default, self.order) {
            (Some(default), _) => default,
            (None, Order::Descending) if parameter.name == "order" => "descending",
            (None, _) => first,
        })
    }
}
