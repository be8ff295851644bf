//! `rexxcalc compare`: the same input in every dialect.

mod json;
#[cfg(feature = "program")]
mod programs;
#[cfg(feature = "program")]
mod records;
mod row;
mod text;

use std::collections::BTreeMap;
use std::io::Write;

use rexx_decimal::compare::Side;
use rexx_decimal::{Context, Error, Session};

use crate::error::CommandError;
use crate::options::command_line::CompareOptions;
use crate::options::sides;
use crate::output::Output;
use crate::output::escape::printable;
use crate::report::diagnostic::Painter;
use crate::report::explanation::Explanation;
use crate::report::hints;
use crate::report::hints::commands::Place;
use crate::report::monitor::Monitor;
use crate::routines::{Purpose, Routines};
use row::{Column, Outcome, Row};

/// The first clause that cannot be run. Nothing from its line on can be trusted.
struct RefusedClause {
    line: usize,
    error: Error,
    diagnostic: String,
}

struct Comparison<'a> {
    output: &'a mut Output,
    /// Those that are compared, and then perhaps one that is only watched.
    sides: Vec<Side>,
    compared_sides: usize,
    /// The first line in which only the watched side differs.
    watched_difference: Option<usize>,
    /// The settings that the sides share.
    shared: Context,
    is_json: bool,
    /// The name of the file; `None` for an expression, whose table is shown in any case.
    file: Option<String>,
    /// One for each dialect.
    sessions: Vec<Session>,
    /// One for each dialect.
    routines: Vec<Routines>,
    monitor: Monitor,
    painter: Painter,
    /// By line, until every dialect has finished it.
    rows: BTreeMap<usize, Row>,
    refusal: Option<RefusedClause>,
    compared: usize,
    different: usize,
    failed: usize,
}

pub(crate) fn run(options: &CompareOptions, output: &mut Output) -> Result<(), CommandError> {
    #[cfg(feature = "program")]
    if options.run {
        return programs::run(options, output);
    }
    if let Some(advice) = options.program.mistaken_file() {
        return Err(CommandError::Usage(advice));
    }
    let sides = options.dialects.sides();
    sides::refuse_extra_digits(&sides).map_err(CommandError::Usage)?;
    let page = sides::reading_page(options.settings.code_page, &sides);
    let mut lines = options.program.open(page)?;
    let mut comparison = Comparison::new(options, sides.into(), lines.name(), output)?;
    while comparison.refusal.is_none()
        && let Some(line) = lines.next(|| comparison.output.flush())?
    {
        comparison.advance(|session| session.push(line.bytes))?;
    }
    if comparison.refusal.is_none() {
        comparison.advance(Session::close)?;
    }
    #[cfg(feature = "program")]
    comparison.compare_records()?;
    comparison.finish()
}

impl<'a> Comparison<'a> {
    fn new(
        options: &CompareOptions,
        mut sides: Vec<Side>,
        origin: &str,
        output: &'a mut Output,
    ) -> Result<Self, CommandError> {
        let mut monitor = Monitor::new(options.settings.lostdigits);
        monitor.explanation = options.explain.then(Explanation::kept);
        let mut painter = Painter::new(options.settings.color, Place::of(&options.program));
        painter.origin = Some(origin.to_owned());
        painter.advise(&options.program, output)?;
        let fresh = options.settings.session(sides[0].dialect())?;
        let shared = fresh.context();
        let contexts: Vec<_> = sides.iter().map(|side| side.context(shared)).collect();
        let routines = Routines::load(
            &options.routines,
            options.program.path().as_slice(),
            &options.settings,
            &contexts,
            Purpose::Comparison,
        )?;
        let compared_sides = sides.len();
        // A routine might never end in a dialect that nobody asked for.
        sides.extend(options.dialects.left_out().filter(|_| routines.is_empty()));
        let session = |side: &Side| {
            let mut session = fresh.clone();
            session.set_context(side.context(shared));
            session
        };
        Ok(Self {
            output,
            compared_sides,
            watched_difference: None,
            shared,
            is_json: options.json,
            file: (!options.program.is_in_arguments()).then(|| printable(origin)),
            sessions: sides.iter().map(session).collect(),
            routines: sides.iter().map(|_| routines.twin()).collect::<Result<_, _>>()?,
            sides,
            monitor,
            painter,
            rows: BTreeMap::new(),
            refusal: None,
            compared: 0,
            different: 0,
            failed: 0,
        })
    }

    fn advance(&mut self, feed: impl Fn(&mut Session)) -> Result<(), CommandError> {
        for column in 0..self.sessions.len() {
            feed(&mut self.sessions[column]);
            self.run_ready(column)?;
        }
        if let Some(refusal) = &self.refusal {
            self.rows.split_off(&refusal.line);
        } else if self.sessions[..self.compared_sides].iter().any(Session::needs_more) {
            return Ok(());
        }
        std::mem::take(&mut self.rows).into_values().try_for_each(|mut row| {
            let watched = row.columns.split_off(self.compared_sides);
            let has_other_digits = |column: &Column| {
                column.failure().is_none() && column.differs_from(&row.columns[0], |_| true)
            };
            if !row.differs() && watched.iter().any(has_other_digits) {
                self.watched_difference.get_or_insert(row.line);
            }
            self.report(&row)
        })
    }

    fn run_ready(&mut self, column: usize) -> Result<(), CommandError> {
        let session = &mut self.sessions[column];
        loop {
            let before = session.context();
            (self.monitor.unset, self.monitor.has_mangled_join) = (None, false);
            let host = &mut self.routines[column].host(&mut self.monitor, self.output);
            let Some(result) = session.step(host) else { return Ok(()) };
            self.monitor.rest();
            // A table has room only for the error's message, which names the place.
            self.routines[column].take_fault()?;
            // A `dialect` clause would make every column the same.
            session.set_context(session.context().with_dialect(self.sides[column].dialect()));
            let line = session.line();
            let steps = self.monitor.explanation.as_mut().map(Explanation::take);
            let outcome = match result {
                Err(error) if hints::is_refusal(&error) && column < self.compared_sides => {
                    if self.refusal.as_ref().is_none_or(|earlier| line < earlier.line) {
                        let diagnostic = self.painter.error(session, &error);
                        self.refusal = Some(RefusedClause { line, error, diagnostic });
                    }
                    return Ok(());
                }
                Err(error) => {
                    let unset = || hints::unset(self.monitor.unset.as_deref()?, session);
                    Outcome::Failure { hint: hints::hint(session, &error).or_else(unset), error }
                }
                Ok(Some(value)) => {
                    if column == 0
                        && let Some(warning) = self.painter.warning(session, &mut self.monitor)
                    {
                        self.output.complain(&warning)?;
                    }
                    Outcome::value(&value)?
                }
                Ok(None) => match session.assignment() {
                    Some((name, value)) => Outcome::assignment(name, value)?,
                    None if session.context() == before => continue,
                    None => Outcome::Settings(session.context()),
                },
            };
            let row = self
                .rows
                .entry(line)
                .or_insert_with(|| Row::new(session, &self.sides, self.shared));
            row.columns[column].add(outcome, steps.unwrap_or_default())?;
        }
    }

    fn report(&mut self, row: &Row) -> Result<(), CommandError> {
        let (differs, failure) = (row.differs(), row.failure_everywhere());
        if !differs && row.has_only_settings() {
            return Ok(());
        }
        self.compared += 1;
        self.different += usize::from(differs);
        self.failed += usize::from(failure.is_some());
        self.output.set_failed(self.different + self.failed > 0);
        let explains = differs && self.monitor.explanation.is_some();
        match &self.file {
            _ if self.is_json => return Ok(json::write_row(self.output, row, explains)?),
            None => text::write_table(self.output, row, "", explains)?,
            Some(file) if differs => {
                writeln!(self.output, "{file}:{}: {}", row.line, printable(&row.source))?;
                text::write_table(self.output, row, "  ", explains)?;
            }
            Some(_) => {}
        }
        if let Some((error, hint)) = failure {
            let (file, line) = (self.file.as_deref().unwrap_or("<arguments>"), row.line);
            self.output.complain(&format!("{file}:{line} fails in every dialect: {error}"))?;
            if let Some(hint) = hint {
                self.output.complain(&format!("  = help: {}", printable(hint)))?;
            }
        }
        Ok(())
    }

    /// Those that the routines have written.
    #[cfg(feature = "program")]
    fn compare_records(&mut self) -> Result<(), CommandError> {
        use rexx_decimal::compare::{WrittenFile, compare_records};

        let Some(first) = self.routines[0].outside() else { return Ok(()) };
        let (provisions, mut tallies) = (first.provisions.clone(), Vec::new());
        let width = sides::width(self.sides.iter().copied());
        for name in provisions.output_names() {
            let files =
                self.sides.iter().zip(&mut self.routines).filter_map(|(&side, routines)| {
                    let file = routines.outside()?.file(name.as_bytes())?;
                    Some(WrittenFile {
                        side,
                        context: side.context(self.shared),
                        file,
                        is_complete: true,
                    })
                });
            let mut written = Ok(());
            let tally = compare_records(
                name,
                files.collect(),
                &mut records::reporter(self.output, &mut written, |output, record| {
                    match self.is_json {
                        true => records::write_json(output, record),
                        false => records::write_text(output, record, width),
                    }
                }),
            );
            written?;
            tallies.push(tally.map_err(crate::world::files::failure)?);
        }
        tallies.retain(|_| !self.is_json);
        Ok(tallies.iter().try_for_each(|tally| records::write_tally(self.output, tally))?)
    }

    fn finish(self) -> Result<(), CommandError> {
        let Self { output, compared, different, failed, .. } = self;
        if self.refusal.is_some() || compared == 0 {
            output.set_failed(true);
        }
        match self.refusal {
            Some(RefusedClause { line, error, .. }) if self.is_json => {
                json::write_refusal(output, line, &error)?
            }
            Some(refusal) => output.complain(&refusal.diagnostic)?,
            None if compared == 0 => output.complain("error: the input has nothing to compare")?,
            None if self.is_json || self.file.is_none() => {}
            None if failed == 0 => writeln!(output, "{different} of {compared} lines differ")?,
            None => writeln!(
                output,
                "{different} of {compared} lines differ; {failed} failed in every dialect"
            )?,
        }
        if let (Some(line), Some(&side)) = (self.watched_difference, self.sides.last()) {
            output.complain(&note_left_out(side, self.file.is_some().then_some(line)))?;
        }
        Ok(())
    }
}

/// For a side that was not compared, and would have differed, first in this `line`.
fn note_left_out(side: Side, line: Option<usize>) -> String {
    let place = line.map(|line| format!(" in line {line}")).unwrap_or_default();
    format!("note: {side}, which was not compared, differs{place}; `--dialects all` shows how")
}
