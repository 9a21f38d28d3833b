//! CRCs and BCH codes: a polynomial over GF(2) that divides the differences of frames.

use std::collections::HashSet;

use gflab_algebra::{Field, Poly};

use super::layouts::simplest;
use super::relations::{Divisor, Lazy, Parts, Pass, Relation};
use super::{Fit, Search, roots};
use crate::model::{Filler, Layout, SerialCrc};

/// With so few frames, a gcd is likely to have factors that are not the generator's.
const FEW_RELATIONS: usize = 12;
/// In a frame of more bits, a gcd is costly, and a narrow check would be of little use.
const LONG_FRAME: usize = 1024;
/// Naming any polynomial costs at least this.
const LEAST_COST: f64 = 10.0;

/// A guess at the constants of a check, which makes each frame a multiple of g by itself.
#[derive(Clone, Copy)]
enum Constants {
    None,
    /// The frame is inverted, as for erased flash.
    Inverted,
    /// A CRC of so many bits starts from all ones, or ends by adding them, or both.
    Ones {
        width: usize,
        init: bool,
        xorout: bool,
    },
}

impl Constants {
    fn all() -> impl Iterator<Item = Self> {
        let ones = |width| {
            [(true, false), (false, true), (true, true)].map(|(init, xorout)| Self::Ones {
                width,
                init,
                xorout,
            })
        };
        [Self::None, Self::Inverted].into_iter().chain([16, 24, 32, 64].into_iter().flat_map(ones))
    }

    /// What they add to a codeword of `length` bits.
    fn term(self, length: usize) -> Poly {
        let binary = Field::binary();
        let binomial = |n| Poly::x_power_minus_one(&binary, n);
        let ones = |count, is_wanted| match is_wanted {
            true => binomial(count).quotient(&binomial(1)),
            false => Poly::zero(&binary),
        };
        match self {
            Self::None => Poly::zero(&binary),
            Self::Inverted => ones(length, true),
            Self::Ones { width, init, xorout } => {
                &ones(width, init).shifted_up(length.saturating_sub(width)) + &ones(width, xorout)
            }
        }
    }
}

/// Whether most checks are read so: in whole symbols that go on from the data, or as a number of
/// 16, 32 or 64 bits with its bytes the other way round.
fn is_common(reading: &Layout) -> bool {
    let is_whole = reading.lead == 0 && reading.pad == 0;
    is_whole && matches!(reading.field_bits(), 0 | 16 | 32 | 64) && reading.cost() < 4.0
}

impl Search<'_> {
    pub(super) fn try_binary(&mut self, layouts: &[Layout], pass: Pass) {
        let samples = self.samples;
        let plan = Relation::plan(samples);
        let pairs = pass.pairs(plan.len());
        let guesses_constants = pass == Pass::First && (2..=3).contains(&samples.len());
        if pairs.is_empty() && !guesses_constants {
            return;
        }
        let readings = self.readings(layouts);
        for pairs in self.turns(&pairs, pass) {
            for layout in &readings {
                if self.could_rival(layout) {
                    self.try_reading(layout, &plan, pairs, guesses_constants);
                }
                if !self.spend(1000) {
                    return;
                }
            }
            if self.rivals_must_fit_all() || pass == Pass::Second && self.is_settled() {
                return;
            }
        }
    }

    /// The pairs in batches. Every reading has one batch before any has the next.
    fn turns<'p>(&self, pairs: &'p [[usize; 2]], pass: Pass) -> Vec<&'p [[usize; 2]]> {
        let is_long = self.samples.usual_length() * self.samples.symbol_bits > LONG_FRAME;
        match pass {
            // So each has had some when the work runs out.
            Pass::Second if is_long => pairs.chunks(4).collect(),
            // One pair is enough if no frame is bad.
            Pass::First if !is_long && pairs.len() > 1 => vec![&pairs[..1], &pairs[1..]],
            _ => vec![pairs],
        }
    }

    fn try_reading(
        &mut self,
        layout: &Layout,
        plan: &[Relation],
        pairs: &[[usize; 2]],
        guesses_constants: bool,
    ) {
        let samples = self.samples;
        let codeword =
            |index: usize| Some(Parts::of(layout, &samples.frames[index])?.into_codeword(layout));
        let frames = Lazy::new(samples.len(), |i| Some(codeword(i)?.poly(&Field::binary())));
        let relations = Lazy::new(plan.len(), |index| plan[index].evaluate(&frames));
        let least = self.least_degree(layout);
        let mut divisors = self.common_divisors(&relations, pairs, least);
        if guesses_constants && layout.pad == 0 && layout.cost() < 5.0 {
            let is_long = samples.usual_length() * samples.symbol_bits > LONG_FRAME;
            for constants in Constants::all().take(if is_long { 2 } else { usize::MAX }) {
                let bare =
                    |index| Some(frames.get(index)? + &constants.term(codeword(index)?.len()));
                let relations = Lazy::new(samples.len(), bare);
                divisors.extend(self.common_divisors(&relations, &[[0, 1]], least));
            }
        }
        divisors.sort_by_key(|divisor| divisor.misses > 0);
        for divisor in &divisors {
            if !self.is_chance_multiple(divisor) {
                self.try_generator(layout, divisor);
            }
        }
    }

    /// Whether a divisor is too little wider than a check that fits every frame to be another.
    fn is_chance_multiple(&self, divisor: &Divisor) -> bool {
        let is_near = |best: &Fit| divisor.poly.len() <= 2 * best.model.check().width();
        divisor.misses > 0 && self.are_all_frames_good() && self.best().is_some_and(is_near)
    }

    /// The distinct ways in which `layouts` turn a frame into a polynomial, the commonest first.
    fn readings(&self, layouts: &[Layout]) -> Vec<Layout> {
        let mut seen = HashSet::with_capacity(layouts.len());
        let mut readings = Vec::new();
        for layout in layouts {
            let opened = layout.opened();
            let could_matter = self.could_matter(layout, layout.field_bits(), LEAST_COST);
            let is_new = opened.field > 0 || seen.insert(opened.clone());
            if is_new && opened.field == 0 && opened.cost() < 3.0 {
                // The last bits may be neither check nor constant, such as a parity bit.
                readings
                    .extend((0..opened.symbol_bits).map(|pad| Layout { pad, ..opened.clone() }));
            } else if is_new && (opened.field == 0 || could_matter) {
                readings.push(opened);
            }
            if could_matter {
                readings.extend(layout.with_leads(self.samples));
            }
        }
        readings.sort_by_cached_key(|reading| !is_common(reading));
        readings
    }

    fn least_degree(&self, layout: &Layout) -> usize {
        let is_long = self.samples.usual_length() * layout.symbol_bits > LONG_FRAME;
        let room = layout.field_bits() - layout.lead;
        let by_field = (room + 1).saturating_sub(layout.symbol_bits);
        // A CRC's polynomial may be a multiple of x, which a gcd does not show.
        let by_hint = self.hints.width.map(|width| width - (width / 4).min(7));
        by_hint.unwrap_or(by_field.max(if is_long { 7 } else { 3 }))
    }

    /// Proposes the BCH code or the CRCs that a common divisor stands for.
    pub(super) fn try_generator(&mut self, layout: &Layout, divisor: &Divisor) {
        let bits = self.samples.usual_length() * layout.symbol_bits;
        let shortest = bits.saturating_sub(8 * layout.overhead()) + layout.gap;
        self.spend(20_000);
        if let Some(code) = roots::bch_within(&divisor.poly, shortest) {
            for closed in self.closings(layout, code.width(), divisor.zeros) {
                self.fit_code(&code, &closed);
            }
        }
        for generator in self.likely_generators(divisor) {
            let Some(crc) = SerialCrc::dividing_by(&generator) else { continue };
            // These are the XORs, which are tried as sums.
            if crc.poly == 1 && [4, 8, 16, 32].contains(&crc.width) {
                continue;
            }
            for closed in self.closings(layout, crc.width, divisor.zeros) {
                self.fit_crc(crc, &closed);
            }
        }
    }

    /// The divisor's factors of a likely width, where there is too little to rule them out, and
    /// the divisor itself.
    fn likely_generators(&self, divisor: &Divisor) -> Vec<Poly> {
        let degree = divisor.poly.len() - 1;
        let width = self.hints.width.unwrap_or((degree - degree % 8).min(SerialCrc::MAX_WIDTH));
        let mut generators = vec![divisor.poly.clone()];
        if self.hints.width.is_some() && (1..=divisor.zeros).contains(&width.saturating_sub(degree))
        {
            generators.push(divisor.poly.shifted_up(width - degree));
        }
        let has_excess = (1..=12).contains(&degree.saturating_sub(width)) && width > 0;
        if has_excess && divisor.support < FEW_RELATIONS {
            let excess = degree - width;
            let factors = divisor.poly.factor().map(|found| found.factors).unwrap_or_default();
            let mut products = vec![Poly::one(&Field::binary())];
            for factor in factors.iter().flat_map(|f| std::iter::repeat_n(&f.poly, f.multiplicity))
            {
                let larger: Vec<_> = products.iter().map(|product| product * factor).collect();
                products.extend(larger.into_iter().filter(|product| product.len() <= excess + 1));
                products.sort();
                products.dedup();
            }
            let spurious = products.iter().filter(|product| product.len() == excess + 1);
            generators.extend(spurious.map(|product| divisor.poly.quotient(product)));
            generators.rotate_left(1);
        }
        generators
    }

    /// The layouts that a reading becomes with a check of `width` bits, which at most `zeros`
    /// constant bits follow.
    pub(super) fn closings(&self, reading: &Layout, width: usize, zeros: usize) -> Vec<Layout> {
        let unit = reading.symbol_bits;
        if self.hints.width.is_some_and(|hint| hint != width) {
            return Vec::new();
        }
        if reading.field > 0 {
            let pad = reading.field_bits().checked_sub(reading.lead + width);
            let pad = pad.filter(|&pad| pad < unit && pad <= zeros.saturating_add(reading.pad));
            return pad.map(|pad| Layout { pad, ..reading.clone() }).into_iter().collect();
        }
        let most = zeros.saturating_add(reading.pad);
        let could_be_chance = |bits: usize| bits.saturating_mul(self.samples.len() - 1) < 12;
        let aligned = width.next_multiple_of(unit) - width;
        let mut afters = Vec::new();
        for pad in [aligned, 0].into_iter().filter(|&pad| pad <= most) {
            afters.push(most - (most - pad) % unit);
            afters.extend(could_be_chance(most - pad).then_some(pad));
        }
        afters.extend((aligned > most % unit).then_some(most));
        afters.retain(|&after| after >= reading.pad);
        afters.sort_unstable();
        afters.dedup();
        let close = |after: usize| {
            let pad = after % unit;
            let field = (width + pad).div_ceil(unit);
            let lead = field * unit - width - pad;
            let trailer = Filler::Free(reading.length_of(&reading.trailer) + after / unit);
            let check_order = simplest(reading.check_order, field);
            Layout {
                field,
                lead,
                lead_is_data: lead > 0,
                pad,
                trailer,
                check_order,
                ..reading.clone()
            }
        };
        afters.into_iter().map(close).collect()
    }
}
