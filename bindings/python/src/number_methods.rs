//! The methods of `Number`.

use pyo3::basic::CompareOp;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};
use rexx_decimal::{Operator, Prefix};

use crate::error::Outcome;
use crate::number::{Number, Object, This, number_in};
use crate::operators::{
    call, compare, operate, operate_on_any, power, quotient_and_remainder, signed,
};
use crate::values::{decimal_type, text_of_value, value_of};

#[pymethods]
impl Number {
    #[new]
    #[pyo3(signature = (value, /))]
    fn new(value: &Object<'_>) -> Outcome<Self> {
        let given = value_of(value)?;
        if value.is_instance_of::<PyString>() {
            return Ok(Self(number_in(&given)?.clone().into()));
        }
        Ok(Self(given))
    }

    /// The same digits and exponent as a Decimal, whatever its context.
    fn to_decimal<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        Ok(decimal_type(py)?.call1((self.__str__(py)?,))?)
    }

    fn __str__<'py>(&self, py: Python<'py>) -> Outcome<Bound<'py, PyString>> {
        text_of_value(py, &self.0)
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        Ok(PyString::new(py, "Number({!r})").call_method1("format", (self.__str__(py)?,))?)
    }

    fn __format__<'py>(&self, specification: &Object<'py>) -> Outcome<Object<'py>> {
        let py = specification.py();
        let module = py.import("rexx_decimal._format")?;
        Ok(module.call_method1("formatted", (self.__str__(py)?, specification))?)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Outcome<(Object<'py>, (Bound<'py, PyString>,))> {
        let restore = py.import("rexx_decimal._native")?.getattr("_restore_number")?;
        Ok((restore, (self.__str__(py)?,)))
    }

    fn __hash__(&self, py: Python<'_>) -> Outcome<isize> {
        Ok(self.to_decimal(py)?.hash()?)
    }

    fn __bool__(&self) -> Outcome<bool> {
        Ok(!number_in(&self.0)?.is_zero())
    }

    fn __float__(&self) -> Outcome<f64> {
        f64::try_from(number_in(&self.0)?)
            .map_err(|error| PyOverflowError::new_err(error.message().to_owned()).into())
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        self.__trunc__(py)
    }

    fn __trunc__<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        match self.0.as_word() {
            Some(integer) => Ok(PyInt::new(py, integer).into_any()),
            None => Ok(self.to_decimal(py)?.call_method0("__trunc__")?),
        }
    }

    fn __floor__<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        Ok(self.to_decimal(py)?.call_method0("__floor__")?)
    }

    fn __ceil__<'py>(&self, py: Python<'py>) -> Outcome<Object<'py>> {
        Ok(self.to_decimal(py)?.call_method0("__ceil__")?)
    }

    /// Rounds as FORMAT does: to DIGITS, and then half up to so many places.
    #[pyo3(signature = (places=None, /))]
    fn __round__<'py>(&self, py: Python<'py>, places: Option<i64>) -> Outcome<Object<'py>> {
        let after = Some(places.unwrap_or(0).into());
        let text = call(py, "FORMAT", &[Some(self.0.clone()), None, after, Some(0.into())])?;
        let rounded = Self(number_in(&text.0)?.clone().into());
        match places {
            Some(_) => Ok(Bound::new(py, rounded)?.into_any()),
            None => rounded.__trunc__(py),
        }
    }

    fn __abs__(&self, py: Python<'_>) -> Outcome<Self> {
        call(py, "ABS", &[Some(self.0.clone())])
    }

    fn __neg__(&self, py: Python<'_>) -> Outcome<Self> {
        signed(py, Prefix::Minus, self)
    }

    fn __pos__(&self, py: Python<'_>) -> Outcome<Self> {
        signed(py, Prefix::Plus, self)
    }

    fn __add__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::Add, other)
    }

    fn __radd__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::Add, this)
    }

    fn __sub__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::Subtract, other)
    }

    fn __rsub__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::Subtract, this)
    }

    fn __mul__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::Multiply, other)
    }

    fn __rmul__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::Multiply, this)
    }

    fn __truediv__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::Divide, other)
    }

    fn __rtruediv__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::Divide, this)
    }

    fn __floordiv__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::IntegerDivide, other)
    }

    fn __rfloordiv__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::IntegerDivide, this)
    }

    fn __mod__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate(this, Operator::Remainder, other)
    }

    fn __rmod__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        operate_on_any(other, Operator::Remainder, this)
    }

    fn __divmod__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        quotient_and_remainder(this, other)
    }

    fn __rdivmod__<'py>(this: &This<'py>, other: &Object<'py>) -> PyResult<Object<'py>> {
        quotient_and_remainder(other, this)
    }

    fn __pow__<'py>(
        this: &This<'py>,
        other: &Object<'py>,
        modulus: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        power(this, other, modulus)
    }

    fn __rpow__<'py>(
        this: &This<'py>,
        other: &Object<'py>,
        modulus: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        power(other, this, modulus)
    }

    fn __richcmp__<'py>(
        this: &This<'py>,
        other: &Object<'py>,
        test: CompareOp,
    ) -> PyResult<Object<'py>> {
        compare(this.get(), other, test)
    }
}

/// Keeps the notation of a pickled number, which the constructor would choose afresh.
#[pyfunction(name = "_restore_number")]
pub(crate) fn restore_number(text: &Object<'_>) -> Outcome<Number> {
    let value = value_of(text)?;
    number_in(&value)?;
    Ok(Number(value))
}
