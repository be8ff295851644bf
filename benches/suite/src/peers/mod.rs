//! Each library, used the way that its documentation advises.

mod big;
mod decnumber;
mod fixed;
mod gmp;
mod mpdec;
mod mpfr;
mod rexx;

use crate::cell::Cell;
use crate::contender::{Contender, Entry};

/// A name, and the way into a cell.
pub type Peer = (&'static str, for<'a> fn(&'static str, &'a Cell) -> Entry<'a>);

pub const DECIMAL: &[Peer] = &[
    ("libmpdec", mpdec::enter),
    ("decNumber", decnumber::enter),
    ("rust_decimal", fixed::enter_rust_decimal),
    ("fastnum", fixed::enter_fastnum),
    ("dashu", big::enter_dashu),
    ("bigdecimal", big::enter_bigdecimal),
];
/// Those that are made for short numbers too.
pub const EVERYDAY: &[Peer] = DECIMAL.split_at(4).0;
pub const MPDEC: &[Peer] = DECIMAL.split_at(1).0;
pub const GMP: &[Peer] = &[("GMP", gmp::enter)];
pub const MPFR: &[Peer] = &[("MPFR", mpfr::enter)];

pub fn ours(cell: &Cell) -> Contender<'_> {
    rexx::enter("ours", cell).expect("every cell is in our range")
}

/// The first of these shared libraries that is installed.
fn load(names: &[&str]) -> Option<libloading::Library> {
    // SAFETY: the peers' libraries do nothing when loaded but set up their own state.
    names.iter().find_map(|name| unsafe { libloading::Library::new(*name) }.ok())
}
