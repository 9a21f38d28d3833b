//! Functions made from the families that plugins declare.

use std::sync::Arc;

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;
use gflab_algebra::trace::wording::counted;
use gflab_coding::{
    Code, CodeParams, ExternalFamily, Parameter, ParameterKind, SizeMatch, Suppliers,
};

use crate::{Call, Function, FunctionTable, Result, Value, invalid};

/// A code that is longer than this was probably not meant, if its arguments also read as n and k.
const MAX_LIKELY_LENGTH: usize = 255;

pub use super::reserved::is_reserved;

/// The built-in functions, and one for each family that is supplied.
pub fn table(suppliers: &dyn Suppliers) -> FunctionTable {
    let mut table = FunctionTable::built_in();
    for family in suppliers.external_families() {
        // The loader has refused the reserved names. Any other function gives way.
        table.give_way(family.name());
        let _ = table.add(super::PLUGIN_TOPIC, entry(&family).giving_code());
        if let Some(plugin) = suppliers.added_plugin(family.name()) {
            table.plugins.insert(family.name().to_owned(), plugin);
        }
    }
    for absent in suppliers.absent() {
        table.add_absent(&absent.name, absent.reason);
    }
    table
}

fn entry(family: &Arc<dyn ExternalFamily>) -> Function {
    let own = Arc::clone(family);
    let function = Function::new(family.name().to_owned(), move |call| make(&own, call));
    let function = family.parameters().iter().fold(function, |function, parameter| {
        let function = match parameter.default() {
            None if family.is_sized() => function.optional(parameter.name.clone()),
            None => function.required(parameter.name.clone()),
            Some(default) => {
                function.optional(parameter.name.clone()).default(parameter.show(default))
            }
        };
        let function = function.help(format!("{} ({})", parameter.help, parameter.domain()));
        match parameter.kind {
            ParameterKind::Range(_) => function,
            _ => function.choices(parameter.values().map(|value| parameter.show(value))),
        }
    });
    let function = match family.is_sized() {
        true => function
            .named("n")
            .help("the length; the code is shortened to fit")
            .named("k")
            .help("the dimension"),
        false => function,
    };
    let methods = family.method_names();
    let decoders = if methods.is_empty() {
        String::new()
    } else {
        format!(" It decodes by method={}.", methods.join("|"))
    };
    (function.named("order").choices(["ascending", "descending"]))
        .summary(format!("{}{decoders}", family.summary()))
        .example(family.call_text(&family.example()))
}

fn make(family: &Arc<dyn ExternalFamily>, call: &mut Call) -> Result<Value> {
    let has_size = family.is_sized() && (call.has("n") || call.has("k"));
    let code = if has_size { by_size(family, call) } else { by_arguments(family, call) }?;
    // Roots must not change what α means in the symbols of a field that the user chose.
    let names_symbols = !code.alphabet().is_prime() && call.session().field().is_some();
    if !code.field().is_prime() && !names_symbols {
        call.read_alpha_in(code.field());
    }
    Ok(code.into())
}

fn by_arguments(family: &Arc<dyn ExternalFamily>, call: &mut Call) -> Result<Code> {
    let order = call.order("order")?;
    let first =
        family.parameters().first().filter(|first| first.required && !call.has(&first.name));
    if let Some(first) = first {
        return Err(invalid!(
            "the argument {} is missing, as in {}; or give n= and k=",
            &first.name,
            family.call_text(&family.example())
        ));
    }
    let arguments = family.parameters().iter().map(|parameter| argument(parameter, call));
    let code = arguments.collect::<Result<Vec<_>>>().and_then(|arguments| {
        Ok(Arc::clone(family).code(&arguments, call.session().field(), order)?)
    });
    if let Ok(code) = &code {
        show_notes(code, call);
    }
    if let Some(size) = as_length_and_dimension(family, call)
        .filter(|_| !code.as_ref().is_ok_and(|code| code.n() <= MAX_LIKELY_LENGTH))
    {
        let names = family
            .parameters()
            .iter()
            .take(2)
            .map(|parameter| parameter.name.as_str())
            .collect::<Vec<_>>()
            .join(" and ");
        call.doubt(say!(
            "these numbers are read as {}; for that length and dimension, write {}(n={}, k={})",
            names,
            family.name(),
            size.n,
            size.k
        ));
    }
    code
}

/// The first two arguments as n and k, if they have no names and the family has such a code.
fn as_length_and_dimension(
    family: &Arc<dyn ExternalFamily>,
    call: &mut Call,
) -> Option<CodeParams> {
    let [first, second, ..] = family.parameters() else { return None };
    let are_bare =
        family.is_sized() && call.is_positional(&first.name) && call.is_positional(&second.name);
    let size = CodeParams::n_k(
        call.size(&first.name).ok().filter(|_| are_bare)?,
        call.size(&second.name).ok()?,
    );
    let open = vec![None; family.parameters().len()];
    SizeMatch::find(family, &open, size, None, call.session().order()).ok().map(|_| size)
}

fn by_size(family: &Arc<dyn ExternalFamily>, call: &mut Call) -> Result<Code> {
    let given = family
        .parameters()
        .iter()
        .map(|parameter| call.optional(&parameter.name, |call, _| argument(parameter, call)));
    let given = given.collect::<Result<Vec<_>>>()?;
    let size = CodeParams {
        n: call.optional("n", Call::size)?,
        k: call.optional("k", Call::size)?,
        ..CodeParams::default()
    };
    let order = call.order("order")?;
    let fit = SizeMatch::find(family, &given, size, call.session().field(), order)?;
    let whole = family.call_text(&fit.arguments);
    call.note(match fit.excess {
        0 => say!("this is {}", whole),
        excess => say!("this is {}, shortened by {}", whole, counted(excess, "message symbol")),
    });
    show_notes(&fit.code, call);
    Ok(fit.code.shorten_message(fit.excess)?)
}

/// A code is nearly always given a name, so its notes are shown as doubts are.
fn show_notes(code: &Code, call: &mut Call) {
    for note in code.external().iter().flat_map(|external| &external.notes) {
        call.doubt(Phrase::text(note));
    }
}

fn argument(parameter: &Parameter, call: &mut Call) -> Result<i64> {
    let name = parameter.name.as_str();
    let value = match &parameter.kind {
        _ if !call.has(name) => parameter.initial,
        ParameterKind::Range(_) | ParameterKind::OneOf(_) => call.signed(name)?,
        ParameterKind::Boolean => call.flag(name)?.into(),
        ParameterKind::Choice(names) => {
            call.choice(name, &names.iter().zip(0..).collect::<Vec<_>>())?
        }
    };
    parameter.check(value).map(|()| value).map_err(|why| call.error_in(name, why))
}
