//! Expressions of integer literals, which are read by where they are used.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gflab_algebra::trace::Cell;
use gflab_algebra::{Error as AlgebraError, Field, Poly, Symbol, job};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::arithmetic::{
    element_arithmetic, integer_arithmetic, integer_power, power_mod, real_arithmetic,
};
use super::operate::{poly_arithmetic, poly_power};
use crate::syntax::{Number, Operator, Spelling};
use crate::{Result, invalid};

/// An operand with more operations than this is referred to, and not copied.
const MAX_COPIED: usize = 32;

/// An expression such as `2^4 - 1`, kept in postfix order until its meaning is known.
///
/// Long operands are shared, and remember what they came to. So `b = b*b`, however often it is
/// repeated, costs one product each time.
#[derive(Clone, Debug)]
pub struct Literal(Arc<Node>);

#[derive(Debug, Default)]
struct Node {
    ops: Vec<Op>,
    is_bit_pattern: bool,
    has_remainder: bool,
    known: Mutex<Vec<Known>>,
}

#[derive(Clone, Debug)]
enum Op {
    Push(Number),
    Shared(Literal),
    Apply(Operator),
    Raise(BigInt),
}

/// What a literal may be read as.
#[derive(Clone, Debug, PartialEq)]
enum Domain {
    Integers,
    Residues(BigInt),
    Reals,
    Elements(Field),
    BinaryPolynomials,
}

/// A value in one of the domains.
#[derive(Clone, Debug)]
enum Quantity {
    Integer(BigInt),
    Real(f64),
    Element(Symbol),
    Poly(Poly),
}

#[derive(Debug)]
struct Known {
    domain: Domain,
    value: Result<Quantity>,
}

impl From<Number> for Literal {
    fn from(number: Number) -> Self {
        let is_bit_pattern = matches!(number.spelling, Spelling::Bits(_));
        Self::new(vec![Op::Push(number)], is_bit_pattern, false)
    }
}

impl Drop for Node {
    /// A long chain of names would otherwise be dropped by recursion.
    fn drop(&mut self) {
        while let Some(op) = self.ops.pop() {
            if let Op::Shared(Literal(node)) = op
                && let Some(mut node) = Arc::into_inner(node)
            {
                self.ops.append(&mut node.ops);
            }
        }
    }
}

impl Literal {
    fn new(ops: Vec<Op>, is_bit_pattern: bool, has_remainder: bool) -> Self {
        Self(Arc::new(Node { ops, is_bit_pattern, has_remainder, known: Mutex::default() }))
    }

    pub(crate) fn of(value: BigUint) -> Self {
        Number { value, spelling: Spelling::Decimal }.into()
    }

    /// An item of a range.
    pub(crate) fn counter(value: &BigInt) -> Self {
        let size =
            Self::from(Number { value: value.magnitude().clone(), spelling: Spelling::Counter });
        if value.is_negative() { size.negated() } else { size }
    }

    pub(crate) fn apply(&self, operator: Operator, other: &Self) -> Self {
        Self::new(
            [self.as_operand(), other.as_operand(), vec![Op::Apply(operator)]].concat(),
            self.0.is_bit_pattern || other.0.is_bit_pattern,
            self.0.has_remainder || other.0.has_remainder || operator == Operator::Remainder,
        )
    }

    pub(crate) fn negated(&self) -> Self {
        Self::of(BigUint::ZERO).apply(Operator::Subtract, self)
    }

    pub(crate) fn raise(&self, exponent: BigInt) -> Self {
        let ops = [self.as_operand(), vec![Op::Raise(exponent)]].concat();
        Self::new(ops, self.0.is_bit_pattern, self.0.has_remainder)
    }

    fn as_operand(&self) -> Vec<Op> {
        if self.0.ops.len() > MAX_COPIED {
            vec![Op::Shared(self.clone())]
        } else {
            self.0.ops.clone()
        }
    }

    /// The one number that it is, if it has no operators.
    fn number(&self) -> Option<&Number> {
        match &self.0.ops[..] {
            [Op::Push(number)] => Some(number),
            _ => None,
        }
    }

    /// Its value, if it is one number with no operators.
    pub(crate) fn as_number(&self) -> Option<&BigUint> {
        self.number().map(|number| &number.value)
    }

    /// Its digits as they were typed, if it is one decimal number.
    pub(crate) fn decimal_digits(&self) -> Option<String> {
        self.number()?.decimal_digits()
    }

    /// The digits of the decimal numbers that were typed in it, leaving out long operands.
    pub(crate) fn decimals(&self) -> Vec<String> {
        let typed = self.0.ops.iter().filter_map(|op| match op {
            Op::Push(number) if number.spelling != Spelling::Counter => number.decimal_digits(),
            _ => None,
        });
        typed.collect()
    }

    /// How many bits its digits spell, if it is one number that was written with 0x or 0b.
    pub(crate) fn written_bits(&self) -> Option<usize> {
        if let Spelling::Bits(bits) = self.number()?.spelling { Some(bits) } else { None }
    }

    /// The bytes that its digits spell, if it is one number that was written with 0x or 0b.
    pub(crate) fn written_bytes(&self) -> Option<Vec<u8>> {
        let count = self.written_bits()?.div_ceil(8);
        let mut bytes = self.as_number()?.to_bytes_le();
        bytes.resize(count, 0);
        bytes.reverse();
        Some(bytes)
    }

    /// Whether it was written with 0x or 0b.
    pub(crate) fn is_bit_pattern(&self) -> bool {
        self.0.is_bit_pattern
    }

    /// Whether it is an item of a range.
    pub(crate) fn is_counter(&self) -> bool {
        self.is_integral() && !self.0.has_remainder
    }

    /// Whether it is an integer unless its place asks for something else: an item of a range, or
    /// a decimal with a remainder in it, which elements do not have.
    pub(crate) fn is_integral(&self) -> bool {
        match &self.0.ops[..] {
            [Op::Push(only)] => only.spelling == Spelling::Counter,
            [Op::Push(zero), Op::Push(size), Op::Apply(Operator::Subtract)]
                if zero.value.is_zero() =>
            {
                size.spelling == Spelling::Counter
            }
            _ => self.0.has_remainder && !self.0.is_bit_pattern,
        }
    }

    /// Its value as an ordinary integer.
    pub fn integer(&self) -> Result<BigInt> {
        self.read(&Domain::Integers).map(Quantity::into_integer)
    }

    /// Its value among the integers modulo `modulus`, where powers may be negative or huge.
    pub(crate) fn residue(&self, modulus: &BigInt) -> Result<BigInt> {
        if modulus.is_zero() {
            return Err(AlgebraError::DivisionByZero.into());
        }
        self.read(&Domain::Residues(modulus.abs())).map(Quantity::into_integer)
    }

    /// Its value as a decimal fraction.
    pub fn real(&self) -> Result<f64> {
        Ok(if let Quantity::Real(real) = self.read(&Domain::Reals)? { real } else { f64::NAN })
    }

    /// Its value when each literal is the element of `field` with that integer form.
    pub fn element(&self, field: &Field) -> Result<Symbol> {
        if let Some(number) = self.as_number() {
            return Ok(field.literal(number)?);
        }
        let value = self.read(&Domain::Elements(field.clone()))?;
        Ok(if let Quantity::Element(symbol) = value { symbol } else { Symbol::ZERO })
    }

    /// Its value when bit i of each literal is the coefficient of xⁱ.
    pub fn binary_poly(&self) -> Result<Poly> {
        let value = self.read(&Domain::BinaryPolynomials)?;
        Ok(if let Quantity::Poly(poly) = value { poly } else { Poly::zero(&Field::binary()) })
    }

    pub(super) fn cell(&self) -> Cell {
        self.integer().map_or_else(|_| "a quotient, read where it is used".into(), Cell::from)
    }

    /// Reads the shared operands first, the deepest first, so that nothing recurses.
    fn read(&self, domain: &Domain) -> Result<Quantity> {
        let mut waiting: Vec<&Self> = self.unread_operands(domain).collect();
        while let Some(&operand) = waiting.last() {
            let count = waiting.len();
            waiting.extend(operand.unread_operands(domain));
            if waiting.len() == count {
                if operand.recall(domain).is_none() {
                    let value = operand.evaluate(domain);
                    operand.known().push(Known { domain: domain.clone(), value });
                }
                waiting.pop();
            }
        }
        self.evaluate(domain)
    }

    fn unread_operands(&self, domain: &Domain) -> impl Iterator<Item = &Self> {
        self.0.ops.iter().filter_map(move |op| match op {
            Op::Shared(operand) if operand.recall(domain).is_none() => Some(operand),
            _ => None,
        })
    }

    fn known(&self) -> MutexGuard<'_, Vec<Known>> {
        self.0.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn recall(&self, domain: &Domain) -> Option<Result<Quantity>> {
        self.known().iter().find(|known| known.domain == *domain).map(|known| known.value.clone())
    }

    fn evaluate(&self, domain: &Domain) -> Result<Quantity> {
        let missing = || invalid!("an operand is missing");
        let mut stack = Vec::new();
        for op in &self.0.ops {
            job::checkpoint();
            let value = match op {
                Op::Push(number) => domain.number(&number.value)?,
                Op::Shared(operand) => operand.recall(domain).ok_or_else(missing)??,
                Op::Raise(exponent) => domain.raise(stack.pop().ok_or_else(missing)?, exponent)?,
                Op::Apply(operator) => {
                    let right = stack.pop().ok_or_else(missing)?;
                    domain.apply(*operator, stack.pop().ok_or_else(missing)?, right)?
                }
            };
            stack.push(value);
        }
        stack.pop().ok_or_else(missing)
    }
}

impl Quantity {
    fn into_integer(self) -> BigInt {
        if let Self::Integer(integer) = self { integer } else { BigInt::ZERO }
    }
}

impl Domain {
    fn number(&self, number: &BigUint) -> Result<Quantity> {
        Ok(match self {
            Self::Integers => Quantity::Integer(number.clone().into()),
            Self::Residues(modulus) => Quantity::Integer((number % modulus.magnitude()).into()),
            Self::Reals => Quantity::Real(number.to_f64().unwrap_or(f64::INFINITY)),
            Self::Elements(field) => Quantity::Element(field.literal(number)?),
            Self::BinaryPolynomials => {
                Quantity::Poly(Poly::from_integer_form(&Field::binary(), &Symbol::from(number)))
            }
        })
    }

    fn apply(&self, operator: Operator, left: Quantity, right: Quantity) -> Result<Quantity> {
        use Quantity::{Element, Integer, Poly, Real};
        Ok(match (self, left, right) {
            (Self::Residues(modulus), Integer(a), Integer(b)) if operator == Operator::Divide => {
                Integer((a * power_mod(&b, &BigInt::from(-1), modulus)?).mod_floor(modulus))
            }
            (Self::Residues(modulus), Integer(a), Integer(b)) => {
                Integer(integer_arithmetic(operator, a, b)?.mod_floor(modulus))
            }
            (_, Integer(a), Integer(b)) => Integer(integer_arithmetic(operator, a, b)?),
            (_, Real(a), Real(b)) => Real(real_arithmetic(operator, a, b)),
            (Self::Elements(field), Element(a), Element(b)) => {
                Element(element_arithmetic(field, operator, &a, &b)?)
            }
            (_, Poly(a), Poly(b)) => Poly(poly_arithmetic(operator, &a, &b)?),
            (_, left, _) => left,
        })
    }

    fn raise(&self, base: Quantity, exponent: &BigInt) -> Result<Quantity> {
        use Quantity::{Element, Integer, Poly, Real};
        Ok(match (self, base) {
            (Self::Residues(modulus), Integer(base)) => {
                Integer(power_mod(&base, exponent, modulus)?)
            }
            (_, Integer(base)) => Integer(integer_power(base, exponent)?),
            (_, Real(base)) => Real(libm::pow(base, exponent.to_f64().unwrap_or(f64::NAN))),
            (Self::Elements(field), Element(base)) => Element(field.pow_signed(&base, exponent)?),
            (_, Poly(base)) => Poly(poly_power(&base, exponent)?),
            (_, base) => base,
        })
    }
}
