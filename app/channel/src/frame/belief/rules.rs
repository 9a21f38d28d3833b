//! The two check rules, on sixteen frames at once.
//!
//! They use only arithmetic that every machine rounds alike, so a seed means the same everywhere.

use super::lanes::{LANES, Lanes, Level};

/// Adding this rounds a number below 2²², and leaves it in the low bits of the sum.
const ROUNDER: f32 = 12_582_912.0;
const SIGN: u32 = 1 << 31;

/// How LLRs are held, and what a check makes of them.
pub(super) trait Rule: Send {
    type Level: Level;

    /// What the LLRs of this frame are multiplied by on their way in.
    fn gain(&self, llrs: &[f32]) -> f32;

    fn level(llr: f32) -> Self::Level;

    /// Hears every edge of a check, and then answers each.
    fn check(&mut self, edges: &mut impl Edges<Self::Level>);
}

/// The edges of the check in hand.
pub(super) trait Edges<T> {
    fn degree(&self) -> usize;

    /// What the bit at the end of an edge tells the check.
    fn hear(&self, edge: usize) -> Lanes<T>;

    /// Gives that bit the check's answer.
    fn tell(&mut self, edge: usize, heard: Lanes<T>, answer: Lanes<T>);
}

/// Min-sum in 16-bit integers. It does the same at any scale, so each frame is scaled to fit.
pub(super) struct MinSum {
    /// The part of each message that is taken off, in units of 2⁻¹⁶.
    discount: u16,
    /// Messages are held to this, so that no bit's sum overflows.
    max_message: i16,
    heard: Vec<Lanes<i16>>,
}

impl MinSum {
    /// With more checks at a bit than this, 16 bits leave too little range for each message.
    pub const MAX_COLUMN_WEIGHT: usize = 32;
    /// A frame's typical LLR is scaled to between half of this and this.
    const TYPICAL: f32 = 128.0;
    const MAX_CHANNEL: i16 = 4095;
    /// An LLR of this size stands for a known bit, and says nothing of a frame's scale.
    const CERTAIN: f32 = 1000.0;

    pub fn new(scale: f64, column_weight: usize, row_weight: usize) -> Self {
        Self {
            discount: ((1.0 - scale) * 65536.0).round() as u16,
            max_message: (i16::MAX - Self::MAX_CHANNEL) / column_weight.max(1) as i16,
            heard: vec![Lanes::default(); row_weight],
        }
    }

    /// The mean of the sizes that lie between 0 and `limit`, if any does.
    #[inline(always)]
    fn mean_below(llrs: &[f32], limit: f32) -> Option<f32> {
        let mut sums = Lanes::splat(0.0f32);
        let mut counts = sums;
        let (chunks, rest) = llrs.as_chunks::<LANES>();
        let mut last = [0.0; LANES];
        last[..rest.len()].copy_from_slice(rest);
        for part in [chunks, &[last]] {
            for &chunk in part {
                let sizes = Lanes(chunk).map(|llr| if llr.abs() < limit { llr.abs() } else { 0.0 });
                sums = sums.zip(sizes, f32::plus);
                counts =
                    counts.zip(sizes, |count, size| count + if size > 0.0 { 1.0 } else { 0.0 });
            }
        }
        let count: f32 = counts.0.iter().sum();
        (count > 0.0).then(|| sums.0.iter().sum::<f32>() / count)
    }
}

impl Rule for MinSum {
    type Level = i16;

    /// A power of two, so that LLRs that are small whole numbers stay exact.
    #[inline(always)]
    fn gain(&self, llrs: &[f32]) -> f32 {
        const EXPONENT: u32 = 0x7f80_0000;
        let mean = Self::mean_below(llrs, Self::CERTAIN).or_else(|| Self::mean_below(llrs, 1e20));
        f32::from_bits((Self::TYPICAL / mean.unwrap_or(1.0).max(1e-30)).to_bits() & EXPONENT)
    }

    #[inline(always)]
    fn level(llr: f32) -> i16 {
        (held_to(llr, Self::MAX_CHANNEL.into()) + ROUNDER).to_bits() as i16
    }

    #[inline(always)]
    fn check(&mut self, edges: &mut impl Edges<i16>) {
        let heard = &mut self.heard[..edges.degree()];
        let mut least = Lanes::splat(i16::MAX);
        let mut second = least;
        let mut parity = Lanes::splat(0);
        for (edge, slot) in heard.iter_mut().enumerate() {
            let llr = edges.hear(edge);
            let size = llr.map(i16::wrapping_abs);
            *slot = llr;
            second = second.zip(least.zip(size, i16::max), i16::min);
            least = least.zip(size, i16::min);
            parity = parity.zip(llr, |a, b| a ^ b);
        }
        // Rounding the discount down never turns a message into an erasure.
        let discount = u32::from(self.discount);
        let max_message = self.max_message;
        let scaled = |size: i16| {
            let taken = (u32::from(size as u16).wrapping_mul(discount) >> 16) as i16;
            size.wrapping_sub(taken).min(max_message)
        };
        let usual = least.map(scaled);
        let for_least = second.map(scaled);
        for (edge, &llr) in heard.iter().enumerate() {
            let is_least = llr.zip(least, |llr, least| -i16::from(llr.wrapping_abs() == least));
            let size = is_least.zip(for_least, |mask, size| mask & size).zip(usual, i16::max);
            let is_negative = llr.zip(parity, |llr, parity| (llr ^ parity) >> 15);
            edges.tell(
                edge,
                llr,
                size.zip(is_negative, |size, mask| (size ^ mask).wrapping_sub(mask)),
            );
        }
    }
}

/// Sum-product in single precision, on the odds e^−|L| that each sign is wrong.
pub(super) struct SumProduct {
    scale: f32,
    heard: Vec<Heard>,
}

#[derive(Clone, Copy, Default)]
struct Heard {
    llr: Lanes<f32>,
    odds: Lanes<f32>,
    /// The odds for the sum of the edges before this one.
    before: Lanes<f32>,
}

impl SumProduct {
    /// A check takes a larger LLR for this one. The product of two such odds is still a normal number.
    const MAX_MESSAGE: f32 = 40.0;
    const MIN_ODDS: f32 = 4.248_354e-18;

    pub fn new(scale: f64, row_weight: usize) -> Self {
        Self { scale: scale as f32, heard: vec![Heard::default(); row_weight] }
    }
}

impl Rule for SumProduct {
    type Level = f32;

    #[inline(always)]
    fn gain(&self, _: &[f32]) -> f32 {
        1.0
    }

    #[inline(always)]
    fn level(llr: f32) -> f32 {
        held_to(llr, 1e30)
    }

    #[inline(always)]
    fn check(&mut self, edges: &mut impl Edges<f32>) {
        let heard = &mut self.heard[..edges.degree()];
        let mut before = Lanes::splat(0.0);
        let mut parity = Lanes::splat(self.scale);
        for (edge, slot) in heard.iter_mut().enumerate() {
            let llr = edges.hear(edge);
            let odds = llr.map(odds_of);
            *slot = Heard { llr, odds, before };
            before = before.zip(odds, odds_of_sum);
            parity = parity.zip(llr, with_sign_of);
        }
        let mut after = Lanes::splat(0.0);
        for (edge, &Heard { llr, odds, before }) in heard.iter().enumerate().rev() {
            let size = before.zip(after, odds_of_sum).map(size_of_odds);
            edges.tell(edge, llr, size.zip(parity.zip(llr, with_sign_of), f32::times));
            after = after.zip(odds, odds_of_sum);
        }
    }
}

#[inline(always)]
fn held_to(value: f32, limit: f32) -> f32 {
    let value = if value < limit { value } else { limit };
    if value > -limit { value } else { -limit }
}

/// `value`, negated if `other` is negative.
#[inline(always)]
fn with_sign_of(value: f32, other: f32) -> f32 {
    f32::from_bits(value.to_bits() ^ other.to_bits() & SIGN)
}

#[inline(always)]
fn odds_of_sum(a: f32, b: f32) -> f32 {
    (a + b) / (1.0 + a * b)
}

/// e^−|llr|, as a power of two and a Taylor series. It is exactly 1 for an erasure.
#[inline(always)]
fn odds_of(llr: f32) -> f32 {
    let size =
        if llr.abs() < SumProduct::MAX_MESSAGE { llr.abs() } else { SumProduct::MAX_MESSAGE };
    let rounded = ROUNDER - size * std::f32::consts::LOG2_E;
    let x = (ROUNDER - rounded) * std::f32::consts::LN_2 - size;
    let series =
        1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x * (1.0 / 120.0)))));
    f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// −log `odds`, by the series for artanh on a mantissa between √½ and √2.
#[inline(always)]
fn size_of_odds(odds: f32) -> f32 {
    const LOWEST: u32 = std::f32::consts::FRAC_1_SQRT_2.to_bits();
    let odds = if odds > SumProduct::MIN_ODDS { odds } else { SumProduct::MIN_ODDS };
    let offset = odds.to_bits().wrapping_sub(LOWEST);
    let exponent = (offset as i32 >> 23) as f32;
    let mantissa = f32::from_bits((offset & 0x7f_ffff).wrapping_add(LOWEST));
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let square = s * s;
    (exponent * std::f32::consts::LN_2 + s * (2.0 + square * (2.0 / 3.0 + square * 0.4))).abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_are_good_to_five_decimals() {
        assert_eq!(size_of_odds(odds_of(0.0)), 0.0);
        for size in (0..4000).map(|step| step as f32 / 100.0) {
            let exact = libm::exp(-f64::from(size));
            assert!((f64::from(odds_of(-size)) / exact - 1.0).abs() < 1e-5, "{size}");
            assert!((size_of_odds(exact as f32) - size).abs() < 1e-5, "{size}");
        }
    }
}
