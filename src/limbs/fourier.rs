//! Fourier's long division: signed quotient limbs, each found from one column of products.
//!
//! No remainder is written out, and the columns below the quotient's last limb are never
//! formed, so a quotient as long as its divisor costs half a long multiplication.

use std::array::from_fn;
use std::hint::black_box;

use super::halves::{self, MARGIN};
use super::powers::{count_digits, ten_to};
use super::vector::{BLOCK, Vector};
use super::{BASE, LIMB_DIGITS, LimbArithmetic, LimbError, Limbs, columns, settle, shift_up};

/// Digits in the divisor's top limb after scaling. Its top two limbs then lie in 10^20..10^21:
/// small enough for the window to fit an `i128`, and large enough that `columns::MOST_TERMS`
/// products not yet subtracted move a quotient limb by less than 0.15.
const LEADING_DIGITS: usize = 5;
const _: () = assert!(100 * columns::MOST_TERMS < 15 * 10_usize.pow(LEADING_DIGITS as u32 - 1));
const LIMBS_BETWEEN_POLLS: usize = 1 << 14;
/// The limbs of both divisor and quotient from which the vector unit repays splitting them.
const FEWEST_FOR_VECTOR: usize = 14;

impl LimbArithmetic<'_> {
    /// See `estimate_quotient`. Needs a `quotient` of `a.len() + shift + 1 - b.len()` limbs.
    pub(super) fn estimate_by_columns(
        &mut self,
        quotient: &mut [u64],
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        debug_assert!(b.len() <= columns::MOST_TERMS);
        let digits = count_digits(b[b.len() - 1]);
        let scale = (LIMB_DIGITS + LEADING_DIGITS - digits) % LIMB_DIGITS;
        let len = b.len() + usize::from(digits > LEADING_DIGITS);
        // A divisor of one limb gets a zero below it.
        let extra = usize::from(len == 1);
        let mut divisor = Limbs::empty();
        let divisor = divisor.reset(extra + b.len() + 1)?;
        shift_up(&mut divisor[extra..], b, scale);
        let division = Division::new(a, ten_to(scale), shift + extra, &divisor[..extra + len]);
        match Vector::of(self.kernel).filter(|_| b.len().min(quotient.len()) >= FEWEST_FOR_VECTOR) {
            Some(vector) => self.divide_in_blocks(vector, quotient, division)?,
            None => self.divide_plainly(quotient, division)?,
        }
        // The true quotient fits, so the nearest value that does is no further from it.
        match settle(quotient) {
            0 => {}
            ..0 => quotient.fill(0),
            _ => quotient.fill(BASE - 1),
        }
        Ok(())
    }

    #[inline(always)]
    fn divide_plainly(
        &mut self,
        quotient: &mut [u64],
        division: Division<'_>,
    ) -> Result<(), LimbError> {
        let mut window = division.first_window(quotient.len());
        let older = &division.lower[..division.lower.len().saturating_sub(1)];
        for index in (0..quotient.len()).rev() {
            if index % LIMBS_BETWEEN_POLLS == LIMBS_BETWEEN_POLLS - 1 {
                self.poll()?;
            }
            let column = signed_column(quotient.get(index + 2..).unwrap_or_default(), older);
            quotient[index] = division.step(&mut window, index, column) as u64;
        }
        Ok(())
    }

    /// Finds the quotient a block of limbs at a time, from the top. The vector unit sums a block's
    /// columns over the limbs that were found before it.
    #[inline(never)]
    fn divide_in_blocks(
        &mut self,
        vector: Vector,
        quotient: &mut [u64],
        division: Division<'_>,
    ) -> Result<(), LimbError> {
        let (len, lower) = (quotient.len(), division.lower);
        let mut window = division.first_window(len);
        // The window takes in the products with the top limb of `lower`.
        let older = &lower[..lower.len() - 1];
        let near = from_fn(|depth| older[older.len() - 1 - depth] as i64);
        halves::with_room(len + MARGIN + lower.len(), |room| {
            let (quotient_halves, lower_halves) = room.split_at_mut(len);
            halves::split(&mut lower_halves[MARGIN..], older);
            let (mut sums, mut end) = ([0; BLOCK], len);
            loop {
                let start = end.saturating_sub(BLOCK);
                division.find_block(&mut quotient[start..end], start, &sums, near, &mut window);
                if start == 0 {
                    return Ok(());
                }
                if start % LIMBS_BETWEEN_POLLS < BLOCK && start > BLOCK {
                    self.poll()?;
                }
                let found_halves = &mut quotient_halves[start..];
                for (halves, &limb) in found_halves.iter_mut().zip(&quotient[start..][..BLOCK]) {
                    *halves = halves::of_signed(limb as i64);
                }
                let terms = found_halves.len().min(lower.len());
                let (a, b) = (&found_halves[..terms], &lower_halves[lower.len() - terms..]);
                sums = vector.run(
                    #[inline(always)]
                    || halves::columns(vector, a, b),
                );
                end = start;
            }
        })
    }
}

/// The scaled divisor, and a dividend that is scaled as it enters the window.
#[derive(Clone, Copy)]
struct Division<'a> {
    dividend: &'a [u64],
    scale: u64,
    shift: usize,
    leading: LeadingLimbs,
    /// The divisor's other limbs.
    lower: &'a [u64],
    /// Its top three.
    three_limbs: i128,
}

/// The leading limbs of the remainder, before the share of the last limb found is taken off.
struct Window {
    value: i128,
    last: i64,
}

impl<'a> Division<'a> {
    #[inline(always)]
    fn new(dividend: &'a [u64], scale: u64, shift: usize, divisor: &'a [u64]) -> Self {
        let (lower, leading) = divisor.split_at(divisor.len() - 2);
        let leading = LeadingLimbs::new(leading[1], leading[0]);
        let three_limbs =
            leading.value * i128::from(BASE) + i128::from(*lower.last().unwrap_or(&0));
        Self { dividend, scale, shift, leading, lower, three_limbs }
    }

    /// What enters the window for the quotient's limb at `index`. It is less than one product.
    #[inline(always)]
    fn dividend_limb(&self, index: usize) -> i128 {
        let index = (index + self.lower.len()).wrapping_sub(self.shift);
        self.dividend.get(index).map_or(0, |&limb| i128::from(limb) * i128::from(self.scale))
    }

    #[inline(always)]
    fn first_window(&self, quotient_len: usize) -> Window {
        Window { value: self.dividend_limb(quotient_len), last: 0 }
    }

    /// Finds the quotient's limb at `index`. Its `column` leaves out the last limb found, so that
    /// only one product waits for that limb.
    #[inline(always)]
    fn step(&self, window: &mut Window, index: usize, column: i128) -> i64 {
        // The terms wrap, but their sum does not.
        window.value = (window.value.wrapping_mul(BASE.into()))
            .wrapping_add(self.dividend_limb(index) - column)
            .wrapping_sub(self.three_limbs.wrapping_mul(window.last.into()));
        window.last = self.leading.times_in(window.value);
        window.last
    }

    /// Finds the quotient's limbs from `start` up, given `sums` that end level with them, and the
    /// limbs `near` the top of the divisor, from its fourth down. It is unrolled, as each column
    /// has another length.
    #[inline(never)]
    fn find_block(
        &self,
        limbs: &mut [u64],
        start: usize,
        sums: &[i128; BLOCK],
        near: [i64; BLOCK - 2],
        window: &mut Window,
    ) {
        let mut factors = ([0_i64; BLOCK], near);
        macro_rules! steps {
            ($($depth:literal)*) => {$(
                let Some(index) = limbs.len().checked_sub($depth + 1) else { return };
                // A factor that is kept across a branch is widened before it, and its products
                // then take three multiplications each. Loading it again prevents that.
                let (found, near) = black_box(&mut factors);
                let terms = usize::saturating_sub($depth, 1);
                let mut column = sums[BLOCK - 1 - $depth];
                for term in 0..terms {
                    column += i128::from(found[term]) * i128::from(near[terms - 1 - term]);
                }
                found[$depth] = self.step(window, start + index, column);
                limbs[index] = window.last as u64;
            )*};
        }
        const { assert!(BLOCK == 8) };
        steps!(0 1 2 3 4 5 6 7);
    }
}

/// The sum of the products of the quotient's limbs, upwards, with the divisor's, downwards.
#[inline]
fn signed_column(quotient: &[u64], divisor: &[u64]) -> i128 {
    let pairs = quotient.iter().zip(divisor.iter().rev());
    pairs.map(|(&q, &d)| i128::from(q as i64) * i128::from(d as i64)).sum()
}

/// The divisor's top two limbs.
#[derive(Clone, Copy)]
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
