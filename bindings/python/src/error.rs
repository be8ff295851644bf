//! From the library's errors to Python's.

use std::collections::TryReserveError;

use pyo3::exceptions::{PyMemoryError, PyTypeError};
use pyo3::prelude::*;
use rexx_decimal::Error;

pyo3::import_exception!(rexx_decimal._error, RexxError);

/// An error of either side.
pub(crate) enum Failure {
    Rexx(Error),
    Python(Box<PyErr>),
}

pub(crate) type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Rexx(error)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(Box::new(error))
    }
}

impl From<TryReserveError> for Failure {
    fn from(_: TryReserveError) -> Self {
        PyMemoryError::new_err(()).into()
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Rexx(error) => raised(&error, None, None),
            Failure::Python(error) => *error,
        }
    }
}

impl Failure {
    /// Names the row of a column at which this happened.
    pub(crate) fn in_row(self, py: Python<'_>, row: usize) -> Self {
        match self {
            Self::Rexx(error) => raised(&error, Some(row), None).into(),
            Self::Python(error) if error.is_instance_of::<PyTypeError>(py) => {
                PyTypeError::new_err(format!("row {row}: {}", error.value(py))).into()
            }
            other => other,
        }
    }

    /// Names the line of a program, which `line_at` finds for an offset.
    pub(crate) fn in_line(self, line_at: impl FnOnce(usize) -> usize) -> Self {
        match self {
            Self::Rexx(error) => {
                raised(&error, None, error.span().map(|span| line_at(span.start))).into()
            }
            other => other,
        }
    }
}

fn raised(error: &Error, row: Option<usize>, line: Option<usize>) -> PyErr {
    RexxError::new_err((error.code().to_string(), error.message().to_owned(), row, line))
}
