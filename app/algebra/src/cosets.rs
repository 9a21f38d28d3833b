//! Cyclotomic cosets: the orbits of multiplication by q modulo n.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::{Error, Result, limits};

/// Multiplication by q modulo n, for coprime q and n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cosets {
    n: u64,
    q: u64,
}

impl Cosets {
    /// The q-cyclotomic cosets modulo `n`.
    pub fn new(n: usize, q: &BigUint) -> Result<Self> {
        limits::DEGREE.check(n)?;
        let residue = (n > 0).then(|| q % n).and_then(|residue| residue.to_u64());
        match residue {
            Some(q) if q.gcd(&(n as u64)) == 1 => Ok(Self { n: n as u64, q }),
            _ => Err(Error::NotCoprime { n, q: q.clone() }),
        }
    }

    /// The coset s, sq, sq², … of `s`.
    pub fn of(self, s: usize) -> Vec<usize> {
        let first = s as u64 % self.n;
        let next = |&member: &u64| Some(member * self.q % self.n).filter(|&next| next != first);
        std::iter::successors(Some(first), next).map(|member| member as usize).collect()
    }

    /// Every coset, each from its least member, in order of those.
    pub fn all(self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.n as usize];
        let mut cosets = Vec::new();
        for leader in 0..seen.len() {
            if !seen[leader] {
                let coset = self.of(leader);
                coset.iter().for_each(|&member| seen[member] = true);
                cosets.push(coset);
            }
        }
        cosets
    }

    /// The least m for which GF(q^m) holds the n-th roots of unity: the order of q modulo n.
    pub fn splitting_degree(self) -> usize {
        self.of(1).len()
    }
}
