//! Reading frames from values and from files, and giving them back as values.

use gflab_algebra::trace::Phrase;
use gflab_algebra::trace::wording::counted;
use gflab_algebra::{Field, Order, Symbol, Word, say};
use gflab_identify::{cell_bytes, cells_of, symbols_of};

use crate::reading::capture::{Capture, Line, lines, text_of};

use crate::{Result, Value, invalid, read_dump};

/// The most frames that a dump in memory is cut into.
const MAX_CUT: usize = 1 << 20;

/// Frames whose symbols all have one size. Each symbol has a byte of its own, or two.
#[derive(Clone, Debug, Default)]
pub struct Frames {
    /// The frames.
    pub frames: Vec<Vec<u8>>,
    /// The bits in a symbol, unless the frames are plain bytes.
    pub symbol_bits: Option<usize>,
    /// How they were read, where that took a guess.
    pub notes: Vec<Phrase>,
}

/// One frame, as it was written.
enum Sample {
    Bytes(Vec<u8>),
    /// Symbols, with their size if they say it.
    Symbols(Vec<u16>, Option<usize>),
}

impl Frames {
    /// The frames in a list or a matrix, in lines of text, or in bytes that are one frame.
    pub(super) fn of_value(value: &Value, symbol_bits: Option<usize>) -> Result<Self> {
        let items = match value {
            Value::Text(text) => {
                return Self::of_text(text, symbol_bits).unwrap_or_else(|| {
        Err(invalid!("this is not frames in hex. For those in a file, write file= before its name"))
    });
            }
            Value::Bytes(_) | Value::Word(_) => vec![value.clone()],
            _ => value.items().unwrap_or_else(|| vec![value.clone()]),
        };
        let text =
            |item: &Value| if let Value::Text(text) = item { Some(text.clone()) } else { None };
        let are_bits = items.iter().all(|item| text(item).is_some_and(|text| is_bits(&text)));
        let read = |(index, item): (usize, &Value)| {
            let sample = Sample::of(item, are_bits && symbol_bits.is_none_or(|bits| bits == 1));
            sample.map_err(|error| invalid!("sample {}: {}", index, error.message))
        };
        Self::of_samples(items.iter().enumerate().map(read).collect::<Result<_>>()?, symbol_bits)
    }

    /// The frames that a file of text writes out. Any other file is one frame.
    pub fn of_file(contents: &[u8], symbol_bits: Option<usize>) -> Result<Self> {
        let text = text_of(contents);
        let written = text.as_ref().and_then(|text| Self::of_text(text, symbol_bits));
        // A frame of bytes may happen to be printable. With no line end, only bare hex is taken for text.
        let is_bare = |frames: &Result<Self>| frames.as_ref().is_ok_and(|own| own.notes.is_empty());
        if let Some(frames) = written.filter(|own| contents.contains(&b'\n') || is_bare(own)) {
            return frames;
        }
        let mut whole = Self::of_samples(vec![Sample::Bytes(contents.to_vec())], symbol_bits)?;
        if text.is_some() && contents.ends_with(b"\n") {
            whole.notes.push(say!(
                "The file is text, but has no frames in hex. So its characters are taken for the bytes."
            ));
        }
        Ok(whole)
    }

    /// Whether a file that starts like this writes out its frames as text.
    pub fn is_text(contents: &[u8]) -> bool {
        // The start may end in the middle of a character.
        let end = contents.len().min(4096);
        let start = (end.saturating_sub(3)..=end).rev().find_map(|end| text_of(&contents[..end]));
        start.is_some_and(|start| Self::of_text(&start, None).is_some())
    }

    /// The frames in `text`, unless it is no capture at all.
    pub fn of_text(text: &str, symbol_bits: Option<usize>) -> Option<Result<Self>> {
        let are_bits = symbol_bits.is_none_or(|bits| bits == 1)
            && lines(text).next().is_some()
            && lines(text).all(|line| is_bits(line.text));
        let of_bits = if are_bits { lines(text).collect() } else { counted_lines(text) };
        if !of_bits.is_empty() {
            let read = |line: &Line<'_>| {
                Sample::of_line(line.text, are_bits)
                    .map_err(|error| invalid!("line {}: {}", line.number, error.message))
            };
            let samples: Result<_> = of_bits.iter().map(read).collect();
            return Some(samples.and_then(|samples| Self::of_samples(samples, symbol_bits)));
        }
        Some(Capture::read(text)?.and_then(|Capture { frames, notes }| {
            let samples = frames.into_iter().map(Sample::Bytes).collect();
            Ok(Self { notes, ..Self::of_samples(samples, symbol_bits)? })
        }))
    }

    fn of_samples(samples: Vec<Sample>, hint: Option<usize>) -> Result<Self> {
        let own =
            |sample: &Sample| if let Sample::Symbols(_, bits) = sample { *bits } else { None };
        let symbol_bits = hint.or(samples.iter().filter_map(own).max());
        let cells = |(index, sample): (usize, Sample)| {
            let cells = sample.cells(symbol_bits.unwrap_or(8));
            cells.map_err(|error| invalid!("sample {}: {}", index, error.message))
        };
        let frames = samples.into_iter().enumerate().map(cells).collect::<Result<_>>()?;
        Ok(Self { frames, symbol_bits, notes: Vec::new() })
    }

    /// Each frame of bytes or of bits, as text that reads back as it.
    pub fn written(&self) -> Vec<String> {
        let as_bits = |frame: &[u8]| {
            let digit = |bits: &[u8]| {
                bits.iter().zip([8, 4, 2, 1]).map(|(bit, worth)| bit * worth).sum::<u8>()
            };
            let digits: String = frame.chunks(4).map(|bits| format!("{:X}", digit(bits))).collect();
            format!("{{{}}}{digits}", frame.len())
        };
        let as_bytes = |frame: &[u8]| frame.iter().map(|byte| format!("{byte:02X}")).collect();
        let write = |frame: &Vec<u8>| {
            if self.symbol_bits == Some(1) { as_bits(frame) } else { as_bytes(frame) }
        };
        self.frames.iter().map(write).collect()
    }

    /// Joins the frames, drops `skip` symbols, and cuts the rest into frames of `length`.
    pub fn cut(&mut self, length: usize, skip: usize) -> Result<()> {
        let cell = cell_bytes(self.symbol_bits.unwrap_or(8));
        let joined = self.frames.concat();
        let dump = joined.get(skip.saturating_mul(cell)..).unwrap_or_default();
        if length == 0 || length > dump.len() / cell {
            return Err(invalid!("a frame has from 1 to the {} that there are", dump.len() / cell));
        }
        let frames = dump.chunks_exact(length * cell);
        if frames.len() > MAX_CUT {
            return Err(invalid!(
                "that makes more than {} frames. gflab identify --frame takes a binary dump of any length",
                MAX_CUT
            ));
        }
        let left = frames.remainder().len();
        self.frames = frames.map(<[u8]>::to_vec).collect();
        self.notes.extend(Self::left_over(left));
        Ok(())
    }

    /// The note for a dump that ends with `bytes` too few to make a frame.
    pub fn left_over(bytes: usize) -> Option<Phrase> {
        (bytes > 0).then(|| {
            let left = counted(bytes, "byte");
            say!("The dump ends with {}, too few for a frame. Is the length right, and does it start with a whole frame?", left)
        })
    }
}

/// The lines that hold frames, if the text gives their lengths in bits.
fn counted_lines(text: &str) -> Vec<Line<'_>> {
    let counted: Vec<_> = lines(text).filter(|line| counted_bits(line.text).is_some()).collect();
    let starts_with_count = |line: &Line<'_>| {
        line.text
            .strip_prefix('{')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    if counted.iter().any(starts_with_count) {
        return lines(text).collect();
    }
    // In a log, other lines come between. But a listing's characters may have braces by chance.
    let is_log = counted.len() > 1 && 8 * counted.len() >= lines(text).count();
    if is_log { counted } else { Vec::new() }
}

/// The count and the digits of `{36}8F2A7C100`, wherever it is in a line. rtl_433 writes bits so.
fn counted_bits(line: &str) -> Option<(usize, &str)> {
    line.split('{').skip(1).find_map(|part| {
        let (count, rest) = part.split_once('}')?;
        let digits = rest.split(|c: char| !c.is_ascii_hexdigit() && c != ' ').next()?.trim();
        Some((count.parse().ok()?, digits)).filter(|_| !digits.is_empty())
    })
}

fn is_bits(text: &str) -> bool {
    text.len() >= 8 && text.chars().all(|c| matches!(c, '0' | '1' | ' ' | '_'))
}

fn bits_of(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.iter().flat_map(|&byte| (0..8).rev().map(move |bit| u16::from(byte >> bit & 1)))
}

impl Sample {
    fn of(value: &Value, text_is_bits: bool) -> Result<Self> {
        let symbol = |item: &Value| {
            let integer = match item {
                Value::Element(element) => element.value.to_biguint().into(),
                _ => item.integer()?,
            };
            u16::try_from(&integer)
                .map_err(|_| invalid!("{} is not a symbol of up to 16 bits", integer))
        };
        match value {
            Value::Text(text) => Self::of_line(text, text_is_bits),
            Value::Word(_) | Value::List(_) => {
                let symbols =
                    value.items().unwrap_or_default().iter().map(symbol).collect::<Result<_>>()?;
                let field = value.field().filter(|field| field.characteristic() == 2);
                Ok(Self::Symbols(symbols, field.map(|field| field.size().exponent)))
            }
            Value::Bytes(bytes) => Ok(Self::Bytes(bytes.to_vec())),
            Value::Literal(literal) if literal.is_bit_pattern() => Ok(Self::Bytes(value.bytes()?)),
            _ => Err(invalid!(
                "a frame is bytes, a word or a list of symbols, such as bytes(\"01 02\"), but this is {}",
                value.kind_with_article()
            )),
        }
    }

    /// Hex, bits, or `{36}8F2A7C100`: the first so many bits of some hex.
    fn of_line(line: &str, is_bits: bool) -> Result<Self> {
        if is_bits {
            let digits = line.chars().filter_map(|c| c.to_digit(2));
            return Ok(Self::Symbols(digits.map(|bit| bit as u16).collect(), Some(1)));
        }
        let Some((count, digits)) = counted_bits(line) else {
            return Ok(Self::Bytes(read_dump(line)?));
        };
        let mut digits: String = digits.split_whitespace().collect();
        let given = 4 * digits.len();
        digits.extend((digits.len() % 2 == 1).then_some('0'));
        let bytes = read_dump(&digits)?;
        match count {
            _ if count > given || count > 8 * bytes.len() => {
                Err(invalid!("it claims {} bits, but has only {}", count, given))
            }
            _ if count % 8 == 0 => Ok(Self::Bytes(bytes[..count / 8].to_vec())),
            _ => Ok(Self::Symbols(bits_of(&bytes).take(count).collect(), Some(1))),
        }
    }

    /// The bytes that hold it as symbols of `width` bits.
    fn cells(self, width: usize) -> Result<Vec<u8>> {
        let symbols = match self {
            Self::Bytes(bytes) if width == 1 => bits_of(&bytes).collect(),
            Self::Bytes(bytes) if width == 8 || bytes.len() % cell_bytes(width) != 0 => {
                return Ok(bytes);
            }
            Self::Bytes(bytes) => symbols_of(&bytes, width),
            Self::Symbols(bits, Some(1)) if width == 8 && bits.len() % 8 == 0 => {
                let byte = |bits: &[u16]| bits.iter().fold(0, |byte, bit| byte << 1 | bit);
                bits.chunks(8).map(byte).collect()
            }
            Self::Symbols(bits, Some(1)) if width > 1 => {
                return Err(invalid!("{} bits do not make symbols of {} bits", bits.len(), width));
            }
            Self::Symbols(symbols, _) => symbols,
        };
        match symbols.iter().find(|&&symbol| u32::from(symbol) >> width != 0) {
            Some(&symbol) => Err(invalid!(
                "{} does not fit in {} bits. symbol_bits= gives the size of a list's symbols; \
                 symbols that are packed into bytes are found without it",
                u64::from(symbol),
                width
            )),
            None => Ok(cells_of(&symbols, width)),
        }
    }
}

/// A message or a frame of a model whose symbols have `width` bits.
pub(super) fn cells_in(value: &Value, width: usize) -> Result<Vec<u8>> {
    match value {
        Value::Text(_) | Value::Literal(_) if width == 1 => {
            let word = value.word_in(&Field::binary(), None, Order::Descending)?;
            Ok(word.symbols.iter().map(|bit| bit.low() as u8).collect())
        }
        _ => Sample::of(value, false)?.cells(width),
    }
}

/// Bytes, a word of bits, or a list of other symbols.
pub(super) fn value_of(cells: Vec<u8>, width: usize) -> Value {
    let symbols = || symbols_of(&cells, width).into_iter().map(u64::from);
    match width {
        8 => cells.into(),
        1 => Word::new(&Field::binary(), symbols().map(Symbol::from).collect()).into(),
        _ => Value::list(symbols()),
    }
}
