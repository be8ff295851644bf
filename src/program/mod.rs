//! Runs the computing part of classic REXX programs. This is no general interpreter: a program can
//! reach only what its [`World`] provides. Any other file, command or external routine is an error
//! when it is reached.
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
mod command;
mod compile;
mod data_stack;
mod environment_functions;
mod errors;
mod exchange;
mod files;
mod intrinsic;
mod names;
mod notice;
mod outline;
mod runner;
mod source;
mod tracing;
mod trap;
mod variables;
mod watch;
mod world;

use std::sync::{Arc, OnceLock};

pub use crate::clock::LocalTime;
use crate::settings::Context;
use crate::value::Value;
pub use api::{Progress, Run};
pub use checkpoint::Checkpoint;
use code::Script;
pub(crate) use code::{Lines, Purpose};
pub(crate) use compile::true_cause;
pub(crate) use exchange::{Exchange, Mismatch, Role, SiteId};
pub use files::{File, Format};
pub use notice::{Notice, NoticeKind};
pub(crate) use outline::{Argument, CallSite, Outline};
pub(crate) use runner::{Flow, Runner};
pub use source::Source;
pub(crate) use watch::Watch;
pub use world::{Stream, World};

/// A program, parsed once to be run many times. Clones share it, and it can cross threads.
#[derive(Clone)]
pub struct Program {
    script: Arc<Script>,
    /// The same with pauses and with probes, once a run has wanted those.
    watched: Arc<[OnceLock<Arc<Script>>; 2]>,
    context: Context,
    name: Value,
}
