//! Exact REXX decimal arithmetic.

mod limits;

pub use limits::Limits;
