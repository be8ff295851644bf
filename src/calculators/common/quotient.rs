//! Quotients and common divisors, in steps short enough to be interrupted between.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::bounds::{Bounded, Bounds, copy};
use super::peak::Workload;
use super::product::product;

/// `num-bigint` divides a number of this length in milliseconds.
const SHORT_BITS: u64 = 1 << 17;
/// By a divisor of this length it divides any number in one quick pass.
const SHORT_DIVISOR_BITS: u64 = 1 << 10;
/// With this many bits more than the quotient has, a cut divisor gives at most one too much.
const GUARD_BITS: u64 = 64;

/// The quotient and the remainder. The divisor is not zero.
pub(crate) fn div_rem(
    dividend: &BigUint,
    divisor: &BigUint,
    bounds: Bounds<'_>,
) -> Bounded<(BigUint, BigUint)> {
    let bits = dividend.bits();
    let is_one_pass = is_one_pass(dividend, divisor);
    if is_one_pass || bits <= SHORT_BITS {
        bounds.prepare(if is_one_pass { Workload::Pass } else { Workload::Quotient }, bits)?;
        return Ok(dividend.div_rem(divisor));
    }
    if divisor.count_ones() == 1 {
        return split(dividend, divisor.bits() - 1, bounds);
    }
    let quotient_bits = bits - divisor.bits();
    if divisor.bits() > quotient_bits + GUARD_BITS {
        let cut = divisor.bits() - quotient_bits - GUARD_BITS;
        bounds.prepare(Workload::Pass, bits)?;
        let (mut quotient, _) = div_rem(&(dividend >> cut), &(divisor >> cut), bounds)?;
        let mut taken = product(&quotient, divisor, bounds)?;
        bounds.prepare(Workload::Pass, bits)?;
        if taken > *dividend {
            quotient.dec();
            taken -= divisor;
        }
        return Ok((quotient, dividend - taken));
    }
    let half = quotient_bits / 2;
    let (high, low) = split(dividend, half, bounds)?;
    let (upper, carried) = div_rem(&high, divisor, bounds)?;
    drop(high);
    let (lower, remainder) = div_rem(&join(carried, low, half, bounds)?, divisor, bounds)?;
    Ok((join(upper, lower, half, bounds)?, remainder))
}

/// Whether `num-bigint` divides by going over the dividend once, however long that is.
pub(super) fn is_one_pass(dividend: &BigUint, divisor: &BigUint) -> bool {
    divisor.bits() <= SHORT_DIVISOR_BITS || dividend < divisor
}

/// What stands above the low `bits`, and those bits.
fn split(number: &BigUint, bits: u64, bounds: Bounds<'_>) -> Bounded<(BigUint, BigUint)> {
    bounds.prepare(Workload::Pass, number.bits())?;
    let high = number >> bits;
    let low = number - (&high << bits);
    Ok((high, low))
}

/// Undoes [`split`].
fn join(high: BigUint, low: BigUint, bits: u64, bounds: Bounds<'_>) -> Bounded<BigUint> {
    bounds.prepare(Workload::Pass, high.bits() + bits)?;
    Ok((high << bits) + low)
}

/// Rounds toward zero, so the remainder has the sign of the dividend. The divisor is not zero.
pub(crate) fn truncating(
    dividend: &BigInt,
    divisor: &BigInt,
    bounds: Bounds<'_>,
) -> Bounded<(BigInt, BigInt)> {
    let (quotient, remainder) = div_rem(dividend.magnitude(), divisor.magnitude(), bounds)?;
    Ok((
        BigInt::from_biguint(dividend.sign() * divisor.sign(), quotient),
        BigInt::from_biguint(dividend.sign(), remainder),
    ))
}

/// The remainder is never negative. The divisor is not zero.
pub(crate) fn euclidean(
    dividend: &BigInt,
    divisor: &BigInt,
    bounds: Bounds<'_>,
) -> Bounded<(BigInt, BigInt)> {
    let (quotient, remainder) = truncating(dividend, divisor, bounds)?;
    if !remainder.is_negative() {
        return Ok((quotient, remainder));
    }
    bounds.prepare(Workload::Pass, quotient.bits() + divisor.bits())?;
    Ok(match divisor.sign() {
        Sign::Minus => (quotient + 1, remainder - divisor),
        _ => (quotient - 1, remainder + divisor),
    })
}

/// The greatest common divisor, of which `positive` is one operand.
///
/// Two divisions first cut both to the length of the shorter, so that the binary algorithm, which
/// is quadratic, is cheap whenever either is short.
pub(crate) fn gcd(any: &BigInt, positive: &BigInt, bounds: Bounds<'_>) -> Bounded<BigInt> {
    if positive.is_one() {
        return Ok(BigInt::one());
    }
    let (_, mut left) = div_rem(any.magnitude(), positive.magnitude(), bounds)?;
    let Some(left_twos) = left.trailing_zeros() else {
        return Ok(copy(positive.magnitude())?.into());
    };
    let (_, mut right) = div_rem(positive.magnitude(), &left, bounds)?;
    let twos = left_twos.min(right.trailing_zeros().unwrap_or(left_twos));
    bounds.prepare(Workload::Pass, left.bits())?;
    left >>= left_twos;
    while let Some(right_twos) = right.trailing_zeros() {
        bounds.prepare(Workload::Pass, right.bits())?;
        right >>= right_twos;
        if left > right {
            std::mem::swap(&mut left, &mut right);
        }
        right -= &left;
    }
    Ok(join(left, BigUint::ZERO, twos, bounds)?.into())
}

#[cfg(test)]
mod tests {
    use num_traits::Euclid;

    use super::*;

    /// Numbers of about this length, among them those that make an estimate too high.
    fn numbers(bits: u64) -> [BigUint; 4] {
        let mut random = fastrand::Rng::with_seed(bits);
        let irregular = BigUint::new((0..=bits / 32).map(|_| random.u32(1..)).collect());
        let power = BigUint::one() << bits;
        [irregular, &power - 1_u8, &power + 1_u8, power]
    }

    #[test]
    fn long_quotients_give_back_what_a_dividend_was_made_of() {
        let lengths = [1, 1_100, 70_000, 140_000];
        for divisor in lengths.into_iter().flat_map(numbers) {
            for quotient in lengths.into_iter().flat_map(numbers) {
                let multiple = &quotient * &divisor;
                for remainder in [BigUint::ZERO, &divisor / 3_u8, &divisor - 1_u8] {
                    let found = div_rem(&(&multiple + &remainder), &divisor, Bounds::default());
                    assert!(found == Ok((quotient.clone(), remainder)));
                }
            }
        }
    }

    #[test]
    fn signs_and_common_divisors_agree_with_the_plain_ones() {
        let bounds = Bounds::default();
        for left in (-50..50).map(BigInt::from) {
            for right in (-50..50).filter(|&it| it != 0).map(BigInt::from) {
                assert_eq!(truncating(&left, &right, bounds), Ok(left.div_rem(&right)));
                assert_eq!(euclidean(&left, &right, bounds), Ok(left.div_rem_euclid(&right)));
                assert_eq!(gcd(&left, &right.abs(), bounds), Ok(left.gcd(&right)));
            }
        }
    }
}
