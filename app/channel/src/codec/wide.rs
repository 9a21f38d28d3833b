//! Algebraic decoding in a binary field of up to 16 bits, by logarithms.

use super::checks::BlockChecks;
use super::logs::{Log, Logs};
use super::roots::{self, RootFinder};
use super::{BlockShape, Fix};

/// Splitting a locator takes room for the square of its degree, so past this one it is searched.
const MAX_SPLIT: usize = 128;

/// Stands for the index of a locator that no symbol has.
const NOWHERE: u32 = u32::MAX;

pub(super) struct WideDecoder {
    logs: Logs,
    checks: BlockChecks,
    /// Whether S₂ⱼ = Sⱼ² gives every second syndrome, makes every second discrepancy zero, and
    /// makes every error value 1.
    is_narrow_binary: bool,
    finder: RootFinder,
    /// For each parity symbol at locator X, the logarithms of v·X^first and of the power of X that
    /// leads from one computed syndrome to the next.
    parity_terms: Vec<(Log, Log)>,
    /// The parity symbol whose locator is 0, counted from the first.
    zero_cell: Option<usize>,
    /// From each element to the index of the symbol that has it as its locator.
    indices: Vec<u32>,
}

/// Room for the decoder to work in.
#[derive(Default)]
pub(super) struct Scratch {
    terms: Vec<(Log, Log)>,
    syndromes: Vec<u16>,
    /// The syndromes, with the erasures taken out.
    sequence: Vec<u16>,
    locator: Vec<u16>,
    previous: Vec<u16>,
    spare: Vec<u16>,
    roots: Vec<u16>,
    finder: roots::Scratch,
}

impl WideDecoder {
    pub fn new(checks: &BlockChecks, shape: BlockShape) -> Option<Self> {
        let logs = Logs::new(checks.field())?;
        let mut indices = vec![NOWHERE; logs.size()];
        for (index, &locator) in (0..).zip(&checks.locators) {
            indices[usize::from(locator)] = index;
        }
        let is_narrow_binary = checks.has_squares() && checks.first == 1;
        let stride = if is_narrow_binary { 2 } else { 1 };
        let term = |index: usize| {
            let ratio = logs.times(logs.log(checks.locators[index]), stride);
            (checks.entry(&logs, index, checks.first), ratio)
        };
        Some(Self {
            checks: checks.clone(),
            is_narrow_binary,
            finder: RootFinder::new(&logs),
            parity_terms: (shape.message..shape.length()).map(term).collect(),
            zero_cell: checks.zero_locator().and_then(|index| index.checked_sub(shape.message)),
            indices,
            logs,
        })
    }

    /// Finds the errors within the radius that explain the syndromes of `residue`, but for any at
    /// the locator 0. There are no more erasures than syndromes.
    pub fn locate(
        &self,
        residue: &[u16],
        erasures: &[usize],
        scratch: &mut Scratch,
        fixes: &mut Vec<Fix>,
    ) -> Option<()> {
        let erased = erasures.iter().map(|&index| self.logs.log(self.checks.locators[index]));
        self.find_syndromes(residue, scratch);
        // A factor 1 + X·x takes the term of an erasure at X out of all but the first syndrome.
        scratch.sequence.clone_from(&scratch.syndromes);
        erased.clone().for_each(|locator| self.take_factor(&mut scratch.sequence, locator));
        self.find_locator(erasures.len(), scratch)?;
        // An error at the locator 0 lengthens the recurrence without raising the degree of σ.
        if self.checks.first == 0 && self.indices[0] != NOWHERE {
            scratch.locator.pop_if(|top| *top == 0);
        }
        self.find_roots(scratch)?;
        for locator in erased.filter(|&locator| locator != self.logs.log(0)) {
            scratch.locator.push(0);
            self.take_factor(&mut scratch.locator, locator);
            scratch.roots.push(self.logs.exp(locator));
        }
        for &root in &scratch.roots {
            let index = Some(self.indices[usize::from(root)]).filter(|&index| index != NOWHERE)?;
            fixes.push(Fix { index: index as usize, error: 1 });
        }
        if !self.is_narrow_binary || !erasures.is_empty() {
            self.find_values(scratch, fixes)?;
        }
        Some(())
    }

    /// Multiplies by 1 + X·x, and drops the top term.
    fn take_factor(&self, poly: &mut [u16], locator: Log) {
        for power in (1..poly.len()).rev() {
            poly[power] ^= self.logs.exp(self.logs.log(poly[power - 1]) + locator);
        }
    }

    fn find_syndromes(&self, residue: &[u16], scratch: &mut Scratch) {
        let logs = &self.logs;
        let syndromes = &mut scratch.syndromes;
        syndromes.clear();
        // Half of a binary residue is zero, at random: a list of the rest saves a branch on each.
        let terms = &mut scratch.terms;
        let mut count = 0;
        terms.resize(residue.len(), (0, 0));
        for (cell, (&symbol, &(start, ratio))) in residue.iter().zip(&self.parity_terms).enumerate()
        {
            terms[count] = (logs.add(logs.log(symbol), start), ratio);
            count += usize::from(symbol != 0 && Some(cell) != self.zero_cell);
        }
        for j in 1..=self.checks.count {
            let mut sum = 0;
            if self.is_narrow_binary && j % 2 == 0 {
                sum = logs.mul(syndromes[j / 2 - 1], syndromes[j / 2 - 1]);
            } else {
                for (term, ratio) in &mut terms[..count] {
                    sum ^= logs.exp(*term);
                    *term = logs.add(*term, *ratio);
                }
            }
            syndromes.push(sum);
        }
        if let (Some(cell), Some(first)) = (self.zero_cell, syndromes.first_mut()) {
            *first ^= logs.exp(logs.log(residue[cell]) + self.parity_terms[cell].0);
        }
    }

    /// Berlekamp–Massey. The locator has a term for each error and one more, zero or not.
    fn find_locator(&self, erasures: usize, scratch: &mut Scratch) -> Option<()> {
        let Scratch { sequence, locator, previous, spare, .. } = scratch;
        let syndromes = &sequence[erasures..];
        let stride = if self.is_narrow_binary && erasures == 0 { 2 } else { 1 };
        for poly in [&mut *locator, &mut *previous] {
            poly.clear();
            poly.push(1);
        }
        let mut grew_after = 0;
        let mut divisor = 1;
        for step in (0..syndromes.len()).step_by(stride) {
            let terms = locator.iter().zip(syndromes[..=step].iter().rev());
            let discrepancy = terms.fold(0, |sum, (&a, &b)| sum ^ self.logs.mul(a, b));
            if discrepancy == 0 {
                continue;
            }
            let length = locator.len() - 1;
            let scale = self.logs.ratio(discrepancy, divisor);
            let grows = 2 * length <= step;
            if grows {
                spare.clone_from(locator);
                locator.resize(step + 2 - length, 0);
            }
            self.logs.add_scaled(&mut locator[step + 1 - grew_after..], previous, scale);
            if grows {
                std::mem::swap(previous, spare);
                grew_after = step + 1;
                divisor = discrepancy;
            }
        }
        (locator.len() - 1 <= syndromes.len() / 2).then_some(())
    }

    /// Finds the locators of the errors: the roots of σ written backwards.
    fn find_roots(&self, scratch: &mut Scratch) -> Option<()> {
        let Scratch { locator, roots, finder, .. } = scratch;
        let logs = &self.logs;
        let degree = locator.len() - 1;
        roots.clear();
        if degree <= MAX_SPLIT {
            roots.extend(locator[1..].iter().rev());
            return self.finder.solve(logs, roots, finder);
        }
        let points = self.checks.locators.iter().filter(|&&x| x != 0).map(|&x| logs.log(x));
        let zeros = points.filter(|&point| logs.eval(locator.iter().rev(), point) == 0);
        roots.extend(zeros.map(|point| logs.exp(point)));
        (roots.len() == degree).then_some(())
    }

    /// Forney's formula: the error at the locator 1/z is z^(first − 1)·ω(z)/σ′(z), over its multiplier.
    fn find_values(&self, scratch: &mut Scratch, fixes: &mut Vec<Fix>) -> Option<()> {
        let Scratch { syndromes, locator, roots, spare: evaluator, .. } = scratch;
        let logs = &self.logs;
        evaluator.clear();
        // An error at the locator 0 gives ω one more term, which is otherwise 0.
        evaluator.resize(syndromes.len().min(roots.len() + 1), 0);
        for (power, &term) in locator.iter().enumerate() {
            logs.add_scaled(&mut evaluator[power..], syndromes, logs.log(term));
        }
        for (fix, &root) in fixes.iter_mut().zip(&*roots) {
            let z = logs.ratio(1, root);
            let derivative = logs.eval(locator.iter().skip(1).step_by(2), logs.add(z, z));
            // The derivative is zero where an error has been located at an erasure.
            let scale = (derivative != 0).then(|| logs.ratio(root, derivative))?;
            let scale =
                logs.add(scale, logs.neg(self.checks.entry(logs, fix.index, self.checks.first)));
            fix.error = logs.exp(logs.log(logs.eval(&*evaluator, z)) + scale);
        }
        fixes.retain(|fix| fix.error != 0);
        Some(())
    }
}
