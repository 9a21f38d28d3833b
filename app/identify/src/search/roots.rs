//! Recognising a BCH or Reed-Solomon code by a run of roots in a polynomial.

use std::cmp::Reverse;
use std::collections::HashSet;

use gflab_algebra::{Embedding, Field, Poly};
use num_integer::Integer;

use crate::model::RootCode;

/// No BCH code that is looked for has more parity bits.
const MAX_BCH_DEGREE: usize = 4096;
/// Roots that a chance factor may add to those of the code. They are in no run.
const MAX_STRAYS: usize = 3;

/// Logarithms `start`, `start` + `step`, and so on.
#[derive(Clone, Copy, Debug)]
struct Run {
    start: usize,
    step: usize,
    count: usize,
}

/// The logarithms of a polynomial's nonzero roots in its own field.
fn root_logs(poly: &Poly) -> Vec<usize> {
    let roots = poly.roots().unwrap_or_default();
    roots
        .iter()
        .filter(|root| !root.is_zero())
        .filter_map(|root| poly.field().table_log(root))
        .collect()
}

/// The runs among `logs` that pass through any of `seeds`, modulo `order`.
fn runs(logs: &[usize], seeds: &[usize], order: usize) -> Vec<Run> {
    let is_root: HashSet<_> = logs.iter().copied().collect();
    let mut runs = Vec::new();
    for &seed in seeds {
        for &neighbour in logs.iter().filter(|&&log| log != seed) {
            for step in [(neighbour + order - seed) % order, (seed + order - neighbour) % order] {
                let period = order / step.gcd(&order);
                let reach = |step: usize| {
                    (1..period)
                        .take_while(|j| is_root.contains(&((seed + j * step) % order)))
                        .count()
                };
                let before = reach(order - step);
                let start = (seed + before * (order - step)) % order;
                let count = before + 1 + reach(step);
                runs.extend((count < period).then_some(Run { start, step, count }));
            }
        }
    }
    runs
}

impl Run {
    /// The j for which the first root is βʲ, if it is a power of β.
    fn first(self, order: usize) -> Option<usize> {
        let common = self.step.gcd(&order);
        let period = (order / common) as i64;
        let inverse = ((self.step / common) as i64).extended_gcd(&period).x;
        let first = (inverse * (self.start / common) as i64).rem_euclid(period);
        self.start.is_multiple_of(common).then_some(first as usize)
    }
}

/// The Reed-Solomon code of `length` symbols with the most roots of `poly`.
pub(super) fn reed_solomon_within(poly: &Poly, length: usize) -> Option<RootCode> {
    let field = poly.field();
    let order = (1 << field.degree()) - 1;
    let logs = root_logs(poly);
    let code = |run: Run| {
        let Run { step, count, .. } = run;
        let first = run.first(order)?;
        let code = RootCode { field: field.clone(), is_binary: false, first, count, step };
        (count < length && length <= code.period()).then_some(code)
    };
    let runs = runs(&logs, &logs[..logs.len().min(MAX_STRAYS + 1)], order);
    runs.into_iter().filter_map(code).min_by_key(|code| (Reverse(code.count), code.step))
}

/// The primitive binary BCH code that `poly` generates, but for a few stray factors, if there is
/// one with `length` bits or more.
pub(super) fn bch_within(poly: &Poly, length: usize) -> Option<RootCode> {
    let degree = poly.degree().filter(|degree| (5..=MAX_BCH_DEGREE).contains(degree))?;
    let factors = poly.factor().ok()?.factors;
    let share = |m: &usize| factors.iter().filter(|f| f.poly.len() == m + 1).count() * m;
    let m = (3..=16).filter(|m| length < 1 << m).max_by_key(share)?;
    // Any primitive polynomial makes a Hamming code. It is called one only where it is as short
    // as can be and no CRC would have its width.
    let allows_hamming = m % 8 != 0 && m >= 9 && length >= 1 << (m - 2);
    // Four roots in a row take two factors of degree m.
    let fewest_factors = if allows_hamming { 1 } else { 2 };
    if 2 * share(&m) < degree || share(&m) < fewest_factors * m {
        return None;
    }
    let field = Field::binary().extend(m).ok()?;
    let bits = Embedding::of_base(&field);
    let order = (1 << m) - 1;
    let of_field = factors.iter().filter(|factor| m % (factor.poly.len() - 1) == 0);
    let cosets: Vec<_> = of_field.map(|factor| root_logs(&bits.up_poly(&factor.poly))).collect();
    let seeds: Vec<_> = cosets.iter().filter_map(|coset| coset.first().copied()).collect();
    let is_primitive = |run: &Run| run.step.gcd(&order) == 1;
    let mut runs = runs(&cosets.concat(), &seeds[..seeds.len().min(MAX_STRAYS + 1)], order);
    runs.retain(is_primitive);
    let run = runs.into_iter().min_by_key(|run| (Reverse(run.count), run.first(order)))?;

    // In the field of β's own minimal polynomial, β is α.
    let field = Field::with_modulus(&bits.minimal_polynomial(&field.exp(run.step as i64))).ok()?;
    let code =
        RootCode { field, is_binary: true, first: run.first(order)?, count: run.count, step: 1 };
    (code.t() >= 2 || allows_hamming && code.width() == degree).then_some(code)
}
