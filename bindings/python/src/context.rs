//! `Context`: the settings, and evaluation under them.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple, PyType};
use rexx_decimal::{Limits, Step, Value};

use crate::error::{Failure, Outcome};
use crate::expression::parse;
use crate::host::{Scope, Variables, watched};
use crate::results::ResultType;
use crate::values::{arguments_of, in_capitals, text_of_value};

/// The settings of REXX arithmetic: NUMERIC DIGITS, FUZZ and FORM, a dialect and a code page.
///
/// Each is also an attribute that can be set. A bad one raises RexxError, and changes nothing.
#[pyclass(module = "rexx_decimal", eq)]
#[derive(PartialEq)]
pub(crate) struct Context(pub(crate) rexx_decimal::Context);

impl Default for Context {
    fn default() -> Self {
        Self(rexx_decimal::Context::default().with_string_functions(true).with_math_functions(true))
    }
}

/// The arguments of the constructor.
type Settings = (u32, u32, String, String, Option<String>);

#[pymethods]
impl Context {
    #[new]
    #[pyo3(signature = (digits=9, fuzz=0, form="scientific", dialect="classic", code_page=None))]
    fn new(
        digits: i64,
        fuzz: i64,
        form: &str,
        dialect: &str,
        code_page: Option<&Bound<'_, PyAny>>,
    ) -> Outcome<Self> {
        let mut context = Self::default();
        context.set_digits(digits)?;
        context.set_fuzz(fuzz)?;
        context.set_form(form)?;
        context.set_dialect(dialect)?;
        context.set_code_page(code_page)?;
        Ok(context)
    }

    /// The significant digits of a result.
    #[getter]
    fn digits(&self) -> u32 {
        self.0.digits()
    }

    #[setter]
    fn set_digits(&mut self, digits: i64) -> PyResult<()> {
        let checked = widest().and_then(|widest| widest.numeric_digits(Some(&digits.into())));
        self.change(checked.and_then(|checked| self.0.with_digits(checked.digits())))
    }

    /// The last digits that a comparison ignores.
    #[getter]
    fn fuzz(&self) -> u32 {
        self.0.fuzz()
    }

    #[setter]
    fn set_fuzz(&mut self, fuzz: i64) -> PyResult<()> {
        let checked = widest().and_then(|widest| widest.numeric_fuzz(Some(&fuzz.into())));
        self.change(checked.and_then(|checked| self.0.with_fuzz(checked.fuzz())))
    }

    /// 'scientific' or 'engineering'.
    #[getter]
    fn form(&self) -> String {
        self.0.form().to_string().to_lowercase()
    }

    #[setter]
    fn set_form(&mut self, form: &str) -> PyResult<()> {
        self.change(form.parse().map(|form| self.0.with_form(form)))
    }

    /// 'classic', 'ansi', 'oorexx' or 'regina'.
    #[getter]
    fn dialect(&self) -> String {
        self.0.dialect().to_string()
    }

    #[setter]
    fn set_dialect(&mut self, dialect: &str) -> PyResult<()> {
        self.change(dialect.parse().map(|dialect| self.0.with_dialect(dialect)))
    }

    /// An EBCDIC code page, such as '1047', or None for ASCII and UTF-8.
    #[getter]
    fn code_page(&self) -> Option<String> {
        self.0.code_page().map(|page| page.to_string())
    }

    #[setter]
    fn set_code_page(&mut self, page: Option<&Bound<'_, PyAny>>) -> PyResult<()> {
        let name = page.map(PyAnyMethods::str).transpose()?;
        let page = name.as_ref().map(|name| name.to_str()).transpose()?.map(str::parse).transpose();
        self.change(page.map(|page| self.0.with_code_page(page)))
    }

    /// Evaluates a REXX expression. Its variables are data, and are never read as code.
    #[pyo3(signature = (expression, /, **variables))]
    fn eval<'py>(
        this: &Bound<'py, Self>,
        expression: &Bound<'py, PyString>,
        variables: Option<&Bound<'py, PyDict>>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let (value, result) = evaluate(this, expression, variables, None)?;
        result.object(this.py(), value)
    }

    /// Like `eval`, but gives each step in words, a line each, and then the result.
    #[pyo3(signature = (expression, /, **variables))]
    fn explain<'py>(
        this: &Bound<'py, Self>,
        expression: &Bound<'py, PyString>,
        variables: Option<&Bound<'py, PyDict>>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let (py, mut steps) = (this.py(), Vec::new());
        let (value, _) = evaluate(this, expression, variables, Some(&mut steps))?;
        let lines = PyList::empty(py);
        for step in steps {
            lines.append(format!("{}{step}", if step.is_detail() { "  " } else { "" }))?;
        }
        lines.append(text_of_value(py, &value)?)?;
        Ok(PyString::new(py, "\n").call_method1("join", (lines,))?)
    }

    /// Calls a built-in function, whose name may be in any case. None leaves an argument out.
    #[pyo3(signature = (name, /, *arguments))]
    fn call<'py>(
        this: &Bound<'py, Self>,
        name: &str,
        arguments: &Bound<'py, PyTuple>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let (context, name) = (Self::settings(this)?, in_capitals(name)?);
        let arguments = arguments_of(arguments)?;
        let value =
            watched(this.py(), &context, |watch| context.call_with(&name, &arguments, watch))?;
        ResultType::of_function(&context, &name).object(this.py(), value)
    }

    /// A context with the same settings, which can be changed apart from this one.
    fn copy(&self) -> Self {
        Self(self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Settings) {
        let settings = (self.digits(), self.fuzz(), self.form(), self.dialect(), self.code_page());
        (py.get_type::<Self>(), settings)
    }

    fn __repr__(&self) -> String {
        let (digits, fuzz, form, dialect) =
            (self.digits(), self.fuzz(), self.form(), self.dialect());
        let page = self.code_page().map_or_else(|| "None".to_owned(), |page| format!("'{page}'"));
        format!(
            "Context(digits={digits}, fuzz={fuzz}, form='{form}', dialect='{dialect}', code_page={page})"
        )
    }
}

impl Context {
    /// A copy, so that another thread may change the object during long work.
    #[inline]
    pub(crate) fn settings(this: &Bound<'_, Self>) -> PyResult<rexx_decimal::Context> {
        Ok(this.try_borrow()?.0)
    }

    fn change(&mut self, to: Result<rexx_decimal::Context, rexx_decimal::Error>) -> PyResult<()> {
        self.0 = to.map_err(Failure::from)?;
        Ok(())
    }
}

/// Reads a setting as NUMERIC does, for its errors, but unhindered by the present DIGITS.
fn widest() -> Result<rexx_decimal::Context, rexx_decimal::Error> {
    rexx_decimal::Context::default().with_digits(Limits::new().max_digits())
}

fn evaluate(
    this: &Bound<'_, Context>,
    source: &Bound<'_, PyString>,
    keywords: Option<&Bound<'_, PyDict>>,
    steps: Option<&mut Vec<Step>>,
) -> Outcome<(Value, ResultType)> {
    let (context, variables) = (Context::settings(this)?, &Variables::of(keywords)?);
    let (expression, result) = parse(&context, source)?;
    let value = watched(this.py(), &context, |watch| {
        context.evaluate(&expression, &mut Scope { variables, watch, is_strict: false, steps })
    })?;
    Ok((value, result))
}
