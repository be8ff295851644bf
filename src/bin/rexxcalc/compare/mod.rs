//! `rexxcalc compare`: the same input in every dialect.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rexx_decimal::{Dialect, Error, Session, Value};

use crate::arguments::Compare;
use crate::escape::{escaped, printable};
use crate::monitor::Monitor;
use crate::output::Output;
use crate::trouble::Trouble;

/// What the clauses that start in one line gave.
struct Row {
    source: String,
    /// For each dialect.
    outcomes: Vec<Vec<Result<Value, Error>>>,
}

impl Row {
    /// Errors differ only if their numbers do.
    fn differs(&self) -> bool {
        let essence = |dialect: usize| {
            self.outcomes[dialect].iter().map(|outcome| outcome.as_ref().map_err(Error::code))
        };
        (1..self.outcomes.len()).any(|dialect| essence(dialect).ne(essence(0)))
    }

    fn write(&self, output: &mut Output, indent: &str) -> io::Result<()> {
        for (dialect, outcomes) in Dialect::ALL.iter().zip(&self.outcomes) {
            write!(output, "{indent}{dialect:8} ")?;
            for (index, outcome) in outcomes.iter().enumerate() {
                output.write_all(if index == 0 { b"" } else { b"; " })?;
                match outcome {
                    Ok(value) => value.with_bytes(|bytes| write!(output, "{}", escaped(bytes)))?,
                    Err(error) => write!(output, "{error}")?,
                }
            }
            output.line(if outcomes.is_empty() { b"(no result)" } else { b"" })?;
        }
        Ok(())
    }
}

struct Comparison<'a> {
    output: &'a mut Output,
    /// The name of the file; `None` for an expression, whose table is shown in any case.
    file: Option<String>,
    sessions: Vec<Session>,
    monitor: Monitor,
    /// By line, until every dialect has finished it.
    rows: BTreeMap<usize, Row>,
    compared: usize,
    different: usize,
}

pub(crate) fn run(options: &Compare, output: &mut Output) -> Result<(), Trouble> {
    if let Some(advice) = options.program.mistaken_file() {
        return Err(Trouble::Usage(advice));
    }
    let mut lines = options.program.open()?;
    let mut comparison = Comparison {
        output,
        file: (!options.program.is_in_arguments()).then(|| printable(lines.name())),
        sessions: Dialect::ALL
            .iter()
            .map(|&dialect| options.settings.session(dialect))
            .collect::<Result<_, _>>()?,
        monitor: Monitor::new(options.settings.lostdigits),
        rows: BTreeMap::new(),
        compared: 0,
        different: 0,
    };
    while let Some(line) = lines.next(|| comparison.output.flush())? {
        comparison.advance(|session| session.push(line.bytes))?;
    }
    comparison.advance(Session::close)?;
    if comparison.file.is_some() {
        writeln!(
            comparison.output,
            "{} of {} lines differ",
            comparison.different, comparison.compared
        )?;
    }
    Ok(())
}

impl Comparison<'_> {
    fn advance(&mut self, feed: impl Fn(&mut Session)) -> io::Result<()> {
        for (index, (session, &dialect)) in self.sessions.iter_mut().zip(Dialect::ALL).enumerate() {
            feed(session);
            while let Some(outcome) = session.step(&mut self.monitor) {
                self.monitor.rest();
                // A `dialect` clause would make every column the same.
                session.set_context(session.context().with_dialect(dialect));
                let Some(outcome) = outcome.transpose() else { continue };
                let row = self.rows.entry(session.line()).or_insert_with(|| {
                    let source = session.source()[session.offset()..]
                        .split(|&byte| byte == b'\n')
                        .next()
                        .unwrap_or_default();
                    Row {
                        source: String::from_utf8_lossy(source).into_owned(),
                        outcomes: vec![Vec::new(); Dialect::ALL.len()],
                    }
                });
                row.outcomes[index].push(outcome);
            }
        }
        if self.sessions.iter().any(Session::needs_more) {
            return Ok(());
        }
        std::mem::take(&mut self.rows)
            .into_iter()
            .try_for_each(|(line, row)| self.report(line, &row))
    }

    fn report(&mut self, line: usize, row: &Row) -> io::Result<()> {
        let differs = row.differs();
        self.compared += 1;
        self.different += usize::from(differs);
        self.output.set_failed(self.different > 0);
        match (&self.file, row.outcomes[0].iter().find_map(|outcome| outcome.as_ref().err())) {
            (None, _) => row.write(self.output, ""),
            (Some(file), _) if differs => {
                writeln!(self.output, "{file}:{line}: {}", printable(row.source.trim_end()))?;
                row.write(self.output, "  ")
            }
            (Some(file), Some(error)) => self
                .output
                .complain(&format!("warning: {file}:{line} fails in every dialect: {error}")),
            (Some(_), None) => Ok(()),
        }
    }
}
