//! Making fields.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use num_bigint::BigUint;

use super::{Arithmetic, Field, Inner, Symbol, Tables};
use crate::integer::{Effort, PrimePower};
use crate::{Error, Irreducibles, Poly, Primitivity, Result, limits};

impl Field {
    /// GF(2).
    pub fn binary() -> Self {
        static BINARY: LazyLock<Field> = LazyLock::new(|| Field::of_prime(2));
        BINARY.clone()
    }

    /// GF(q), with the default modulus over the prime field.
    pub fn new(q: impl Into<BigUint>) -> Result<Self> {
        Self::of_size(PrimePower::of(&q.into())?)
    }

    /// GF(pᵐ), with the default modulus over the prime field.
    pub fn of_size(size: PrimePower) -> Result<Self> {
        static CACHE: LazyLock<Mutex<HashMap<PrimePower, Field>>> = LazyLock::new(Mutex::default);
        const MAX_CACHED: usize = 64;
        let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);

        if let Some(field) = cache().get(&size) {
            return Ok(field.clone());
        }
        let field = match size.exponent {
            1 => Self::of_prime(size.prime),
            degree => Self::of_size(PrimePower { exponent: 1, ..size })?.extend(degree)?,
        };
        let mut cache = cache();
        if cache.len() == MAX_CACHED {
            cache.clear();
        }
        cache.insert(size, field.clone());
        Ok(field)
    }

    /// The extension of this field by a root of the default modulus of `degree`.
    pub fn extend(&self, degree: usize) -> Result<Self> {
        if degree <= 1 {
            return Ok(self.clone());
        }
        self.check_extension(degree)?;
        Ok(Self::of_irreducible(self.default_modulus(degree)?))
    }

    /// The field made by adjoining a root of `modulus` to the field of its coefficients.
    pub fn with_modulus(modulus: &Poly) -> Result<Self> {
        let degree = modulus.degree().filter(|&degree| degree >= 2);
        modulus.field().check_extension(degree.ok_or(Error::TrivialExtension(modulus.clone()))?)?;
        if !modulus.is_irreducible() {
            return Err(Error::ReducibleModulus(modulus.clone(), Box::new(modulus.factor()?)));
        }
        Ok(Self::of_irreducible(modulus.monic()))
    }

    /// The same field, with its root under another name.
    pub fn named(&self, name: &str) -> Self {
        Self(Arc::new(Inner { name: name.into(), ..Inner::clone(&self.0) }))
    }

    /// The same field, with logarithms taken to the base `generator`.
    pub fn with_generator(&self, generator: &Symbol) -> Result<Self> {
        if self.primitivity(generator, Effort::Thorough) == Primitivity::No {
            return Err(Error::NotPrimitive(self.element(generator)));
        }
        let generator = OnceLock::from(generator.clone());
        Ok(Self::tabulated(Inner { generator, ..Inner::clone(&self.0) }))
    }

    fn check_extension(&self, degree: usize) -> Result<()> {
        let bits = libm::log2(self.characteristic() as f64) * self.size().exponent as f64;
        limits::FIELD_BITS.check((bits * degree as f64).ceil() as u64).map(drop)
    }

    /// The smallest primitive polynomial, but for three binary degrees where the tables in
    /// textbooks have another. Where q − 1 is too hard to factor, it is the smallest irreducible
    /// polynomial that passes the test for each factor that was found.
    fn default_modulus(&self, degree: usize) -> Result<Poly> {
        let customary = match degree {
            7 => Some(0x89),
            14 => Some(0x4443),
            16 => Some(0x1100b),
            _ => None,
        };
        if let Some(form) = customary.filter(|_| self.is_binary()) {
            return Ok(Poly::from_integer_form(self, &Symbol::from(form)));
        }
        Irreducibles::maybe_primitive(self, degree)
            .flatten()
            .find(|candidate| candidate.root_primitivity(Effort::Quick) != Primitivity::No)
            .ok_or_else(|| Error::TrivialExtension(Poly::x_power(self, degree)))
    }

    fn of_prime(prime: u64) -> Self {
        Self::assemble(PrimePower { prime, exponent: 1 }, None, Arithmetic::Prime)
    }

    fn of_irreducible(modulus: Poly) -> Self {
        let below = modulus.field().size();
        let size = PrimePower { exponent: below.exponent * (modulus.len() - 1), ..below };
        let arithmetic = Arithmetic::modulo(&modulus);
        Self::assemble(size, Some(modulus), arithmetic)
    }

    fn assemble(size: PrimePower, modulus: Option<Poly>, arithmetic: Arithmetic) -> Self {
        Self::tabulated(Inner {
            size,
            order: size.value(),
            symbol_bits: (size.value() - 1u32).bits() as usize,
            modulus,
            arithmetic,
            tables: None,
            multiplier: OnceLock::new(),
            generator: OnceLock::new(),
            name: Self::DEFAULT_NAME.into(),
        })
    }

    /// Gives a small field its tables, which are worked out by the same field without them.
    fn tabulated(inner: Inner) -> Self {
        let plain = Self(Arc::new(inner));
        match Tables::build(&plain) {
            Some(tables) => {
                Self(Arc::new(Inner { tables: Some(tables), ..Inner::clone(&plain.0) }))
            }
            None => plain,
        }
    }
}
