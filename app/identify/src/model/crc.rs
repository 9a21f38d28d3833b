//! A CRC as a register that takes bits in order. Reflection is left to the layout.

use std::sync::LazyLock;

use gflab_algebra::{Field, Poly, Symbol};
use gflab_circuits::{Crc, ListedCrc};
use num_bigint::BigUint;

use crate::bits::{Bits, ones, reflect};

/// The check (init·xᴸ + m(x)·xʷ) mod g(x) + xorout, of a message of L bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SerialCrc {
    /// w, from 1 to 64.
    pub width: usize,
    /// g(x), without its top term.
    pub poly: u64,
    /// What the register holds at first.
    pub init: u64,
    /// What is added to the register at the end.
    pub xorout: u64,
}

/// The catalogue's CRCs of up to 64 bits, each with its register.
pub(crate) static CATALOGUE: LazyLock<Vec<(&ListedCrc, SerialCrc)>> = LazyLock::new(|| {
    let fitting = ListedCrc::all().iter().filter(|entry| entry.width <= SerialCrc::MAX_WIDTH);
    fitting.map(|entry| (entry, SerialCrc::of_listed(entry))).collect()
});

impl SerialCrc {
    /// The widest register.
    pub const MAX_WIDTH: usize = 64;

    /// The register of a CRC, unless it is too wide.
    pub fn of(crc: &Crc) -> Option<Self> {
        let plain = Self::dividing_by(crc.polynomial())?;
        let xorout = u64::try_from(&crc.xorout).ok()?;
        Some(Self {
            init: u64::try_from(&crc.init).ok()?,
            xorout: if crc.refout { reflect(xorout, plain.width) } else { xorout },
            ..plain
        })
    }

    fn of_listed(entry: &ListedCrc) -> Self {
        let xorout = entry.xorout as u64;
        Self {
            width: entry.width,
            poly: entry.poly as u64,
            init: entry.init as u64,
            xorout: if entry.refout { reflect(xorout, entry.width) } else { xorout },
        }
    }

    /// The register that starts from zero and adds nothing.
    pub(crate) fn dividing_by(generator: &Poly) -> Option<Self> {
        let width = generator.degree().filter(|width| (1..=Self::MAX_WIDTH).contains(width))?;
        let poly = generator.truncated(width).integer_form().low();
        Some(Self { width, poly, init: 0, xorout: 0 })
    }

    /// g(x).
    pub fn generator(self) -> Poly {
        let form = BigUint::from(u128::from(self.poly) | 1 << self.width);
        Poly::from_integer_form(&Field::binary(), &Symbol::from(&form))
    }

    /// The same in the catalogue's terms, with its name if it has one.
    pub(crate) fn in_catalogue_terms(self, refin: bool, refout: bool) -> Option<Crc> {
        let is_same = |(crc, serial): &&(&ListedCrc, Self)| {
            *serial == self && crc.refin == refin && crc.refout == refout
        };
        if let Some((listed, _)) = CATALOGUE.iter().find(is_same) {
            return Some(Crc::listed(listed));
        }
        let mut crc = Crc::new(self.width, &self.poly.into()).ok()?;
        crc.init = self.init.into();
        crc.xorout = if refout { reflect(self.xorout, self.width) } else { self.xorout }.into();
        crc.refin = refin;
        crc.refout = refout;
        Some(crc)
    }

    /// One clock, in which `bit` enters.
    #[inline]
    fn clock(self, register: u64, bit: u64) -> u64 {
        let feedback = (register >> (self.width - 1) ^ bit) & 1;
        (register << 1 ^ self.poly & feedback.wrapping_neg()) & ones(self.width)
    }

    /// a·b mod g.
    pub(crate) fn multiply(self, a: u64, b: u64) -> u64 {
        (0..self.width).rev().fold(0, |sum, bit| self.clock(sum, 0) ^ (a * (b >> bit & 1)))
    }

    /// Multiplication by `factor`, for many operands that have few terms.
    pub(crate) fn multiplier(self, factor: u64) -> impl Fn(u64) -> u64 {
        let mut shifted = [factor; Self::MAX_WIDTH];
        for power in 1..self.width {
            shifted[power] = self.clock(shifted[power - 1], 0);
        }
        move |mut operand| {
            let mut product = 0;
            while operand != 0 {
                product ^= shifted[operand.trailing_zeros() as usize];
                operand &= operand - 1;
            }
            product
        }
    }

    /// xⁿ mod g.
    pub(crate) fn x_power(self, n: usize) -> u64 {
        (0..usize::BITS - n.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if n >> bit & 1 == 1 { self.clock(square, 0) } else { square }
        })
    }

    /// The check of `bits`, a clock at a time.
    pub(crate) fn value(self, bits: &Bits) -> u64 {
        self.finish(self.init, bits, 0)
    }

    fn finish(self, register: u64, bits: &Bits, from: usize) -> u64 {
        let bit = |at: usize| u64::from(bits.bytes()[at / 8] >> (7 - at % 8));
        (from..bits.len()).fold(register, |register, at| self.clock(register, bit(at)))
            ^ self.xorout
    }
}

/// The bytes that a table takes at a step. Only the first eight wait for the register.
const STEP: usize = 16;

/// A CRC by table, with the register in the high bits of a word.
pub(crate) struct CrcTable {
    crc: SerialCrc,
    /// Row i has what a byte leaves in the register when i more bytes follow it.
    rows: Vec<[u64; 256]>,
}

impl CrcTable {
    /// For messages of up to `longest` bytes. Short ones go a byte at a time, and need only one row.
    pub fn new(crc: SerialCrc, longest: usize) -> Self {
        let mut rows = vec![[0; 256]; if longest < 2 * STEP { 1 } else { STEP }];
        for byte in 0..256 {
            let register = (0..8).rev().fold(0, |register, bit| crc.clock(register, byte >> bit));
            rows[0][byte as usize] = register << (64 - crc.width);
        }
        for row in 1..rows.len() {
            rows[row] = rows[row - 1].map(|entry| entry << 8 ^ rows[0][(entry >> 56) as usize]);
        }
        Self { crc, rows }
    }

    pub fn value(&self, bits: &Bits) -> u64 {
        let unused = 64 - self.crc.width;
        let whole = bits.len() / 8;
        let mut rest = &bits.bytes()[..whole];
        let mut register = self.crc.init << unused;
        if let Some(rows) = self.rows.first_chunk::<STEP>() {
            let steps;
            (steps, rest) = rest.as_chunks::<STEP>();
            for step in steps {
                let mut next = 0;
                for place in (0..STEP).rev() {
                    let held = if place < 8 { (register >> (56 - 8 * place)) as u8 } else { 0 };
                    next ^= rows[STEP - 1 - place][usize::from(step[place] ^ held)];
                }
                register = next;
            }
        }
        for &byte in rest {
            register = register << 8 ^ self.rows[0][usize::from((register >> 56) as u8 ^ byte)];
        }
        self.crc.finish(register >> unused, bits, 8 * whole)
    }
}
