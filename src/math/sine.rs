//! Sine, cosine and tangent, from the square of the chord: w(x) = 2 - 2 cos x. Unlike the cosine,
//! that keeps all its digits near 0.
//!
//! ```text
//!   reduction   a large x loses its multiples of 2π, and then
//!               sin 2x = 2 sin x cos x      cos 2x = 1 - 2 sin² x         down to 0 < x < π
//!               sin x  = √w(2x) / 2         cos x  = 1 - w(x)/2
//!               w(2x)  = w(x) (4 - w(x))                                  down to a small x
//!               w(a+b) = w(a) + w(b) + (√(w(2a) w(2b)) - w(a) w(b)) / 2
//!   series      w(x)   = x² (1 - x²/(3·4) + x⁴/(3·4·5·6) - …)
//!   loss        the digits of x before the point, and the zeros of a result near a multiple of π/2
//! ```

use super::exp::halvings;
use super::{Ball, Math, MathError, Outcome};

/// An angle is halved down to this, which is clear of π.
const WIDEST_ANGLE: f64 = 2.6;
/// An angle with more digits before the point is reduced by π, which is then quicker than halving.
const MOST_DIGITS_TO_HALVE: i64 = 6;

pub(super) struct Point {
    pub(super) cos: Ball,
    pub(super) sin: Ball,
}

impl Math<'_> {
    pub(crate) fn sin(&mut self, x: &Ball) -> Outcome {
        self.on_circle(x, Ball::zero(), |_, point| Ok(point.sin))
    }

    pub(crate) fn cos(&mut self, x: &Ball) -> Outcome {
        self.on_circle(x, Ball::one(), |_, point| Ok(point.cos))
    }

    pub(crate) fn tan(&mut self, x: &Ball) -> Outcome {
        self.on_circle(x, Ball::zero(), |math, point| math.divide(&point.sin, &point.cos))
    }

    fn on_circle(
        &mut self,
        x: &Ball,
        at_zero: Ball,
        value: impl Fn(&mut Self, Point) -> Outcome,
    ) -> Outcome {
        if x.is_zero() {
            return self.exactly(at_zero);
        }
        // The reduction needs π to that many digits.
        if crate::magnitude::Magnitude::top(&x.size()) > self.max_length {
            return Err(MathError::TooLong);
        }
        self.until_certain(|math| math.point(x).and_then(|point| value(math, point)))
    }

    /// The point of the unit circle at the angle `x`.
    pub(super) fn point(&mut self, x: &Ball) -> Outcome<Point> {
        if x.is_zero() {
            return Ok(Point { cos: Ball::one(), sin: Ball::zero() });
        }
        if x.top() > MOST_DIGITS_TO_HALVE {
            let rest = self.with_more(x.top() + 2, |math| math.without_turns(x))?;
            return if rest.is_clear() { self.point(&rest) } else { Err(MathError::Vague) };
        }
        let doublings = ((x.to_float().abs() / WIDEST_ANGLE) as u64).checked_ilog2();
        let doublings = doublings.map_or(0, |log| log + 1);
        self.with_more(i64::from(doublings) * 6 / 10 + 2, |math| {
            let chord = math.chord(x, doublings)?;
            let (half, of_twice) = (math.halve(&chord, 1)?, math.chord_of_twice(&chord)?);
            let twice_sin = math.square_root(&of_twice)?;
            let mut cos = math.subtract(&Ball::one(), &half)?;
            let mut sin = math.halve(&twice_sin, 1)?;
            for _ in 0..doublings {
                let twice_sin = math.double(&sin)?;
                let fall = math.multiply(&twice_sin, &sin)?;
                sin = math.multiply(&twice_sin, &cos)?;
                cos = math.subtract(&Ball::one(), &fall)?;
            }
            Ok(Point { cos, sin: sin.negated_if(x.negative) })
        })
    }

    /// `x` less the nearest multiple of 2π.
    fn without_turns(&mut self, x: &Ball) -> Outcome {
        let pi = self.pi_of()?;
        let turn = self.double(&pi)?;
        let turns = self.at(x.top() + 2, |math| math.divide(x, &turn))?.rounded_at(0)?;
        let whole = self.multiply(&turns, &turn)?;
        self.subtract(x, &whole)
    }

    /// `w(x / 2^doublings)`.
    fn chord(&mut self, x: &Ball, doublings: u32) -> Outcome {
        let halvings = halvings(x, (self.digits.isqrt() / 4 + 1).min(24)).max(doublings);
        let mut small = self.halve(x, halvings)?;
        small.negative = false;
        let mut chord = self.in_pieces(&small, 2, Self::chord_of_small, Self::chord_of_sum)?;
        for _ in doublings..halvings {
            chord = self.chord_of_twice(&chord)?;
        }
        Ok(chord)
    }

    fn chord_of_small(&mut self, x: &Ball) -> Outcome {
        let z = self.square(x)?.negated_if(true);
        let factor = self.series(&z, |k| (2 * k + 1) * (2 * k + 2))?;
        Ok(self.multiply(&z, &factor)?.negated_if(true))
    }

    fn chord_of_twice(&mut self, chord: &Ball) -> Outcome {
        let rest = self.subtract(&Ball::limb(&[4]), chord)?;
        self.multiply(chord, &rest)
    }

    /// Needs the chords of two angles between 0 and π.
    fn chord_of_sum(&mut self, a: &Ball, b: &Ball) -> Outcome {
        let (of_twice_a, of_twice_b) = (self.chord_of_twice(a)?, self.chord_of_twice(b)?);
        let product = self.multiply(&of_twice_a, &of_twice_b)?;
        let (root, product) = (self.square_root(&product)?, self.multiply(a, b)?);
        let twice_cross = self.subtract(&root, &product)?;
        let (cross, sum) = (self.halve(&twice_cross, 1)?, self.add(a, b)?);
        self.add(&sum, &cross)
    }
}
