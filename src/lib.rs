//! Exact and fast REXX decimal arithmetic, at any NUMERIC DIGITS.
//!
//! A [`Context`] holds DIGITS, FUZZ, FORM and the [`Dialect`]. Its methods are the operators and
//! the numeric built-in functions, on typed [`Number`]s:
//!
//! ```
//! use rexx_decimal::{Context, Dialect, Error, Number};
//!
//! let context = Context::new(Dialect::Classic).with_digits(5)?;
//! let x: Number = "1.7".parse()?;
//! assert_eq!(context.power(&x, &Number::from(8))?.to_string(), "69.758");
//! assert_eq!(context.eval("3.6 // 1.3")?.to_string(), "1.0");
//! let error: Error = context.eval("1/0").unwrap_err();
//! assert_eq!(error.code().to_string(), "42.3");
//! # Ok::<(), Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | hold what a REXX variable holds | [`Value`] |
//! | apply operators from your own parser | [`Context::apply`], [`Context::call`], [`Context::whole`] |
//! | let us parse and evaluate | [`Context::parse_until`], [`Context::evaluate`], [`Host`] |
//! | take roots, logarithms and sines | [`Context::sqrt`] and its kin, [`Context::with_math_functions`] |
//! | run NUMERIC and DO | [`Context::numeric_digits`], [`ControlledLoop`] |
//! | bound what input may ask for | [`Limits`] |
//! | run calculator input, or check golden files | [`Session`], [`golden`] |
//!
//! The library does no I/O, has no global settings, and never panics on input.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `cli` | yes | the `rexxcalc` command |
//! | `calculators` | yes | dc, the zc stack calculator, script opcodes and Archetype |
//! | `program` | yes | a runner of whole programs |
//! | `rust_decimal`, `bigdecimal` | yes | conversions between [`Number`] and those crates' types |
//! | `serde` | no | [`Number`] as a string |

// rustdoc lists the methods of `Context` in this order. The blank lines keep rustfmt from sorting.
mod settings;

mod arithmetic;
mod eval;
mod syntax;

mod functions;

#[cfg(feature = "program")]
pub mod audit;
#[cfg(feature = "calculators")]
pub mod calculators;
#[cfg(feature = "program")]
mod clock;
#[cfg(any(feature = "cli", feature = "program"))]
pub mod compare;
mod convert;
mod error;
pub mod golden;
mod limbs;
mod magnitude;
mod math;
mod memory;
mod number;
mod operator;
#[cfg(feature = "program")]
pub mod program;
mod session;
#[cfg(any(feature = "cli", feature = "program"))]
#[doc(hidden)]
pub mod stored;
mod text;
mod trace;
mod value;

pub use error::{Error, ErrorCode};
pub use eval::{Call, Condition, ControlledLoop, Host, LostDigits, ValueStack};
pub use functions::{Datatype, Format, Function, function_names};
pub use number::Number;
pub use operator::{Operator, Prefix};
pub use session::Session;
pub use settings::{CodePage, Context, Dialect, Form, Limits};
pub use syntax::{Expression, Lexeme, Postfix, Symbol};
pub use trace::Step;
pub use value::Value;

/// Runs the Rust examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;
