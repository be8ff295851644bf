//! What more than one calculator needs.

pub(crate) mod bounds;
pub(super) mod digits;
mod growth;
pub(super) mod hex;
pub(super) mod pasted;
pub(super) mod peak;
pub(super) mod printout;
pub(super) mod product;
pub(super) mod quotient;
pub(crate) mod room;
pub(super) mod stack;
