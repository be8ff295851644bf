//! A value that is known to lie within a radius of a midpoint.

use super::radius::{CLEAR, SLACK, leading, scaled, top_of};
use super::{MathError, Outcome};
use crate::limbs::powers::{count_digits, ten_to};
use crate::limbs::{self, BASE, LIMB_DIGITS, Limbs};
use crate::magnitude::{Long, Magnitude};
use crate::memory::MemoryError;

const STEP: i64 = LIMB_DIGITS as i64;
/// The top of an exact zero: below every other, and safe to double.
const NO_TOP: i64 = i64::MIN / 8;
/// From this radius on, the last limb is noise.
const WIDEST: f64 = 16.0 * BASE as f64;

/// `±(limbs ± radius) * BASE^scale`.
///
/// An exact ball has a radius of 0 and no zero limb at either end. Any other has at least one limb,
/// and no zero limb at the top of more.
#[derive(Debug)]
pub(crate) struct Ball {
    pub(super) negative: bool,
    pub(super) limbs: Limbs<'static>,
    pub(super) scale: i64,
    pub(super) radius: f64,
}

impl Ball {
    pub(crate) fn zero() -> Self {
        Self::limb(&[])
    }

    /// A constant of one limb.
    pub(super) fn limb(limbs: &'static [u64]) -> Self {
        Self { negative: false, limbs: Limbs::borrowed(limbs), scale: 0, radius: 0.0 }
    }

    pub(super) fn one() -> Self {
        Self::limb(&[1])
    }

    /// `integer * BASE^scale`.
    pub(super) fn scaled_integer(integer: u128, scale: i64) -> Self {
        let limbs = match u64::try_from(integer) {
            Ok(word) => [word % BASE, word / BASE, 0],
            Err(_) => crate::magnitude::Word::to_limbs(integer),
        };
        let mut ball = Self { negative: false, limbs: Limbs::inline(limbs), scale, radius: 0.0 };
        ball.strip();
        ball
    }

    pub(super) fn integer(integer: u128) -> Self {
        Self::scaled_integer(integer, 0)
    }

    /// Becomes exactly `±size`. In place, since moves are much of a short function's time.
    #[inline]
    pub(crate) fn set(&mut self, negative: bool, size: &Long<'_>) -> Result<(), MemoryError> {
        self.limbs.reset(size.limbs().len())?.copy_from_slice(size.limbs());
        (self.negative, self.scale, self.radius) =
            (negative, size.exponent().div_euclid(STEP), 0.0);
        self.strip();
        Ok(())
    }

    /// An exact ball within 10^-15 of a float, which is below 10^16 in size.
    pub(super) fn near(float: f64) -> Self {
        let whole = float.abs() as u64;
        let fraction = (((float.abs() - whole as f64) * BASE as f64) as u64).min(BASE - 1);
        let limbs = Limbs::inline([fraction, whole]);
        let mut ball = Self { negative: float < 0.0, limbs, scale: -1, radius: 0.0 };
        ball.strip();
        ball
    }

    /// All values up to `10^top` in size.
    pub(super) fn below(top: i64) -> Self {
        let radius = ten_to(top.rem_euclid(STEP) as usize) as f64;
        Self { radius, scale: top.div_euclid(STEP), ..Self::limb(&[0]) }
    }

    pub(super) fn try_clone(&self) -> Result<Self, MemoryError> {
        Ok(Self { limbs: self.limbs.try_clone()?, ..*self })
    }

    pub(super) fn negated_if(mut self, negate: bool) -> Self {
        self.negative ^= negate;
        self
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.radius == 0.0
    }

    /// Whether it is exactly zero.
    pub(super) fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// Whether it is exactly 1 or -1.
    pub(super) fn is_unit(&self) -> bool {
        self.is_exact() && self.scale == 0 && *self.limbs == [1]
    }

    /// Whether its sign and first six digits are known, and it is not zero.
    pub(super) fn is_clear(&self) -> bool {
        scaled(self.radius, 1 - self.limbs.len() as i64) < CLEAR * leading(&self.limbs)
    }

    /// The power of `BASE` just above the midpoint.
    pub(super) fn end(&self) -> i64 {
        self.scale + self.limbs.len() as i64
    }

    /// The largest size in the ball, in units of `BASE^(end - 1)`.
    pub(super) fn bound(&self) -> f64 {
        (leading(&self.limbs) + scaled(self.radius, 1 - self.limbs.len() as i64)) * SLACK
    }

    /// A power of ten that is above every size in the ball, by little more than a factor of ten.
    pub(super) fn top(&self) -> i64 {
        if self.is_zero() { NO_TOP } else { (self.end() - 1) * STEP + top_of(self.bound()) }
    }

    /// A power of ten above the ratio of the radius to any size in the ball. Needs it clear.
    pub(super) fn relative_error(&self) -> i64 {
        top_of(self.radius * SLACK) - (self.size().len() - 1)
    }

    /// About the midpoint; infinite, or 10^-128 in size, if that is far out.
    pub(super) fn to_float(&self) -> f64 {
        let size = scaled(leading(&self.limbs), self.end() - 1);
        if self.negative { -size } else { size }
    }

    /// About the natural logarithm of the midpoint's size, which is not zero.
    pub(super) fn float_ln(&self) -> f64 {
        // Below 1 as well, a value near 1 must suffer no cancellation.
        let limbs = (self.end() - 1).max(0) + self.end().min(0);
        let size = scaled(leading(&self.limbs), self.end() - 1 - limbs);
        size.ln() + (limbs * STEP) as f64 * std::f64::consts::LN_10
    }

    /// The size of the midpoint, with trailing zeros to the end of a limb.
    #[inline]
    pub(super) fn size(&self) -> Long<'_> {
        let limbs = limbs::trimmed(&self.limbs);
        let len =
            limbs.last().map_or(0, |&top| (limbs.len() - 1) * LIMB_DIGITS + count_digits(top));
        Long::borrowed(limbs, self.scale * STEP, len as i64)
    }

    /// The sign and the size of the midpoint.
    #[inline]
    pub(crate) fn into_parts(self) -> (bool, Long<'static>) {
        (self.negative, Long::new(self.limbs, self.scale * STEP))
    }

    /// The size of the midpoint, without trailing zeros.
    pub(super) fn stripped(&self) -> Long<'_> {
        let mut size = self.size();
        size.strip();
        size
    }

    /// The midpoint, as an exact ball.
    pub(super) fn into_midpoint(mut self) -> Self {
        self.radius = 0.0;
        self.strip();
        self
    }

    /// The multiple of `10^exponent` that is nearest the midpoint.
    pub(super) fn rounded_at(&self, exponent: i64) -> Result<Self, MemoryError> {
        let mut size = self.size();
        size.round(exponent)?;
        let mut rounded = Self::zero();
        rounded.set(self.negative, &size)?;
        Ok(rounded)
    }

    fn strip(&mut self) {
        self.limbs.trim();
        let zeros = limbs::low_zeros(&self.limbs);
        self.limbs.drop_low(zeros);
        self.scale += zeros as i64;
    }

    /// Restores the form after an operation, in at most `most` limbs.
    #[inline]
    pub(super) fn tidy(&mut self, most: usize) -> Outcome<()> {
        if self.is_exact() {
            self.strip();
        } else {
            self.limbs.truncate(limbs::trimmed(&self.limbs).len().max(1));
            self.radius *= SLACK;
        }
        if self.limbs.len() > most {
            self.drop_limbs(self.limbs.len() - most);
        }
        while self.radius >= WIDEST {
            if self.radius.is_infinite() {
                return Err(MathError::Vague);
            }
            self.drop_limbs(1);
        }
        Ok(())
    }

    fn drop_limbs(&mut self, count: usize) {
        if count < self.limbs.len() {
            self.limbs.drop_low(count);
        } else {
            self.limbs = Limbs::borrowed(&[0]);
        }
        self.scale += count as i64;
        self.radius = (scaled(self.radius, -(count as i64)) + 1.0) * SLACK;
    }

    /// The ball without its limbs below `BASE^scale`.
    #[inline]
    pub(super) fn cut_at(&self, scale: i64) -> Cut<'_> {
        let dropped = scale - self.scale;
        if dropped <= 0 {
            return Cut { limbs: &self.limbs, scale: self.scale, radius: self.radius };
        }
        let limbs = self.limbs.get(dropped as usize..).unwrap_or_default();
        Cut { limbs, scale, radius: scaled(self.radius, -dropped) + 1.0 }
    }

    /// The ball in at most `most` limbs.
    #[inline]
    pub(super) fn leading(&self, most: usize) -> Cut<'_> {
        self.cut_at(self.end() - most as i64)
    }
}

/// The size of a ball, on limbs that it lends.
#[derive(Clone, Copy)]
pub(super) struct Cut<'a> {
    pub(super) limbs: &'a [u64],
    pub(super) scale: i64,
    pub(super) radius: f64,
}

impl Cut<'_> {
    pub(super) fn len(self) -> i64 {
        self.limbs.len() as i64
    }

    /// The limbs of a result that are worth forming: no more than an inexact operand has.
    pub(super) fn worth(self, most: usize) -> usize {
        if self.radius == 0.0 { most } else { most.min(self.limbs.len()) }
    }
}
