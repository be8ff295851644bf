//! A file of routines, parsed for each dialect that a caller may switch to.

use std::collections::BTreeSet;
use std::path::Path;

use rexx_decimal::program::{Program, World};
use rexx_decimal::{Call, Dialect, Error, Value};

use super::Fault;
use crate::error::CommandError;
use crate::input::source::{Legacy, Source};
use crate::options::settings::Settings;
use crate::output::escape::printable;
use crate::report::diagnostic::Painter;
use crate::report::hints::commands::Place;

pub(super) struct RoutineFile {
    source: Source,
    /// In the order of `Dialect::ALL`.
    programs: Vec<Result<Program, Error>>,
    /// Those of every dialect that can parse the file.
    pub(super) labels: BTreeSet<Vec<u8>>,
    painter: Painter,
}

impl RoutineFile {
    /// Fails if no dialect can parse the file. If only some cannot, a call in those fails.
    pub(super) fn read(path: &Path, settings: &Settings) -> Result<Self, CommandError> {
        let source = Source::read(path, settings.code_page, Legacy::Decoded)?;
        let parse = |&dialect| source.parse(settings.language(dialect));
        let programs: Vec<_> = Dialect::ALL.iter().map(parse).collect();
        let painter = Painter::new(settings.color, Place::File);
        let errors: Option<Vec<_>> = programs.iter().map(|parsed| parsed.as_ref().err()).collect();
        // The dialect that got furthest is the likeliest to be the one that was meant.
        let furthest = errors.into_iter().flatten().max_by_key(|error| source.line_of(error));
        if let Some(error) = furthest {
            return Err(CommandError::Program(painter.in_source(&source, error, None)));
        }
        let labels: BTreeSet<_> =
            programs.iter().flatten().flat_map(Program::labels).map(<[u8]>::to_vec).collect();
        if labels.is_empty() {
            let cause =
                "it has no routine; one starts with a label, as in `tax: return arg(1) / 5`";
            return Err(CommandError::file(&source.name, cause));
        }
        Ok(Self { source, programs, labels, painter })
    }

    /// `None` leaves the call to the built-in functions. An error has its span in the file.
    pub(super) fn call(
        &self,
        call: Call<'_>,
        world: &mut dyn World,
    ) -> Result<Option<Value>, Error> {
        if call.is_quoted() || !self.labels.contains(call.name()) {
            return Ok(None);
        }
        let mut programs = Dialect::ALL.iter().zip(&self.programs);
        match programs.find(|(dialect, _)| **dialect == call.context().dialect()) {
            Some((_, Ok(program))) => {
                program.call(call.context(), call.name(), call.arguments(), world)
            }
            Some((_, Err(error))) => Err(error.clone()),
            None => Ok(None),
        }
    }

    /// What the caller gets for an `error` of `call`. That has no span, which would be taken to be
    /// in the caller's text, so its message gives the place.
    pub(super) fn locate(&self, error: &Error) -> (Error, Fault) {
        let place = self.source.place_of(error);
        let fault = Fault {
            summary: format!("{place}: {error}"),
            diagnostic: self.painter.in_source(&self.source, error, None),
        };
        let message = format!("{} (at {})", error.message(), printable(&place));
        (Error::new(error.code(), message), fault)
    }
}
