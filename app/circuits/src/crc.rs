//! Cyclic redundancy checks, in the six-parameter model of the public catalogue.

use gflab_algebra::{Field, Poly, Symbol};
use num_bigint::BigUint;

use super::crc_catalogue::ListedCrc;
use super::crc_names::{ALIASES, letters};
use super::{CELLS, Readout, RegisterError, Result};

/// A cyclic redundancy check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crc {
    /// Its name in the catalogue.
    pub name: Option<String>,
    polynomial: Poly,
    /// What the register holds at first.
    pub init: BigUint,
    /// Whether each byte enters with its lowest bit first.
    pub refin: bool,
    /// Whether the register is read backwards.
    pub refout: bool,
    /// What is added to the value that is read.
    pub xorout: BigUint,
}

impl Crc {
    /// The check of this width, with no reflection and zeros for `init` and `xorout`. Bit i of `poly`
    /// is the coefficient of xⁱ, and the top bit may be left out.
    pub fn new(width: usize, poly: &BigUint) -> Result<Self> {
        if width == 0 {
            return Err(RegisterError::NoCells(Poly::one(&Field::binary())));
        }
        if poly.bits() > CELLS.check(width)? as u64 + 1 {
            return Err(RegisterError::CrcTooWide { what: "poly", width });
        }
        Ok(Self::plain(width, poly))
    }

    fn plain(width: usize, poly: &BigUint) -> Self {
        let polynomial = binary(&(poly | BigUint::from(1u8) << width));
        Self {
            name: None,
            polynomial,
            init: BigUint::ZERO,
            refin: false,
            refout: false,
            xorout: BigUint::ZERO,
        }
    }

    /// The same check, if `init` and `xorout` fit its width.
    pub fn checked(self) -> Result<Self> {
        let width = self.width();
        for (what, bits) in [("init", self.init.bits()), ("xorout", self.xorout.bits())] {
            if bits > width as u64 {
                return Err(RegisterError::CrcTooWide { what, width });
            }
        }
        Ok(self)
    }

    /// The check that an entry of the catalogue describes.
    pub fn listed(entry: &ListedCrc) -> Self {
        Self {
            name: Some(entry.name()),
            init: entry.init.into(),
            refin: entry.refin,
            refout: entry.refout,
            xorout: entry.xorout.into(),
            ..Self::plain(entry.width, &entry.poly.into())
        }
    }

    /// The catalogue's check with this name. Letter case and punctuation do not count.
    pub fn named(name: &str) -> Option<Self> {
        let wanted = letters(name);
        let alias = ALIASES
            .iter()
            .find(|(_, aliases)| aliases.iter().any(|alias| letters(alias) == wanted));
        let wanted = alias.map_or(wanted, |(name, _)| letters(name));
        ListedCrc::all().iter().find(|entry| letters(entry.constant) == wanted).map(Self::listed)
    }

    /// Every check in the catalogue.
    pub fn catalogue() -> impl Iterator<Item = Self> {
        ListedCrc::all().iter().map(Self::listed)
    }

    /// Its name, or its width if it has none.
    pub fn title(&self) -> String {
        self.name.clone().unwrap_or_else(|| format!("CRC of {} bits", self.width()))
    }

    /// The number of bits in a check value.
    pub fn width(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The divisor, with its top term.
    pub fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// The bits of `bytes`, in the order in which they enter the register.
    pub fn bits(&self, bytes: &[u8]) -> Vec<Symbol> {
        let first_highest = |&byte: &u8| if self.refin { byte.reverse_bits() } else { byte };
        let bits = |byte: u8| (0..8).rev().map(move |i| Symbol::from(u64::from(byte >> i & 1)));
        bytes.iter().map(first_highest).flat_map(bits).collect()
    }

    /// The check value of `bytes`, by algebra: the register ends as (init·x^bits + m·x^width) mod g.
    pub fn value(&self, bytes: &[u8]) -> BigUint {
        let ordered = |&byte: &u8| if self.refin { byte.reverse_bits() } else { byte };
        let message = BigUint::from_bytes_be(&bytes.iter().map(ordered).collect::<Vec<_>>());
        let dividend = (message << self.width()) ^ (&self.init << (8 * bytes.len()));
        self.read(&(&binary(&dividend) % &self.polynomial).padded(self.width()))
    }

    /// The check value that these cells stand for.
    pub fn read(&self, state: &[Symbol]) -> BigUint {
        let readout = self.readout();
        let mut value = BigUint::default();
        for (bit, &inverted) in readout.inverted.iter().enumerate() {
            value.set_bit(bit as u64, state[readout.cell(bit)].is_one() != inverted);
        }
        value
    }

    pub(super) fn initial_state(&self) -> Vec<Symbol> {
        binary(&self.init).padded(self.width())
    }

    pub(super) fn readout(&self) -> Readout {
        let inverted = (0..self.width() as u64).map(|bit| self.xorout.bit(bit)).collect();
        Readout { is_reflected: self.refout, inverted }
    }
}

fn binary(bits: &BigUint) -> Poly {
    Poly::from_integer_form(&Field::binary(), &Symbol::from(bits))
}

#[cfg(test)]
mod tests {

    use super::*;

    #[test]
    fn names_are_spelled_as_in_the_catalogue_and_found_in_any_spelling() {
        let name = |typed| Crc::named(typed).and_then(|crc| crc.name);
        assert_eq!(name("crc32").as_deref(), Some("CRC-32/ISO-HDLC"));
        assert_eq!(name("crc_16_modbus").as_deref(), Some("CRC-16/MODBUS"));
        assert_eq!(name("CRC-17/NONE"), None);
        for (own, aliases) in ALIASES {
            aliases.iter().for_each(|alias| assert_eq!(name(alias).as_deref(), Some(*own)));
        }
        assert!(Crc::catalogue().all(|crc| Crc::named(&crc.title()) == Some(crc)));
    }

    #[test]
    fn check_values_are_the_published_ones() {
        for entry in ListedCrc::all() {
            assert_eq!(Crc::listed(entry).value(b"123456789"), entry.check.into(), "{entry:?}");
        }
    }
}
