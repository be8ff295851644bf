//! Logarithms, as the inverse of exp.
//!
//! ```text
//!   reduction   ln x = y + 2 atanh((x - exp y) / (x + exp y)),  and log10 x = ln x / ln 10
//!   series      see `inverse.rs`
//!   loss        near 1, as many digits as x - 1 has zeros after the point
//! ```

use super::inverse::{Curve, Inverse};
use super::{Ball, Math, Outcome};
use crate::magnitude::Magnitude;

impl Math<'_> {
    pub(crate) fn ln(&mut self, x: &Ball) -> Outcome {
        if x.is_unit() {
            return self.exactly(Ball::zero());
        }
        self.until_certain(|math| math.ln_of(x))
    }

    pub(crate) fn log10(&mut self, x: &Ball) -> Outcome {
        let size = x.stripped();
        let last = size.exponent();
        if size.len() == 1 && size.digit(last) == 1 {
            return self.exactly(Ball::integer(last.unsigned_abs().into()).negated_if(last < 0));
        }
        self.until_certain(|math| {
            let (ln, ln_of_ten) = (math.ln_of(x)?, math.ln_of(&Ball::limb(&[10]))?);
            math.divide(&ln, &ln_of_ten)
        })
    }

    /// Needs an exact `x` above 0 that is not 1.
    pub(super) fn ln_of(&mut self, x: &Ball) -> Outcome {
        let float = x.float_ln();
        let zeros = if float.abs() < 0.1 { -self.subtract(x, &Ball::one())?.top() } else { 0 };
        let miss = |math: &mut Self, y: &Ball| {
            let power = math.exp_of(y)?;
            let (difference, sum) = (math.subtract(x, &power)?, math.add(x, &power)?);
            math.divide(&difference, &sum)
        };
        self.invert(&Inverse { curve: Curve::Hyperbola, float, zeros, miss })
    }
}
