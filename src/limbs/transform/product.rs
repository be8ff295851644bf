//! The product of two factors that are each used once.

use super::field::Field;
use super::kernel::with_lanes;
use super::lanes::{LANES, Lanes};
use super::recombine::Base;
use super::workspace::{Plan, Rows};
use super::{LEAF_ROWS, rows_for};
use crate::limbs::{LimbArithmetic, LimbError};

impl LimbArithmetic<'_> {
    /// Fills `out` with the columns of `a * b` from `first` up, ignoring carries from below it.
    ///
    /// Needs `first` at the `start_of_row`, and `out` to end at the `room_for_product`.
    pub(in crate::limbs) fn multiply_by_transform<B: Base>(
        &mut self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        first: usize,
    ) -> Result<(), LimbError> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        with_lanes!(self.kernel, |lanes| self.convolve::<B, _>(lanes, out, a, b, first))
    }

    /// Needs `b` no longer than `a`, so that it fits half of the transform.
    fn convolve<B: Base, L: Lanes>(
        &mut self,
        lanes: L,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        first: usize,
    ) -> Result<(), LimbError> {
        let used = rows_for(first + out.len());
        let size = used.next_power_of_two().max(2 * LEAF_ROWS);
        let is_square = std::ptr::eq(a, b);
        let mut work =
            Rows::new(out.len() / LANES + if is_square { size } else { used + size / 2 })?;
        let plan = Plan { size, used, first };
        self.product_from_points::<B, L>(lanes, out, work.all(), plan, |this, prime, rows| {
            let field = Field::new(lanes, prime);
            field.transform(&mut rows[..size], a, 0, used);
            let (points, others) = rows.split_at_mut(used);
            if is_square {
                field.square_points(points);
                return Ok(());
            }
            this.poll()?;
            for (node, points) in points.chunks_mut(size / 2).enumerate() {
                field.transform(&mut others[..size / 2], b, node, points.len());
                field.multiply_points(points, others);
            }
            Ok(())
        })
    }
}
