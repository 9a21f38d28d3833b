//! Field arithmetic, lent by the host.

use std::fmt;
use std::ptr::NonNull;

use crate::{Cell, ffi};

/// An element's integer form: its coordinates over the field below, read as digits.
pub type Symbol = u32;

/// A finite field. An operand that is out of range, or a division by 0, gives 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Field(NonNull<ffi::Field>);

// SAFETY: the interface says that a field never changes and that any thread may use it.
unsafe impl Send for Field {}
// SAFETY: as for `Send`.
unsafe impl Sync for Field {}

impl Field {
    /// # Safety
    /// `table` is null or a field that lives as long as the process.
    pub(crate) unsafe fn from_raw(table: *const ffi::Field) -> Option<Self> {
        NonNull::new(table.cast_mut()).map(Self)
    }

    pub(crate) fn as_raw(self) -> *const ffi::Field {
        self.0.as_ptr()
    }

    fn table(self) -> &'static ffi::Field {
        // SAFETY: the promise of `from_raw`.
        unsafe { self.0.as_ref() }
    }

    /// The number of elements.
    pub fn order(self) -> u32 {
        self.table().order
    }

    /// The prime of which the order is a power.
    pub fn characteristic(self) -> u32 {
        self.table().characteristic
    }

    /// The primitive element whose powers the user sees.
    pub fn primitive(self) -> Symbol {
        self.table().primitive
    }

    /// a + b.
    pub fn add(self, a: Symbol, b: Symbol) -> Symbol {
        // SAFETY: the function belongs to this field, and accepts any operands.
        unsafe { (self.table().add)(self.as_raw(), a, b) }
    }

    /// a − b.
    pub fn sub(self, a: Symbol, b: Symbol) -> Symbol {
        // SAFETY: as in `add`.
        unsafe { (self.table().sub)(self.as_raw(), a, b) }
    }

    /// a · b.
    pub fn mul(self, a: Symbol, b: Symbol) -> Symbol {
        // SAFETY: as in `add`.
        unsafe { (self.table().mul)(self.as_raw(), a, b) }
    }

    /// a / b.
    pub fn div(self, a: Symbol, b: Symbol) -> Symbol {
        // SAFETY: as in `add`.
        unsafe { (self.table().div)(self.as_raw(), a, b) }
    }

    /// a to the power `exponent`.
    pub fn pow(self, a: Symbol, exponent: u64) -> Symbol {
        // SAFETY: as in `add`.
        unsafe { (self.table().pow)(self.as_raw(), a, exponent) }
    }

    /// −a.
    pub fn neg(self, a: Symbol) -> Symbol {
        self.sub(0, a)
    }

    /// The sum of the products `a[i] · b[i]`.
    pub fn dot(self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        let terms = a.iter().zip(b).filter(|&(&a, &b)| a != 0 && b != 0);
        terms.fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    /// The minimal polynomial of `a` over `base`, of which this field is an
    /// [extension](crate::Host::extend): the product of x − c over the conjugates c of `a`.
    pub fn minimal_polynomial(self, a: Symbol, base: Field) -> Vec<Symbol> {
        let mut product = vec![1];
        let mut conjugate = a;
        // A field of fewer than 2^32 elements has degree below 32.
        for _ in 0..Symbol::BITS {
            product.insert(0, 0);
            for i in 1..product.len() {
                product[i - 1] = self.sub(product[i - 1], self.mul(conjugate, product[i]));
            }
            conjugate = self.pow(conjugate, base.order().into());
            if conjugate == a {
                break;
            }
        }
        product
    }

    /// The remainder of `dividend` by the monic polynomial `divisor`, in deg `divisor` symbols.
    pub fn remainder(self, dividend: &[Symbol], divisor: &[Symbol]) -> Vec<Symbol> {
        let degree = divisor.len().saturating_sub(1);
        let mut rest = dividend.to_vec();
        while rest.len() > degree {
            let top = rest.pop().unwrap_or(0);
            let low = rest.len() - degree;
            for (symbol, &coefficient) in rest[low..].iter_mut().zip(divisor) {
                *symbol = self.sub(*symbol, self.mul(top, coefficient));
            }
        }
        rest.resize(degree, 0);
        rest
    }

    /// An element, for a trace.
    pub fn element(self, a: Symbol) -> Cell {
        Cell::Element(self, a)
    }

    /// A polynomial, for a trace.
    pub fn polynomial(self, coefficients: &[Symbol]) -> Cell {
        Cell::Polynomial(self, coefficients.to_vec())
    }

    /// A word or message, for a trace. It is shown in the code's order.
    pub fn word(self, symbols: &[Symbol]) -> Cell {
        Cell::Word(self, symbols.to_vec())
    }

    /// A list of elements, for a trace. It is shown as it is given.
    pub fn vector(self, symbols: &[Symbol]) -> Cell {
        Cell::Vector(self, symbols.to_vec())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}
