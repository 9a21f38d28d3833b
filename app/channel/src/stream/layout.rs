//! How blocks lie in a stream of bits.
//!
//! Each is its message and then its parity, with nothing between one and the next. The last may
//! have fewer message bits: it stands for a block whose message starts with zeros.

use num_integer::Integer;

use super::bits::{Reader, Writer};
use crate::codec::{Block, BlockShape};

/// How symbols lie in bytes. For symbols of 8 or 16 bits the two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// With no bits between them, so that any bytes are a message.
    Packed,
    /// Each in a byte of its own, or in two if it needs them.
    Unpacked,
}

pub(super) struct StreamLayout {
    pub shape: BlockShape,
    pub packing: Packing,
    /// The bits of the stream that a message symbol takes.
    pub message_width: usize,
    /// Likewise for a parity symbol. It is more where the alphabet's size is no power of 2.
    parity_width: usize,
}

/// The fewest blocks that end on the edge of a byte, both with their parity and without it.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub message_bytes: usize,
    pub block_bytes: usize,
}

impl StreamLayout {
    pub fn new(shape: BlockShape, packing: Packing) -> Self {
        let (message_width, parity_width) = match packing {
            Packing::Packed => (shape.alphabet_size.ilog2() as usize, shape.symbol_bits()),
            Packing::Unpacked => (shape.cell_bits().max(8), shape.cell_bits().max(8)),
        };
        Self { shape, packing, message_width, parity_width }
    }

    /// The bits of a whole message.
    pub fn message_bits(&self) -> usize {
        self.shape.message * self.message_width
    }

    /// The bits of a block's parity.
    pub fn parity_bits(&self) -> usize {
        self.shape.parity * self.parity_width
    }

    pub fn group(&self) -> Group {
        let message = self.message_bits();
        let parity = self.parity_bits();
        let blocks = 8 / message.gcd(&parity).gcd(&8);
        let bytes = |bits| blocks * bits / 8;
        Group { message_bytes: bytes(message), block_bytes: bytes(message + parity) }
    }

    /// The message bits of each block, where there are `total` in all.
    pub fn lengths(&self, total: usize) -> impl Iterator<Item = usize> + use<> {
        let whole = self.message_bits();
        (0..total).step_by(whole).map(move |start| whole.min(total - start))
    }

    /// How many bytes encode to `encoded` bytes, if any number does. Each byte more makes the
    /// stream at least a byte longer, so there is at most one answer.
    pub fn decoded_length(&self, encoded: usize) -> Option<usize> {
        let message = self.message_bits();
        let parity = self.parity_bits();
        let encode = |bytes: usize| bytes + ((8 * bytes).div_ceil(message) * parity).div_ceil(8);
        let group = self.group();
        let min = encoded / group.block_bytes * group.message_bytes;
        (min..min + group.message_bytes).find(|&bytes| encode(bytes) == encoded)
    }

    /// How many bits the stream has for a symbol, in a block with `length` message bits.
    #[inline]
    pub fn width(&self, index: usize, length: usize) -> usize {
        match self.shape.message.checked_sub(index + 1) {
            Some(after) => {
                length.saturating_sub(after * self.message_width).min(self.message_width)
            }
            None => self.parity_width,
        }
    }

    /// Whether the stream's bits are those of a block's cells, and any bits are symbols.
    #[inline]
    fn is_verbatim(&self) -> bool {
        1 << self.message_width == self.shape.alphabet_size
            && self.message_width == self.shape.cell_bits()
    }

    /// Reads `length` message bits. A number that is no symbol is read as 0, and told to `stray`.
    #[inline]
    pub fn read_message(
        &self,
        reader: &mut Reader<'_>,
        length: usize,
        block: &mut Block,
        stray: impl FnMut(usize, u16),
    ) {
        if !self.is_verbatim() {
            return self.read_symbols(reader, 0..self.shape.message, length, block, stray);
        }
        let message = block.parts_mut().0;
        let (front, whole) = message.split_at_mut(message.len() - length / 8);
        if let Some((partial, absent)) = front.split_last_mut() {
            absent.iter_mut().for_each(|byte| *byte = 0);
            *partial = reader.bits(length % 8) as u8;
        }
        reader.fill(whole);
    }

    /// Reads the parity likewise.
    #[inline]
    pub fn read_parity(
        &self,
        reader: &mut Reader<'_>,
        block: &mut Block,
        stray: impl FnMut(usize, u16),
    ) {
        if !self.is_verbatim() {
            let indices = self.shape.message..self.shape.length();
            return self.read_symbols(reader, indices, 0, block, stray);
        }
        let bits = self.parity_bits();
        let (whole, back) = block.parts_mut().1.split_at_mut(bits / 8);
        reader.fill(whole);
        if let Some(partial) = back.first_mut() {
            *partial = (reader.bits(bits % 8) << (8 - bits % 8)) as u8;
        }
    }

    /// Writes the last `length` bits of the message.
    #[inline]
    pub fn write_message(&self, writer: &mut Writer<'_>, length: usize, block: &Block) {
        if !self.is_verbatim() {
            return self.write_symbols(writer, 0..self.shape.message, length, block);
        }
        let message = block.parts().0;
        let (front, whole) = message.split_at(message.len() - length / 8);
        if let Some(&partial) = front.last() {
            writer.bits(partial.into(), length % 8);
        }
        writer.bytes(whole);
    }

    #[inline]
    pub fn write_parity(&self, writer: &mut Writer<'_>, block: &Block) {
        if !self.is_verbatim() {
            return self.write_symbols(writer, self.shape.message..self.shape.length(), 0, block);
        }
        let bits = self.parity_bits();
        let (whole, back) = block.parts().1.split_at(bits / 8);
        writer.bytes(whole);
        if let Some(&partial) = back.first() {
            writer.bits(u16::from(partial) >> (8 - bits % 8), bits % 8);
        }
    }

    fn read_symbols(
        &self,
        reader: &mut Reader<'_>,
        indices: std::ops::Range<usize>,
        length: usize,
        block: &mut Block,
        mut stray: impl FnMut(usize, u16),
    ) {
        for index in indices {
            let mut symbol = reader.bits(self.width(index, length));
            if u32::from(symbol) >= self.shape.alphabet_size {
                stray(index, std::mem::take(&mut symbol));
            }
            block.set(index, symbol);
        }
    }

    fn write_symbols(
        &self,
        writer: &mut Writer<'_>,
        indices: std::ops::Range<usize>,
        length: usize,
        block: &Block,
    ) {
        indices.for_each(|index| writer.bits(block.get(index), self.width(index, length)));
    }
}
