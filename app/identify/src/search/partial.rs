//! Checks that may be only a part of a Reed-Solomon code over GF(2ᵐ).
//!
//! The root 1 makes the symbols XOR to zero, and the root αᵐ makes their bits a multiple of the
//! field's modulus. Roots with all their conjugates make a polynomial in xᵐ. Each passes for a short
//! CRC, which must not end the search.

use gflab_algebra::Poly;

use super::Search;
use super::evidence::{Proposal, chosen};
use super::moduli::Ring;
use super::reed_solomon::difference;
use crate::model::{Check, Operation};

/// The degree that chance may add to a gcd. It is less where many frames fit and none is excused.
fn slack(good: &[bool]) -> usize {
    if good.contains(&false) { 3 } else { (16 / good.len().max(1)).min(3) }
}

impl Search<'_> {
    /// Whether a code with more checks might include the one that is proposed.
    pub(super) fn may_be_partial(&self, proposal: &Proposal<'_>) -> bool {
        let crc = match &proposal.check {
            _ if self.hints.width.is_some() => return false,
            Check::Sum(sum) => return sum.operation == Operation::Xor,
            Check::Code(_) => return false,
            Check::Crc(crc) => crc,
        };
        let good = chosen(proposal.parts, &proposal.good).flatten();
        let longest = good.map(|parts| parts.data.len()).max().unwrap_or(0);
        let slack = slack(&proposal.good);
        let generator = crc.generator();
        let has_xor = |m: usize| {
            [m, 2 * m].iter().any(|&degree| (degree..=degree + slack).contains(&crc.width))
                && longest < m << m
                && Poly::x_power_minus_one(generator.field(), m).divides(&generator)
        };
        let is_modulus = |factor: &Poly| {
            let m = factor.len() - 1;
            let suits = m == crc.width && (9..=16).contains(&m)
                || m == self.samples.symbol_bits && crc.width <= m + slack;
            suits && !has_one_root(proposal, factor)
        };
        let has_modulus = || {
            let factors = generator.factor().map(|found| found.factors).unwrap_or_default();
            factors.last().is_some_and(|factor| is_modulus(&factor.poly))
        };
        // An irreducible polynomial of degree m divides x^(2ᵐ) − x, which is quicker to test.
        let may_have_modulus = crc.width <= self.samples.symbol_bits + slack
            || crc.width <= 16 && crc.x_power(1 << crc.width) == crc.x_power(1);
        let unit = self.samples.symbol_bits;
        let is_in_whole_symbols = unit >= 3
            && crc.width.is_multiple_of(unit)
            && (0..crc.width).all(|power| power.is_multiple_of(unit) || crc.poly >> power & 1 == 0);
        is_in_whole_symbols
            || crc.x_power(64) == 1
            || (3..=16).any(has_xor)
            || may_have_modulus && has_modulus()
    }
}

/// Whether the frames surely share no root but αᵐ in the field of `modulus`.
fn has_one_root(proposal: &Proposal<'_>, modulus: &Poly) -> bool {
    let layout = proposal.layout;
    let m = modulus.len() - 1;
    // Otherwise it is not known where a symbol starts.
    let is_aligned =
        m.is_multiple_of(layout.symbol_bits) && layout.pad == 0 && layout.symbol_bits > 1;
    if !is_aligned {
        return false;
    }
    let ring = Ring::new(modulus.integer_form().low() as u32);
    let codewords = chosen(proposal.parts, &proposal.good).flatten();
    let mut codewords: Vec<_> =
        codewords.map(|parts| parts.clone().into_codeword(layout)).collect();
    codewords.sort_by_key(|codeword| codeword.len());
    let triples = codewords.windows(3).filter(|three| three[0].len() == three[2].len());
    let degrees = triples.map(|three| {
        let [a, b, c] = [0, 1, 2].map(|index| three[index].symbols(m).collect::<Vec<_>>());
        ring.common_degree(&difference(&a, &b), &difference(&b, &c))
    });
    // A damaged frame may still fit so short a check, so one triple is not trusted alone.
    let degrees: Vec<_> = degrees.collect();
    degrees.len() > 1 && degrees.iter().all(|&degree| degree == 1)
}
