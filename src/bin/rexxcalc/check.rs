//! `rexxcalc check`: finds golden files, and reports on their cases.

use std::io::Write;
use std::path::{Path, PathBuf};

use rexx_decimal::golden::{Checker, Finding};
use walkdir::{DirEntry, WalkDir};

use crate::arguments::Check;
use crate::bless::Draft;
use crate::escape::printable;
use crate::input::Lines;
use crate::monitor::Monitor;
use crate::output::Output;
use crate::trouble::Trouble;

struct Run<'a> {
    output: &'a mut Output,
    fresh: Checker,
    monitor: Monitor,
    passed: usize,
    failed: usize,
}

pub(crate) fn run(options: &Check, output: &mut Output) -> Result<(), Trouble> {
    let files = options
        .paths
        .iter()
        .map(|path| golden_files(path))
        .collect::<Result<Vec<_>, _>>()?
        .concat();
    let fresh = Checker::new(options.settings.session(options.dialect.name)?);
    let mut run = Run {
        output,
        fresh,
        monitor: Monitor::new(options.settings.lostdigits),
        passed: 0,
        failed: 0,
    };
    for path in files {
        if options.bless {
            run.bless(&path)?;
        } else {
            run.check(Lines::open(&path)?, None)?;
        }
    }
    if run.passed + run.failed == 0 {
        run.output.set_failed(true);
        run.output
            .complain("rexxcalc: no case was found; a case is a line `expression -> expected`")?;
    }
    Ok(writeln!(run.output, "{} passed, {} failed", run.passed, run.failed)?)
}

/// The file itself, or all those below a folder but for hidden ones, backups and Markdown.
fn golden_files(path: &Path) -> Result<Vec<PathBuf>, Trouble> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0
            || !(name.starts_with('.') || name.ends_with('~') || name.ends_with(".md"))
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(path)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted)
    {
        let entry = entry.map_err(|error| Trouble::file(path.display(), error))?;
        files.extend(entry.file_type().is_file().then(|| entry.into_path()));
    }
    Ok(files)
}

impl Run<'_> {
    fn bless(&mut self, path: &Path) -> Result<(), Trouble> {
        let mut draft = Draft::open(path)?;
        let failed_before = self.failed;
        self.check(draft.lines(), Some(&mut draft))?;
        let count = draft.changes();
        if count == 0 {
            return Ok(());
        }
        // After a line that could not be read, the results may rest on the wrong settings.
        let verdict = if self.failed == failed_before {
            draft.save()?;
            self.passed += count;
            format!("{count} updated")
        } else {
            self.failed += count;
            "left as it was, because a line could not be read".to_owned()
        };
        Ok(self.output.line(printable(&format!("{}: {verdict}", path.display())).as_bytes())?)
    }

    /// With a `draft`, mismatches go into it, and are not counted here.
    fn check(&mut self, mut lines: Lines, mut draft: Option<&mut Draft>) -> Result<(), Trouble> {
        let (name, mut checker) = (lines.name().to_owned(), self.fresh.clone());
        loop {
            let line = match lines.next(|| self.output.flush()) {
                Ok(Some(line)) => line,
                Ok(None) => break,
                Err(Trouble::Unreadable { name, cause }) => {
                    return self.fail(&format!("{name}: {cause}"));
                }
                Err(trouble) => return Err(trouble),
            };
            let finding = checker.check(line.text(), &mut self.monitor);
            self.monitor.rest();
            if let (Some(Finding::Mismatch { blessed, .. }), Some(draft)) = (&finding, &mut draft) {
                draft.replace(&line, blessed)?;
            } else if let Some(finding) = finding {
                self.report(&name, line.number, finding)?;
            }
        }
        checker.finish().map_or(Ok(()), |finding| self.report(&name, 0, finding))
    }

    fn report(&mut self, name: &str, number: usize, finding: Finding) -> Result<(), Trouble> {
        match finding {
            Finding::Mismatch { case, expected, actual, .. } => {
                let expected = if expected.is_empty() {
                    "nothing yet (--bless fills it in)"
                } else {
                    &expected
                };
                self.fail(&format!("{name}:{number}: {case}"))?;
                Ok(writeln!(
                    self.output,
                    "  expected: {}\n  actual:   {}",
                    printable(expected),
                    printable(&actual)
                )?)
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
        self.failed += 1;
        self.output.set_failed(true);
        Ok(self.output.line(printable(message).as_bytes())?)
    }
}
