//! A row as a table for people.

use std::io::{self, Write};

use super::row::{Outcome, Row};
use crate::options::sides;
use crate::output::Output;
use crate::output::escape::escaped;

pub(super) fn write_table(
    output: &mut Output,
    row: &Row,
    indent: &str,
    explains: bool,
) -> io::Result<()> {
    // Assignments and settings that agree would only crowd the values.
    let shows_all =
        row.differs_in(|outcome| !outcome.is_output()) || !row.outcomes().any(Outcome::is_output);
    let width = sides::width(row.columns.iter().map(|column| column.side));
    for column in &row.columns {
        write!(output, "{indent}{:width$} ", column.side)?;
        let mut separator = "";
        for outcome in column.outcomes.iter().filter(|outcome| shows_all || outcome.is_output()) {
            output.write_all(std::mem::replace(&mut separator, "; ").as_bytes())?;
            write_outcome(output, outcome)?;
        }
        output.line(if separator.is_empty() { b"(no result)" } else { b"" })?;
    }
    if explains { write_parting(output, row, indent, width) } else { Ok(()) }
}

fn write_outcome(output: &mut Output, outcome: &Outcome) -> io::Result<()> {
    match outcome {
        Outcome::Value(value) => write!(output, "{}", escaped(value)),
        Outcome::Assignment { name, value } => {
            write!(output, "{} = {}", escaped(name), escaped(value))
        }
        Outcome::Settings(context) => {
            let (digits, fuzz, form) = (context.digits(), context.fuzz(), context.form());
            write!(output, "DIGITS {digits}, FUZZ {fuzz}, FORM {form}")
        }
        Outcome::Failure { error, .. } => write!(output, "{error}"),
    }
}

fn write_parting(output: &mut Output, row: &Row, indent: &str, width: usize) -> io::Result<()> {
    let Some(parting) = row.parting() else {
        return writeln!(output, "{indent}no step that was recorded shows where the dialects part");
    };
    match parting.operation {
        Some(operation) => writeln!(output, "{indent}the dialects part in {operation}")?,
        None => writeln!(output, "{indent}the dialects part at this step")?,
    }
    row.columns.iter().zip(parting.steps).try_for_each(|(column, step)| {
        let step = step.map_or_else(|| "(no further step)".to_owned(), ToString::to_string);
        writeln!(output, "{indent}  {:width$} {step}", column.side)
    })
}
