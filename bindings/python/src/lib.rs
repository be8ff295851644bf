//! The native part of the Python package `rexx_decimal`.

mod columns;
mod context;
mod current;
mod error;
mod expression;
mod host;
mod number;
mod number_methods;
mod operators;
mod program;
mod results;
mod typed;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        columns::ColumnExpression,
        context::Context,
        current::{getcontext, setcontext},
        number::Number,
        number_methods::restore_number,
        program::Program,
    };
}
