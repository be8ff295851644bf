//! Sums a series as one fraction, by halves, so that products have factors of like length.

use std::ops::Range;

use super::{LIMB_LOG, Series};
use crate::limbs::LIMB_DIGITS;
use crate::math::{Ball, Math, Outcome};
use crate::memory;

/// For the terms from a to below b: z/q(a) + z²/q(a)q(a+1) + ….
struct Fraction {
    numerator: Ball,
    denominator: Ball,
    /// At most the logarithm of the ratio of term `a - 1` to term `b - 1`.
    shrunk: i64,
}

impl Math<'_> {
    /// The first `terms` terms, which are at least two.
    pub(super) fn sum_by_splitting(
        &mut self,
        series: &Series<'_, impl Fn(u64) -> u64>,
        terms: u64,
    ) -> Outcome {
        let levels = terms.ilog2() as usize + 1;
        let mut squares = memory::with_capacity(levels)?;
        squares.push(series.z.try_clone()?);
        while 1 << squares.len() < terms - 1 {
            let square = self.square(&squares[squares.len() - 1])?;
            squares.push(square);
        }
        let Fraction { numerator, denominator, .. } = self.fraction(series, &squares, 1..terms)?;
        drop(squares);
        let sum = self.divide(&numerator, &denominator)?;
        self.add(&Ball::one(), &sum)
    }

    /// The first part has 2^i terms, so that its power of z is `squares[i]`.
    fn fraction(
        &mut self,
        series: &Series<'_, impl Fn(u64) -> u64>,
        squares: &[Ball],
        Range { start, end }: Range<u64>,
    ) -> Outcome<Fraction> {
        let Some(level) = (end - start - 1).checked_ilog2() else {
            return Ok(Fraction {
                numerator: series.z.try_clone()?,
                denominator: Ball::integer((series.q)(start).into()),
                shrunk: series.shrinkage(start),
            });
        };
        let middle = start + (1 << level);
        let first = self.fraction(series, squares, start..middle)?;
        // The later terms are smaller, and need fewer digits.
        let spared = first.shrunk / (LIMB_LOG + 1) * LIMB_DIGITS as i64;
        let (later, denominator, shrunk) = self.with_more(-spared, |math| {
            let Fraction { numerator, denominator, shrunk } =
                math.fraction(series, squares, middle..end)?;
            let later = math.multiply(&squares[level as usize], &numerator)?;
            Outcome::Ok((later, denominator, shrunk))
        })?;
        // A denominator that was cut now counts as exact, and its error goes to its numerator.
        let (later, denominator) = if denominator.is_exact() {
            (later, denominator)
        } else {
            let exact = denominator.try_clone()?.into_midpoint();
            let relative = denominator.relative_error();
            let error = Ball::below(later.top() + relative);
            (self.add(&later, &error)?, exact)
        };
        let earlier = self.multiply(&first.numerator, &denominator)?;
        Ok(Fraction {
            numerator: self.add(&earlier, &later)?,
            denominator: self.multiply(&first.denominator, &denominator)?,
            shrunk: first.shrunk + shrunk,
        })
    }
}
