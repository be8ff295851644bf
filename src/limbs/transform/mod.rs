//! Multiplication by number-theoretic transforms modulo three 45-bit primes.
//!
//! Residues are integers held in `f64`, because every vector unit multiplies those. Nothing is
//! rounded away: see `field.rs` for the bounds. The primes' product exceeds 2^134, and a column of
//! two factors of 10^9 digits stays below 2^133.
//!
//! The transform reduces a polynomial down a binary tree of moduli. Node `j` splits
//! `x^2s - w[j]^2` into `x^s - w[j]` (node `2j`) and `x^s + w[j]` (node `2j + 1`). Only as many
//! leaves are visited as the product has limbs, so the time does not jump at powers of two.

#[cfg(feature = "calculators")]
mod binary;
mod field;
mod forward;
mod inverse;
mod kernel;
mod lanes;
mod primes;
mod recombine;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::{LimbArithmetic, LimbError};
use crate::memory;
use field::Field;
pub(super) use kernel::Kernel;
use lanes::{LANES, Lanes, Row};
use primes::PRIMES;
use recombine::Base;
pub(super) use recombine::Decimal;

/// Rows in the smallest block: a square, which is finished in registers.
const LEAF_ROWS: usize = LANES;

/// The limbs that a product of `len` limbs needs while it is formed: whole rows.
pub(super) fn room_for_product(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

impl LimbArithmetic<'_> {
    /// Fills `out`, which has the `room_for_product` of `a` and `b`, with `a * b`.
    pub(super) fn multiply_by_transform<B: Base>(
        &mut self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<(), LimbError> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        match self.kernel {
            Kernel::Portable => self.convolve::<B, _>(lanes::Portable, out, a, b),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(lanes) => self.convolve::<B, _>(lanes, out, a, b),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(lanes) => self.convolve::<B, _>(lanes, out, a, b),
        }
    }

    /// Needs `b` no longer than `a`, so that it fits half of the transform.
    fn convolve<B: Base, L: Lanes>(
        &mut self,
        lanes: L,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<(), LimbError> {
        let used = out.len().div_ceil(LANES).next_multiple_of(LEAF_ROWS);
        let size = used.next_power_of_two().max(2 * LEAF_ROWS);
        let is_square = std::ptr::eq(a, b);
        // The columns modulo the first prime wait in `out`, and those modulo the second here.
        let len = out.len() / LANES;
        let work = if is_square { size } else { used + size / 2 };
        let mut block = memory::filled(0.0, (len + work + 1) * LANES)?;
        let (second, rows) = aligned_rows(&mut block).split_at_mut(len);
        for (index, prime) in PRIMES.iter().enumerate() {
            let field = Field::new(lanes, prime);
            self.poll()?;
            field.transform(&mut rows[..size], a, used);
            if is_square {
                field.square_points(&mut rows[..used]);
            } else {
                self.poll()?;
                let (points, others) = rows.split_at_mut(used);
                for (node, points) in points.chunks_mut(size / 2).enumerate() {
                    field.transform_half(&mut others[..size / 2], b, node, points.len());
                    field.multiply_points(points, others);
                }
            }
            self.poll()?;
            field.transform_back(&mut rows[..size], used);
            match index {
                0 => out
                    .iter_mut()
                    .zip(rows.as_flattened())
                    .for_each(|(limb, column)| *limb = column.to_bits()),
                1 => second.copy_from_slice(&rows[..len]),
                _ => {}
            }
        }
        lanes.run(
            #[inline(always)]
            || B::carry(lanes, out, [second, &mut rows[..len]], size * LANES),
        );
        Ok(())
    }
}

/// All but at most one row of `memory`, starting on a cache line.
fn aligned_rows(memory: &mut [f64]) -> &mut [Row] {
    let skipped = memory.as_ptr().align_offset(size_of::<Row>()).min(LANES);
    memory[skipped..].as_chunks_mut().0
}

/// Into how many parts the next pass cuts a block of which `used` rows are wanted; 1 for a leaf.
fn parts_of(rows: usize, used: usize) -> usize {
    match rows / LEAF_ROWS {
        1 => 1,
        leaves if leaves >= 8 && 2 * used > rows => 8,
        _ => 2,
    }
}
