//! Words packed into bytes.

use gflab_algebra::{Field, Symbol, Tables, say, template};

use gflab_coding::{Code, Error, Result};

/// How a code's symbols lie in a block.
///
/// A symbol has a cell of 1, 8 or 16 bits, with its high bits first. Unused bits before the
/// message and after the parity let the two meet at the edge of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockShape {
    /// The symbols in a message.
    pub message: usize,
    /// The parity symbols.
    pub parity: usize,
    /// How many values a symbol has.
    pub alphabet_size: u32,
}

/// A message and its parity. Symbols are counted from the message's highest power.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    shape: BlockShape,
    bytes: Vec<u8>,
}

/// One wrong symbol of a block: received = sent + `error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fix {
    /// Which symbol.
    pub index: usize,
    /// The integer form of the error.
    pub error: u16,
}

impl BlockShape {
    /// The shape of `code`'s blocks, if its symbols have at most 16 bits.
    pub fn of(code: &Code) -> Result<Self> {
        let size = code.alphabet().small_order().filter(|&size| size <= Tables::MAX_ORDER);
        let size = size.ok_or_else(|| {
            let why =
                template!("a block holds symbols of up to 16 bits, but those of {} are larger");
            Error::Unsupported(say!(why, code.title()))
        })?;
        Ok(Self { message: code.k(), parity: code.redundancy(), alphabet_size: size as u32 })
    }

    /// The symbols in a block.
    pub fn length(self) -> usize {
        self.message + self.parity
    }

    /// The bits that it takes to write any symbol.
    pub fn symbol_bits(self) -> usize {
        (self.alphabet_size - 1).ilog2() as usize + 1
    }

    /// The bits that are set aside for a symbol.
    #[inline]
    pub fn cell_bits(self) -> usize {
        match self.alphabet_size {
            2 => 1,
            3..=256 => 8,
            _ => 16,
        }
    }

    /// The bytes that hold the message.
    #[inline]
    pub fn message_bytes(self) -> usize {
        (self.message * self.cell_bits()).div_ceil(8)
    }

    /// The bytes that hold the parity.
    pub fn parity_bytes(self) -> usize {
        (self.parity * self.cell_bits()).div_ceil(8)
    }

    /// The cell of a block's first symbol.
    #[inline]
    pub(super) fn first_cell(self) -> usize {
        if self.cell_bits() == 1 { 8 * self.message_bytes() - self.message } else { 0 }
    }

    /// The symbol in a cell of `bytes`.
    #[inline(always)]
    pub(super) fn read(self, bytes: &[u8], cell: usize) -> u16 {
        match self.cell_bits() {
            1 => u16::from(bytes[cell / 8] >> (7 - cell % 8) & 1),
            8 => u16::from(bytes[cell]),
            _ => u16::from_be_bytes([bytes[2 * cell], bytes[2 * cell + 1]]),
        }
    }

    /// Puts a symbol in a cell of `bytes`.
    #[inline(always)]
    pub(super) fn write(self, bytes: &mut [u8], cell: usize, symbol: u16) {
        match self.cell_bits() {
            1 => bytes[cell / 8] ^= ((self.read(bytes, cell) ^ symbol) as u8) << (7 - cell % 8),
            8 => bytes[cell] = symbol as u8,
            _ => bytes[2 * cell..][..2].copy_from_slice(&symbol.to_be_bytes()),
        }
    }
}

impl Block {
    /// The zero word.
    pub fn new(shape: BlockShape) -> Self {
        Self { shape, bytes: vec![0; shape.message_bytes() + shape.parity_bytes()] }
    }

    /// Makes this the zero word again.
    pub fn clear(&mut self) {
        self.bytes.fill(0);
    }

    /// Makes this the same as another block of its shape.
    pub fn copy_from(&mut self, other: &Self) {
        self.bytes.copy_from_slice(&other.bytes);
    }

    /// The integer form of a symbol.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u16 {
        self.shape.read(&self.bytes, self.shape.first_cell() + index)
    }

    /// Changes a symbol to one of the alphabet.
    #[inline(always)]
    pub fn set(&mut self, index: usize, symbol: u16) {
        self.shape.write(&mut self.bytes, self.shape.first_cell() + index, symbol);
    }

    /// The cells of the message, and those of the parity.
    #[inline]
    pub fn parts(&self) -> (&[u8], &[u8]) {
        self.bytes.split_at(self.shape.message_bytes())
    }

    /// The same, to be filled with symbols of the alphabet.
    #[inline]
    pub fn parts_mut(&mut self) -> (&mut [u8], &mut [u8]) {
        self.bytes.split_at_mut(self.shape.message_bytes())
    }
}

impl Fix {
    /// What the symbol of `block` should be.
    #[inline]
    pub fn corrected(self, block: &Block, alphabet: &Field) -> u16 {
        difference(alphabet, block.get(self.index), self.error)
    }
}

/// a − b, between integer forms.
#[inline]
pub(super) fn difference(field: &Field, a: u16, b: u16) -> u16 {
    if field.characteristic() == 2 { a ^ b } else { narrow(&field.sub(&widen(a), &widen(b))) }
}

/// The element with an integer form.
pub(super) fn widen(symbol: u16) -> Symbol {
    Symbol::from(u64::from(symbol))
}

/// The integer form of an element of a small field.
pub(super) fn narrow(element: &Symbol) -> u16 {
    element.low() as u16
}
