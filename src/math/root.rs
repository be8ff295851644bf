//! The square root, and the roots that are exact.
//!
//! A decimal without trailing zeros has a power without them. So an exact nth root of x ends at an
//! nth of the exponent of x, and has an nth of its digits, rounded up.

use super::{Ball, Math, Outcome};
use crate::magnitude::Magnitude;

/// Digits beyond those of an exact value, for an estimate to round to it. Ten of them make up for
/// the size of a logarithm.
pub(super) const ESTIMATE_GUARD: i64 = 20;

impl Math<'_> {
    pub(crate) fn sqrt(&mut self, x: &Ball) -> Outcome {
        // So that digits which a short root does not use cost nothing.
        let is_short = self.digits > 4 * (x.size().len() + ESTIMATE_GUARD);
        if (is_short || self.digits > self.max_length)
            && let Some(root) = self.exact_root(x, 2)?
        {
            return self.exactly(root);
        }
        self.until_certain(|math| math.square_root(x))
    }

    /// Needs an exact `x` that is not negative, and is not 1 unless `degree` is 2.
    pub(super) fn exact_root(&mut self, x: &Ball, degree: i64) -> Outcome<Option<Ball>> {
        if x.is_zero() {
            return Ok(Some(Ball::zero()));
        }
        let size = x.stripped();
        if size.exponent() % degree != 0 {
            return Ok(None);
        }
        let estimate = self.at(size.len() / degree + ESTIMATE_GUARD, |math| {
            if degree == 2 {
                return math.square_root(x);
            }
            let ln = math.ln_of(x)?;
            let part = math.divide(&ln, &Ball::integer(degree as u128))?;
            math.exp_of(&part)
        })?;
        let root = estimate.rounded_at(size.exponent() / degree)?;
        let power = self.exact_power(&root, degree as u64)?;
        Ok(self.subtract(&power, x)?.is_zero().then_some(root))
    }
}
