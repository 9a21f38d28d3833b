//! Once the generator is known: a CRC's initial value and final XOR, or a code's mask.

use gflab_algebra::Poly;
use libm::log2;

use super::catalogue::LISTED_COST;
use super::evidence::{Proposal, constant_cost, count_cost};
use super::{Parts, Search};
use crate::bits::{Bits, ones};
use crate::model::{CATALOGUE, Check, Layout, RootCode, SerialCrc};
use crate::samples::majority;

/// Any one frame may be bad, so this many are each trusted in turn.
const MAX_TRUSTED: usize = 6;

/// What a frame says about a CRC's constants: init·`power` + xorout = `residue`, modulo g.
#[derive(Clone, Copy)]
struct Equation {
    power: u64,
    residue: u64,
}

/// The initial values that satisfy some equations: one of them, plus any sum of `kernel`.
struct Solutions {
    particular: u64,
    kernel: Vec<u64>,
}

impl Solutions {
    fn all(width: usize) -> Self {
        Self { particular: 0, kernel: (0..width).map(|bit| 1 << bit).collect() }
    }

    /// Keeps those with init·`factor` = `wanted`, unless none would be left.
    fn restrict(&mut self, crc: SerialCrc, factor: u64, wanted: u64) {
        /// A vector and its product with the factor.
        #[derive(Clone, Copy)]
        struct Row {
            vector: u64,
            image: u64,
        }
        let reduce = |pivots: &[Row], row: Row| {
            pivots.iter().fold(row, |row, pivot| match row.image ^ pivot.image {
                image if image < row.image => Row { vector: row.vector ^ pivot.vector, image },
                _ => row,
            })
        };
        let times_factor = crc.multiplier(factor);
        let mut pivots = Vec::with_capacity(self.kernel.len());
        let mut kernel = Vec::new();
        for &vector in &self.kernel {
            match reduce(&pivots, Row { vector, image: times_factor(vector) }) {
                Row { vector, image: 0 } => kernel.push(vector),
                row => pivots.push(row),
            }
        }
        let image = times_factor(self.particular) ^ wanted;
        if let Row { vector, image: 0 } = reduce(&pivots, Row { vector: self.particular, image }) {
            *self = Self { particular: vector, kernel };
        }
    }
}

/// The initial values worth trying. Each of the first frames takes a turn at being trusted.
fn initial_values(crc: SerialCrc, equations: &[Equation], turns: usize) -> Vec<u64> {
    let all = ones(crc.width);
    let is_alike = |listed: &&SerialCrc| listed.width == crc.width && listed.poly == crc.poly;
    let listed = CATALOGUE.iter().map(|(_, listed)| listed).filter(is_alike);
    let mut values: Vec<_> = [0, all].into_iter().chain(listed.map(|crc| crc.init)).collect();
    for (turn, anchor) in equations.iter().enumerate().take(turns) {
        for xorout in [0, all] {
            let mut solutions = Solutions::all(crc.width);
            solutions.restrict(crc, anchor.power, anchor.residue ^ xorout);
            values.push(solutions.particular);
        }
        let mut solutions = Solutions::all(crc.width);
        let others = equations.iter().cycle().skip(turn + 1).take(equations.len() - 1);
        for other in others.filter(|other| other.power != anchor.power) {
            solutions.restrict(crc, anchor.power ^ other.power, anchor.residue ^ other.residue);
        }
        values.push(solutions.particular);
        values.extend(solutions.kernel.iter().take(2).map(|vector| solutions.particular ^ vector));
        let xorout = |own: &Equation| crc.multiply(solutions.particular, own.power) ^ own.residue;
        if equations.iter().all(|own| xorout(own) == xorout(anchor)) {
            break;
        }
    }
    values.sort_unstable();
    values.dedup();
    values
}

/// The bits that it takes to name a CRC.
fn crc_cost(crc: SerialCrc) -> f64 {
    if CATALOGUE.iter().any(|(_, listed)| *listed == crc) {
        return LISTED_COST;
    }
    let is_alike = |listed: SerialCrc| listed.width == crc.width && listed.poly == crc.poly;
    let poly = match crc.width {
        _ if CATALOGUE.iter().any(|&(_, listed)| is_alike(listed)) => 8.0,
        8 | 16 | 24 | 32 | 64 => 4.0 + (crc.width - 1) as f64,
        _ => 9.0 + (crc.width - 1) as f64,
    };
    let constant = |value: u64| constant_cost(value == 0 || value == ones(crc.width), crc.width);
    2.0 + poly + constant(crc.init) + constant(crc.xorout)
}

/// The bits that it takes to name a code.
fn code_cost(code: &RootCode) -> f64 {
    let m = code.field.degree() as f64;
    let modulus = 4.0 + m - log2(m);
    let first = if code.first <= 1 { 1.5 } else { 2.0 + m };
    let step = if code.step == 1 { 0.5 } else { 2.0 + m };
    let count = count_cost(if code.is_binary { code.t() } else { code.count - 1 });
    4.0 + modulus + first + step + count
}

impl Search<'_> {
    /// Proposes CRCs with the polynomial of `plain`.
    pub(super) fn fit_crc(&mut self, plain: SerialCrc, layout: &Layout) {
        if !self.could_matter(layout, plain.width, LISTED_COST) {
            return;
        }
        let parts = Parts::of_all(layout, self.samples);
        let equation = |parts: &Parts| Equation {
            power: plain.x_power(parts.data.len()),
            residue: plain.value(&parts.data) ^ parts.check(layout),
        };
        let equations: Vec<_> = parts.iter().map(|parts| parts.as_ref().map(equation)).collect();
        self.spend(
            20_000 + parts.iter().flatten().map(|parts| 3 * parts.data.len()).sum::<usize>(),
        );
        let known: Vec<_> = equations.iter().flatten().copied().collect();
        let candidate = |init: u64| {
            let times_init = plain.multiplier(init);
            let xorout = |equation: Equation| times_init(equation.power) ^ equation.residue;
            let xorouts: Vec<_> = equations.iter().map(|equation| equation.map(xorout)).collect();
            let (&xorout, _) = majority(xorouts.iter().flatten())?;
            let good: Vec<_> = xorouts.iter().map(|&own| own == Some(xorout)).collect();
            Some((SerialCrc { init, xorout, ..plain }, good))
        };
        let turns = if self.are_all_frames_good() { 1 } else { MAX_TRUSTED };
        let mut candidates: Vec<_> =
            initial_values(plain, &known, turns).into_iter().filter_map(candidate).collect();
        // Once one that fits the most frames is kept, the others need not be weighed.
        candidates.sort_by_key(|(_, good)| good.iter().filter(|&&is_good| !is_good).count());
        for (crc, good) in candidates {
            self.offer(Proposal {
                check: Check::Crc(crc),
                layout,
                offset: Bits::default(),
                parts: &parts,
                good,
                cost: crc_cost(crc),
            });
        }
    }

    /// Proposes a code, with the mask that most frames agree on.
    pub(super) fn fit_code(&mut self, code: &RootCode, layout: &Layout) {
        let generator = code.generator();
        let alphabet = code.alphabet();
        let width = code.width();
        let parts = Parts::of_all(layout, self.samples);
        let residue = |parts: &Parts| {
            let codeword = parts.clone().into_codeword(layout);
            (parts.data.len() <= code.capacity()).then(|| &codeword.poly(&alphabet) % &generator)
        };
        let residues: Vec<_> = parts.iter().map(|parts| residue(parts.as_ref()?)).collect();
        let Some((mask, _)) = majority(residues.iter().flatten()) else { return };
        let good: Vec<_> = residues.iter().map(|own| own.as_ref() == Some(mask)).collect();

        let all_ones = |count: usize| {
            let mut bits = Bits::default();
            bits.fill(&vec![0xff; count.div_ceil(8)]);
            bits.resize(count);
            bits.poly(&alphabet)
        };
        let data = parts.iter().zip(&good).find(|(_, is_good)| **is_good);
        let data = data.and_then(|(parts, _)| parts.as_ref()).map_or(0, |parts| parts.data.len());
        let usual: [Poly; 2] = [all_ones(width), &all_ones(data + width) % &generator];
        let mask_cost = match mask {
            _ if mask.is_zero() => 1.0,
            _ if usual.contains(mask) => 3.0,
            _ => constant_cost(false, width),
        };
        self.offer(Proposal {
            check: Check::Code(code.clone()),
            layout,
            offset: Bits::of_poly(mask, generator.len() - 1),
            parts: &parts,
            good,
            cost: code_cost(code) + mask_cost,
        });
    }
}
