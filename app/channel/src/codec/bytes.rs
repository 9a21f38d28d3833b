//! Algebraic decoding in a field of at most 256 elements, where every stage is a sum of scaled rows.
//!
//! Berlekamp–Massey takes the form of Sarwate and Shanbhag. One register holds σ(x)·(S(x) + xᴺ⁺ᵗ),
//! for N syndromes and radius t, and drops its lowest term at each step. That term is the
//! discrepancy, so no inner product is needed. What remains is ω(x), the part of σ(x)·S(x) from xᴺ
//! up, and then σ(x).

use gflab_algebra::kernel::bytes::{LANES, Lanes, Multiplier, Vectors};

use super::checks::BlockChecks;
use super::logs::{Log, Logs};
use super::{BlockShape, Fix};

/// The most vectors that a word of such a field takes.
pub(super) const MAX_VECTORS: usize = 256 / LANES;

pub(super) struct ByteDecoder {
    multiplier: Multiplier,
    logs: Logs,
    /// N.
    count: usize,
    has_zero_locator: bool,
    /// For each parity symbol, what a 1 there adds to the syndromes.
    syndrome_rows: Vec<Lanes>,
    /// Row j has zʲ for each symbol of a block, where z is the inverse of its locator.
    power_rows: Vec<Lanes>,
    /// The logarithm of the power of z in Forney's formula, over the multiplier, for each symbol.
    scales: Vec<Log>,
}

/// Room for the decoder to work in.
#[derive(Default)]
pub(super) struct Scratch {
    scalars: Vec<u8>,
    register: Vec<u8>,
    previous: Vec<u8>,
    spare: Vec<u8>,
}

impl ByteDecoder {
    pub fn new(checks: &BlockChecks, shape: BlockShape, vectors: Vectors) -> Option<Self> {
        let multiplier = Multiplier::new(checks.field(), vectors)?;
        let logs = Logs::new(checks.field())?;
        let BlockChecks { first, count, .. } = *checks;
        let syndrome_rows = matrix(shape.parity, count, |cell, j| {
            logs.exp(checks.entry(&logs, shape.message + cell, first + j)) as u8
        });
        // The locator 0 has no inverse. It is given z = 0, which is never a root.
        let power_rows =
            matrix(count / 2 + 1, shape.length(), |j, index| match checks.locators[index] {
                0 => u8::from(j == 0),
                locator => logs.exp(logs.times(logs.neg(logs.log(locator)), j)) as u8,
            });
        let scale = |index: usize| match checks.locators[index] {
            0 => 0,
            _ => logs.neg(checks.entry(&logs, index, first + count)),
        };
        let scales = (0..shape.length()).map(scale).collect();
        let has_zero_locator = checks.zero_locator().is_some();
        Some(Self { multiplier, logs, count, has_zero_locator, syndrome_rows, power_rows, scales })
    }

    /// Finds the errors within the radius that explain the syndromes of `residue`, but for any at
    /// the locator 0.
    pub fn locate(
        &self,
        residue: &[u16],
        scratch: &mut Scratch,
        fixes: &mut Vec<Fix>,
    ) -> Option<()> {
        let length = self.solve_key_equation(residue, scratch)?;
        let (evaluator, locator) = scratch.register[self.count..].split_at(self.count / 2);
        let evaluator = &evaluator[..length];
        let locator = &locator[..=length];

        let mut values = [[0; LANES]; MAX_VECTORS];
        self.evaluate(locator, &mut values);
        let roots = zeros(values.as_flattened(), self.scales.len());
        // An error at the locator 0 lengthens the recurrence without raising the degree of σ.
        let expected = length - usize::from(self.has_zero_locator && locator[length] == 0);
        if roots.iter().map(|mask| mask.count_ones() as usize).sum::<usize>() != expected {
            return None;
        }
        // In characteristic 2, z·σ′(z) is the odd part of σ(z).
        scratch.scalars.clear();
        scratch.scalars.extend(locator.iter().enumerate().map(|(j, &term)| term * (j % 2) as u8));
        let [mut odd_parts, mut numerators] = [[[0; LANES]; MAX_VECTORS]; 2];
        self.evaluate(&scratch.scalars, &mut odd_parts);
        self.evaluate(evaluator, &mut numerators);
        let odd_parts = odd_parts.as_flattened();
        let numerators = numerators.as_flattened();
        for (start, mut mask) in (0..).step_by(64).zip(roots) {
            while mask != 0 {
                let index = start + mask.trailing_zeros() as usize;
                // The locator is the shortest, and its roots are simple: so neither is zero.
                let ratio = self.logs.ratio(numerators[index].into(), odd_parts[index].into());
                fixes.push(Fix { index, error: self.logs.exp(ratio + self.scales[index]) });
                mask &= mask - 1;
            }
        }
        Some(())
    }

    /// Leaves ω and σ in the register from place N on, and gives the number of errors.
    fn solve_key_equation(&self, residue: &[u16], scratch: &mut Scratch) -> Option<usize> {
        let Scratch { scalars, register, previous, spare } = scratch;
        let count = self.count;
        let radius = self.count / 2;
        let width = (count + radius + 1).next_multiple_of(LANES);
        scalars.clear();
        scalars.extend(residue.iter().map(|&symbol| symbol as u8));
        register.clear();
        register.resize(count + width, 0);
        let syndromes = register[..count.next_multiple_of(LANES)].as_chunks_mut().0;
        self.multiplier.add_combination(syndromes, scalars, &self.syndrome_rows);
        register[count + radius] = 1;
        previous.clear();
        previous.extend_from_slice(&register[..width]);
        spare.resize(width, 0);

        let mut length = 0;
        let mut divisor = 0;
        for step in 0..count {
            let discrepancy = u16::from(register[step]);
            if discrepancy == 0 {
                continue;
            }
            let window = &mut register[step + 1..][..width];
            let log = self.logs.log(discrepancy);
            let grows = 2 * length <= step;
            if grows {
                spare.copy_from_slice(window);
            }
            let scale = [self.logs.exp(log + divisor) as u8];
            self.multiplier.add_combination(
                window.as_chunks_mut().0,
                &scale,
                previous.as_chunks().0,
            );
            if grows {
                std::mem::swap(previous, spare);
                length = step + 1 - length;
                divisor = self.logs.neg(log);
            }
        }
        (length <= radius).then_some(length)
    }

    /// Adds the value of a polynomial at each symbol's z.
    #[inline]
    fn evaluate(&self, coefficients: &[u8], values: &mut [Lanes]) {
        let values = &mut values[..self.scales.len().div_ceil(LANES)];
        self.multiplier.add_combination(values, coefficients, &self.power_rows);
    }
}

/// Rows of whole vectors, end to end.
pub(super) fn matrix(
    height: usize,
    width: usize,
    entry: impl Fn(usize, usize) -> u8,
) -> Vec<Lanes> {
    let vector = |row, start: usize| {
        std::array::from_fn(|lane| if start + lane < width { entry(row, start + lane) } else { 0 })
    };
    let starts = (0..width).step_by(LANES);
    (0..height).flat_map(|row| starts.clone().map(move |start| vector(row, start))).collect()
}

/// A bit for each of the first `length` of 256 bytes, set where it is zero.
fn zeros(bytes: &[u8], length: usize) -> [u64; 4] {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    /// Multiplying by this gathers the high bit of each byte in the top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let mut masks = [0; 4];
    for (place, &word) in bytes.as_chunks().0.iter().enumerate().take(length.div_ceil(8)) {
        let word = u64::from_le_bytes(word);
        let high_bits = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
        masks[place / 8] |= (high_bits.wrapping_mul(GATHER) >> 56) << (8 * (place % 8));
    }
    if let Some(partial) = masks.get_mut(length / 64) {
        *partial &= (1 << (length % 64)) - 1;
    }
    masks
}
