//! The square root: an estimate that is nearly right, and the exact correction when that is not
//! enough.
//!
//! A long root is Newton's step from the root of the upper half. Let B be `BASE`, let the root of
//! n have k low limbs and at least k + 2 above them, and let u be n / B^2k, cut. Take an s that is
//! below the root of u by less than 6, so that s > B^(k+1) - 6. Then
//!
//! ```text
//!   x = s B^k + (u - s^2) B^k / 2s
//! ```
//!
//! - Newton's step overshoots by the square of its start's error over twice that start, which is
//!   less than (7 B^k)^2 / (2 s B^k), or 25/B;
//! - cutting u lowers x by less than B^k / 2s, or 1/B;
//! - the quotient is within `ESTIMATE_ERROR`.
//!
//! So x is within `ROOT_ERROR`, however many steps came before.

mod by_columns;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use super::divide::ESTIMATE_ERROR;
use super::word::multiply_by_limb;
use super::{BASE, LimbArithmetic, LimbError, Limbs, add_into, compare, subtract_from, trimmed};

/// An estimated root is less than this far from the true one.
const ROOT_ERROR: u64 = ESTIMATE_ERROR + 1;
/// How many more limbs Newton's step starts from than it finds: the 2 above.
const NEWTON_GUARD: usize = 2;
/// The limbs of a root from which Newton's step beats working by columns.
const NEWTON_LIMBS: usize = 320;
const _: () = assert!(NEWTON_LIMBS <= by_columns::MOST_LIMBS);

impl LimbArithmetic<'_> {
    /// Sets `root` to the square root of `a * BASE^shift`, rounded down and trimmed, and says
    /// whether it is exact. Needs `a` trimmed and not zero.
    pub(crate) fn square_root(
        &mut self,
        root: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
    ) -> Result<bool, LimbError> {
        self.estimate_root(root, a, shift + 2)?;
        let is_clear = (ROOT_ERROR..BASE - ROOT_ERROR).contains(&root[0]);
        if !is_clear {
            add_into(root.writable()?, &[ROOT_ERROR]);
        }
        root.drop_low(1);
        let is_exact = !is_clear && self.correct_root(root, &Limbs::padded(shift, a, 0)?)?;
        root.trim();
        Ok(is_exact)
    }

    /// Rounds down a `root` that is the nearest integer, and says whether it is exact.
    fn correct_root(&mut self, root: &mut Limbs<'_>, radicand: &[u64]) -> Result<bool, LimbError> {
        let ordering = compare(&self.multiply(root, root)?, radicand);
        if ordering == Ordering::Greater {
            subtract_from(root.writable()?, &[1]);
        }
        Ok(ordering == Ordering::Equal)
    }

    /// Sets `root` to the root of `a * BASE^shift` within `ROOT_ERROR`, with room for a carry.
    ///
    /// Needs `a` trimmed and not zero, and three limbs or more in all.
    fn estimate_root(
        &mut self,
        root: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
    ) -> Result<(), LimbError> {
        let len = (a.len() + shift).div_ceil(2);
        if len < NEWTON_LIMBS {
            return Ok(by_columns::estimate(root, a, shift)?);
        }
        let low = (len - NEWTON_GUARD) / 2;
        let (upper, shift) = (&a[(2 * low).saturating_sub(shift)..], shift.saturating_sub(2 * low));
        let mut start = Limbs::empty();
        self.estimate_root(&mut start, upper, shift)?;
        // Erring low keeps the rest positive.
        subtract_from(start.writable()?, &[ROOT_ERROR]);
        start.trim();

        let mut rest = Limbs::padded(shift, upper, 0)?;
        subtract_from(rest.writable()?, trimmed(&self.multiply(&start, &start)?));
        let mut twice = Limbs::padded(0, &start, 1)?;
        multiply_by_limb(twice.writable()?, 2, 0);
        let mut step = Limbs::empty();
        self.estimate_quotient(&mut step, trimmed(&rest), low, trimmed(&twice))?;

        let limbs = root.reset(len + 1)?;
        limbs[low..][..start.len()].copy_from_slice(&start);
        add_into(limbs, trimmed(&step));
        Ok(())
    }
}
