//! The families of codes. Each is a constructor of [`Code`](crate::Code).

mod alternant;
mod bch;
mod construction;
mod cyclic;
mod divisors;
mod external;
mod fit;
mod hsiao;
mod linear;
mod polynomial;
mod preset;
mod reed_solomon;
mod simple;
mod zeros;

use gflab_algebra::cosets::Cosets;
use gflab_algebra::integer::PrimePower;
use gflab_algebra::{Embedding, Field, say, template};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

pub(crate) use alternant::dual_multipliers;
pub use bch::{Bch, BchRow};
pub use divisors::{CyclicCodes, Divisor};
pub use external::{AbsentFamily, ExternalFamily, Parameter, ParameterKind, Suppliers};
pub use fit::SizeMatch;
pub use preset::{Preset, PresetOptions};
pub use reed_solomon::ReedSolomon;
pub use zeros::{RootRun, Zeros};

use crate::{Error, Result};

/// Where a code's roots should lie.
#[derive(Clone, Debug, Default)]
pub enum FieldChoice {
    /// In the smallest default field that fits.
    #[default]
    Smallest,
    /// In this field if it fits, and otherwise in the smallest.
    Preferred(Field),
    /// In this field, or it is an error.
    Required(Field),
}

/// The size that is asked of a code. Any that are left out follow from the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CodeParams {
    /// The length.
    pub n: Option<usize>,
    /// The dimension.
    pub k: Option<usize>,
    /// The number of errors to correct.
    pub t: Option<usize>,
    /// The designed distance.
    pub d: Option<usize>,
}

impl CodeParams {
    /// Length n and dimension k.
    pub fn n_k(n: usize, k: usize) -> Self {
        Self { n: Some(n), k: Some(k), ..Self::default() }
    }

    /// Length n, correcting t errors.
    pub fn n_t(n: usize, t: usize) -> Self {
        Self { n: Some(n), t: Some(t), ..Self::default() }
    }

    /// Length n and designed distance d.
    pub fn n_d(n: usize, d: usize) -> Self {
        Self { n: Some(n), d: Some(d), ..Self::default() }
    }

    /// The distance that t and d ask for between them.
    fn distance(self) -> Result<Option<usize>> {
        match (self.t, self.d) {
            (_, Some(0)) => Err(Error::NoSuchCode(say!("a distance is at least 1"))),
            (Some(t), Some(d)) if t != (d - 1) / 2 => {
                let why = template!("d = {} gives t = {}, not {}: give only one of them");
                Err(Error::NoSuchCode(say!(why, d, (d - 1) / 2, t)))
            }
            (t, d) => Ok(d.or(t.map(|t| t.saturating_mul(2).saturating_add(1)))),
        }
    }
}

impl FieldChoice {
    /// The field that was named, if any.
    pub fn field(&self) -> Option<&Field> {
        match self {
            Self::Smallest => None,
            Self::Preferred(field) | Self::Required(field) => Some(field),
        }
    }

    /// `alphabet` inside a field that has the n-th roots of unity.
    fn splitting(&self, alphabet: &Field, n: usize) -> Result<Embedding> {
        let degree = Cosets::new(n, alphabet.order())?.splitting_degree();
        let size = PrimePower { exponent: alphabet.size().exponent * degree, ..alphabet.size() };
        let fits = |field: &Field| {
            field.has_subfield(alphabet) && field.size().exponent.is_multiple_of(size.exponent)
        };
        let field = match self {
            Self::Preferred(field) | Self::Required(field) if fits(field) => field.clone(),
            Self::Required(field) => {
                let why = template!(
                    "the roots of a code of length {} over {} are not in {}: the smallest \
                           field that holds them is GF({}^{})"
                );
                let why = say!(why, n, alphabet, field, size.prime, size.exponent);
                return Err(Error::NoSuchCode(why));
            }
            _ if degree == 1 => alphabet.clone(),
            _ => Field::of_size(size)?,
        };
        Ok(Embedding::new(alphabet, &field)?)
    }
}

/// `exponent` modulo `period`, from 0.
fn reduce(exponent: i64, period: &BigUint) -> BigUint {
    BigInt::from(exponent).mod_floor(&period.clone().into()).into_parts().1
}

/// The exponent of the first root, reduced modulo the order of β.
fn first_exponent(first_root: i64, period: &BigUint) -> Result<usize> {
    let first = reduce(first_root, period).to_u32().map(|first| first as usize);
    first
        .ok_or_else(|| Error::NoSuchCode(say!("in this field, fcr must be from 0 to {}", u32::MAX)))
}
