//! From three residues of each column to limbs: Garner's remaindering, then the carries.

use super::field::Field;
use super::lanes::{Lanes, Row, nearest};
use super::primes::MODULI;
use crate::limbs::BASE;

/// The product of the first two primes, as two limbs.
const PAIR: u128 = MODULI[0] as u128 * MODULI[1] as u128;
const PAIR_LOW: i64 = (PAIR % BASE as u128) as i64;
const PAIR_HIGH: i64 = (PAIR / BASE as u128) as i64;

/// The base of a product's limbs, which matters only to its carries.
pub(in crate::limbs) trait Base {
    /// Makes limbs of `out`, which holds each column times `scale` modulo the first
    /// prime. `rows` hold the same modulo the other two. The last carry is dropped.
    fn carry<L: Lanes>(lanes: L, out: &mut [u64], rows: [&mut [Row]; 2], scale: usize);
}

/// Limbs below `BASE`.
pub(in crate::limbs) struct Decimal;

impl Base for Decimal {
    #[inline(always)]
    fn carry<L: Lanes>(lanes: L, out: &mut [u64], mut rows: [&mut [Row]; 2], scale: usize) {
        to_mixed_radix(lanes, out, &mut rows, scale);
        let len = out.len();
        let [second, third] = rows.map(|rows| &mut rows.as_flattened_mut()[..len]);
        (out[0], second[0]) = split_column([out[0], second[0], third[0], 0]);
        let below = &third[..len - 1];
        for index in 1..len {
            (out[index], second[index]) =
                split_column([out[index], second[index], third[index], below[index - 1]]);
        }
        let (mut carry, mut borrow) = (0, 0);
        for (limb, high) in out.iter_mut().zip(second) {
            let value = *limb as i64 + carry + borrow;
            (carry, borrow) = (*high as i64, value >> 63);
            *limb = (value + (borrow & BASE as i64)) as u64;
        }
    }
}

/// Rewrites each column as `first + second * p0 + third * p0 * p1`, with signed digits, each the
/// bits of an `f64`.
#[inline(always)]
pub(super) fn to_mixed_radix<L: Lanes>(
    lanes: L,
    firsts: &mut [u64],
    [seconds, thirds]: &mut [&mut [Row]; 2],
    scale: usize,
) {
    let [p0, p1, p2] = [Field::new(lanes, 0), Field::new(lanes, 1), Field::new(lanes, 2)];
    let bits = scale.ilog2() as usize;
    let unscale = [p0.prime.unscale[bits], p1.prime.unscale[bits], p2.prime.unscale[bits]];
    for ((row0, row1), row2) in
        firsts.as_chunks_mut().0.iter_mut().zip(seconds.iter_mut()).zip(thirds.iter_mut())
    {
        for piece in 0..L::PIECES {
            let first = p0.multiply(lanes.load(row0, piece), lanes.splat(unscale[0]));
            let second = p1.multiply(lanes.load(row1, piece), lanes.splat(unscale[1]));
            let second =
                p1.multiply(lanes.subtract(second, first), lanes.splat(p1.prime.inverses[0]));
            let third = p2.multiply(lanes.load(row2, piece), lanes.splat(unscale[2]));
            let third =
                p2.multiply(lanes.subtract(third, first), lanes.splat(p2.prime.inverses[0]));
            // The true digit is below p2 / 4, so the small residue is that digit.
            let third =
                p2.multiply(lanes.subtract(third, second), lanes.splat(p2.prime.inverses[1]));
            lanes.store(row0, piece, first);
            lanes.store(row1, piece, second);
            lanes.store(row2, piece, third);
        }
        for row in [row0, row1, row2] {
            for digit in row {
                *digit = L::FORM.value_of(*digit).to_bits();
            }
        }
    }
}

/// What falls on one limb, from its own three digits and the third of the column below: a signed
/// part below `0.52 * BASE` in size, and a signed carry below 2^45. The carry is only estimated,
/// but whatever it is, the part is exact.
#[inline(always)]
fn split_column([first, second, third, third_below]: [u64; 4]) -> (u64, u64) {
    const UNIT: f64 = BASE as f64;
    let (first, second) = (f64::from_bits(first), f64::from_bits(second));
    let (third, third_below) = (f64::from_bits(third), f64::from_bits(third_below));
    let estimate = second * (MODULI[0] as f64 / UNIT)
        + third * (PAIR_LOW as f64 / UNIT)
        + third_below * (PAIR_HIGH as f64 / UNIT);
    let part = nearest(first)
        .wrapping_add(nearest(second).wrapping_mul(MODULI[0] as i64))
        .wrapping_add(nearest(third).wrapping_mul(PAIR_LOW))
        .wrapping_add(nearest(third_below).wrapping_mul(PAIR_HIGH))
        .wrapping_sub(nearest(estimate).wrapping_mul(BASE as i64));
    (part as u64, nearest(estimate) as u64)
}
