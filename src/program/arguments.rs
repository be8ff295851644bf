//! The arguments of a function that the runner provides, with error 40 for a bad call.

use crate::error::{Error, ErrorCode};
use crate::value::Value;

const TOO_FEW: ErrorCode = ErrorCode::new(40, 3);
const TOO_MANY: ErrorCode = ErrorCode::new(40, 4);
const LEFT_OUT: ErrorCode = ErrorCode::new(40, 5);
const UNKNOWN_OPTION: ErrorCode = ErrorCode::new(40, 28);

/// The arguments of one call. Positions count from 1.
#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a> {
    function: &'static str,
    values: &'a [Option<Value>],
}

impl<'a> Arguments<'a> {
    /// Refuses more than `most` arguments. Those left out at the end do not count.
    pub(crate) fn new(
        function: &'static str,
        values: &'a [Option<Value>],
        most: usize,
    ) -> Result<Self, Error> {
        let count = values.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        if count > most {
            let message = format!("{function} has too many arguments: the most it takes is {most}");
            return Err(Error::new(TOO_MANY, message).with_values([function.into(), most.into()]));
        }
        Ok(Self { function, values: &values[..count] })
    }

    pub(crate) fn optional(&self, position: usize) -> Option<&'a Value> {
        self.values.get(position - 1)?.as_ref()
    }

    pub(crate) fn required(&self, position: usize) -> Result<&'a Value, Error> {
        self.optional(position).ok_or_else(|| {
            let code = if position > self.values.len() { TOO_FEW } else { LEFT_OUT };
            Error::new(code, format!("{} needs argument {position}", self.function))
                .with_values([self.function.into(), position.into()])
        })
    }

    /// The first letter of an option, in capitals, which must be one of `letters`.
    pub(crate) fn option(&self, position: usize, letters: &str) -> Result<Option<u8>, Error> {
        let Some(option) = self.optional(position) else { return Ok(None) };
        match option.try_with_bytes(|text| text.first().map(u8::to_ascii_uppercase))? {
            Some(letter) if letters.as_bytes().contains(&letter) => Ok(Some(letter)),
            _ => {
                let wanted = format!("a word that starts with one of {letters}");
                Err(self.refuse(UNKNOWN_OPTION, position, &wanted))
            }
        }
    }

    /// The error of an argument that is not what is `wanted`, with the values that the library's
    /// functions give theirs: function, position, argument.
    #[cold]
    pub(crate) fn refuse(&self, code: ErrorCode, position: usize, wanted: &str) -> Error {
        let (function, value) =
            (self.function, self.optional(position).cloned().unwrap_or_default());
        let template = format!("argument {position} of {function} must be {wanted}, not {{}}");
        Error::about(code, &template, [value.clone()]).with_values([
            function.into(),
            position.into(),
            value,
        ])
    }
}
