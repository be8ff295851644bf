//! Where a finding stands, as a line of a file.

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use rexx_decimal::compare::{Cause, Entry, Side, Summary};
use rexx_decimal::program::NoticeKind;
use serde_json::json;

use crate::input::source::Source;
use crate::output::Output;
use crate::output::escape::printable;
use crate::report::quotation;
use crate::world::library::Library;

/// A line of the program, or of an external routine.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    pub(super) is_external: bool,
    pub(super) file: String,
    pub(super) number: usize,
}

impl Line {
    /// `offset` is in the text of `source`.
    fn new(library: &Library, source: &Rc<Source>, offset: usize) -> Self {
        let is_external = !Rc::ptr_eq(source, &library.main);
        Self { is_external, file: source.name.clone(), number: source.line_at(offset) }
    }

    pub(super) fn of(library: &Library, span: Range<usize>) -> Self {
        let (source, span) = library.clause_at(span);
        Self::new(library, &source, span.start)
    }

    pub(super) fn write_heading(&self, output: &mut Output, clause: &str) -> io::Result<()> {
        writeln!(output, "{}", printable(&format!("{}:{}: {clause}", self.file, self.number)))
    }

    /// In JSON: the member `line`, and for an external routine `file` too.
    pub(super) fn members(&self) -> String {
        let file = self.is_external.then(|| format!(",\"file\":{}", json!(self.file)));
        format!("\"line\":{}{}", self.number, file.unwrap_or_default())
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.number)?;
        if self.is_external { write!(f, " of {}", printable(&self.file)) } else { Ok(()) }
    }
}

/// The line and the text of an entry's clause; `None` past the program's end.
pub(super) fn clause(library: &Library, entry: &Entry) -> Option<(Line, String)> {
    let (source, span) = match entry.outcome.error() {
        Some(error) => library.clause_of(error),
        None => library.clause_at(entry.clause.clone()?),
    };
    Some((Line::new(library, &source, span.start), quotation::first_line(&source.text()[span])))
}

/// What the clause of a cause has in the line of its operation.
pub(super) fn text_at(library: &Library, cause: &Cause) -> String {
    let (source, clause) = library.clause_at(cause.clause.clone());
    let at = source.clamped(cause.span.clone()).start.clamp(clause.start, clause.end);
    let text = source.text();
    let start = memchr::memrchr(b'\n', &text[clause.start..at])
        .map_or(clause.start, |end| clause.start + end + 1);
    quotation::first_line(text[start..clause.end].trim_ascii_start())
}

/// The clause to head a table with: that of the first side that has one.
pub(super) fn heading(library: &Library, entries: &[Entry]) -> Option<(Line, String)> {
    entries.iter().find_map(|entry| clause(library, entry))
}

/// The reasons of the refusals or the doubts: by line and then by side, each once.
pub(super) fn remarks<'a>(
    library: &Library,
    summary: &'a Summary,
    kind: NoticeKind,
) -> Vec<(Line, Side, &'a str)> {
    let notices = summary.notices.iter().filter(|(_, notice)| notice.kind() == kind);
    let mut remarks: Vec<_> = notices
        .map(|(side, notice)| (Line::of(library, notice.span()), *side, notice.message()))
        .collect();
    let rank = |side: Side| summary.endings.iter().position(|entry| entry.side == side);
    remarks.sort_by_cached_key(|(line, side, reason)| (line.clone(), rank(*side), *reason));
    remarks.dedup();
    remarks
}

/// The operation of an entry with its operands, and its result unless it failed.
pub(super) fn operation(entry: &Entry) -> Option<(String, Option<String>)> {
    let result = entry.steps.last().filter(|step| step.kind() == "result");
    let result = result.map(|step| step.to_string().trim_start_matches("= ").to_owned());
    Some((entry.steps.first()?.to_string(), result))
}
