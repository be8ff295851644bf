//! DATE, TIME, RANDOM and ERRORTEXT, as Regina has them.

mod date;
mod error_text;
mod fields;
mod local_time;
mod random;
#[cfg(test)]
mod tests;
mod time;

pub(crate) use date::date;
pub(crate) use error_text::{error_text, errortext};
pub use local_time::LocalTime;
pub(crate) use random::Random;
pub(crate) use time::time;
