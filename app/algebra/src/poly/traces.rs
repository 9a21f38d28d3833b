//! The large factors of a binary polynomial, without a product for each degree.
//!
//! Modulo a square-free f of degree n, the sequence sₖ = Tr(x·x^(2ᵏ)) is a sum with one term for
//! each factor, whose period is that factor's degree d. So its minimal polynomial is ∏ (1 + yᵈ)
//! but for a small divisor, and the degrees can be read from it. The trace is unchanged by
//! squaring, so sⱼ₋ᵢ = Tr(hⱼ·hᵢ) with hᵢ = x^(2ⁱ): baby steps and giant steps give the whole
//! sequence in about n^(2/3) products. The degrees are only a guess until gcds have proved them.

use super::compose::{Composer, max_table};
use super::half_gcd::Cofactors;
use super::{Bits, Modulus, Poly, Store};
use crate::integer::{divisors, is_prime};
use crate::{job, say};

/// The small divisor can be told only if its degree is below that of every factor. So factors up
/// to this degree are taken out first.
pub(super) const MIN_SEARCHED: usize = 256;

/// What the sequence of traces showed.
pub(super) enum Outcome {
    /// The irreducible factors, lowest degree first.
    Factors(Vec<Poly>),
    /// Nothing, because the degrees share too much. Factors up to this degree should go first.
    SearchPast(usize),
}

/// Whether this method beats searching the remaining degrees, of which half are usually needed.
pub(super) fn is_quicker(degree: usize, unsearched: usize) -> bool {
    unsearched > 3 * two_thirds_power(degree)
}

fn two_thirds_power(n: usize) -> usize {
    libm::cbrt(n as f64).powi(2) as usize
}

/// Factors a binary polynomial that has no factor of degree `searched` or less.
pub(super) fn factor(poly: &Poly, searched: usize) -> Outcome {
    let modulus = Modulus::new(poly);
    let n = modulus.degree();
    let steps = Steps::new(&modulus);
    let minimal = minimal_polynomial(&steps.traces(&modulus), n);
    let missing = poly.len().saturating_sub(minimal.len());
    let factors = (missing <= searched && minimal.coeff(0).is_one())
        .then(|| steps.prove(poly, &read_degrees(&minimal, missing)?, searched));
    factors.flatten().map_or(Outcome::SearchPast(missing), Outcome::Factors)
}

/// h₀ … hₗ₋₁, and h₀, hₗ, h₂ₗ, … as far as hₙ.
struct Steps {
    babies: Vec<Poly>,
    giants: Vec<Poly>,
}

impl Steps {
    fn new(modulus: &Modulus) -> Self {
        let n = modulus.degree();
        let stride = (3 * two_thirds_power(n) / 2).min(max_table(modulus));
        let count = n.div_ceil(stride);
        let report =
            |done: f64| job::report(say!("finding the degrees of the factors"), Some(done));
        let mut babies = Vec::with_capacity(stride);
        let mut power = Poly::x(modulus.poly().field());
        for index in 0..stride {
            report(index as f64 / stride as f64 / 3.0);
            let next = modulus.frobenius(&power);
            babies.push(std::mem::replace(&mut power, next));
        }
        let composer = Composer::new(modulus, &power, count);
        let mut giants = vec![babies[0].clone(), power];
        for index in 1..count {
            report((2.0 + index as f64 / count as f64) / 3.0);
            giants.push(composer.compose(modulus, &giants[index]));
        }
        Self { babies, giants }
    }

    /// s₀ … sₙ.
    fn traces(&self, modulus: &Modulus) -> Vec<bool> {
        let f = modulus.poly();
        let n = modulus.degree();
        let derivative = f.derivative();
        let series = f.reciprocal().inverse_series(n);
        // Tr(g·xᵏ) is the coefficient of x^(−k − 1) in (g·f′ mod f)/f.
        let functional = |g| (&modulus.mul(g, &derivative).reversed(n) * &series).truncated(n);
        let functionals: Vec<_> = self.giants.iter().map(functional).collect();
        let mut traces = vec![false; n + 1];
        for (i, baby) in self.babies.iter().enumerate() {
            job::checkpoint();
            for (j, functional) in functionals.iter().enumerate() {
                let place = (j * self.babies.len()).checked_sub(i).and_then(|k| traces.get_mut(k));
                if let (Some(trace), Store::Packed(a), Store::Packed(b)) =
                    (place, &functional.store, &baby.store)
                {
                    *trace = a.dot(b);
                }
            }
        }
        traces
    }

    /// A polynomial that an irreducible factor divides just when its degree divides `degree`.
    fn test(&self, degree: usize) -> Poly {
        let stride = self.babies.len();
        let giant = degree.div_ceil(stride);
        &self.giants[giant] - &self.babies[giant * stride - degree]
    }

    /// The factors of `poly`, if there is one irreducible factor for each of `degrees`.
    fn prove(&self, poly: &Poly, degrees: &[usize], searched: usize) -> Option<Vec<Poly>> {
        let mut rest = poly.clone();
        let mut factors = Vec::new();
        for &degree in degrees {
            let factor = rest.gcd(&self.test(degree));
            let primes = divisors(degree).filter(|&divisor| is_prime(divisor as u64));
            let mut lower = primes.map(|prime| degree / prime).filter(|&lower| lower > searched);
            if factor.len() != degree + 1 || lower.any(|d| !factor.gcd(&self.test(d)).is_one()) {
                return None;
            }
            rest = rest.quotient(&factor);
            factors.push(factor);
        }
        rest.is_one().then_some(factors)
    }
}

/// The shortest recurrence of s₁₋ₙ … sₙ, by Euclid's algorithm. The sequence is symmetric about s₀.
fn minimal_polynomial(traces: &[bool], n: usize) -> Poly {
    let field = crate::Field::binary();
    let terms = traces[1..n].iter().rev().chain(traces).copied();
    let series = Poly::packed(&field, Bits::collect(terms));
    let Cofactors([_, [_, minimal]]) = Cofactors::halving(&Poly::x_power(&field, 2 * n), &series);
    minimal
}

/// The d of ∏ (1 + yᵈ), rising, from its quotient by a divisor of degree `missing`. Below the
/// least d the product is 1, so the divisor is the start of the quotient's inverse.
fn read_degrees(minimal: &Poly, missing: usize) -> Option<Vec<usize>> {
    let mut product = minimal * &minimal.inverse_series(missing + 1);
    let mut degrees = Vec::new();
    loop {
        let Some((degree, _)) = product.terms().nth(1) else { return Some(degrees) };
        let division = product.div_rem(&Poly::x_power_minus_one(minimal.field(), degree));
        if !division.remainder.is_zero() {
            return None;
        }
        degrees.push(degree);
        product = division.quotient;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, Irreducibles};

    fn irreducibles(degrees: &[usize]) -> Vec<Poly> {
        let field = Field::binary();
        let nth =
            |(index, &degree)| Irreducibles::new(&field, degree).flatten().nth(index).unwrap();
        degrees.iter().enumerate().map(nth).collect()
    }

    fn product(factors: &[Poly]) -> Poly {
        factors.iter().fold(Poly::one(&Field::binary()), |product, factor| &product * factor)
    }

    #[test]
    fn the_traces_give_factors_of_distinct_degrees() {
        for degrees in [&[301][..], &[101, 150, 211, 256], &[97, 98]] {
            let factors = irreducibles(degrees);
            let outcome = factor(&product(&factors), 90);
            assert!(matches!(outcome, Outcome::Factors(found) if found == factors), "{degrees:?}");
        }
    }

    #[test]
    fn degrees_that_share_too_much_are_left_to_the_search() {
        for degrees in [[120, 120, 131], [100, 200, 203]] {
            let outcome = factor(&product(&irreducibles(&degrees)), 90);
            assert!(matches!(outcome, Outcome::SearchPast(100..)), "{degrees:?}");
        }
    }
}
