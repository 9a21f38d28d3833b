//! Reads and checks a plugin's declarations.

use std::sync::Arc;

use gf_api::ffi;

use super::CrashLog;
use super::raw::{self, Checked};
use crate::{Family, LoadError, Method, Parameter, ParameterKind, SoftMethod};

/// The most families, and the most parameters, choices or decoders of one family.
const MAX_ITEMS: usize = 256;

/// What a plugin declares.
pub(crate) struct Manifest {
    pub(crate) name: String,
    pub(crate) version: String,
    pub(crate) families: Vec<Arc<Family>>,
}

/// A family's table of functions.
#[derive(Debug)]
pub(crate) struct Functions {
    pub(super) table: *const ffi::Family,
    pub(super) create: ffi::Create,
    pub(super) destroy: Option<ffi::Destroy>,
    pub(super) encode: Option<ffi::Encode>,
    pub(super) decode: Option<ffi::Decode>,
    pub(super) suits_soft: Option<ffi::Suits>,
    pub(super) decode_soft: Option<ffi::DecodeSoft>,
    pub(super) crash_log: CrashLog,
}

// SAFETY: the interface says that the table never changes, and that any thread may call it.
unsafe impl Send for Functions {}
// SAFETY: as for `Send`.
unsafe impl Sync for Functions {}

/// # Safety
/// `table` is what an entry function returned.
pub(super) unsafe fn read(
    table: *const ffi::Plugin,
    crash_log: &CrashLog,
) -> Result<Manifest, LoadError> {
    if table.is_null() || !table.is_aligned() {
        return Err(LoadError::Malformed("its entry function returned no table".into()));
    }
    // SAFETY: in every version the table starts with these two members.
    let [version, size] = unsafe { table.cast::<[u32; 2]>().read() };
    match version {
        0 => return Err(LoadError::Malformed("its interface version is 0".into())),
        1..=ffi::API_VERSION => {}
        newer => return Err(LoadError::Newer(newer)),
    }
    raw::require_size::<ffi::Plugin>(size, "the plugin's table").map_err(LoadError::Malformed)?;
    // SAFETY: the table is large enough, and it and all that it points to are valid for good.
    unsafe { plugin(&*table, crash_log) }.map_err(LoadError::Malformed)
}

/// This and the functions below require that the pointers in their table are valid.
unsafe fn plugin(table: &ffi::Plugin, crash_log: &CrashLog) -> Checked<Manifest> {
    // SAFETY: the caller's promise.
    unsafe {
        let name = raw::name(table.name, "the plugin's name")?;
        let families = tables(table.families, table.family_count, "the families")?;
        let read = |table| family(table, crash_log.plugin().unwrap_or(&name), crash_log);
        let mut families = families.into_iter().map(read).collect::<Checked<Vec<_>>>()?;
        for soft in soft_families(table)? {
            add_soft_decoders(soft, &mut families)?;
        }
        let families: Vec<_> = families.into_iter().map(Arc::new).collect();
        if families.is_empty() {
            return Err("it has no family".into());
        }
        require_distinct(families.iter().map(|family| &family.name), "families")?;
        Ok(Manifest { version: raw::text(table.version, "the version")?, name, families })
    }
}

unsafe fn soft_families<'a>(table: &ffi::Plugin) -> Checked<Vec<&'a ffi::SoftFamily>> {
    // SAFETY: the caller's promise.
    unsafe {
        let found = table.extension.map(|extension| extension(ffi::Str::new(ffi::SOFT_EXTENSION)));
        let Some(found) = found.filter(|found| !found.is_null()) else { return Ok(Vec::new()) };
        let extension: &ffi::SoftExtension =
            raw::sized(found.cast(), "the table of soft decoders")?;
        tables(extension.families, extension.family_count, "the families with soft decoders")
    }
}

unsafe fn add_soft_decoders(table: &ffi::SoftFamily, families: &mut [Family]) -> Checked<()> {
    // SAFETY: the caller's promise.
    let name = unsafe { raw::name(table.family, "a family's name") }?;
    let family = families
        .iter_mut()
        .find(|family| family.name == name && family.functions.decode_soft.is_none());
    let family = family.ok_or_else(|| {
        format!("`{name}` has soft decoders twice, or is no family of the plugin")
    })?;
    family.functions.suits_soft = table.suits;
    family.functions.decode_soft =
        Some(table.decode.ok_or("there are soft decoders but no `decode` function")?);
    // SAFETY: the caller's promise.
    unsafe {
        for decoder in tables(table.decoders, table.decoder_count, "the soft decoders")? {
            family.soft_methods.push(SoftMethod {
                name: raw::name(decoder.name, "a decoder's name")?,
                title: raw::text(decoder.title, "a decoder's title")?,
                is_maximum_likelihood: decoder.flags & ffi::MAXIMUM_LIKELIHOOD != 0,
            });
        }
    }
    let soft = family.soft_methods.iter().map(|method| &method.name);
    require_distinct(family.methods.iter().map(|method| &method.name).chain(soft), "decoders")
}

unsafe fn tables<'a, T>(list: *const *const T, count: usize, what: &str) -> Checked<Vec<&'a T>> {
    // SAFETY: the caller's promise.
    unsafe {
        let pointers = raw::slice(list, count, MAX_ITEMS, what)?;
        pointers.iter().map(|&table| raw::sized(table, &format!("one of {what}"))).collect()
    }
}

unsafe fn family(table: &ffi::Family, plugin: &str, crash_log: &CrashLog) -> Checked<Family> {
    let functions = Functions {
        table,
        create: table.create.ok_or("a family has no `create` function")?,
        destroy: table.destroy,
        encode: table.encode,
        decode: table.decode,
        suits_soft: None,
        decode_soft: None,
        crash_log: crash_log.clone(),
    };
    // SAFETY: the caller's promise.
    let family = unsafe {
        let parameters = tables(table.parameters, table.parameter_count, "the parameters")?;
        let decoders = tables(table.decoders, table.decoder_count, "the decoders")?;
        Family {
            plugin: plugin.to_owned(),
            name: raw::name(table.name, "a family's name")?,
            summary: raw::text(table.summary, "a summary")?,
            parameters: parameters.into_iter().map(|raw| parameter(raw)).collect::<Checked<_>>()?,
            methods: decoders.into_iter().map(|raw| method(raw)).collect::<Checked<_>>()?,
            soft_methods: Vec::new(),
            functions,
        }
    };
    check(&family).map_err(|fault| format!("in the family {}, {fault}", family.name))?;
    Ok(family)
}

fn check(family: &Family) -> Checked<()> {
    require_distinct(family.parameters.iter().map(|parameter| &parameter.name), "parameters")?;
    require_distinct(family.methods.iter().map(|method| &method.name), "decoders")?;
    if !family.parameters.is_sorted_by_key(|parameter| !parameter.required) {
        return Err("a required parameter follows an optional one".into());
    }
    if !family.methods.is_empty() && family.functions.decode.is_none() {
        return Err("there are decoders but no `decode` function".into());
    }
    for parameter in &family.parameters {
        let Parameter { name, initial, .. } = parameter;
        if name == "order" {
            return Err("a parameter is called `order`, which every code already takes".into());
        }
        if !parameter.accepts(*initial) {
            return Err(format!("`{name}` starts at {initial}, which is out of its range"));
        }
    }
    Ok(())
}

unsafe fn parameter(table: &ffi::Parameter) -> Checked<Parameter> {
    // SAFETY: the caller's promise.
    unsafe {
        let choices = raw::slice(table.choices, table.choice_count, MAX_ITEMS, "the choices")?;
        let number = |&choice| {
            let text = raw::text(choice, "a choice")?;
            text.parse().map_err(|_| format!("the choice `{text}` is not an integer"))
        };
        let kind = match table.kind {
            ffi::PARAMETER_INTEGER if choices.is_empty() => {
                ParameterKind::Range(table.min..=table.max)
            }
            ffi::PARAMETER_INTEGER => {
                ParameterKind::OneOf(choices.iter().map(number).collect::<Checked<_>>()?)
            }
            ffi::PARAMETER_BOOLEAN => ParameterKind::Boolean,
            ffi::PARAMETER_CHOICE => {
                let names = choices.iter().map(|&choice| raw::name(choice, "a choice"));
                ParameterKind::Choice(names.collect::<Checked<_>>()?)
            }
            unknown => return Err(format!("a parameter has the unknown kind {unknown}")),
        };
        Ok(Parameter {
            name: raw::name(table.name, "a parameter's name")?,
            help: raw::text(table.help, "a parameter's help")?,
            kind,
            initial: table.initial,
            required: table.required != 0,
        })
    }
}

unsafe fn method(table: &ffi::Decoder) -> Checked<Method> {
    // SAFETY: the caller's promise.
    unsafe {
        let name = raw::name(table.name, "a decoder's name")?;
        Ok(Method { name, title: raw::text(table.title, "a decoder's title")? })
    }
}

fn require_distinct<'a>(mut names: impl Iterator<Item = &'a String>, what: &str) -> Checked<()> {
    let mut seen = std::collections::HashSet::new();
    match names.find(|&name| !seen.insert(name)) {
        Some(name) => Err(format!("two {what} are called `{name}`")),
        None => Ok(()),
    }
}
