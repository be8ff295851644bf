//! Conversion to and from binary, by halves so that it is as fast as multiplication.

use super::{LimbArithmetic, LimbError, Limbs, add_into, compare, trimmed};
use crate::memory;

/// The bytes that are converted directly: 256^6 is the highest such power in one limb.
const LEAF_BYTES: usize = 6;

impl LimbArithmetic<'_> {
    /// The integer whose bytes these are, most significant first; trimmed.
    pub(crate) fn read_bytes(&mut self, bytes: &[u8]) -> Result<Limbs<'static>, LimbError> {
        let powers = self.split_points(|level, _| LEAF_BYTES << (level + 1) < bytes.len())?;
        self.join_halves(bytes, &powers)
    }

    /// The bytes of an integer, most significant first; none for zero.
    pub(crate) fn write_bytes(&mut self, limbs: &[u64]) -> Result<Vec<u8>, LimbError> {
        let powers = self.split_points(|_, power| 2 * power.len() - 1 <= limbs.len())?;
        let mut bytes = memory::filled(0, LEAF_BYTES << powers.len())?;
        self.split_halves(&mut bytes, limbs, &powers)?;
        bytes.drain(..bytes.iter().take_while(|&&byte| byte == 0).count());
        Ok(bytes)
    }

    /// `256^LEAF_BYTES` and its repeated squares, for as long as the last one `needs_square`.
    fn split_points(
        &mut self,
        needs_square: impl Fn(usize, &[u64]) -> bool,
    ) -> Result<Vec<Limbs<'static>>, LimbError> {
        let mut powers = vec![Limbs::borrowed(&[1 << (8 * LEAF_BYTES)])];
        while let Some(last) = powers.last().filter(|last| needs_square(powers.len() - 1, last)) {
            let mut square = self.multiply(last, last)?;
            square.trim();
            memory::push(&mut powers, square)?;
        }
        Ok(powers)
    }

    fn join_halves(
        &mut self,
        bytes: &[u8],
        powers: &[Limbs<'_>],
    ) -> Result<Limbs<'static>, LimbError> {
        let mut value = if let Some((power, lower)) = powers.split_last() {
            let (high, low) = bytes.split_at(bytes.len().saturating_sub(LEAF_BYTES << lower.len()));
            let low = self.join_halves(low, lower)?;
            if high.is_empty() {
                return Ok(low);
            }
            let high = self.join_halves(high, lower)?;
            let mut value = self.multiply(&Limbs::padded(0, &high, 1)?, power)?;
            add_into(value.writable()?, &low);
            value
        } else {
            Limbs::inline([bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))])
        };
        value.trim();
        Ok(value)
    }

    fn split_halves(
        &mut self,
        out: &mut [u8],
        limbs: &[u64],
        powers: &[Limbs<'_>],
    ) -> Result<(), LimbError> {
        let Some((power, lower)) = powers.split_last() else {
            let value = trimmed(limbs).first().copied().unwrap_or(0);
            out.copy_from_slice(&value.to_be_bytes()[8 - LEAF_BYTES..]);
            return Ok(());
        };
        let (high_out, low_out) = out.split_at_mut(out.len() / 2);
        if compare(limbs, power).is_lt() {
            return self.split_halves(low_out, limbs, lower);
        }
        let (high, low) = self.div_rem(limbs, power)?;
        self.split_halves(high_out, &high, lower)?;
        self.split_halves(low_out, &low, lower)
    }
}
