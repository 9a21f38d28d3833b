//! The union bound: the chance that each other codeword beats the one that was sent, summed.

use gflab_coding::convolutional::{Frame, Termination};
use gflab_coding::{Budget, Code, Input};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::channel::binomial_tail;
use super::limits::q_function;
use super::{Channel, Decisions, Experiment};

/// The weights of a convolutional code that are summed. The later ones matter only where the
/// bound is of no use.
const SPECTRUM_TERMS: usize = 10;
/// A larger trellis takes too long to count the paths of.
const MAX_STATES: usize = 256;
/// A block code's weights are counted if it or its dual has up to this dimension, and up to this length.
const MAX_DIMENSION: usize = 20;
const MAX_LENGTH: usize = 256;

/// Bounds on the error rates of maximum-likelihood decoding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UnionBound {
    /// On the word error rate.
    pub words: f64,
    /// On the bit error rate, for a long frame of a convolutional code.
    pub bits: Option<f64>,
}

/// What the codewords of one weight add, for each unit of their chance of winning.
pub(super) struct Term {
    weight: usize,
    words: f64,
    bits: Option<f64>,
}

impl Experiment {
    /// The union bound at a level of noise, where the decoder takes LLRs and the code is binary
    /// and has weights that are quick to count. The first call counts them.
    pub fn union_bound(&self, level: f64) -> Option<UnionBound> {
        let code = self.decoder.code();
        if self.decoder.input() != Input::Llrs
            || self.channel == Channel::Erasure
            || !code.alphabet().is_binary()
        {
            return None;
        }
        let terms = self.terms.get_or_init(|| terms(code)).as_ref()?;
        let rate = code.k() as f64 / code.n() as f64;
        let p = self.channel.probability(code, level);
        let wins = |weight: usize| match self.decisions {
            Decisions::Soft => {
                q_function((2.0 * weight as f64 * rate * libm::exp10(level / 10.0)).sqrt())
            }
            // A tie is lost half of the time.
            Decisions::Hard => {
                (binomial_tail(weight, p, weight / 2) + binomial_tail(weight, p, (weight - 1) / 2))
                    / 2.0
            }
        };
        let words: f64 = terms.iter().map(|term| term.words * wins(term.weight)).sum();
        let bits: Option<f64> = terms.iter().map(|term| Some(term.bits? * wins(term.weight))).sum();
        Some(UnionBound { words: words.min(1.0), bits: bits.map(|bits| bits.min(1.0)) })
    }
}

fn terms(code: &Code) -> Option<Vec<Term>> {
    let real = |count: &BigUint| count.to_f64().unwrap_or(f64::MAX);
    // A short frame has no room for the long paths that its spectrum counts.
    let frame = code.structure::<Frame>().filter(|_| code.k() > MAX_DIMENSION);
    if let Some(frame) =
        frame.filter(|frame| frame.code().design().termination == Termination::Zero)
    {
        let own = frame.code();
        if own.trellis().states() > MAX_STATES || own.free_distance() == 0 {
            return None;
        }
        let spectrum = own.spectrum(SPECTRUM_TERMS).ok()?;
        let periods = frame.message_clocks().div_ceil(own.puncturing().period()) as f64;
        let term = |(index, (paths, bits))| Term {
            weight: spectrum.distance + index,
            words: periods * real(paths),
            bits: Some(periods * real(bits) / code.k() as f64),
        };
        return Some(spectrum.paths.iter().zip(&spectrum.bits).enumerate().map(term).collect());
    }
    if code.k().min(code.redundancy()) > MAX_DIMENSION || code.n() > MAX_LENGTH {
        return None;
    }
    let weights = code.weights(Budget::BRIEF).ok()?;
    let term = |(weight, count)| Term { weight, words: real(count), bits: None };
    Some(weights.iter().enumerate().skip(1).map(term).filter(|term| term.words > 0.0).collect())
}
