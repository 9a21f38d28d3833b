//! What follows from a weight distribution: the dual's, and the chance of an undetected error.

use gflab_algebra::trace::wording::MAX_TERMS;
use gflab_algebra::trace::{Cell, Equation, Phrase, Step, Working};
use gflab_algebra::{math, say};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::identities;
use crate::measure::spheres::binomial;
use crate::{Budget, Code, Error, Result};

/// The weights of the dual of a linear code over `q` symbols that has these `weights`.
pub fn dual_weights(
    weights: &[BigUint],
    q: &BigUint,
    working: &mut Working,
) -> Result<Vec<BigUint>> {
    let size: BigUint = weights.iter().sum();
    let is_power = std::iter::successors(Some(BigUint::one()), |power| Some(power * q))
        .find(|power| *power >= size)
        == Some(size.clone());
    if !weights.first().is_some_and(BigUint::is_one) {
        return Err(Error::InvalidInput(say!(
            "the list is $A_0$ to $A_n$, with a count for every weight, so it starts with 1"
        )));
    } else if !is_power {
        return Err(Error::InvalidInput(say!(
            "these add up to {} codewords, which is not a power of q = {}",
            size,
            q
        )));
    }
    let dual: Vec<BigUint> = identities::macwilliams(weights, q).collect();
    // A count that came out negative or broken does not transform back.
    if !identities::macwilliams(&dual, q).eq(weights.iter().cloned()) {
        return Err(Error::InvalidInput(say!(
            "no linear code of length {} over {} symbols has these weights: the dual's counts would be negative or not whole. The list must go on to $A_n$, zeros and all",
            weights.len() - 1,
            q
        )));
    }
    if working.is_recording() {
        show_identity(weights, q, &dual, working);
    }
    Ok(dual)
}

fn show_identity(weights: &[BigUint], q: &BigUint, dual: &[BigUint], working: &mut Working) {
    let n = weights.len() - 1;
    let size: BigUint = weights.iter().sum();
    let occurring: Vec<usize> = (0..=n).filter(|&i| !weights[i].is_zero()).collect();
    working.phase("Identity");
    working.step(|| {
        Step::new(say!("The dual's enumerator is $Σ A_i·(1 − z)^i·(1 + (q − 1)·z)^{n−i}$, divided by the number of codewords."))
            .equation(Equation::new(math!("|C|"), &size).with(Phrase::sum(occurring.iter().map(|&i| &weights[i]))).kept())
    });
    if n > MAX_TERMS {
        return working.conclude(|| {
            Step::new(say!("Multiply out, and collect the powers of $z$."))
                .equation(Equation::new(math!("B"), Cell::list(dual)))
        });
    }
    working.phase("Expansions");
    let table = working.table(|| {
        [math!("i"), math!("A_i")].into_iter().chain((0..=n).map(|j| math!("z^{}", j))).collect()
    });
    for (row, &i) in occurring.iter().enumerate() {
        working.step(|| {
            let coefficients = || (0..=n).map(|j| Cell::from(krawtchouk(n, q, j, i)));
            Step::new(say!("Multiply out $(1 − z)^{}·(1 + {}·z)^{}$.", i, q - 1u32, n - i))
                .equation(Equation::new(math!("coefficients"), Cell::list(coefficients())))
                .row(
                    table,
                    row,
                    [Cell::from(i), (&weights[i]).into()].into_iter().chain(coefficients()),
                )
                .routine()
        });
    }
    working.phase("Dual weights");
    for (j, count) in dual.iter().enumerate() {
        working.step(|| {
            let term = |&i: &usize| match krawtchouk(n, q, j, i) {
                value if value < BigInt::ZERO => math!("{}·({})", &weights[i], value),
                value => math!("{}·{}", &weights[i], value),
            };
            Step::new(say!("Add up the column of $z^{}$, each entry times its $A_i$.", j)).equation(
                Equation::new(math!("B_{}", j), count)
                    .with(math!("({})/{}", Phrase::sum(occurring.iter().map(term)), &size))
                    .kept(),
            )
        });
    }
}

/// The coefficient of zʲ in (1 − z)ⁱ·(1 + (q − 1)·z)ⁿ⁻ⁱ.
fn krawtchouk(n: usize, q: &BigUint, j: usize, i: usize) -> BigInt {
    let term = |s: usize| {
        let size =
            BigInt::from(binomial(i, s) * binomial(n - i, j - s) * Pow::pow(q - 1u32, j - s));
        if s.is_multiple_of(2) { size } else { -size }
    };
    (0..=j).map(term).sum()
}

impl Code {
    /// The chance that the errors make a nonzero codeword, when each symbol is wrong with chance
    /// `p` and all wrong values are alike.
    pub fn undetected(&self, p: f64, working: &mut Working) -> Result<f64> {
        if !(0.0..=1.0).contains(&p) {
            return Err(Error::InvalidInput(say!("a chance is from 0 to 1")));
        }
        let n = self.n();
        let values = self.alphabet().group_order();
        let weights = self.weights(Budget::LONG)?;
        let occurring = || weights.iter().enumerate().skip(1).filter(|(_, count)| !count.is_zero());
        let chance = |weight: usize, count: &BigUint| {
            let right = if weight == n { 0.0 } else { (n - weight) as f64 * libm::log1p(-p) };
            libm::exp(ln(count) + weight as f64 * (libm::log(p) - ln(&values)) + right)
        };
        working.phase("Terms");
        working.step(|| Step::new(say!("An error goes unseen just when it is a nonzero codeword. There are $A_i$ of weight $i$, each with chance $(p/(q − 1))^i·(1 − p)^{n−i}$.")));
        let table = working.table(|| vec![math!("i"), math!("A_i"), say!("chance")]);
        for (row, (weight, count)) in occurring().enumerate() {
            working.step(|| {
                let each = if values.is_one() { math!("p") } else { math!("(p/{})", &values) };
                Step::new(say!("Take the codewords of weight {}.", weight))
                    .equation(
                        Equation::new(math!("P_{}", weight), chance(weight, count)).by(math!(
                            "{}·{}^{}·(1 − p)^{}",
                            count,
                            each,
                            weight,
                            n - weight
                        )),
                    )
                    .row(
                        table,
                        row,
                        [Cell::from(weight), count.into(), chance(weight, count).into()],
                    )
                    .routine()
            });
        }
        let total = occurring().map(|(weight, count)| chance(weight, count)).sum();
        working.phase("Sum");
        working.conclude(|| {
            Step::new(say!("Add them up.")).equation(Equation::new(math!("P"), total))
        });
        Ok(total)
    }
}

/// The natural logarithm of a number that may be too large for a float.
fn ln(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    libm::log((number >> dropped).to_f64().unwrap_or(0.0)) + dropped as f64 * std::f64::consts::LN_2
}
