//! All that decides a result apart from its operands.

mod context;
mod dialect;
mod form;
mod limits;

pub use context::Context;
pub use dialect::Dialect;
pub(crate) use dialect::Side;
pub use form::Form;
pub use limits::Limits;
