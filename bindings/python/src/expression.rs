//! An expression, with the type of its result.

use pyo3::prelude::*;
use pyo3::types::PyString;
use rexx_decimal::{Context, Expression};

use crate::error::Outcome;
use crate::results::ResultType;
use crate::values::with_bytes;

pub(crate) fn parse(
    context: &Context,
    source: &Bound<'_, PyString>,
) -> Outcome<(Expression, ResultType)> {
    let expression = with_bytes(source, |source| Ok(context.parse(source)?))?;
    reserve::check()?;
    let result = ResultType::of_expression(context, &expression);
    Ok((expression, result))
}
