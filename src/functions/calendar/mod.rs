//! DATE and TIME.

mod date;
mod fields;
mod time;

use smallvec::SmallVec;

use super::arguments::Arguments;
use crate::clock::LocalTime;
use crate::error::{Error, ErrorCode};
use crate::settings::{Construct, Stance};
use crate::value::Value;

/// One call of DATE or TIME.
pub(crate) struct Calendar<'a> {
    arguments: &'a Arguments<'a>,
    now: Option<LocalTime>,
    /// What the call has used that some interpreter lacks.
    pub(crate) constructs: SmallVec<[Construct; 2]>,
}

impl<'a> Calendar<'a> {
    pub(crate) fn new(arguments: &'a Arguments<'a>, now: Option<LocalTime>) -> Self {
        Self { arguments, now, constructs: SmallVec::new() }
    }

    /// Runs `function` for an expression, which can only convert: a result that depends on when it
    /// is worked out could not be pinned or compared.
    pub(super) fn convert(
        mut self,
        function: impl FnOnce(&mut Self) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let arguments = self.arguments;
        if arguments.optional(2).is_none() {
            return Err(self.needs_clock("with nothing to convert"));
        }
        let value = function(&mut self)?;
        // A program gets a warning for these, which an expression has no way to give.
        let is_refused = |construct: &Construct| {
            [Construct::ZERO_BEFORE_DATE, Construct::LOOSE_DATE].contains(construct)
                && construct.stance(arguments.context.dialect()) == Stance::Stops
        };
        if self.constructs.iter().any(is_refused) {
            let wanted = "spelled as DATE writes it, with no further zero or blank";
            return Err(arguments.refuse(ErrorCode::INVALID_DATE_OR_TIME, 2, wanted));
        }
        Ok(value)
    }

    fn now(&self) -> Result<LocalTime, Error> {
        self.now.ok_or_else(|| self.needs_clock("in this format"))
    }

    fn needs_clock(&self, case: &str) -> Error {
        let name = self.arguments.function;
        let message = format!("{name} {case} needs the clock, which only a program has here");
        Error::new(ErrorCode::UNKNOWN_FUNCTION, message).with_values([name.into()])
    }

    /// The letter of the format at `position`. Each of the `special` ones is a construct.
    fn format(
        &mut self,
        position: usize,
        common: &str,
        special: &[(u8, Construct)],
    ) -> Result<u8, Error> {
        let context = self.arguments.context;
        let offered = special.iter().filter(|(_, construct)| !context.lacks(*construct));
        let mut letters: Vec<_> = common.bytes().chain(offered.map(|row| row.0)).collect();
        letters.sort_unstable();
        let format = self.arguments.option(position, &super::ascii(letters))?.unwrap_or(b'N');
        self.constructs.extend(special.iter().filter(|row| row.0 == format).map(|row| row.1));
        Ok(format)
    }

    /// What is to be converted, if anything.
    fn given(&mut self) -> Option<&'a Value> {
        let given = self.arguments.optional(2);
        if given.is_none() && self.arguments.optional(3).is_some() {
            self.constructs.push(Construct::FORMAT_WITHOUT_DATE);
        }
        given
    }
}
