//! The built-in functions by name.

use std::cmp::Ordering;

use super::arguments::Arguments;
use super::{Datatype, Format};
use crate::error::{Error, ErrorCode};
use crate::settings::Context;
use crate::text::wording;
use crate::trace::AnyObserver;
use crate::value::Value;

type Body = fn(&Context, &Arguments<'_>, &mut AnyObserver<'_>) -> Result<Value, Error>;

#[derive(Debug)]
pub(crate) struct Builtin {
    name: &'static str,
    most_arguments: usize,
    /// How many leading arguments are taken `+ 0`, and so can lose digits.
    pub(crate) operands: usize,
    body: Body,
}

const fn builtin(
    name: &'static str,
    most_arguments: usize,
    operands: usize,
    body: Body,
) -> Builtin {
    Builtin { name, most_arguments, operands, body }
}

static BUILTINS: [Builtin; 18] = [
    builtin("ABS", 1, 1, |context, call, _| Ok(context.abs(call.number(1)?)?.into())),
    builtin("B2X", 1, 0, |context, call, _| Ok(context.b2x(call.text(1)?)?.into())),
    builtin("C2D", 2, 0, |context, call, observer| {
        Ok(context.c2d_observed(&call.text(1)?, call.count(2)?, observer)?.into())
    }),
    builtin("C2X", 1, 0, |context, call, _| Ok(context.c2x(call.text(1)?)?.into())),
    builtin("D2C", 2, 1, |context, call, observer| {
        let (number, length) = call.integer_and_length()?;
        Ok(context.d2c_observed(number, length, observer)?.into())
    }),
    builtin("D2X", 2, 1, |context, call, observer| {
        let (number, length) = call.integer_and_length()?;
        Ok(context.d2x_observed(number, length, observer)?.into())
    }),
    builtin("DATATYPE", 2, 0, |context, call, _| {
        let value = call.required(1)?;
        Ok(match call.optional(2) {
            Some(option) => context.datatype_by_option(value, option)?.into(),
            None if context.try_datatype(value, Datatype::Number)? => "NUM".into(),
            None => "CHAR".into(),
        })
    }),
    builtin("DIGITS", 0, 0, |context, _, _| Ok(context.digits().into())),
    builtin("FORM", 0, 0, |context, _, _| Ok(context.form().to_string().into())),
    builtin("FORMAT", 5, 1, |context, call, observer| {
        let format = call.count(2).and_then(|before| {
            Ok(Format { before, after: call.count(3)?, expp: call.count(4)?, expt: call.count(5)? })
        });
        let (number, format) = call.with_counts(call.number(1), format)?;
        Ok(context.format_observed(number, format, observer)?.into())
    }),
    builtin("FUZZ", 0, 0, |context, _, _| Ok(context.fuzz().into())),
    builtin("MAX", usize::MAX, usize::MAX, |context, call, observer| {
        Ok(context.extreme("MAX", Ordering::Greater, call.numbers()?, observer)?.into())
    }),
    builtin("MIN", usize::MAX, usize::MAX, |context, call, observer| {
        Ok(context.extreme("MIN", Ordering::Less, call.numbers()?, observer)?.into())
    }),
    builtin("SIGN", 1, 1, |context, call, _| Ok(context.sign(call.number(1)?)?.into())),
    builtin("TRUNC", 2, 1, |context, call, observer| {
        let (number, places) = call.with_counts(call.number(1), call.count(2))?;
        Ok(context.trunc_observed(number, places.unwrap_or(0), observer)?.into())
    }),
    builtin("X2B", 1, 0, |context, call, _| Ok(context.x2b(call.text(1)?)?.into())),
    builtin("X2C", 1, 0, |context, call, _| Ok(context.x2c(call.text(1)?)?.into())),
    builtin("X2D", 2, 0, |context, call, observer| {
        let (text, length) = call.hexadecimal_and_length()?;
        Ok(context.x2d_observed(&text, length, observer)?.into())
    }),
];

impl Builtin {
    /// The function of exactly this name.
    pub(crate) fn find(name: &[u8]) -> Result<&'static Self, Error> {
        let unknown = || {
            Error::new(
                ErrorCode::UNKNOWN_FUNCTION,
                format!("there is no function {}", wording::quoted(name)),
            )
            .with_text(name)
        };
        BUILTINS.iter().find(|builtin| builtin.name.as_bytes() == name).ok_or_else(unknown)
    }

    pub(crate) fn call(
        &self,
        context: &Context,
        arguments: &[Option<Value>],
        observer: &mut AnyObserver<'_>,
    ) -> Result<Value, Error> {
        let counts_omitted = context.habits().counts_omitted_arguments;
        let last = arguments.iter().rposition(|argument| counts_omitted || argument.is_some());
        let values = &arguments[..last.map_or(0, |last| last + 1)];
        let call = Arguments { context, function: self.name, values };
        if counts_omitted && self.most_arguments > 0 {
            call.required(1)?;
        }
        if values.len() > self.most_arguments {
            let message = format!(
                "too many arguments for {}: it takes {}, not {}",
                self.name,
                self.most_arguments,
                values.len()
            );
            return Err(Error::new(ErrorCode::TOO_MANY_ARGUMENTS, message)
                .with_values([self.name.into(), self.most_arguments.into()]));
        }
        (self.body)(context, &call, observer)
    }
}

/// The names of the built-in functions, in capitals and in alphabetical order.
///
/// # Examples
///
/// ```
/// assert!(rexx_decimal::function_names().any(|name| name == "TRUNC"));
/// ```
pub fn function_names() -> impl Iterator<Item = &'static str> {
    BUILTINS.iter().map(|builtin| builtin.name)
}
