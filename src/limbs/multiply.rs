//! Chooses how to multiply.

use super::transform::{Decimal, room_for_product};
use super::unbalanced::is_unbalanced;
use super::{BASE, LimbArithmetic, LimbError, Limbs, columns, low_zeros, trimmed};

/// Columns worked out below the wanted limbs of a short product.
const GUARD_LIMBS: usize = 2;

impl LimbArithmetic<'_> {
    /// `a * b` in exactly `a.len() + b.len()` limbs.
    pub(crate) fn multiply(&mut self, a: &[u64], b: &[u64]) -> Result<Limbs<'static>, LimbError> {
        let len = a.len() + b.len();
        let (a, b) = (trimmed(a), trimmed(b));
        let (a_zeros, b_zeros) = (low_zeros(a), low_zeros(b));
        let (a, b, start) = (&a[a_zeros..], &b[b_zeros..], a_zeros + b_zeros);
        let mut product = Limbs::empty();
        if a.len().min(b.len()) >= self.kernel.thresholds().full_product {
            let end = start + room_for_product(a.len() + b.len());
            let out = &mut product.reset(len.max(end))?[start..end];
            if is_unbalanced(a, b) {
                self.multiply_in_pieces(out, a, b)?;
            } else {
                self.multiply_by_transform::<Decimal>(out, a, b, 0)?;
            }
            product.truncate(len);
        } else {
            let out = &mut product.reset(len)?[start..start + a.len() + b.len()];
            if !a.is_empty() && !b.is_empty() {
                columns::multiply(out, a, b, 0);
            }
        }
        Ok(product)
    }

    /// Sets `product` to `a * b` without its `dropped` lowest limbs, which must be fewer than all.
    #[inline(always)]
    pub(crate) fn multiply_high(
        &mut self,
        product: &mut Limbs<'_>,
        a: &[u64],
        b: &[u64],
        dropped: usize,
    ) -> Result<(), LimbError> {
        let terms = a.len().min(b.len());
        if (1..self.kernel.thresholds().short_product).contains(&terms) {
            let first = dropped.saturating_sub(GUARD_LIMBS);
            let out = product.reset(a.len() + b.len() - first)?;
            columns::multiply(out, a, b, first);
            // The columns left out add at most `terms` to the upper guard limb.
            if first == 0 || out[GUARD_LIMBS - 1] < BASE - terms as u64 {
                product.drop_low(dropped - first);
                return Ok(());
            }
        }
        *product = self.multiply(a, b)?;
        product.drop_low(dropped);
        Ok(())
    }
}
