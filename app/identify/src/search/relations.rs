//! Multiples of the generator that the samples give, and their common divisors.
//!
//! A frame of L bits is a polynomial F ≡ I·xᴸ + X (mod g), where I is a CRC's initial value and X
//! any constant. A relation is a combination of frames in which I and X cancel, and so a multiple
//! of g. A bad frame spoils only the relations that it is in.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use gflab_algebra::{Field, Poly};
use num_integer::Integer;

use super::Search;
use crate::bits::Bits;
use crate::model::{Layout, cell_bytes};
use crate::samples::Samples;

/// The most divisors of one gcd that are looked into.
const MAX_DIVISORS: usize = 24;

/// A frame as a layout reads it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    /// What enters the check, with the gap.
    pub data: Bits,
    pub field: Bits,
}

impl Parts {
    pub fn of(layout: &Layout, frame: &[u8]) -> Option<Self> {
        let mut parts = Self::default();
        layout.read(frame, &layout.spans(frame.len())?, &mut parts.data, &mut parts.field);
        Some(parts)
    }

    /// Those of every frame that is long enough.
    pub fn of_all(layout: &Layout, samples: &Samples) -> Vec<Option<Self>> {
        samples.frames.iter().map(|frame| Self::of(layout, frame)).collect()
    }

    /// The data and then the check, with no padding.
    pub fn into_codeword(self, layout: &Layout) -> Bits {
        let Self { mut data, field } = self;
        data.extend(field.bytes(), layout.lead, field.len() - layout.lead);
        data.resize(data.len().saturating_sub(layout.pad));
        data
    }

    /// A check of up to 64 bits.
    pub fn check(&self, layout: &Layout) -> u64 {
        self.field.get(layout.lead, self.field.len() - layout.lead - layout.pad)
    }
}

/// Which pairs of relations are tried. The second pass is for samples with many bad frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pass {
    First,
    Second,
}

impl Pass {
    fn range(self) -> Range<usize> {
        if self == Self::First { 0..5 } else { 5..48 }
    }

    /// Pairs from `count` relations. Neighbours come first: they share a frame, so fewer must be
    /// good. They are taken in strides, so that one bad frame does not spoil a whole pass.
    pub fn pairs(self, count: usize) -> Vec<[usize; 2]> {
        let apart = move |distance: usize| {
            let starts = (0..3).flat_map(move |phase| (phase..count - distance).step_by(3));
            starts.map(move |first| [first, first + distance])
        };
        (1..count).flat_map(apart).take(self.range().end).skip(self.range().start).collect()
    }
}

/// A sum of frames, each times a polynomial, or times 1.
pub(super) struct Relation(Vec<(usize, Option<Poly>)>);

impl Relation {
    /// The relations over GF(2) in which an initial value cancels too.
    pub fn plan(samples: &Samples) -> Vec<Self> {
        let differences = samples.groups.iter().flat_map(|group| chain::<2>(group));
        let mut plan: Vec<_> = differences.map(|[a, b]| Self(vec![(a, None), (b, None)])).collect();
        let one_of_each: Vec<_> = samples.groups.iter().map(|group| group[0]).collect();
        plan.extend(chain(&one_of_each).map(|frames| Self::of_three_lengths(samples, frames)));
        plan
    }

    /// How many relations the [`plan`](Self::plan) has.
    pub fn count(samples: &Samples) -> usize {
        let differences: usize =
            samples.groups.iter().map(|group| chain_length::<2>(group.len())).sum();
        differences + chain_length::<3>(samples.groups.len())
    }

    /// With lengths L, L + p and L + q, the two differences from the first frame are I·xᴸ times
    /// 1 + xᵖ and times 1 + x^q. Multiplied crosswise, they are equal.
    fn of_three_lengths(samples: &Samples, mut frames: [usize; 3]) -> Self {
        let width = samples.symbol_bits;
        let bits = |index: usize| samples.frames[index].len() / cell_bytes(width) * width;
        frames.sort_by_key(|&index| bits(index));
        let [a, b, c] = frames;
        let p = bits(b) - bits(a);
        let q = bits(c) - bits(a);
        let binomial = |n| Poly::x_power_minus_one(&Field::binary(), n);
        let [for_b, for_c] = [q, p].map(|n| binomial(n).quotient(&binomial(p.gcd(&q))));
        Self(vec![(a, Some(&for_b + &for_c)), (b, Some(for_b)), (c, Some(for_c))])
    }

    pub fn evaluate(&self, frames: &Lazy<'_>) -> Option<Poly> {
        self.0.iter().try_fold(Poly::zero(&Field::binary()), |sum, (index, multiplier)| {
            let frame = frames.get(*index)?;
            Some(multiplier.as_ref().map_or_else(|| &sum + frame, |by| &sum + &(frame * by)))
        })
    }
}

/// Each run of N neighbours, and those that wrap round where that gives something new.
pub(super) fn chain<const N: usize>(items: &[usize]) -> impl Iterator<Item = [usize; N]> {
    let runs = 0..chain_length::<N>(items.len());
    runs.map(|start| std::array::from_fn(|offset| items[(start + offset) % items.len()]))
}

fn chain_length<const N: usize>(items: usize) -> usize {
    if items > 3 { items } else { (items + 1).saturating_sub(N) }
}

/// Values that are worked out when they are first wanted. Some may not exist.
pub(super) struct Lazy<'a, T = Poly> {
    cells: Vec<OnceCell<Option<T>>>,
    make: Box<dyn Fn(usize) -> Option<T> + 'a>,
}

impl<'a, T> Lazy<'a, T> {
    pub fn new(count: usize, make: impl Fn(usize) -> Option<T> + 'a) -> Self {
        Self { cells: (0..count).map(|_| OnceCell::new()).collect(), make: Box::new(make) }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        self.cells[index].get_or_init(|| (self.make)(index)).as_ref()
    }
}

/// A polynomial that divides many relations.
pub(super) struct Divisor {
    /// It has a constant term.
    pub poly: Poly,
    /// The power of x that divides those relations too: their last symbols, which never change.
    pub zeros: usize,
    /// How many relations it divides.
    pub support: usize,
    /// How many it does not.
    pub misses: usize,
}

/// The power of x that divides a nonzero polynomial.
fn zeros(poly: &Poly) -> usize {
    (0..poly.len()).take_while(|&power| poly.coeff(power).is_zero()).count()
}

/// The work of a gcd of two polynomials like this one.
fn gcd_work(poly: &Poly) -> usize {
    let terms = poly.len();
    if poly.field().is_binary() {
        300 + terms * (12 + terms / 400)
    } else {
        terms * (100 + 4 * terms)
    }
}

impl Search<'_> {
    /// The divisors, of degree `least` or more, of the gcd of any of these pairs of relations that
    /// also divide a good part of the rest.
    pub(super) fn common_divisors(
        &mut self,
        relations: &Lazy<'_>,
        pairs: &[[usize; 2]],
        least: usize,
    ) -> Vec<Divisor> {
        let mut seen = HashSet::new();
        let mut divisors: Vec<Divisor> = Vec::new();
        for &[a, b] in pairs {
            let (Some(a), Some(b)) = (relations.get(a), relations.get(b)) else { continue };
            if a.is_zero() || b.is_zero() || !self.spend(gcd_work(a)) {
                continue;
            }
            self.effort.gcds += 1;
            let common = a.gcd(b);
            let mut waiting = vec![common.shifted_down(zeros(&common))];
            for _ in 0..MAX_DIVISORS {
                let Some(poly) = waiting.pop() else { break };
                if poly.len() > least && seen.insert(poly.integer_form()) {
                    self.spend(relations.len() * (300 + 8 * a.len()));
                    divisors.extend(weigh(poly, relations, &mut waiting));
                }
            }
            let is_sure = |own: &Divisor| own.support == relations.len() && own.poly.len() > 16;
            if divisors.iter().any(is_sure) || self.rivals_must_fit_all() {
                break;
            }
        }
        divisors
    }
}

/// Counts the relations that `poly` divides. What it shares with each of the others joins
/// `smaller`, since two multiples of g often have some further factor in common.
fn weigh(poly: Poly, relations: &Lazy<'_>, smaller: &mut Vec<Poly>) -> Option<Divisor> {
    let mut divisor = Divisor { poly, zeros: usize::MAX, support: 0, misses: 0 };
    for relation in (0..relations.len()).filter_map(|index| relations.get(index)) {
        let remainder = relation % &divisor.poly;
        if !remainder.is_zero() {
            divisor.misses += 1;
            let shared = divisor.poly.gcd(&remainder);
            if shared.len() > 2 && !smaller.contains(&shared) {
                smaller.insert(smaller.partition_point(|other| other.len() < shared.len()), shared);
            }
        } else if !relation.is_zero() {
            divisor.support += 1;
            divisor.zeros = divisor.zeros.min(zeros(relation));
        }
    }
    let bits = (divisor.poly.len() - 1) * divisor.poly.field().degree();
    let is_common = bits >= 24 || 4 * divisor.support >= relations.len();
    (is_common && bits * divisor.support.saturating_sub(1) >= 8).then_some(divisor)
}
