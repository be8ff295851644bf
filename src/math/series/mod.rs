//! The series 1 + z/q(1) + z²/q(1)q(2) + …, of which exp and cos are made.
//!
//! It needs |z| ≤ 1/2 and k ≤ q(k) < `BASE`/4. Then the terms at least halve, so the tail is below
//! twice its first term, and the sum moves by less than twice as much as z does.

mod rectangular;
mod splitting;

use super::radius::{leading, scaled};
use super::{Ball, Math, MathError, Outcome};
use crate::limbs::LIMB_DIGITS;

/// Logarithms to base 2 are held in units of 2^-8.
const FRACTION_BITS: u32 = 8;
/// The logarithm of `BASE` lies between this and the next.
const LIMB_LOG: i64 = 13_606;
/// From this many terms, an argument is taken in pieces.
const TERMS_FOR_PIECES: i64 = 1200;
/// From this many terms, a short argument is summed by binary splitting.
const TERMS_FOR_SPLITTING: u64 = 100;

/// At most the logarithm of `value`: a float's bits lie on the chord below the curve.
fn low_log(value: f64) -> i64 {
    (value.to_bits() as i64 - 1_f64.to_bits() as i64) >> (f64::MANTISSA_DIGITS - 1 - FRACTION_BITS)
}

/// A series, with how fast its terms shrink.
struct Series<'a, Q> {
    z: &'a Ball,
    q: Q,
    /// At most the logarithm of 1/|z|.
    z_log: i64,
}

impl<Q: Fn(u64) -> u64> Series<'_, Q> {
    /// At most the logarithm of the ratio of term `k - 1` to term `k`.
    fn shrinkage(&self, k: u64) -> i64 {
        self.z_log + low_log((self.q)(k) as i64 as f64)
    }

    /// The number of terms that may reach `BASE^-places`, and the shrinkage to the next.
    fn terms(&self, places: usize) -> (u64, i64) {
        let (mut terms, mut shrunk) = (0, 0);
        while shrunk < places as i64 * (LIMB_LOG + 1) {
            terms += 1;
            shrunk += self.shrinkage(terms);
        }
        (terms, shrunk)
    }
}

impl Math<'_> {
    pub(super) fn series(&mut self, z: &Ball, q: impl Fn(u64) -> u64) -> Outcome {
        if scaled(z.bound(), z.end() - 1) > 0.5 {
            return Err(MathError::Vague);
        }
        let z_log = low_log(1.0 / z.bound()) - z.end() * LIMB_LOG + LIMB_LOG;
        let series = Series { z, q, z_log };
        let places = (self.limbs() - 1).max(1);
        let (terms, shrunk) = series.terms(places);
        // Splitting holds the powers of z whole, so they must not be much longer than the sum.
        let is_short = z.is_exact() && z.limbs.len() as u64 * terms <= 4 * places as u64;
        if is_short && terms >= TERMS_FOR_SPLITTING {
            let sum = self.sum_by_splitting(&series, terms)?;
            return self.add(&sum, &Ball::below(1 - (places * LIMB_DIGITS) as i64));
        }
        self.sum_in_rectangles(&series, terms, shrunk, places)
    }

    /// `of(x)` for a function with an addition theorem, `join`, whose series has a term for each
    /// `step`th power of x. Needs |x| < 1.
    ///
    /// Where that has many terms, x is taken in pieces, each twice as far from the point as the one
    /// before. A piece is then either short or small, and so quick to sum.
    pub(super) fn in_pieces(
        &mut self,
        x: &Ball,
        step: i64,
        of: fn(&mut Self, &Ball) -> Outcome,
        join: fn(&mut Self, &Ball, &Ball) -> Outcome,
    ) -> Outcome {
        let has_few_terms = self.digits < TERMS_FOR_PIECES * step * (2 - x.top());
        let scale = (2 * x.end() - 1).min(-1);
        if has_few_terms || scale <= x.scale || leading(&x.limbs) == 0.0 {
            return of(self, x);
        }
        let (head, rest) = self.split(x, scale)?;
        if !rest.is_clear() {
            return of(self, x);
        }
        let of_rest = self.in_pieces(&rest, step, of, join)?;
        drop(rest);
        let of_head = of(self, &head)?;
        join(self, &of_head, &of_rest)
    }
}
