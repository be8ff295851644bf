//! Division by a reciprocal, a block of the quotient at a time.
//!
//! The reciprocal is itself such a quotient, of half the length, which makes this Newton's
//! iteration with the dividend folded into the last step.
//!
//! Let B be `BASE`, let the divisor b have n limbs and a block k, and let the block start at limb p:
//!
//! ```text
//!               |<- k ->|<--- n --->|<-- p -->|
//!   rest        |x x x x|x x . . . .|. . . . .|
//!   leading     |x x x x|x x|                     rest / B^(p+n-2), cut
//!   reciprocal  |r r r r|r r|                     B^(n+k+1) / b, within 2
//!   part        |q q q q|                         leading * reciprocal / B^(k+3), cut
//! ```
//!
//! The powers of B cancel, so that without the cuts `part` would be q = rest / (b B^p). Suppose
//! that q < 3 B^k, as it is at first. Then `leading` is below 3 B^(k+2), and:
//!
//! - cutting `leading` lowers `part` by less than B^(n-2) / b, which is at most 1/B;
//! - the reciprocal's error moves it by less than 3 B^(k+2) * 2 / B^(k+3) = 6/B;
//! - cutting `part` lowers it by less than 1.
//!
//! So `part - 1` lies between q - 3 and q. Taking that many b B^p leaves a rest from 0 to below
//! 3 b B^p, which is what the next block supposes. The last `part` is within 1 + 7/B of its q, and
//! so within `ESTIMATE_ERROR`.

use super::{LimbArithmetic, LimbError, Limbs, add_into, subtract_from, trimmed};

/// The limbs of the rest that are read beside the divisor's top ones: the 2 above.
const LEADING_GUARD: usize = 2;
/// The limbs that the reciprocal is scaled by beyond a block: the 1 above.
const RECIPROCAL_GUARD: usize = 1;
/// The reciprocal is a quotient of k + 3 limbs, where k is up to half of ours, rounded up. From
/// this length on that is the shorter, so the recursion ends.
pub(super) const FEWEST_LIMBS: usize = 8;
const _: () = assert!(FEWEST_LIMBS.div_ceil(2) + RECIPROCAL_GUARD + 2 < FEWEST_LIMBS);

impl LimbArithmetic<'_> {
    /// See `estimate_quotient`. Needs a quotient and a divisor of `FEWEST_LIMBS` each, or more.
    pub(super) fn estimate_by_reciprocal(
        &mut self,
        estimate: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        let len = a.len() + shift + 1 - b.len();
        // Equal blocks, at least two, and none longer than the divisor.
        let block = len.div_ceil(len.div_ceil(b.len()).max(2));
        let mut reciprocal = Limbs::empty();
        self.estimate_quotient(&mut reciprocal, &[1], b.len() + block + RECIPROCAL_GUARD, b)?;

        // An estimate that errs high may carry into one more limb.
        let quotient = estimate.reset(len + 1)?;
        let mut part = Limbs::empty();
        let mut dividend = Limbs::padded(shift, a, 0)?;
        let rest = dividend.writable()?;
        let mut position = len;
        while position > 0 {
            position = position.saturating_sub(block);
            let leading = trimmed(&rest[position + b.len() - LEADING_GUARD..]);
            if leading.is_empty() {
                continue;
            }
            let scale = block + RECIPROCAL_GUARD + LEADING_GUARD;
            self.multiply_high(&mut part, leading, &reciprocal, scale)?;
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
