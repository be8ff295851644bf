//! `rexxcalc audit`: programs, and folders of them, read but not run.

mod tally;

use std::io::Write;
use std::path::Path;

use rexx_decimal::audit::{Audit, Finding, Likeness, Report};
use rexx_decimal::{CodePage, Context};
use serde_json::json;

use self::tally::Tally;
use crate::error::CommandError;
use crate::input::folders;
use crate::input::source::{Source, Stored};
use crate::options::audit::AuditOptions;
use crate::options::sides::reading_page;
use crate::output::Output;
use crate::output::escape::printable;
use crate::world::library::has_rexx_extension;

struct Auditor<'a> {
    options: &'a AuditOptions,
    audit: Audit,
    /// For decoding.
    reading: Context,
    output: &'a mut Output,
    tally: Tally,
}

pub(crate) fn run(options: &AuditOptions, output: &mut Output) -> Result<(), CommandError> {
    let (sides, shared) = (&options.dialects, Context::default().with_code_page(options.code_page));
    let page = reading_page(options.code_page, sides);
    let mut auditor = Auditor {
        options,
        audit: Audit::new(sides).with_context(shared),
        reading: Context::default().with_code_page(page),
        output,
        tally: Tally::default(),
    };
    let mut has_failed = false;
    for path in folders::find(&options.paths) {
        match path.and_then(|path| auditor.check(&path)) {
            Err(error @ (CommandError::File { .. } | CommandError::Unreadable { .. })) => {
                has_failed = true;
                auditor.output.complain(&format!("rexxcalc: {}", printable(&error.to_string())))?;
            }
            checked => checked?,
        }
    }
    let Auditor { output, tally, .. } = auditor;
    if has_failed {
        output.set_status(2);
    }
    Ok(if options.json { tally.write_json(output) } else { tally.write_text(output) }?)
}

impl Auditor<'_> {
    fn check(&mut self, path: &Path) -> Result<(), CommandError> {
        let stored = Stored::read(path)?;
        // That is the user's word that it is REXX.
        let is_declared =
            has_rexx_extension(path) || stored.names_interpreter() || path == Path::new("-");
        let is_rexx = |report: &Report| {
            report.likeness >= if is_declared { Likeness::Possible } else { Likeness::Evident }
        };
        let source = match stored.decode(&self.reading) {
            Ok(source) => source,
            Err(error) => {
                // An exec that only lacks its code page must not pass for a binary file.
                let in_page = stored.decode(&self.reading.with_code_page(Some(CodePage::Ibm037)));
                if in_page
                    .is_ok_and(|source| self.report(&source).is_ok_and(|report| is_rexx(&report)))
                {
                    return Err(error);
                }
                return self.pass_over(is_declared.then(|| error.to_string()));
            }
        };
        let report = self.report(&source)?;
        if !is_rexx(&report) {
            let is_named = is_declared || self.options.paths.iter().any(|named| named == path);
            return self.pass_over(
                is_named.then(|| format!("{}: it does not seem to be REXX", source.name)),
            );
        }
        // That the first side refuses a text is a finding only if the text says that it is REXX.
        if let Some(error) = &report.unread
            && (report.findings.is_empty() || report.likeness < Likeness::Evident)
        {
            let (place, side) = (source.place_of(error), self.options.dialects[0]);
            return self.pass_over(Some(format!("{place}: {side} cannot read it: {error}")));
        }
        self.tally.add(&report);
        self.output.set_failed(self.tally.findings > 0);
        Ok(report.findings.iter().try_for_each(|finding| self.write(&source.name, finding))?)
    }

    fn report(&mut self, source: &Source) -> Result<Report, CommandError> {
        self.audit
            .check(&source.decoded)
            .map_err(|error| CommandError::file(&source.name, error.message()))
    }

    /// `cause` is given if the user is likely to have meant the file.
    fn pass_over(&mut self, cause: Option<String>) -> Result<(), CommandError> {
        self.tally.passed_over += 1;
        let warning = cause.map(|cause| format!("warning: passed over {}", printable(&cause)));
        Ok(warning.iter().try_for_each(|warning| self.output.complain(warning))?)
    }

    fn write(&mut self, file: &str, finding: &Finding) -> std::io::Result<()> {
        let Finding { line, side, kind, message, .. } = finding;
        if !self.options.json {
            return writeln!(
                self.output,
                "{}",
                printable(&format!("{file}:{line}: {side}: {message}"))
            );
        }
        let (file, message) = (json!(file), json!(message));
        writeln!(
            self.output,
            "{{\"file\":{file},\"line\":{line},\"dialect\":\"{side}\",\"kind\":\"{kind}\",\"message\":{message}}}"
        )
    }
}
