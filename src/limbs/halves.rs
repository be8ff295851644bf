//! Columns of products on the vector unit, which multiplies only 32 bits by 32.
//!
//! So a limb is split into halves of eight digits, the high one signed, which share a `u64`.
//! Karatsuba's identity then gives the product of two limbs from three products of halves.

use super::HALF_BASE;
use super::vector::{BLOCK, Vector};
use crate::memory::{self, MemoryError};

/// The zeros beside a factor that let a block of columns run past its end.
pub(super) const MARGIN: usize = BLOCK - 1;
/// The products that are summed in an `i64`. A limb may be up to twice `BASE` in size.
const MOST_TERMS: usize = 256;
const _: () = assert!(((3 * MOST_TERMS) as i64).checked_mul(HALF_BASE.pow(2) as i64).is_some());
/// Room for the halves of two factors of 1,000 digits.
const STACK_ROOM: usize = 160;

/// Calls `work` with `len` zeros, which are on the stack if they are few.
#[inline(always)]
pub(super) fn with_room<T, E: From<MemoryError>>(
    len: usize,
    work: impl FnOnce(&mut [u64]) -> Result<T, E>,
) -> Result<T, E> {
    let (mut stack, mut heap);
    work(if len <= STACK_ROOM {
        stack = [0; STACK_ROOM];
        &mut stack[..len]
    } else {
        heap = memory::filled(0, len)?;
        &mut heap
    })
}

/// The halves of a signed limb.
#[inline(always)]
pub(super) fn of_signed(limb: i64) -> u64 {
    // The bias makes the division round down.
    let biased = of((limb + 2 * HALF_BASE.pow(2) as i64) as u64);
    biased.wrapping_sub((2 * HALF_BASE) << 32)
}

#[inline(always)]
fn of(limb: u64) -> u64 {
    limb + limb / HALF_BASE * ((1 << 32) - HALF_BASE)
}

/// Writes the halves of `limbs` at the start of `out`.
#[inline(always)]
pub(super) fn split(out: &mut [u64], limbs: &[u64]) {
    for (halves, &limb) in out.iter_mut().zip(limbs) {
        *halves = of(limb);
    }
}

/// For each column, the sum of the products of `a`, backwards, with `b[column..]`. Needs halves,
/// and `b` longer than `a` by `MARGIN`.
#[inline(always)]
pub(super) fn columns(vector: Vector, a: &[u64], b: &[u64]) -> [i128; BLOCK] {
    let mut sums = [0; BLOCK];
    for (index, a) in a.rchunks(MOST_TERMS).enumerate() {
        let [low, both, high] = vector.cross_halves(a, &b[index * MOST_TERMS..]);
        for (column, sum) in sums.iter_mut().enumerate() {
            let (low, high) = (low[column], high[column]);
            let middle = both[column].wrapping_sub(low).wrapping_sub(high);
            *sum += i128::from(low)
                + i128::from(middle) * i128::from(HALF_BASE)
                + i128::from(high) * i128::from(HALF_BASE.pow(2));
        }
    }
    sums
}
