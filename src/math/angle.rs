//! The inverse trigonometric functions, each as the angle of a point (a, b).
//!
//! ```text
//!   reduction   atan x = angle(1, x)    asin x = angle(√(1-x²), x)    acos x = angle(x, √(1-x²))
//!   series      see `inverse.rs`
//!   loss        as many digits as a small angle has zeros after the point
//! ```

use super::inverse::{Curve, Inverse};
use super::sine::Point;
use super::{Ball, Math, Outcome};

impl Math<'_> {
    pub(crate) fn atan(&mut self, x: &Ball) -> Outcome {
        if x.is_zero() {
            return self.exactly(Ball::zero());
        }
        self.until_certain(|math| math.angle(&Ball::one(), x))
    }

    pub(crate) fn asin(&mut self, x: &Ball) -> Outcome {
        if x.is_zero() {
            return self.exactly(Ball::zero());
        }
        self.until_certain(|math| math.other_side(x).and_then(|side| math.angle(&side, x)))
    }

    pub(crate) fn acos(&mut self, x: &Ball) -> Outcome {
        if x.is_unit() && !x.negative {
            return self.exactly(Ball::zero());
        }
        self.until_certain(|math| math.other_side(x).and_then(|side| math.angle(x, &side)))
    }

    /// `√(1 - x²)`, from factors in which nothing inexact cancels.
    fn other_side(&mut self, x: &Ball) -> Outcome {
        self.with_more(2, |math| {
            let (less, more) = (math.subtract(&Ball::one(), x)?, math.add(&Ball::one(), x)?);
            let product = math.multiply(&less, &more)?;
            math.square_root(&product)
        })
    }

    /// Needs an angle that is not 0, and `b` not negative if `a` is.
    fn angle(&mut self, a: &Ball, b: &Ball) -> Outcome {
        let signed = |ball: &Ball| if ball.is_zero() { 0.0 } else { ball.to_float() };
        let float = signed(b).atan2(signed(a));
        let zeros = if float.abs() < 0.1 { (a.top() - b.top() - 1).max(0) } else { 0 };
        let miss = |math: &mut Self, y: &Ball| {
            let Point { cos, sin } = math.point(y)?;
            let (a_cos, a_sin) = (math.multiply(a, &cos)?, math.multiply(a, &sin)?);
            let (b_cos, b_sin) = (math.multiply(b, &cos)?, math.multiply(b, &sin)?);
            let (across, along) = (math.subtract(&b_cos, &a_sin)?, math.add(&a_cos, &b_sin)?);
            math.divide(&across, &along)
        };
        self.invert(&Inverse { curve: Curve::Circle, float, zeros, miss })
    }
}
