//! The parity of a block.

use std::cmp::Reverse;

use gflab_algebra::kernel::bytes::{LANES, Lanes, Multiplier, Vectors};
use gflab_algebra::{Matrix, Poly, Symbol, job};

use super::block::{difference, narrow, widen};
use super::bytes::{MAX_VECTORS, matrix};
use super::sums::{STEP, Sums};
use super::{Block, BlockShape};
use gflab_coding::{Code, Result, SymbolBasis};

/// A table of more bytes than this is not built.
const MAX_TABLE: usize = 4 << 20;

/// A code's systematic encoder, made ready for many blocks.
pub struct Encoder {
    code: Code,
    shape: BlockShape,
    /// Where each symbol of a block stands in the word as the code writes it.
    positions: Vec<usize>,
    engine: Engine,
}

enum Engine {
    /// For bytes: the parity of each unit message, to be scaled and summed by vector instructions.
    Rows(Multiplier, Vec<Lanes>),
    Division(Sums<8>),
    Product(Sums<4>),
    Plain(Rule),
}

/// How parity is defined.
enum Rule {
    /// The negated remainder by g(x).
    Generator(Poly),
    /// The message times this, both in the order of a block.
    Matrix(Matrix),
}

impl Encoder {
    /// Makes the encoder of a code whose symbols have at most 16 bits.
    pub fn new(code: &Code, vectors: Vectors) -> Result<Self> {
        let shape = BlockShape::of(code)?;
        let has_rows = vectors != Vectors::PORTABLE
            && shape.cell_bits() == 8
            && shape.length() <= MAX_VECTORS * LANES
            && code.basis().is_none();
        let multiplier = has_rows.then(|| Multiplier::new(code.alphabet(), vectors)).flatten();
        let (rule, positions) = match code.generator().filter(|_| multiplier.is_none()) {
            Some(generator) => Rule::of_generator(code, generator),
            None => Rule::of_matrix(code)?,
        };
        let message = shape.message_bytes();
        let parity = shape.parity_bytes();
        let unit = |cells, first_cell, bit, output: &mut [u8]| {
            rule.write_unit_parity(code, shape, first_cell..cells, bit, output);
        };
        let engine = match (&rule, multiplier) {
            (Rule::Matrix(rows), Some(multiplier)) => {
                let entry = |row, column| narrow(&rows.get(row, column)) as u8;
                Engine::Rows(multiplier, matrix(shape.message, shape.parity, entry))
            }
            _ if code.alphabet().characteristic() != 2 => Engine::Plain(rule),
            (Rule::Generator(_), _) if Sums::<8>::size(STEP, parity) <= MAX_TABLE => {
                let cells = 8 * STEP / shape.cell_bits();
                Engine::Division(Sums::new(STEP, parity, |bit, out| unit(cells, 0, bit, out)))
            }
            (Rule::Matrix(_), _) if Sums::<4>::size(message, parity) <= MAX_TABLE => {
                let cells = 8 * message / shape.cell_bits();
                let first = shape.first_cell();
                Engine::Product(Sums::new(message, parity, |bit, out| unit(cells, first, bit, out)))
            }
            _ => Engine::Plain(rule),
        };
        Ok(Self { code: code.clone(), shape, positions, engine })
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The shape of its blocks.
    pub fn shape(&self) -> BlockShape {
        self.shape
    }

    /// Where each symbol of a block stands in the word as the code writes it.
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    /// Gives a block the parity of its message.
    #[inline]
    pub fn encode(&self, block: &mut Block) {
        let (message, parity) = block.parts_mut();
        self.write_parity(message, parity);
    }

    /// Writes the parity of `block` less that of its message, and says whether that is zero.
    #[inline]
    pub(super) fn check(&self, block: &Block, residue: &mut [u8]) -> bool {
        let (message, parity) = block.parts();
        let shape = self.shape;
        self.write_parity(message, residue);
        if self.code.alphabet().characteristic() == 2 {
            residue.iter_mut().zip(parity).for_each(|(due, came)| *due ^= came);
        } else {
            for cell in 0..shape.parity {
                let came = shape.read(parity, cell);
                let due = shape.read(residue, cell);
                shape.write(residue, cell, difference(self.code.alphabet(), came, due));
            }
        }
        residue.iter().fold(0, |any, byte| any | byte) == 0
    }

    fn write_parity(&self, message: &[u8], parity: &mut [u8]) {
        match &self.engine {
            Engine::Rows(multiplier, rows) => {
                let sum = &mut [[0; LANES]; MAX_VECTORS][..parity.len().div_ceil(LANES)];
                multiplier.add_combination(sum, message, rows);
                parity.copy_from_slice(&sum.as_flattened()[..parity.len()]);
            }
            Engine::Division(sums) => sums.divide(message, parity),
            Engine::Product(sums) => sums.multiply(message, parity),
            Engine::Plain(rule) => {
                let cells = self.shape.first_cell()..self.shape.first_cell() + self.shape.message;
                let symbols = cells.map(|cell| self.shape.read(message, cell));
                rule.write_parity(&self.code, self.shape, symbols, parity);
            }
        }
    }
}

impl Rule {
    /// The rule of a polynomial code, and where each symbol of a block stands in its words.
    fn of_generator(code: &Code, generator: &Poly) -> (Self, Vec<usize>) {
        let positions = (0..code.n()).rev().map(|power| code.power_at(power));
        (Self::Generator(generator.clone()), positions.collect())
    }

    /// The same for any code, from its systematic form.
    fn of_matrix(code: &Code) -> Result<(Self, Vec<usize>)> {
        let form = code.systematic()?;
        let [rows, columns] = [&form.information, &form.parity].map(|positions| {
            let mut indices: Vec<usize> = (0..positions.len()).collect();
            indices.sort_by_key(|&index| Reverse(code.power_at(positions[index])));
            indices
        });
        let message = rows.iter().map(|&row| form.information[row]);
        let positions = message.chain(columns.iter().map(|&column| form.parity[column])).collect();
        Ok((Self::Matrix(form.parity_part.select_rows(&rows).select_columns(&columns)), positions))
    }

    /// Writes the parity of the message that fills `cells`, and has only `bit` of its bytes set.
    fn write_unit_parity(
        &self,
        code: &Code,
        shape: BlockShape,
        cells: std::ops::Range<usize>,
        bit: usize,
        parity: &mut [u8],
    ) {
        job::checkpoint();
        let own = bit / shape.cell_bits();
        let place = bit % shape.cell_bits();
        let symbol = 1 << (shape.cell_bits() - 1 - place);
        if u32::from(symbol) < shape.alphabet_size {
            let message = cells.map(|cell| if cell == own { symbol } else { 0 });
            self.write_parity(code, shape, message, parity);
        }
    }

    fn write_parity(
        &self,
        code: &Code,
        shape: BlockShape,
        message: impl Iterator<Item = u16>,
        parity: &mut [u8],
    ) {
        let (to_field, to_written) = translations(code);
        let mut message: Vec<Symbol> = message.map(|s| widen(translate(to_field, s))).collect();
        let symbols = match self {
            Self::Matrix(matrix) => matrix.left_mul(&message),
            Self::Generator(generator) => {
                message.reverse();
                let shifted = Poly::new(code.alphabet(), message).shifted_up(shape.parity);
                (-&(&shifted % generator)).padded(shape.parity).into_iter().rev().collect()
            }
        };
        for (cell, symbol) in symbols.iter().enumerate() {
            shape.write(parity, cell, translate(to_written, narrow(symbol)));
        }
    }
}

/// A change of basis, or none.
pub(super) type Translation<'a> = Option<&'a [u8; 256]>;

/// From a code's written symbols to the field's own basis, and back.
pub(super) fn translations(code: &Code) -> (Translation<'_>, Translation<'_>) {
    (code.basis().map(SymbolBasis::to_conventional), code.basis().map(SymbolBasis::to_written))
}

#[inline]
pub(super) fn translate(table: Translation<'_>, symbol: u16) -> u16 {
    table.map_or(symbol, |table| u16::from(table[usize::from(symbol as u8)]))
}
