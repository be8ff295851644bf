//! Division: an estimate that is nearly right, and the exact correction when that is not enough.

use super::{
    BASE, Buffer, LimbArithmetic, LimbError, Limbs, add_into, compare, subtract_from, trimmed,
};

/// An estimated quotient is less than this far from the true ratio.
pub(crate) const ESTIMATE_ERROR: u64 = 2;
/// A divisor's limbs beyond the quotient's length and this many move it by a vanishing fraction.
pub(super) const DIVISOR_GUARD: usize = 2;

impl LimbArithmetic<'_> {
    /// The quotient and remainder, both trimmed. Needs `b` trimmed and not zero.
    pub(crate) fn div_rem(
        &mut self,
        a: &[u64],
        b: &[u64],
    ) -> Result<(Limbs<'static>, Limbs<'static>), LimbError> {
        let mut quotient = Limbs::empty();
        self.estimate_quotient(&mut quotient, a, 0, b)?;
        let estimate = quotient.writable()?;
        if subtract_from(estimate, &[ESTIMATE_ERROR]) {
            estimate.fill(0);
        }
        let mut rest = Limbs::padded(0, a, 0)?;
        let left = rest.writable()?;
        subtract_from(left, trimmed(&self.multiply(estimate, b)?));
        while compare(left, b).is_ge() {
            subtract_from(left, b);
            add_into(estimate, &[1]);
        }
        quotient.trim();
        rest.trim();
        Ok((quotient, rest))
    }

    /// Sets `quotient` to `a * BASE^shift / b`, rounded down. Needs `b` trimmed and not zero.
    #[inline(always)]
    pub(crate) fn divide(
        &mut self,
        quotient: &mut impl Buffer,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        self.estimate_quotient(quotient, a, shift + 1, b)?;
        if (ESTIMATE_ERROR..BASE - ESTIMATE_ERROR).contains(&quotient[0]) {
            quotient.drop_low(1);
        } else {
            quotient.set(self.div_rem(&Limbs::padded(shift, a, 0)?, b)?.0)?;
        }
        Ok(())
    }

    /// Sets `quotient` to `a * BASE^shift / b` within `ESTIMATE_ERROR`, in at least one limb.
    #[inline(always)]
    pub(crate) fn estimate_quotient(
        &mut self,
        quotient: &mut impl Buffer,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        let quotient_len = (a.len() + shift + 1).saturating_sub(b.len());
        if quotient_len == 0 || a.is_empty() {
            quotient.reset(1)?;
            return Ok(());
        }
        let ignored = b.len().saturating_sub(quotient_len + DIVISOR_GUARD);
        let (a, b) = (&a[ignored.saturating_sub(shift)..], &b[ignored..]);
        let shift = shift.saturating_sub(ignored);
        if quotient_len.min(b.len()) < self.kernel.thresholds().division {
            self.estimate_by_columns(quotient.reset(quotient_len)?, a, shift, b)
        } else {
            quotient.set_by(|quotient| self.estimate_by_reciprocal(quotient, a, shift, b))
        }
    }
}
