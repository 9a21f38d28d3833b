//! Weighing every word of some cosets, in Gray-code order so that each takes one addition.

use gflab_algebra::kernel::popcount::WordList;
use gflab_algebra::{Field, Symbol, job, say};

use crate::measure::bits;
use gflab_algebra::tasks;

/// A binary table of 2 to this power limbs stays in the fastest cache.
const TABLE_BITS: usize = 11;
/// A task makes at most about 2 to this power steps, so that progress shows and Esc is heard.
const TASK_BITS: usize = 10;

/// How many words of each weight there are in the cosets `offsets` + the span of `rows`.
pub(super) fn count_cosets(
    field: &Field,
    rows: &[Vec<Symbol>],
    offsets: &[Vec<Symbol>],
    length: usize,
) -> Vec<u64> {
    let partial = match field.is_binary() {
        true => count_binary(rows, offsets, length),
        false => count_general(field, rows, offsets, length),
    };
    (0..=length).map(|weight| partial.iter().map(|counts| counts[weight]).sum()).collect()
}

fn report(task: usize, tasks: usize) {
    job::report(say!("counting codewords by weight"), Some(task as f64 / tasks as f64));
}

fn count_binary(rows: &[Vec<Symbol>], offsets: &[Vec<Symbol>], length: usize) -> Vec<Vec<u64>> {
    let width = length.div_ceil(64);
    let rows: Vec<_> = rows.iter().map(|row| bits::pack(row)).collect();
    let tabled = TABLE_BITS.saturating_sub(width.ilog2() as usize).max(6).min(rows.len());
    let (tabled, rest) = rows.split_at(tabled);
    let (walked, fixed) = rest.split_at(rest.len().min(TASK_BITS));
    let mut table = WordList::new(width);
    walk_binary(tabled, vec![0; width], |word| table.push(word));

    let count = offsets.len() << fixed.len();
    let cost = (offsets.len() * width) as f64 * libm::exp2(rows.len() as f64);
    let tally = |counts: &mut Vec<[u64; 4]>, task: usize| {
        report(task, count);
        let mut start = bits::pack(&offsets[task >> fixed.len()]);
        let chosen = fixed.iter().enumerate().filter(|(bit, _)| task >> bit & 1 == 1);
        chosen.for_each(|(_, row)| bits::add(&mut start, row));
        walk_binary(walked, start, |word| table.tally(word, counts));
    };
    let lanes = tasks::share(count, cost, || vec![[0; 4]; length + 1], tally);
    lanes.iter().map(|counts| counts.iter().map(|four| four.iter().sum()).collect()).collect()
}

/// Visits `word` plus each sum of `rows`.
fn walk_binary(rows: &[Vec<u64>], mut word: Vec<u64>, mut visit: impl FnMut(&[u64])) {
    visit(&word);
    for step in 1..1usize << rows.len() {
        bits::add(&mut word, &rows[step.trailing_zeros() as usize]);
        visit(&word);
    }
}

fn count_general(
    field: &Field,
    rows: &[Vec<Symbol>],
    offsets: &[Vec<Symbol>],
    length: usize,
) -> Vec<Vec<u64>> {
    // Over the prime field, the span has a generator for each row and each digit of a symbol.
    let p = field.characteristic() as usize;
    let units = std::iter::successors(Some(1), |unit: &u64| unit.checked_mul(p as u64));
    let units: Vec<Symbol> = units.take(field.size().exponent).map(Symbol::from).collect();
    let scaled = |row: &[Symbol], unit| row.iter().map(|symbol| field.mul(symbol, unit)).collect();
    let generators: Vec<Vec<Symbol>> =
        rows.iter().flat_map(|row| units.iter().map(|unit| scaled(row, unit))).collect();
    let walked = (TASK_BITS / p.ilog2() as usize).max(1).min(generators.len());
    let (walked, fixed) = generators.split_at(walked);
    let steps = p.pow(walked.len() as u32);
    let starts = p.pow(fixed.len() as u32);

    let count = offsets.len() * starts;
    let tally = |counts: &mut Vec<u64>, task: usize| {
        report(task, count);
        let mut word = offsets[task / starts].clone();
        let mut digits = task;
        for generator in fixed {
            field.add_scaled(&mut word, generator, &field.multiple_of_one(digits));
            digits /= p;
        }
        for step in 1..=steps {
            counts[word.iter().filter(|symbol| !symbol.is_zero()).count()] += 1;
            let carries =
                std::iter::successors(Some(step), |rest| (rest % p == 0).then(|| rest / p));
            if let Some(generator) = walked.get(carries.count() - 1) {
                field.add_scaled(&mut word, generator, &Symbol::ONE);
            }
        }
    };
    tasks::share(count, count as f64 * (steps * length * 32) as f64, || vec![0; length + 1], tally)
}
