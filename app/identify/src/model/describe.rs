//! A model in words, and as a statement.

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;
use gflab_algebra::trace::wording::{counted, listed};
use gflab_circuits::{Crc, ListedCrc};

use super::{
    BitOrder, CATALOGUE, Check, Checksum, Filler, Layout, Model, Operation, Page, Place, RootCode,
};

/// Bytes in upper-case hex, with no spaces.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// A number with all the digits that `bits` can need.
pub(crate) fn number(value: impl std::fmt::UpperHex, bits: usize) -> String {
    format!("0x{value:00$X}", bits.div_ceil(4))
}

impl Model {
    /// What the check is, in a few words.
    pub fn title(&self) -> Phrase {
        match &self.check {
            Check::Crc(crc) => match self.catalogue_name() {
                Some(name) => Phrase::text(name),
                None => say!("CRC of {} bits", crc.width),
            },
            Check::Sum(sum) if sum.operation == Operation::Xor => say!("XOR of {} bits", sum.width),
            Check::Sum(sum) => say!("sum of {} bits", sum.width),
            Check::Code(code) => {
                let family = if code.is_binary { "BCH" } else { "RS" };
                match self.size.and(self.dimensions(code)) {
                    Some([n, k]) => say!("{}({},{}), t = {}", family, n, k, code.t()),
                    None => say!("{} over {}, t = {}", family, &code.field, code.t()),
                }
            }
        }
    }

    /// The catalogue's name for the CRC. Frames of bits show no reflection, so there any will do.
    fn catalogue_name(&self) -> Option<String> {
        let Check::Crc(serial) = self.check else { return None };
        let layout = &self.layout;
        let reflections = [layout.data_order.is_reflected, layout.check_order.is_reflected];
        let suits =
            |crc: &ListedCrc| layout.symbol_bits == 1 || [crc.refin, crc.refout] == reflections;
        let (listed, _) = CATALOGUE.iter().find(|(crc, own)| *own == serial && suits(crc))?;
        Some(listed.name())
    }

    /// n and k, at the usual length or else at the longest.
    fn dimensions(&self, code: &RootCode) -> Option<[usize; 2]> {
        let bits = self.sector_bytes().map_or(code.capacity(), |n| self.layout.covered_bits(n));
        let k = bits.div_ceil(code.symbol_bits());
        (k > 0).then_some([k + code.width() / code.symbol_bits(), k])
    }

    /// The parameters of the check, and then the layout, each with its label.
    pub fn facts(&self) -> Vec<(&'static str, Phrase)> {
        let mut facts = match (&self.check, self.as_crc()) {
            (_, Some((crc, _))) => vec![("parameters", Phrase::text(crc_parameters(&crc)))],
            (Check::Sum(sum), _) => vec![("check", sum_in_words(*sum))],
            (Check::Code(code), _) => code_facts(code),
            (Check::Crc(_), None) => Vec::new(),
        };
        let layout = self.as_crc().map_or(self.layout.clone(), |(_, layout)| layout);
        facts.extend(self.page.as_ref().map(|page| ("page", page_in_words(page))));
        facts.push((
            if self.page.is_some() { "sector" } else { "frame" },
            self.frame_in_words(&layout),
        ));
        facts.extend(orders_in_words(&layout).map(|orders| ("order", orders)));
        if !layout.mask.is_empty() {
            let is_for_erasure =
                self.clone().masked_for_erasure().is_ok_and(|own| own == self.sector());
            let why = if is_for_erasure { ", so that an erased frame fits" } else { "" };
            facts.push(("mask", say!("{} is added to the check{}", hex(&layout.mask), why)));
        }
        if layout.gap > 0 {
            let bits = self.check.symbol_bits();
            let zeros =
                counted(layout.gap / bits, if bits == 1 { "zero bit" } else { "zero symbol" });
            facts.push(("gap", say!("{} after the data are covered, but not sent", zeros)));
        }
        facts
    }

    fn frame_in_words(&self, layout: &Layout) -> Phrase {
        let unit = match layout.symbol_bits {
            1 => "bit",
            8 => "byte",
            _ => "symbol",
        };
        let filler = |filler: &Filler| filler_in_words(filler, unit);
        let data = match self.sector_bytes().map(|length| layout.covered_bits(length) - layout.gap)
        {
            Some(bits) if layout.lead_is_data => say!("{} bits of data", bits),
            Some(bits) => say!("{} of data", counted(bits / layout.symbol_bits, unit)),
            None if layout.lead_is_data => {
                say!("data that ends {} into a {}", counted(layout.lead, "bit"), unit)
            }
            None => say!("data of any length"),
        };
        let padding = |bits| (bits > 0).then(|| say!("{} of padding", counted(bits, "bit")));
        let check = say!("{} of check", counted(self.check.width(), "bit"));
        let field =
            vec![padding(layout.lead - layout.shared_bits()), Some(check), padding(layout.pad)];
        let mut middle = [vec![Some(data)], vec![filler(&layout.spare)], field];
        if layout.place == Place::Front {
            middle.reverse();
        }
        let parts = [filler(&Filler::Free(layout.header))].into_iter().chain(middle.concat());
        Phrase::list(", ", parts.chain([filler(&layout.trailer)]).flatten())
    }

    /// The statement that makes this model again.
    pub fn statement(&self) -> String {
        let (check, layout) = match (&self.check, self.as_crc()) {
            (_, Some((crc, layout))) => (crc_statement(&crc), layout),
            (Check::Sum(sum), _) => (sum_statement(*sum), self.layout.clone()),
            _ => (self.check_statement().unwrap_or_default(), self.layout.clone()),
        };
        let mut arguments = vec![check];
        let mut add = |name: &str, value: Option<String>| {
            arguments.extend(value.map(|value| format!("{name}={value}")));
        };
        let count = |count: usize| (count > 0).then(|| count.to_string());
        let bytes =
            |bytes: &[u8]| (!bytes.is_empty()).then(|| format!("bytes(\"{}\")", hex(bytes)));
        let filler = |filler: &Filler| match filler {
            Filler::Free(length) => count(*length),
            Filler::Fixed(fixed) => bytes(fixed),
        };
        let order = |order: BitOrder| match order.words().join(" ") {
            words if words.is_empty() => "\"plain\"".to_owned(),
            words => format!("\"{words}\""),
        };
        add("size", self.size.and_then(count));
        add("symbol_bits", (layout.symbol_bits != 8).then(|| layout.symbol_bits.to_string()));
        add("header", count(layout.header));
        add("spare", filler(&layout.spare));
        add("trailer", filler(&layout.trailer));
        add("place", (layout.place == Place::Front).then(|| "front".to_owned()));
        add("order", (layout.data_order != BitOrder::PLAIN).then(|| order(layout.data_order)));
        add(
            "check_order",
            (layout.check_order != layout.data_order).then(|| order(layout.check_order)),
        );
        add(if layout.lead_is_data { "shared" } else { "lead" }, count(layout.lead));
        add("pad", (layout.pad >= layout.symbol_bits).then(|| layout.pad.to_string()));
        add("gap", count(layout.gap / self.check.symbol_bits()));
        add("mask", bytes(&layout.mask));
        if let Some(page) = &self.page {
            add("sectors", count(page.sectors));
            add("interleaved", page.is_interleaved.then(|| "true".to_owned()));
            add("before", filler(&page.before));
            add("after", filler(&page.after));
        }
        format!("model({})", arguments.join(", "))
    }

    /// The statement of the check alone: a CRC's register, a sum or a code.
    pub fn check_statement(&self) -> Option<String> {
        let code = match &self.check {
            Check::Crc(_) => return Some(crc_statement(&self.as_crc()?.0)),
            Check::Sum(sum) => return Some(sum_statement(*sum)),
            Check::Code(code) => code,
        };
        let [n, k] = self.dimensions(code)?;
        let m = code.field.degree();
        let field = format!("field=GF(2^{m}, 0x{:X})", code.modulus());
        let first = if code.first == 1 { String::new() } else { format!(", fcr={}", code.first) };
        let step = if code.step == 1 { String::new() } else { format!(", step={}", code.step) };
        Some(match code.count % 2 {
            _ if !code.is_binary => format!("rs({n}, {k}{first}{step}, {field})"),
            0 => format!("bch(k={k}, t={}{first}, over=2, {field})", code.t()),
            _ => format!("bch(k={k}, d={}{first}, over=2, {field})", code.count + 1),
        })
    }
}

fn filler_in_words(filler: &Filler, unit: &str) -> Option<Phrase> {
    match filler {
        Filler::Free(0) => None,
        Filler::Free(count) => Some(say!("{} not covered", counted(*count, unit))),
        Filler::Fixed(bytes) if bytes.len() > 1 && bytes.iter().all(|&byte| byte == bytes[0]) => {
            Some(say!("{} bytes of {}", bytes.len(), hex(&bytes[..1])))
        }
        Filler::Fixed(bytes) => Some(say!("the constant {}", hex(bytes))),
    }
}

fn page_in_words(page: &Page) -> Phrase {
    let [before, after] = [&page.before, &page.after].map(|filler| filler_in_words(filler, "byte"));
    let parts = if page.is_interleaved {
        vec![Some(say!("{} sectors", page.sectors)), after]
    } else {
        let data = say!("the data of {} sectors", page.sectors);
        vec![Some(data), before, Some(say!("the rest of each")), after]
    };
    Phrase::list(", ", parts.into_iter().flatten())
}

fn code_facts(code: &RootCode) -> Vec<(&'static str, Phrase)> {
    let modulus = code.field.modulus();
    let field = say!("{}, modulo ${}$ ({})", &code.field, modulus, number(code.modulus(), 1));
    let last = code.first + code.count - 1;
    let generator = gflab_algebra::trace::Cell::Generator(code.field.clone());
    let roots = match code.step {
        1 if code.is_binary => say!("$α^{}$ … $α^{}$ and their conjugates", code.first, last),
        1 => say!("${}^{}$ … ${}^{}$", generator.clone(), code.first, generator, last),
        step => say!("$β^{}$ … $β^{}$, where $β = {}^{}$", code.first, last, generator, step),
    };
    vec![("field", field), ("roots", roots)]
}

fn orders_in_words(layout: &Layout) -> Option<Phrase> {
    let in_words = |order: BitOrder| {
        let meaning = |word: &str| match word {
            "swap16" => "bytes swapped in pairs",
            "swap32" => "bytes reversed in fours",
            "reverse" if layout.symbol_bits == 8 => "last byte first",
            "reverse" => "last symbol first",
            "dual" => "the dual basis of CCSDS",
            "nibbles" => "low nibble first",
            _ => "low bit first",
        };
        listed(order.words().into_iter().map(meaning))
    };
    let data = in_words(layout.data_order);
    let check = in_words(layout.check_order);
    match (layout.data_order, layout.check_order) {
        (BitOrder::PLAIN, BitOrder::PLAIN) => None,
        (own, other) if own == other => Some(data),
        (_, BitOrder::PLAIN) => Some(say!("{} in the data", data)),
        (BitOrder::PLAIN, _) => Some(say!("{} in the check", check)),
        _ => Some(say!("{} in the data; {} in the check", data, check)),
    }
}

fn crc_parameters(crc: &Crc) -> String {
    let width = crc.width();
    let poly = crc.polynomial().truncated(width).integer_form().low();
    format!(
        "width={width}, poly={}, init={}, refin={}, refout={}, xorout={}",
        number(poly, width),
        number(&crc.init, width),
        crc.refin,
        crc.refout,
        number(&crc.xorout, width)
    )
}

fn crc_statement(crc: &Crc) -> String {
    match &crc.name {
        Some(name) => format!("crc(\"{name}\")"),
        None => format!("crc({})", crc_parameters(crc)),
    }
}

impl Operation {
    /// Each operation, with its word in a statement.
    pub const NAMED: [(&str, Self); 3] =
        [("sum", Self::Add), ("carry", Self::AddWithCarry), ("xor", Self::Xor)];
}

fn sum_statement(sum: Checksum) -> String {
    let named = Operation::NAMED.into_iter().find(|&(_, own)| own == sum.operation);
    let arguments = [
        named.map(|(name, _)| format!("\"{name}\"")),
        (sum.width != 8).then(|| format!("width={}", sum.width)),
        (sum.word != sum.width.min(8)).then(|| format!("word={}", sum.word)),
        (sum.init != 0).then(|| format!("init={}", number(sum.init, sum.width))),
        sum.is_inverted.then(|| "invert=true".to_owned()),
    ];
    format!("checksum({})", arguments.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

impl Checksum {
    /// How it is worked out.
    pub fn describe(self) -> Phrase {
        sum_in_words(self)
    }
}

fn sum_in_words(sum: Checksum) -> Phrase {
    let words = match sum.word {
        4 => say!("nibbles"),
        8 => say!("bytes"),
        bits => say!("words of {} bits", bits),
    };
    let init = match sum.init {
        0 => Phrase::default(),
        init => say!(" and {}", number(init, sum.width)),
    };
    let total = match sum.operation {
        Operation::Xor => say!("the XOR of the {}{}", words, init),
        Operation::Add => say!("the sum of the {}{}, modulo $2^{}$", words, init, sum.width),
        Operation::AddWithCarry => {
            say!("the sum of the {}{}, with carries added back", words, init)
        }
    };
    say!("{}{}", total, if sum.is_inverted { ", inverted" } else { "" })
}
