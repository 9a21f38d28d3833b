//! New codes from old: dual, extended, shortened, punctured and even-weight.

use gflab_algebra::{Field, Matrix, Poly, Symbol, say, template};
use num_traits::ToPrimitive;

use super::systematic::other_positions;
use super::{
    AlternantChecks, Code, DistanceBound, GeneratorForm, MatrixCode, Parts, Structure, Systematic,
};
use crate::family::{FieldChoice, dual_multipliers};
use crate::{Error, Result};

impl Code {
    /// The words that are orthogonal to every codeword.
    pub fn dual(&self) -> Result<Self> {
        self.refuse_dual_basis("the dual code")?;
        let name = match self.name().strip_prefix("dual ") {
            Some(original) => original.to_owned(),
            None => format!("dual {}", self.name()),
        };
        if self.is_cyclic() {
            let generator = self.check_polynomial()?.reciprocal();
            let field = FieldChoice::Preferred(self.field().clone());
            return Ok(Self::cyclic(self.n(), &generator, &field, self.order())?.named(&name));
        }
        let dual =
            Self::from_generator(&self.check_matrix(self.usual_check_form())?, self.order())?;
        let mut parts = Parts { name, ..dual.parts().clone() };
        if let Some(checks) = self.checks().filter(|_| self.is_generalized_rs()) {
            let columns = dual_multipliers(checks.field(), &checks.columns(self.n(), self.order()));
            parts.checks = Some(AlternantChecks::listed(&checks.embedding, columns, self.k()));
            parts.distance_bound = DistanceBound::Designed(self.k() + 1);
        }
        parts.finish()
    }

    /// The code with one more symbol, written last, that makes each codeword sum to zero.
    pub fn extend(&self) -> Result<Self> {
        self.refuse_dual_basis("extending")?;
        let field = self.alphabet();
        let form = self.systematic()?;
        // Each row of P stands for a codeword that has one more 1, in the message.
        let systematic = Systematic {
            information: form.information.clone(),
            parity: form.parity.iter().copied().chain([self.n()]).collect(),
            parity_part: with_overall_parity(&form.parity_part, &Symbol::ONE),
        };
        let generator = match &self.parts().structure {
            Structure::Matrix(code) => {
                code.generator().map(|g| with_overall_parity(g, &Symbol::ZERO))
            }
            Structure::Polynomial(_) | Structure::Own(_) => None,
        };
        let code = Self::from_matrix_code(
            MatrixCode::of_form(systematic, generator, self.order()),
            self.order(),
        )?;
        // For a narrow-sense code the new check is S₀, and the new position has locator 0.
        let checks =
            self.checks().filter(|c| c.first == 1 && c.has_unit_multipliers()).map(|checks| {
                let locators =
                    checks.locators(self.n(), self.order()).into_iter().chain([Symbol::ZERO]);
                let columns = locators.map(|locator| (locator, Symbol::ONE)).collect();
                AlternantChecks::listed(&checks.embedding, columns, checks.count + 1)
            });
        let distance = self.distance_bound().distance();
        let distance = if field.is_binary() { distance.next_multiple_of(2) } else { distance };
        self.derived("extended", code, distance, checks)
    }

    /// The codewords that are 0 in the `count` highest powers, with those removed.
    pub fn shorten(&self, count: usize) -> Result<Self> {
        if count >= self.k() {
            let why = template!("{} has {} message symbols, so it can be shortened by at most {}");
            return Err(Error::NoSuchCode(say!(why, self.title(), self.k(), self.k() - 1)));
        }
        if count == 0 {
            return Ok(self.clone());
        }
        if let Structure::Polynomial(_) = self.parts().structure {
            let n = self.n() - count;
            let name = self.prefixed("shortened");
            return Parts { n, name, external: None, ..self.parts().clone() }.finish();
        }
        let removed: Vec<_> = (self.n() - count..self.n()).map(|p| self.power_at(p)).collect();
        self.shorten_at(&removed)
    }

    /// The codewords that are 0 at `positions`, with those removed.
    pub fn shorten_at(&self, positions: &[usize]) -> Result<Self> {
        self.refuse_dual_basis("shortening at chosen positions")?;
        self.check_positions(positions)?;
        let kept = other_positions(positions, self.n());
        let generator = self.generator_matrix(GeneratorForm::Systematic)?;
        let generator = subcode(&generator, &generator.select_columns(positions))?;
        if generator.height() == 0 {
            return Err(Error::NoSuchCode(say!(
                "only the zero word of {} is 0 at all of those positions",
                self.title()
            )));
        }
        let checks = self.checks().map(|checks| {
            let columns = checks.columns(self.n(), self.order());
            let columns = kept.iter().map(|&position| columns[position].clone()).collect();
            AlternantChecks::listed(&checks.embedding, columns, checks.count)
        });
        let code = Self::from_generator(&generator.select_columns(&kept), self.order())?;
        self.derived("shortened", code, self.distance_bound().distance(), checks)
    }

    /// The codewords with the symbols at `positions` deleted.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self> {
        self.refuse_dual_basis("puncturing")?;
        self.check_positions(positions)?;
        let kept = other_positions(positions, self.n());
        let removed = other_positions(&kept, self.n());
        // Weighting the checks by a polynomial that is 0 at the removed locators drops those terms.
        let checks = self.checks().filter(|checks| checks.count > removed.len()).map(|checks| {
            let field = checks.field();
            let columns = checks.columns(self.n(), self.order());
            let gone: Vec<_> = removed.iter().map(|&at| columns[at].0.clone()).collect();
            let weight = Poly::from_roots(field, &gone);
            let weighted = kept.iter().map(|&at| &columns[at]).map(|(locator, multiplier)| {
                (locator.clone(), field.mul(multiplier, &weight.eval(locator)))
            });
            AlternantChecks::listed(
                &checks.embedding,
                weighted.collect(),
                checks.count - removed.len(),
            )
        });
        let generator = self.generator_matrix(GeneratorForm::Systematic)?.select_columns(&kept);
        let distance = self.distance_bound().distance().saturating_sub(removed.len()).max(1);
        self.derived("punctured", Self::from_generator(&generator, self.order())?, distance, checks)
    }

    /// The codewords of even weight in a binary code.
    pub fn even_subcode(&self) -> Result<Self> {
        let field = self.alphabet();
        if !field.is_binary() {
            let why =
                template!("the even words of {} are not a linear code: that needs a binary one");
            return Err(Error::Unsupported(say!(why, self.title())));
        }
        let distance = self.distance_bound().distance().next_multiple_of(2);
        let full_length = self.full_length().and_then(ToPrimitive::to_usize);
        if let (Some(generator), Some(length)) = (self.generator(), full_length) {
            let generator = generator.lcm(&Poly::x_power_minus_one(field, 1));
            let roots = FieldChoice::Preferred(self.field().clone());
            let even = Self::cyclic(length, &generator, &roots, self.order())?;
            let even = even.shorten(length - self.n())?;
            let distance_bound =
                self.distance_bound().of(distance.max(even.distance_bound().distance()));
            return Parts { name: self.prefixed("even"), distance_bound, ..even.parts().clone() }
                .finish();
        }
        let generator = self.generator_matrix(GeneratorForm::Systematic)?;
        let weights = Matrix::from_fn(field, self.k(), 1, |row, _| sum(field, &generator.row(row)));
        let code = Self::from_generator(&subcode(&generator, &weights)?, self.order())?;
        self.derived("even", code, distance, self.checks().cloned())
    }

    /// Whether the checks define the code and lie in its own alphabet, which makes it MDS.
    pub fn is_generalized_rs(&self) -> bool {
        self.checks().is_some_and(|c| c.embedding.degree() == 1 && c.count == self.redundancy())
    }

    /// `code`, which was made from this one, under a name and a bound that say so.
    fn derived(
        &self,
        how: &str,
        code: Self,
        distance: usize,
        checks: Option<AlternantChecks>,
    ) -> Result<Self> {
        let distance = distance.max(checks.as_ref().map_or(0, |checks| checks.count + 1));
        let name = self.prefixed(how);
        let distance_bound = self.distance_bound().of(distance);
        Parts { name, distance_bound, checks, ..code.parts().clone() }.finish()
    }

    fn prefixed(&self, how: &str) -> String {
        match self.name() {
            name if name.starts_with(how) => name.into(),
            name => format!("{how} {name}"),
        }
    }

    pub(crate) fn refuse_dual_basis(&self, purpose: &str) -> Result<()> {
        self.basis().map_or(Ok(()), |_| {
            let why =
                template!("{} needs symbols in the field's own basis; use basis=conventional");
            Err(Error::Unsupported(say!(why, purpose)))
        })
    }
}

fn sum(field: &Field, symbols: &[Symbol]) -> Symbol {
    symbols.iter().fold(Symbol::ZERO, |sum, symbol| field.add(&sum, symbol))
}

/// `matrix` with one more column, which makes `start` and each row sum to zero.
fn with_overall_parity(matrix: &Matrix, start: &Symbol) -> Matrix {
    let field = matrix.field();
    let balance = |row, _| field.neg(&field.add(start, &sum(field, &matrix.row(row))));
    matrix.beside(&Matrix::from_fn(field, matrix.height(), 1, balance))
}

/// A generator matrix of the codewords m·G that have m·`conditions` = 0.
fn subcode(generator: &Matrix, conditions: &Matrix) -> Result<Matrix> {
    Ok(conditions.transpose().null_space().mul(generator)?)
}
