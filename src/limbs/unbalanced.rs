//! A long factor times a far shorter one, a piece of the long one at a time.
//!
//! The transforms are sized for the short factor, so they have fewer levels and stay in the cache.

use super::transform::{Spectra, room_for_product};
use super::{LimbArithmetic, LimbError, Limbs, add_into};

/// The transform has at least this many points for each limb of the short factor.
const POINTS_PER_LIMB: usize = 6;
/// How many times longer a factor must be than the other for pieces to pay.
const LEAST_RATIO: usize = 16;

pub(super) fn is_unbalanced(a: &[u64], b: &[u64]) -> bool {
    a.len().max(b.len()) / LEAST_RATIO >= a.len().min(b.len())
}

impl LimbArithmetic<'_> {
    /// Sets `out`, which is zero and has room for both factors, to `a * b`.
    pub(super) fn multiply_in_pieces(
        &mut self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<(), LimbError> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let points =
            (POINTS_PER_LIMB * short.len()).next_power_of_two().max(Spectra::FEWEST_POINTS);
        let mut spectra = Spectra::new(1, points)?;
        spectra.keep(self, 0, short)?;
        let mut buffer = Limbs::empty();
        let product = buffer.reset(points)?;
        let step = points - short.len();
        for (index, piece) in long.chunks(step).enumerate() {
            let len = piece.len() + short.len();
            spectra.multiply(self, &mut product[..room_for_product(len)], piece, 0, 0)?;
            // Only the limbs that the piece before reached need adding to.
            let (out, (shared, fresh)) =
                (&mut out[index * step..][..len], product[..len].split_at(short.len()));
            out[short.len()..].copy_from_slice(fresh);
            add_into(out, shared);
        }
        Ok(())
    }
}
