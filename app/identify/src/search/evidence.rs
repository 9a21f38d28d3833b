//! Weighing a model against chance.
//!
//! A model of w check bits fits a random frame with chance 2⁻ʷ. Each model that could be proposed
//! has a cost, the bits that it takes to name it, and the sum of 2^−cost over all of them is at
//! most 1. So the chance that *any* of them explains e bits more than it costs is at most 2⁻ᵉ,
//! however many were tried.

use std::collections::HashMap;

use libm::log2;

use super::{BEYOND_RIVALRY, Parts, Search};
use crate::bits::Bits;
use crate::model::{Check, Filler, Layout, Model};
use crate::samples::majority;

/// The evidence that a find needs: noise gives as much less than once in 10,000 searches.
pub(crate) const THRESHOLD: f64 = 13.3;
/// Less than this is not even worth a mention.
const MIN_MENTIONED: f64 = 4.0;
/// A check this wide is believed although most frames fail it.
const WIDE_CHECK: usize = 32;
/// With so many frames, a check bit that never changes is no accident.
const MANY_FRAMES: usize = 7;

/// A model that fits, and how surely.
#[derive(Clone, Debug)]
pub struct Fit {
    /// The model.
    pub model: Model,
    /// How far that is from chance.
    pub evidence: Evidence,
    /// Which of the searched frames it fits.
    pub(crate) good: Vec<bool>,
    /// Whether the search should go on, since a code with more checks might include this one.
    pub(super) may_be_partial: bool,
}

/// What a model explains, and what it costs.
#[derive(Clone, Copy, Debug)]
pub struct Evidence {
    /// The frames that fit, less any that follow from the others by XOR.
    pub frames: usize,
    /// The check bits that each one confirms.
    pub bits_each: usize,
    /// The bits that it takes to name the check, the layout and the frames that do not fit,
    /// and a discount for check bytes that are easy to guess.
    pub cost: f64,
    pub(crate) has_constant_bits: bool,
}

impl Evidence {
    /// Random frames would fit some model as well with a chance of at most 2 to the minus this.
    pub fn bits(self) -> f64 {
        (self.frames * self.bits_each) as f64 - self.cost
    }
}

impl Fit {
    pub(super) fn costing(mut self, more: f64) -> Self {
        self.evidence.cost += more;
        self
    }

    /// Whether no odder layout could do much better.
    pub(super) fn is_strong(&self) -> bool {
        self.evidence.bits() >= THRESHOLD + 4.0
    }
}

/// What a finder puts forward.
pub(super) struct Proposal<'a> {
    pub check: Check,
    /// Its field and padding suit the check, and it has no mask.
    pub layout: &'a Layout,
    /// What is added to the check, where the check has no constant of its own. It may be empty.
    pub offset: Bits,
    /// Each frame, as the layout reads it.
    pub parts: &'a [Option<Parts>],
    /// Which frames fit.
    pub good: Vec<bool>,
    /// The bits that it takes to name the check.
    pub cost: f64,
}

/// The cost of naming a count of 1 or more.
pub(super) fn count_cost(count: usize) -> f64 {
    log2(count as f64 * (count as f64 + 1.0))
}

/// The cost of naming a constant of `width` bits. All zeros and all ones are the usual ones.
pub(super) fn constant_cost(is_usual: bool, width: usize) -> f64 {
    if is_usual { 1.5 } else { 2.0 + width as f64 }
}

/// The cost of naming which of `count` frames are bad.
fn exceptions_cost(count: usize, bad: usize) -> f64 {
    let choices: f64 = (0..bad).map(|i| log2((count - i) as f64 / (i + 1) as f64)).sum();
    if bad == 0 { 0.2 } else { 3.0 + count_cost(bad) + choices }
}

impl Search<'_> {
    /// Whether a check of `width` bits could be worth a mention in this layout, were all to fit.
    pub(super) fn could_matter(&self, layout: &Layout, width: usize, cost: f64) -> bool {
        (width * self.samples.len()) as f64 - layout.cost() - cost >= MIN_MENTIONED
    }

    /// Whether a model that is beyond doubt fits every frame, which shows that none is damaged.
    pub(super) fn are_all_frames_good(&self) -> bool {
        !self.is_open() && self.rivals_must_fit_all()
    }

    /// Whether the matter is settled for a model that fits every frame. Any rival must do so too,
    /// and so shows itself in whichever frames are tried first.
    pub(super) fn rivals_must_fit_all(&self) -> bool {
        self.is_settled()
            && self.best().is_some_and(|best| best.good.iter().all(|&is_good| is_good))
    }

    /// Whether a proposal with at most `bits` of evidence could neither be the best nor its rival.
    fn is_outclassed(&self, proposal: &Proposal<'_>, bits: f64) -> bool {
        self.best().is_some_and(|best| {
            best.evidence.bits() > bits + BEYOND_RIVALRY
                && (best.model.check().width() >= proposal.check.width()
                    || self.are_all_frames_good())
                && best.good.iter().zip(&proposal.good).any(|(&bests, &own)| bests && !own)
        })
    }

    /// Weighs a proposal, and keeps it if it is better than chance.
    pub(super) fn offer(&mut self, proposal: Proposal<'_>) {
        let width = proposal.check.width();
        let count = self.samples.len();
        let good = proposal.good.iter().filter(|&&is_good| is_good).count();
        let is_enough = if width >= WIDE_CHECK { 5 * good >= count } else { 2 * good > count };
        let cost = proposal.cost + proposal.layout.cost() + exceptions_cost(count, count - good);
        let is_hinted = self.hints.width.is_none_or(|hint| hint == width);
        if !is_enough || !is_hinted || ((good * width) as f64) < cost + MIN_MENTIONED {
            return;
        }
        if self.is_outclassed(&proposal, (good * width) as f64 - cost) {
            return;
        }
        let frames: Vec<_> =
            chosen(&self.samples.frames, &proposal.good).map(Vec::as_slice).collect();
        let fields: Vec<_> =
            chosen(proposal.parts, &proposal.good).flatten().map(|p| &p.field).collect();
        let varying = varying_bits(&fields, proposal.layout.lead, width);
        // Small numbers make a narrow sum or remainder, which fits more easily than its width says.
        let is_capped = matches!(proposal.check, Check::Sum(_))
            || good >= MANY_FRAMES
            || is_too_constant(width - varying, width, good);
        let evidence = Evidence {
            frames: independent(chosen(proposal.parts, &proposal.good).flatten(), proposal.layout),
            bits_each: if is_capped { varying } else { width },
            cost: cost + filling_cost(&fields, proposal.layout.lead, width),
            has_constant_bits: good >= 2 * MANY_FRAMES && varying < width,
        };
        if evidence.bits() < MIN_MENTIONED || (good > 1 && varying == 0) {
            return;
        }
        if let Some(model) = complete(&proposal, &frames, &fields)
            && !self.fits.iter().any(|fit| fit.model == model && fit.evidence.cost <= evidence.cost)
        {
            let may_be_partial = self.may_be_partial(&proposal);
            self.fits.push(Fit { model, evidence, good: proposal.good, may_be_partial });
        }
    }
}

/// The items that belong to good frames.
pub(super) fn chosen<'a, T>(items: &'a [T], good: &'a [bool]) -> impl Iterator<Item = &'a T> {
    items.iter().zip(good).filter(|(_, is_good)| **is_good).map(|(item, _)| item)
}

/// Whether random checks of `width` bits in so many `frames` would seldom agree in `constant` bits.
fn is_too_constant(constant: usize, width: usize, frames: usize) -> bool {
    let chance = libm::exp2(1.0 - frames as f64);
    let mean = width as f64 * chance;
    constant as f64 > mean + 2.5 * libm::sqrt(mean * (1.0 - chance)) + 1.0
}

/// Bytes of all zeros or all ones are common in any data, so predicting them proves little. A few
/// may be chance.
fn filling_cost(fields: &[&Bits], lead: usize, width: usize) -> f64 {
    let bytes =
        fields.iter().flat_map(|field| (0..width / 8).map(|at| field.get(lead + 8 * at, 8)));
    6.0 * bytes
        .filter(|byte| matches!(byte, 0 | 0xff))
        .count()
        .saturating_sub(1 + fields.len() * width / 64) as f64
}

fn varying_bits(fields: &[&Bits], lead: usize, width: usize) -> usize {
    let varies = |bit: &usize| fields.iter().any(|f| f.bit(*bit) != fields[0].bit(*bit));
    (lead..lead + width).filter(varies).count()
}

/// The model, with what the good frames have in common: a size, fillers and padding.
fn complete(proposal: &Proposal<'_>, frames: &[&[u8]], fields: &[&Bits]) -> Option<Model> {
    let mut layout = proposal.layout.clone();
    let spans: Vec<_> =
        frames.iter().map(|frame| layout.spans(frame.len())).collect::<Option<_>>()?;
    let cell = layout.cell_bytes();
    let pairs = || frames.iter().zip(&spans);
    layout.spare = filler_of(pairs().map(|(frame, at)| &frame[at.spare.clone()]).collect(), cell);
    layout.trailer =
        filler_of(pairs().map(|(frame, at)| &frame[at.trailer.clone()]).collect(), cell);

    let check = layout.lead..layout.field_bits() - layout.pad;
    let mut mask = Bits::default();
    for bit in 0..layout.field_bits() {
        let is_usually_set = || 2 * fields.iter().filter(|f| f.bit(bit)).count() > fields.len();
        let value = match bit {
            _ if check.contains(&bit) => proposal.offset.bit(bit - check.start),
            _ => bit >= layout.shared_bits() && is_usually_set(),
        };
        mask.push(value.into(), 1);
    }
    let mut stored = vec![0; layout.field * layout.cell_bytes()];
    layout.store(&mask, &mut stored);
    layout.mask = stored;

    let length = frames.first()?.len();
    let size = (length - layout.added_bytes()) / layout.cell_bytes();
    let size = frames.iter().all(|frame| frame.len() == length).then_some(size);
    Model::new(proposal.check.clone(), layout, size).ok()
}

/// The filler that these parts of frames are. It is fixed if nearly all agree.
pub(super) fn filler_of(parts: Vec<&[u8]>, cell: usize) -> Filler {
    let needed = (parts.len() - parts.len() / 4).max(2);
    match majority(parts) {
        Some((bytes, votes)) if !bytes.is_empty() && votes >= needed => {
            Filler::Fixed(bytes.to_vec())
        }
        other => Filler::Free(other.map_or(0, |(bytes, _)| bytes.len() / cell)),
    }
}

/// How many codewords are not the XOR of an odd number of others. Any affine check that fits those
/// others fits such a one too, so it proves nothing.
fn independent<'a>(parts: impl Iterator<Item = &'a Parts>, layout: &Layout) -> usize {
    let codewords: Vec<_> = parts.map(|parts| parts.clone().into_codeword(layout)).collect();
    let mut groups: HashMap<usize, Vec<&[u8]>> = HashMap::new();
    codewords.iter().for_each(|word| groups.entry(word.len()).or_default().push(word.bytes()));
    groups.values().map(|group| 1 + rank(group)).sum()
}

/// The rank over GF(2) of the differences between frames of one length.
pub(crate) fn rank(frames: &[&[u8]]) -> usize {
    let add = |sum: &mut [u8], row: &[u8]| sum.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
    // Each row comes with the byte and the bit of its pivot.
    let mut basis: Vec<(usize, u8, Vec<u8>)> = Vec::new();
    for frame in frames.iter().skip(1) {
        let mut row = frame.to_vec();
        add(&mut row, frames[0]);
        for (byte, bit, other) in &basis {
            if row[*byte] & bit != 0 {
                add(&mut row, other);
            }
        }
        if let Some(byte) = row.iter().position(|&byte| byte != 0) {
            basis.push((byte, 1 << row[byte].trailing_zeros(), row));
        }
    }
    basis.len()
}
