//! The findings, for people.

use std::io::{self, Write};

use super::findings::{self, Entry, Outcome, OutputLine, Summary};
use crate::output::Output;
use crate::output::escape::{escaped, printable};

pub(super) fn write_clause(
    output: &mut Output,
    file: &str,
    entries: &[Entry],
    explains: bool,
) -> io::Result<()> {
    let heading = findings::heading(entries);
    if let Some((line, clause)) = heading {
        writeln!(output, "{}", printable(&format!("{file}:{line}: {clause}")))?;
    }
    write_table(output, entries, heading.map(|(line, _)| *line))?;
    if entries.iter().all(|entry| entry.steps.is_empty()) {
        return Ok(());
    }
    writeln!(output, "  the first operation that differs")?;
    for entry in entries {
        write!(output, "    {:8} ", entry.dialect)?;
        match entry.operation() {
            None => writeln!(output, "(none)")?,
            Some((operation, _)) if explains => {
                writeln!(output, "{operation}")?;
                entry.steps[1..].iter().try_for_each(|step| writeln!(output, "{:15}{step}", ""))?;
            }
            Some((operation, Some(result))) => writeln!(output, "{operation} gives {result}")?,
            Some((operation, None)) => writeln!(output, "{operation}")?,
        }
    }
    Ok(())
}

/// Names the line of each entry that is not at `usual_line`.
fn write_table(
    output: &mut Output,
    entries: &[Entry],
    usual_line: Option<usize>,
) -> io::Result<()> {
    for entry in entries {
        write!(output, "  {:8} ", entry.dialect)?;
        match &entry.outcome {
            Outcome::Value(value) => write!(output, "{}", escaped(value))?,
            Outcome::Failure(error) => write!(output, "{error}")?,
            Outcome::Ended => write!(output, "(ran to its end)")?,
            Outcome::Unfinished => write!(output, "(still running, and was stopped)")?,
        }
        match &entry.clause {
            Some((line, clause)) if Some(*line) != usual_line => {
                writeln!(output, "  (line {line}: {})", printable(clause))?;
            }
            _ => writeln!(output)?,
        }
    }
    Ok(())
}

pub(super) fn write_line(output: &mut Output, number: u64, line: &OutputLine) -> io::Result<()> {
    writeln!(output, "output line {number}")?;
    line.iter().try_for_each(|(dialect, text)| match text {
        Some(text) => match text.strip_suffix(b"\n") {
            Some(text) => writeln!(output, "  {dialect:8} {}", escaped(text)),
            None => writeln!(output, "  {dialect:8} {}  (no line end)", escaped(text)),
        },
        None => writeln!(output, "  {dialect:8} (no such line)"),
    })
}

pub(super) fn write_summary(output: &mut Output, summary: &Summary) -> io::Result<()> {
    let Summary { endings, differs, lines, different_lines, omitted_lines } = summary;
    if !summary.is_finished() {
        writeln!(output, "the program did not run to its end in every dialect")?;
        write_table(output, endings, None)?;
    } else if !differs {
        writeln!(output, "no value differs")?;
    }
    write!(output, "{different_lines} of {lines} lines of output differ")?;
    if *omitted_lines > 0 {
        write!(output, "; the last {omitted_lines} are not shown")?;
    }
    writeln!(output)
}
