//! A whole program on every side.

mod causes;
mod comparison;
mod findings;
mod fingerprint;
mod lane;
mod race;
mod recorder;
mod records;
mod transcript;
mod verdict;

use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{Program, Source, World};
use crate::settings::Context;
use crate::value::Value;
pub use causes::{Cause, Causes, Remedy};
pub use findings::{Difference, Entry, FileTally, Outcome, Record, Summary};
pub use records::{WrittenFile, compare_records};

/// Runs one program on several sides, and tells where its results differ.
///
/// A comparison runs the program more than once on each side, so it takes a function that makes a
/// [`World`]. Every world must give the same input, files, times and seed. The comparison keeps the
/// output, the notices and the trace for itself. If a world asks for a halt, it stops with what it
/// has found.
///
/// # Examples
///
/// ```
/// use std::ops::ControlFlow;
///
/// use rexx_decimal::compare::{Comparison, Difference, Side};
/// use rexx_decimal::program::Source;
///
/// let source = Source::decode(&Default::default(), b"say 'rate'; say 3 / 8000000")?;
/// let comparison = Comparison::new(&source, &Side::list("classic,regina")?);
/// let mut lines = Vec::new();
/// let summary = comparison.run(&|| Ok(Vec::new()), |difference| {
///     if let Difference::Line { number, .. } = difference {
///         lines.push(number);
///     }
///     ControlFlow::Continue(())
/// })?;
/// assert!(summary.differs);
/// assert_eq!(lines, [2]);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison<'a> {
    source: &'a Source,
    sides: Vec<Side>,
    shared: Context,
    name: Option<Value>,
    arguments: Vec<Option<Value>>,
    outputs: Vec<String>,
}

/// A comparison, with the means to run it.
#[derive(Clone, Copy)]
struct Setup<'a> {
    comparison: &'a Comparison<'a>,
    new_world: &'a dyn Fn() -> Result<Box<dyn World + 'a>, Error>,
}

impl Comparison<'_> {
    fn context(&self, side: Side) -> Context {
        side.context(self.shared)
    }

    fn load(&self, side: Side) -> Result<Program, Error> {
        let program = Program::load(self.context(side), self.source)?;
        Ok(self.name.clone().into_iter().fold(program, Program::with_name))
    }
}
