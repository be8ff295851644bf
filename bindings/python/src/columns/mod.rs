//! Applies an expression to whole columns, a batch of rows at a time.
//!
//! A batch is read from Python with the GIL, worked out without it, and handed back with it.

mod arrow;
mod batch;
mod plan;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use rexx_decimal::{Expression, Host, Value};

use crate::context::Context;
use crate::error::Outcome;
use crate::expression::parse;
use crate::host::{Scope, Variables, Watch};
use crate::results::ResultType;
use arrow::{ArrowColumn, ArrowResults};
use batch::Batch;
use plan::Plan;

/// Many, since taking the GIL back may mean waiting for another thread.
const BATCH_ROWS: usize = 1 << 14;
/// Few, so that the values between two steps of a plan stay in the cache.
const BLOCK_ROWS: usize = 256;

/// The native part of `Formula`, which sorts the columns by kind and checks their lengths.
#[pyclass(module = "rexx_decimal._native", frozen)]
pub(crate) struct ColumnExpression {
    context: rexx_decimal::Context,
    expression: Expression,
    result: ResultType,
}

#[pymethods]
impl ColumnExpression {
    #[new]
    fn new(source: &Bound<'_, PyString>, context: &Bound<'_, Context>) -> Outcome<Self> {
        let context = Context::settings(context)?;
        let (expression, result) = parse(&context, source)?;
        Ok(Self { context, expression, result })
    }

    /// A list; or, if there are `arrays`, the buffers of an Arrow array.
    fn apply<'py>(
        &self,
        rows: usize,
        lists: &Bound<'py, PyDict>,
        arrays: &Bound<'py, PyDict>,
        constants: &Bound<'py, PyDict>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let py = lists.py();
        let mut work = Work::new(self, lists.keys().iter().chain(arrays.keys()), constants)?;
        let lists: Vec<Bound<'_, PyList>> = lists.values().extract()?;
        let arrays: Vec<ArrowColumn> = arrays.values().extract()?;
        let mut batch = Batch::new(lists.len() + arrays.len(), rows.min(BATCH_ROWS))?;
        let (list, mut texts, mut values) = (PyList::empty(py), ArrowResults::new(), Vec::new());
        values.try_reserve_exact(rows.min(BATCH_ROWS))?;
        for start in (0..rows).step_by(BATCH_ROWS) {
            batch.read_lists(start..rows.min(start + BATCH_ROWS), &lists)?;
            let done = py.detach(|| {
                batch.read_arrays(&arrays)?;
                work.gather(&batch, &mut values)?;
                if arrays.is_empty() { Ok(()) } else { texts.append(&batch.is_null, &mut values) }
            });
            // `values` stops short of the row that failed.
            let done = done.map_err(|failure| failure.in_row(py, batch.row_at(values.len())));
            work.watch.settle(done)?;
            if arrays.is_empty() {
                let mut values = values.drain(..);
                for &is_null in &batch.is_null {
                    let value = if is_null { None } else { values.next() };
                    list.append(value.map(|value| self.result.object(py, value)).transpose()?)?;
                }
            }
        }
        if arrays.is_empty() { Ok(list.into_any()) } else { Ok(texts.into_buffers(py)?) }
    }
}

/// One application of an expression.
struct Work<'a> {
    of: &'a ColumnExpression,
    /// The columns come first.
    variables: Variables,
    plan: Option<Plan>,
    watch: Watch,
}

impl<'a> Work<'a> {
    fn new<'py>(
        of: &'a ColumnExpression,
        columns: impl Iterator<Item = Bound<'py, PyAny>>,
        constants: &Bound<'py, PyDict>,
    ) -> Outcome<Self> {
        let mut variables = Variables::default();
        for name in columns {
            variables.add(&name, Value::default())?;
        }
        let columns = variables.0.len();
        variables.add_all(constants)?;
        let plan = Plan::new(of.context, &of.expression, &variables, columns);
        Ok(Self { of, variables, plan, watch: Watch::default() })
    }

    /// Adds a value for each row that is not null, up to the first that fails.
    fn gather(&mut self, batch: &Batch, values: &mut Vec<Value>) -> Outcome<()> {
        let Self { of, variables, plan, watch } = self;
        for start in (0..batch.len()).step_by(BLOCK_ROWS) {
            let rows = start..batch.len().min(start + BLOCK_ROWS);
            if !watch.should_halt()
                && let Some(plan) = plan
                && let Some(mut block) = plan.values(&batch.columns, rows.clone(), watch)
            {
                values.append(&mut block);
                continue;
            }
            for index in rows {
                watch.settle(Ok(()))?;
                for ((_, slot), column) in variables.0.iter_mut().zip(&batch.columns) {
                    slot.clone_from(&column[index]);
                }
                let scope = &mut Scope { variables, watch, is_strict: true, steps: None };
                values.push(of.context.evaluate(&of.expression, scope)?);
            }
        }
        Ok(())
    }
}
