//! The working that takes a code from the matrix it was given by to its systematic G and H, and
//! from a word to its syndrome.

use gflab_algebra::trace::wording::{MAX_TERMS, listed, product, summed};
use gflab_algebra::trace::{Equation, Phrase, Step, Working};
use gflab_algebra::{Matrix, Poly, Word, explain, math, say};

use super::{CheckForm, Code, GeneratorForm, Structure};
use crate::Result;

/// The most entries of a matrix that is written out again after each step.
const MAX_ENTRIES_SHOWN: usize = 1 << 11;

/// One of a code's two matrices.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Generator,
    Check,
}

impl Side {
    fn letter(self) -> Phrase {
        Phrase::letter(if self == Self::Generator { "G" } else { "H" })
    }
}

impl Code {
    /// Reports how G in this `form` is found.
    pub fn show_generator_matrix(&self, form: GeneratorForm, working: &mut Working) -> Result<()> {
        match form {
            GeneratorForm::Shifts if self.given_side() == Side::Generator => {
                self.show_given(working).map(drop)
            }
            _ => self.show_systematic(Side::Generator, working),
        }
    }

    /// Reports how H in this `form` is found.
    pub fn show_check_matrix(&self, form: CheckForm, working: &mut Working) -> Result<()> {
        let why = match (form, self.generator()) {
            (CheckForm::Roots, Some(_)) => say!(
                "A codeword has $c(β) = 0$ at each root $β$ of $g(x)$, so the powers of a root make a row. Its conjugates add nothing."
            ),
            (CheckForm::Roots, None) => say!("Row $j$ holds $v_i·X_i^j$ for each position $i$."),
            (CheckForm::Expanded, _) => {
                self.show_check_matrix(CheckForm::Roots, working)?;
                say!("Write each entry as a column of its coordinates over {}.", self.alphabet())
            }
            (CheckForm::Shifts, Some(_)) => {
                say!("The rows are the shifts of $h(x) = {}$, reversed.", self.check_polynomial()?)
            }
            (CheckForm::Shifts, None) if self.own_structure().is_some() => {
                say!("Each row is a check that the code's structure makes.")
            }
            (CheckForm::Shifts, None) if self.given_side() == Side::Check => {
                return self.show_given(working).map(drop);
            }
            (CheckForm::Shifts | CheckForm::Systematic, _) => {
                return self.show_systematic(Side::Check, working);
            }
        };
        let check = self.check_matrix(form)?;
        working.conclude(|| Step::new(why).equation(Equation::new(math!("H"), check)));
        Ok(())
    }

    /// Reports how word·Hᵀ is found, with H in this `form`.
    pub fn show_syndrome(&self, word: &Word, form: CheckForm, working: &mut Working) -> Result<()> {
        let syndrome = self.syndrome_against(word, form)?;
        let word = self.conventional(word);
        let poly = word.to_poly(self.order());
        working.phase("Word");
        working.step(|| {
            Step::new(say!("Find the syndrome of this word in {}.", self.title()))
                .word("word", word.clone())
                .given()
        });
        match (form, self.generator()) {
            (CheckForm::Systematic, Some(generator)) => {
                explain::long_division(&poly, generator, working)
            }
            (CheckForm::Roots, Some(_)) => self.show_values_at_roots(&poly, &syndrome, working),
            _ => self.show_row_sums(&word, &self.check_matrix(form)?, &syndrome, working),
        }
        working.phase("Syndrome");
        working.conclude(|| {
            let verdict = if syndrome.weight() == 0 {
                "It is 0 for a codeword, as here."
            } else {
                "It is not 0, so the word has errors."
            };
            Step::new(say!("Write out the syndrome. {}", verdict))
                .equation(Equation::new(math!("s"), &syndrome))
        });
        Ok(())
    }

    fn show_values_at_roots(&self, poly: &Poly, syndrome: &Word, working: &mut Working) {
        let Some(checks) = self.checks() else { return };
        let field = checks.field();
        working.phase("Roots");
        for (root, value) in self.roots().iter().zip(syndrome.elements()) {
            working.step(|| {
                let term = |(power, symbol): (usize, _)| {
                    product(field, &checks.embedding.up(&symbol), &field.pow(root, power as u64))
                };
                let equation = Equation::new(math!("r({})", field.element(root)), value).kept();
                let is_short = poly.terms().nth(MAX_TERMS).is_none();
                Step::new(say!(
                    "Put the root ${}$ of $g(x)$ into the word's polynomial.",
                    field.element(root)
                ))
                .equation(if is_short {
                    summed(equation, poly.terms().map(term))
                } else {
                    equation
                })
            });
        }
    }

    fn show_row_sums(&self, word: &Word, check: &Matrix, syndrome: &Word, working: &mut Working) {
        let field = check.field();
        let lift = |at: usize| match self.checks().filter(|_| field != self.alphabet()) {
            Some(checks) => checks.embedding.up(&word.symbols[at]),
            None => word.symbols[at].clone(),
        };
        working.phase("Checks");
        if is_shown(check) {
            working.step(|| {
                Step::new(say!("The syndrome is $r·H^T$: a symbol for each row of $H$."))
                    .equation(Equation::new(math!("H"), check).kept())
                    .given()
            });
        }
        for (row, value) in syndrome.elements().enumerate() {
            working.step(|| {
                let entries: Vec<_> = check.nonzero(row).collect();
                let equation = Equation::new(math!("s_{}", row), value).kept();
                let step = Step::new(say!(
                    "Multiply the word by row {} of $H$, symbol by symbol, and add.",
                    row
                ));
                if entries.len() > MAX_TERMS {
                    return step.equation(equation);
                }
                let rule = entries.iter().map(|(at, entry)| match entry.is_one() {
                    true => math!("r_{}", *at),
                    false => math!("{*}·r_{}", field.element(entry), *at),
                });
                let values = entries.iter().map(|(at, entry)| product(field, entry, &lift(*at)));
                step.equation(summed(equation.by(Phrase::sum(rule)), values))
                    .reads_positions(entries.iter().map(|(at, _)| *at))
            });
        }
    }

    fn given_side(&self) -> Side {
        match &self.parts().structure {
            Structure::Matrix(code) if code.check().is_some() => Side::Check,
            _ => Side::Generator,
        }
    }

    fn show_given(&self, working: &mut Working) -> Result<Matrix> {
        let side = self.given_side();
        let matrix = match side {
            Side::Generator => self.generator_matrix(GeneratorForm::Shifts)?,
            Side::Check => self.check_matrix(CheckForm::Shifts)?,
        };
        working.phase("Given");
        working.step(|| {
            let equation = Equation::new(side.letter(), &matrix).kept();
            match self.generator() {
                Some(g) => {
                    Step::new(say!("The shifts of $g(x) = {}$ are a basis of {}.", g, self.title()))
                        .equation(equation)
                }
                None => Step::new(say!("{} is given by this matrix.", self.title()))
                    .equation(equation)
                    .given(),
            }
        });
        Ok(matrix)
    }

    fn show_systematic(&self, wanted: Side, working: &mut Working) -> Result<()> {
        let form = self.systematic()?;
        let given = self.given_side();
        let matrix = self.show_given(working)?;
        let (own, other) = match given {
            Side::Generator => (form.as_ref().clone(), form.dual()),
            Side::Check => (form.dual(), form.as_ref().clone()),
        };
        let reduced = own.matrix()?;
        working.phase("Systematic form");
        if matrix == reduced {
            working.step(|| {
                Step::new(say!(
                    "Columns {} already hold the identity.",
                    listed(own.information.iter().copied())
                ))
            });
        } else {
            working.step(|| Step::new(say!("Row operations do not change the code. Use them to put the identity in columns {}.", listed(own.information.iter().copied()))));
            let is_complete = is_shown(&matrix) && matrix.height() == reduced.height();
            if is_shown(&matrix) {
                show_pivots(matrix, &own.information, given, working);
            }
            if !is_complete {
                working.conclude(|| {
                    Step::new(say!("Leave out any rows that become 0."))
                        .equation(Equation::new(given.letter(), &reduced).kept())
                });
            }
        }
        if wanted == given {
            return Ok(());
        }
        let dual = other.matrix()?;
        working.phase(if wanted == Side::Check { "Check matrix" } else { "Generator matrix" });
        working.step(|| {
            Step::new(say!("Call the other columns $P$."))
                .equation(Equation::new(math!("P"), &own.parity_part).kept())
        });
        working.conclude(|| {
            Step::new(say!(
                "${}$ has $−P^T$ where ${}$ has the identity, and the identity where that has $P$. Then $G·H^T = 0$.",
                wanted.letter(),
                given.letter()
            ))
            .equation(Equation::new(wanted.letter(), dual).kept())
            .reads_values([math!("P")])
        });
        Ok(())
    }
}

fn is_shown(matrix: &Matrix) -> bool {
    matrix.height() * matrix.width() <= MAX_ENTRIES_SHOWN
}

/// Gauss–Jordan elimination, with row i's pivot in `columns[i]`. Rows are numbered from 1.
fn show_pivots(matrix: Matrix, columns: &[usize], side: Side, working: &mut Working) {
    let field = matrix.field();
    let mut rows: Vec<_> = matrix.rows().collect();
    for (top, &column) in columns.iter().enumerate() {
        let Some(found) = (top..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            return;
        };
        let mut operations = Vec::new();
        if found != top {
            rows.swap(top, found);
            operations.push(say!("swap $R_{}$ and $R_{}$", top + 1, found + 1));
        }
        let scale = field.inv_or_zero(&rows[top][column]);
        if !scale.is_one() {
            rows[top].iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
            operations.push(say!("multiply $R_{}$ by ${}$", top + 1, field.element(&scale)));
        }
        let pivot = rows[top].clone();
        for (index, row) in rows
            .iter_mut()
            .enumerate()
            .filter(|(index, row)| *index != top && !row[column].is_zero())
        {
            let multiple = field.neg(&row[column]);
            field.add_scaled(row, &pivot, &multiple);
            operations.push(match multiple.is_one() {
                true => say!("add $R_{}$ to $R_{}$", top + 1, index + 1),
                false => {
                    say!("add ${*}·R_{}$ to $R_{}$", field.element(&multiple), top + 1, index + 1)
                }
            });
        }
        if !operations.is_empty() {
            working.step(|| {
                let now = Matrix::from_fn(field, rows.len(), matrix.width(), |row, column| {
                    rows[row][column].clone()
                });
                Step::new(say!("For column {}, {}.", column, listed(operations)))
                    .equation(Equation::new(side.letter(), now).kept())
            });
        }
    }
}
