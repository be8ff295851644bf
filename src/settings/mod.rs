//! All that decides a result apart from its operands.

mod code_page;
mod context;
mod dialect;
mod form;
mod habits;
mod limits;

pub use code_page::CodePage;
pub use context::Context;
pub use dialect::Dialect;
pub use form::Form;
pub(crate) use habits::{ArgumentRange, Habits, Side};
pub use limits::Limits;
