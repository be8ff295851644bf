//! Raises the precision until the rounding is certain (Ziv's method).
//!
//! That ends unless the true value lies exactly halfway between two results. Only a power can,
//! and it finds its exact value.

use super::radius::top_of;
use super::{Ball, Math, MathError, Outcome};
use crate::magnitude::Magnitude;
use crate::text::wording::count;
use crate::trace::{Observer, Step};

/// The guard digits of a second attempt, which settles all but arguments built to be hard.
const SECOND_GUARD: i64 = 32;
/// No attempt has more guard digits than this many times the limit of length. An argument that is
/// built to lie near a boundary needs up to three times its own digits.
const MOST_GUARD: i64 = 8;

impl Math<'_> {
    /// The first value of `attempt` that is exact, or else leaves no doubt.
    pub(super) fn until_certain(&mut self, attempt: impl Fn(&mut Self) -> Outcome) -> Outcome {
        if self.digits > self.max_length {
            return Err(MathError::TooLong);
        }
        // A longer attempt loses more, and is dearer to repeat.
        let mut guard = 3 + i64::from(self.digits.ilog2()) / 2;
        while guard <= MOST_GUARD * self.max_length {
            let working = self.digits + guard;
            let ball = match self.at(working, &attempt) {
                Ok(ball) if ball.is_exact() => return self.exactly(ball),
                Ok(ball) => Some(ball).filter(|ball| rounds_one_way(ball, self.digits)),
                Err(MathError::Vague) => None,
                Err(cause) => return Err(cause),
            };
            self.observer.note(|| explain(working, ball.as_ref()));
            if let Some(ball) = ball {
                return Ok(ball);
            }
            guard = if guard < SECOND_GUARD { SECOND_GUARD } else { 2 * guard + self.digits };
        }
        Err(MathError::TooLong)
    }

    /// Gives a value that is known exactly, and says so.
    pub(super) fn exactly(&mut self, value: Ball) -> Outcome {
        self.observer.note(|| Step::new("precision", "the value is exact"));
        Ok(value)
    }
}

/// A power of ten that is above the radius.
fn error_top(ball: &Ball) -> i64 {
    ball.size().exponent() + top_of(ball.radius)
}

/// Whether all values in the ball round to the same `digits` digits: whether the digits between
/// those and the error are neither 500… nor 499….
///
/// With two such digits, that holds also for a ball that spans a power of ten.
pub(super) fn rounds_one_way(ball: &Ball, digits: i64) -> bool {
    let size = ball.size();
    let (guard, lowest) = (size.top() - digits - 1, error_top(ball));
    let differs_from = |filler| (lowest..guard).rev().any(|place| size.digit(place) != filler);
    lowest < guard
        && match size.digit(guard) {
            5 => differs_from(0),
            4 => differs_from(9),
            _ => true,
        }
}

fn explain(working: i64, certain: Option<&Ball>) -> Step {
    let verdict = certain.map_or_else(
        || "the rounding is in doubt".to_owned(),
        |ball| {
            format!("the error is below 1E{:+}, and cannot change the rounding", error_top(ball))
        },
    );
    Step::new("precision", format!("work at {}: {verdict}", count(working, "digit")))
}
