//! Products and powers that stay quick at any length.
//!
//! `num-bigint` takes minutes for tens of millions of digits, and a loop that squares its number
//! would pass through such products before the limit stopped it.

use num_bigint::BigUint;
use num_traits::Pow;

use super::bounds::{Bounded, Bounds};
use super::peak::Workload;
use crate::limbs::LimbArithmetic;

/// A power of fewer bits is all short products.
const SHORT_POWER_BITS: u64 = 1 << 15;

#[inline]
pub(crate) fn product(left: &BigUint, right: &BigUint, bounds: Bounds<'_>) -> Bounded<BigUint> {
    let bits = left.bits() + right.bits();
    let mut should_halt = || bounds.check_halt().is_err();
    let mut arithmetic = LimbArithmetic::new(&mut should_halt);
    if !arithmetic.suits_binary(left.bits().min(right.bits())) {
        bounds.prepare(Workload::Product, bits)?;
        return Ok(left * right);
    }
    bounds.prepare(Workload::Pass, bits)?;
    // The transform takes its own buffers fallibly.
    let digits = {
        let other = (left != right).then(|| right.to_u32_digits());
        arithmetic.multiply_binary(&left.to_u32_digits(), other.as_deref())?
    };
    bounds.prepare(Workload::Pass, bits)?;
    Ok(BigUint::new(digits))
}

/// Zero to the power of zero is one.
pub(crate) fn power(base: &BigUint, exponent: u64, bounds: Bounds<'_>) -> Bounded<BigUint> {
    let most_bits = if base.bits() <= 1 { 1 } else { base.bits().saturating_mul(exponent) };
    if most_bits < SHORT_POWER_BITS {
        bounds.prepare(Workload::Product, most_bits)?;
        return Ok(Pow::pow(base, exponent));
    }
    // Factors of two come back as one shift.
    let twos = base.trailing_zeros().unwrap_or(0);
    bounds.prepare(Workload::Pass, base.bits())?;
    let odd = base >> twos;
    let mut result = odd.clone();
    for bit in (0..exponent.ilog2()).rev() {
        result = product(&result, &result, bounds)?;
        if exponent >> bit & 1 == 1 {
            result = product(&result, &odd, bounds)?;
        }
    }
    bounds.prepare(Workload::Pass, result.bits() + twos * exponent)?;
    Ok(result << (twos * exponent))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_powers_agree_with_the_plain_ones() {
        let power = |base: &BigUint, exponent| power(base, exponent, Bounds::default()).unwrap();
        for (base, exponent) in [(10_u32, 200_001_u64), (3, 262_144), (64, 9_999), (1, u64::MAX)] {
            let base = BigUint::from(base);
            assert!(power(&base, exponent) == Pow::pow(&base, exponent), "{base}^{exponent}");
        }
        let long = power(&7_u8.into(), 70_000);
        assert!(power(&long, 1) == long && power(&long, 3) == &long * &long * &long);
    }
}
