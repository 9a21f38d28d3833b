//! From a message to its codeword, and back.

use gflab_algebra::trace::{Cell, Equation, Phrase, Step, Working};
use gflab_algebra::{Matrix, Poly, Rng, Symbol, Word, job, math, say, template};

use super::systematic::symbols_at;
use super::{Code, MatrixCode, Structure, Systematic};
use crate::Result;
use gflab_algebra::trace::wording::{MAX_TERMS, product};

/// Which codeword a message is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// The message stands in the codeword, in the highest powers of a polynomial code. A code
    /// with an encoder of its own uses that.
    #[default]
    Systematic,
    /// m(x)·g(x), or m·G.
    Product,
}

impl Code {
    /// The codeword of `message`.
    pub fn encode(
        &self,
        message: &Word,
        encoding: Encoding,
        working: &mut Working,
    ) -> Result<Word> {
        self.check_symbols(message, "message", self.k())?;
        let message = &self.conventional_symbols(message);
        working.phase("Message");
        working.step(|| self.message_step(message));
        working.phase("Encoding");
        let codeword = match (self.external_encoder(encoding), &self.parts().structure) {
            (Some(encoder), _) => self.encode_external(encoder, message, working)?,
            (None, Structure::Polynomial(code)) => {
                let message = message.to_poly(self.order());
                self.word_of(&match encoding {
                    Encoding::Systematic => append_parity(&message, &code.generator, working),
                    Encoding::Product => multiply(&message, &code.generator, working),
                })
            }
            (None, Structure::Matrix(code)) => {
                let symbols = match product_matrix(code, encoding) {
                    Some(generator) => combine_rows(&message.symbols, generator, working),
                    None => fill_parity(&message.symbols, code.systematic(), working),
                };
                Word::new(self.alphabet(), symbols)
            }
            (None, Structure::Own(code)) => {
                Word::new(self.alphabet(), code.structure.encode(&message.symbols, working)?)
            }
        };
        let codeword = self.written(&codeword);
        working.phase("Codeword");
        working.conclude(|| {
            let sentence = match self.basis() {
                Some(_) => say!("Write out the codeword, with its symbols back in the dual basis."),
                None if self.offset().is_some() => {
                    say!(
                        "Write out the codeword, with the bits that the standard inverts inverted."
                    )
                }
                None => say!("Write out the codeword, symbol by symbol."),
            };
            Step::new(sentence).word("codeword", codeword.clone())
        });
        Ok(codeword)
    }

    /// The message that [`encode`](Self::encode) turns into `codeword`.
    pub fn message(&self, codeword: &Word, encoding: Encoding) -> Result<Word> {
        self.check_word(codeword)?;
        let codeword = self.conventional(codeword);
        if let Some(structure) = self.own_structure() {
            return Ok(self.written_symbols(&Word::new(
                self.alphabet(),
                structure.message(&codeword.symbols),
            )));
        }
        let positions = self.information_positions();
        let carried = symbols_at(&codeword.symbols, &positions);
        let solve =
            |generator: &Matrix| generator.select_columns(&positions).transpose().solve(&carried);
        let symbols = match (self.external_encoder(encoding), &self.parts().structure) {
            (Some(encoder), _) => solve(self.external_generator(encoder)?)?,
            (None, Structure::Polynomial(code)) if encoding == Encoding::Product => {
                let quotient = codeword.to_poly(self.order()).quotient(&code.generator);
                Word::from_poly(&quotient, self.k(), self.order()).symbols
            }
            (None, Structure::Polynomial(_) | Structure::Own(_)) => carried,
            (None, Structure::Matrix(code)) => match product_matrix(code, encoding) {
                Some(generator) => solve(generator)?,
                None => carried,
            },
        };
        Ok(self.written_symbols(&Word::new(self.alphabet(), symbols)))
    }

    /// Whether each message is sure to stand at the [information positions](Self::information_positions).
    pub(crate) fn is_systematic(&self) -> bool {
        self.own_structure().is_none() && self.external_encoder(Encoding::Systematic).is_none()
    }

    /// For each message symbol, the position at which every codeword repeats it, if there is one.
    pub(crate) fn message_places(&self) -> Result<Vec<Option<usize>>> {
        let Some(encoder) = self.external_encoder(Encoding::Systematic) else {
            return Ok(self.information_positions().into_iter().map(Some).collect());
        };
        let columns = self.external_generator(encoder)?.transpose();
        let mut places = vec![None; self.k()];
        for position in 0..self.n() {
            if let [(index, entry)] = &columns.nonzero(position).take(2).collect::<Vec<_>>()[..]
                && entry.is_one()
            {
                places[*index] = Some(position);
            }
        }
        Ok(places)
    }

    /// A uniform message.
    pub fn random_message(&self, rng: &mut Rng) -> Word {
        Word::new(self.alphabet(), rng.elements(self.alphabet(), self.k()))
    }

    /// A uniform codeword.
    pub fn random_codeword(&self, rng: &mut Rng) -> Result<Word> {
        self.encode(&self.random_message(rng), Encoding::Systematic, &mut Working::silent())
    }

    fn message_step(&self, message: &Word) -> Step {
        let basis = if self.basis().is_some() { ", taken out of the dual basis" } else { "" };
        let step = Step::new(say!("Encode this message for {}{}.", self.title(), basis)).given();
        match self.generator() {
            Some(generator) => step
                .equation(Equation::new(math!("m(x)"), message.to_poly(self.order())).kept())
                .equation(Equation::new(math!("g(x)"), generator).kept()),
            None => step.equation(Equation::new(math!("m"), message).kept()),
        }
    }
}

/// The matrix that an encoding multiplies by, unless that is the systematic one.
fn product_matrix(code: &MatrixCode, encoding: Encoding) -> Option<&Matrix> {
    code.generator().filter(|_| encoding == Encoding::Product)
}

fn append_parity(message: &Poly, generator: &Poly, working: &mut Working) -> Poly {
    let redundancy = generator.len() - 1;
    let shifted = message.shifted_up(redundancy);
    working.step(|| {
        let why =
            template!("Move the message up by $n − k = {}$ places, to make room for the parity.");
        Step::new(say!(why, redundancy))
            .equation(
                Equation::new(math!("u(x)"), &shifted)
                    .by(math!("x^{}·m(x)", redundancy))
                    .with(math!("x^{}·{*}", redundancy, message))
                    .kept(),
            )
            .reads_values([math!("m(x)")])
    });
    let remainder = &shifted % generator;
    working.step(|| {
        Step::new(say!("Divide by $g(x)$. The remainder keeps $u(x)$ from being a codeword."))
            .equation(
                Equation::new(math!("p(x)"), &remainder)
                    .by(math!("u(x) mod g(x)"))
                    .with(math!("{*} mod {*}", &shifted, generator))
                    .kept(),
            )
            .reads_values([math!("u(x)"), math!("g(x)")])
    });
    let codeword = &shifted - &remainder;
    working.step(|| {
        Step::new(say!("Take the remainder away. That leaves a multiple of $g(x)$."))
            .equation(
                Equation::new(math!("c(x)"), &codeword)
                    .by(math!("u(x) − p(x)"))
                    .with(math!("{} − {*}", &shifted, &remainder))
                    .kept(),
            )
            .reads_values([math!("u(x)"), math!("p(x)")])
    });
    codeword
}

fn multiply(message: &Poly, generator: &Poly, working: &mut Working) -> Poly {
    let field = message.field();
    let table = working.table(|| vec![say!("term of $m(x)$"), say!("times $g(x)$")]);
    let shown = if message.len() <= MAX_TERMS { MAX_TERMS } else { 0 };
    for (row, (power, coefficient)) in message.terms().take(shown).enumerate() {
        working.step(|| {
            let term = Poly::monomial(field, coefficient, power);
            let part = &term * generator;
            Step::new(say!("Multiply $g(x)$ by the message's term ${}$.", &term))
                .equation(
                    Equation::new(math!("{*}·g(x)", &term), &part)
                        .with(math!("{*}·{*}", &term, generator)),
                )
                .row(table, row, [term.into(), part.into()])
                .reads_values([math!("m(x)"), math!("g(x)")])
        });
    }
    let codeword = message * generator;
    working.conclude(|| {
        Step::new(say!("Add up the products. Every multiple of $g(x)$ is a codeword.")).equation(
            Equation::new(math!("c(x)"), &codeword)
                .by(math!("m(x)·g(x)"))
                .with(math!("{*}·{*}", message, generator))
                .kept(),
        )
    });
    codeword
}

fn combine_rows(message: &[Symbol], generator: &Matrix, working: &mut Working) -> Vec<Symbol> {
    let field = generator.field();
    let mut sum = vec![Symbol::ZERO; generator.width()];
    for (row, scale) in message.iter().enumerate().filter(|(_, scale)| !scale.is_zero()) {
        job::checkpoint();
        field.add_scaled(&mut sum, &generator.row(row), scale);
        working.step(|| {
            let why = template!("Add ${}$ times row {} of $G$, which is {}.");
            let added = Word::new(field, generator.row(row).to_vec());
            Step::new(say!(why, field.element(scale), row + 1, added))
                .equation(Equation::new(math!("sum"), Word::new(field, sum.clone())).kept())
                .reads_values([math!("m")])
        });
    }
    sum
}

fn fill_parity(message: &[Symbol], form: &Systematic, working: &mut Working) -> Vec<Symbol> {
    let field = form.parity_part.field();
    working.step(|| {
        let why = template!("The message stands unchanged at positions {}. The rest is parity.");
        Step::new(say!(why, Cell::list(form.information.iter().copied())))
    });
    let codeword = form.encode(message);
    for (column, &position) in form.parity.iter().enumerate() {
        working.step(|| {
            let used: Vec<_> = (0..message.len())
                .map(|row| (row, form.parity_part.get(row, column)))
                .filter(|(_, entry)| !entry.is_zero())
                .collect();
            let rule = used.iter().map(|(row, entry)| match entry.is_one() {
                true => math!("m_{}", *row),
                false => math!("{*}·m_{}", field.element(entry), *row),
            });
            let values = used.iter().map(|(row, entry)| product(field, entry, &message[*row]));
            Step::new(say!("Column {} of the systematic $G$ gives that parity symbol.", position))
                .equation(
                    Equation::new(math!("c_{}", position), field.element(&codeword[position]))
                        .by(Phrase::sum(rule))
                        .with(Phrase::sum(values))
                        .kept(),
                )
                .reads_values([math!("m")])
        });
    }
    codeword
}
