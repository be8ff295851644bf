//! Between Python's objects and REXX's values.

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyString, PyTuple, PyType};
use rexx_decimal::Value;

use crate::error::Outcome;
use crate::number::Number;

pub(crate) fn decimal_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")
}

/// The value of a `Number`, a `str`, an integer or a `Decimal`.
#[inline]
pub(crate) fn value_of(object: &Bound<'_, PyAny>) -> Outcome<Value> {
    if let Ok(number) = object.cast_exact::<Number>() {
        return Ok(number.get().0.clone());
    }
    reserve::check()?;
    if let Ok(text) = object.cast::<PyString>() {
        return with_bytes(text, |bytes| Ok(Value::try_from_bytes(bytes)?));
    }
    numeric_value_of(object)?.ok_or_else(|| wrong_type(object).into())
}

/// The value of an integer or a `Decimal`. A float is an error, and anything else gives `None`.
pub(crate) fn numeric_value_of(object: &Bound<'_, PyAny>) -> Outcome<Option<Value>> {
    let py = object.py();
    if object.is_exact_instance_of::<PyInt>()
        && let Ok(integer) = object.extract::<i64>()
    {
        return Ok(Some(integer.into()));
    }
    let decimal = decimal_type(py)?;
    let text = if object.is_exact_instance(decimal) {
        object.str()?
    } else if object.is_instance(decimal)? {
        // A subclass may print in another way.
        decimal.call1((object,))?.str()?
    } else if object.is_instance_of::<PyFloat>() {
        return Err(wrong_type(object).into());
    } else if object.hasattr(intern!(py, "__index__"))? {
        // `str` refuses a long integer.
        decimal.call1((object.call_method0(intern!(py, "__index__"))?,))?.str()?
    } else {
        return Ok(None);
    };
    Ok(Some(text.to_str()?.parse::<rexx_decimal::Number>()?.into()))
}

/// The arguments of a call, in which `None` leaves one out.
pub(crate) fn arguments_of(objects: &Bound<'_, PyTuple>) -> Outcome<Vec<Option<Value>>> {
    let mut arguments = Vec::new();
    arguments.try_reserve_exact(objects.len())?;
    for object in objects {
        arguments.push(if object.is_none() { None } else { Some(value_of(&object)?) });
    }
    Ok(arguments)
}

#[cold]
fn wrong_type(object: &Bound<'_, PyAny>) -> PyErr {
    if object.is_instance_of::<PyFloat>() {
        let message = format!("the float {object} is binary, not decimal: pass a str or a Decimal");
        return PyTypeError::new_err(message);
    }
    object.get_type().name().map_or_else(
        |error| error,
        |name| PyTypeError::new_err(format!("expected str, int, Decimal or Number, not {name}")),
    )
}

pub(crate) fn copied(bytes: &[u8]) -> Outcome<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// A name as REXX has it.
pub(crate) fn in_capitals(name: &str) -> Outcome<Vec<u8>> {
    let mut capitals = copied(name.as_bytes())?;
    capitals.make_ascii_uppercase();
    Ok(capitals)
}

/// Reads a text as UTF-8. Its surrogate escapes stand for other bytes.
#[inline]
pub(crate) fn with_bytes<T>(
    text: &Bound<'_, PyString>,
    read: impl FnOnce(&[u8]) -> Outcome<T>,
) -> Outcome<T> {
    if let Ok(text) = text.to_str() {
        return read(text.as_bytes());
    }
    let encoded = text.call_method1("encode", ("utf-8", "surrogateescape"))?;
    read(encoded.extract().map_err(PyErr::from)?)
}

/// The reverse of `with_bytes`.
pub(crate) fn text_of<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyString>> {
    PyString::from_bytes(py, bytes).or_else(|_| {
        let bytes = bytes_of(py, bytes)?;
        PyString::from_encoded_object(&bytes, Some(c"utf-8"), Some(c"surrogateescape"))
    })
}

pub(crate) fn text_of_value<'py>(py: Python<'py>, value: &Value) -> Outcome<Bound<'py, PyString>> {
    Ok(value.try_with_bytes(|bytes| text_of(py, bytes))??)
}

/// `PyBytes::new` would panic for lack of memory.
pub(crate) fn bytes_of<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, bytes.len(), |out| {
        out.copy_from_slice(bytes);
        Ok(())
    })
}
