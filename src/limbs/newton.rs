//! Division by a reciprocal, a block of the quotient at a time.
//!
//! The reciprocal is itself such a quotient, one block long, which makes this Newton's iteration
//! with the dividend folded into the last step. The rest, `a - quotient * b`, is never written out.
//! Only its leading limbs are formed, from middle products of the blocks so far and windows on the
//! divisor. Each block, each window and the reciprocal is transformed once.
//!
//! Let B be `BASE`, let the divisor b have n limbs and a block k, and let the block start at limb p:
//!
//! ```text
//!               |<- k ->|<---- n ---->|<-- p -->|
//!   rest        |x x x x|x x x . . . .|. . . . .|
//!   leading     |x x x x|x x x|                     rest / B^(p+n-3), from its own columns
//!   reciprocal  |r r r r|r r|                       B^(n+k+1) / b, within 2
//!   part        |q q q q|                           leading * reciprocal / B^(k+4), cut
//! ```
//!
//! The powers of B cancel, so that without the cuts `part` would be q = rest / (b B^p). Suppose
//! that 0 <= q < 3 B^k, as it is at first. A column has t < 10^9 terms, each below B^2. Then:
//!
//! - `leading` misses the dividend's lower limbs, which are worth less than 1, and the lower columns
//!   of `quotient * b`, worth less than t B. So it is not negative, and it is below 4 B^(k+3): the
//!   higher columns are multiples of B^(k+4), and are not needed either;
//! - its error moves `part` by less than t B * B^(n-3) / b, which is at most t/B;
//! - the reciprocal's error moves it by less than 4 B^(k+3) * 2 / B^(k+4) = 8/B;
//! - leaving out the columns below its two guard limbs lowers it by less than t/B;
//! - cutting it lowers it by less than 1.
//!
//! So `part` is within 1 + 10^-6 of q and less than 10^-6 above it, and `part - 1` lies between
//! q - 3 and q. Taking that many b B^p, or none if `part` is 0, leaves a rest from 0 to below
//! 3 b B^p, which is what the next block supposes. The last `part` is within `ESTIMATE_ERROR`.

use super::transform::{Spectra, room_for_product, start_of_row};
use super::{LimbArithmetic, LimbError, Limbs, add_into, subtract_from, trimmed};

/// The limbs of the rest that are read beside the divisor's top ones: the 3 above.
const LEADING_GUARD: usize = 3;
/// The limbs that the reciprocal is scaled by beyond a block: the 1 above.
const RECIPROCAL_GUARD: usize = 1;
/// The columns that are formed below `part`.
const PART_GUARD: usize = 2;
/// How much longer than a block `leading` is: the 4 above. The reciprocal is shorter.
const OVERHANG: usize = LEADING_GUARD + 1;

/// The transform is the shortest that covers the quotient or the divisor in about this many
/// blocks. More blocks have a cheaper reciprocal and shorter transforms, but more middle products.
const MOST_BLOCKS: usize = 10;
const _: () = assert!(2 * MOST_BLOCKS + 2 <= Spectra::MOST_PAIRS);
/// From this length on the reciprocal is shorter than the quotient, so the recursion ends.
pub(super) const FEWEST_LIMBS: usize = Spectra::FEWEST_POINTS / 2;

/// How a quotient is cut into blocks.
struct Blocks {
    /// The transform's length. Half of it holds `leading`.
    points: usize,
    len: usize,
    count: usize,
    /// How many of the blocks after it a block's product with the divisor reaches.
    reach: usize,
}

impl Blocks {
    fn new(quotient_len: usize, divisor_len: usize) -> Self {
        let shortest = quotient_len.min(divisor_len).div_ceil(MOST_BLOCKS) + OVERHANG;
        let points = (2 * shortest).next_power_of_two().max(Spectra::FEWEST_POINTS);
        let count = quotient_len.div_ceil(points / 2 - OVERHANG);
        let len = quotient_len.div_ceil(count);
        Self { points, len, count, reach: (divisor_len + 1).div_ceil(len).min(count - 1) }
    }

    const RECIPROCAL_SLOT: usize = 0;

    /// The slot of the window for a block that was found `age` turns ago, from 1 to `reach`.
    fn window_slot(&self, age: usize) -> usize {
        age
    }

    /// A block takes the slot of one that is out of reach.
    fn block_slot(&self, turn: usize) -> usize {
        1 + self.reach + turn % self.reach
    }
}

impl LimbArithmetic<'_> {
    /// See `estimate_quotient`. Needs a quotient and a divisor of `FEWEST_LIMBS` each, or more.
    pub(super) fn estimate_by_reciprocal(
        &mut self,
        estimate: &mut Limbs<'_>,
        a: &[u64],
        shift: usize,
        b: &[u64],
    ) -> Result<(), LimbError> {
        let blocks = Blocks::new(a.len() + shift + 1 - b.len(), b.len());
        let mut spectra = self.keep_divisor(&blocks, b)?;

        // An estimate that errs high may carry into one more limb.
        let quotient = estimate.reset(blocks.count * blocks.len + 1)?;
        let width = blocks.len + OVERHANG;
        let first = start_of_row(width - PART_GUARD);
        let mut buffer = Limbs::empty();
        let (leading, columns) =
            buffer.reset(width + room_for_product(2 * width) - first)?.split_at_mut(width);
        for turn in 0..blocks.count {
            let position = (blocks.count - 1 - turn) * blocks.len;
            copy_window(leading, a, shift, position + b.len() - LEADING_GUARD);
            if turn > 0 {
                let pairs = (1..turn.min(blocks.reach) + 1)
                    .map(|age| [blocks.block_slot(turn - age), blocks.window_slot(age)]);
                spectra.sum_middle_products(
                    self,
                    &mut columns[..room_for_product(width)],
                    pairs,
                )?;
                subtract_from(leading, &columns[..width]);
            }
            spectra.multiply(self, columns, leading, Blocks::RECIPROCAL_SLOT, first)?;
            let part = &mut columns[width - first..][..blocks.len + 1];
            if position > 0 {
                // Erring low keeps the rest positive; the next block makes up for it.
                if subtract_from(part, &[1]) {
                    part.fill(0);
                }
                spectra.keep(self, blocks.block_slot(turn), part)?;
            }
            add_into(&mut quotient[position..], part);
        }
        Ok(())
    }

    /// Spectra that hold the reciprocal and the windows, and have room for the blocks.
    fn keep_divisor(&mut self, blocks: &Blocks, b: &[u64]) -> Result<Spectra, LimbError> {
        let mut limbs = Limbs::empty();
        self.estimate_quotient(&mut limbs, &[1], b.len() + blocks.len + RECIPROCAL_GUARD, b)?;
        let mut spectra = Spectra::new(1 + 2 * blocks.reach, blocks.points)?;
        spectra.keep(self, Blocks::RECIPROCAL_SLOT, trimmed(&limbs))?;
        let window = limbs.reset(blocks.points)?;
        for age in 1..=blocks.reach {
            // Placed so that its product with a block of that age has `leading` in the middle.
            copy_window(window, b, age * blocks.len + blocks.points / 2, b.len() - LEADING_GUARD);
            spectra.keep(self, blocks.window_slot(age), window)?;
        }
        Ok(spectra)
    }
}

/// Fills `window` with the limbs of `limbs * BASE^shift` from `start` up.
fn copy_window(window: &mut [u64], limbs: &[u64], shift: usize, start: usize) {
    let (below, window) = window.split_at_mut(shift.saturating_sub(start).min(window.len()));
    let limbs = limbs.get(start.saturating_sub(shift)..).unwrap_or_default();
    let (shared, above) = window.split_at_mut(limbs.len().min(window.len()));
    below.fill(0);
    shared.copy_from_slice(&limbs[..shared.len()]);
    above.fill(0);
}
