//! A square root as Fourier divides: signed limbs, each found from one column of products.
//!
//! Let B be `BASE`. The radicand is scaled until its root is L + q0/B + q1/B^2 + ..., where L has
//! `LEADING_DIGITS`. A window holds what the square so far leaves of the radicand. Each step takes
//! in a limb, takes off a column of the products of the q, and divides by 2L:
//!
//! - the division is within 0.05 before it is cut, so it leaves from -0.05 to 1.05 times 2L;
//! - while every q is below 1.2 B in size, a column is below 0.04 B times 2L;
//! - so the next q lies between -0.1 B and 1.1 B, and the window stays below 2^125.
//!
//! The columns below the last limb are never formed. They too come to less than 0.04 of it, so the
//! estimate is within 1.1, and it costs a quarter of a long multiplication.

use crate::limbs::powers::count_digits;
use crate::limbs::{BASE, LIMB_DIGITS, Limbs, settle, shift_up};
use crate::memory::MemoryError;

const LEADING_DIGITS: usize = 21;
/// The most limbs in a root: 1.2^2 times this many B^2 is below 0.04 B times 2 * 10^20.
pub(super) const MOST_LIMBS: usize = 550;

/// See `estimate_root`. Needs a root of at most `MOST_LIMBS`.
pub(super) fn estimate(root: &mut Limbs<'_>, a: &[u64], shift: usize) -> Result<(), MemoryError> {
    let digits = ((a.len() + shift - 1) * LIMB_DIGITS + count_digits(a[a.len() - 1])).div_ceil(2);
    // The root gains from 1 to 16 digits.
    let gained = LIMB_DIGITS - (digits + 2 * LIMB_DIGITS - LEADING_DIGITS) % LIMB_DIGITS;
    let len = (digits + gained - LEADING_DIGITS) / LIMB_DIGITS;
    let shift = shift + 2 * gained / LIMB_DIGITS;
    // The radicand's lowest `len` limbs would never be taken in.
    let (a, shift) = (&a[len.saturating_sub(shift)..], shift.saturating_sub(len));
    let mut radicand = Limbs::empty();
    let radicand = radicand.reset(len + 4)?;
    shift_up(&mut radicand[shift..], a, 2 * gained % LIMB_DIGITS);

    let mut scaled = Limbs::empty();
    let scaled = scaled.reset(len + 2)?;
    let (leading, mut window) =
        LeadingRoot::of(radicand[len + 2], radicand[len + 1], radicand[len]);
    for index in (0..len).rev() {
        let column = square_column(&scaled[index + 1..len]);
        window = window * i128::from(BASE) + (i128::from(radicand[index]) - column);
        let limb = leading.times_in(window);
        window -= i128::from(limb) * leading.twice;
        scaled[index] = limb as u64;
    }
    scaled[len..].copy_from_slice(&leading.limbs);
    settle(scaled);
    shift_up(root.reset(len + 4)?, scaled, LIMB_DIGITS - gained);
    root.drop_low(1);
    Ok(())
}

/// The sum of each signed limb times its mirror image. Half of the products are enough.
#[inline]
fn square_column(limbs: &[u64]) -> i128 {
    let product = |(&x, &y): (&u64, &u64)| i128::from(x as i64) * i128::from(y as i64);
    let (low, rest) = limbs.split_at(limbs.len() / 2);
    let (middle, high) = rest.split_at(limbs.len() % 2);
    // The newest limb comes last, so that the others need not wait for it.
    let crossed: i128 = low.iter().rev().zip(high).map(product).sum();
    2 * crossed + middle.first().map_or(0, |limb| product((limb, limb)))
}

/// L, the root of the radicand's top three limbs.
struct LeadingRoot {
    /// The low one is signed.
    limbs: [u64; 2],
    twice: i128,
    /// 2^130 / twice, to 58 bits or better.
    reciprocal: i64,
}

impl LeadingRoot {
    /// Also gives what its square leaves. Needs limbs that make from 10^40 to below 10^42.
    #[inline]
    fn of(high: u64, middle: u64, low: u64) -> (Self, i128) {
        /// The float is within 2^19, so a unit of this many bits below it is too low.
        const UNKNOWN_BITS: u32 = 20;
        /// What the square of that leaves is below 2^93, and fits an `i64` without these.
        const SHED_BITS: u32 = 32;

        let base = i128::from(BASE);
        // Only differences from a square are used, and they are short, so wrapping loses nothing.
        let radicand = (i128::from(high) * base + i128::from(middle))
            .wrapping_mul(base)
            .wrapping_add(low.into());
        let left_by = |root: i128| radicand.wrapping_sub(root.wrapping_mul(root));
        let float = ((high as f64 * BASE as f64 + middle as f64) * BASE as f64).sqrt();
        let start = i128::from((float / (1 << UNKNOWN_BITS) as f64) as i64 - 1) << UNKNOWN_BITS;
        // Newton's step, which is right to a millionth before it is cut.
        let per_shed_unit = (1_u64 << SHED_BITS) as f64 / (2.0 * float);
        let step = (left_by(start) >> SHED_BITS) as i64 as f64 * per_shed_unit;
        let root = start + i128::from(step as i64);

        let top = (float / BASE as f64) as i64;
        let limbs = [(root - i128::from(top) * base) as u64, top as u64];
        let reciprocal = ((1 << 123) / (root as u128 >> 6)) as i64;
        (Self { limbs, twice: 2 * root, reciprocal }, left_by(root))
    }

    /// The floor of a number within 0.05 of `window / twice`. Needs `|window| < 2^125`.
    #[inline]
    fn times_in(&self, window: i128) -> i64 {
        ((i128::from((window >> 62) as i64) * i128::from(self.reciprocal)) >> 68) as i64
    }
}
