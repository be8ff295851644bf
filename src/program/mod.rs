//! Runs the computing part of classic REXX programs. This is no general interpreter: a program can
//! reach only what its [`World`] lends it, and a host command, a file or an external routine is an
//! error when it is reached.
//!
//! The module has no arithmetic of its own. `docs/programs.md` describes the language.
//!
//! # Examples
//!
//! ```
//! use rexx_decimal::Context;
//! use rexx_decimal::program::Program;
//!
//! let source = "parse arg n; f = 1; do i = 2 to n; f = f * i; end; say n'! is' f";
//! let mut output = Vec::new();
//! Program::parse(Context::default(), source)?.run(&[Some(20.into())], &mut output)?;
//! assert_eq!(output, b"20! is 2.43290200E+18\n");
//! # Ok::<(), rexx_decimal::Error>(())
//! ```

mod api;
mod checkpoint;
mod code;
mod compile;
mod environment_functions;
mod errors;
mod names;
mod notice;
mod runner;
mod source;
mod tracing;
mod variables;
mod world;

pub use crate::clock::LocalTime;
pub use api::{Program, Progress, Run};
pub use checkpoint::Checkpoint;
pub use notice::{Notice, NoticeKind};
pub use source::Source;
pub use world::{Stream, World};
