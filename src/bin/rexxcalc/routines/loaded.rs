//! The routines that the command line asks for, and what their last call left behind.

use std::path::Path;
use std::rc::Rc;

use rexx_decimal::{Call, Context, Error, Value};

use super::file::RoutineFile;
use super::stage::{Stage, Surroundings};
use super::{Fault, Purpose};
use crate::error::CommandError;
use crate::options::settings::{RoutinesChoice, Settings};
use crate::output::Output;
use crate::report::monitor::Monitor;
use crate::world::clock::SteppedClock;
use crate::world::interrupt::Insistence;
use crate::world::outside::{Outside, Provisions};
use crate::world::{Breakdown, fresh_seed};

pub(crate) struct Routines {
    /// With its files, which stay open from one call to the next.
    file: Option<(Rc<RoutineFile>, Outside)>,
    surroundings: Surroundings,
    fault: Option<Fault>,
}

impl Routines {
    /// The command reads its clauses from `inputs`.
    pub(crate) fn load(
        choice: &RoutinesChoice,
        inputs: &[&Path],
        settings: &Settings,
        callers: &[Context],
        purpose: Purpose,
    ) -> Result<Self, CommandError> {
        if choice.path.is_none() && !choice.bindings.is_empty() {
            let message = "--input, --output, --path and --answer are for a program, \
                so they need `run`, `compare --run` or --routines";
            return Err(CommandError::Usage(message.to_owned()));
        }
        let reading =
            Context::default().with_code_page(callers.iter().find_map(Context::code_page));
        let read = |path| {
            let provisions = Provisions::new(
                path,
                inputs,
                &choice.bindings,
                reading,
                purpose != Purpose::Comparison,
            )?;
            Self::with_outside(Rc::new(RoutineFile::read(provisions, settings, callers)?))
        };
        let surroundings = Surroundings {
            speaks_aside: purpose != Purpose::Text,
            breakdown: Breakdown::default(),
            chance: (purpose == Purpose::Comparison)
                .then(|| (SteppedClock::from_now(), fresh_seed())),
        };
        Ok(Self { file: choice.path.as_deref().map(read).transpose()?, surroundings, fault: None })
    }

    fn with_outside(file: Rc<RoutineFile>) -> Result<(Rc<RoutineFile>, Outside), CommandError> {
        Outside::new(&file.provisions).map(|outside| (file, outside))
    }

    /// The same routines, for another dialect of a comparison.
    pub(crate) fn twin(&self) -> Result<Self, CommandError> {
        let surroundings = Surroundings { breakdown: Breakdown::default(), ..self.surroundings };
        let file = self.file.as_ref().map(|(file, _)| Self::with_outside(file.clone()));
        Ok(Self { file: file.transpose()?, surroundings, fault: None })
    }

    pub(crate) fn outside(&mut self) -> Option<&mut Outside> {
        self.file.as_mut().map(|(_, outside)| outside)
    }

    /// Delivers the outputs, unless the command has failed. Gives its `outcome` back.
    pub(crate) fn finish(
        &mut self,
        outcome: Result<(), CommandError>,
        output: &mut Output,
    ) -> Result<(), CommandError> {
        let has_ended_well = outcome.is_ok() && !output.has_failed();
        self.outside().map_or(Ok(()), |outside| outside.finish(has_ended_well, output)).and(outcome)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.file.is_none()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let labels = self.file.iter().flat_map(|(file, _)| &file.labels);
        labels.map(|label| String::from_utf8_lossy(label).into_owned()).collect()
    }

    pub(super) fn call(
        &mut self,
        call: Call<'_>,
        monitor: &mut Monitor,
        output: &mut Output,
    ) -> Result<Option<Value>, Error> {
        let Some((file, outside)) = &mut self.file else { return Ok(None) };
        let surroundings = &mut self.surroundings;
        let stage = &mut Stage {
            file,
            outside,
            monitor,
            output,
            surroundings,
            insistence: Insistence::default(),
        };
        file.call(call, stage).map_err(|error| {
            let (error, fault) = file.locate(&error, outside.provisions.help(&error));
            self.fault.get_or_insert(fault);
            error
        })
    }

    /// The first error in a routine since this was last called. Fails if a routine could not write.
    #[inline]
    pub(crate) fn take_fault(&mut self) -> Result<Option<Fault>, CommandError> {
        if self.fault.is_none() {
            return Ok(None);
        }
        self.surroundings.breakdown.check().map(|()| self.fault.take())
    }
}
