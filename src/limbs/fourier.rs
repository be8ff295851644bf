//! Fourier's long division: signed quotient limbs, each found from one column of products.
//!
//! No remainder is written out, and the columns below the quotient's last limb are never
//! formed, so a quotient as long as its divisor costs half a long multiplication.

use std::array::from_fn;

use super::halves::{self, MARGIN};
use super::powers::count_digits;
use super::vector::{BLOCK, Vector};
use super::{BASE, LIMB_DIGITS, LimbArithmetic, LimbError, Limbs, columns, settle, shift_up};

/// Digits in the divisor's top limb after scaling. Its top two limbs then lie in 10^20..10^21:
/// small enough for the window to fit an `i128`, and large enough that `columns::MOST_TERMS`
/// products not yet subtracted move a quotient limb by less than 0.15.
const LEADING_DIGITS: usize = 5;
const _: () = assert!(100 * columns::MOST_TERMS < 15 * 10_usize.pow(LEADING_DIGITS as u32 - 1));
const BLOCKS_BETWEEN_POLLS: usize = 1 << 11;
/// The limbs of both divisor and quotient from which the vector unit repays splitting them.
const FEWEST_FOR_VECTOR: usize = 14;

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
        let (mut dividend, mut divisor) = (Limbs::empty(), Limbs::empty());
        let (dividend, divisor) = (dividend.reset(a.len() + 1)?, divisor.reset(b.len() + 2)?);
        shift_up(dividend, a, scale);
        shift_up(&mut divisor[extra..], b, scale);
        let division = Division::new(dividend, shift + extra, &divisor[..=b.len()]);
        let lower = division.lower;
        let quotient = estimate.reset(dividend.len() + division.shift - b.len())?;
        match Vector::of(self.kernel).filter(|_| b.len().min(quotient.len()) >= FEWEST_FOR_VECTOR) {
            Some(vector) => self.divide_in_vectors(vector, quotient, &division)?,
            None => self.divide_in_blocks(quotient, &division, |sums, found| {
                for (skipped, sum) in sums.iter_mut().rev().enumerate() {
                    *sum = signed_column(found, &lower[..lower.len().saturating_sub(skipped)]);
                }
            })?,
        }
        if settle(quotient) < 0 {
            quotient.fill(0);
        }
        Ok(())
    }

    #[inline(never)]
    fn divide_in_vectors(
        &mut self,
        vector: Vector,
        quotient: &mut [u64],
        division: &Division<'_>,
    ) -> Result<(), LimbError> {
        let (len, lower) = (quotient.len(), division.lower);
        halves::with_room(len + MARGIN + lower.len(), |room| {
            let (quotient_halves, lower_halves) = room.split_at_mut(len);
            halves::split(&mut lower_halves[MARGIN..], lower);
            self.divide_in_blocks(quotient, division, |sums, found| {
                let found_halves = &mut quotient_halves[len - found.len()..];
                for (halves, &limb) in found_halves.iter_mut().zip(&found[..BLOCK]) {
                    *halves = halves::of_signed(limb as i64);
                }
                let terms = found.len().min(lower.len());
                let (a, b) = (&found_halves[..terms], &lower_halves[lower.len() - terms..]);
                let columns = vector.run(
                    #[inline(always)]
                    || halves::columns(vector, a, b),
                );
                sums.copy_from_slice(&columns[BLOCK - sums.len()..]);
            })
        })
    }

    /// Finds the quotient a block of limbs at a time, from the top. `older` sets the sums of a
    /// block's columns over the limbs that were found before it.
    #[inline(always)]
    fn divide_in_blocks(
        &mut self,
        quotient: &mut [u64],
        division: &Division<'_>,
        mut older: impl FnMut(&mut [i128], &[u64]),
    ) -> Result<(), LimbError> {
        let mut end = quotient.len();
        let mut window = division.dividend_limb(end);
        let mut sums = [0; BLOCK];
        for count in 1_usize.. {
            let start = end.saturating_sub(BLOCK);
            window = division.find_block(&mut quotient[start..end], start, &sums, window);
            if start == 0 {
                break;
            }
            if count % BLOCKS_BETWEEN_POLLS == 0 {
                self.poll()?;
            }
            older(&mut sums[BLOCK.saturating_sub(start)..], &quotient[start..]);
            end = start;
        }
        Ok(())
    }
}

/// The scaled operands.
struct Division<'a> {
    dividend: &'a [u64],
    shift: usize,
    leading: LeadingLimbs,
    /// The divisor's other limbs.
    lower: &'a [u64],
    /// The highest of those, from the top down: all that a block's own limbs meet.
    near: [i64; BLOCK - 1],
}

impl<'a> Division<'a> {
    #[inline(always)]
    fn new(dividend: &'a [u64], shift: usize, divisor: &'a [u64]) -> Self {
        let (lower, leading) = divisor.split_at(divisor.len() - 2);
        let near = from_fn(|depth| {
            lower.get(lower.len().wrapping_sub(depth + 1)).map_or(0, |&d| d as i64)
        });
        Self { dividend, shift, leading: LeadingLimbs::new(leading[1], leading[0]), lower, near }
    }

    /// The limb that enters the window for the quotient's limb at `index`.
    #[inline(always)]
    fn dividend_limb(&self, index: usize) -> i128 {
        let index = (index + self.lower.len()).wrapping_sub(self.shift);
        self.dividend.get(index).copied().unwrap_or(0).into()
    }

    /// Finds the quotient's limbs from `start` up, given `sums` that end level with them, and
    /// gives the window that is left. It is unrolled, as each column has another length.
    #[inline(never)]
    fn find_block(
        &self,
        limbs: &mut [u64],
        start: usize,
        sums: &[i128; BLOCK],
        mut window: i128,
    ) -> i128 {
        let mut found = [0_i64; BLOCK];
        macro_rules! steps {
            ($($depth:literal)*) => {$(
                let Some(index) = limbs.len().checked_sub($depth + 1) else { return window };
                let products = found[..$depth].iter().zip(self.near[..$depth].iter().rev());
                let column = products.fold(sums[BLOCK - 1 - $depth], |sum, (&q, &d)| {
                    sum + i128::from(q) * i128::from(d)
                });
                window = window * i128::from(BASE) + (self.dividend_limb(start + index) - column);
                found[$depth] = self.leading.times_in(window);
                window -= i128::from(found[$depth]) * self.leading.value;
                limbs[index] = found[$depth] as u64;
            )*};
        }
        const { assert!(BLOCK == 8) };
        steps!(0 1 2 3 4 5 6 7);
        window
    }
}

/// The sum of the products of the quotient's limbs, upwards, with the divisor's, downwards.
#[inline]
fn signed_column(quotient: &[u64], divisor: &[u64]) -> i128 {
    let pairs = quotient.iter().zip(divisor.iter().rev());
    pairs.map(|(&q, &d)| i128::from(q as i64) * i128::from(d as i64)).sum()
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
