//! Finding the code of an external family that has a wanted size, or can be shortened to it.

use std::sync::Arc;

use gflab_algebra::{Field, Order, job, say};

use super::{CodeParams, ExternalFamily, ParameterKind};
use crate::{Code, Error, Result};

/// The most values of the family's first parameter that are tried.
const MAX_TRIES: usize = 64;

/// A family's code that is long enough.
pub struct SizeMatch {
    /// The code, not yet shortened.
    pub code: Code,
    /// The arguments that made it.
    pub arguments: Vec<i64>,
    /// How many message symbols it has too many.
    pub excess: usize,
}

impl SizeMatch {
    /// The code that needs least shortening to have the n or k of `size`, or both. The first
    /// parameter is searched if it is not `given`. With both n and k, so is each switch.
    pub fn find(
        family: &Arc<dyn ExternalFamily>,
        given: &[Option<i64>],
        size: CodeParams,
        chosen: Option<&Field>,
        order: Order,
    ) -> Result<Self> {
        let parameters = family.parameters();
        let defaults: Vec<i64> = parameters
            .iter()
            .zip(given)
            .map(|(parameter, given)| given.unwrap_or(parameter.initial))
            .collect();
        let is_open_switch = |&index: &usize| {
            parameters[index].kind == ParameterKind::Boolean
                && given[index].is_none()
                && size.n.and(size.k).is_some()
        };
        let switched = (0..parameters.len()).filter(is_open_switch).map(|index| {
            let mut arguments = defaults.clone();
            arguments[index] ^= 1;
            arguments
        });
        let firsts: Vec<i64> = match (given.first(), parameters.first()) {
            (Some(&Some(first)), _) => vec![first],
            (_, first) => {
                first.into_iter().flat_map(|first| first.values().take(MAX_TRIES)).collect()
            }
        };
        let search = |mut arguments: Vec<i64>| {
            for &first in &firsts {
                job::checkpoint();
                arguments[0] = first;
                let code = Arc::clone(family).code(&arguments, chosen, order).ok()?;
                if let Some(excess) = excess(&code, size) {
                    return Some(Self { code, arguments, excess });
                } else if size.n.zip(size.k).is_some_and(|(n, k)| code.redundancy() + k > n) {
                    return None;
                }
            }
            None
        };
        let fits = std::iter::once(defaults.clone()).chain(switched).filter_map(search);
        fits.min_by_key(|fit| fit.excess).ok_or_else(|| {
            Error::NoSuchCode(say!("{} has no code of this size, even shortened; give n= or k= alone, and the other follows", family.name()))
        })
    }
}

/// How much `code` must be shortened to have `size`, if that can be done.
fn excess(code: &Code, size: CodeParams) -> Option<usize> {
    let by_length = size.n.map(|n| code.n().checked_sub(n));
    let by_dimension = size.k.map(|k| code.k().checked_sub(k));
    let excess = by_length.or(by_dimension)??;
    (by_dimension.is_none_or(|other| other == Some(excess)) && excess < code.k()).then_some(excess)
}
