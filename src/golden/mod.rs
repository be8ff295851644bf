//! Golden files: ordinary input, plus cases written `expression -> expected`.
//!
//! The format is described in `docs/golden-files.md`.
//!
//! # Examples
//!
//! ```
//! use rexx_decimal::golden::{Checker, Finding};
//!
//! let mut checker = Checker::default();
//! assert_eq!(checker.check("numeric digits 5", &mut ()), None);
//! assert_eq!(checker.check("1.7**8 -> 69.758", &mut ()), Some(Finding::Passed));
//! let Some(Finding::Mismatch { actual, .. }) = checker.check("2/3 -> 0.67", &mut ()) else {
//!     panic!("the case should fail");
//! };
//! assert_eq!(actual, "0.66667");
//! assert_eq!(checker.finish(), None);
//! ```

#[cfg(feature = "calculators")]
mod calculator;
mod checker;
mod expected;
mod finding;
mod joining;
mod line;
mod slip;

pub use checker::Checker;
pub use finding::Finding;
