//! The findings, each as one line of JSON.

use std::io::{self, Write};

use rexx_decimal::compare::{Causes, Difference, Entry, FileTally, Outcome, Side, Summary};
use rexx_decimal::program::NoticeKind;
use serde_json::json;

use super::place::{self, Line};
use super::{causes, fails_everywhere};
use crate::compare::json::separator;
use crate::compare::records;
use crate::output::Output;
use crate::report::json;
use crate::world::library::Library;

pub(super) struct Json<'a> {
    pub(super) library: &'a Library,
    pub(super) explains: bool,
}

impl Json<'_> {
    pub(super) fn difference(
        &self,
        output: &mut Output,
        difference: &Difference,
    ) -> io::Result<()> {
        match difference {
            Difference::Value(entries) => {
                let (line, source) = place::heading(self.library, entries).unzip();
                let line = line.as_ref().map_or("\"line\":null".to_owned(), Line::members);
                write!(output, "{{\"kind\":\"clause\",{line},\"source\":{}", json!(source))?;
                self.entries(output, entries, self.explains)
            }
            Difference::Line { number, texts, .. } => write_line(output, *number, texts),
            _ => records::write_json(output, difference),
        }
    }

    pub(super) fn summary(
        &self,
        output: &mut Output,
        summary: &Summary,
        causes: &Causes,
    ) -> io::Result<()> {
        let Summary { endings, differs, lines, different_lines, .. } = summary;
        let fails = fails_everywhere(summary);
        write!(output, "{{\"kind\":\"summary\",\"differs\":{differs},\"fails\":{fails}")?;
        write!(output, ",\"finished\":{},\"lines\":{lines}", summary.is_finished())?;
        write!(output, ",\"different_lines\":{different_lines}")?;
        if !summary.files.is_empty() {
            let files: Vec<_> = summary.files.iter().map(counts).collect();
            write!(output, ",\"files\":{}", json!(files))?;
        }
        self.remarks(output, "doubts", summary, NoticeKind::Doubt)?;
        if summary.has(NoticeKind::Refusal) {
            self.remarks(output, "refusals", summary, NoticeKind::Refusal)?;
        }
        causes::write_json(output, causes, self.library)?;
        self.entries(output, endings, false)
    }

    fn remarks(
        &self,
        output: &mut Output,
        name: &str,
        summary: &Summary,
        kind: NoticeKind,
    ) -> io::Result<()> {
        write!(output, ",\"{name}\":[")?;
        let remarks = place::remarks(self.library, summary, kind);
        for (index, (line, side, reason)) in remarks.iter().enumerate() {
            let (separator, line, reason) = (separator(index), line.members(), json!(reason));
            write!(output, "{separator}{{{line},\"dialect\":\"{side}\",\"reason\":{reason}}}")?;
        }
        output.write_all(b"]")
    }

    /// Writes the last member, `dialects`, and ends the object.
    fn entries(&self, output: &mut Output, entries: &[Entry], explains: bool) -> io::Result<()> {
        let sides: Vec<_> = entries.iter().map(|entry| (entry.side, Some(entry))).collect();
        records::write_sides(output, &sides, |output, entry| {
            match &entry.outcome {
                Outcome::Value(value) => json::write_rexx_value(output, value)?,
                outcome => match outcome.error() {
                    Some(error) => write!(output, "\"error\":{}", json::error(error))?,
                    None => write!(output, "\"ended\":{}", matches!(outcome, Outcome::Ended))?,
                },
            }
            if let Some((line, _)) = place::clause(self.library, entry) {
                write!(output, ",{}", line.members())?;
            }
            if let Some((operation, result)) = place::operation(entry) {
                write!(output, ",\"operation\":{},\"result\":{}", json!(operation), json!(result))?;
            }
            if explains {
                let steps: Vec<_> = entry.steps.iter().map(json::step).collect();
                write!(output, ",\"explain\":{}", json!(steps))?;
            }
            Ok(())
        })?;
        writeln!(output, "}}")
    }
}

fn counts(FileTally { name, records, different, .. }: &FileTally) -> serde_json::Value {
    json!({"name": name, "records": records, "different_records": different})
}

fn write_line(
    output: &mut Output,
    number: u64,
    texts: &[(Side, Option<Vec<u8>>)],
) -> io::Result<()> {
    write!(output, "{{\"kind\":\"output\",\"line\":{number}")?;
    records::write_sides(output, texts, |output, text| {
        let ended = text.strip_suffix(b"\n");
        json::write_value(output, ended.unwrap_or(text))?;
        output.write_all(if ended.is_some() { b"" } else { b",\"unended\":true" })
    })?;
    output.line(b"}")
}
