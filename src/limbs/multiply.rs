//! Chooses how to multiply.

use super::transform::{Decimal, room_for_product, start_of_row};
use super::unbalanced::is_unbalanced;
use super::{BASE, Buffer, LimbArithmetic, LimbError, Limbs, columns, low_zeros, trimmed};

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
                columns::multiply(self.kernel, out, a, b, 0)?;
            }
        }
        Ok(product)
    }

    /// Sets `product` to `a * b` without its `dropped` lowest limbs, which must be fewer than all.
    #[inline(always)]
    pub(crate) fn multiply_high(
        &mut self,
        product: &mut impl Buffer,
        a: &[u64],
        b: &[u64],
        dropped: usize,
    ) -> Result<(), LimbError> {
        let terms = a.len().min(b.len());
        if (1..self.kernel.thresholds().short_product).contains(&terms) {
            let first = dropped.saturating_sub(GUARD_LIMBS);
            let out = product.reset(a.len() + b.len() - first)?;
            columns::multiply(self.kernel, out, a, b, first)?;
            if first == 0 || is_settled(out[GUARD_LIMBS - 1], terms) {
                product.drop_low(dropped - first);
                return Ok(());
            }
        }
        product.set_by(|product| self.multiply_and_drop(product, a, b, dropped))
    }

    #[inline(never)]
    fn multiply_and_drop(
        &mut self,
        product: &mut Limbs<'_>,
        a: &[u64],
        b: &[u64],
        dropped: usize,
    ) -> Result<(), LimbError> {
        let terms = a.len().min(b.len());
        // The full product is quicker where it can pass zeros by, or work in pieces.
        let is_plain = terms > 0 && a[0] != 0 && b[0] != 0 && !is_unbalanced(a, b);
        if is_plain && terms >= self.kernel.thresholds().short_product {
            let (len, first) =
                (a.len() + b.len(), start_of_row(dropped.saturating_sub(GUARD_LIMBS)));
            let out = product.reset(room_for_product(len) - first)?;
            self.multiply_by_transform::<Decimal>(out, a, b, first)?;
            if first == 0 || is_settled(out[dropped - first - 1], terms) {
                product.truncate(len - first);
                product.drop_low(dropped - first);
                return Ok(());
            }
        }
        *product = self.multiply(a, b)?;
        product.drop_low(dropped);
        Ok(())
    }
}

/// Whether nothing can carry past the upper guard limb. The columns left out add at most `terms`.
#[inline(always)]
fn is_settled(guard: u64, terms: usize) -> bool {
    guard < BASE - terms as u64
}
