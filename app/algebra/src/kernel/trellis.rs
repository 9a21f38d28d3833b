//! Add, compare and select on sixteen trellises at once, one in each lane of a vector.
//!
//! The lanes never mix, so there are no shuffles and any trellis will do. Every path does the same
//! integer arithmetic, and so makes the same choices.

#[cfg(target_arch = "x86_64")]
mod x86;

use super::bytes::Vectors;

/// How many trellises are worked side by side.
pub const LANES: usize = 16;

/// One number for each trellis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub struct Lanes(pub [i16; LANES]);

impl Lanes {
    /// Zero in every lane.
    pub const ZERO: Self = Self([0; LANES]);

    /// Combines two vectors lane by lane.
    #[inline(always)]
    pub fn zip(mut self, other: Self, combine: impl Fn(i16, i16) -> i16) -> Self {
        // Iterators and `array::from_fn` are not reliably inlined into a vector loop.
        for lane in 0..LANES {
            self.0[lane] = combine(self.0[lane], other.0[lane]);
        }
        self
    }
}

/// A branch, as one of those that reach a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrival {
    /// The state that it leaves.
    pub from: u16,
    /// Its output bits, the first one highest.
    pub label: u16,
    /// Its input.
    pub input: u8,
}

/// One section of a trellis, made ready for a set of instructions.
pub struct Section {
    /// By the state that they reach.
    arrivals: Vec<Arrival>,
    states: usize,
    /// The bits that one choice takes in a word of choices: a power of 2.
    choice_bits: usize,
    /// The label of each butterfly's top branch, if its other three follow from that.
    butterflies: Option<Vec<u16>>,
    /// Whether there are butterflies, and the top bit of each state is the input that led to it.
    #[cfg_attr(
        not(target_arch = "x86_64"),
        expect(dead_code, reason = "only AVX2 has the shortcut")
    )]
    is_shift: bool,
    is_vector: bool,
    /// What each label costs at the clock in hand.
    costs: Vec<Lanes>,
    spare: Vec<Lanes>,
}

/// The new metrics of a butterfly's two states, and their words of choices so far.
struct Butterfly {
    metrics: [Lanes; 2],
    choices: [Lanes; 2],
}

impl Section {
    /// `arrivals` has the same number, a power of 2, for each state. A label has `outputs` bits.
    pub fn new(arrivals: Vec<Arrival>, states: usize, outputs: usize, vectors: Vectors) -> Self {
        let fan = arrivals.len() / states;
        let half = states / 2;
        let is_butterfly = |top: usize| {
            let label = arrivals[2 * top].label;
            let opposite = label ^ ((1 << outputs) - 1);
            let four = [2 * top, 2 * top + 1, 2 * (top + half), 2 * (top + half) + 1]
                .map(|index| arrivals[index]);
            four.map(|arrival| arrival.label) == [label, opposite, opposite, label]
                && four.map(|arrival| usize::from(arrival.from))
                    == [2 * top, 2 * top + 1, 2 * top, 2 * top + 1]
        };
        let is_symmetric = fan == 2 && half > 0 && (0..half).all(is_butterfly);
        let is_shifted_in =
            |(index, arrival): (usize, &Arrival)| arrival.input == u8::from(index >= states);
        Self {
            is_shift: is_symmetric && arrivals.iter().enumerate().all(is_shifted_in),
            butterflies: is_symmetric
                .then(|| (0..half).map(|top| arrivals[2 * top].label).collect()),
            choice_bits: (fan.ilog2() as usize).next_power_of_two(),
            is_vector: vectors != Vectors::PORTABLE,
            costs: vec![Lanes::ZERO; 1 << outputs],
            spare: vec![Lanes::ZERO; states],
            arrivals,
            states,
        }
    }

    /// The words that hold one clock's choices.
    pub fn choice_words(&self) -> usize {
        (self.states * self.choice_bits).div_ceil(16)
    }

    /// Puts the values of the lanes from `start` side by side, as far as `tile` is long.
    pub fn interleave(&self, lanes: &[&[i16]; LANES], start: usize, tile: &mut [Lanes]) {
        let done = match self.is_vector {
            // SAFETY: the CPU has the feature.
            #[cfg(target_arch = "x86_64")]
            true if is_x86_feature_detected!("avx2") => unsafe {
                x86::interleave(lanes, start, tile)
            },
            _ => 0,
        };
        for (lane, values) in lanes.iter().enumerate() {
            for (row, &value) in tile[done..].iter_mut().zip(&values[start + done..]) {
                row.0[lane] = value;
            }
        }
    }

    /// Takes `metrics` through the clocks of `llrs`, and writes their `choices`.
    ///
    /// A branch adds the LLR of each of its ones, and takes away that of each zero. The least sum
    /// survives, and of equals the first. The caller keeps the sums within 16 bits.
    pub fn advance(&mut self, metrics: &mut Vec<Lanes>, llrs: &[Lanes], choices: &mut [Lanes]) {
        #[cfg(target_arch = "x86_64")]
        if self.is_vector && is_x86_feature_detected!("avx2") {
            // SAFETY: the CPU has the feature.
            return unsafe { x86::advance(self, metrics, llrs, choices) };
        }
        self.advance_by(metrics, llrs, choices, portable);
    }

    #[inline(always)]
    fn advance_by(
        &mut self,
        metrics: &mut Vec<Lanes>,
        llrs: &[Lanes],
        choices: &mut [Lanes],
        butterfly: impl Fn([Lanes; 2], Lanes, [Lanes; 2]) -> Butterfly,
    ) {
        let outputs = self.costs.len().ilog2() as usize;
        let words = self.choice_words();
        let clocks = llrs.len() / outputs;
        let mut spare = std::mem::take(&mut self.spare);
        let (mut before, mut after) = (&mut metrics[..], &mut spare[..]);
        // A call in this loop, even to an iterator, would cost every vector register.
        for clock in 0..clocks {
            let llrs = &llrs[clock * outputs..][..outputs];
            let choices = &mut choices[clock * words..][..words];
            self.costs[0] = Lanes::ZERO;
            for place in 0..outputs {
                let llr = llrs[outputs - 1 - place];
                for label in 0..1 << place {
                    let cost = self.costs[label];
                    self.costs[label] = cost.zip(llr, i16::wrapping_sub);
                    self.costs[label | 1 << place] = cost.zip(llr, i16::wrapping_add);
                }
            }
            match &self.butterflies {
                Some(labels) => {
                    butterflies(labels, &self.costs, before, after, choices, &butterfly)
                }
                None => self.any_branches(before, after, choices),
            }
            (before, after) = (after, before);
        }
        if clocks % 2 == 1 {
            std::mem::swap(metrics, &mut spare);
        }
        self.spare = spare;
    }

    #[inline(always)]
    fn any_branches(&self, metrics: &[Lanes], after: &mut [Lanes], choices: &mut [Lanes]) {
        let fan = self.arrivals.len() / self.states;
        let sum = |arrival: &Arrival| {
            metrics[usize::from(arrival.from)]
                .zip(self.costs[usize::from(arrival.label)], i16::wrapping_add)
        };
        choices.fill(Lanes::ZERO);
        for (state, after) in after.iter_mut().enumerate() {
            let arrivals = &self.arrivals[state * fan..][..fan];
            let place = state * self.choice_bits;
            let mut best = sum(&arrivals[0]);
            let mut chosen = Lanes::ZERO;
            for (choice, arrival) in arrivals.iter().enumerate().skip(1) {
                let metric = sum(arrival);
                let wins = metric.zip(best, |metric, best| -i16::from(metric < best));
                let choice = (choice << (place % 16)) as i16;
                chosen = chosen.zip(wins, |chosen, wins| chosen & !wins | choice & wins);
                best = best.zip(metric, i16::min);
            }
            *after = best;
            choices[place / 16] = choices[place / 16].zip(chosen, |word, chosen| word | chosen);
        }
    }

    /// Follows each lane's survivor back through `choices` from its state, which it updates. The
    /// input of lane i at clock t goes to `inputs[i·stride + t]`.
    pub fn trace_back(
        &self,
        choices: &[Lanes],
        states: &mut [u16; LANES],
        inputs: &mut [u8],
        stride: usize,
    ) {
        #[cfg(target_arch = "x86_64")]
        if self.is_vector
            && self.is_shift
            && self.choice_words() <= 16
            && is_x86_feature_detected!("avx2")
        {
            let whole = choices.len() / self.choice_words() / 8 * 8;
            let (first, last) = choices.split_at(whole * self.choice_words());
            self.trace_back_by(1, 2, last, states, &mut inputs[whole..], stride);
            // SAFETY: the CPU has the feature.
            return unsafe { x86::trace_back(self, first, states, inputs, stride) };
        }
        if self.choice_bits == 1 {
            self.trace_back_by(1, 2, choices, states, inputs, stride);
        } else {
            self.trace_back_by(
                self.choice_bits,
                self.arrivals.len() / self.states,
                choices,
                states,
                inputs,
                stride,
            );
        }
    }

    #[inline(always)]
    fn trace_back_by(
        &self,
        bits: usize,
        fan: usize,
        choices: &[Lanes],
        states: &mut [u16; LANES],
        inputs: &mut [u8],
        stride: usize,
    ) {
        for (clock, choices) in choices.chunks_exact(self.choice_words()).enumerate().rev() {
            for (lane, state) in states.iter_mut().enumerate() {
                let place = usize::from(*state) * bits;
                let choice =
                    usize::from(choices[place / 16].0[lane] as u16 >> (place % 16)) & (fan - 1);
                let arrival = self.arrivals[usize::from(*state) * fan + choice];
                inputs[lane * stride + clock] = arrival.input;
                *state = arrival.from;
            }
        }
    }
}

/// States 2j and 2j + 1 lead to j and j + half. Each choice enters its word from the top.
#[inline(always)]
fn butterflies(
    labels: &[u16],
    costs: &[Lanes],
    before: &[Lanes],
    after: &mut [Lanes],
    choices: &mut [Lanes],
    butterfly: &impl Fn([Lanes; 2], Lanes, [Lanes; 2]) -> Butterfly,
) {
    let half = labels.len();
    let pairs = before.as_chunks::<2>().0;
    let (low, high) = after.split_at_mut(half);
    if half < 16 {
        let [low, high] = group(labels, costs, pairs, low, high, butterfly);
        choices[0] = low.zip(high, |low, high| {
            (low as u16 >> (16 - half) | high as u16 >> (16 - 2 * half)) as i16
        });
        return;
    }
    for word in 0..half / 16 {
        let start = 16 * word;
        let (labels, pairs) = (&labels[start..][..16], &pairs[start..][..16]);
        let (low, high) = (&mut low[start..][..16], &mut high[start..][..16]);
        [choices[word], choices[half / 16 + word]] =
            group(labels, costs, pairs, low, high, butterfly);
    }
}

/// Up to sixteen butterflies, and their two words of choices.
#[inline(always)]
fn group(
    labels: &[u16],
    costs: &[Lanes],
    pairs: &[[Lanes; 2]],
    low: &mut [Lanes],
    high: &mut [Lanes],
    butterfly: &impl Fn([Lanes; 2], Lanes, [Lanes; 2]) -> Butterfly,
) -> [Lanes; 2] {
    let mut choices = [Lanes::ZERO; 2];
    for index in 0..labels.len() {
        let next = butterfly(pairs[index], costs[usize::from(labels[index])], choices);
        [low[index], high[index]] = next.metrics;
        choices = next.choices;
    }
    choices
}

#[inline(always)]
fn portable([even, odd]: [Lanes; 2], cost: Lanes, choices: [Lanes; 2]) -> Butterfly {
    let first = [even.zip(cost, i16::wrapping_add), even.zip(cost, i16::wrapping_sub)];
    let second = [odd.zip(cost, i16::wrapping_sub), odd.zip(cost, i16::wrapping_add)];
    let push = |side: usize| {
        let top =
            first[side].zip(second[side], |first, second| -i16::from(first > second) & i16::MIN);
        choices[side].zip(top, |word, top| (word as u16 >> 1) as i16 | top)
    };
    Butterfly {
        metrics: [first[0].zip(second[0], i16::min), first[1].zip(second[1], i16::min)],
        choices: [push(0), push(1)],
    }
}
