//! Writes the records that differ, and the counts.

use std::io::{self, Write};
use std::ops::ControlFlow;

use rexx_decimal::compare::{Difference, FileTally, Record, Side};
use serde_json::json;

use super::json::separator;
use crate::output::Output;
use crate::output::escape::{escaped, in_hexadecimal, printable};
use crate::report;

/// A report for the library, which writes each difference at once. A failure to write stops the
/// comparison, and is kept in `written`.
pub(super) fn reporter<'a>(
    output: &'a mut Output,
    written: &'a mut io::Result<()>,
    write: impl Fn(&mut Output, &Difference) -> io::Result<()> + 'a,
) -> impl FnMut(Difference) -> ControlFlow<()> + 'a {
    move |difference| {
        output.set_failed(true);
        // What is left of the program may take long.
        *written = write(output, &difference).and_then(|()| output.flush());
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// Writes nothing but a record. `width` is that of the column of sides.
pub(super) fn write_text(
    output: &mut Output,
    difference: &Difference,
    width: usize,
) -> io::Result<()> {
    let Difference::Record { name, number, records, .. } = difference else { return Ok(()) };
    writeln!(output, "{} record {number}", printable(name))?;
    let is_legible = |text| str::from_utf8(text).is_ok_and(|text| !text.contains(char::is_control));
    records.iter().try_for_each(|(side, record)| match record {
        Some(Record { text, bytes: Some(bytes), .. }) if !is_legible(text) => {
            writeln!(output, "  {side:width$} '{}'x", in_hexadecimal(bytes))
        }
        Some(record) => writeln!(output, "  {side:width$} {}", escaped(&record.text)),
        None => writeln!(output, "  {side:width$} (no such record)"),
    })
}

/// Writes nothing but a record.
pub(super) fn write_json(output: &mut Output, difference: &Difference) -> io::Result<()> {
    let Difference::Record { name, number, records, .. } = difference else { return Ok(()) };
    write!(output, "{{\"kind\":\"record\",\"name\":{},\"record\":{number}", json!(name))?;
    write_sides(output, records, |output, record| {
        report::json::write_value(output, &record.text)?;
        let mut bytes = record.bytes.iter();
        bytes.try_for_each(|bytes| write!(output, ",\"bytes\":\"{}\"", in_hexadecimal(bytes)))
    })?;
    output.line(b"}")
}

/// Writes a comma and the member `dialects`, with an object or `null` for each side.
pub(super) fn write_sides<T>(
    output: &mut Output,
    items: &[(Side, Option<T>)],
    write_members: impl Fn(&mut Output, &T) -> io::Result<()>,
) -> io::Result<()> {
    output.write_all(b",\"dialects\":{")?;
    for (index, (side, item)) in items.iter().enumerate() {
        write!(output, "{}\"{side}\":", separator(index))?;
        let Some(item) = item else {
            output.write_all(b"null")?;
            continue;
        };
        output.write_all(b"{")?;
        write_members(output, item)?;
        output.write_all(b"}")?;
    }
    output.write_all(b"}")
}

pub(super) fn write_tally(output: &mut Output, file: &FileTally) -> io::Result<()> {
    let what = format!("records of {}", printable(&file.name));
    write_count(output, file.different, file.records, &what)
}

pub(super) fn write_count(
    output: &mut Output,
    different: u64,
    all: u64,
    what: &str,
) -> io::Result<()> {
    write!(output, "{different} of {all} {what} differ")?;
    match different.saturating_sub(Difference::MOST_REPORTED) {
        0 => writeln!(output),
        omitted => writeln!(output, "; the last {omitted} are not shown"),
    }
}
