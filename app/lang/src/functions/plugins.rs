//! Functions made from the families that plugins declare.

use std::sync::Arc;

use gflab_algebra::trace::Phrase;
use gflab_host::{Family, Parameter, ParameterKind, Plugin, Plugins, Status};

use crate::{Call, Document, Function, FunctionTable, Grid, Result, Session, Value};

/// Names that mean something without being functions.
const BUILT_IN_VALUES: [&str; 8] = ["x", "z", "a", "alpha", "w", "omega", "true", "false"];

/// Whether `name` belongs to the language, so that no family may take it.
pub fn is_reserved(name: &str) -> bool {
    BUILT_IN_VALUES.contains(&name) || Session::default().functions().is_taken(name)
}

/// The built-in functions, and one for each family of `plugins`.
pub fn table(plugins: &Plugins) -> FunctionTable {
    let mut table = FunctionTable::clone(Session::default().functions());
    table.plugins = plugins.clone();
    for family in plugins.families() {
        // The loader has already refused a plugin with a name that is taken.
        let _ = table.add("From plugins", entry(family));
    }
    for plugin in plugins.list().iter().filter(|plugin| plugin.status != Status::Ok) {
        let disabled = || format!("plugin {} is disabled in the configuration", plugin.name);
        table.add_absent(
            &plugin.name.replace('-', "_"),
            plugin.complaint().unwrap_or_else(disabled),
        );
    }
    table
}

fn entry(family: &Arc<Family>) -> Function {
    let own = Arc::clone(family);
    let function = Function::new(&family.name, move |call| make(&own, call));
    let function = family.parameters.iter().fold(function, |function, parameter| {
        let function = match parameter.default() {
            None => function.required(&parameter.name),
            Some(default) => function.optional(&parameter.name).default(parameter.show(default)),
        };
        let function = function.help(format!("{} ({})", parameter.help, parameter.domain()));
        match parameter.kind {
            ParameterKind::Range(_) => function,
            _ => function.choices(parameter.values().map(|value| parameter.show(value))),
        }
    });
    let methods: Vec<_> = family.methods.iter().map(|method| method.name.as_str()).collect();
    let decoders = if methods.is_empty() {
        String::new()
    } else {
        format!(" It decodes by method={}.", methods.join("|"))
    };
    (function.named("order").choices(["ascending", "descending"]))
        .summary(format!("{}{decoders}", family.summary))
        .example(family.call_text(&family.example()))
}

fn make(family: &Arc<Family>, call: &mut Call) -> Result<Value> {
    let arguments = family.parameters.iter().map(|parameter| argument(parameter, call));
    let arguments = arguments.collect::<Result<Vec<_>>>()?;
    let order = call.order("order")?;
    let code = family.code(&arguments, call.session().field(), order)?;
    // Roots must not change what α means in the symbols of a field that the user chose.
    let names_symbols = !code.alphabet().is_prime() && call.session().field().is_some();
    if !code.field().is_prime() && !names_symbols {
        call.read_alpha_in(code.field());
    }
    Ok(code.into())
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
    parameter.check(value).map(|()| value).map_err(|why| call.blame(name, why))
}

/// The configured plugins as a table, and then why any failed.
pub fn listing(plugins: &Plugins) -> Document {
    let headings =
        ["plugin", "version", "status", "source", "families", "library"].map(Phrase::text);
    let row = |plugin: &Plugin| {
        vec![
            (&plugin.name).into(),
            plugin.version.clone().into(),
            plugin.status.name().into(),
            plugin.source.name().into(),
            family_names(plugin).join(", ").into(),
            plugin.path.as_ref().map(|path| path.display().to_string()).into(),
        ]
    };
    let table = Document::new().table(Grid::new(headings, plugins.list().iter().map(row)));
    plugins
        .complaints()
        .fold(table, |document, complaint| document.paragraph(Phrase::text(complaint)))
}

/// A plugin's line in `gflab plugin list --format json`.
pub fn json(plugin: &Plugin) -> serde_json::Value {
    serde_json::json!({
        "name": plugin.name,
        "version": plugin.version,
        "source": plugin.source.name(),
        "path": plugin.path.as_ref().map(|path| path.to_string_lossy()),
        "status": plugin.status.name(),
        "error": plugin.complaint(),
        "families": family_names(plugin),
    })
}

fn family_names(plugin: &Plugin) -> Vec<&str> {
    plugin.families.iter().map(|family| family.name.as_str()).collect()
}
