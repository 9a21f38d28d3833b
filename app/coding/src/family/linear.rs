//! Any linear code, from a generator or check matrix.

use std::sync::Arc;

use gflab_algebra::{Matrix, Order};

use crate::code::{MatrixCode, Parts, Structure};
use crate::{Code, Result};

impl Code {
    /// The code that the rows of `generator` span. A row that depends on earlier ones is dropped.
    pub fn from_generator(generator: &Matrix, order: Order) -> Result<Self> {
        generator.check_dense()?;
        Self::from_matrix_code(MatrixCode::of_generator(generator, order), order)
    }

    /// The words c with `check`·c = 0. The rows need not be independent.
    pub fn from_check(check: &Matrix, order: Order) -> Result<Self> {
        check.check_dense()?;
        // The form has a row for each position that H has no pivot in.
        Matrix::check_size(check.field(), check.width(), check.height().min(check.width()))?;
        Self::from_matrix_code(MatrixCode::of_check(check, order), order)
    }

    pub(crate) fn from_matrix_code(code: MatrixCode, order: Order) -> Result<Self> {
        let n = code.n();
        Parts::new("linear", n, order, Structure::Matrix(Arc::new(code))).finish()
    }
}
