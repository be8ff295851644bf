//! Multiplication by number-theoretic transforms modulo three 45-bit primes.
//!
//! Residues are integers, which the vector kernels hold in `f64`. Nothing is rounded away: see
//! `field.rs` for the bounds. The primes' product exceeds 2^134, and a column of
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
mod points;
mod portable;
mod primes;
mod product;
mod recombine;
mod spectra;
mod workspace;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use kernel::Kernel;
use lanes::LANES;
pub(super) use recombine::Decimal;
pub(super) use spectra::Spectra;

/// Rows in the smallest block: a square, which is finished in registers.
const LEAF_ROWS: usize = LANES;

/// The limbs that a product of `len` limbs needs while it is formed: whole rows.
pub(super) fn room_for_product(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

/// The nearest column at or below `column` from which a product can be wanted: a row's first.
pub(super) fn start_of_row(column: usize) -> usize {
    column - column % LANES
}

/// The rows of points that decide a polynomial of `len` coefficients: whole leaves.
fn rows_for(len: usize) -> usize {
    len.div_ceil(LANES).next_multiple_of(LEAF_ROWS)
}

/// Into how many parts the next pass cuts a block of several leaves.
fn parts_of(rows: usize) -> usize {
    if rows >= 8 * LEAF_ROWS { 8 } else { 2 }
}
