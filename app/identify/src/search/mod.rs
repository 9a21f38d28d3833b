//! The search: layouts from the usual to the odd, and for each the algebra of every kind of check.
//!
//! Nothing here is trusted. A finder only proposes models, and [`evidence`] weighs each against
//! the samples and against all else that might have been proposed.

mod binary;
mod catalogue;
mod constants;
mod evidence;
mod gaps;
mod headers;
mod layouts;
mod moduli;
mod pages;
mod partial;
mod reed_solomon;
mod relations;
mod roots;
mod sums;

use gflab_algebra::{job, say};

pub use evidence::{Evidence, Fit};
pub(crate) use evidence::{THRESHOLD, rank};
pub(crate) use layouts::{MAX_HEADER, MAX_TRAILER};
pub(crate) use relations::Parts;

use crate::model::{Layout, Page, Place};
use crate::samples::{Samples, trimmed};
use layouts::Tier;
use relations::Pass;

/// The work that one finder may spend on one tier of layouts, in about nanoseconds. It is counted
/// and not timed, so that the answer is the same on every machine.
const WORK: u64 = 400_000_000;
/// With so many bits of evidence for one model, an unrelated one will not fit too.
const BEYOND_RIVALRY: f64 = 40.0;
/// The bits that it takes to say that symbols are narrower than their bytes, that frames are
/// padded, or how a page is cut.
const NARROW_COST: f64 = 6.0;
const PADDING_COST: f64 = 6.0;
const PAGE_COST: f64 = 24.0;

/// What the user knows already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hints {
    /// The bits in the check.
    pub width: Option<usize>,
    /// The bits in a symbol of the frames, if they are not bytes.
    pub symbol_bits: Option<usize>,
    /// Which side of the data the check is on.
    pub place: Option<Place>,
}

/// How much was searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Effort {
    pub layouts: usize,
    pub gcds: usize,
    /// Whether some finder ran out of work before it had tried every layout.
    pub was_cut_short: bool,
}

/// A search in progress.
pub(crate) struct Search<'a> {
    samples: &'a Samples,
    hints: Hints,
    fits: Vec<Fit>,
    effort: Effort,
    work_left: u64,
}

/// What a search came to.
pub(crate) struct Outcome {
    /// Every model that fits better than chance alone would, with the best first.
    pub fits: Vec<Fit>,
    /// The frames that they fit. If the samples are pages, these are their sectors.
    pub samples: Samples,
    pub page: Option<Page>,
    /// The byte that was taken off the end of each frame, however often it stood there.
    pub padding: Option<u8>,
    pub effort: Effort,
}

pub(crate) fn search(samples: &Samples, hints: Hints) -> Outcome {
    let mut search = Search::new(samples, hints, Effort::default());
    let is_settled = samples.len() == 0 || search.try_usual(WORK).is_none();
    if let Some(outcome) = search.try_without_padding() {
        return outcome;
    }
    if is_settled {
        return search.finish(0.0, None);
    }
    for map in pages::maps(samples) {
        let sectors = pages::sectors(samples, &map);
        let hints = Hints { place: Some(Place::End), ..hints };
        let mut inner = Search::new(&sectors, hints, search.effort);
        if sectors.len() > 0 && inner.try_usual(WORK / 8).is_none() {
            return inner.finish(PAGE_COST, Some(pages::settled(samples, &map)));
        }
        search.effort = Effort { was_cut_short: search.effort.was_cut_short, ..inner.effort };
    }
    if let Some(bits) = samples.narrower_symbols().filter(|_| hints.symbol_bits.is_none()) {
        let narrow = Samples::new(samples.frames.iter().cloned(), bits);
        let mut inner = Search::new(&narrow, hints, search.effort);
        inner.try_usual(WORK).and_then(|()| inner.try_unusual());
        if inner.is_settled() && inner.evidence() - NARROW_COST > search.evidence() {
            return inner.finish(NARROW_COST, None);
        }
        search.effort = inner.effort;
    }
    search.try_unusual().and_then(|()| search.try_odd());
    search.finish(0.0, None)
}

/// Each `try_` that gives an `Option` gives `None` when there is no need to go on.
impl<'a> Search<'a> {
    fn new(samples: &'a Samples, hints: Hints, effort: Effort) -> Self {
        Self { samples, hints, fits: Vec::new(), effort, work_left: 0 }
    }

    fn finish(mut self, cost: f64, page: Option<Page>) -> Outcome {
        self.try_longer_headers();
        let mut fits: Vec<_> = self.fits.into_iter().map(|fit| fit.costing(cost)).collect();
        fits.sort_by(|a, b| b.evidence.bits().total_cmp(&a.evidence.bits()));
        sums::prefer_plain(&mut fits);
        Outcome { fits, samples: self.samples.clone(), page, padding: None, effort: self.effort }
    }

    /// The outcome for frames that are padded to one length, if they fit better without that.
    /// Zeros after a codeword leave it a codeword, so the padded frames may well fit something too.
    fn try_without_padding(&self) -> Option<Outcome> {
        let byte = self.samples.padding()?;
        let frames = self.samples.frames.iter().map(|frame| trimmed(frame, byte).to_vec());
        let bare = Samples::new(frames, self.samples.symbol_bits);
        let mut inner = Search::new(&bare, self.hints, self.effort);
        inner.try_usual(WORK).and_then(|()| inner.try_unusual());
        let fitting = |fit: &Fit| fit.good.iter().filter(|&&is_good| is_good).count();
        let best = inner.best()?;
        let evidence = best.evidence.bits() - PADDING_COST;
        let beats = |own: &Fit| fitting(best) >= fitting(own) && evidence > own.evidence.bits();
        let is_better = evidence >= THRESHOLD
            && best.model.size().is_none()
            && best.model.layout().place == Place::End
            && best.model.layout().lead == 0
            && self.best().is_none_or(beats);
        is_better.then(|| Outcome { padding: Some(byte), ..inner.finish(PADDING_COST, None) })
    }

    fn try_usual(&mut self, work: u64) -> Option<()> {
        let usual = self.layouts(Tier::Usual);
        self.try_tier(&usual, work)?;
        self.stage(work, |search| search.try_binary(&usual, Pass::Second))?;
        self.stage(work, |search| search.try_reed_solomon(&usual, Pass::Second))
    }

    fn try_unusual(&mut self) -> Option<()> {
        let mut unusual = self.layouts(Tier::Unusual);
        if let Some(best) = self.best().filter(|fit| fit.is_strong()) {
            // Any better model covers what this one does.
            let covered = best.model.layout();
            let trailer = covered.length_of(&covered.trailer);
            unusual.retain(|own| {
                own.header == covered.header && own.length_of(&own.trailer) == trailer
            });
        }
        self.try_tier(&unusual, WORK)?;
        self.stage(WORK, |search| search.try_gaps(Pass::First))?;
        self.stage(WORK, |search| search.try_packed_symbols(Pass::First))?;
        if self.best().is_some_and(Fit::is_strong) {
            return None;
        }
        self.stage(WORK / 2, |search| search.try_binary(&unusual, Pass::Second))?;
        self.stage(WORK / 4, |search| search.try_reed_solomon(&unusual, Pass::Second))
    }

    fn try_odd(&mut self) -> Option<()> {
        let odd = self.layouts(Tier::Odd);
        self.try_tier(&odd, WORK / 2)?;
        self.stage(WORK / 2, |search| search.try_gaps(Pass::Second))?;
        self.stage(WORK / 4, |search| search.try_packed_symbols(Pass::Second))?;
        self.stage(WORK / 4, |search| search.try_binary(&odd, Pass::Second))
    }

    fn try_tier(&mut self, layouts: &[Layout], work: u64) -> Option<()> {
        self.stage(work, |search| {
            search.try_catalogue(layouts);
            search.try_binary(layouts, Pass::First);
            if search.is_open() {
                search.work_left += work / 4;
                search.try_sums(layouts);
            }
        })?;
        self.stage(work, |search| search.try_reed_solomon(layouts, Pass::First))
    }

    fn layouts(&mut self, tier: Tier) -> Vec<Layout> {
        let layouts = layouts::of_tier(self.samples, self.hints, tier);
        self.effort.layouts += layouts.len();
        job::report(say!("trying {} layouts", self.effort.layouts), None);
        layouts
    }

    fn stage(&mut self, work: u64, finders: impl FnOnce(&mut Self)) -> Option<()> {
        self.work_left = work;
        finders(self);
        (!self.is_settled()).then_some(())
    }

    /// Charges for some work, and says whether there was any left to spend.
    fn spend(&mut self, work: usize) -> bool {
        job::checkpoint();
        let has_some = self.work_left > 0;
        self.work_left = self.work_left.saturating_sub(work as u64);
        self.effort.was_cut_short |= !has_some;
        has_some
    }

    fn best(&self) -> Option<&Fit> {
        self.fits.iter().max_by(|a, b| a.evidence.bits().total_cmp(&b.evidence.bits()))
    }

    /// The evidence for the best fit so far.
    fn evidence(&self) -> f64 {
        self.best().map_or(0.0, |fit| fit.evidence.bits())
    }

    /// Whether a layout is still worth trying. Once the matter is settled, only those with the
    /// winner's orders are: they may differ from it in a constant header, and so fit too.
    fn could_rival(&self, layout: &Layout) -> bool {
        let is_alike = |won: &Layout| {
            won.data_order == layout.data_order
                && won.place == layout.place
                && layout.pad <= won.pad
                && (layout.field == 0 || layout.field == won.field)
        };
        self.is_open() || self.best().is_some_and(|fit| is_alike(fit.model.layout()))
    }

    /// Whether a quite different model could still rival the best.
    fn is_open(&self) -> bool {
        !self.is_settled() || self.best().is_some_and(|fit| fit.evidence.bits() < BEYOND_RIVALRY)
    }

    /// A check with constant bits is likely to be data, with the true check at the other end.
    fn is_settled(&self) -> bool {
        let is_sound = |fit: &Fit| !fit.may_be_partial && !fit.evidence.has_constant_bits;
        self.best().is_some_and(|fit| fit.is_strong() && is_sound(fit))
    }
}
