//! Whether a result is a `Number` or a `str`.
//!
//! To REXX all values are strings. The last step decides here, so that the type does not depend on
//! the data: `d2x(16)` is text, as `d2x(255)` is.

use pyo3::prelude::*;
use rexx_decimal::{Context, Expression, Function, Operator, Postfix, Value};

use crate::error::Outcome;
use crate::number::Number;
use crate::values::text_of_value;

#[derive(Clone, Copy)]
pub(crate) enum ResultType {
    Number,
    Text,
    /// A lone constant or variable: a number if it is written as one prints.
    AsWritten,
}

impl ResultType {
    pub(crate) fn of_expression(context: &Context, expression: &Expression) -> Self {
        match expression.postfix().last().map(|(step, _)| step) {
            Some(Postfix::Binary(Operator::Concatenate | Operator::ConcatenateWithBlank)) => {
                Self::Text
            }
            Some(Postfix::Binary(_) | Postfix::Prefix(_)) => Self::Number,
            Some(Postfix::Call { name, .. }) => Self::of_function(context, name),
            _ => Self::AsWritten,
        }
    }

    pub(crate) fn of_function(context: &Context, name: &[u8]) -> Self {
        if context.function(name).is_some_and(Function::gives_number) {
            Self::Number
        } else {
            Self::Text
        }
    }

    #[inline]
    pub(crate) fn object<'py>(self, py: Python<'py>, value: Value) -> Outcome<Bound<'py, PyAny>> {
        let is_number = match self {
            Self::Number => true,
            Self::Text => false,
            Self::AsWritten => {
                value.try_as_number()?.is_some_and(|number| Value::from(number.clone()) == value)
            }
        };
        Ok(if is_number {
            Bound::new(py, Number(value))?.into_any()
        } else {
            text_of_value(py, &value)?.into_any()
        })
    }
}
