//! A code that is given by a matrix. Its systematic form is made when it is first needed.

use std::sync::OnceLock;

use gflab_algebra::{Field, Matrix, Order};

use super::Systematic;
use super::systematic::has_unit_columns;

/// A code given by G or by H.
pub(crate) struct MatrixCode {
    given: Given,
    order: Order,
    k: usize,
    systematic: OnceLock<Systematic>,
}

enum Given {
    /// Independent rows of G.
    Generator(Matrix),
    Check(Matrix),
    /// Nothing but the systematic form.
    Form(Systematic),
}

impl MatrixCode {
    /// The code that the rows of `generator` span. A row that depends on earlier ones is dropped.
    pub fn of_generator(generator: &Matrix, order: Order) -> Self {
        let k = rank(generator);
        let independent = match k == generator.height() {
            true => generator.clone(),
            false => generator.select_rows(&generator.transpose().rref().pivots),
        };
        Self { given: Given::Generator(independent), order, k, systematic: OnceLock::new() }
    }

    /// The words that `check` annihilates.
    pub fn of_check(check: &Matrix, order: Order) -> Self {
        let k = check.width() - rank(check);
        Self { given: Given::Check(check.clone()), order, k, systematic: OnceLock::new() }
    }

    /// A code whose systematic form is known, and perhaps the independent rows of a G too.
    pub fn of_form(form: Systematic, generator: Option<Matrix>, order: Order) -> Self {
        let k = form.information.len();
        match generator {
            Some(rows) => Self { given: Given::Generator(rows), order, k, systematic: form.into() },
            None => Self { given: Given::Form(form), order, k, systematic: OnceLock::new() },
        }
    }

    pub fn n(&self) -> usize {
        match &self.given {
            Given::Generator(matrix) | Given::Check(matrix) => matrix.width(),
            Given::Form(form) => form.length(),
        }
    }

    pub fn k(&self) -> usize {
        self.k
    }

    pub fn alphabet(&self) -> &Field {
        match &self.given {
            Given::Generator(matrix) | Given::Check(matrix) => matrix.field(),
            Given::Form(form) => form.parity_part.field(),
        }
    }

    /// The independent rows of G, if the code was made from one.
    pub fn generator(&self) -> Option<&Matrix> {
        if let Given::Generator(matrix) = &self.given { Some(matrix) } else { None }
    }

    /// H, if the code was made from one.
    pub fn check(&self) -> Option<&Matrix> {
        if let Given::Check(matrix) = &self.given { Some(matrix) } else { None }
    }

    pub fn systematic(&self) -> &Systematic {
        let once = &self.systematic;
        match &self.given {
            Given::Generator(rows) => {
                once.get_or_init(|| Systematic::of_generator(rows, self.order))
            }
            Given::Check(rows) => once.get_or_init(|| Systematic::of_check(rows, self.order)),
            Given::Form(form) => form,
        }
    }
}

fn rank(matrix: &Matrix) -> usize {
    if has_unit_columns(matrix) { matrix.height() } else { matrix.rank() }
}

#[cfg(test)]
mod tests {
    use gflab_algebra::{Symbol, Word};

    use super::*;
    use crate::Code;
    use crate::code::Structure;

    #[test]
    fn testing_a_word_against_h_needs_no_systematic_form() {
        let field = Field::binary();
        let bit = |row: usize, column: usize| Symbol::from(u64::from(column % 3 != row));
        let code = Code::from_check(&Matrix::from_fn(&field, 3, 6, bit), Order::Ascending).unwrap();
        let Structure::Matrix(inner) = &code.parts().structure else { unreachable!() };
        assert!(code.is_codeword(&Word::new(&field, vec![Symbol::ONE; 6])).unwrap());
        assert!(code.k() == 4 && inner.systematic.get().is_none());
        assert_eq!(code.information_positions().len(), 4);
        assert!(inner.systematic.get().is_some());
    }
}
