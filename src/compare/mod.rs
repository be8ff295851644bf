//! Compares what a program does in several dialects. Start at [`Comparison`].
//!
//! `docs/comparing-runs.md` says what is compared, and what each verdict means.

mod parting;
#[cfg(feature = "program")]
mod runs;
mod side;

#[doc(hidden)]
pub use parting::Parting;
#[cfg(feature = "program")]
pub use runs::{
    Cause, Causes, Comparison, Difference, Entry, FileTally, Outcome, Record, Remedy, Summary,
};
#[cfg(feature = "program")]
#[doc(hidden)]
pub use runs::{WrittenFile, compare_records};
pub use side::Side;
