//! Python's operators on a `Number`, under the current context.

use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyString};
use rexx_decimal::{Error, Operator, Prefix, Value};

use crate::current::{self, getcontext};
use crate::error::{Failure, Outcome};
use crate::host::{LONG_DIGITS, watched};
use crate::number::{Number, Object, This, number_in};
use crate::typed;
use crate::values::{numeric_value_of, value_of};

/// Like `operate_on_any`. Short work on two `Number`s needs no watch and no copies, which are a
/// good part of so small a call.
#[inline(always)]
pub(crate) fn operate<'py>(
    left: &This<'py>,
    operator: Operator,
    right: &Object<'py>,
) -> PyResult<Object<'py>> {
    if let (Some(method), Ok(other)) = (typed::method(operator), right.cast_exact::<Number>())
        && let (Some(a), Some(b)) = (typed::operand(&left.get().0), typed::operand(&other.get().0))
    {
        let (py, current) = (left.py(), getcontext(left.py())?);
        let context = &PyClassGuard::try_from(&current)?.0;
        if context.digits() < LONG_DIGITS
            && let Ok(result) = &method(context, a, b)
        {
            reserve::check().map_err(Failure::from)?;
            // A clone reads field by field, where a move would wait for the writes just made.
            return Ok(Bound::new(py, Number(result.clone().into()))?.into_any());
        }
    }
    operate_on_any(left, operator, right)
}

/// Gives `NotImplemented` for an operand of a strange type.
#[inline(never)]
pub(crate) fn operate_on_any<'py>(
    left: &Object<'py>,
    operator: Operator,
    right: &Object<'py>,
) -> PyResult<Object<'py>> {
    let py = left.py();
    let (Some(a), Some(b)) = (operand(left)?, operand(right)?) else {
        return Ok(py.NotImplemented().into_bound(py));
    };
    let context = current::settings(py)?;
    let result = watched(py, &context, |watch| context.apply_with(operator, &a, &b, watch))?;
    Ok(Bound::new(py, Number(result))?.into_any())
}

#[inline(always)]
fn operand(object: &Object<'_>) -> Outcome<Option<Value>> {
    if object.is_exact_instance_of::<Number>() || object.is_instance_of::<PyString>() {
        return value_of(object).map(Some);
    }
    numeric_value_of(object)
}

pub(crate) fn quotient_and_remainder<'py>(
    left: &Object<'py>,
    right: &Object<'py>,
) -> PyResult<Object<'py>> {
    let quotient = operate_on_any(left, Operator::IntegerDivide, right)?;
    if !quotient.is_instance_of::<Number>() {
        return Ok(quotient);
    }
    let remainder = operate_on_any(left, Operator::Remainder, right)?;
    Ok((quotient, remainder).into_pyobject(left.py())?.into_any())
}

pub(crate) fn power<'py>(
    base: &Object<'py>,
    power: &Object<'py>,
    modulus: &Object<'py>,
) -> PyResult<Object<'py>> {
    if !modulus.is_none() {
        return Err(PyTypeError::new_err("REXX has no power with a modulus"));
    }
    operate_on_any(base, Operator::Power, power)
}

/// A `str` is left to Python, since an equal one would have another hash.
#[inline(always)]
pub(crate) fn compare<'py>(
    left: &Number,
    right: &Object<'py>,
    test: CompareOp,
) -> PyResult<Object<'py>> {
    let (py, converted) = (right.py(), &mut None);
    let right = match right.cast_exact::<Number>() {
        Ok(number) => &number.get().0,
        Err(_) => match numeric_value_of(right)? {
            Some(value) => converted.insert(value),
            None => return Ok(py.NotImplemented().into_bound(py)),
        },
    };
    let current = getcontext(py)?;
    let context = &PyClassGuard::try_from(&current)?.0;
    let order = || -> Result<_, Error> { context.compare(number_in(&left.0)?, number_in(right)?) };
    let truth = test.matches(order().map_err(Failure::from)?);
    Ok(PyBool::new(py, truth).to_owned().into_any())
}

pub(crate) fn signed(py: Python<'_>, prefix: Prefix, operand: &Number) -> Outcome<Number> {
    let context = current::settings(py)?;
    watched(py, &context, |watch| context.apply_prefix_with(prefix, &operand.0, watch)).map(Number)
}

/// Needs a function that gives a number.
pub(crate) fn call(py: Python<'_>, name: &str, arguments: &[Option<Value>]) -> Outcome<Number> {
    let context = current::settings(py)?;
    watched(py, &context, |watch| context.call_with(name, arguments, watch)).map(Number)
}
