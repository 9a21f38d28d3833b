//! Error rates, measured by sending words through a noisy channel and decoding them.
//!
//! The words are cut into batches. Each batch has a random stream of its own, and they are added
//! up in order, so the counts do not depend on how many threads there are.
//!
//! ```
//! use gflab_channel::simulate::{Channel, Experiment, SimulationPlan};
//! use gflab_coding::{Bch, Decoder, CodeParams};
//!
//! let code = Bch::default().code(CodeParams::n_t(15, 2))?;
//! let experiment = Experiment::new(&Decoder::default_for(&code)?, Channel::Symmetric)?;
//! let point = experiment.measure(0.05, &SimulationPlan::exactly(10_000), |_| {})?;
//! assert!((point.word_error_rate().value - point.closed_form).abs() < 0.01);
//! # Ok::<(), gflab_coding::Error>(())
//! ```

mod bound;
mod channel;
mod counts;
mod gaussian;
mod identity;
mod levels;
mod limits;
mod link;
mod noise;
mod sweep;
mod trial;

use std::collections::BTreeMap;
use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::{Mutex, OnceLock, PoisonError};

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::{Rng, job, say, template};

pub use bound::UnionBound;
pub use channel::{Channel, Decisions};
pub use counts::{Counts, Point, Rate};
pub use gaussian::fill_gaussian;
pub use limits::{shannon_limit, uncoded_bit_error_rate};
pub use sweep::{Curve, Sweep};

use crate::codec::{BlockShape, Corrector};
use gflab_algebra::tasks::share;
use gflab_coding::{Code, Decoder, Error, Guarantee, Input, Method, Result};
use link::{Link, Modem};
use noise::Noise;
use trial::Trial;

/// One decoder behind one kind of channel.
pub struct Experiment {
    decoder: Decoder,
    /// Codes with symbols too large for a block have none.
    corrector: Option<Corrector>,
    channel: Channel,
    decisions: Decisions,
    /// Those of the union bound, once they have been asked for.
    terms: OnceLock<Option<Vec<bound::Term>>>,
}

/// How long to measure for, and with what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SimulationPlan {
    /// The most words to send.
    pub words: u64,
    /// Stop after the batch that brings the word errors up to this.
    pub errors: Option<NonZeroU64>,
    /// Chooses the noise.
    pub seed: u64,
    /// The most threads to use. There is never more than one for each core.
    pub threads: NonZeroUsize,
}

/// The batches that have been handed out, and those that have come back.
#[derive(Default)]
struct BatchQueue {
    started: u64,
    /// How many batches, from the first, are in `total`.
    added: u64,
    total: Counts,
    /// Batches that have finished before an earlier one.
    early: BTreeMap<u64, Result<Counts>>,
    error: Option<Error>,
}

impl SimulationPlan {
    /// The most words that one point may have. The counts of a long code still fit in 64 bits.
    pub const MAX_WORDS: u64 = 1_000_000_000_000;

    /// Exactly `words` words, on every core.
    pub fn exactly(words: u64) -> Self {
        Self { words, errors: None, seed: 0, threads: NonZeroUsize::MAX }
    }

    /// Enough for a first look at `code`: 200 word errors, or else up to 10⁸ symbols.
    pub fn quick(code: &Code) -> Self {
        let words = 10u64.pow((100_000_000 / code.n() as u64).clamp(100, 1_000_000).ilog10());
        Self { errors: NonZeroU64::new(200), ..Self::exactly(words) }
    }

    /// Enough for a first look at `experiment`. Sending words takes longer, so fewer are sent.
    pub fn quick_for(experiment: &Experiment) -> Self {
        let quick = Self::quick(experiment.decoder.code());
        if experiment.sends_words() {
            Self { words: (quick.words / 10).max(100), ..quick }
        } else {
            quick
        }
    }

    /// How much of the plan `counts` have met, from 0 to 1.
    pub fn fraction(&self, counts: &Counts) -> f64 {
        let errors = self.errors.map_or(0.0, |max| counts.word_errors() as f64 / max.get() as f64);
        errors.max(counts.words as f64 / self.words as f64).min(1.0)
    }

    fn is_met(&self, counts: &Counts) -> bool {
        counts.words >= self.words
            || self.errors.is_some_and(|max| counts.word_errors() >= max.get())
    }
}

impl Experiment {
    /// Puts `decoder` behind `channel`, with soft decisions if it can use them.
    pub fn new(decoder: &Decoder, channel: Channel) -> Result<Self> {
        let is_soft = channel == Channel::Bpsk && decoder.input() == Input::Llrs;
        Self::deciding(decoder, channel, if is_soft { Decisions::Soft } else { Decisions::Hard })
    }

    /// Puts `decoder` behind `channel`, or says why they do not suit each other.
    pub fn deciding(decoder: &Decoder, channel: Channel, decisions: Decisions) -> Result<Self> {
        let code = decoder.code();
        if decisions == Decisions::Soft && channel != Channel::Bpsk {
            let why = template!(
                "the {} channel gives no soft decisions; give ebn0= for BPSK in Gaussian noise"
            );
            return Err(Error::Unsupported(say!(why, channel.name())));
        }
        if channel.sends_bits() && code.alphabet().characteristic() != 2 {
            let why = template!(
                "the {} channel sends bits, but the symbols of {} are not made of them; use \
                       channel=symmetric"
            );
            return Err(Error::Unsupported(say!(why, channel.name(), code.title())));
        }
        if channel == Channel::Erasure && *decoder.method() == Method::COMPLETE_TABLE {
            let why = template!("complete decoding takes no erasures; leave out complete=true");
            return Err(Error::Unsupported(say!(why)));
        }
        if decisions == Decisions::Soft && decoder.input() != Input::Llrs {
            let why = template!(
                "method={} takes only hard decisions; C.soft_methods lists those that take soft ones"
            );
            return Err(Error::Unsupported(say!(why, decoder.method().name())));
        }
        let mut experiment = Self {
            decoder: decoder.clone(),
            corrector: None,
            channel,
            decisions,
            terms: OnceLock::new(),
        };
        if !experiment.sends_words() && BlockShape::of(code).is_ok() {
            experiment.corrector = Some(Corrector::new(decoder, Vectors::best())?);
        }
        Ok(experiment)
    }

    /// Whether messages are really encoded and sent. Otherwise only the errors are drawn.
    pub fn sends_words(&self) -> bool {
        let code = self.decoder.code();
        self.decoder.input() == Input::Llrs
            || (code.own_structure().is_some() && code.symbol_bits().is_ok())
    }

    /// What the decoder is told of each sample.
    pub fn decisions(&self) -> Decisions {
        self.decisions
    }

    /// Whether [`closed_form`](Self::closed_form) says anything of this decoder.
    pub fn has_closed_form(&self) -> bool {
        self.decoder.input() != Input::Llrs && self.decoder.guarantee() != Guarantee::None
    }

    /// The decoder.
    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    /// The channel.
    pub fn channel(&self) -> Channel {
        self.channel
    }

    /// The word error rate of a bounded-distance decoder: the chance of more errors than its
    /// radius, or of as many erasures as its distance.
    pub fn closed_form(&self, level: f64) -> f64 {
        let code = self.decoder.code();
        let decoder = &self.decoder;
        let max = if self.channel == Channel::Erasure {
            decoder.distance() - 1
        } else {
            decoder.radius()
        };
        channel::binomial_tail(code.n(), self.channel.symbol_probability(code, level), max)
    }

    /// Measures the error rates at one level of noise. `observe` sees the counts as they grow.
    pub fn measure(
        &self,
        level: f64,
        plan: &SimulationPlan,
        observe: impl Fn(&Point) + Sync,
    ) -> Result<Point> {
        self.channel.check(level)?;
        let code = self.decoder.code();
        if self.sends_words() {
            let modem = Modem::new(code, self.channel, self.decisions, level);
            let send = |link: &mut Link<'_>, words, rng: &mut Rng| link.run(&modem, words, rng);
            return self.measure_batches(
                level,
                plan,
                modem.batch_words(self.is_iterative()),
                || Link::new(self),
                send,
                observe,
            );
        }
        let noise = Noise::new(code, self.channel, level);
        let draw = |trial: &mut Trial<'_>, words, rng: &mut Rng| trial.run(&noise, words, rng);
        self.measure_batches(level, plan, noise.batch_words(), || Trial::new(self), draw, observe)
    }

    /// Shares batches of `size` words among threads, each of which has a state from `start`.
    fn measure_batches<S: Send>(
        &self,
        level: f64,
        plan: &SimulationPlan,
        size: u64,
        start: impl Fn() -> S + Sync,
        run: impl Fn(&mut S, u64, &mut Rng) -> Result<Counts> + Sync,
        observe: impl Fn(&Point) + Sync,
    ) -> Result<Point> {
        let code = self.decoder.code();
        let closed_form = self.closed_form(level);
        let message_bits = (code.k() * code.alphabet().size().exponent) as u64;
        let probability = self.channel.probability(code, level);
        let point = |counts| Point { level, probability, closed_form, message_bits, counts };
        // Each level has noise of its own, whichever other levels are measured.
        let seed = Rng::with_stream(plan.seed, level.to_bits()).bits();

        let queue = Mutex::new(BatchQueue::default());
        let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let drain = |state: &mut S, _| loop {
            job::checkpoint();
            let Some(batch) = queue().start(plan, size) else { return };
            let words = size.min(plan.words - batch * size);
            let counts = run(state, words, &mut Rng::with_stream(seed, batch));
            let mut queue = queue();
            queue.finish(plan, batch, counts);
            observe(&point(queue.total));
        };
        let threads = plan.threads.get().min(plan.words.div_ceil(size).min(1 << 10) as usize);
        share(threads, f64::INFINITY, start, drain);
        let mut queue = queue();
        queue.error.take().map_or(Ok(point(queue.total)), Err)
    }
}

impl BatchQueue {
    fn is_over(&self, plan: &SimulationPlan) -> bool {
        self.error.is_some() || plan.is_met(&self.total)
    }

    fn start(&mut self, plan: &SimulationPlan, size: u64) -> Option<u64> {
        if self.is_over(plan) || self.started >= plan.words.div_ceil(size) {
            return None;
        }
        self.started += 1;
        Some(self.started - 1)
    }

    fn finish(&mut self, plan: &SimulationPlan, batch: u64, counts: Result<Counts>) {
        self.early.insert(batch, counts);
        while !self.is_over(plan)
            && let Some(counts) = self.early.remove(&self.added)
        {
            self.added += 1;
            match counts {
                Ok(counts) => self.total += counts,
                Err(error) => self.error = Some(error),
            }
        }
    }
}
