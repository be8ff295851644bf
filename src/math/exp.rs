//! The exponential function.
//!
//! ```text
//!   reduction   exp x = (exp(x / 2^h))^(2^h),  and exp(a + b) = exp a · exp b
//!   series      exp z = 1 + z/1 + z²/(1·2) + …
//!   loss        each square doubles the relative error
//! ```

use super::{Ball, Math, MathError, Outcome};

/// Beyond this, exp is outside every range: it is above ln(10) · (10^9 + 100).
const LARGEST_ARGUMENT: f64 = 2.302_585_4e9;

/// Refuses an x whose exp is far out of range.
pub(super) fn admit(x: &Ball) -> Outcome<()> {
    match x.to_float() {
        float if float > LARGEST_ARGUMENT => Err(MathError::Overflow),
        float if float < -LARGEST_ARGUMENT => Err(MathError::Underflow),
        _ => Ok(()),
    }
}

/// How often `x` must be halved to fall below `2^-bits`.
pub(super) fn halvings(x: &Ball, bits: i64) -> u32 {
    let above = (x.to_float().abs().to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i64 - 1022;
    (above + bits).max(0) as u32
}

impl Math<'_> {
    pub(crate) fn exp(&mut self, x: &Ball) -> Outcome {
        if x.is_zero() {
            return self.exactly(Ball::one());
        }
        admit(x)?;
        self.until_certain(|math| math.exp_of(x))
    }

    /// Needs an `x` that is not far above `LARGEST_ARGUMENT` in size.
    pub(super) fn exp_of(&mut self, x: &Ball) -> Outcome {
        if x.is_zero() {
            return Ok(Ball::one());
        }
        let halvings = halvings(x, (self.digits.isqrt() / 2 + 2).min(32));
        self.with_more(i64::from(halvings) * 3 / 10 + 2, |math| {
            let small = math.halve(x, halvings)?;
            let of = |math: &mut Self, z: &Ball| math.series(z, |k| k);
            let mut power = math.in_pieces(&small, 1, of, Self::multiply)?;
            for _ in 0..halvings {
                power = math.square(&power)?;
            }
            Ok(power)
        })
    }
}
