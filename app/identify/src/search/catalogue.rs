//! The catalogue of CRCs, whose entries are so cheap to name that two frames can prove one.

use super::evidence::Proposal;
use super::relations::Relation;
use super::{Parts, Search};
use crate::bits::Bits;
use crate::model::{CATALOGUE, Check, Layout, SerialCrc};

/// Half of the chance goes to the catalogue's hundred or so entries.
pub(super) const LISTED_COST: f64 = 7.8;
/// With so many relations, algebra finds a listed CRC sooner.
const ENOUGH_RELATIONS: usize = 7;
/// A CRC is looked into if it fits any of so many frames.
const PROBES: usize = 3;

impl Search<'_> {
    pub(super) fn try_catalogue(&mut self, layouts: &[Layout]) {
        if Relation::count(self.samples) >= ENOUGH_RELATIONS {
            return;
        }
        for layout in layouts.iter().filter(|layout| layout.field_bits() < 72) {
            let unit = layout.symbol_bits;
            let suits = |&&(crc, serial): &&(&gflab_circuits::ListedCrc, SerialCrc)| {
                serial.width.div_ceil(unit) == layout.field
                    && (unit != 8 || crc.refin == layout.data_order.is_reflected)
                    && self.hints.width.is_none_or(|width| width == serial.width)
            };
            let crcs: Vec<_> = CATALOGUE.iter().filter(suits).map(|&(_, crc)| crc).collect();
            for alike in crcs.chunk_by(|a, b| a.width == b.width) {
                for aligned in alignments(layout, alike[0].width) {
                    self.try_listed(alike, &aligned);
                }
            }
            if !self.spend(500) {
                return;
            }
        }
    }

    fn try_listed(&mut self, crcs: &[SerialCrc], layout: &Layout) {
        if !self.could_matter(layout, crcs[0].width, LISTED_COST) {
            return;
        }
        let frames = &self.samples.frames;
        // A narrow check is believed only if most frames fit, so one of a bare half must.
        let count = if frames.len() <= 2 { 1 } else { PROBES.min(frames.len().div_ceil(2)) };
        let probes: Vec<_> = frames[..count].iter().filter_map(|f| Parts::of(layout, f)).collect();
        self.spend(probes.iter().map(|parts| 200 + 2 * parts.data.len() * crcs.len()).sum());
        for &crc in crcs {
            let fits = |parts: &Parts| crc.value(&parts.data) == parts.check(layout);
            if probes.iter().any(fits) {
                let parts = Parts::of_all(layout, self.samples);
                self.offer(Proposal {
                    check: Check::Crc(crc),
                    layout,
                    offset: Bits::default(),
                    good: parts.iter().map(|parts| parts.as_ref().is_some_and(fits)).collect(),
                    parts: &parts,
                    cost: LISTED_COST,
                });
            }
        }
    }
}

/// The places in a layout's field for a check of `width` bits: first, last, or last after data.
pub(super) fn alignments(layout: &Layout, width: usize) -> Vec<Layout> {
    let spare_bits = layout.field_bits() - width;
    let mut alignments = vec![Layout { pad: spare_bits, ..layout.clone() }];
    if spare_bits > 0 {
        let last = Layout { lead: spare_bits, ..layout.clone() };
        alignments
            .extend(layout.is_contiguous().then(|| Layout { lead_is_data: true, ..last.clone() }));
        alignments.push(last);
    }
    alignments
}
