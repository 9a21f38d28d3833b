//! Shift registers.
//!
//! A [`Circuit`] is described once, as cells, adders, multipliers and switches. Simulation, the
//! drawing and every [`export`] read that description. A [`Register`] is a circuit with
//! values in its cells, and a [`RegisterRun`] is a register that has been clocked or fed.

mod build;
mod circuit;
mod convolutional;
mod crc;
mod crc_catalogue;
mod crc_names;
mod design;
mod error;
pub mod export;
mod layout;
mod meggitt;
mod narration;
mod presets;
mod recurrence;
mod run;
mod synthesis;
mod taps;
mod trapping;

use std::sync::Arc;

use gflab_algebra::limits::Limit;
use gflab_algebra::trace::Phrase;
use gflab_algebra::{Element, Field, Order, Poly, Symbol, say};

use gflab_coding::Code;
use gflab_coding::convolutional::Convolutional;

pub use circuit::{Circuit, Gate, Patterns, Readout, Wire};
pub use crc::Crc;
pub use crc_catalogue::ListedCrc;
pub use error::{RegisterError, Result};
pub use layout::{
    CircuitLayout, Crossbar, DelayLine, Detector, InputPort, Net, OutputPort, Rail, Row, Stage,
    Sum, Tap,
};
pub use recurrence::{HexForms, Period, Polynomials};
pub use run::{RegisterRun, RunOutput, Tick};
pub use synthesis::{Synthesis, synthesize};

/// The cells in one row of a circuit.
pub const CELLS: Limit = Limit { what: "the cells of a register", max: 8192 };

/// Where a linear-feedback shift register has its adders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Outside the row. The state is the next outputs, in their order.
    Fibonacci,
    /// Between the cells. The state is a polynomial, which each clock multiplies by x.
    Galois,
}

impl Form {
    /// The word for it after `form=`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fibonacci => "fibonacci",
            Self::Galois => "galois",
        }
    }
}

/// Where a binary Fibonacci register has an inverter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inverter {
    /// On its output, as test equipment has for some sequences.
    Output,
    /// On its feedback, which is then an XNOR. The state that never changes is all ones.
    Feedback,
}

/// What a code's circuits need to know of it: its words are the multiples of `generator`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CircuitCode {
    /// g(x), monic.
    pub generator: Poly,
    /// The length.
    pub n: usize,
    /// How its words are written.
    pub order: Order,
    /// For a decoder that traps bursts, the length of the longest.
    pub burst: Option<usize>,
}

impl CircuitCode {
    /// That of a cyclic or shortened cyclic code.
    pub fn of(code: &Code) -> Result<Self> {
        if code.basis().is_some() {
            return Err(RegisterError::DualBasis);
        }
        let generator = code.require_generator("a circuit")?.clone();
        Ok(Self { generator, n: code.n(), order: code.order(), burst: None })
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        self.n.saturating_sub(self.generator.degree().unwrap_or(0))
    }
}

/// What a circuit computes.
#[derive(Clone, Debug, PartialEq)]
pub enum CircuitKind {
    /// A linear recurrence with this monic characteristic polynomial.
    Lfsr(Poly, Form),
    /// A binary Fibonacci register with this characteristic polynomial, and an inverter.
    Inverted(Poly, Inverter),
    /// The quotient and remainder by a polynomial.
    Divider(Poly),
    /// The product with a polynomial.
    Product(Poly),
    /// The product of the element in the cells with a constant.
    Constant(Element),
    /// A received word's remainder by g.
    Syndrome(CircuitCode),
    /// Systematic encoding.
    Encoder(CircuitCode),
    /// Meggitt's decoder or a burst trapper, with the patterns of its detector.
    Meggitt(CircuitCode, Arc<Patterns>),
    /// A cyclic redundancy check.
    Crc(Crc),
    /// The input plus the feedback of a Fibonacci register with this characteristic polynomial.
    Scrambler(Poly),
    /// The sum of two Fibonacci registers with these characteristic polynomials.
    Gold(Poly, Poly),
    /// A convolutional encoder. The cells are each input's in turn, the newest first.
    Convolutional(Convolutional),
}

/// A circuit, and the values in its cells. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Register {
    kind: Arc<CircuitKind>,
    circuit: Arc<Circuit>,
    state: Vec<Symbol>,
    /// Its name in a standard, such as "PRBS7".
    name: Option<String>,
}

impl Register {
    /// The circuit for `kind`, with zeros in its cells.
    pub fn new(kind: CircuitKind) -> Result<Self> {
        let circuit = design::circuit(&kind)?;
        let state = match &kind {
            CircuitKind::Crc(crc) => crc.initial_state(),
            _ => vec![Symbol::default(); circuit.cells()],
        };
        Ok(Self { kind: Arc::new(kind), circuit: Arc::new(circuit), state, name: None })
    }

    /// The register with Σ pᵢ·s(t + i) = 0, about to put out deg p − 1 zeros and then a 1.
    pub fn lfsr(characteristic: &Poly, form: Form) -> Result<Self> {
        let mut register = Self::new(CircuitKind::Lfsr(characteristic.monic(), form))?;
        let cell = if form == Form::Galois { 0 } else { register.state.len() - 1 };
        register.state[cell] = Symbol::from(1);
        Ok(register)
    }

    /// The same binary Fibonacci register, in the same state, with an inverter.
    pub fn with_inverter(&self, inverter: Inverter) -> Result<Self> {
        match self.kind() {
            CircuitKind::Lfsr(poly, Form::Fibonacci) if poly.field().is_binary() => {
                let register = Self::new(CircuitKind::Inverted(poly.clone(), inverter))?;
                let name = self.name.as_ref().map(|name| format!("{name}, inverted"));
                Ok(Self { name, state: self.state.clone(), ..register })
            }
            _ => Err(RegisterError::CannotInvert),
        }
    }

    /// The network that multiplies by `constant`, holding 1.
    pub fn constant_multiplier(constant: Element) -> Result<Self> {
        let mut register = Self::new(CircuitKind::Constant(constant))?;
        register.state[0] = Symbol::from(1);
        Ok(register)
    }

    /// The same circuit with other values in its cells.
    pub fn with_state(&self, state: Vec<Symbol>) -> Result<Self> {
        if state.len() != self.state.len() {
            return Err(RegisterError::StateLength { cells: self.state.len(), given: state.len() });
        }
        Ok(Self { state, ..self.clone() })
    }

    fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// What it computes.
    pub fn kind(&self) -> &CircuitKind {
        &self.kind
    }

    /// Its circuit.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// The field of the values in its cells.
    pub fn field(&self) -> &Field {
        self.circuit.field()
    }

    /// The values in its cells.
    pub fn state(&self) -> &[Symbol] {
        &self.state
    }

    /// What it is, in a few words.
    pub fn title(&self) -> Phrase {
        let size = |code: &CircuitCode| say!("({},{})", code.n, code.k());
        let what = match (&self.name, self.kind()) {
            (Some(name), _) => Phrase::text(name),
            (_, CircuitKind::Crc(crc)) => return Phrase::text(crc.title()),
            (_, CircuitKind::Constant(c)) => return say!("Multiplier by ${}$ in {}", c, &c.field),
            (_, CircuitKind::Lfsr(_, Form::Fibonacci)) => say!("Fibonacci LFSR"),
            (_, CircuitKind::Lfsr(_, Form::Galois)) => say!("Galois LFSR"),
            (_, CircuitKind::Inverted(_, Inverter::Output)) => say!("Fibonacci LFSR, inverted"),
            (_, CircuitKind::Inverted(_, Inverter::Feedback)) => {
                say!("Fibonacci LFSR with XNOR feedback")
            }
            (_, CircuitKind::Meggitt(code @ CircuitCode { burst: Some(_), .. }, _)) => {
                say!("Burst trapper of a {} code", size(code))
            }
            (_, CircuitKind::Divider(_)) => say!("Divider"),
            (_, CircuitKind::Product(_)) => say!("Polynomial multiplier"),
            (_, CircuitKind::Syndrome(code)) => say!("Syndrome register of a {} code", size(code)),
            (_, CircuitKind::Encoder(code)) => say!("Encoder of a {} code", size(code)),
            (_, CircuitKind::Meggitt(code, _)) => say!("Meggitt decoder of a {} code", size(code)),
            (_, CircuitKind::Convolutional(code)) => say!("Encoder of {}", code.title()),
            (_, CircuitKind::Scrambler(_)) => say!("Scrambler"),
            (_, CircuitKind::Gold(..)) => say!("Gold generator"),
        };
        if self.field().is_binary() { what } else { say!("{} over {}", what, self.field()) }
    }
}

/// An element's coordinates over the prime field: the digits of its integer form.
pub fn digits(field: &Field, element: &Symbol) -> Vec<Symbol> {
    Poly::from_integer_form(field.prime_field(), element).padded(field.size().exponent)
}

/// The element with these [`digits`].
pub fn from_digits(field: &Field, digits: &[Symbol]) -> Symbol {
    Poly::new(field.prime_field(), digits.to_vec()).integer_form()
}

/// The products of `constant` with each element that has one digit 1 and the others 0. Multiplying
/// by a constant is linear over the prime field, and these are the columns of its matrix.
fn images(field: &Field, constant: &Symbol) -> Vec<Symbol> {
    let unit = |i| Poly::x_power(field.prime_field(), i).integer_form();
    (0..field.size().exponent).map(|i| field.mul(constant, &unit(i))).collect()
}
