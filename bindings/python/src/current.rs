//! The current context, of which each thread and each asynchronous task has its own.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::context::Context;

/// The methods of a `contextvars.ContextVar`, whose C functions are not in the stable ABI.
struct Variable {
    get: Py<PyAny>,
    set: Py<PyAny>,
}

#[inline]
fn variable(py: Python<'_>) -> PyResult<&'static Variable> {
    static VARIABLE: PyOnceLock<Variable> = PyOnceLock::new();
    VARIABLE.get_or_try_init(py, || {
        let class = py.import("contextvars")?.getattr("ContextVar")?;
        let options = pyo3::types::IntoPyDict::into_py_dict([("default", py.None())], py)?;
        let variable = class.call(("rexx_decimal",), Some(&options))?;
        Ok(Variable { get: variable.getattr("get")?.into(), set: variable.getattr("set")?.into() })
    })
}

/// The context that the operators of Number use. A thread starts with `Context()`.
#[pyfunction]
#[inline(always)]
pub(crate) fn getcontext(py: Python<'_>) -> PyResult<Bound<'_, Context>> {
    variable(py)?.get.bind(py).call0()?.cast_into_exact().or_else(|_| first_context(py))
}

#[cold]
fn first_context(py: Python<'_>) -> PyResult<Bound<'_, Context>> {
    let context = Bound::new(py, Context::default())?;
    setcontext(&context).map(|()| context)
}

/// Makes `context` itself, not a copy, the current one.
#[pyfunction]
pub(crate) fn setcontext(context: &Bound<'_, Context>) -> PyResult<()> {
    variable(context.py())?.set.call1(context.py(), (context,)).map(drop)
}

#[inline]
pub(crate) fn settings(py: Python<'_>) -> PyResult<rexx_decimal::Context> {
    Context::settings(&getcontext(py)?)
}
