//! Meggitt's decoder as a circuit.
//!
//! For n clocks the word enters the buffer and the syndrome register. For n more it leaves, highest
//! power first. Each clock shifts the error cyclically, so the detector needs only the syndromes of
//! the errors that touch x^(n−1). Its correction also enters the syndrome register, as xⁿ ≡ 1.

use gflab_algebra::limits::Limit;
use gflab_algebra::{Elem, Field, Poly, job};

use super::build::{Builder, Feedback, cell_count};
use super::{
    CELLS, Circuit, Detector, Entry, Gate, Layout, Net, Patterns, PolynomialCode, RegisterError,
    Result, Row,
};

const PATTERNS: Limit = Limit { what: "the patterns in a Meggitt detector", most: 200_000 };

pub(super) fn circuit(code: &PolynomialCode, t: usize) -> Result<Circuit> {
    let PolynomialCode { generator, n, .. } = code;
    let (field, n, checks) = (generator.field(), CELLS.check(*n)?, cell_count(generator)?);
    if !generator.divides(&Poly::x_power_minus_one(field, n)) {
        return Err(RegisterError::NotCyclic { n });
    }
    let patterns = patterns(code, t)?;
    let count = patterns.len();

    let mut builder = Builder::new(field);
    let input = builder.input();
    let (syndrome, buffer) = (builder.cells(checks), builder.cells(n));
    let (before, after) = (builder.zero(), builder.gate(Gate::Detect(0..checks, patterns)));
    let correction = Net {
        name: if field.characteristic() == 2 { "e" } else { "−e" },
        wire: builder.gate(Gate::Switch { at: n, before, after }),
    };
    let wire = builder.gate(Gate::Switch { at: n, before: input.wire, after: correction.wire });
    let entry = Entry::Switch { at: n, before: input, after: correction, wire };
    let (syndrome, _) = builder.dividing_row(syndrome, generator, entry, Feedback::default());
    let detector = Some(Detector { patterns: count, from: n, out: correction });

    let leaving = buffer[n - 1].value;
    let mut buffer = builder.delay_row(buffer, Entry::Net(input));
    let output = builder.add_at_exit(&mut buffer, leaving, correction);
    let rows =
        vec![Row { name: "syndrome", detector, ..syndrome }, Row { name: "buffer", ..buffer }];
    Ok(builder.finish(Layout::Rows(rows), output))
}

/// The syndrome of each error of weight at most t that touches x^(n−1), with minus its value there.
fn patterns(code: &PolynomialCode, t: usize) -> Result<Patterns> {
    let PolynomialCode { generator, n, .. } = code;
    let field = generator.field();
    PATTERNS.check(pattern_count(field, *n, t).unwrap_or(u128::MAX))?;
    let powers = std::iter::successors(Some(Poly::one(field)), |power| {
        Some(&power.shifted_up(1) % generator)
    });
    let columns: Vec<_> = powers.take(*n).map(|power| power.padded(generator.len() - 1)).collect();
    let mut search = Search { field, patterns: Patterns::new(), is_ambiguous: false };
    if let Some((top, lower)) = columns.split_last().filter(|_| t > 0) {
        for value in field.elements().skip(1) {
            let syndrome = top.iter().map(|entry| field.mul(&value, entry)).collect();
            search.extend(syndrome, &field.neg(&value), lower, t - 1);
        }
    }
    if search.is_ambiguous { Err(RegisterError::Ambiguous { t }) } else { Ok(search.patterns) }
}

/// Σ C(n − 1, w − 1)·(q − 1)^w for w from 1 to t, unless that overflows.
fn pattern_count(field: &Field, n: usize, t: usize) -> Option<u128> {
    let values = u128::from(field.small_order()? - 1);
    let (mut total, mut of_weight) = (0u128, values);
    for weight in 1..=t.min(n) as u128 {
        total = total.checked_add(of_weight)?;
        of_weight = of_weight.checked_mul(values)?.checked_mul(n as u128 - weight)? / weight;
    }
    Some(total)
}

struct Search<'a> {
    field: &'a Field,
    patterns: Patterns,
    is_ambiguous: bool,
}

impl Search<'_> {
    /// Records `syndrome`, and all that come from it by up to `more` errors in `columns`.
    fn extend(
        &mut self,
        syndrome: Vec<Elem>,
        correction: &Elem,
        columns: &[Vec<Elem>],
        more: usize,
    ) {
        job::checkpoint();
        for position in (0..columns.len()).take_while(|_| more > 0) {
            for value in self.field.elements().skip(1) {
                let mut wider = syndrome.clone();
                self.field.add_scaled(&mut wider, &columns[position], &value);
                self.extend(wider, correction, &columns[..position], more - 1);
            }
        }
        self.is_ambiguous |= self.patterns.insert(syndrome, correction.clone()).is_some();
    }
}
