//! Addition, subtraction and comparison.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::{BASE, trimmed};

/// Adds `addend`, which is no longer than `sum`, and says whether a carry is left over.
#[inline]
pub(crate) fn add_into(sum: &mut [u64], addend: &[u64]) -> bool {
    ripple(sum, addend, |limb, other, carry| {
        let total = limb + other + u64::from(carry);
        let carry = total >= BASE;
        (select_unpredictable(carry, total.wrapping_sub(BASE), total), carry)
    })
}

/// Subtracts `subtrahend`, which is no longer than `rest`, and says whether a borrow is left over.
#[inline]
pub(crate) fn subtract_from(rest: &mut [u64], subtrahend: &[u64]) -> bool {
    ripple(rest, subtrahend, |limb, other, borrow| {
        let (difference, borrow) = limb.overflowing_sub(other + u64::from(borrow));
        (select_unpredictable(borrow, difference.wrapping_add(BASE), difference), borrow)
    })
}

#[inline(always)]
fn ripple(limbs: &mut [u64], others: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (shared, above) = limbs.split_at_mut(others.len());
    let mut carry = false;
    for (limb, &other) in shared.iter_mut().zip(others) {
        (*limb, carry) = step(*limb, other, carry);
    }
    for limb in above {
        if !carry {
            break;
        }
        (*limb, carry) = step(*limb, 0, carry);
    }
    carry
}

/// Orders two integers by value.
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}
