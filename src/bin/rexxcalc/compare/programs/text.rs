//! The findings, for people.

use std::io::{self, Write};

use rexx_decimal::Value;
use rexx_decimal::compare::{Difference, Entry, Outcome, Side, Summary};
use rexx_decimal::program::NoticeKind;

use super::place::{self, Line};
use crate::compare::records;
use crate::output::Output;
use crate::output::escape::{escaped, printable};
use crate::world::library::Library;

pub(super) struct Text<'a> {
    pub(super) library: &'a Library,
    /// That of the column of sides.
    pub(super) width: usize,
    pub(super) explains: bool,
}

impl Text<'_> {
    pub(super) fn difference(
        &self,
        output: &mut Output,
        difference: &Difference,
    ) -> io::Result<()> {
        match difference {
            Difference::Value(entries) => self.clause(output, entries),
            Difference::Line { number, texts, .. } => self.line(output, *number, texts),
            _ => records::write_text(output, difference, self.width),
        }
    }

    fn clause(&self, output: &mut Output, entries: &[Entry]) -> io::Result<()> {
        let (heading, width) = (place::heading(self.library, entries), self.width);
        heading.iter().try_for_each(|(line, clause)| line.write_heading(output, clause))?;
        self.table(output, entries, heading.as_ref().map(|(line, _)| line))?;
        if entries.iter().all(|entry| entry.steps.is_empty()) {
            return Ok(());
        }
        writeln!(output, "  the first operation that differs")?;
        for entry in entries {
            write!(output, "    {:width$} ", entry.side)?;
            match place::operation(entry) {
                None => writeln!(output, "(none)")?,
                Some((operation, _)) if self.explains => {
                    writeln!(output, "{operation}")?;
                    let mut details = entry.steps[1..].iter();
                    details.try_for_each(|step| writeln!(output, "{:15}{step}", ""))?;
                }
                Some((operation, Some(result))) => writeln!(output, "{operation} gives {result}")?,
                Some((operation, None)) => writeln!(output, "{operation}")?,
            }
        }
        Ok(())
    }

    /// Names the line of each entry that is not at `usual`.
    fn table(
        &self,
        output: &mut Output,
        entries: &[Entry],
        usual: Option<&Line>,
    ) -> io::Result<()> {
        for entry in entries {
            write!(output, "  {:1$} ", entry.side, self.width)?;
            match &entry.outcome {
                Outcome::Value(value) => write_value(output, value)?,
                Outcome::Failed(error) | Outcome::Withdrawn(error) => write!(output, "{error}")?,
                Outcome::Ended => write!(output, "(ran to its end)")?,
                Outcome::Looping => write!(output, "(still in a loop)")?,
                _ => write!(output, "(still running, and was stopped)")?,
            }
            match place::clause(self.library, entry) {
                Some((line, clause)) if Some(&line) != usual => {
                    writeln!(output, "  ({line}: {})", printable(&clause))?;
                }
                _ => writeln!(output)?,
            }
        }
        Ok(())
    }

    fn line(
        &self,
        output: &mut Output,
        number: u64,
        texts: &[(Side, Option<Vec<u8>>)],
    ) -> io::Result<()> {
        writeln!(output, "output line {number}")?;
        texts.iter().try_for_each(|(side, text)| {
            write!(output, "  {side:0$} ", self.width)?;
            match text.as_ref().map(|text| text.strip_suffix(b"\n").ok_or(text)) {
                Some(Ok(text)) => writeln!(output, "{}", escaped(text)),
                Some(Err(text)) => writeln!(output, "{}  (no line end)", escaped(text)),
                None => writeln!(output, "(no such line)"),
            }
        })
    }

    pub(super) fn summary(&self, output: &mut Output, summary: &Summary) -> io::Result<()> {
        if summary.is_same() {
            writeln!(output, "no value differs")?;
        } else if !summary.is_finished() {
            writeln!(output, "the program did not run to its end in every dialect")?;
            self.table(output, &summary.endings, None)?;
        }
        let refused = "the program differs, since an interpreter would refuse it";
        let doubted = if summary.differs {
            "cannot tell what else differs"
        } else {
            "cannot tell whether the program differs"
        };
        for (kind, heading) in [(NoticeKind::Refusal, refused), (NoticeKind::Doubt, doubted)] {
            summary.has(kind).then(|| writeln!(output, "{heading}")).transpose()?;
            for (line, side, reason) in place::remarks(self.library, summary, kind) {
                writeln!(output, "  {side:0$} {line}: {1}", self.width, printable(reason))?;
            }
        }
        records::write_count(output, summary.different_lines, summary.lines, "lines of output")?;
        summary.files.iter().try_for_each(|file| records::write_tally(output, file))
    }
}

pub(super) fn write_value(output: &mut Output, value: &Value) -> io::Result<()> {
    value.try_with_bytes(|text| write!(output, "{}", escaped(text))).map_err(io::Error::other)?
}
