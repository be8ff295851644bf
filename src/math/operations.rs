//! Arithmetic on balls. Each result holds every value that its operands' values could give.
//!
//! In the bounds, a and b are midpoints, and r and s their radii.

use super::ball::{Ball, Cut};
use super::radius::{leading, scaled};
use super::{Math, MathError, Outcome};
use crate::limbs::{BASE, ESTIMATE_ERROR, LIMB_DIGITS, LimbArithmetic, Limbs, Term};

impl Math<'_> {
    pub(super) fn add(&mut self, a: &Ball, b: &Ball) -> Outcome {
        self.combine(a, b, b.negative)
    }

    pub(super) fn subtract(&mut self, a: &Ball, b: &Ball) -> Outcome {
        self.combine(a, b, !b.negative)
    }

    /// Within r + s. Operands that may cancel are not cut first.
    fn combine(&mut self, a: &Ball, b: &Ball, b_is_negative: bool) -> Outcome {
        if b.is_zero() {
            return Ok(a.try_clone()?);
        }
        if a.is_zero() {
            return Ok(Ball { negative: b_is_negative, ..b.try_clone()? });
        }
        let (subtract, end) = (a.negative != b_is_negative, a.end().max(b.end()));
        let mut scale = a.scale.min(b.scale);
        if !subtract || a.end().abs_diff(b.end()) > 1 {
            scale = scale.max(end - self.limbs() as i64 - 1);
        }
        for inexact in [a, b].into_iter().filter(|ball| !ball.is_exact()) {
            scale = scale.max(inexact.scale);
        }
        let (x, y) = (a.cut_at(scale), b.cut_at(scale));
        let term = |cut: Cut<'_>| (cut.scale - scale) as usize;
        let mut sum = Ball { scale, radius: x.radius + y.radius, ..Ball::zero() };
        let out = sum.limbs.reset((end - scale) as usize + 1)?;
        self.spend(out.len())?;
        let first = Term { limbs: x.limbs, gap: term(x), excess: 0 };
        let second = Term { limbs: y.limbs, gap: term(y), excess: 0 };
        sum.negative = a.negative != first.combine_sizes(out, second, subtract);
        sum.tidy(self.limbs())?;
        Ok(sum)
    }

    /// Within rb + sa + rs, and a unit if it is cut.
    pub(super) fn multiply(&mut self, a: &Ball, b: &Ball) -> Outcome {
        let mut product = Ball::zero();
        if a.is_zero() || b.is_zero() {
            return Ok(product);
        }
        let most = self.limbs();
        product.negative = a.negative != b.negative;
        let (a, b) = (a.leading(most + 1), b.leading(most + 1));
        let dropped = (a.len() + b.len() - a.worth(b.worth(most)) as i64 - 1).max(0);
        self.spend(a.limbs.len() + b.limbs.len())?;
        self.on_limbs(|limbs| {
            limbs.multiply_high(&mut product.limbs, a.limbs, b.limbs, dropped as usize)
        })?;
        product.scale = a.scale + b.scale + dropped;
        product.radius = scaled(a.radius * leading(b.limbs), b.len() - 1 - dropped)
            + scaled(b.radius * leading(a.limbs), a.len() - 1 - dropped)
            + scaled(a.radius * b.radius, -dropped)
            + f64::from(dropped > 0);
        product.tidy(most)?;
        Ok(product)
    }

    pub(super) fn square(&mut self, a: &Ball) -> Outcome {
        self.multiply(a, a)
    }

    /// `a / 2^count`, which is a product, since a decimal holds `2^-count` exactly.
    pub(super) fn halve(&mut self, a: &Ball, count: u32) -> Outcome {
        let step = count.min(LIMB_DIGITS as u32);
        let part = self.multiply(a, &Ball::scaled_integer((BASE >> step).into(), -1))?;
        if step == count { Ok(part) } else { self.halve(&part, count - step) }
    }

    pub(super) fn double(&mut self, a: &Ball) -> Outcome {
        self.add(a, a)
    }

    /// Within r/b + sa/b², and the error of the estimate.
    pub(super) fn divide(&mut self, a: &Ball, b: &Ball) -> Outcome {
        if !b.is_clear() {
            return Err(MathError::Vague);
        }
        let mut quotient = Ball::zero();
        if a.is_zero() {
            return Ok(quotient);
        }
        let most = self.limbs();
        quotient.negative = a.negative != b.negative;
        let (a, b) = (a.leading(most + 1), b.leading(most + 1));
        let shift = (a.worth(b.worth(most)) as i64 + b.len() - a.len()).max(0);
        self.spend(most)?;
        self.on_limbs(|limbs| {
            limbs.estimate_quotient(&mut quotient.limbs, a.limbs, shift as usize, b.limbs)
        })?;
        quotient.scale = a.scale - b.scale - shift;
        let inverse = 1.0 / leading(b.limbs);
        let moved_by_b = b.radius * leading(a.limbs) * inverse * inverse;
        quotient.radius = scaled(a.radius * inverse, shift + 1 - b.len())
            + scaled(moved_by_b, shift + a.len() + 1 - 2 * b.len())
            + ESTIMATE_ERROR as f64;
        quotient.tidy(most)?;
        Ok(quotient)
    }

    /// Within r√a / 2a, and a unit if it is cut. Needs a true value that is not negative.
    pub(super) fn square_root(&mut self, a: &Ball) -> Outcome {
        let mut root = Ball::zero();
        if a.is_zero() {
            return Ok(root);
        }
        if !a.is_clear() {
            return Err(MathError::Vague);
        }
        let most = self.limbs();
        let a = a.leading(2 * most);
        let least_shift = (2 * a.worth(most) as i64 - 1 - a.len()).max(0);
        let shift = least_shift + ((a.scale - least_shift) & 1);
        self.spend(most)?;
        let is_exact =
            self.on_limbs(|limbs| limbs.square_root(&mut root.limbs, a.limbs, shift as usize))?;
        root.scale = (a.scale - shift) / 2;
        let moved = a.radius * leading(&root.limbs) / (2.0 * leading(a.limbs));
        root.radius = scaled(moved, root.limbs.len() as i64 - a.len()) + f64::from(!is_exact);
        root.tidy(most)?;
        Ok(root)
    }

    /// Splits a ball at `BASE^scale`, which is within its limbs, into an exact head and the rest.
    pub(super) fn split(&self, a: &Ball, scale: i64) -> Outcome<(Ball, Ball)> {
        let (low, high) = a.limbs.split_at((scale - a.scale) as usize);
        let head = Ball { limbs: Limbs::padded(0, high, 0)?, scale, ..*a };
        let mut rest = Ball { limbs: Limbs::padded(0, low, 0)?, ..*a };
        rest.tidy(low.len())?;
        Ok((head.into_midpoint(), rest))
    }

    #[inline(always)]
    pub(super) fn on_limbs<T>(&mut self, work: impl FnOnce(&mut LimbArithmetic<'_>) -> T) -> T {
        work(&mut LimbArithmetic::new(&mut || self.observer.0.should_halt()))
    }
}
