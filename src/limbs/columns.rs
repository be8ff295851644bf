//! Long multiplication a column at a time, with one carry for each column.

use std::array::from_fn;

use super::halves::{self, MARGIN};
use super::powers::high_product;
use super::vector::{BLOCK, Vector};
use super::{BASE, Kernel};
use crate::memory::MemoryError;

/// The most products in a column.
pub(super) const MOST_TERMS: usize = 1200;
/// A column's sum has at most this many bits, so that its top 64 tell its carry.
const SUM_BITS: u32 = 117;
const _: () = assert!(MOST_TERMS as u128 * (BASE as u128).pow(2) < 1 << SUM_BITS);
// A carry, and the three limbs' worth that its estimate may leave behind, fit a `u64`.
const _: () = assert!((MOST_TERMS as u64 + 4).checked_mul(BASE).is_some());
const RECIPROCAL: u64 = ((1 << SUM_BITS) / BASE as u128) as u64;

/// The shorter factor's limbs from which the vector unit repays splitting them.
const FEWEST_FOR_VECTOR: usize = 8;

/// Fills `out` with the columns of `a * b` from `first` up, ignoring carries from below it.
///
/// Needs `out.len() == a.len() + b.len() - first`, and neither factor empty.
#[inline(always)]
pub(super) fn multiply(
    kernel: Kernel,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    first: usize,
) -> Result<(), MemoryError> {
    debug_assert!(a.len().min(b.len()) <= MOST_TERMS);
    match (a.len().max(b.len()), a.len().abs_diff(b.len())) {
        (4, ..=1) => multiply_unrolled::<4>(out, a, b),
        (5, ..=1) => multiply_unrolled::<5>(out, a, b),
        (6, ..=1) => multiply_unrolled::<6>(out, a, b),
        (7, ..=1) => multiply_unrolled::<7>(out, a, b),
        (8, ..=1) => multiply_unrolled::<8>(out, a, b),
        (9, ..=1) => multiply_unrolled::<9>(out, a, b),
        (10, ..=1) => multiply_unrolled::<10>(out, a, b),
        _ => match Vector::of(kernel).filter(|_| a.len().min(b.len()) >= FEWEST_FOR_VECTOR) {
            Some(vector) => multiply_in_blocks(vector, out, a, b, first)?,
            None => multiply_in_loops(out, a, b, first),
        },
    }
    Ok(())
}

/// For factors of `N` or `N - 1` limbs, where loops would cost more than the products. The
/// columns are counted from the top, as if a shorter factor had a zero limb below it.
#[inline(never)]
fn multiply_unrolled<const N: usize>(out: &mut [u64], a: &[u64], b: &[u64]) {
    let padded = |limbs: &[u64]| -> [u64; N] {
        let (lowest, upper) = (limbs[0] * u64::from(limbs.len() == N), limbs.len() - (N - 1));
        let upper = &limbs[upper..][..N - 1];
        from_fn(|index| if index == 0 { lowest } else { upper[index - 1] })
    };
    let (a, b, len) = (padded(a), padded(b), out.len());
    let mut carry = 0;
    macro_rules! columns {
        ($($depth:literal)*) => {$(
            if $depth < 2 * N && $depth < len {
                let (low, high) = (N.saturating_sub($depth), N.min(2 * N - $depth));
                out[len - 1 - $depth] = carried_short(crossed(&a[low..high], &b[low..high]), &mut carry);
            }
        )*};
    }
    const { assert!(N <= 10) };
    columns!(19 18 17 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1);
    out[len - 1] = carry;
}

#[inline(never)]
fn multiply_in_blocks(
    vector: Vector,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    first: usize,
) -> Result<(), MemoryError> {
    let Some((top, columns)) = out.split_last_mut() else { return Ok(()) };
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    halves::with_room(a.len() + b.len() + 2 * MARGIN, |room| {
        let (a_halves, b_halves) = room.split_at_mut(a.len());
        halves::split(a_halves, a);
        halves::split(&mut b_halves[MARGIN..], b);
        *top = vector.run(
            #[inline(always)]
            || {
                let mut carry = 0;
                for (limbs, column) in columns.chunks_mut(BLOCK).zip((first..).step_by(BLOCK)) {
                    let end = column + BLOCK;
                    let (low, high) = ((column + 1).saturating_sub(b.len()), end.min(a.len()));
                    let sums =
                        halves::columns(vector, &a_halves[low..high], &b_halves[end - high..]);
                    for (limb, &sum) in limbs.iter_mut().zip(&sums) {
                        *limb = carried(sum as u128, &mut carry);
                    }
                }
                carry
            },
        );
        Ok(())
    })
}

#[inline(never)]
fn multiply_in_loops(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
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

#[inline(always)]
fn crossed(rising: &[u64], falling: &[u64]) -> u128 {
    rising.iter().zip(falling.iter().rev()).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
}

#[inline]
fn carry_columns(out: &mut [u64], first: usize, column_sum: impl Fn(usize) -> u128) {
    let Some((top, columns)) = out.split_last_mut() else { return };
    let mut carry = 0;
    for (index, limb) in columns.iter_mut().enumerate() {
        *limb = carried(column_sum(first + index), &mut carry);
    }
    *top = carry;
}

/// The limb of a column with this sum, which takes the carry and leaves the next.
#[inline(always)]
pub(super) fn carried(sum: u128, carry: &mut u64) -> u64 {
    // At most 2 too small, and free of the carry, so that columns overlap in the processor.
    let high = high_product((sum >> (SUM_BITS - 64)) as u64, RECIPROCAL);
    let low = (sum as u64).wrapping_sub(high.wrapping_mul(BASE)) + *carry;
    *carry = high + low / BASE;
    low % BASE
}

/// Like `carried`, for a sum of at most ten products. Its top 64 bits then nearly always tell the
/// whole carry, which spares the second division.
#[inline(always)]
fn carried_short(sum: u128, carry: &mut u64) -> u64 {
    const BITS: u32 = 110;
    const { assert!(11 * (BASE as u128).pow(2) < 1 << BITS) };
    let sum = sum + u128::from(*carry);
    // Less than 0.02 too small before it is cut.
    *carry = high_product((sum >> (BITS - 64)) as u64, RECIPROCAL) >> (SUM_BITS - BITS);
    let mut limb = (sum as u64).wrapping_sub(carry.wrapping_mul(BASE));
    if limb >= BASE {
        std::hint::cold_path();
        (limb, *carry) = (limb - BASE, *carry + 1);
    }
    limb
}
