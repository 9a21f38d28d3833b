//! What a decoder made of a word.

use gflab_algebra::recurrence::MasseyRow;
use gflab_algebra::trace::Phrase;
use gflab_algebra::{Field, Poly, Rng, Symbol, Word, say};

use super::{Failure, Method, Problem};
use crate::Code;

/// A problem, and what came of it.
#[derive(Clone, Debug)]
pub struct Decoding {
    /// The code.
    pub code: Code,
    /// The method.
    pub method: Method,
    /// What was asked, with its erasures rising.
    pub problem: Problem,
    /// The correction, which has passed the verdict, or why there is none.
    pub outcome: Result<Correction, Failure>,
    /// What was worked out on the way, as far as the decoder came.
    pub intermediates: Intermediates,
}

/// The outcome, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The word was a codeword already.
    Clean,
    /// A codeword was found within the radius.
    Corrected,
    /// None was.
    Failed,
}

/// The errors, and what is left without them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    /// Where and by how much the received word differs from the codeword, by rising position.
    pub errors: Vec<SymbolError>,
    /// The codeword, unless only a syndrome was given.
    pub codeword: Option<Word>,
    /// Its message.
    pub message: Option<Word>,
}

/// One wrong symbol: received = sent + `value`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolError {
    /// From 0, in the word as it is written.
    pub position: usize,
    /// Not zero.
    pub value: Symbol,
}

/// What a decoder finds besides the errors. Each fills in those that it has.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Intermediates {
    /// The power sums S_j, from the first root.
    pub syndromes: Option<Word>,
    /// σ(x), with constant term 1. It has a factor for each erasure too.
    pub locator: Option<Poly>,
    /// The rows of the algorithm that found the locator, unless there are thousands.
    pub table: Option<AlgorithmTable>,
    /// From a list decoder, every codeword within its radius, the nearest first.
    pub list: Option<Vec<Word>>,
    /// The sum of |L| over the bits that the answer overrules: for hard input, a Hamming distance.
    pub metric: Option<f64>,
    /// The LLRs after decoding, of the message's bits or the word's as the method says.
    pub posterior: Option<Vec<f64>>,
    /// How many rounds an iterative decoder took.
    pub iterations: Option<usize>,
    /// The erased positions that peeling could not fill.
    pub stopping_set: Option<Vec<usize>>,
}

/// The table that an algorithm fills in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AlgorithmTable {
    /// From μ = −1.
    BerlekampMassey(Vec<MasseyRow>),
    /// From i = −1.
    Euclid(Vec<EuclidRow>),
}

/// A row of Euclid's table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EuclidRow {
    /// The row's number.
    pub i: i64,
    /// rᵢ.
    pub remainder: Poly,
    /// qᵢ, which the first two rows lack.
    pub quotient: Option<Poly>,
    /// tᵢ, with tᵢ·S ≡ rᵢ.
    pub cofactor: Poly,
}

impl Status {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Clean => "clean",
            Self::Corrected => "corrected",
            Self::Failed => "failed",
        }
    }
}

impl SymbolError {
    /// Where and by how much `received` differs from `codeword`.
    pub fn between(received: &Word, codeword: &Word) -> Vec<Self> {
        let pairs = received.symbols.iter().zip(&codeword.symbols).enumerate();
        let wrong = pairs.filter(|(_, (r, c))| r != c);
        wrong.map(|(position, (r, c))| Self { position, value: received.field.sub(r, c) }).collect()
    }

    /// `count` errors in a word of `length` symbols, with uniform positions and nonzero values.
    pub fn random(field: &Field, length: usize, count: usize, rng: &mut Rng) -> Vec<Self> {
        let positions = rng.positions(length, count).into_iter();
        positions.map(|position| Self { position, value: rng.nonzero(field) }).collect()
    }

    /// A burst of just `span` positions, at a uniform place in a word of `length` symbols. Its ends
    /// are wrong, and the symbols between them are uniform.
    pub fn random_burst(field: &Field, length: usize, span: usize, rng: &mut Rng) -> Vec<Self> {
        let span = span.min(length);
        let start = rng.index(length - span + 1);
        let error = |offset: usize| {
            let is_end = offset == 0 || offset + 1 == span;
            let value = if is_end { rng.nonzero(field) } else { rng.element(field) };
            Self { position: start + offset, value }
        };
        (0..span).map(error).filter(|error| !error.value.is_zero()).collect()
    }

    /// The word of `code` that is zero but for `errors`.
    pub fn word(code: &Code, errors: &[Self]) -> Word {
        let mut symbols = vec![Symbol::ZERO; code.n()];
        errors.iter().for_each(|error| symbols[error.position] = error.value.clone());
        Word::new(code.alphabet(), symbols)
    }

    /// `received` with `errors` taken away.
    pub(super) fn removed(received: &Word, errors: &[Self]) -> Word {
        let mut word = received.clone();
        for Self { position, value } in errors {
            word.symbols[*position] = word.field.sub(&word.symbols[*position], value);
        }
        word
    }

    /// The terms of an error polynomial.
    pub(super) fn terms(code: &Code, error: &Poly) -> Vec<Self> {
        error.terms().map(|(power, value)| Self { position: code.power_at(power), value }).collect()
    }
}

impl Decoding {
    /// "BCH(15,7), decoded by Euclid".
    pub fn title(&self) -> Phrase {
        say!("{}, decoded by {}", self.code.title(), self.method.title())
    }

    /// The outcome, in a word.
    pub fn status(&self) -> Status {
        match &self.outcome {
            Ok(correction) if correction.errors.is_empty() => Status::Clean,
            Ok(_) => Status::Corrected,
            Err(_) => Status::Failed,
        }
    }

    /// The errors that were corrected.
    pub fn errors(&self) -> &[SymbolError] {
        self.outcome.as_ref().map_or(&[], |correction| &correction.errors)
    }

    /// The positions that were corrected, rising.
    pub fn positions(&self) -> Vec<usize> {
        self.errors().iter().map(|error| error.position).collect()
    }

    /// The codeword that was found.
    pub fn codeword(&self) -> Option<&Word> {
        self.outcome.as_ref().ok()?.codeword.as_ref()
    }

    /// The message that was found.
    pub fn message(&self) -> Option<&Word> {
        self.outcome.as_ref().ok()?.message.as_ref()
    }

    /// Whether the sent word is known, and the decoder landed on another codeword.
    pub fn is_miscorrection(&self) -> bool {
        self.codeword().zip(self.problem.sent.as_ref()).is_some_and(|(found, sent)| found != sent)
    }
}
