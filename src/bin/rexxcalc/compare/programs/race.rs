//! Runs the dialects side by side, a value at a time, and writes each difference as it is found.

use std::io::Write;

use super::findings::{Entry, OutputLine};
use super::lane::{Lane, State};
use super::{json, text};
use crate::compare::parting;
use crate::error::CommandError;
use crate::input::source::Source;
use crate::options::command_line::CompareOptions;
use crate::output::Output;
use crate::world::interrupt::Interrupt;

/// Past this many lines of output that differ, the rest are only counted.
pub(super) const MOST_LINES_SHOWN: u64 = 1_000;

/// How many values a dialect may work out, when the slowest of those that have ended took `count`.
/// A loop that ends on an exact value in one dialect may never end in another.
fn allowance(count: u64) -> u64 {
    count.saturating_mul(10).saturating_add(1_000_000)
}

pub(super) struct Race<'a> {
    pub(super) lanes: Vec<Lane<'a>>,
    /// Whether a value has differed.
    pub(super) has_parted: bool,
    pub(super) lines: u64,
    pub(super) different_lines: u64,
    pub(super) source: &'a Source,
    pub(super) options: &'a CompareOptions,
    pub(super) output: &'a mut Output,
}

impl Race<'_> {
    /// Goes on until every lane is over. Ctrl-C abandons those that are not.
    pub(super) fn run(&mut self, interrupt: &Interrupt) -> Result<(), CommandError> {
        while self.lanes.iter().any(|lane| !lane.state.is_over()) {
            for lane in &mut self.lanes {
                if lane.state.is_over() || self.has_parted && lane.transcript().is_far_ahead() {
                    continue;
                }
                lane.advance()?;
                if interrupt.is_pending() {
                    self.lanes.iter_mut().for_each(Lane::abandon);
                    return Ok(());
                }
            }
            if self.has_parted {
                self.abandon_stragglers();
            } else if self.lanes[1..]
                .iter()
                .any(|lane| !lane.state.agrees_with(&self.lanes[0].state))
            {
                self.has_parted = true;
                self.report_clause()?;
            }
            self.compare_output()?;
        }
        Ok(())
    }

    fn abandon_stragglers(&mut self) {
        let ended =
            self.lanes.iter().filter(|lane| matches!(lane.state, State::Ended | State::Failed(_)));
        let Some(most) = ended.map(|lane| allowance(lane.count)).max() else { return };
        self.lanes.iter_mut().filter(|lane| lane.count > most).for_each(Lane::abandon);
    }

    fn report_clause(&mut self) -> Result<(), CommandError> {
        self.output.set_failed(true);
        let steps: Vec<_> = self.lanes.iter().map(Lane::replay).collect::<Result<_, _>>()?;
        let columns: Vec<_> = steps.iter().map(Vec::as_slice).collect();
        let mut entries: Vec<_> = self
            .lanes
            .iter()
            .map(|lane| Entry::new(lane.dialect, &lane.state, self.source))
            .collect::<Result<_, _>>()?;
        let operations = parting::first_unlike_result(&columns).unwrap_or_default();
        for (entry, operation) in entries.iter_mut().zip(operations) {
            entry.steps = operation.to_vec();
        }
        if self.options.json {
            json::write_clause(self.output, &entries, self.options.explain)?;
        } else {
            text::write_clause(self.output, &self.source.name, &entries, self.options.explain)?;
        }
        // What is left of the program may take long.
        Ok(self.output.flush()?)
    }

    /// Takes the lines that every dialect has written, or never will.
    fn compare_output(&mut self) -> Result<(), CommandError> {
        while self.lanes.iter_mut().any(|lane| lane.transcript().has_line())
            && self
                .lanes
                .iter_mut()
                .all(|lane| lane.state.is_over() || lane.transcript().has_line())
        {
            let line: OutputLine = self
                .lanes
                .iter_mut()
                .map(|lane| (lane.dialect, lane.transcript().take_line()))
                .collect();
            self.lines += 1;
            if line.iter().any(|(_, text)| *text != line[0].1) {
                self.report_line(&line)?;
            }
        }
        Ok(())
    }

    fn report_line(&mut self, line: &OutputLine) -> Result<(), CommandError> {
        self.output.set_failed(true);
        self.different_lines += 1;
        if self.different_lines > MOST_LINES_SHOWN {
            return Ok(());
        }
        let write = if self.options.json { json::write_line } else { text::write_line };
        write(self.output, self.lines, line)?;
        Ok(self.output.flush()?)
    }
}
