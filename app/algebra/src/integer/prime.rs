//! Tests for primes and prime powers.

use num_bigint::BigUint;
use num_traits::{One, Pow, ToPrimitive};

use super::{mul_mod, pow_mod};
use crate::{Error, Result, job, limits};

/// With these bases the Miller–Rabin test is exact below 3.3·10²⁴.
const WITNESSES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Whether `n` is prime.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&small| n.is_multiple_of(small)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&base| {
        let start = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Whether `n` passes the Miller–Rabin test to every base in [`WITNESSES`].
pub(super) fn is_probable_prime(n: &BigUint) -> bool {
    if let Some(n) = n.to_u64() {
        return is_prime(n);
    }
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let odd_part = &minus_one >> twos;
    WITNESSES.iter().all(|&base| {
        job::checkpoint();
        let start = BigUint::from(base).modpow(&odd_part, n);
        start.is_one()
            || std::iter::successors(Some(start), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// A number pᵐ with p prime and m ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimePower {
    /// p.
    pub prime: u64,
    /// m.
    pub exponent: usize,
}

impl PrimePower {
    /// Splits the size of a field into its prime and exponent.
    pub fn of(q: &BigUint) -> Result<Self> {
        let refusal = || Error::NotPrimePower(q.clone());
        if q.bits() < 2 {
            return Err(refusal());
        }
        limits::FIELD_BITS.check((q - 1u32).bits())?;
        if q.count_ones() == 1 {
            return Ok(Self { prime: 2, exponent: q.bits() as usize - 1 });
        }
        let bits = q.bits() as u32;
        for exponent in bits.div_ceil(limits::PRIME_BITS.max as u32)..bits {
            job::checkpoint();
            if let Some(prime) = exact_root(q, exponent).filter(|&root| is_prime(root)) {
                return Ok(Self { prime, exponent: exponent as usize });
            }
        }
        Err(if is_probable_prime(q) { Error::Limit(limits::PRIME_BITS) } else { refusal() })
    }

    /// pᵐ.
    pub fn value(self) -> BigUint {
        Pow::pow(BigUint::from(self.prime), self.exponent)
    }
}

/// The number of at most 64 bits whose power is `q`, found a bit at a time.
fn exact_root(q: &BigUint, exponent: u32) -> Option<u64> {
    let power = |root: u64| Pow::pow(BigUint::from(root), exponent);
    let bits = (0..q.bits().div_ceil(exponent.into()).min(64)).rev();
    let root =
        bits.fold(0, |root, bit| if power(root | 1 << bit) <= *q { root | 1 << bit } else { root });
    (power(root) == *q).then_some(root)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1));
        assert!(!is_prime(3_825_123_056_546_413_051), "a strong pseudoprime to the first 9 bases");
    }

    #[test]
    fn prime_powers_split_and_other_numbers_do_not() {
        for (prime, exponent) in [(2, 1), (2, 571), (3, 40), (929, 1), ((1 << 61) - 1, 3)] {
            let power = PrimePower { prime, exponent };
            assert_eq!(PrimePower::of(&power.value()), Ok(power));
        }
        for q in [0u32, 1, 6, 36, 100] {
            assert_eq!(PrimePower::of(&q.into()), Err(Error::NotPrimePower(q.into())));
        }
    }
}
