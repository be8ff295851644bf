//! A row as one line of JSON.

use std::io::{self, Write};

use rexx_decimal::Error;
use rexx_decimal::compare::Parting;
use serde_json::{Map, json};

use super::row::{Outcome, Row};
use crate::output::Output;
use crate::output::escape::lossy;
use crate::report::json;

pub(super) fn write_row(output: &mut Output, row: &Row, explains: bool) -> io::Result<()> {
    write!(output, "{{\"line\":{},\"source\":{}", row.line, json!(row.source))?;
    let fails = row.failure_everywhere().is_some();
    write!(output, ",\"differs\":{},\"fails\":{fails},\"dialects\":{{", row.differs())?;
    for (index, column) in row.columns.iter().enumerate() {
        write!(output, "{}\"{}\":[", separator(index), column.side)?;
        for (index, outcome) in column.outcomes.iter().enumerate() {
            write!(output, "{}{{", separator(index))?;
            write_members(output, outcome)?;
            output.write_all(b"}")?;
        }
        output.write_all(b"]")?;
    }
    output.write_all(b"}")?;
    if explains {
        let parting = row.parting().map(|Parting { operation, steps }| {
            let dialects = row.columns.iter().map(|column| column.side.to_string());
            let steps = steps.into_iter().map(|step| json!(step.map(json::step)));
            let steps: Map<_, _> = dialects.zip(steps).collect();
            json!({"operation": operation.map(json::step), "steps": steps})
        });
        write!(output, ",\"explain\":{}", json!(parting))?;
    }
    output.line(b"}")
}

pub(super) fn write_refusal(output: &mut Output, line: usize, error: &Error) -> io::Result<()> {
    writeln!(output, "{{\"line\":{line},\"error\":{}}}", json::error(error))
}

pub(super) fn separator(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

fn write_members(output: &mut Output, outcome: &Outcome) -> io::Result<()> {
    match outcome {
        Outcome::Value(value) => json::write_value(output, value),
        Outcome::Assignment { name, value } => {
            output.write_all(b"\"name\":")?;
            serde_json::to_writer(&mut *output, &format_args!("{}", lossy(name)))?;
            output.write_all(b",")?;
            json::write_value(output, value)
        }
        Outcome::Settings(context) => {
            let (digits, fuzz, form) = (context.digits(), context.fuzz(), context.form());
            write!(output, "\"digits\":{digits},\"fuzz\":{fuzz},\"form\":\"{form}\"")
        }
        Outcome::Failure { error, hint } => {
            write!(output, "\"error\":{}", json::error(error))?;
            hint.iter().try_for_each(|hint| write!(output, ",\"hint\":{}", json!(hint)))
        }
    }
}
