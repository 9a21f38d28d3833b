//! Carrying a code's fields and order over to another family's expression.

use gflab_algebra::{Field, Order};

use super::Shown;
use crate::widgets::Form;

/// The arguments, each after a comma, that give a BCH or cyclic code the conventions of the one
/// that is shown. Those that go without saying are left out, and those that were typed stay so.
pub(super) fn conventions(shown: &Shown, form: &Form) -> String {
    let Shown { code, session, expression, .. } = shown;
    let typed = |label| Some(form.value(label).to_owned()).filter(|text| !text.is_empty());
    let written = |field: &Field, member: &str| match is_default(field) {
        true => format!("GF({})", field.order()),
        false => format!("{expression}.{member}"),
    };

    let is_field_implied =
        session.field().map_or(is_default(code.field()), |chosen| chosen == code.field());
    let needs_field = !is_field_implied && code.checks().is_some();
    let field = typed("field").or_else(|| needs_field.then(|| written(code.field(), "field")));

    let prime = session.field().map_or_else(Field::binary, |chosen| chosen.prime_field().clone());
    let same_as_field = || field.clone().filter(|_| code.alphabet() == code.field());
    let needs_alphabet = *code.alphabet() != prime;
    let alphabet = || same_as_field().unwrap_or_else(|| written(code.alphabet(), "alphabet"));
    let over = typed("over").or_else(|| needs_alphabet.then(alphabet));

    let order = if code.order() == Order::Ascending { "ascending" } else { "descending" };
    let order = (code.order() != session.order()).then(|| order.to_owned());

    let arguments = [("over", over), ("field", field), ("order", order)];
    arguments.into_iter().filter_map(|(name, text)| Some(format!(", {name}={}", text?))).collect()
}

fn is_default(field: &Field) -> bool {
    Field::of_size(field.size()).is_ok_and(|default| default == *field)
}
