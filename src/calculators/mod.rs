//! Four more arithmetics, each with its own idea of division and remainder.
//!
//! | Calculator | Numbers | −7 by 2 |
//! |---|---|---|
//! | [`Dc`] | fixed point, cut at a chosen precision | −3, remainder −1 |
//! | [`Rpn`] | integers and decimals of any size | −3.5, modulus 1, remainder −1 |
//! | [`Script`] | 64-bit integers held as byte strings | −3, remainder −1 |
//! | [`Archetype`] | typed integers, rationals, money and time | −4, remainder 1 |
//!
//! The REXX engine does not know of them. They borrow only its transform, for long products.
//!
//! # Examples
//!
//! ```
//! use rexx_decimal::calculators::{Archetype, Script};
//!
//! let mut script = Script::new();
//! script.run("-7 2 OP_MOD")?;
//! assert_eq!(script.to_string(), "-1");
//! assert_eq!(Archetype::new().eval("(-7) % 2")?.to_string(), "1");
//! # Ok::<(), rexx_decimal::calculators::Failure>(())
//! ```

mod archetype;
pub(crate) mod common;
mod dc;
mod failure;
mod rpn;
mod script;

pub use archetype::{Archetype, ArchetypeValue};
pub use dc::{Dc, DcConsole, DcOutcome, DcTranscript};
pub use failure::Failure;
pub use rpn::Rpn;
pub use script::Script;
