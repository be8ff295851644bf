//! The steps that make numbers grow, each refused before it passes the limit of length.

use super::Natural;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::limbs::LIMB_DIGITS;

impl Natural {
    /// Reads ASCII digits, as [`from_digits`](Self::from_digits) does.
    #[inline(always)]
    pub(crate) fn checked_from_digits(
        digits: &[u8],
        radix: u32,
        bounds: Bounds<'_>,
    ) -> Bounded<Self> {
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        let estimate = || digits.len().saturating_sub(1) as f64 * f64::from(radix).log10();
        // The largest digit is worth less than two decimal ones.
        make(2 * digits.len() as u64, estimate, bounds, || Self::from_digits(digits, radix, bounds))
    }

    #[inline(always)]
    pub(crate) fn checked_plus(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        let sum = self.plus(other)?;
        if sum.to_limb().is_some() && bounds.check_length(LIMB_DIGITS as u64).is_ok() {
            return Ok(sum);
        }
        bounds.check_length(sum.digit_count()).map(|()| sum)
    }

    #[inline]
    pub(crate) fn checked_times(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        let estimate = || self.log10() + other.log10();
        make(self.most_digits() + other.most_digits(), estimate, bounds, || {
            self.times(other, bounds)
        })
    }

    pub(crate) fn checked_raised_to(&self, exponent: u64, bounds: Bounds<'_>) -> Bounded<Self> {
        let estimate = || self.log10() * exponent as f64;
        make(self.most_digits().saturating_mul(exponent), estimate, bounds, || {
            self.raised_to(exponent, bounds)
        })
    }

    pub(crate) fn checked_with_zeros(&self, count: u64, bounds: Bounds<'_>) -> Bounded<Self> {
        let estimate = || self.log10() + count as f64;
        make(self.most_digits().saturating_add(count), estimate, bounds, || self.with_zeros(count))
    }

    fn most_digits(&self) -> u64 {
        (self.len() * LIMB_DIGITS) as u64
    }
}

/// Makes a number of at most `most_digits`, whose common logarithm is about the `estimate`.
#[inline(always)]
fn make(
    most_digits: u64,
    estimate: impl FnOnce() -> f64,
    bounds: Bounds<'_>,
    compute: impl FnOnce() -> Bounded<Natural>,
) -> Bounded<Natural> {
    if bounds.check_length(most_digits.saturating_add(1)).is_ok() {
        return compute();
    }
    make_near_limit(estimate(), bounds, compute)
}

#[cold]
fn make_near_limit(
    estimate: f64,
    bounds: Bounds<'_>,
    compute: impl FnOnce() -> Bounded<Natural>,
) -> Bounded<Natural> {
    bounds.check_estimate(estimate)?;
    let number = compute()?;
    bounds.check_length(number.digit_count()).map(|()| number)
}
