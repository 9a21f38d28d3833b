//! Syndromes, and the test of whether a word is a codeword.

use gflab_algebra::trace::{Equation, Step, Working};
use gflab_algebra::{Poly, Word, math, say, template};

use super::{CheckForm, Code, Structure};
use crate::Result;

impl Code {
    /// Whether `word` is a codeword.
    pub fn is_codeword(&self, word: &Word) -> Result<bool> {
        self.check_word(word)?;
        Ok(self.has_zero_syndrome(&self.conventional(word)))
    }

    /// Whether `word` is a codeword, shown as a person would: by h(x) for a cyclic code, by g(x)
    /// for a shortened one, and otherwise by H.
    pub fn test_codeword(&self, word: &Word, working: &mut Working) -> Result<bool> {
        self.check_word(word)?;
        let word = &self.conventional(word);
        let poly = word.to_poly(self.order());
        working.phase("Word");
        working.step(|| {
            let step = Step::new(say!("Is this a codeword of {}?", self.title())).given();
            let step = step.word("word", word.clone());
            match self.generator() {
                Some(_) => step.equation(Equation::new(math!("v(x)"), &poly).kept()),
                None => step,
            }
        });
        working.phase("Test");
        match self.generator() {
            Some(generator) if self.is_cyclic() => self.test_with_h(&poly, generator, working)?,
            Some(generator) => working.step(|| {
                Step::new(say!("The codewords are the multiples of $g(x)$, so divide by it."))
                    .equation(
                        Equation::new(math!("s(x)"), &poly % generator)
                            .by(math!("v(x) mod g(x)"))
                            .with(math!("{*} mod {*}", &poly, generator))
                            .kept(),
                    )
            }),
            None => working.step(|| {
                Step::new(say!("A codeword passes the check in every row of $H$.")).equation(
                    Equation::new(math!("s"), self.syndrome_of(word)).by(math!("v·H^T")).kept(),
                )
            }),
        }
        let is_codeword = self.has_zero_syndrome(word);
        working.phase("Verdict");
        working.conclude(|| {
            Step::new(match is_codeword {
                true => say!("The result is 0, so the word is a codeword."),
                false => say!("The result is not 0, so the word is not a codeword."),
            })
        });
        Ok(is_codeword)
    }

    fn test_with_h(&self, word: &Poly, generator: &Poly, working: &mut Working) -> Result<()> {
        let n = self.n();
        let check = self.check_polynomial()?;
        working.step(|| {
            let why = template!(
                "Since $g(x)·h(x) = x^{} − 1$, multiplying by $h(x)$ takes the codewords, \
                       and nothing else, to 0 modulo $x^{} − 1$."
            );
            Step::new(say!(why, n, n)).equation(
                Equation::new(math!("h(x)"), &check)
                    .by(math!("(x^{} − 1)/g(x)", n))
                    .with(math!("(x^{} − 1)/{*}", n, generator))
                    .kept(),
            )
        });
        let product = word * &check;
        working.step(|| {
            Step::new(say!("Multiply the word by $h(x)$."))
                .equation(
                    Equation::new(math!("v(x)·h(x)"), &product)
                        .with(math!("{*}·{*}", word, &check))
                        .kept(),
                )
                .reads_values([math!("v(x)"), math!("h(x)")])
        });
        working.step(|| {
            let low = product.truncated(n);
            let high = product.shifted_down(n);
            Step::new(say!("Put $x^{} = 1$: each higher power wraps round to a lower one.", n))
                .equation(
                    Equation::new(math!("v(x)·h(x) mod (x^{} − 1)", n), &low + &high)
                        .with(math!("{*} + {*}", low, high))
                        .kept(),
                )
                .reads_values([math!("v(x)·h(x)")])
        });
        Ok(())
    }

    /// word·Hᵀ, with H in its [usual form](Self::usual_check_form). For a polynomial code that is
    /// the remainder by g(x).
    pub fn syndrome(&self, word: &Word) -> Result<Word> {
        self.check_word(word)?;
        Ok(self.syndrome_of(&self.conventional(word)))
    }

    /// word·Hᵀ, with H in any `form`.
    pub fn syndrome_against(&self, word: &Word, form: CheckForm) -> Result<Word> {
        if form == self.usual_check_form() {
            return self.syndrome(word);
        }
        self.check_word(word)?;
        let check = self.check_matrix(form)?;
        let mut symbols = self.conventional(word).symbols;
        if let Some(checks) = self.checks().filter(|_| form == CheckForm::Roots) {
            symbols.iter_mut().for_each(|symbol| *symbol = checks.embedding.up(symbol));
        }
        Ok(Word::new(check.field(), check.right_mul(&symbols)))
    }

    /// The power sums S_j of a word, if the code has [`checks`](Self::checks).
    pub fn power_syndromes(&self, word: &Word) -> Result<Option<Word>> {
        self.check_word(word)?;
        Ok(self.checks().map(|checks| {
            let locators = checks.locators(self.n(), self.order());
            Word::new(checks.field(), checks.syndromes(&self.conventional(word), &locators))
        }))
    }

    /// Like [`syndrome`](Self::syndrome), for a word that fits and is in the field's own basis.
    pub(crate) fn syndrome_of(&self, word: &Word) -> Word {
        match &self.parts().structure {
            Structure::Polynomial(code) => {
                let remainder = &word.to_poly(self.order()) % &code.generator;
                Word::from_poly(&remainder, self.redundancy(), self.order())
            }
            Structure::Own(code) => {
                Word::new(self.alphabet(), code.structure.syndrome(&word.symbols))
            }
            Structure::Matrix(code) => Word::new(
                self.alphabet(),
                match code.check() {
                    Some(check) => check.right_mul(&word.symbols),
                    None => code.systematic().syndrome(&word.symbols),
                },
            ),
        }
    }

    /// Like [`is_codeword`](Self::is_codeword), for a word that fits and is in the field's basis.
    pub(crate) fn has_zero_syndrome(&self, word: &Word) -> bool {
        self.syndrome_of(word).weight() == 0
    }
}
