//! The public methods of `Comparison`.

use std::ops::ControlFlow;

use super::causes::{self, Causes};
use super::findings::{Difference, Summary};
use super::lane::Lane;
use super::race::Race;
use super::{Comparison, Setup, verdict};
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{Source, World};
use crate::settings::Context;
use crate::value::Value;

impl<'a> Comparison<'a> {
    /// A comparison at the default settings, with no argument.
    #[must_use]
    pub fn new(source: &'a Source, sides: &[Side]) -> Self {
        let (shared, name, arguments, outputs) = Default::default();
        Self { source, sides: sides.to_vec(), shared, name, arguments, outputs }
    }

    /// Sets what the program starts with; see [`Side::context`].
    #[must_use]
    pub fn with_context(self, shared: Context) -> Self {
        Self { shared, ..self }
    }

    /// Sets the name that PARSE SOURCE gives.
    #[must_use]
    pub fn with_name(self, name: impl Into<Value>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Sets the program's arguments.
    #[must_use]
    pub fn with_arguments(self, arguments: &[Option<Value>]) -> Self {
        Self { arguments: arguments.to_vec(), ..self }
    }

    /// Names the [files](World::file) whose records are compared when every side has ended.
    #[must_use]
    pub fn with_outputs(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { outputs: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Runs the sides together, and gives each difference to `report` as it is found. A break from
    /// `report` stops the sides that are still running.
    ///
    /// # Errors
    ///
    /// One that comes from a world, and so is no side's result; 48.1 for a damaged record in an
    /// output; 5 if memory is short.
    pub fn run<W: World>(
        &self,
        new_world: &dyn Fn() -> Result<W, Error>,
        mut report: impl FnMut(Difference) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let setup = Setup { comparison: self, new_world: &|| Ok(Box::new(new_world()?)) };
        // A side that cannot read the program stays out, so as not to hide where the others differ.
        let (mut lanes, mut unread) = (Vec::new(), Vec::new());
        for &side in &self.sides {
            match self.load(side) {
                Ok(program) => lanes.push(Lane::new(side, program, setup)?),
                Err(error) => unread.push((side, error)),
            }
        }
        let mut race = Race::new(lanes, &mut report);
        race.run(&self.outputs)?;
        verdict::summary(race, unread, &self.sides)
    }

    /// Finds the causes behind the `summary` that [`run`](Self::run) has given: the operations that
    /// give different results on the same operands. It takes several more runs, unless nothing
    /// differed.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    ///
    /// # Examples
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use rexx_decimal::compare::{Comparison, Remedy, Side};
    /// use rexx_decimal::program::Source;
    ///
    /// let source = Source::decode(&Default::default(), b"total = 9999999.95 + 0.06; say total")?;
    /// let comparison = Comparison::new(&source, &Side::list("classic,classic+20")?);
    /// let new_world = || Ok(Vec::new());
    /// let summary = comparison.run(&new_world, |_| ControlFlow::Continue(()))?;
    /// let causes = comparison.causes(&summary, &new_world)?;
    /// assert_eq!(causes.list[0].operation, "9999999.95 + 0.06");
    /// assert!(matches!(causes.remedy, Some(Remedy::MoreDigits { digits: Some(10), .. })));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn causes<W: World>(
        &self,
        summary: &Summary,
        new_world: &dyn Fn() -> Result<W, Error>,
    ) -> Result<Causes, Error> {
        let setup = Setup { comparison: self, new_world: &|| Ok(Box::new(new_world()?)) };
        causes::search(setup, &summary.runs)
    }
}
