//! Chooses how to multiply.

use super::{BASE, Limbs, Stop, Worker, columns, low_zeros, trimmed};

/// Columns worked out below the wanted limbs of a short product.
const GUARD_LIMBS: usize = 2;

impl Worker<'_> {
    /// `a * b` in exactly `a.len() + b.len()` limbs.
    pub(crate) fn multiply(&mut self, a: &[u64], b: &[u64]) -> Result<Limbs<'static>, Stop> {
        let mut product = Limbs::zeros(a.len() + b.len());
        let (a, b) = (trimmed(a), trimmed(b));
        let (a_zeros, b_zeros) = (low_zeros(a), low_zeros(b));
        let out = &mut product[a_zeros + b_zeros..a.len() + b.len()];
        let (a, b) = (&a[a_zeros..], &b[b_zeros..]);
        match a.len().min(b.len()) {
            0 => {}
            len if len < self.kernel.thresholds().full_product => columns::multiply(out, a, b, 0),
            _ => self.multiply_by_transform(out, a, b)?,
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
    ) -> Result<(), Stop> {
        let terms = a.len().min(b.len());
        if (1..self.kernel.thresholds().short_product).contains(&terms) {
            let first = dropped.saturating_sub(GUARD_LIMBS);
            let out = product.reset(a.len() + b.len() - first);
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
