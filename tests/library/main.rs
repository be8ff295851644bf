//! The library through its public API.

#[cfg(feature = "program")]
mod audit;
#[cfg(feature = "program")]
mod causes;
mod code_pages;
mod conversions;
mod entries;
#[cfg(feature = "program")]
mod error_codes;
mod errors;
#[cfg(feature = "program")]
mod execio;
mod explain;
#[cfg(feature = "program")]
mod external;
#[cfg(feature = "program")]
mod fast_paths;
mod golden;
mod host;
mod instructions;
#[cfg(feature = "program")]
mod interpreters;
mod limits;
#[cfg(feature = "program")]
mod loops;
mod math_calls;
mod numbers;
mod on_text;
mod packed;
#[cfg(feature = "program")]
mod programs;
#[cfg(feature = "program")]
mod random_programs;
mod refusals;
#[cfg(feature = "program")]
mod runner;
mod session;
#[cfg(feature = "program")]
mod stored_programs;
mod strings;
mod words;

use rexx_decimal::{Context, Error, Number};

fn at_digits(digits: u32) -> Context {
    Context::default().with_digits(digits).unwrap()
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// A result as a golden file would have it.
fn shown<T: ToString>(outcome: Result<T, Error>) -> String {
    outcome.map_or_else(|error| format!("error {}", error.code()), |value| value.to_string())
}
