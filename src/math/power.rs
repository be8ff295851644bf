//! Powers with any exponent.
//!
//! ```text
//!   reduction   x^y = (√x)^(2y) = (⁵√x)^(5y)      while y has a fraction and the root is exact
//!               x^y = x · x · … · x               by squaring, if y is then whole
//!               x^y = exp(y ln x)                 if not
//!   loss        the digits of y, or of y ln x, before the point
//! ```
//!
//! The denominator of y has no factors but 2 and 5. If a root that it asks for is not exact, the
//! power is irrational; if y is whole and beyond a `u64`, the power has more digits than any
//! precision. So every tie is found by squaring, which is exact once the precision holds it.

use super::root::ESTIMATE_GUARD;
use super::{Ball, Math, Outcome, exp};
use crate::limbs::LIMB_DIGITS;
use crate::limbs::powers::count_digits;
use crate::magnitude::Magnitude;

/// A ball's limbs may hold this many digits besides those of its value.
const SPARE_DIGITS: i64 = 3 * LIMB_DIGITS as i64;

impl Ball {
    /// Needs an exact ball.
    fn is_whole(&self) -> bool {
        self.is_zero() || self.scale >= 0
    }

    /// The size of an exact ball, if it is whole and fits.
    fn to_count(&self) -> Option<u64> {
        let size = (self.is_whole() && self.end() <= 2).then(|| self.size())?;
        u64::try_from(size.coefficient() * 10_u128.pow(size.exponent() as u32)).ok()
    }
}

impl Math<'_> {
    /// Needs a whole `y` if `x` is negative, and a `y` that is not negative if `x` is 0.
    pub(crate) fn pow(&mut self, x: &Ball, y: &Ball) -> Outcome {
        if y.is_zero() || x.is_zero() {
            return self.exactly(if y.is_zero() { Ball::one() } else { Ball::zero() });
        }
        let is_negative = x.negative && y.size().digit(0) % 2 == 1;
        let size = Ball { negative: false, ..x.try_clone()? };
        Ok(self.power_of_positive(size, y.try_clone()?)?.negated_if(is_negative))
    }

    fn power_of_positive(&mut self, mut x: Ball, mut y: Ball) -> Outcome {
        if x.is_unit() {
            return self.exactly(x);
        }
        let rough = self.at(12, |math| math.ln_of(&x).and_then(|ln| math.multiply(&y, &ln)))?;
        exp::admit(&rough)?;
        while !y.is_whole() {
            let size = y.stripped();
            let degree = if size.digit(size.exponent()) % 2 == 1 { 2 } else { 5 };
            let Some(root) = self.exact_root(&x, degree)? else { break };
            let factor = Ball::integer(degree as u128);
            (x, y) = (root, self.at(size.len() + SPARE_DIGITS, |math| math.multiply(&y, &factor))?);
        }
        match y.to_count() {
            Some(count) => self.whole_power(&x, count, y.negative),
            None => self.until_certain(|math| {
                let exponent = math.with_more(rough.top().max(0) + 1, |math| {
                    math.ln_of(&x).and_then(|ln| math.multiply(&y, &ln))
                })?;
                math.exp_of(&exponent)
            }),
        }
    }

    /// `x^count`, or its reciprocal.
    fn whole_power(&mut self, x: &Ball, count: u64, inverts: bool) -> Outcome {
        // So that digits which a short power does not use cost nothing.
        if power_length(x, count) <= self.digits.min(self.max_length) {
            let power = self.exact_power(x, count)?;
            let exact = if inverts { self.exact_reciprocal(&power)? } else { Some(power) };
            if let Some(exact) = exact {
                return self.exactly(exact);
            }
        }
        self.until_certain(|math| {
            let power = math.with_more(count_digits(count) as i64, |math| math.raise(x, count))?;
            if !inverts {
                return Ok(power);
            }
            let exact = if power.is_exact() { math.exact_reciprocal(&power)? } else { None };
            exact.map_or_else(|| math.divide(&Ball::one(), &power), Ok)
        })
    }

    /// Needs an exact `x`, and a `count` above 0.
    pub(super) fn exact_power(&mut self, x: &Ball, count: u64) -> Outcome {
        self.at(power_length(x, count) + SPARE_DIGITS, |math| math.raise(x, count))
    }

    /// The reciprocal of an exact `x`, if it ends, and does so within about the precision.
    fn exact_reciprocal(&mut self, x: &Ball) -> Outcome<Option<Ball>> {
        // To divide by 2^k is to multiply by 5^k, which has less than 7/3 of its digits.
        let len = x.stripped().len();
        let longest = (len * 7 / 3 + 1).min(self.digits).min(self.max_length + 1);
        let estimate = self.at(longest + ESTIMATE_GUARD, |math| math.divide(&Ball::one(), x))?;
        let reciprocal = estimate.rounded_at(estimate.size().top() - longest - 1)?;
        let product =
            self.at(longest + len + SPARE_DIGITS, |math| math.multiply(&reciprocal, x))?;
        Ok(product.is_unit().then_some(reciprocal))
    }

    /// Needs a `count` above 0.
    fn raise(&mut self, x: &Ball, count: u64) -> Outcome {
        let mut power = x.try_clone()?;
        for bit in (0..count.ilog2()).rev() {
            power = self.square(&power)?;
            if count >> bit & 1 == 1 {
                power = self.multiply(&power, x)?;
            }
        }
        Ok(power)
    }
}

/// At least the digits of `x^count`, without trailing zeros.
fn power_length(x: &Ball, count: u64) -> i64 {
    let size = x.stripped();
    let log = if size.is_zero() { 0.0 } else { size.log10_of_coefficient() };
    (log * count as f64 * super::radius::SLACK + 1.0) as i64
}
