//! The functions that C calls.
//!
//! # Safety
//!
//! All have one contract, which their `unsafe` blocks rest on: each pointer is null, or is good for
//! its type and its stated length throughout the call; and each callback returns, as its type says.

use std::ffi::c_void;

use rexx_decimal::{Error, ErrorCode, Value};

use crate::failure::Failure;
use crate::host::{Caller, Lookup};
use crate::operators;
use crate::pointers::{items, required};
use crate::settings::Settings;
use crate::status::{Status, guarded};
use crate::text::{Buffer, Output, Text};

/// Keyword: NUMERIC DIGITS.
pub const RXD_DIGITS: u32 = 1;
/// Keyword: NUMERIC FUZZ.
pub const RXD_FUZZ: u32 = 2;
/// Keyword: NUMERIC FORM.
pub const RXD_FORM: u32 = 3;

/// Applies a binary operator, from `RXD_ADD` to `RXD_EXCLUSIVE_OR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_apply(
    settings: *const Settings,
    operation: u32,
    left: Text,
    right: Text,
    result: *mut Buffer,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |conditions| {
            let (mut caller, context) = Caller::with_context(settings, conditions)?;
            let (operator, output) = (operators::binary(operation)?, Output::new(result)?);
            let (left, right) = (left.as_slice("left")?, right.as_slice("right")?);
            output.write(&context.apply_to_bytes_with(operator, left, right, &mut caller)?)
        })
    }
}

/// Applies `RXD_PREFIX_PLUS`, `RXD_PREFIX_MINUS` or `RXD_PREFIX_NOT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_apply_prefix(
    settings: *const Settings,
    operation: u32,
    operand: Text,
    result: *mut Buffer,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |conditions| {
            let (mut caller, context) = Caller::with_context(settings, conditions)?;
            let (prefix, output) = (operators::prefix(operation)?, Output::new(result)?);
            let operand = operand.to_value("operand")?;
            output.write(&context.apply_prefix_with(prefix, &operand, &mut caller)?)
        })
    }
}

/// Calls a built-in function by its name, in any case; one that is not there is error 43.1.
/// An argument may be left out. `arguments` may be null if `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_call(
    settings: *const Settings,
    name: Text,
    arguments: *const Text,
    count: usize,
    result: *mut Buffer,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |conditions| {
            let (mut caller, context) = Caller::with_context(settings, conditions)?;
            let (name, output) = (name.as_slice("name")?, Output::new(result)?);
            let texts = if count == 0 { &[] } else { items(arguments, count, "arguments")? };
            let mut values = Vec::new();
            values.try_reserve_exact(count).map_err(Error::from)?;
            for text in texts {
                reserve::check().map_err(Error::from)?;
                values.push(text.to_optional_value("an argument")?);
            }
            output.write(&context.call_with(name, &values, &mut caller)?)
        })
    }
}

/// Evaluates one expression. `lookup` is called with `data` for each variable; if it is null, all
/// are unset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_evaluate(
    settings: *const Settings,
    source: Text,
    lookup: Lookup,
    data: *mut c_void,
    result: *mut Buffer,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |conditions| {
            let (caller, context) = Caller::with_context(settings, conditions)?;
            let output = Output::new(result)?;
            let expression = context.parse(source.as_slice("source")?)?;
            output.write(&context.evaluate(&expression, &mut caller.with_variables(lookup, data))?)
        })
    }
}

/// Reads a whole number. It is error 26 unless the text is one under DIGITS, and fits the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_whole(
    settings: *const Settings,
    number: Text,
    result: *mut i64,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |conditions| {
            let (_, context) = Caller::with_context(settings, conditions)?;
            let result = required(result, "result")?;
            result.write(context.whole(&number.to_value("number")?)?);
            Ok(())
        })
    }
}

/// Splits a number, exactly, into an integer and a power of ten: -12.50 into -1250 and -2.
/// A text that is no number is error 41.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_split(
    number: Text,
    coefficient: *mut Buffer,
    exponent: *mut i64,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |_| {
            let (output, exponent) = (Output::new(coefficient)?, required(exponent, "exponent")?);
            let value = number.to_value("number")?;
            let number = value.try_as_number()?.ok_or_else(|| not_a_number(&value))?;
            output.write(&number.coefficient()?.into())?;
            exponent.write(number.exponent());
            Ok(())
        })
    }
}

fn not_a_number(value: &Value) -> Error {
    Error::about(ErrorCode::NOT_A_NUMBER, "{} is not a number", [value.clone()])
}

/// Runs the NUMERIC instruction for `RXD_DIGITS`, `RXD_FUZZ` or `RXD_FORM`, with the dialect's checks
/// and errors. A value that is left out restores the default. An error changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rxd_numeric(
    settings: *mut Settings,
    keyword: u32,
    value: Text,
    status: *mut Status,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        guarded(status, |_| {
            let settings = required(settings, "settings")?.as_mut();
            let (context, value) = (settings.context()?, value.to_optional_value("value")?);
            settings.set_numeric(&match keyword {
                RXD_DIGITS => context.numeric_digits(value.as_ref())?,
                RXD_FUZZ => context.numeric_fuzz(value.as_ref())?,
                RXD_FORM => context.numeric_form(value.as_ref())?,
                other => return Err(Failure::bad("keyword", other)),
            });
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use std::mem::MaybeUninit;

    use rexx_decimal::{Host, LostDigits};

    use super::*;
    use crate::operators::{RXD_ADD, RXD_EXCLUSIVE_OR, binary};
    use crate::settings::{RXD_CLASSIC, RXD_REGINA, rxd_default_settings};
    use crate::status::RXD_LOSTDIGITS;

    /// The text or the message, and whether digits were lost.
    type Outcome = (Result<Vec<u8>, Vec<u8>>, bool);

    struct Watch(bool);

    impl Host for Watch {
        type Error = Error;

        fn lost_digits(&mut self, _: LostDigits<'_>) -> Result<(), Error> {
            self.0 = true;
            Ok(())
        }
    }

    fn on_values(settings: &Settings, operation: u32, left: &str, right: &str) -> Outcome {
        let (context, operator) =
            (settings.context().ok().unwrap(), binary(operation).ok().unwrap());
        let mut watch = Watch(false);
        let result = context.apply_with(operator, &left.into(), &right.into(), &mut watch);
        let text = result.map(|value| value.to_bytes().into_owned());
        (text.map_err(|error| error.message().into()), watch.0)
    }

    fn from_c(settings: &Settings, operation: u32, left: &str, right: &str) -> Outcome {
        let (mut room, mut status) = ([0_u8; 200], MaybeUninit::zeroed());
        let mut out = Buffer { bytes: room.as_mut_ptr().cast(), capacity: room.len(), length: 0 };
        let (left, right) = (left.as_bytes().into(), right.as_bytes().into());
        // SAFETY: every pointer is to a local, and all zeros are a valid status.
        let status = unsafe {
            rxd_apply(settings, operation, left, right, &raw mut out, status.as_mut_ptr());
            status.assume_init()
        };
        let message = status.message.iter().map(|byte| byte.to_ne_bytes()[0]);
        let text = match status.code {
            0 => Ok(room[..out.length].to_vec()),
            _ => Err(message.take_while(|&byte| byte != 0).collect()),
        };
        (text, status.conditions == RXD_LOSTDIGITS)
    }

    #[test]
    fn text_gives_the_outcome_of_values() {
        let operands = "0|-0|0.00|1| 01|1.0|+2|- 3 |\t4|.5|7.|1000|1000000|99.95|-0.0000001|1234567891|\
            1.20004|12345678901234567890123456789012345678901.5|1E3|10E999999999|1E1000000000|\
            125E-1000000001||.|1 2|a|é";
        for (dialect, digits) in (RXD_CLASSIC..=RXD_REGINA).flat_map(|d| [(d, 3), (d, 9), (d, 40)])
        {
            let settings = Settings { dialect, digits, ..rxd_default_settings() };
            for operation in RXD_ADD..=RXD_EXCLUSIVE_OR {
                for left in operands.split('|') {
                    for right in operands.split('|') {
                        assert_eq!(
                            from_c(&settings, operation, left, right),
                            on_values(&settings, operation, left, right),
                            "{left:?}, {operation}, {right:?} in {dialect} at {digits}"
                        );
                    }
                }
            }
        }
    }
}
