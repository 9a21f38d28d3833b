//! A model: a code or checksum, together with the layout of its frames.

mod c;
mod code;
mod codec;
mod crc;
mod describe;
mod layout;
mod linux;
mod order;
mod page;
mod sector;
mod stream;
mod sum;

use gflab_algebra::trace::Phrase;
use gflab_algebra::{Poly, say};
use gflab_circuits::Crc;
use gflab_coding::{Code, Error, Result};

pub use code::RootCode;
pub(crate) use code::binary_field;
pub use codec::{Codec, Verdict, Worker};
pub(crate) use crc::CATALOGUE;
pub use crc::SerialCrc;
pub(crate) use describe::{hex, number};
pub use layout::{Filler, Layout, Place, Role};
pub use linux::LinuxBch;
pub(crate) use order::get_cell;
pub use order::{BitOrder, Swap, cell_bytes, cells_of, symbols_of};
pub use page::Page;
pub(crate) use page::PageMap;
pub use stream::{FrameStream, Task};
pub use sum::{Checksum, Operation};

/// What is worked out from the data.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// A cyclic redundancy check.
    Crc(SerialCrc),
    /// A sum or an XOR.
    Sum(Checksum),
    /// The parity of a BCH or Reed-Solomon code.
    Code(RootCode),
}

/// A check, and how frames hold it.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    check: Check,
    layout: Layout,
    size: Option<usize>,
    page: Option<Page>,
}

impl Check {
    /// `crc`, `sum`, `xor`, `bch` or `rs`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Crc(_) => "crc",
            Self::Sum(Checksum { operation: Operation::Xor, .. }) => "xor",
            Self::Sum(_) => "sum",
            Self::Code(code) if code.is_binary => "bch",
            Self::Code(_) => "rs",
        }
    }

    /// The bits that it takes.
    pub fn width(&self) -> usize {
        match self {
            Self::Crc(crc) => crc.width,
            Self::Sum(sum) => sum.width,
            Self::Code(code) => code.width(),
        }
    }

    /// The errors that it corrects.
    pub fn t(&self) -> usize {
        if let Self::Code(code) = self { code.t() } else { 0 }
    }

    /// g(x), if it divides by one.
    pub fn generator(&self) -> Option<Poly> {
        match self {
            Self::Crc(crc) => Some(crc.generator()),
            Self::Sum(_) => None,
            Self::Code(code) => Some(code.generator()),
        }
    }

    /// The bits that one error may spoil, which is also the unit of a gap in a statement.
    pub fn symbol_bits(&self) -> usize {
        if let Self::Code(code) = self { code.symbol_bits() } else { 1 }
    }
}

impl Model {
    /// The most symbols in a message, a header, a filler or a gap.
    pub const MAX_SIZE: usize = 1 << 24;

    /// The model whose field is as long as `layout`'s lead, the check and its padding, and then
    /// padded to whole symbols. `size` is the symbols in a message, if it has a usual length.
    pub fn new(check: Check, mut layout: Layout, size: Option<usize>) -> Result<Self> {
        if !(1..=16).contains(&layout.symbol_bits) {
            return Err(Error::InvalidInput(say!("symbol_bits is from 1 to 16")));
        }
        let fillers = [&layout.spare, &layout.trailer].map(|filler| layout.length_of(filler));
        let counts = [layout.header, layout.lead, layout.pad, layout.gap, size.unwrap_or(0)];
        if counts.iter().chain(&fillers).any(|&count| count > Self::MAX_SIZE) {
            let why = say!("no part of a frame may be longer than {}", Self::MAX_SIZE);
            return Err(Error::InvalidInput(why));
        }
        let used = layout.lead + check.width();
        layout.field = (used + layout.pad).div_ceil(layout.symbol_bits);
        layout.pad = layout.field_bits() - used;
        layout.lead_is_data &= layout.lead > 0;
        if layout.mask.iter().all(|&byte| byte == 0) {
            layout.mask.clear();
        }
        let model = Self { check, layout, size, page: None };
        if let Some(why) = model.flaw() {
            return Err(Error::InvalidInput(why));
        }
        if let Some(length) = model.frame_bytes() {
            model.check_length(length)?;
        }
        Ok(model)
    }

    /// The model of a CRC whose value, as the catalogue gives it, is what `layout`'s field holds.
    pub fn of_crc(crc: &Crc, layout: Layout, size: Option<usize>) -> Result<Self> {
        let why = say!("a model's CRC has at most {} bits", SerialCrc::MAX_WIDTH);
        let check = Check::Crc(SerialCrc::of(crc).ok_or(Error::Unsupported(why))?);
        let sized = Self::new(check.clone(), layout, None)?.layout;
        Self::new(check, with_reflection(sized, crc.refin, crc.refout), size)
    }

    /// The CRC in the catalogue's terms, and the layout from which [`of_crc`](Self::of_crc) makes
    /// this model again.
    pub fn as_crc(&self) -> Option<(Crc, Layout)> {
        let Check::Crc(serial) = self.check else { return None };
        let layout = &self.layout;
        let refin = layout.data_order.is_reflected;
        let refout = layout.check_order.is_reflected;
        let crc = serial.in_catalogue_terms(refin, refout)?;
        Some((crc, with_reflection(layout.clone(), refin, refout)))
    }

    /// The check.
    pub fn check(&self) -> &Check {
        &self.check
    }

    /// The layout.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The symbols in a message, if it has a usual length.
    pub fn size(&self) -> Option<usize> {
        self.size
    }

    /// The symbols in the longest message with at most `bits` of data, if there is one.
    pub fn size_for(&self, bits: usize) -> Option<usize> {
        let layout = &self.layout;
        let data = bits.checked_sub(layout.shared_bits())? / layout.symbol_bits;
        let size = data + (layout.overhead() - layout.added_bytes()) / layout.cell_bytes();
        (size > 0).then_some(size)
    }

    /// The bytes in a frame, if it has a usual length.
    pub fn frame_bytes(&self) -> Option<usize> {
        self.page_map().map(|map| map.length()).or(self.sector_bytes())
    }

    /// The bytes in the frame of one check, which is not a whole page.
    pub(crate) fn sector_bytes(&self) -> Option<usize> {
        Some(self.size? * self.layout.cell_bytes() + self.layout.added_bytes())
    }

    /// How many more bytes a frame has than its message.
    pub fn added_bytes(&self) -> usize {
        let Some(page) = &self.page else { return self.layout.added_bytes() };
        let fixed = [&page.before, &page.after].into_iter().filter_map(Filler::fixed);
        page.sectors * self.layout.added_bytes() + fixed.map(<[u8]>::len).sum::<usize>()
    }

    /// What each byte of a frame of `length` bytes is for.
    pub fn roles(&self, length: usize) -> Vec<Role> {
        let Some(map) = self.page_map() else { return self.layout.roles(length) };
        let mut roles = vec![Role::Uncovered; map.length()];
        for (index, role) in self.layout.roles(map.data + map.tail).into_iter().enumerate() {
            (0..map.page.sectors).for_each(|sector| roles[map.place(sector, index)] = role);
        }
        roles.resize(length, Role::Uncovered);
        roles
    }

    /// The BCH or Reed-Solomon code, at the usual length or else at its longest.
    pub fn code(&self) -> Option<Result<Code>> {
        let Check::Code(code) = &self.check else { return None };
        let bits = self.sector_bytes().map(|length| self.layout.covered_bits(length));
        Some(code.code(bits.unwrap_or(code.capacity())))
    }

    /// The model of one sector, with the mask that makes an erased one, which is all ones, fit.
    pub fn masked_for_erasure(mut self) -> Result<Self> {
        let why = say!("the mask for erased frames depends on their length: give size= too");
        let length = self.sector_bytes().ok_or(Error::InvalidInput(why))?;
        self.page = None;
        self.layout.mask.clear();
        let erased = self.erased(length);
        let frame = self.encode(&erased[self.layout.added_bytes()..])?;
        let field = self.check_length(length)?.field;
        self.layout.mask = field.map(|index| frame[index] ^ erased[index]).collect();
        Self::new(self.check, self.layout, self.size)
    }

    /// `length` bytes of symbols that are all ones.
    fn erased(&self, length: usize) -> Vec<u8> {
        let width = self.layout.symbol_bits;
        cells_of(&vec![u16::MAX >> (16 - width); length / cell_bytes(width)], width)
    }

    /// The frame of one message. A [`Codec`] is for many.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>> {
        let codec = Codec::new(self, message.len() + self.added_bytes())?;
        let mut frame = Vec::new();
        codec.worker().encode(message, &mut frame)?;
        Ok(frame)
    }

    /// The message in a frame, as it stands.
    pub fn message(&self, frame: &[u8]) -> Result<Vec<u8>> {
        let mut message = Vec::new();
        Codec::new(self, frame.len())?.worker().message(frame, &mut message)?;
        Ok(message)
    }

    /// The parts of a frame of `length` bytes, or why there is no such frame.
    fn check_length(&self, length: usize) -> Result<layout::Spans> {
        let layout = &self.layout;
        let spans = layout.spans(length).ok_or_else(|| self.too_short(length))?;
        if let Check::Code(code) = &self.check {
            code.check_room(layout.covered_bits(length))?;
        }
        Ok(spans)
    }

    fn too_short(&self, length: usize) -> Error {
        let least = self.layout.overhead();
        Error::InvalidInput(if length < least {
            say!("a frame of this model has at least {} bytes, but this has {}", least, length)
        } else {
            say!("each symbol of this model takes two bytes, but here are {} bytes", length)
        })
    }

    /// Why the layout makes no sense, if it does not.
    fn flaw(&self) -> Option<Phrase> {
        let layout = &self.layout;
        let width = layout.symbol_bits;
        let field_bytes = layout.field * layout.cell_bytes();
        let are_symbols = |bytes: &[u8]| {
            bytes.len().is_multiple_of(layout.cell_bytes())
                && symbols_of(bytes, width).iter().all(|&symbol| u32::from(symbol) >> width == 0)
        };
        let is_sound = |filler: &Filler| match filler {
            Filler::Free(_) => true,
            Filler::Fixed(bytes) => are_symbols(bytes),
        };
        let can_share = layout.place == Place::End
            && layout.lead < width
            && layout.length_of(&layout.spare) == 0
            && layout.check_order.source(0, layout.field) == 0
            && !layout.check_order.is_dual_basis;
        Some(
            if width != 8 && (layout.data_order.needs_bytes() || layout.check_order.needs_bytes()) {
                say!(
                    "symbols of {} bits are not bytes, so an order can only reflect or reverse",
                    width
                )
            } else if !layout.mask.is_empty() && layout.mask.len() != field_bytes {
                let given = layout.mask.len();
                say!("the mask has {} bytes, but the check takes {}", given, field_bytes)
            } else if !(are_symbols(&layout.mask)
                && is_sound(&layout.spare)
                && is_sound(&layout.trailer))
            {
                say!("a mask, spare or trailer must be made of symbols of {} bits", width)
            } else if layout.lead_is_data && !can_share {
                say!("data can share only a part of the first symbol of a check that follows it")
            } else if self.size == Some(0) {
                say!("size is at least 1")
            } else {
                return None;
            },
        )
    }
}

/// Moves a CRC's reflections into a layout, or out of it again.
fn with_reflection(mut layout: Layout, refin: bool, refout: bool) -> Layout {
    if refin {
        layout.data_order = layout.data_order.reflected();
    }
    if refout {
        layout.check_order = layout.check_order.reflected();
    }
    // A check that shares a byte with its data just goes on from it. Any other is a number.
    if refout && !layout.lead_is_data {
        layout.check_order.is_reversed = layout.field > 1 && !layout.check_order.is_reversed;
        std::mem::swap(&mut layout.lead, &mut layout.pad);
    }
    layout
}
