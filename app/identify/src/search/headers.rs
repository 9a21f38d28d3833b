//! Frames that seem bad only because of a header that is not covered.
//!
//! An address or a direction takes few values. The frames with the commonest value fit as if it
//! were covered, with another initial value, and the rest then pass for damaged.

use super::evidence::chosen;
use super::relations::Pass;
use super::{Fit, MAX_HEADER, Search, WORK};
use crate::model::{Check, Filler, Layout};

impl Search<'_> {
    /// Tries the best layout again, leaving out the symbols in which its good frames start alike.
    pub(super) fn try_longer_headers(&mut self) {
        let has_bad = |fit: &&Fit| fit.good.iter().filter(|&&is_good| !is_good).count() > 1;
        let Some(best) = self.best().filter(has_bad) else { return };
        let won = best.model.layout();
        let free = |filler| Filler::Free(won.length_of(filler));
        let bare = Layout {
            spare: free(&won.spare),
            trailer: free(&won.trailer),
            lead: 0,
            lead_is_data: false,
            pad: 0,
            mask: Vec::new(),
            ..won.clone()
        };
        let headers = won.header + 1..=self.common_start(best).min(MAX_HEADER);
        let layouts: Vec<_> = headers.map(|header| Layout { header, ..bare.clone() }).collect();
        let check = best.model.check().clone();
        self.effort.layouts += layouts.len();
        self.work_left = WORK / 4;
        match check {
            Check::Sum(_) => self.try_sums(&layouts),
            Check::Code(code) if !code.is_binary => self.try_reed_solomon(&layouts, Pass::First),
            _ => self.try_binary(&layouts, Pass::First),
        }
    }

    /// The symbols at the start in which frames that fit agree, if they have one length.
    fn common_start(&self, fit: &Fit) -> usize {
        let mut frames: Vec<_> = chosen(&self.samples.frames, &fit.good).collect();
        frames.sort_by_key(|frame| frame.len());
        let shared =
            |pair: &[&Vec<u8>]| pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count();
        frames
            .windows(2)
            .filter(|pair| pair[0].len() == pair[1].len())
            .map(shared)
            .min()
            .unwrap_or(0)
            / fit.model.layout().cell_bytes()
    }
}
