//! Models that are described, and not found.

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;
use gflab_circuits::CircuitKind;
use gflab_coding::Code;
use gflab_identify::{
    BitOrder, Check, Checksum, Filler, Layout, LinuxBch, Model, Operation, Page, RootCode,
};

use super::{ModelValue, PLACES, place};
use crate::functions::codes::CodeValue;
use crate::functions::registers::RegisterValue;
use crate::{Call, Document, Function, Object, Result, Value, invalid};

/// The name of the preset that is a model, and what it is.
pub(crate) const LINUX_BCH: [&str; 2] =
    ["linux-bch", "NAND flash, as Linux's BCH library writes it"];
/// The arguments of `preset` that only that one takes.
const LINUX_PARAMETERS: [(&str, &str); 4] = [
    ("m", "for linux-bch, the bits in an element of the field"),
    ("size", "for linux-bch, the bytes of data"),
    ("swap_bits", "for linux-bch, true if the low bit of each byte comes first"),
    ("field", "for linux-bch, the field in place of the library's own"),
];

const LAYOUT: [(&str, &str); 15] = [
    ("size", "the bytes in a message, which streams need"),
    ("symbol_bits", "the bits in a symbol of the frame, if it is not made of bytes"),
    ("header", "the bytes at the start that are not covered"),
    ("spare", "between the data and the check: a count, or the bytes that are always there"),
    ("trailer", "the same, at the end of the frame"),
    ("order", "any of reflect, nibbles, swap16, swap32, reverse and dual"),
    ("check_order", "the same for the check alone; little puts its low byte first"),
    ("lead", "the bits of padding before the check"),
    ("shared", "the bits of data in the check's first byte"),
    ("pad", "the least bits of padding after the check"),
    ("gap", "zeros after the data that are covered, but not sent"),
    ("mask", "bytes that are added to the check, or erased"),
    ("sectors", "how many sectors make a page of flash"),
    ("before", "in a page, what lies between the data and the checks"),
    ("after", "what ends a page"),
];

pub(super) fn functions() -> Vec<Function> {
    let model = Function::new("model", model)
        .required("check")
        .help("a CRC, a checksum, or a BCH or Reed-Solomon code");
    vec![
        with_named(model, &LAYOUT)
            .named("interleaved")
            .help("true if each sector of a page has its check right after its data")
            .named("place")
            .choices(PLACES.map(|(name, _)| name))
            .help("which side of the data the check is on")
            .summary("A check together with the layout of its frames. encode and decode take it, and so do streams.")
            .example("encode(model(crc(\"CRC-16/MODBUS\"), check_order=little), bytes(\"01 03 00 00 00 0A\"))"),
        Function::new("checksum", checksum)
            .required("operation")
            .choices(Operation::NAMED.map(|(name, _)| name))
            .help("carry is the ones' complement sum")
            .named("width")
            .default("8")
            .named("word")
            .default("8")
            .help("the bits that are added at a time")
            .named("init")
            .default("0")
            .named("invert")
            .default("false")
            .summary("A plain sum or XOR, for use in a model.")
            .example("encode(model(checksum(xor)), bytes(\"01 02 04\"))"),
    ]
}

fn with_named(function: Function, parameters: &[(&'static str, &'static str)]) -> Function {
    parameters.iter().fold(function, |function, &(name, help)| function.named(name).help(help))
}

struct ChecksumValue(Checksum);

impl Object for ChecksumValue {
    fn type_name(&self) -> &'static str {
        "checksum"
    }

    fn summary(&self) -> Phrase {
        self.0.describe()
    }

    fn document(&self) -> Document {
        Document::new().paragraph(self.summary())
    }

    fn json(&self, style: &crate::Style) -> serde_json::Value {
        style.phrase(&self.summary()).into()
    }
}

fn checksum(call: &mut Call) -> Result<Value> {
    let operation = call.choice("operation", &Operation::NAMED)?;
    let width = call.optional("width", Call::size)?.unwrap_or(8);
    if !(1..=Checksum::MAX_WIDTH).contains(&width) {
        let why = invalid!("a checksum has from 1 to {} bits", Checksum::MAX_WIDTH);
        return Err(call.error_in("width", why));
    }
    let word = call.optional("word", Call::size)?.unwrap_or(width.min(8));
    if !(1..=width).contains(&word) {
        return Err(
            call.error_in("word", invalid!("a word has from 1 to the width's {} bits", width))
        );
    }
    let init = call.optional("init", Call::integer)?.unwrap_or_default();
    let init = u64::try_from(init).ok().filter(|init| init >> width == 0);
    let init =
        init.ok_or_else(|| call.error_in("init", invalid!("this does not fit in {} bits", width)))?;
    let is_inverted = call.optional("invert", Call::flag)?.unwrap_or(false);
    Ok(ChecksumValue(Checksum { operation, width, word, init, is_inverted }).into())
}

fn model(call: &mut Call) -> Result<Value> {
    let check = call.value("check")?;
    let mut layout = layout(call)?;
    let size = call.optional("size", Call::size)?;
    let register = check.downcast::<RegisterValue>();
    let model = if let Some(CircuitKind::Crc(crc)) =
        register.as_ref().map(|own| own.register.kind())
    {
        Model::of_crc(crc, layout, size)?
    } else if let Some(sum) = check.downcast::<ChecksumValue>() {
        Model::new(Check::Sum(sum.0), layout, size)?
    } else if let Some(code) = CodeValue::of(&check) {
        if code.basis().is_some() {
            layout.data_order.is_dual_basis = true;
            layout.check_order.is_dual_basis = true;
        }
        of_code(&code, layout, size).map_err(|error| call.error_in("check", error))?
    } else {
        let why = invalid!(
            "a model needs a check, such as crc(\"CRC-32\"), checksum(xor) or rs(255, 223), but this is {}",
            check.kind_with_article()
        );
        return Err(call.error_in("check", why));
    };
    let model = if is_erased(call) { model.masked_for_erasure()? } else { model };
    Ok(ModelValue(in_pages(call, model)?).into())
}

/// Without a size, a code that is shortened holds just its own message.
fn of_code(code: &Code, mut layout: Layout, size: Option<usize>) -> Result<Model> {
    let roots = RootCode::of(code).ok_or_else(|| {
        invalid!(
            "a model takes a primitive binary BCH code or a Reed-Solomon code, with roots in GF(8) \
             to GF(2^16), and {} is neither. gflab encode takes it without a model",
            code.title()
        )
    })?;
    layout.gap = layout.gap.saturating_mul(roots.symbol_bits());
    let bits = (code.k() * roots.symbol_bits()).saturating_sub(layout.gap);
    let open = Model::new(Check::Code(roots.clone()), layout.clone(), None)?;
    let own = open.size_for(bits).filter(|_| code.n() < roots.period());
    Ok(Model::new(Check::Code(roots), layout, size.or(own))?)
}

fn is_erased(call: &Call) -> bool {
    call.source("mask").is_some_and(|text| text.trim_matches('"').eq_ignore_ascii_case("erased"))
}

fn order(call: &mut Call, name: &str) -> Result<BitOrder> {
    let text = call.label(name)?;
    BitOrder::parse(&text).map_err(|word| {
        let words = BitOrder::WORDS.join(", ");
        call.error_in(name, invalid!("{} is no order; there are plain, little, {}", word, words))
    })
}

fn filler(call: &mut Call, name: &str) -> Result<Filler> {
    Ok(match call.optional(name, Call::value)? {
        None => Filler::Free(0),
        Some(Value::Bytes(_) | Value::Text(_) | Value::List(_)) => Filler::Fixed(call.bytes(name)?),
        Some(_) => Filler::Free(call.size(name)?),
    })
}

fn layout(call: &mut Call) -> Result<Layout> {
    if call.has("lead") && call.has("shared") {
        return Err(invalid!(
            "the bits before the check are padding or data: give lead= or shared="
        ));
    }
    let count = |call: &mut Call, name| {
        Ok::<_, crate::Error>(call.optional(name, Call::size)?.unwrap_or(0))
    };
    let data_order = call.optional("order", order)?.unwrap_or_default();
    let has_mask = call.has("mask") && !is_erased(call);
    Ok(Layout {
        symbol_bits: call.optional("symbol_bits", Call::size)?.unwrap_or(8),
        header: count(call, "header")?,
        spare: filler(call, "spare")?,
        trailer: filler(call, "trailer")?,
        place: call.optional("place", place)?.unwrap_or_default(),
        field: 0,
        lead: count(call, "lead")?.max(count(call, "shared")?),
        lead_is_data: call.has("shared"),
        pad: count(call, "pad")?,
        gap: count(call, "gap")?,
        data_order,
        check_order: call.optional("check_order", order)?.unwrap_or(data_order),
        mask: if has_mask { call.bytes("mask")? } else { Vec::new() },
    })
}

fn in_pages(call: &mut Call, model: Model) -> Result<Model> {
    let Some(sectors) = call.optional("sectors", Call::size)? else {
        return match ["before", "after", "interleaved"].into_iter().find(|name| call.has(name)) {
            Some(name) => {
                Err(call.error_in(name, invalid!("this describes a page: give sectors= too")))
            }
            None => Ok(model),
        };
    };
    let is_interleaved = call.optional("interleaved", Call::flag)?.unwrap_or(false);
    let before = filler(call, "before")?;
    Ok(model.in_pages(Page { sectors, is_interleaved, before, after: filler(call, "after")? })?)
}

/// Adds the arguments of `preset("linux-bch", …)`.
pub(crate) fn with_linux_parameters(function: Function) -> Function {
    with_named(function, &LINUX_PARAMETERS)
}

/// Whether a call of `preset` asks for Linux's BCH. Any other must not have its arguments.
pub(crate) fn is_linux_bch(call: &mut Call) -> Result<bool> {
    let plain = |name: &str| name.replace(['-', '_', ' '], "").to_lowercase();
    if plain(&call.label("name")?) == plain(LINUX_BCH[0]) {
        return Ok(true);
    }
    match LINUX_PARAMETERS.into_iter().find(|(name, _)| call.has(name)) {
        Some((name, _)) => Err(call.error_in(name, invalid!("only linux-bch takes {}=", name))),
        None => Ok(false),
    }
}

pub(crate) fn linux_bch(call: &mut Call) -> Result<Value> {
    let example = say!("preset(\"linux-bch\", m=13, t=4, size=512)");
    if let Some(name) = ["n", "k", "d", "bits", "basis", "rate", "termination", "order"]
        .into_iter()
        .find(|n| call.has(n))
    {
        return Err(
            call.error_in(name, invalid!("linux-bch takes no {}: write it as {}", name, example))
        );
    }
    if !call.has("t") || !call.has("size") {
        return Err(invalid!("linux-bch needs t and the bytes of data, as in {}", example));
    }
    let library = LinuxBch {
        m: call.optional("m", Call::size)?,
        t: call.size("t")?,
        size: call.size("size")?,
        swap_bits: call.optional("swap_bits", Call::flag)?.unwrap_or(false),
        field: call.optional("field", field)?,
    };
    Ok(ModelValue(library.model()?).into())
}

/// A field, or its modulus as the library takes it: 0x201B.
fn field(call: &mut Call, name: &str) -> Result<gflab_algebra::Field> {
    let is_modulus = match call.value(name)? {
        Value::Poly(_) => true,
        value => value.integer().is_ok_and(|number| number.bit(0) && number.bits() > 5),
    };
    if !is_modulus {
        return call.field(name);
    }
    let modulus = call.poly_in(name, &gflab_algebra::Field::binary())?;
    gflab_algebra::Field::with_modulus(&modulus).map_err(|error| call.error_in(name, error))
}
