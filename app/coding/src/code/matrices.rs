//! Generator and check matrices, built only when they are asked for.

use gflab_algebra::{Matrix, Poly, Symbol, say, template};

use super::{Code, Structure};
use crate::{Error, Result};

/// A way to write G. In each, m·G encodes m.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GeneratorForm {
    /// The shifts of g(x), or the rows that the code was made from.
    Shifts,
    /// With the identity in the message positions.
    Systematic,
}

/// A way to write H.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckForm {
    /// With the identity in the parity positions.
    Systematic,
    /// The shifts of h(x) reversed, or the rows that the code was made from.
    Shifts,
    /// Over the field of the roots: a row of powers for one root of each conjugacy class.
    Roots,
    /// The roots form, with each entry as a column of its coordinates over the alphabet.
    Expanded,
}

impl GeneratorForm {
    /// Each form, with its word in `form=`.
    pub const NAMED: [(&str, Self); 2] =
        [("shifts", Self::Shifts), ("systematic", Self::Systematic)];
}

impl CheckForm {
    /// Each form, with its word in `form=`.
    pub const NAMED: [(&str, Self); 4] = [
        ("systematic", Self::Systematic),
        ("shifts", Self::Shifts),
        ("roots", Self::Roots),
        ("expanded", Self::Expanded),
    ];
}

impl Code {
    /// The generator matrix.
    pub fn generator_matrix(&self, form: GeneratorForm) -> Result<Matrix> {
        Matrix::check_shape(self.k(), self.n())?;
        match (form, &self.parts().structure) {
            (GeneratorForm::Shifts, Structure::Polynomial(code)) => {
                Ok(self.shifts_of(&code.generator, self.k()))
            }
            (GeneratorForm::Shifts, Structure::Matrix(code)) => {
                code.generator().cloned().map_or_else(|| code.systematic().matrix(), Ok)
            }
            (GeneratorForm::Shifts, Structure::Own(code)) => code.generator(),
            (GeneratorForm::Systematic, _) => self.systematic()?.matrix(),
        }
    }

    /// The form that H takes when none is named: as it was given, or else systematic.
    pub fn usual_check_form(&self) -> CheckForm {
        match &self.parts().structure {
            Structure::Matrix(code) if code.check().is_some() => CheckForm::Shifts,
            Structure::Own(_) => CheckForm::Shifts,
            _ => CheckForm::Systematic,
        }
    }

    /// The check matrix.
    pub fn check_matrix(&self, form: CheckForm) -> Result<Matrix> {
        let own = self.own_structure().filter(|_| form == CheckForm::Shifts);
        if let Some(matrix) = own.and_then(|structure| structure.check_matrix()) {
            return matrix;
        }
        Matrix::check_shape(self.redundancy(), self.n())?;
        match (form, &self.parts().structure) {
            (CheckForm::Systematic, _) => self.systematic()?.dual().matrix(),
            (CheckForm::Shifts, Structure::Polynomial(_)) => {
                Ok(self.shifts_of(&self.check_polynomial()?.reciprocal(), self.redundancy()))
            }
            (CheckForm::Shifts, Structure::Matrix(code)) => {
                code.check().cloned().map_or_else(|| code.systematic().dual().matrix(), Ok)
            }
            (CheckForm::Shifts, Structure::Own(code)) => code.systematic()?.dual().matrix(),
            (CheckForm::Roots, _) => self.root_columns(&(0..self.n()).collect::<Vec<_>>()),
            (CheckForm::Expanded, _) => self.expand(&self.check_matrix(CheckForm::Roots)?),
        }
    }

    /// The columns of the roots form at `positions`.
    pub(crate) fn root_columns(&self, positions: &[usize]) -> Result<Matrix> {
        let checks = self.checks().ok_or_else(|| {
            let why = template!("{} has no roots to write H by; use form=systematic");
            Error::Unsupported(say!(why, self.title()))
        })?;
        let field = checks.field();
        let roots = self.roots();
        if self.generator().is_some() {
            Matrix::check_shape(roots.len(), positions.len())?;
            return Ok(Matrix::from_fn(field, roots.len(), positions.len(), |row, column| {
                field.pow(&roots[row], self.power_at(positions[column]) as u64)
            }));
        }
        let locators = checks.locators(self.n(), self.order());
        Matrix::check_shape(checks.count, positions.len())?;
        Ok(Matrix::from_fn(field, checks.count, positions.len(), |row, column| {
            checks.entry(positions[column], &locators[positions[column]], checks.first + row)
        }))
    }

    /// A matrix over the field of the roots, as one over the alphabet.
    pub(crate) fn expand(&self, matrix: &Matrix) -> Result<Matrix> {
        match self.checks() {
            Some(checks) => Ok(matrix.expand(&checks.embedding, self.order())?),
            None => Ok(matrix.clone()),
        }
    }

    /// The words of `poly` times x⁰ … x^(`count` − 1), cut to the code's length.
    fn shifts_of(&self, poly: &Poly, count: usize) -> Matrix {
        Matrix::from_fn(self.alphabet(), count, self.n(), |row, column| {
            let power = self.power_at(column).checked_sub(self.order().position(row, count));
            power.map_or(Symbol::ZERO, |power| poly.coeff(power))
        })
    }
}
