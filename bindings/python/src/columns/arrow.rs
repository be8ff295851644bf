//! Arrow arrays as plain buffers, which `_arrow.py` takes out and puts back. So the package needs
//! no Arrow library of its own.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rexx_decimal::{Context, Number, Value};

use crate::error::Outcome;
use crate::values::bytes_of;

/// The digits of an `i128`.
const DECIMAL_DIGITS: u32 = 39;

/// See `Buffers` in `_arrow.py`.
pub(super) struct ArrowColumn {
    is_valid: PyBackedBytes,
    data: PyBackedBytes,
    layout: Layout,
}

enum Layout {
    Text {
        offsets: PyBackedBytes,
    },
    /// Integers, to be multiplied by a power of ten under a context that rounds nothing.
    Decimal {
        unit: Number,
        exact: Context,
    },
}

impl FromPyObject<'_, '_> for ArrowColumn {
    type Error = crate::error::Failure;

    fn extract(buffers: Borrowed<'_, '_, PyAny>) -> Outcome<Self> {
        let (is_valid, data, offsets, scale): (_, _, Option<_>, i64) = buffers.extract()?;
        let layout = match offsets {
            Some(offsets) => Layout::Text { offsets },
            None => Layout::Decimal {
                unit: format!("1E{}", -scale).parse()?,
                exact: Context::default().with_digits(DECIMAL_DIGITS)?,
            },
        };
        Ok(Self { is_valid, data, layout })
    }
}

impl ArrowColumn {
    #[inline]
    pub(super) fn is_valid(&self, row: usize) -> bool {
        self.is_valid[row] != 0
    }

    #[inline]
    pub(super) fn get(&self, row: usize) -> Outcome<Value> {
        Ok(match &self.layout {
            Layout::Text { offsets } => {
                let offset = |row: usize| i64::from_ne_bytes(offsets.as_chunks().0[row]) as usize;
                Value::try_from_bytes(&self.data[offset(row)..offset(row + 1)])?
            }
            Layout::Decimal { unit, exact } => {
                let integer = i128::from_ne_bytes(self.data.as_chunks().0[row]);
                exact.multiply(&integer.into(), unit)?.into()
            }
        })
    }
}

/// The buffers of a `large_string` array, with a byte for each row's validity.
pub(super) struct ArrowResults {
    is_valid: Vec<u8>,
    offsets: Vec<[u8; 8]>,
    data: Vec<u8>,
}

impl ArrowResults {
    pub(super) fn new() -> Self {
        Self { is_valid: Vec::new(), offsets: vec![[0; 8]], data: Vec::new() }
    }

    /// Takes the `values` of the rows that are not null. At one that is not UTF-8 it gives error
    /// 23.1, and leaves those before it.
    pub(super) fn append(&mut self, is_null: &[bool], values: &mut Vec<Value>) -> Outcome<()> {
        self.is_valid.try_reserve(is_null.len())?;
        self.offsets.try_reserve(is_null.len())?;
        let mut index = 0;
        for &is_null in is_null {
            if !is_null {
                self.write(&values[index]).inspect_err(|_| values.truncate(index))?;
                index += 1;
            }
            self.is_valid.push((!is_null).into());
            self.offsets.push((self.data.len() as i64).to_ne_bytes());
        }
        values.clear();
        Ok(())
    }

    #[inline]
    fn write(&mut self, value: &Value) -> Outcome<()> {
        Ok(value.with_str(|text| {
            self.data.try_reserve(text.len()).map(|()| self.data.extend(text.as_bytes()))
        })??)
    }

    pub(super) fn into_buffers(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let buffers = (
            bytes_of(py, &self.is_valid)?,
            bytes_of(py, self.offsets.as_flattened())?,
            bytes_of(py, &self.data)?,
        );
        Ok(buffers.into_pyobject(py)?.into_any())
    }
}
