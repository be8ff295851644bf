//! Multiplication by number-theoretic transforms modulo three 45-bit primes.
//!
//! Residues are integers held in `f64`, because every vector unit multiplies those. Nothing is
//! rounded away: see `field.rs` for the bounds. The primes' product exceeds 2^134, and a column of
//! two factors of 10^9 digits stays below 2^133.
//!
//! The transform reduces a polynomial down a binary tree of moduli. Node `j` splits
//! `x^2s - w[j]^2` into `x^s - w[j]` (node `2j`) and `x^s + w[j]` (node `2j + 1`). Only as many
//! leaves are visited as the product has limbs, so the time does not jump at powers of two.

mod field;
mod forward;
mod inverse;
mod kernel;
mod lanes;
mod primes;
mod recombine;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::{Stop, Worker};
use field::Field;
pub(super) use kernel::Kernel;
use lanes::{LANES, Lanes, Row};
use primes::PRIMES;

/// Rows in the smallest block: a square, which is finished in registers.
const LEAF_ROWS: usize = LANES;

impl Worker<'_> {
    /// Fills `out`, of `a.len() + b.len()` limbs, with `a * b`.
    pub(super) fn multiply_by_transform(
        &mut self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<(), Stop> {
        match self.kernel {
            Kernel::Portable => self.convolve(lanes::Portable, out, a, b),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(lanes) => self.convolve(lanes, out, a, b),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(lanes) => self.convolve(lanes, out, a, b),
        }
    }

    fn convolve<L: Lanes>(
        &mut self,
        lanes: L,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<(), Stop> {
        let used = out.len().div_ceil(LANES).next_multiple_of(LEAF_ROWS);
        let size = used.next_power_of_two().max(2 * LEAF_ROWS);
        let is_square = std::ptr::eq(a, b);
        // Two blocks, because an allocator reuses those sooner than one that is twice the size.
        let mut memory = vec![0.0; (if is_square { size } else { used + size } + 1) * LANES];
        let rows = aligned_rows(&mut memory);
        let mut earlier = Vec::with_capacity(2 * used);

        for (index, prime) in PRIMES.iter().enumerate() {
            let field = Field::new(lanes, prime);
            if index > 0 {
                earlier.extend_from_slice(&rows[..used]);
            }
            self.poll()?;
            field.transform(&mut rows[..size], a, used);
            if is_square {
                field.square_points(&mut rows[..used]);
            } else {
                self.poll()?;
                let (points, others) = rows.split_at_mut(used);
                field.transform(&mut others[..size], b, used);
                field.multiply_points(points, others);
            }
            self.poll()?;
            field.transform_back(&mut rows[..size], used);
        }
        let (first, second) = earlier.split_at_mut(used);
        recombine::into_limbs(lanes, out, [first, second, &mut rows[..used]], size * LANES);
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
