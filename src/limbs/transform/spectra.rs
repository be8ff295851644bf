//! Factors that are transformed once, and multiplied many times.

use super::field::Field;
use super::kernel::with_lanes;
use super::lanes::{LANES, Row};
use super::points::MOST_PAIRS;
use super::recombine::Decimal;
use super::workspace::{Plan, Rows};
use super::{LEAF_ROWS, rows_for};
use crate::limbs::{LimbArithmetic, LimbError};
use crate::memory::MemoryError;

/// Numbered slots, each for one factor's transforms modulo the three primes.
pub(in crate::limbs) struct Spectra {
    /// The slots, and then the rows to work in.
    rows: Rows,
    slots: usize,
    /// The rows of one transform.
    size: usize,
}

impl Spectra {
    pub(in crate::limbs) const FEWEST_POINTS: usize = 2 * LEAF_ROWS * LANES;
    pub(in crate::limbs) const MOST_PAIRS: usize = MOST_PAIRS;

    /// Needs a power of two, from `FEWEST_POINTS`.
    pub(in crate::limbs) fn new(slots: usize, points: usize) -> Result<Self, MemoryError> {
        let size = points / LANES;
        Ok(Self { rows: Rows::new((3 * slots + 2) * size)?, slots, size })
    }

    /// Keeps a factor that has no more limbs than there are points.
    pub(in crate::limbs) fn keep(
        &mut self,
        arithmetic: &mut LimbArithmetic<'_>,
        slot: usize,
        limbs: &[u64],
    ) -> Result<(), LimbError> {
        let size = self.size;
        for (prime, rows) in self.rows.all().chunks_mut(size).skip(3 * slot).take(3).enumerate() {
            arithmetic.poll()?;
            with_lanes!(arithmetic.kernel, |lanes| {
                let field = Field::new(lanes, prime);
                field.transform(rows, limbs, 0, size);
                field.reduce_points(rows);
            });
        }
        Ok(())
    }

    /// Like `multiply_by_transform`, with a kept factor. Needs a product that fits the points.
    pub(in crate::limbs) fn multiply(
        &mut self,
        arithmetic: &mut LimbArithmetic<'_>,
        out: &mut [u64],
        limbs: &[u64],
        slot: usize,
        first: usize,
    ) -> Result<(), LimbError> {
        let (size, used) = (self.size, rows_for(first + out.len()));
        let (kept, work) = self.kept_and_work();
        let plan = Plan { size, used, first };
        with_lanes!(arithmetic.kernel, |lanes| {
            arithmetic.product_from_points::<Decimal, _>(
                lanes,
                out,
                work,
                plan,
                |_, prime, rows| {
                    let field = Field::new(lanes, prime);
                    field.transform(&mut rows[..size], limbs, 0, used);
                    field.multiply_points(&mut rows[..used], kept(slot, prime));
                    Ok(())
                },
            )
        })
    }

    /// Fills `out`, whole rows, from the sum of the products of up to `MOST_PAIRS` pairs of slots.
    /// It starts at the column of half the points, and ignores carries from below and above.
    ///
    /// Needs one factor of each pair to fit half the points. The columns past the last point then
    /// wrap around into the lower half alone.
    pub(in crate::limbs) fn sum_middle_products(
        &mut self,
        arithmetic: &mut LimbArithmetic<'_>,
        out: &mut [u64],
        pairs: impl ExactSizeIterator<Item = [usize; 2]> + Clone,
    ) -> Result<(), LimbError> {
        let size = self.size;
        let (kept, work) = self.kept_and_work();
        let plan = Plan { size, used: size, first: size / 2 * LANES };
        let mut factors = [[&[][..]; 2]; MOST_PAIRS];
        let factors = &mut factors[..pairs.len()];
        with_lanes!(arithmetic.kernel, |lanes| {
            arithmetic.product_from_points::<Decimal, _>(
                lanes,
                out,
                work,
                plan,
                |_, prime, rows| {
                    for (factors, pair) in factors.iter_mut().zip(pairs.clone()) {
                        *factors = pair.map(|slot| kept(slot, prime));
                    }
                    Field::new(lanes, prime).sum_products(&mut rows[..size], factors);
                    Ok(())
                },
            )
        })
    }

    /// A way to find a slot's transform modulo a prime, and the rows to work in.
    fn kept_and_work<'a>(&'a mut self) -> (impl Fn(usize, usize) -> &'a [Row], &'a mut [Row]) {
        let size = self.size;
        let (kept, work) = self.rows.all().split_at_mut(3 * self.slots * size);
        let kept = &*kept;
        (move |slot, prime| &kept[(3 * slot + prime) * size..][..size], work)
    }
}
