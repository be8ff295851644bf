//! The rows in which a product is formed, modulo each prime in turn.

use super::field::Field;
use super::lanes::{LANES, Lanes, Row};
use super::recombine::Base;
use crate::limbs::{LimbArithmetic, LimbError};
use crate::memory::{self, MemoryError};

/// Rows that start on a cache line.
pub(super) struct Rows(Vec<u64>);

impl Rows {
    pub(super) fn new(len: usize) -> Result<Self, MemoryError> {
        Ok(Self(memory::filled(0, (len + 1).checked_mul(LANES).ok_or(MemoryError)?)?))
    }

    /// At least as many as were asked for.
    pub(super) fn all(&mut self) -> &mut [Row] {
        let skipped = self.0.as_ptr().align_offset(size_of::<Row>()).min(LANES);
        self.0[skipped..].as_chunks_mut().0
    }
}

/// Which columns of a product are wanted, and from what transform.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The transform's rows, a power of two.
    pub(super) size: usize,
    /// How many of them are visited: whole leaves.
    pub(super) used: usize,
    /// The first column, which starts a row.
    pub(super) first: usize,
}

impl LimbArithmetic<'_> {
    /// Fills `out`, whole rows, from the planned columns, ignoring carries from below them.
    ///
    /// `work` needs as many rows as `out`, and then those that `set_points` is lent, at least
    /// `plan.size`. That is told which prime's turn it is, and leaves the points in its first rows.
    pub(super) fn product_from_points<B: Base, L: Lanes>(
        &mut self,
        lanes: L,
        out: &mut [u64],
        work: &mut [Row],
        plan: Plan,
        mut set_points: impl FnMut(&mut Self, usize, &mut [Row]) -> Result<(), LimbError>,
    ) -> Result<(), LimbError> {
        debug_assert!(plan.first.is_multiple_of(LANES) && out.len().is_multiple_of(LANES));
        // The columns modulo the first prime wait in `out`, and those modulo the second here.
        let (second, rows) = work.split_at_mut(out.len() / LANES);
        let wanted = plan.first / LANES..plan.first / LANES + second.len();
        for prime in 0..3 {
            self.poll()?;
            set_points(self, prime, rows)?;
            self.poll()?;
            Field::new(lanes, prime).transform_back(&mut rows[..plan.size], plan.used);
            match prime {
                0 => out.copy_from_slice(rows[wanted.clone()].as_flattened()),
                1 => second.copy_from_slice(&rows[wanted.clone()]),
                _ => {}
            }
        }
        lanes.run(
            #[inline(always)]
            || B::carry(lanes, out, [second, &mut rows[wanted]], plan.size * LANES),
        );
        Ok(())
    }
}
