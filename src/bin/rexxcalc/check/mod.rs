//! `rexxcalc check`: reports on the cases of golden files.

mod bless;

use std::io::Write;
use std::path::{Path, PathBuf};

use rexx_decimal::CodePage;
use rexx_decimal::golden::{Checker, Finding};

use self::bless::BlessedFile;
use crate::error::CommandError;
use crate::input::folders;
use crate::input::lines::{Line, Lines};
use crate::options::command_line::CheckOptions;
use crate::output::escape::{escaped, printable};
use crate::output::{Output, tell};
use crate::report::monitor::Monitor;
use crate::routines::{Fault, Purpose, Routines};

struct Tally<'a> {
    output: &'a mut Output,
    fresh: Checker,
    code_page: Option<CodePage>,
    monitor: Monitor,
    routines: Routines,
    /// Why the last line failed, if that was in a routine.
    fault: Option<Fault>,
    passed: usize,
    failed: usize,
}

pub(crate) fn run(options: &CheckOptions, output: &mut Output) -> Result<(), CommandError> {
    if options.bless && options.paths.iter().any(|path| path == Path::new("-")) {
        return Err(CommandError::Usage(
            "--bless writes to files, and so cannot take standard input".to_owned(),
        ));
    }
    let fresh = Checker::new(options.settings.session(options.dialect.name)?);
    let files = folders::find(&options.paths);
    let inputs: Vec<_> = files.iter().flatten().map(PathBuf::as_path).collect();
    let mut tally = Tally {
        output,
        fresh,
        code_page: options.settings.code_page,
        monitor: Monitor::new(options.settings.lostdigits),
        routines: Routines::load(
            &options.routines,
            &inputs,
            &options.settings,
            &[options.settings.language(options.dialect.name)],
            Purpose::Report,
        )?,
        fault: None,
        passed: 0,
        failed: 0,
    };
    let (mut errors, mut files_done) = (Vec::new(), 0);
    for found in files {
        match found.and_then(|path| tally.take(&path, options.bless)) {
            Ok(()) => files_done += 1,
            Err(error @ (CommandError::File { .. } | CommandError::Unreadable { .. })) => {
                errors.push(error);
            }
            Err(error) => return tell_all_but_last(errors).and(Err(error)),
        }
    }
    let summed_up = if files_done > 0 || errors.is_empty() { tally.sum_up() } else { Ok(()) };
    tally.routines.finish(tell_all_but_last(errors).and(summed_up), tally.output)
}

/// Leaves the last for `main` to tell, so that it sets the exit status.
fn tell_all_but_last(mut errors: Vec<CommandError>) -> Result<(), CommandError> {
    let last = errors.pop();
    for error in errors {
        tell(&printable(&format!("rexxcalc: {error}")));
    }
    last.map_or(Ok(()), Err)
}

impl Tally<'_> {
    fn take(&mut self, path: &Path, blesses: bool) -> Result<(), CommandError> {
        if blesses {
            self.bless(path)
        } else {
            self.check(Lines::open(path, self.code_page)?, None)
        }
    }

    fn sum_up(&mut self) -> Result<(), CommandError> {
        if self.passed + self.failed == 0 {
            self.output.set_failed(true);
            self.output.complain(
                "rexxcalc: no case was found; a case is a line `expression -> expected`",
            )?;
        }
        writeln!(self.output, "{} passed, {} failed", self.passed, self.failed)?;
        Ok(self.output.flush()?)
    }

    fn bless(&mut self, path: &Path) -> Result<(), CommandError> {
        let (name, failed_before) = (path.display(), self.failed);
        let mut blessed_file = BlessedFile::open(path, self.code_page)
            .map_err(|error| CommandError::file(&name, error))?;
        self.check(blessed_file.lines(), Some(&mut blessed_file))?;
        let count = blessed_file.changes();
        if count == 0 {
            return Ok(());
        }
        // After a line that could not be read, the results may rest on the wrong settings.
        let verdict = if self.failed != failed_before {
            self.failed += count;
            "left as it was, because a line could not be read".to_owned()
        } else if let Err(error) = blessed_file.save(|lines| self.verify(lines)) {
            self.failed += count;
            return Err(CommandError::file(name, format!("left as it was: {error}")));
        } else {
            self.passed += count;
            for warning in blessed_file.warnings() {
                self.output.complain(&printable(&format!("warning: {warning}")))?;
            }
            format!("{count} updated")
        };
        Ok(self.output.line(printable(&format!("{name}: {verdict}")).as_bytes())?)
    }

    /// Checks in silence, and gives the first failure.
    fn verify(&mut self, lines: Lines) -> Result<(), CommandError> {
        let name = lines.name().to_owned();
        self.for_each_finding(lines, |_, line, finding| match finding {
            Finding::Passed => Ok(()),
            Finding::Unreadable { line, reason, .. } => {
                Err(CommandError::file(format!("{name}:{line}"), reason))
            }
            _ => Err(CommandError::file(
                format!("{name}:{}", line.map_or(0, |line| line.number)),
                "the result would not read back the same",
            )),
        })
    }

    /// With a `blessed_file`, mismatches go into it, and are not counted here.
    fn check(
        &mut self,
        lines: Lines,
        mut blessed_file: Option<&mut BlessedFile>,
    ) -> Result<(), CommandError> {
        let name = lines.name().to_owned();
        let outcome =
            self.for_each_finding(lines, |tally, line, finding| match (&mut blessed_file, line) {
                (Some(blessed_file), Some(line)) if matches!(finding, Finding::Mismatch { .. }) => {
                    blessed_file.pin(line, finding).map_err(|error| {
                        CommandError::file(&name, format!("left as it was: {error}"))
                    })
                }
                _ => tally.report(&name, line.map_or(0, |line| line.number), finding),
            });
        match outcome {
            Err(error @ CommandError::Unreadable { .. }) => self.fail(&error.to_string()),
            outcome => outcome,
        }
    }

    /// Runs a file from the start. What is found at its end comes with no line.
    fn for_each_finding(
        &mut self,
        mut lines: Lines,
        mut take: impl FnMut(&mut Self, Option<&Line<'_>>, Finding) -> Result<(), CommandError>,
    ) -> Result<(), CommandError> {
        let mut checker = self.fresh.clone();
        while let Some(line) = lines.next(|| self.output.flush())? {
            let finding =
                checker.check(line.text(), &mut self.routines.host(&mut self.monitor, self.output));
            self.monitor.rest();
            self.fault = self.routines.take_fault()?;
            finding.map_or(Ok(()), |finding| take(self, Some(&line), finding))?;
        }
        checker.finish().map_or(Ok(()), |finding| take(self, None, finding))
    }

    fn report(&mut self, name: &str, number: usize, finding: Finding) -> Result<(), CommandError> {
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
                if let Some(fault) = &self.fault {
                    write!(self.output, "\n  from:     {}", printable(&fault.summary))?;
                }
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

    fn fail(&mut self, message: &str) -> Result<(), CommandError> {
        self.count_failure();
        Ok(self.output.line(printable(message).as_bytes())?)
    }

    fn count_failure(&mut self) {
        self.failed += 1;
        self.output.set_failed(true);
    }
}
