//! What more than one calculator needs.

pub(super) mod bounds;
pub(super) mod digits;
pub(super) mod hex;
pub(super) mod pasted;
pub(super) mod product;
pub(super) mod room;
pub(super) mod stack;
