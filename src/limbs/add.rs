//! Addition, subtraction and comparison.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::{BASE, trimmed};

/// Adds `addend`, which is no longer than `sum`, and says whether a carry is left over.
#[inline]
pub(crate) fn add_into(sum: &mut [u64], addend: &[u64]) -> bool {
    ripple(sum, addend, |limb, other, carry| {
        // Biased so that the processor's own carry says whether the sum reached `BASE`.
        let (excess, carry) = limb.carrying_add(other.wrapping_sub(BASE), carry);
        (select_unpredictable(carry, excess, excess.wrapping_add(BASE)), carry)
    })
}

/// Subtracts `subtrahend`, which is no longer than `rest`, and says whether a borrow is left over.
#[inline]
pub(crate) fn subtract_from(rest: &mut [u64], subtrahend: &[u64]) -> bool {
    ripple(rest, subtrahend, |limb, other, borrow| {
        let (difference, borrow) = limb.borrowing_sub(other, borrow);
        (select_unpredictable(borrow, difference.wrapping_add(BASE), difference), borrow)
    })
}

#[inline]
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

/// Turns signed limbs within `-BASE / 2..3 * BASE / 2` into plain ones, and gives the last carry.
pub(super) fn settle(limbs: &mut [u64]) -> i64 {
    let mut carry = 0;
    for limb in limbs {
        let value = *limb as i64 + carry;
        (*limb, carry) = (value as u64, 0);
        // Few limbs stray, and a branch spares the others a wait for the one below.
        if *limb >= BASE {
            std::hint::cold_path();
            carry = value.signum();
            *limb = (value - carry * BASE as i64) as u64;
        }
    }
    carry
}

/// Orders two integers by value.
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}
