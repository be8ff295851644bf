//! The causes of a difference, for people and as JSON.

use std::io::{self, Write};

use rexx_decimal::compare::{Cause, Causes, Remedy};
use serde_json::json;

use super::place::{self, Line};
use super::text::write_value;
use crate::compare::json::separator;
use crate::compare::records;
use crate::output::Output;
use crate::output::escape::printable;
use crate::report::json;
use crate::world::library::Library;

/// `width` is that of the column of sides.
pub(super) fn write_text(
    output: &mut Output,
    causes: &Causes,
    library: &Library,
    width: usize,
) -> io::Result<()> {
    let changing = causes.list.iter().filter(|cause| cause.changes_output == Some(true)).count();
    match causes.list.len() {
        0 => {}
        1 => writeln!(output, "1 cause")?,
        all => writeln!(output, "{all} causes; found to change the output: {changing}")?,
    }
    for cause in &causes.list {
        let line = Line::of(library, cause.span.clone());
        line.write_heading(output, &place::text_at(library, cause))?;
        writeln!(output, "  {}", printable(&description(cause)))?;
        for (side, result) in &cause.results {
            write!(output, "  {side:width$} ")?;
            match result {
                Ok(value) => write_value(output, value)?,
                Err(error) => write!(output, "{error}")?,
            }
            writeln!(output)?;
        }
    }
    if causes.untried > 0 {
        let (untried, most) = (causes.untried, Causes::MOST_TRIED);
        writeln!(output, "only {most} causes are tried on the output; not tried: {untried}")?;
    }
    if causes.has_remainder {
        writeln!(
            output,
            "there may be more: no listed operation accounts for a part of the difference"
        )?;
    }
    if causes.is_interrupted {
        writeln!(output, "there may be more: the search for causes was interrupted")?;
    }
    causes.remedy.iter().try_for_each(|remedy| write_remedy(output, remedy))
}

fn write_remedy(output: &mut Output, remedy: &Remedy) -> io::Result<()> {
    match *remedy {
        Remedy::MoreDigits { digits, extra, is_least, .. } => {
            let effect = if is_least {
                "is the least that makes the outputs agree"
            } else {
                "makes the outputs agree"
            };
            match digits {
                Some(digits) => writeln!(
                    output,
                    "DIGITS {digits} {effect}, in a rerun with every DIGITS raised by {extra}"
                ),
                None => writeln!(output, "raising every DIGITS by {extra} {effect}, in a rerun"),
            }
        }
        Remedy::NoDigitsEnough { extra, .. } => writeln!(
            output,
            "even {extra} more digits are not enough: the output still changes with DIGITS, \
             as it does if a quotient such as 1/3 is written in full"
        ),
        _ => Ok(()),
    }
}

fn description(cause: &Cause) -> String {
    let effect = match cause.changes_output {
        Some(true) => "changes the output",
        Some(false) => "does not change the output",
        None => "may change the output",
    };
    let spelling = if cause.is_spelling_only { "; only the spelling differs" } else { "" };
    match cause.count {
        1 => format!("{effect}{spelling}; arose once, as {}", cause.operation),
        count => format!("{effect}{spelling}; arose {count} times, first as {}", cause.operation),
    }
}

/// Writes members of the summary, each after a comma.
pub(super) fn write_json(
    output: &mut Output,
    causes: &Causes,
    library: &Library,
) -> io::Result<()> {
    output.write_all(b",\"causes\":[")?;
    for (index, cause) in causes.list.iter().enumerate() {
        let line = Line::of(library, cause.span.clone()).members();
        write!(output, "{}{{{line},\"operation\":{}", separator(index), json!(cause.operation))?;
        write!(output, ",\"count\":{},\"spelling_only\":{}", cause.count, cause.is_spelling_only)?;
        write!(output, ",\"changes_output\":{}", json!(cause.changes_output))?;
        let results: Vec<_> =
            cause.results.iter().map(|(side, result)| (*side, Some(result))).collect();
        records::write_sides(output, &results, |output, result| match result {
            Ok(value) => json::write_rexx_value(output, value),
            Err(error) => write!(output, "\"error\":{}", json::error(error)),
        })?;
        output.write_all(b"}")?;
    }
    output.write_all(b"]")?;
    if causes.untried > 0 {
        write!(output, ",\"untried_causes\":{}", causes.untried)?;
    }
    if causes.has_remainder || causes.is_interrupted {
        output.write_all(b",\"more_causes\":true")?;
    }
    match causes.remedy {
        Some(Remedy::MoreDigits { digits, extra, .. }) => {
            write!(output, ",\"remedy\":{{\"digits\":{},\"extra_digits\":{extra}}}", json!(digits))
        }
        _ => Ok(()),
    }
}
