//! `rexxcalc check`: reports on the cases of golden files.

mod bless;
mod golden_files;

use std::io::Write;
use std::path::Path;

use rexx_decimal::golden::{Checker, Finding};

use self::bless::Draft;
use crate::error::Trouble;
use crate::input::lines::{Line, Lines};
use crate::options::command_line::Check;
use crate::output::escape::{escaped, printable};
use crate::output::{Output, tell};
use crate::report::monitor::Monitor;

struct Run<'a> {
    output: &'a mut Output,
    fresh: Checker,
    monitor: Monitor,
    passed: usize,
    failed: usize,
}

pub(crate) fn run(options: &Check, output: &mut Output) -> Result<(), Trouble> {
    if options.bless && options.paths.iter().any(|path| path == Path::new("-")) {
        return Err(Trouble::Usage(
            "--bless writes to files, and so cannot take standard input".to_owned(),
        ));
    }
    let fresh = Checker::new(options.settings.session(options.dialect.name)?);
    let mut run = Run {
        output,
        fresh,
        monitor: Monitor::new(options.settings.lostdigits),
        passed: 0,
        failed: 0,
    };
    let (mut troubles, mut files_done) = (Vec::new(), 0);
    for found in golden_files::find(&options.paths) {
        match found.and_then(|path| run.take(&path, options.bless)) {
            Ok(()) => files_done += 1,
            Err(trouble @ (Trouble::File { .. } | Trouble::Unreadable { .. })) => {
                troubles.push(trouble);
            }
            Err(trouble) => return tell_all_but_last(troubles).and(Err(trouble)),
        }
    }
    let summed_up = if files_done > 0 || troubles.is_empty() { run.sum_up() } else { Ok(()) };
    tell_all_but_last(troubles).and(summed_up)
}

/// Leaves the last for `main` to tell, so that it sets the exit status.
fn tell_all_but_last(mut troubles: Vec<Trouble>) -> Result<(), Trouble> {
    let last = troubles.pop();
    for trouble in troubles {
        tell(&printable(&format!("rexxcalc: {trouble}")));
    }
    last.map_or(Ok(()), Err)
}

impl Run<'_> {
    fn take(&mut self, path: &Path, blesses: bool) -> Result<(), Trouble> {
        if blesses { self.bless(path) } else { self.check(Lines::open(path)?, None) }
    }

    fn sum_up(&mut self) -> Result<(), Trouble> {
        if self.passed + self.failed == 0 {
            self.output.set_failed(true);
            self.output.complain(
                "rexxcalc: no case was found; a case is a line `expression -> expected`",
            )?;
        }
        writeln!(self.output, "{} passed, {} failed", self.passed, self.failed)?;
        Ok(self.output.flush()?)
    }

    fn bless(&mut self, path: &Path) -> Result<(), Trouble> {
        let (name, failed_before) = (path.display(), self.failed);
        let mut draft = Draft::open(path).map_err(|error| Trouble::file(&name, error))?;
        self.check(draft.lines(), Some(&mut draft))?;
        let count = draft.changes();
        if count == 0 {
            return Ok(());
        }
        // After a line that could not be read, the results may rest on the wrong settings.
        let verdict = if self.failed != failed_before {
            self.failed += count;
            "left as it was, because a line could not be read".to_owned()
        } else if let Err(error) = draft.save(|lines| self.verify(lines)) {
            self.failed += count;
            return Err(Trouble::file(name, format!("left as it was: {error}")));
        } else {
            self.passed += count;
            for warning in draft.warnings() {
                self.output.complain(&printable(&format!("warning: {warning}")))?;
            }
            format!("{count} updated")
        };
        Ok(self.output.line(printable(&format!("{name}: {verdict}")).as_bytes())?)
    }

    /// Checks in silence, and gives the first failure.
    fn verify(&mut self, lines: Lines) -> Result<(), Trouble> {
        let name = lines.name().to_owned();
        self.for_each_finding(lines, |_, line, finding| match finding {
            Finding::Passed => Ok(()),
            Finding::Unreadable { line, reason, .. } => {
                Err(Trouble::file(format!("{name}:{line}"), reason))
            }
            _ => Err(Trouble::file(
                format!("{name}:{}", line.map_or(0, |line| line.number)),
                "the result would not read back the same",
            )),
        })
    }

    /// With a `draft`, mismatches go into it, and are not counted here.
    fn check(&mut self, lines: Lines, mut draft: Option<&mut Draft>) -> Result<(), Trouble> {
        let name = lines.name().to_owned();
        let outcome = self.for_each_finding(lines, |run, line, finding| match (&mut draft, line) {
            (Some(draft), Some(line)) if matches!(finding, Finding::Mismatch { .. }) => draft
                .pin(line, finding)
                .map_err(|error| Trouble::file(&name, format!("left as it was: {error}"))),
            _ => run.report(&name, line.map_or(0, |line| line.number), finding),
        });
        match outcome {
            Err(trouble @ Trouble::Unreadable { .. }) => self.fail(&trouble.to_string()),
            outcome => outcome,
        }
    }

    /// Runs a file from the start. What is found at its end comes with no line.
    fn for_each_finding(
        &mut self,
        mut lines: Lines,
        mut take: impl FnMut(&mut Self, Option<&Line<'_>>, Finding) -> Result<(), Trouble>,
    ) -> Result<(), Trouble> {
        let mut checker = self.fresh.clone();
        while let Some(line) = lines.next(|| self.output.flush())? {
            let finding = checker.check(line.text(), &mut self.monitor);
            self.monitor.rest();
            finding.map_or(Ok(()), |finding| take(self, Some(&line), finding))?;
        }
        checker.finish().map_or(Ok(()), |finding| take(self, None, finding))
    }

    fn report(&mut self, name: &str, number: usize, finding: Finding) -> Result<(), Trouble> {
        match finding {
            Finding::Mismatch { case, expected, actual, .. } => {
                let expected = if expected.is_empty() {
                    "nothing yet (--bless fills it in)"
                } else {
                    &expected
                };
                self.count_failure();
                // Any of these may be too long to copy.
                let [name, case, expected, actual] =
                    [name, &case, expected, &actual].map(|text| escaped(text.as_bytes()));
                writeln!(self.output, "{name}:{number}: {case}")?;
                write!(self.output, "  expected: {expected}\n  actual:   {actual}")?;
                Ok(self.output.line(b"")?)
            }
            Finding::Unreadable { line, reason, .. } => {
                self.fail(&format!("{name}:{line}: cannot read this line: {reason}"))
            }
            _ => {
                self.passed += 1;
                Ok(())
            }
        }
    }

    fn fail(&mut self, message: &str) -> Result<(), Trouble> {
        self.count_failure();
        Ok(self.output.line(printable(message).as_bytes())?)
    }

    fn count_failure(&mut self) {
        self.failed += 1;
        self.output.set_failed(true);
    }
}
