//! Division by a reciprocal, a block of the quotient at a time.
//!
//! The reciprocal is itself such a quotient, of half the length, which makes this Newton's
//! iteration with the dividend folded into the last step.

use super::{LimbArithmetic, LimbError, Limbs, add_into, subtract_from, trimmed};

impl LimbArithmetic<'_> {
    /// See `estimate_quotient`. Needs a quotient and a divisor of at least 12 limbs each.
    pub(super) fn estimate_by_reciprocal(
        &mut self,
        estimate: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        let len = a.len() + shift + 1 - b.len();
        let block = len.div_ceil(len.div_ceil(b.len()).max(2));
        // One limb more than a block, so that its error vanishes in the block's last limb.
        let mut reciprocal = Limbs::empty();
        self.estimate_quotient(&mut reciprocal, &[1], b.len() + block + 1, b)?;

        let quotient = estimate.reset(len + 1)?;
        let mut part = Limbs::empty();
        let mut dividend = Limbs::padded(shift, a, 0)?;
        let rest = dividend.writable()?;
        let mut position = len;
        while position > 0 {
            position = position.saturating_sub(block);
            let leading = trimmed(&rest[position + b.len() - 2..]);
            if leading.is_empty() {
                continue;
            }
            self.multiply_high(&mut part, leading, &reciprocal, block + 3)?;
            // Erring low keeps the rest positive; the next block makes up for it.
            if position > 0 {
                if subtract_from(part.writable()?, &[1]) {
                    continue;
                }
                subtract_from(&mut rest[position..], trimmed(&self.multiply(&part, b)?));
            }
            add_into(&mut quotient[position..], trimmed(&part));
        }
        Ok(())
    }
}
