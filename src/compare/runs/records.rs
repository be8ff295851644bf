//! Compares what the sides have written to a file, record by record.

use std::ops::ControlFlow;

use super::findings::{Difference, FileTally, Record};
use crate::compare::side::Side;
use crate::error::Error;
use crate::memory;
use crate::program::{File, Format};
use crate::settings::{CodePage, Context};
use crate::value::Value;

/// One side's file, after its run. It is public only for the command.
#[doc(hidden)]
#[derive(Debug)]
pub struct WrittenFile<'a> {
    pub side: Side,
    pub context: Context,
    pub file: &'a mut File,
    /// If not, what more the side would have written is not known.
    pub is_complete: bool,
}

/// A record on one side; `None` if the file is shorter there.
type Cell = (Side, Option<CodePage>, Option<Value>);

/// Compares the `files` that are bound to `name`. It is public only for the command.
///
/// # Errors
///
/// 48.1 for a damaged record, and 5 if memory is short.
pub fn compare_records(
    name: &str,
    files: Vec<WrittenFile<'_>>,
    report: &mut dyn FnMut(Difference) -> ControlFlow<()>,
) -> Result<FileTally, Error> {
    let is_binary = files.iter().any(|written| written.file.format() != Format::Text);
    let mut readers: Vec<_> = files
        .into_iter()
        .map(|WrittenFile { side, context, file, is_complete }| {
            (side, context.code_page(), is_complete, file.records(context))
        })
        .collect();
    let mut tally = FileTally { name: name.to_owned(), records: 0, different: 0 };
    loop {
        let mut cells: Vec<Cell> = Vec::new();
        for (side, page, is_complete, records) in &mut readers {
            match records.next() {
                Some(Ok(record)) => cells.push((*side, *page, Some(record))),
                _ if !*is_complete => {}
                Some(Err(error)) => {
                    return Err(Error::new(
                        error.code(),
                        format!("in {side}: {}", error.message()),
                    ));
                }
                None => cells.push((*side, *page, None)),
            }
        }
        if cells.iter().all(|(_, _, record)| record.is_none()) {
            return Ok(tally);
        }
        tally.records += 1;
        if all_agree(&cells, is_binary) {
            continue;
        }
        tally.different += 1;
        if tally.different <= Difference::MOST_REPORTED {
            let records = cells.into_iter().map(|cell| shown(cell, is_binary));
            let (name, records) = (name.to_owned(), records.collect::<Result<_, _>>()?);
            if report(Difference::Record { name, number: tally.records, records }).is_break() {
                return Ok(tally);
            }
        }
    }
}

/// A line is compared as text, as standard output is, and a binary record as a value is.
fn all_agree(cells: &[Cell], is_binary: bool) -> bool {
    let agree = |one: &Cell, other: &Cell| match (&one.2, &other.2) {
        (Some(ours), Some(theirs)) if is_binary => {
            CodePage::values_agree((ours, one.1), (theirs, other.1))
        }
        (ours, theirs) => ours == theirs,
    };
    cells
        .iter()
        .enumerate()
        .all(|(index, one)| cells[..index].iter().all(|other| agree(one, other)))
}

fn shown((side, page, record): Cell, is_binary: bool) -> Result<(Side, Option<Record>), Error> {
    let Some(text) = record.map(Value::into_bytes).transpose()? else { return Ok((side, None)) };
    let stored = || page.map_or_else(|| Ok(memory::copied(&text)?), |page| page.encode(&text));
    Ok((side, Some(Record { bytes: is_binary.then(stored).transpose()?, text })))
}
