//! The public methods of `Comparison`.

use std::ops::ControlFlow;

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
}
