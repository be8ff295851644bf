//! Products and quotients by one limb, in one pass and with no division inside it.
//!
//! Both rest on Shoup's estimate: with `ratio = floor(2^64 * n / d)`, the high half of
//! `x * ratio` falls short of `x * n / d` by less than `1 + x / 2^64`. For a limb x, that is 1.001.

use std::hint::select_unpredictable;

use super::BASE;
use super::powers::high_product;

/// Needs `numerator < denominator`.
fn ratio(numerator: u64, denominator: u64) -> u64 {
    ((u128::from(numerator) << 64) / u128::from(denominator)) as u64
}

/// Takes `unit` from `value` if it goes, and says how often it did.
#[inline(always)]
fn take_once(value: &mut u64, unit: u64) -> u64 {
    let (less, is_short) = value.overflowing_sub(unit);
    *value = select_unpredictable(is_short, *value, less);
    u64::from(!is_short)
}

/// Sets `limbs` to `limbs * factor + addend`, and gives the limb above. Needs both below `BASE`.
pub(crate) fn multiply_by_limb(limbs: &mut [u64], factor: u64, addend: u64) -> u64 {
    let ratio = ratio(factor, BASE);
    let mut carry = addend;
    for limb in limbs {
        let high = high_product(*limb, ratio);
        let mut low = limb.wrapping_mul(factor).wrapping_sub(high.wrapping_mul(BASE)) + carry;
        carry = high + take_once(&mut low, BASE);
        // Only where the estimate fell short and the carry is nearly `BASE`.
        if low >= BASE {
            std::hint::cold_path();
            (low, carry) = (low - BASE, carry + 1);
        }
        *limb = low;
    }
    carry
}

/// A divisor of one limb, with what is worked out once for it.
pub(crate) struct LimbDivisor {
    value: u64,
    reciprocal: u64,
    /// `BASE` is `in_base * value + left_of_base`.
    in_base: u64,
    left_of_base: u64,
    left_ratio: u64,
}

impl LimbDivisor {
    /// Needs `value` from 1 to below `BASE`.
    pub(crate) fn new(value: u64) -> Self {
        let (in_base, left_of_base) = (BASE / value, BASE % value);
        let left_ratio = ratio(left_of_base, value);
        Self { value, reciprocal: u64::MAX / value, in_base, left_of_base, left_ratio }
    }

    /// Sets `limbs` to their quotient, and gives the remainder.
    pub(crate) fn divide(&self, limbs: &mut [u64]) -> u64 {
        let mut rest = 0;
        for limb in limbs.iter_mut().rev() {
            // The limb's share does not wait for the rest. The two fall short by at most 2.
            let own = high_product(*limb, self.reciprocal);
            let carried = high_product(rest, self.left_ratio);
            let quotient = rest * self.in_base + carried + own;
            rest = (rest.wrapping_mul(self.left_of_base).wrapping_add(*limb - own * self.value))
                .wrapping_sub(carried.wrapping_mul(self.value));
            *limb = quotient + take_once(&mut rest, self.value);
            if rest >= self.value {
                std::hint::cold_path();
                (*limb, rest) = (*limb + 1, rest - self.value);
            }
        }
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WIDE_BASE: u128 = BASE as u128;

    fn limb(random: &mut fastrand::Rng) -> u64 {
        let power = 10_u64.pow(random.u32(..16));
        [random.u64(..BASE), BASE - power, power, random.u64(..power)][random.usize(..4)]
    }

    #[test]
    fn each_step_agrees_with_wide_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300_000 {
            let [low, high, other] = [(); 3].map(|()| limb(&mut random));
            let mut product = [low];
            let above = multiply_by_limb(&mut product, other, high);
            let exact = u128::from(low) * u128::from(other) + u128::from(high);
            assert_eq!([product[0], above].map(u128::from), [exact % WIDE_BASE, exact / WIDE_BASE]);

            let (mut quotient, divisor) = ([low, high], other.max(1));
            let rest = LimbDivisor::new(divisor).divide(&mut quotient);
            let dividend = u128::from(high) * WIDE_BASE + u128::from(low);
            let exact = dividend / u128::from(divisor);
            assert_eq!(quotient.map(u128::from), [exact % WIDE_BASE, exact / WIDE_BASE]);
            assert_eq!(u128::from(rest), dividend % u128::from(divisor));
        }
    }
}
