//! A program, and the ways to run it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::Program;
use super::checkpoint::Checkpoint;
use super::code::{Purpose, Script};
use super::compile;
use super::errors::{copied, push};
use super::notice::{Notice, moved};
use super::runner::{Flow, Runner};
use super::source::Source;
use super::world::World;
use crate::error::Error;
use crate::settings::Context;
use crate::value::Value;

impl Program {
    /// Parses all of `source`, whose lines end in `\n`. The program starts under `context`,
    /// with the string functions on. It has the math functions only if `context` does.
    ///
    /// # Errors
    ///
    /// The first error of syntax, with its span.
    ///
    /// # Examples
    ///
    /// ```
    /// let error = rexx_decimal::program::Program::parse(Default::default(), "do 3").unwrap_err();
    /// assert_eq!(error.code().to_string(), "14.1");
    /// ```
    pub fn parse(context: Context, source: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let context = context.with_string_functions(true);
        Ok(Self::new(compile::script(&context, (source.into(), 0), Purpose::Run)?, context))
    }

    fn new(script: Script, context: Context) -> Self {
        Self { script: Arc::new(script), watched: Arc::default(), context, name: "program".into() }
    }

    /// Reads `source` as the dialect's interpreter does. In `classic`, as at IBM, a string may go on
    /// over a line's end. A faulty clause is an error only when it is reached, and gets one of the
    /// [`notices`](Self::notices). The other dialects are as strict as [`parse`](Self::parse).
    ///
    /// # Errors
    ///
    /// In `classic`, 6, 13 or 22 for text that is no token. In the others, the first error of
    /// syntax, which is 48.1 if the interpreter might take it for an extension of its own.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::Context;
    /// use rexx_decimal::program::{Program, Source};
    ///
    /// let source = Source::decode(&Context::default(), b"exit 6 * 7\r\nNotes (to do\r\n")?;
    /// let program = Program::load(Context::default(), &source)?;
    /// assert_eq!(program.notices().len(), 1);
    /// assert_eq!(program.run(&[], &mut Vec::new())?, Some(42.into()));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn load(context: Context, source: &Source) -> Result<Self, Error> {
        let context = context.with_string_functions(true);
        let reading = context.for_loading();
        let mut script =
            compile::script(&reading, (copied(&source.text)?, source.origin), Purpose::Run)
                .map_err(|error| {
                    let error = compile::true_cause(&context, &source.text, error);
                    let span = error.span().map(|span| moved(span, source.origin));
                    span.into_iter().fold(error, Error::at)
                })?;
        source.notices(&context).try_for_each(|notice| push(&mut script.notices, notice))?;
        script.notices.sort_unstable_by_key(|notice| notice.span().start);
        Ok(Self::new(script, context))
    }

    /// Sets the name that PARSE SOURCE gives.
    #[must_use]
    pub fn with_name(self, name: impl Into<Value>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The source, in which every error has its span, counted from its [origin](Source::with_origin).
    #[must_use]
    pub fn source(&self) -> &[u8] {
        &self.script.source
    }

    /// The number of the line, from 1, that holds this offset of the source.
    ///
    /// # Examples
    ///
    /// ```
    /// let program = rexx_decimal::program::Program::parse(Default::default(), "x = 0\nsay 1 / x")?;
    /// let error = program.run(&[], &mut Vec::new()).unwrap_err();
    /// assert_eq!(program.line_at(error.span().unwrap().start), 2);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub fn line_at(&self, offset: usize) -> usize {
        self.script.lines.number_at(offset.saturating_sub(self.script.origin))
    }

    /// What reading the program showed, in the order of the source: whatever would make the
    /// dialect's real interpreter refuse all of it, and likely mistakes.
    #[must_use]
    pub fn notices(&self) -> &[Notice] {
        &self.script.notices
    }

    /// The labels, in capitals and in no order.
    pub fn labels(&self) -> impl Iterator<Item = &[u8]> {
        self.script.labels.keys().map(|label| &**label)
    }

    /// Runs the program to its end, and gives the value of EXIT. See [`World`] for an example.
    ///
    /// # Errors
    ///
    /// Any that the program does not trap, with its span.
    pub fn run(
        &self,
        arguments: &[Option<Value>],
        world: &mut dyn World,
    ) -> Result<Option<Value>, Error> {
        Runner::new(self, Purpose::Run, self.context, arguments)?.run(world).map(Flow::into_value)
    }

    /// Calls the label `name`, in capitals, as a function under `context`, with no variables set.
    /// Gives `None` if there is no such label.
    ///
    /// # Errors
    ///
    /// 44.1 if the routine returns no value, and as for [`run`](Self::run).
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, program::Program};
    ///
    /// let program = Program::parse(Context::default(), "half: return arg(1) / 2")?;
    /// let half = program.call(Context::default(), b"HALF", &[Some(7.into())], &mut Vec::new())?;
    /// assert_eq!(half, Some("3.5".into()));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn call(
        &self,
        context: Context,
        name: &[u8],
        arguments: &[Option<Value>],
        world: &mut dyn World,
    ) -> Result<Option<Value>, Error> {
        let Some(&label) = self.script.labels.get(name) else { return Ok(None) };
        let runner =
            Runner::new(self, Purpose::Run, context.with_string_functions(true), arguments)?;
        runner.call_label(name, label.address, world).map(Some)
    }

    /// Starts a run that pauses at each value that a clause works out.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::program::{Program, Progress};
    ///
    /// let mut run = Program::parse(Default::default(), "x = 1/4; x = x * x")?.start(&[])?;
    /// let mut values = Vec::new();
    /// while let Progress::Value { value, .. } = run.step(&mut Vec::new())? {
    ///     values.push(value);
    /// }
    /// assert_eq!(values, ["0.25", "0.0625"]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn start(&self, arguments: &[Option<Value>]) -> Result<Run, Error> {
        Ok(Run(Some(Runner::new(self, Purpose::Step, self.context, arguments)?)))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A run that goes a step at a time; see [`Program::start`].
pub struct Run(Option<Runner>);

/// Where a [`Run`] has come to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// A clause has worked out an expression, a value of a loop's variable, or the arguments with
    /// which it calls a label as a function. Those come as one text, with commas between.
    Value {
        /// The span of the clause; for one that INTERPRET made, that of the INTERPRET.
        clause: Range<usize>,
        /// The value.
        value: Value,
    },
    /// The program has ended, with the value of its EXIT.
    Ended(Option<Value>),
}

impl Run {
    /// Runs on to the next value. After the end or an error, it gives `Ended(None)`.
    ///
    /// # Errors
    ///
    /// As for [`Program::run`].
    pub fn step(&mut self, world: &mut dyn World) -> Result<Progress, Error> {
        loop {
            match self.flow(world)? {
                Flow::Ended(value) => return Ok(Progress::Ended(value)),
                Flow::Paused(checkpoint) => {
                    if let Some(value) = checkpoint.value()? {
                        return Ok(Progress::Value { clause: checkpoint.clause, value });
                    }
                }
                Flow::Waiting => {}
            }
        }
    }

    /// Like [`step`](Self::step), for comparing runs; `None` is the end. It also pauses now and
    /// then in a loop that works out no value, so that such a loop can be given up.
    ///
    /// Drop each checkpoint before asking for the next: a string that one holds cannot grow in
    /// place.
    ///
    /// # Errors
    ///
    /// As for [`Program::run`].
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::program::Program;
    /// use rexx_decimal::{Context, Dialect};
    ///
    /// let [ours, theirs] = [Dialect::Classic, Dialect::OoRexx].map(|dialect| {
    ///     let program = Program::parse(Context::new(dialect), "say 1 + 1e-20").unwrap();
    ///     program.start(&[]).unwrap().advance(&mut Vec::new()).unwrap().unwrap()
    /// });
    /// assert!(!ours.agrees_with(&theirs)?);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn advance(&mut self, world: &mut dyn World) -> Result<Option<Checkpoint>, Error> {
        Ok(if let Flow::Paused(checkpoint) = self.flow(world)? { Some(checkpoint) } else { None })
    }

    fn flow(&mut self, world: &mut dyn World) -> Result<Flow, Error> {
        let Some(runner) = &mut self.0 else { return Ok(Flow::Ended(None)) };
        let flow = runner.run(world);
        if !matches!(flow, Ok(Flow::Paused(_))) {
            self.0 = None;
        }
        flow
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").finish_non_exhaustive()
    }
}
