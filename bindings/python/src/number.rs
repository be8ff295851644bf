//! `Number`: the type alone, which the conversions need. Its methods, which need the conversions,
//! are in `number_methods.rs`.

use pyo3::prelude::*;
use rexx_decimal::{Error, ErrorCode, Value};

pub(crate) type Object<'py> = Bound<'py, PyAny>;
pub(crate) type This<'py> = Bound<'py, Number>;

/// A REXX number, made exactly from a str, an int or a Decimal. A float is refused.
///
/// Operators and comparisons follow the current context. As for Decimal, `//` is the whole quotient
/// and `%` the remainder, with the sign of the dividend. REXX spells those two the other way round.
#[pyclass(module = "rexx_decimal", frozen, freelist = 1024)]
pub(crate) struct Number(pub(crate) Value);

/// Error 41 unless the value is a number.
#[inline(always)]
pub(crate) fn number_in(value: &Value) -> Result<&rexx_decimal::Number, Error> {
    let refusal = || Error::about(ErrorCode::NOT_A_NUMBER, "{} is not a number", [value.clone()]);
    value.try_as_number()?.ok_or_else(refusal)
}
