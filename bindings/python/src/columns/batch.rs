//! Some rows of all the columns.

use std::ops::Range;

use pyo3::prelude::*;
use pyo3::types::PyList;
use rexx_decimal::Value;

use super::arrow::ArrowColumn;
use crate::error::Outcome;
use crate::number::Number;
use crate::values::value_of;

pub(super) struct Batch {
    rows: Range<usize>,
    /// For each row, whether any column has no value in it.
    pub(super) is_null: Vec<bool>,
    pub(super) columns: Vec<Vec<Value>>,
}

impl Batch {
    /// With room for `rows` at a time.
    pub(super) fn new(columns: usize, rows: usize) -> Outcome<Self> {
        let mut batch =
            Self { rows: 0..0, is_null: Vec::new(), columns: vec![Vec::new(); columns] };
        batch.is_null.try_reserve_exact(rows)?;
        batch.columns.iter_mut().try_for_each(|column| column.try_reserve_exact(rows))?;
        Ok(batch)
    }

    /// Starts on other rows, with the first columns.
    pub(super) fn read_lists(
        &mut self,
        rows: Range<usize>,
        lists: &[Bound<'_, PyList>],
    ) -> Outcome<()> {
        self.is_null.clear();
        self.is_null.resize(rows.len(), false);
        self.columns.iter_mut().for_each(Vec::clear);
        for (column, list) in self.columns.iter_mut().zip(lists) {
            for (row, is_null) in rows.clone().zip(&mut self.is_null) {
                let cell = list.get_item(row)?;
                if let Ok(number) = cell.cast_exact::<Number>() {
                    column.push(number.get().0.clone());
                } else if cell.is_none() {
                    *is_null = true;
                    column.push(Value::default());
                } else {
                    column.push(value_of(&cell).map_err(|cause| cause.in_row(list.py(), row))?);
                }
            }
        }
        self.rows = rows;
        Ok(())
    }

    /// Reads the last columns, and then drops the null rows from all.
    pub(super) fn read_arrays(&mut self, arrays: &[ArrowColumn]) -> Outcome<()> {
        for (column, array) in self.columns.iter_mut().rev().zip(arrays.iter().rev()) {
            for (row, is_null) in self.rows.clone().zip(&mut self.is_null) {
                reserve::check()?;
                *is_null |= !array.is_valid(row);
                column.push(if *is_null { Value::default() } else { array.get(row)? });
            }
        }
        if self.is_null.contains(&true) {
            for column in &mut self.columns {
                let mut is_null = self.is_null.iter();
                column.retain(|_| is_null.next() == Some(&false));
            }
        }
        Ok(())
    }

    /// The number of rows that are not null.
    pub(super) fn len(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }

    /// The row whose values are at `index`.
    pub(super) fn row_at(&self, index: usize) -> usize {
        let mut kept = self.rows.clone().zip(&self.is_null).filter(|(_, is_null)| !**is_null);
        kept.nth(index).map_or(self.rows.end, |(row, _)| row)
    }
}
