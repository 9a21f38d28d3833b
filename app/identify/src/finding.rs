//! What the samples prove, and what they leave open.

use gflab_algebra::trace::Phrase;
use gflab_algebra::trace::wording::counted;
use gflab_algebra::{Rng, say};

use crate::model::{Check, Codec, Model, Operation, Worker, cells_of};
use crate::samples::{Samples, trimmed};
use crate::search::{self, Effort, Fit, Outcome, THRESHOLD};
use crate::{Census, Hints, observe};

/// The most other models that are listed, and the most that are compared to find those.
const MAX_OTHERS: usize = 8;
const MAX_COMPARED: usize = 64;

/// The outcome of a search.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The best model, if it fits beyond chance.
    pub best: Option<Fit>,
    /// Models that fit as many samples, but would accept other frames.
    pub others: Vec<Model>,
    /// If there are others, the sample that would tell them apart.
    pub advice: Option<Phrase>,
    /// If nothing was found, the best model that fits, but not beyond chance.
    pub near_miss: Option<Fit>,
    /// If nothing was found, what the samples show all the same.
    pub observations: Vec<Phrase>,
    /// How each sample stands.
    pub census: Census,
    /// The byte that fills each sample after its frame, if they are padded to one length.
    pub padding: Option<u8>,
    pub(crate) samples: Samples,
    pub(crate) hints: Hints,
    pub(crate) effort: Effort,
    longest: usize,
}

impl Finding {
    pub(crate) fn new(kept: &Samples, hints: Hints, longest: usize) -> Self {
        let Outcome { fits, samples, page, padding, effort } = search::search(&kept.few(), hints);
        let mut fits = fits.into_iter();
        let first = fits.next();
        let best = first.clone().filter(|fit| fit.evidence.bits() >= THRESHOLD);
        let others = best.as_ref().map(|best| rivals(best, fits, &samples)).unwrap_or_default();
        let advice = best.as_ref().and_then(|best| {
            let other = others.iter().find(|other| differ_in_carry(&best.model, other));
            Some(advice(&best.model, other.or(others.first())?, &samples))
        });
        let paged = |model: Model| match &page {
            Some(page) => model.in_pages(page.clone()).ok(),
            None => Some(model),
        };
        let best = best.and_then(|mut fit| {
            fit.model = paged(fit.model)?;
            Some(fit)
        });
        let others = others.into_iter().filter_map(paged).collect();
        Self {
            advice,
            near_miss: first.filter(|_| best.is_none()),
            observations: if best.is_none() { observe::all(kept) } else { Vec::new() },
            census: Census::default(),
            padding,
            best,
            others,
            samples,
            hints,
            effort,
            longest,
        }
    }

    /// The model, if one fits beyond chance.
    pub fn model(&self) -> Option<&Model> {
        self.best.as_ref().map(|fit| &fit.model)
    }

    /// Whether a model was found, and no other that would accept different frames fits too.
    pub fn is_unique(&self) -> bool {
        self.best.is_some() && self.others.is_empty()
    }

    /// Judges every sample. `visit` passes each in turn to the function that it is given.
    pub fn take_census<E>(
        &mut self,
        visit: impl FnOnce(&mut dyn FnMut(&[u8])) -> Result<(), E>,
    ) -> Result<(), E> {
        let codec = self.model().and_then(|model| {
            let searched = self.samples.frames.iter().map(Vec::len);
            let mut lengths: Vec<_> =
                searched.chain([self.longest]).chain(model.frame_bytes()).collect();
            lengths.sort_unstable();
            lengths.dedup();
            lengths.into_iter().rev().find_map(|longest| Codec::new(model, longest).ok())
        });
        let mut worker = codec.as_ref().map(Codec::worker);
        let mut census = Census::default();
        visit(&mut |sample| {
            let frame = worker.as_mut().map_or(sample, |worker| self.frame_in(sample, worker));
            census.add(frame, worker.as_mut());
        })?;
        self.census = census;
        Ok(())
    }

    /// A sample without its [`padding`](Self::padding). Its check may end in the same byte.
    pub fn frame_in<'a>(&self, sample: &'a [u8], worker: &mut Worker<'_>) -> &'a [u8] {
        let (Some(byte), Some(model)) = (self.padding, self.model()) else { return sample };
        let least = trimmed(sample, byte).len();
        if least == 0 {
            return sample;
        }
        let mut ends = least..=sample.len().min(least + model.layout().field);
        &sample[..ends.find(|&end| worker.fits(&sample[..end])).unwrap_or(least)]
    }

    /// What the statement of the model does not say, but its user needs to know.
    pub fn cautions(&self) -> Vec<Phrase> {
        let padded = self.padding.map(|byte| {
            let byte = format!("{byte:02X}");
            say!("each sample is padded with {} after its frame: take that off for decode", byte)
        });
        let movable = self.model().and_then(|model| match model.check() {
            Check::Sum(sum) if sum.word == sum.width && sum.width > 8 => {
                (sum.is_inverted || sum.operation == Operation::Xor).then_some(sum.width)
            }
            _ => None,
        });
        let movable = movable.map(|width| {
            say!(
                "any word of {} bits could be the check, as the total does not show which is",
                width
            )
        });
        padded.into_iter().chain(movable).collect()
    }

    /// What was searched, in sentences.
    pub fn tried(&self) -> Phrase {
        let narrowed = match self.hints.width {
            Some(width) => say!(" Only checks of {} bits were tried.", width),
            None => Phrase::default(),
        };
        let cut = if self.effort.was_cut_short {
            " The oddest layouts and moduli were left out, since the frames are long: width= narrows the search."
        } else {
            ""
        };
        say!(
            "Tried the catalogue's CRCs, any CRC of 3 to 64 bits, sums, XORs, and BCH and \
             Reed-Solomon codes, with {} in {}: orders of bits, nibbles and bytes, padding, masks, \
             headers of up to {} symbols and trailers of up to {}, a check in front or apart, and pages of flash.{}{}",
            counted(self.effort.gcds, "gcd"),
            counted(self.effort.layouts, "layout"),
            search::MAX_HEADER,
            search::MAX_TRAILER,
            narrowed,
            cut
        )
    }
}

/// The models that fit every frame that the best does, with as many check bits, and that differ
/// from it and from each other. One that covers more, and so finds damage there, may be one too.
fn rivals(best: &Fit, fits: impl Iterator<Item = Fit>, samples: &Samples) -> Vec<Model> {
    let fits_as_many =
        |fit: &Fit| fit.good.iter().zip(&best.good).all(|(&own, &bests)| own || !bests);
    let covers_more = |fit: &Fit| {
        fit.model.layout().header < best.model.layout().header
            && fit.evidence.bits() > best.evidence.bits() - THRESHOLD
    };
    let is_rival = |fit: &Fit| {
        fit.model.check().width() >= best.model.check().width()
            && (fits_as_many(fit) || covers_more(fit))
            && !is_same_generator(&best.model, &fit.model)
    };
    let mut distinct = vec![best.model.clone()];
    let shifted = shifted_constants(&best.model);
    for model in fits.filter(is_rival).map(|fit| fit.model).chain(shifted).take(MAX_COMPARED) {
        if distinct.len() <= MAX_OTHERS && !distinct.iter().any(|d| agree(d, &model, samples)) {
            distinct.push(model);
        }
    }
    distinct.split_off(1)
}

/// Whether `other` is only a BCH code under the name of a CRC.
fn is_same_generator(code: &Model, other: &Model) -> bool {
    matches!((code.check(), other.check()), (Check::Code(_), Check::Crc(_)))
        && code.check().generator() == other.check().generator()
}

/// A CRC of one length fits with any initial value. This is one such, in case no other was cheap
/// enough to have been kept.
fn shifted_constants(model: &Model) -> Option<Model> {
    let Check::Crc(mut crc) = *model.check() else { return None };
    crc.init ^= 1;
    crc.xorout ^= crc.x_power(model.layout().covered_bits(model.frame_bytes()?));
    Model::new(Check::Crc(crc), model.layout().clone(), model.size()).ok()
}

/// Whether `b` accepts frames that `a` makes. A CRC or a sum is asked for other lengths too.
fn agree(a: &Model, b: &Model, samples: &Samples) -> bool {
    let layout = a.layout();
    let usual = samples.usual_length() * layout.cell_bytes();
    let usual = usual.max(layout.overhead()).max(b.layout().overhead());
    let extra = if matches!(a.check(), Check::Code(_)) { [0; 6] } else { [0, 0, 1, 2, 3, 4] };
    let longest = usual + extra[5] * layout.cell_bytes();
    let (Ok(a), Ok(b)) = (Codec::new(a, longest), Codec::new(b, longest)) else { return false };
    let mut rng = Rng::new(0);
    extra.into_iter().all(|extra| {
        let count = (usual - layout.added_bytes()) / layout.cell_bytes() + extra;
        let message: Vec<_> =
            (0..count).map(|_| rng.below(1 << layout.symbol_bits) as u16).collect();
        let mut frame = Vec::new();
        a.worker().encode(&cells_of(&message, layout.symbol_bits), &mut frame).is_ok()
            && b.worker().fits(&frame)
    })
}

/// Whether both are sums, and one drops a carry that the other keeps.
fn differ_in_carry(a: &Model, b: &Model) -> bool {
    let (Check::Sum(a), Check::Sum(b)) = (a.check(), b.check()) else { return false };
    (a.operation, a.width) != (b.operation, b.width)
}

/// The sample that would tell two models apart.
fn advice(best: &Model, other: &Model, samples: &Samples) -> Phrase {
    let unit = if best.layout().symbol_bits == 8 { "byte" } else { "symbol" };
    let header = best.layout().header.max(other.layout().header);
    if differ_in_carry(best, other) {
        return say!(
            "a sample with a much larger or smaller total, to show what becomes of a carry"
        );
    }
    let is_crc = matches!(best.check(), Check::Crc(_));
    let by_header = (best.layout().header != other.layout().header).then(|| match header {
        1 => say!("a sample whose first {} differs, to show whether it is covered", unit),
        _ => say!(
            "a sample that differs in its first {} {}s, to show which are covered",
            header,
            unit
        ),
    });
    let by_length = match best.check().generator() == other.check().generator() {
        _ if is_crc && best.size().is_some() => {
            Some(say!("a sample of another length, to tell the initial value from the final XOR"))
        }
        true if is_crc && by_header.is_none() => Some(say!(
            "a sample of {} {}s, since the lengths so far leave the initial value open",
            unseen_length(samples),
            unit
        )),
        _ => None,
    };
    match (by_length, by_header) {
        (Some(length), Some(header)) => say!("{}, and {}", length, header),
        (Some(one), None) | (None, Some(one)) => one,
        (None, None) => say!("more samples, with data that differs in more places"),
    }
}

/// The least length above the commonest that no sample has.
fn unseen_length(samples: &Samples) -> usize {
    let cell = crate::cell_bytes(samples.symbol_bits);
    let is_seen = |length: &usize| samples.frames.iter().any(|frame| frame.len() == length * cell);
    (samples.usual_length()..).find(|length| !is_seen(length)).unwrap_or_default()
}
