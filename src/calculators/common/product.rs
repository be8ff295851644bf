//! Products and powers that stay quick at any length.
//!
//! `num-bigint` takes minutes for tens of millions of digits, and a loop that squares its number
//! would pass through such products before the limit stopped it.

use num_bigint::BigUint;
use num_traits::Pow;

use crate::limbs::Worker;

/// A power of fewer bits is all short products.
const SHORT_POWER_BITS: u64 = 1 << 15;

#[inline]
pub(crate) fn product(left: &BigUint, right: &BigUint) -> BigUint {
    let mut never = || false;
    let mut worker = Worker::new(&mut never);
    if worker.suits_binary(left.bits().min(right.bits())) {
        let other = (left != right).then(|| right.to_u32_digits());
        // Without the memory for a transform, the slow way may still fit.
        if let Ok(digits) = worker.multiply_binary(&left.to_u32_digits(), other.as_deref()) {
            return BigUint::new(digits);
        }
    }
    left * right
}

/// Zero to the power of zero is one.
pub(crate) fn power(base: &BigUint, exponent: u64) -> BigUint {
    if base.bits() <= 1 || base.bits().saturating_mul(exponent) < SHORT_POWER_BITS {
        return Pow::pow(base, exponent);
    }
    // Factors of two come back as one shift.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let step = |result: BigUint, bit: u32| {
        let square = product(&result, &result);
        if exponent >> bit & 1 == 1 { product(&square, &odd) } else { square }
    };
    (0..exponent.ilog2()).rev().fold(odd.clone(), step) << (twos * exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_powers_agree_with_the_plain_ones() {
        for (base, exponent) in [(10_u32, 200_001_u64), (3, 262_144), (64, 9_999), (1, u64::MAX)] {
            let base = BigUint::from(base);
            assert!(power(&base, exponent) == Pow::pow(&base, exponent), "{base}^{exponent}");
        }
        let long = power(&7_u8.into(), 70_000);
        assert!(power(&long, 1) == long && power(&long, 3) == &long * &long * &long);
    }
}
