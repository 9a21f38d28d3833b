//! Linear block codes, and what can be asked of one without decoding.

mod basis;
mod checks;
mod cyclic;
mod derive;
mod encode;
mod external;
mod forms;
mod matrices;
mod matrix_code;
mod membership;
mod own;
mod systematic;

use std::fmt;
use std::sync::{Arc, OnceLock};

use gflab_algebra::trace::Phrase;
use gflab_algebra::{Field, Matrix, Order, Poly, Symbol, Word, limits, say, template};
use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

pub use basis::SymbolBasis;
pub use checks::{AlternantChecks, Powers, Support};
pub use encode::Encoding;
pub use external::{External, ExternalEncoder};
pub use matrices::{CheckForm, GeneratorForm};
pub(crate) use matrix_code::MatrixCode;
pub use own::OwnStructure;
pub use systematic::Systematic;
pub(crate) use systematic::{other_positions, symbols_at};

use crate::{DistanceInterval, Error, Result};
use own::OwnCode;

/// A code with a structure of its own is not made dense for a glance, past this many entries of G.
const MAX_GLANCE_ENTRIES: usize = 1 << 16;

/// A linear code of length n and dimension k. Cloning one is cheap.
///
/// Words, messages, positions and matrix columns are all as written in the code's
/// [`order`](Self::order).
#[derive(Clone)]
pub struct Code(Arc<Inner>);

struct Inner {
    parts: Parts,
    /// What a short search proves of the distance, for a code with no designed distance.
    measured: OnceLock<DistanceInterval>,
    /// The external encoder's matrix, from which its messages are recovered.
    external_generator: OnceLock<Matrix>,
}

/// Everything that defines a code.
#[derive(Clone)]
pub(crate) struct Parts {
    pub name: String,
    pub n: usize,
    pub order: Order,
    pub structure: Structure,
    pub distance_bound: DistanceBound,
    pub checks: Option<AlternantChecks>,
    pub basis: Option<SymbolBasis>,
    pub external: Option<External>,
    pub note: Option<&'static str>,
    pub design: Option<Design>,
}

/// What a family knows of its code, beyond the words, that a decoder needs.
#[derive(Clone)]
pub(crate) enum Design {
    /// The Goppa polynomial.
    Goppa(Poly),
    /// The code is meant for bursts, and corrects those of this length at least.
    Burst(usize),
}

/// What the codewords are.
#[derive(Clone)]
pub(crate) enum Structure {
    Polynomial(PolynomialCode),
    Matrix(Arc<MatrixCode>),
    Own(Arc<OwnCode>),
}

/// The multiples of g(x) of degree below n: a cyclic code, or a shortened one.
#[derive(Clone)]
pub(crate) struct PolynomialCode {
    pub generator: Poly,
    /// The length before shortening.
    pub full_length: BigUint,
    /// One root of g from each conjugacy class, in the field of the checks.
    pub roots: Vec<Symbol>,
}

/// What a code's construction says of its minimum distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DistanceBound {
    /// The designed distance: it is proved, and decoders work to it.
    Designed(usize),
    /// The word of whoever supplied the code. Decoders work to it, but a search never trusts it.
    Claimed(usize),
    /// A proved bound that may be loose. Decoders work to the true distance if that is cheap.
    AtLeast(usize),
}

impl DistanceBound {
    /// The distance that it gives.
    pub fn distance(self) -> usize {
        let (Self::Designed(d) | Self::Claimed(d) | Self::AtLeast(d)) = self;
        d
    }

    /// The same kind of bound, of another distance.
    fn of(self, distance: usize) -> Self {
        match self {
            Self::Designed(_) => Self::Designed(distance),
            Self::Claimed(_) => Self::Claimed(distance),
            Self::AtLeast(_) => Self::AtLeast(distance),
        }
    }
}

impl Parts {
    /// A code with nothing known of it but its words.
    pub fn new(name: &str, n: usize, order: Order, structure: Structure) -> Self {
        Self {
            name: name.into(),
            n,
            order,
            structure,
            distance_bound: DistanceBound::AtLeast(1),
            checks: None,
            basis: None,
            external: None,
            note: None,
            design: None,
        }
    }

    /// The code, unless it has no word but zero.
    pub fn finish(self) -> Result<Code> {
        let code = Code::of(self);
        if code.k() == 0 {
            return Err(Error::NoSuchCode(say!(
                "this code would hold only the zero word, so it could carry no message"
            )));
        }
        Ok(code)
    }
}

impl Code {
    pub(crate) fn of(parts: Parts) -> Self {
        Self(Arc::new(Inner {
            parts,
            measured: OnceLock::new(),
            external_generator: OnceLock::new(),
        }))
    }

    pub(crate) fn parts(&self) -> &Parts {
        &self.0.parts
    }

    /// The same code, under another family name.
    pub fn named(&self, name: &str) -> Self {
        Self::of(Parts { name: name.into(), ..self.parts().clone() })
    }

    /// Whether this and `other` are clones of one code. Unlike `==`, it takes no time.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The family's name, such as "BCH" or "extended Golay".
    pub fn name(&self) -> &str {
        &self.parts().name
    }

    /// "BCH(15,9) over GF(4)". A binary code leaves out its alphabet.
    pub fn title(&self) -> Phrase {
        let title = say!("{}({},{})", self.name(), self.n(), self.k());
        if self.alphabet().is_binary() { title } else { say!("{} over {}", title, self.alphabet()) }
    }

    /// What a standard does with the code's words that is no part of the code.
    pub fn note(&self) -> Option<&'static str> {
        self.parts().note
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.parts().n
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        match &self.parts().structure {
            Structure::Polynomial(code) => (self.n() + 1).saturating_sub(code.generator.len()),
            Structure::Matrix(code) => code.k(),
            Structure::Own(code) => code.structure.k(),
        }
    }

    /// n − k, the number of parity symbols.
    pub fn redundancy(&self) -> usize {
        self.n() - self.k()
    }

    /// qᵏ, the number of codewords.
    pub fn size(&self) -> BigUint {
        Pow::pow(self.alphabet().order(), self.k())
    }

    /// Which end of a word is written first.
    pub fn order(&self) -> Order {
        self.parts().order
    }

    /// The field of the symbols.
    pub fn alphabet(&self) -> &Field {
        match &self.parts().structure {
            Structure::Polynomial(code) => code.generator.field(),
            Structure::Matrix(code) => code.alphabet(),
            Structure::Own(code) => code.structure.alphabet(),
        }
    }

    /// The field that the roots lie in, or else the alphabet.
    pub fn field(&self) -> &Field {
        self.checks().map_or(self.alphabet(), AlternantChecks::field)
    }

    /// What the construction says of the minimum distance.
    pub fn distance_bound(&self) -> DistanceBound {
        self.parts().distance_bound
    }

    /// The distance that decoders work to. It is never more than the true one.
    pub fn working_distance(&self) -> usize {
        match self.distance_bound() {
            DistanceBound::Designed(d) | DistanceBound::Claimed(d) => d,
            DistanceBound::AtLeast(d) => self.measured().map_or(d, |interval| interval.lower),
        }
    }

    /// Whether the [working distance](Self::working_distance) is only as far as a short search
    /// came, so that the true one may be larger.
    pub fn is_distance_open(&self) -> bool {
        matches!(self.distance_bound(), DistanceBound::AtLeast(_))
            && self.measured().is_none_or(|interval| interval.exact().is_none())
    }

    fn measured(&self) -> Option<&DistanceInterval> {
        let is_too_large =
            self.own_structure().is_some() && self.k() * self.n() > MAX_GLANCE_ENTRIES;
        (!is_too_large).then(|| self.0.measured.get_or_init(|| self.distance_by_instant_search()))
    }

    /// G(x), for a Goppa code.
    pub fn goppa_polynomial(&self) -> Option<&Poly> {
        if let Some(Design::Goppa(poly)) = &self.parts().design { Some(poly) } else { None }
    }

    /// The length of burst that the code was designed for, if it was.
    pub fn designed_burst(&self) -> Option<usize> {
        if let Some(Design::Burst(length)) = self.parts().design { Some(length) } else { None }
    }

    /// The number of errors that the code is designed to correct.
    pub fn t(&self) -> usize {
        self.working_distance().saturating_sub(1) / 2
    }

    /// The consecutive power sums that vanish on every codeword, which algebraic decoders use.
    pub fn checks(&self) -> Option<&AlternantChecks> {
        self.parts().checks.as_ref()
    }

    /// The basis that symbols are written in, where it is not the field's own.
    pub fn basis(&self) -> Option<&SymbolBasis> {
        self.parts().basis.as_ref()
    }

    pub(crate) fn multiples(&self) -> Option<&PolynomialCode> {
        match &self.parts().structure {
            Structure::Polynomial(code) => Some(code),
            Structure::Matrix(_) | Structure::Own(_) => None,
        }
    }

    /// g(x), for a cyclic or shortened cyclic code.
    pub fn generator(&self) -> Option<&Poly> {
        self.multiples().map(|code| &code.generator)
    }

    /// g(x), or an error that says what needed it.
    pub fn require_generator(&self, purpose: &str) -> Result<&Poly> {
        self.generator().ok_or_else(|| {
            Error::Unsupported(say!(
                "{} needs a cyclic or shortened cyclic code, but {} has no generator polynomial",
                purpose,
                self.title()
            ))
        })
    }

    /// One root of g(x) from each conjugacy class, in [`field`](Self::field), if they are known.
    pub fn roots(&self) -> &[Symbol] {
        self.multiples().map_or(&[], |code| &code.roots)
    }

    /// The length of the cyclic code that this one is, or was shortened from.
    pub fn full_length(&self) -> Option<&BigUint> {
        self.multiples().map(|code| &code.full_length)
    }

    /// Whether the code has a generator polynomial and is not shortened.
    pub fn is_cyclic(&self) -> bool {
        self.full_length().and_then(ToPrimitive::to_usize) == Some(self.n())
    }

    /// h(x) = (xᴺ − 1)/g(x), where N is the length before shortening.
    pub fn check_polynomial(&self) -> Result<Poly> {
        let generator = self.require_generator("the check polynomial")?;
        let length = self.full_length().and_then(ToPrimitive::to_usize).unwrap_or(usize::MAX);
        let whole = Poly::x_power_minus_one(self.alphabet(), limits::DEGREE.check(length)?);
        Ok(whole.quotient(generator))
    }

    /// The power of x at a written position, and the other way round.
    pub fn power_at(&self, position: usize) -> usize {
        self.order().position(position, self.n())
    }

    /// The word of this code's length that `poly` stands for.
    pub fn word_of(&self, poly: &Poly) -> Word {
        Word::from_poly(poly, self.n(), self.order())
    }

    /// Refuses a word of the wrong length or over the wrong field.
    pub fn check_word(&self, word: &Word) -> Result<()> {
        self.check_symbols(word, "word", self.n())
    }

    fn check_symbols(&self, word: &Word, what: &str, length: usize) -> Result<()> {
        if word.len() != length {
            let why = template!("a {} of {} has {} symbols, but this one has {}");
            return Err(Error::InvalidInput(say!(why, what, self.title(), length, word.len())));
        }
        if word.field != *self.alphabet() {
            let why = template!("the symbols of {} are in {}, but this {} is over {}");
            return Err(Error::InvalidInput(say!(
                why,
                self.title(),
                self.alphabet(),
                what,
                &word.field
            )));
        }
        Ok(())
    }

    /// Refuses a position that is past the end of a word.
    pub fn check_positions(&self, positions: &[usize]) -> Result<()> {
        positions.iter().find(|&&position| position >= self.n()).map_or(Ok(()), |&position| {
            let why = template!("there is no position {} in a word of {}: they run from 0 to {}");
            Err(Error::InvalidInput(say!(why, position, self.title(), self.n() - 1)))
        })
    }
}

/// Two codes are equal when they hold the same words, as written.
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        let shape =
            |code: &Self| (code.n(), code.k(), code.alphabet().clone(), code.basis().cloned());
        if self.is_same(other) {
            return true;
        } else if shape(self) != shape(other) || self.offset() != other.offset() {
            return false;
        }
        match (self.generator(), other.generator()) {
            (Some(g), Some(h)) if self.order() == other.order() => g == h,
            (Some(g), Some(h)) => *g == h.reciprocal().monic(),
            _ => self.systematic().is_ok_and(|form| {
                (0..self.k())
                    .all(|row| other.has_zero_syndrome(&Word::new(self.alphabet(), form.row(row))))
            }),
        }
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.title())
    }
}
