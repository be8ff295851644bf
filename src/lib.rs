//! Exact REXX decimal arithmetic.

mod limbs;
mod limits;

pub use limits::Limits;
