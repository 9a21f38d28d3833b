//! The systematic form of a linear code, from which its matrices and encoder follow.

use std::borrow::Cow;

use gflab_algebra::{Matrix, Order, Poly, Symbol, job};

use super::{Code, Structure};
use crate::Result;

/// A code as [I | P], up to the order of its columns.
#[derive(Clone, Debug)]
pub struct Systematic {
    /// Where each message symbol stands in a codeword.
    pub information: Vec<usize>,
    /// Where each parity symbol stands.
    pub parity: Vec<usize>,
    /// P: a row for each message symbol and a column for each parity symbol.
    pub parity_part: Matrix,
}

impl Systematic {
    /// The form of the code that the rows of `generator` span. The message stands in the unit
    /// columns if there is one for each row, and otherwise in the highest powers that can hold it.
    pub(crate) fn of_generator(generator: &Matrix, order: Order) -> Self {
        let mut highest_first = order.arrange((0..generator.width()).collect());
        highest_first.reverse();
        let (information, reduced) = pivot(generator, &highest_first);
        let parity = other_positions(&information, generator.width());
        Self { parity_part: reduced.select_columns(&parity), information, parity }
    }

    /// The form of the code that `check` annihilates, which is the dual of the code that it spans.
    pub(crate) fn of_check(check: &Matrix, order: Order) -> Self {
        let (parity, reduced) = pivot(check, &order.arrange((0..check.width()).collect()));
        let information = other_positions(&parity, check.width());
        let field = check.field();
        let parity_part = reduced.select_columns(&information).transpose();
        Self { parity_part: parity_part.map(field, |entry| field.neg(entry)), information, parity }
    }

    /// The row of message symbol xⁱ holds −(xⁱ mod g).
    fn of_polynomial(generator: &Poly, n: usize, order: Order) -> Result<Self> {
        let field = generator.field();
        let redundancy = generator.len() - 1;
        Matrix::check_shape(n - redundancy, redundancy)?;
        let first = &Poly::x_power(field, redundancy) % generator;
        let remainders = std::iter::successors(Some(-&first), |remainder| {
            job::checkpoint();
            Some(&remainder.shifted_up(1) % generator)
        });
        let rows = order.arrange(remainders.take(n - redundancy).collect());
        let positions = |powers: std::ops::Range<usize>| {
            order.arrange(powers.map(|power| order.position(power, n)).collect())
        };
        Ok(Self {
            information: positions(redundancy..n),
            parity: positions(0..redundancy),
            parity_part: Matrix::from_fn(field, n - redundancy, redundancy, |row, column| {
                rows[row].coeff(order.position(column, redundancy))
            }),
        })
    }

    /// The length of the code.
    pub fn length(&self) -> usize {
        self.information.len() + self.parity.len()
    }

    /// The codeword that carries `message`.
    pub fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        self.assemble(message, &self.parity_part.left_mul(message))
    }

    /// The codeword whose message is 1 in place `index` and 0 elsewhere.
    pub fn row(&self, index: usize) -> Vec<Symbol> {
        let mut row = self.assemble(&[], &self.parity_part.row(index));
        row[self.information[index]] = Symbol::ONE;
        row
    }

    /// The word with these message and parity symbols. Any that are missing are 0.
    pub(crate) fn assemble(&self, message: &[Symbol], parity: &[Symbol]) -> Vec<Symbol> {
        let mut word = vec![Symbol::ZERO; self.length()];
        let placed = self.information.iter().zip(message).chain(self.parity.iter().zip(parity));
        placed.for_each(|(&position, symbol)| word[position] = symbol.clone());
        word
    }

    /// The parity symbols of `word`, less those that its message symbols call for.
    pub fn syndrome(&self, word: &[Symbol]) -> Vec<Symbol> {
        let field = self.parity_part.field();
        let expected = self.parity_part.left_mul(&symbols_at(word, &self.information));
        self.parity.iter().zip(&expected).map(|(&at, due)| field.sub(&word[at], due)).collect()
    }

    /// The form of the dual code: [−Pᵀ | I].
    pub fn dual(&self) -> Self {
        let field = self.parity_part.field();
        Self {
            information: self.parity.clone(),
            parity: self.information.clone(),
            parity_part: self.parity_part.transpose().map(field, |entry| field.neg(entry)),
        }
    }

    /// The generator matrix.
    pub fn matrix(&self) -> Result<Matrix> {
        let height = self.information.len();
        Matrix::check_shape(height, self.length())?;
        let mut matrix = Matrix::zero(self.parity_part.field(), height, self.length());
        (0..height).for_each(|row| matrix.set_row(row, &self.row(row)));
        Ok(matrix)
    }
}

impl Code {
    /// The systematic form. A polynomial code has to build it, which takes k·(n − k) symbols.
    pub fn systematic(&self) -> Result<Cow<'_, Systematic>> {
        Ok(match &self.parts().structure {
            Structure::Matrix(code) => Cow::Borrowed(code.systematic()),
            Structure::Own(code) => Cow::Borrowed(code.systematic()?),
            Structure::Polynomial(code) => {
                Cow::Owned(Systematic::of_polynomial(&code.generator, self.n(), self.order())?)
            }
        })
    }

    /// Where each message symbol stands in a systematic codeword.
    pub fn information_positions(&self) -> Vec<usize> {
        match (&self.parts().structure, self.order()) {
            (Structure::Matrix(code), _) => code.systematic().information.clone(),
            (Structure::Own(code), _) => code.structure.information_positions(),
            (_, Order::Ascending) => (self.redundancy()..self.n()).collect(),
            (_, Order::Descending) => (0..self.k()).collect(),
        }
    }
}

/// The symbols at `positions`.
pub(crate) fn symbols_at(word: &[Symbol], positions: &[usize]) -> Vec<Symbol> {
    positions.iter().map(|&position| word[position].clone()).collect()
}

/// The positions below `length` that are not in `taken`.
pub(crate) fn other_positions(taken: &[usize], length: usize) -> Vec<usize> {
    let mut is_free = vec![true; length];
    taken.iter().for_each(|&position| is_free[position] = false);
    (0..length).filter(|&position| is_free[position]).collect()
}

/// A basis of the rows that has a unit column for each row, and those columns. A matrix that is
/// already so is kept. Otherwise the columns are the first independent ones in `preference`.
fn pivot(matrix: &Matrix, preference: &[usize]) -> (Vec<usize>, Matrix) {
    if let Some(columns) = unit_columns(matrix, preference) {
        return (columns, matrix.clone());
    }
    let echelon = matrix.select_columns(preference).rref();
    let mut rows: Vec<usize> = (0..echelon.pivots.len()).collect();
    rows.sort_by_key(|&row| preference[echelon.pivots[row]]);
    let mut restored: Vec<usize> = (0..preference.len()).collect();
    restored.sort_by_key(|&column| preference[column]);
    let columns = rows.iter().map(|&row| preference[echelon.pivots[row]]).collect();
    (columns, echelon.matrix.select_rows(&rows).select_columns(&restored))
}

/// Whether each row has a unit column, which shows that the rows are independent.
pub(super) fn has_unit_columns(matrix: &Matrix) -> bool {
    unit_columns(matrix, &[0]).is_some()
}

/// For each row, a column that is 1 there and 0 elsewhere. An identity block at either end comes
/// before scattered columns.
fn unit_columns(matrix: &Matrix, preference: &[usize]) -> Option<Vec<usize>> {
    let height = matrix.height();
    let width = matrix.width();
    let is_unit = |row: usize, column: usize| {
        matrix.get(row, column).is_one()
            && (0..height).all(|other| other == row || matrix.get(other, column).is_zero())
    };
    let mut starts = [0, width.checked_sub(height)?];
    if preference.first() != Some(&0) {
        starts.reverse();
    }
    match starts.into_iter().find(|start| (0..height).all(|row| is_unit(row, start + row))) {
        Some(start) => Some((start..start + height).collect()),
        None => (0..height).map(|row| (0..width).find(|&column| is_unit(row, column))).collect(),
    }
}
