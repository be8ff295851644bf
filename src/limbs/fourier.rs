//! Fourier's long division: signed quotient limbs, each found from one column of products.
//!
//! No remainder is written out, and the columns below the quotient's last limb are never
//! formed, so a quotient as long as its divisor costs half a long multiplication.

use super::powers::count_digits;
use super::{BASE, LIMB_DIGITS, LimbArithmetic, LimbError, Limbs, columns, settle, shift_up};

/// Digits in the divisor's top limb after scaling. Its top two limbs then lie in 10^20..10^21:
/// small enough for the window to fit an `i128`, and large enough that `columns::MOST_TERMS`
/// products not yet subtracted move a quotient limb by less than 0.15.
const LEADING_DIGITS: usize = 5;
const _: () = assert!(100 * columns::MOST_TERMS < 15 * 10_usize.pow(LEADING_DIGITS as u32 - 1));
const LIMBS_BETWEEN_POLLS: usize = 1 << 14;

impl LimbArithmetic<'_> {
    /// See `estimate_quotient`. Needs `a.len() + shift >= b.len()`.
    pub(super) fn estimate_by_columns(
        &mut self,
        estimate: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        debug_assert!(b.len() <= columns::MOST_TERMS);
        // Scaling always lengthens the divisor by a limb, so that it has at least two.
        let digits = count_digits(b[b.len() - 1]);
        let scale = (LIMB_DIGITS + LEADING_DIGITS - digits) % LIMB_DIGITS;
        let extra = usize::from(digits <= LEADING_DIGITS);
        let mut dividend = Limbs::empty();
        let mut divisor = Limbs::empty();
        shift_up(dividend.reset(a.len() + 1)?, a, scale);
        shift_up(&mut divisor.reset(b.len() + 2)?[extra..], b, scale);
        let (dividend, shift) = (&*dividend, shift + extra);
        let (lower, leading) = divisor[..=b.len()].split_at(b.len() - 1);
        let leading = LeadingLimbs::new(leading[1], leading[0]);

        let dividend_limb = |index: usize| {
            dividend.get(index.wrapping_sub(shift)).map_or(0, |&limb| i128::from(limb))
        };
        let len = dividend.len() + shift - lower.len() - 1;
        let quotient = estimate.reset(len)?;
        let mut window = dividend_limb(len + lower.len());
        for index in (0..len).rev() {
            if index % LIMBS_BETWEEN_POLLS == LIMBS_BETWEEN_POLLS - 1 {
                self.poll()?;
            }
            let terms = lower.len().min(len - index - 1);
            let column =
                signed_column(&quotient[index + 1..][..terms], &lower[lower.len() - terms..]);
            window = window * i128::from(BASE) + (dividend_limb(index + lower.len()) - column);
            let limb = leading.times_in(window);
            window -= i128::from(limb) * leading.value;
            quotient[index] = limb as u64;
        }
        if settle(quotient) < 0 {
            quotient.fill(0);
        }
        Ok(())
    }
}

/// The newest quotient limb comes last, so that the others need not wait for it.
#[inline]
fn signed_column(quotient: &[u64], divisor: &[u64]) -> i128 {
    quotient
        .iter()
        .rev()
        .zip(divisor)
        .map(|(&q, &d)| i128::from(q as i64) * i128::from(d as i64))
        .sum()
}

/// The divisor's top two limbs.
struct LeadingLimbs {
    value: i128,
    /// 2^129 / value, to 59 bits or better.
    reciprocal: i64,
}

impl LeadingLimbs {
    fn new(high: u64, low: u64) -> Self {
        let value = u128::from(high) * u128::from(BASE) + u128::from(low);
        Self { value: value as i128, reciprocal: ((1 << 123) / (value >> 6)) as i64 }
    }

    /// The floor of a number within 0.06 of `window / value`. Needs `|window| < 2^124`.
    #[inline]
    fn times_in(&self, window: i128) -> i64 {
        ((i128::from((window >> 61) as i64) * i128::from(self.reciprocal)) >> 68) as i64
    }
}
