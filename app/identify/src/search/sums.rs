//! Plain sums and XORs: the check less the total of the data is the same in every frame.

use super::catalogue::alignments;
use super::evidence::{Proposal, constant_cost};
use super::{Fit, Parts, Search, THRESHOLD};
use crate::bits::{Bits, ones};
use crate::model::{Check, Checksum, Layout, Operation};
use crate::samples::majority;

/// A sum is looked into if half of so many frames agree on its constant.
const PROBES: usize = 6;
/// The most evidence that is given up for a plain sum: about what naming a header costs.
const MAX_CONCEDED: f64 = 8.0;

/// Each operation, whether its total is inverted, and the bits that it takes to name that.
const VARIANTS: [(Operation, bool, f64); 5] = [
    (Operation::Xor, false, 2.0),
    (Operation::Add, false, 2.0),
    (Operation::Add, true, 2.0),
    (Operation::AddWithCarry, false, 3.0),
    (Operation::AddWithCarry, true, 3.0),
];

/// The bits that it takes to say that the check is a sum, and its sizes.
fn family_cost(width: usize, word: usize) -> f64 {
    if width == 8 && word == 8 { 4.0 } else { 8.0 }
}

impl Search<'_> {
    pub(super) fn try_sums(&mut self, layouts: &[Layout]) {
        for layout in layouts.iter().filter(|layout| !layout.data_order.is_dual_basis) {
            let unit = layout.symbol_bits;
            let bits = layout.field_bits();
            let mut widths = Vec::new();
            widths.extend(
                (layout.field == 1 && unit > 1 || [4, 8, 16, 32].contains(&bits)).then_some(bits),
            );
            widths.extend((layout.field == 1 && unit == 8).then_some(4));
            for width in widths {
                for aligned in alignments(layout, width) {
                    self.try_sums_of_width(width, &aligned);
                }
            }
            if !self.spend(0) {
                return;
            }
        }
    }

    fn try_sums_of_width(&mut self, width: usize, layout: &Layout) {
        if self.hints.width.is_some_and(|hint| hint != width)
            || !self.could_matter(layout, width, 7.5)
        {
            return;
        }
        let frames =
            self.samples.frames.iter().take(if self.rivals_must_fit_all() { 2 } else { PROBES });
        let probes: Vec<_> = frames.filter_map(|frame| Parts::of(layout, frame)).collect();
        let smaller = if width > 8 { 8 } else { 4 };
        let words = [width, smaller].into_iter().take(1 + usize::from(width.is_multiple_of(8)));
        for word in words {
            self.spend(probes.iter().map(|parts| 200 + 10 * parts.data.len() / word).sum());
            for (operation, is_inverted, cost) in VARIANTS {
                let sum = Checksum { operation, width, word, init: 0, is_inverted };
                if word < width && operation != Operation::Add {
                    continue;
                }
                let inits: Vec<_> =
                    probes.iter().map(|parts| init_of(sum, parts, layout)).collect();
                let votes = |init: &u64| inits.iter().filter(|own| *own == init).count();
                if inits.iter().any(|init| votes(init) >= probes.len().div_ceil(2).max(2)) {
                    self.fit_sum(sum, layout, cost + family_cost(width, word));
                }
            }
        }
    }

    fn fit_sum(&mut self, sum: Checksum, layout: &Layout, cost: f64) {
        let parts = Parts::of_all(layout, self.samples);
        let inits = parts.iter().flatten().map(|parts| init_of(sum, parts, layout));
        let Some((init, _)) = majority(inits) else { return };
        let sum = Checksum { init, ..sum };
        let fits = |parts: &Parts| sum.value(&parts.data) == parts.check(layout);
        self.offer(Proposal {
            check: Check::Sum(sum),
            layout,
            offset: Bits::default(),
            good: parts.iter().map(|parts| parts.as_ref().is_some_and(fits)).collect(),
            parts: &parts,
            cost: cost + constant_cost(init == 0 || init == ones(sum.width), sum.width),
        });
    }
}

/// Puts a plain sum before one with carries, if it fits the same frames. Bytes that add up to FF,
/// as the sync word AA 55 does, vanish from a sum with carries, which is then the cheaper to name.
pub(super) fn prefer_plain(fits: &mut [Fit]) {
    let adds = |fit: &Fit, operation| matches!(fit.model.check(), Check::Sum(sum) if sum.operation == operation);
    let Some(best) = fits.first().filter(|fit| adds(fit, Operation::AddWithCarry)) else { return };
    let is_as_good = |fit: &Fit| {
        adds(fit, Operation::Add)
            && fit.good == best.good
            && fit.model.check().width() == best.model.check().width()
            && fit.evidence.bits() >= THRESHOLD.max(best.evidence.bits() - MAX_CONCEDED)
    };
    if let Some(plain) = fits.iter().position(is_as_good) {
        fits[..=plain].rotate_right(1);
    }
}

/// The constant with which one frame would fit.
fn init_of(sum: Checksum, parts: &Parts, layout: &Layout) -> u64 {
    let total = Checksum { is_inverted: false, ..sum }.value(&parts.data);
    sum.init_for(total, parts.check(layout))
}
