//! From three residues of each column to limbs: Garner's remaindering, then the carries.

use super::field::Field;
use super::lanes::{Lanes, Row, nearest};
use super::primes::{MODULI, PRIMES, inverse_modulo};
use crate::limbs::BASE;

const FIRST_IN_SECOND: f64 = inverse_modulo(MODULI[0], MODULI[1]);
const FIRST_IN_THIRD: f64 = inverse_modulo(MODULI[0], MODULI[2]);
const SECOND_IN_THIRD: f64 = inverse_modulo(MODULI[1], MODULI[2]);

/// The product of the first two primes, as two limbs.
const PAIR: u128 = MODULI[0] as u128 * MODULI[1] as u128;
const PAIR_LOW: i64 = (PAIR % BASE as u128) as i64;
const PAIR_HIGH: i64 = (PAIR / BASE as u128) as i64;

/// The base of a product's limbs, which matters only to its carries.
pub(in crate::limbs) trait Base {
    /// Makes limbs of `out`, which holds the bits of each column times `scale` modulo the first
    /// prime. `rows` hold the same modulo the other two.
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
        (out[0], second[0]) = split_column(f64::from_bits(out[0]), second[0], third[0], 0.0);
        let below = &third[..len - 1];
        for index in 1..len {
            let first = f64::from_bits(out[index]);
            (out[index], second[index]) =
                split_column(first, second[index], third[index], below[index - 1]);
        }
        let (mut carry, mut borrow) = (0, 0);
        for (limb, high) in out.iter_mut().zip(second) {
            let value = *limb as i64 + carry + borrow;
            (carry, borrow) = (nearest(*high), value >> 63);
            *limb = (value + (borrow & BASE as i64)) as u64;
        }
    }
}

/// Rewrites each column as `first + second * p0 + third * p0 * p1`, with signed digits.
#[inline(always)]
pub(super) fn to_mixed_radix<L: Lanes>(
    lanes: L,
    firsts: &mut [u64],
    [seconds, thirds]: &mut [&mut [Row]; 2],
    scale: usize,
) {
    let [p0, p1, p2] = [
        Field::new(lanes, &PRIMES[0]),
        Field::new(lanes, &PRIMES[1]),
        Field::new(lanes, &PRIMES[2]),
    ];
    let unscale = [p0.prime.one_over(scale), p1.prime.one_over(scale), p2.prime.one_over(scale)];
    for ((row0, row1), row2) in
        firsts.as_chunks_mut().0.iter_mut().zip(seconds.iter_mut()).zip(thirds.iter_mut())
    {
        let (r0, r1, r2) =
            (lanes.load(&row0.map(f64::from_bits)), lanes.load(row1), lanes.load(row2));
        let first = p0.multiply(r0, lanes.splat(unscale[0]));
        let second = lanes.subtract(p1.multiply(r1, lanes.splat(unscale[1])), first);
        let second = p1.multiply(second, lanes.splat(FIRST_IN_SECOND));
        let third = lanes.subtract(p2.multiply(r2, lanes.splat(unscale[2])), first);
        let third = lanes.subtract(p2.multiply(third, lanes.splat(FIRST_IN_THIRD)), second);
        // The true digit is below p2 / 4, so the small residue is that digit.
        let third = p2.multiply(third, lanes.splat(SECOND_IN_THIRD));
        (*row0, *row1, *row2) =
            (lanes.store(first).map(f64::to_bits), lanes.store(second), lanes.store(third));
    }
}

/// What falls on one limb, as a signed part below `0.52 * BASE` in size and an estimate whose
/// nearest integer, below 2^45, is the carry. Whatever that integer is, the part is exact.
#[inline(always)]
fn split_column(first: f64, second: f64, third: f64, third_below: f64) -> (u64, f64) {
    const UNIT: f64 = BASE as f64;
    let estimate = second * (MODULI[0] as f64 / UNIT)
        + third * (PAIR_LOW as f64 / UNIT)
        + third_below * (PAIR_HIGH as f64 / UNIT);
    let part = nearest(first)
        .wrapping_add(nearest(second).wrapping_mul(MODULI[0] as i64))
        .wrapping_add(nearest(third).wrapping_mul(PAIR_LOW))
        .wrapping_add(nearest(third_below).wrapping_mul(PAIR_HIGH))
        .wrapping_sub(nearest(estimate).wrapping_mul(BASE as i64));
    (part as u64, estimate)
}
