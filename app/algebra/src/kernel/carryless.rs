//! Carry-less multiplication: products of binary polynomials packed 64 coefficients to a word.

/// The product of two one-word polynomials.
#[inline]
pub fn multiply(a: u64, b: u64) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: the CPU has the one feature that the function enables.
        return unsafe { x86::multiply(a, b) };
    }
    portable::multiply(a, b)
}

/// Adds the schoolbook product a·b to `sum`, which must be as long as `a` and `b` together.
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: the CPU has the one feature that the function enables.
        return unsafe { x86::add_product(sum, a, b) };
    }
    portable::add_product(sum, a, b);
}

mod portable {
    pub fn multiply(a: u64, b: u64) -> u128 {
        let mut multiples = [0u128; 16];
        for digit in 1..16 {
            multiples[digit] = multiples[digit / 2] << 1 ^ (u128::from(a) * (digit as u128 & 1));
        }
        (0..16).rev().fold(0, |sum, place| sum << 4 ^ multiples[(b >> (4 * place) & 15) as usize])
    }

    pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        for (i, &a) in a.iter().enumerate() {
            for (j, &b) in b.iter().enumerate() {
                let product = multiply(a, b);
                sum[i + j] ^= product as u64;
                sum[i + j + 1] ^= (product >> 64) as u64;
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    #[target_feature(enable = "pclmulqdq")]
    fn product(a: u64, b: u64) -> __m128i {
        _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64))
    }

    #[target_feature(enable = "pclmulqdq")]
    fn halves(v: __m128i) -> [u64; 2] {
        [_mm_cvtsi128_si64(v) as u64, _mm_cvtsi128_si64(_mm_unpackhi_epi64(v, v)) as u64]
    }

    #[target_feature(enable = "pclmulqdq")]
    pub fn multiply(a: u64, b: u64) -> u128 {
        let [low, high] = halves(product(a, b));
        u128::from(high) << 64 | u128::from(low)
    }

    /// Goes column by column, so that each column's sum stays in a register.
    #[target_feature(enable = "pclmulqdq")]
    pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        for column in 0..a.len() + b.len() - 1 {
            let (first, last) = (column.saturating_sub(b.len() - 1), column.min(a.len() - 1));
            let mut total = _mm_setzero_si128();
            for (&a, &b) in a[first..=last].iter().zip(b[..=column - first].iter().rev()) {
                total = _mm_xor_si128(total, product(a, b));
            }
            let [low, high] = halves(total);
            sum[column] ^= low;
            sum[column + 1] ^= high;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    #[test]
    fn every_path_agrees_with_shift_and_add() {
        let mut rng = Rng::new(1);
        for _ in 0..1000 {
            let (a, b) = (rng.bits(), rng.bits());
            let set_bits = (0..64).filter(|bit| b >> bit & 1 == 1);
            let expected = set_bits.fold(0, |sum, bit| sum ^ u128::from(a) << bit);
            assert_eq!([multiply(a, b), portable::multiply(a, b)], [expected; 2]);
        }
    }

    #[test]
    fn long_products_agree_with_the_portable_path() {
        let mut rng = Rng::new(2);
        for (m, n) in (0..20).flat_map(|m| (0..20).map(move |n| (m, n))) {
            let mut words = |count| (0..count).map(|_| rng.bits()).collect::<Vec<_>>();
            let (a, b, mut chosen) = (words(m), words(n), words(m + n));
            let mut expected = chosen.clone();
            add_product(&mut chosen, &a, &b);
            portable::add_product(&mut expected, &a, &b);
            assert_eq!(chosen, expected);
        }
    }
}
