//! Long multiplication a column at a time, with one carry for each column.

use super::BASE;
use super::powers::high_product;

/// The most products in a column.
pub(super) const MOST_TERMS: usize = 1200;
/// A column's sum has at most this many bits, so that its top 64 tell its carry.
const SUM_BITS: u32 = 117;
const _: () = assert!(MOST_TERMS as u128 * (BASE as u128).pow(2) < 1 << SUM_BITS);
// A carry, and the three limbs' worth that its estimate may leave behind, fit a `u64`.
const _: () = assert!((MOST_TERMS as u64 + 4).checked_mul(BASE).is_some());

/// Fills `out` with the columns of `a * b` from `first` up, ignoring carries from below it.
///
/// Needs `out.len() == a.len() + b.len() - first`, and neither factor empty.
#[inline]
pub(super) fn multiply(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    debug_assert!(a.len().min(b.len()) <= MOST_TERMS);
    if std::ptr::eq(a, b) {
        carry_columns(out, first, |column| square_column(a, column));
    } else {
        carry_columns(out, first, |column| {
            let (low, high) = ((column + 1).saturating_sub(b.len()), (column + 1).min(a.len()));
            crossed(&a[low..high], &b[column + 1 - high..column + 1 - low])
        });
    }
}

/// Each product off the diagonal occurs twice, so half of them are enough.
#[inline]
fn square_column(a: &[u64], column: usize) -> u128 {
    let (low, middle) = ((column + 1).saturating_sub(a.len()), column.div_ceil(2));
    let twice = 2 * crossed(&a[low..middle], &a[column + 1 - middle..column + 1 - low]);
    if column.is_multiple_of(2) { twice + u128::from(a[middle]).pow(2) } else { twice }
}

#[inline]
fn crossed(rising: &[u64], falling: &[u64]) -> u128 {
    rising.iter().zip(falling.iter().rev()).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
}

#[inline]
fn carry_columns(out: &mut [u64], first: usize, column_sum: impl Fn(usize) -> u128) {
    const RECIPROCAL: u64 = ((1 << SUM_BITS) / BASE as u128) as u64;
    let Some((top, columns)) = out.split_last_mut() else { return };
    let mut carry = 0;
    for (index, limb) in columns.iter_mut().enumerate() {
        let sum = column_sum(first + index);
        // At most 2 too small, and free of the carry, so that columns overlap in the processor.
        let high = high_product((sum >> (SUM_BITS - 64)) as u64, RECIPROCAL);
        let low = (sum as u64).wrapping_sub(high.wrapping_mul(BASE)) + carry;
        *limb = low % BASE;
        carry = high + low / BASE;
    }
    *top = carry;
}
