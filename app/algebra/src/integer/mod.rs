//! The number theory that fields need: primes, prime powers, and the factors of q − 1.

mod factor;
mod prime;

pub use factor::{Effort, Factors, factor_group_order, prime_factors};
pub use prime::{PrimePower, is_prime};

/// a·b modulo m.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// a^e modulo m.
pub fn pow_mod(a: u64, e: u64, m: u64) -> u64 {
    (0..u64::BITS - e.leading_zeros()).rev().fold(1 % m, |power, bit| {
        let square = mul_mod(power, power, m);
        if e >> bit & 1 == 1 { mul_mod(square, a, m) } else { square }
    })
}

/// The divisors of `n`, rising.
pub fn divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |d| n.is_multiple_of(*d))
}
