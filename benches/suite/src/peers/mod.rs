//! Each library, used the way that its documentation advises.

mod big;
mod decnumber;
mod fixed;
mod mpdec;
mod rexx;

use crate::cell::Cell;
use crate::contender::Contender;

/// A contender, or the reason that there is none.
type Entry<'a> = Result<Contender<'a>, &'static str>;
type Enter = for<'a> fn(&'static str, &'a Cell) -> Entry<'a>;

pub const ALL: [(&str, Enter); 6] = [
    ("libmpdec", mpdec::enter),
    ("decNumber", decnumber::enter),
    ("dashu", big::enter_dashu),
    ("bigdecimal", big::enter_bigdecimal),
    ("rust_decimal", fixed::enter_rust_decimal),
    ("fastnum", fixed::enter_fastnum),
];

pub fn ours(cell: &Cell) -> Contender<'_> {
    Contender::new("ours", rexx::Rexx::new(cell.digits), cell).expect("every cell is in our range")
}
