//! Finds an inverse function from an estimate y of it, by an identity that has no error of its own:
//!
//! ```text
//!   ln x         = y + 2 atanh d      where d = (x - exp y) / (x + exp y)
//!   angle(a, b)  = y +   atan d       where d = (b cos y - a sin y) / (a cos y + b sin y)
//!
//!   atanh d = d + d³/3 + d⁵/5 + …     and atan d has alternating signs
//! ```
//!
//! With |d| < 0.1 the tail is below the next power of d. The better the estimate, the fewer terms.

use super::{Ball, Math, MathError, Outcome};

/// The places after the point to which a float estimate is good.
const FLOAT_PLACES: i64 = 13;
/// Up to this many places, a float is estimate enough.
const MOST_PLACES_FROM_FLOAT: i64 = 200;
/// Beyond that, the estimate has this part of the places.
const ESTIMATE_PART: i64 = 9;
const ESTIMATE_GUARD: i64 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Curve {
    Circle,
    Hyperbola,
}

pub(super) struct Inverse<D> {
    pub(super) curve: Curve,
    pub(super) float: f64,
    /// About how many zeros the value has after the point.
    pub(super) zeros: i64,
    /// From y to d.
    pub(super) miss: D,
}

impl Math<'_> {
    pub(super) fn invert(
        &mut self,
        inverse: &Inverse<impl Fn(&mut Self, &Ball) -> Outcome>,
    ) -> Outcome {
        let places = self.digits + inverse.zeros;
        let is_short = places <= MOST_PLACES_FROM_FLOAT;
        let known = if is_short { FLOAT_PLACES } else { places / ESTIMATE_PART };
        // Zero is then as good an estimate, and nothing cancels.
        if inverse.zeros >= known {
            let miss = (inverse.miss)(self, &Ball::zero())?;
            return self.correction(inverse.curve, &miss, miss.top() - self.digits);
        }
        let estimate = if is_short {
            Ball::near(inverse.float)
        } else {
            let digits = known - inverse.zeros + ESTIMATE_GUARD;
            self.at(digits, |math| math.invert(inverse))?.into_midpoint()
        };
        self.at(places + 1, |math| {
            let miss = (inverse.miss)(math, &estimate)?;
            let correction = math.correction(inverse.curve, &miss, -places - 1)?;
            math.add(&estimate, &correction)
        })
    }

    /// `atan d` or `2 atanh d`, down to about `10^last`.
    fn correction(&mut self, curve: Curve, d: &Ball, last: i64) -> Outcome {
        let top = d.top();
        if top >= 0 {
            return Err(MathError::Vague);
        }
        let (mut sum, mut next_top) = (d.try_clone()?, 3 * top);
        if next_top > last {
            let square = self.at(next_top - last, |math| math.square(d))?;
            let square = square.negated_if(curve == Curve::Circle);
            let (mut power, mut odd) = (d.try_clone()?, 1);
            while next_top > last {
                odd += 2;
                let term = self.at(next_top - last, |math| {
                    power = math.multiply(&power, &square)?;
                    math.divide(&power, &Ball::integer(odd))
                })?;
                sum = self.add(&sum, &term)?;
                next_top += 2 * top;
            }
        }
        let sum = self.add(&sum, &Ball::below(next_top))?;
        if curve == Curve::Hyperbola { self.double(&sum) } else { Ok(sum) }
    }
}
