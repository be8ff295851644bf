//! Runs the sides together, a value at a time, and reports each difference as it is found.

use std::ops::ControlFlow;

use super::findings::{Difference, FileTally};
use super::lane::{Lane, State};
use super::records::compare_records;
use crate::compare::parting;
use crate::error::Error;
use crate::program::World;

/// How many values a side may work out, when the slowest of those that have ended took `count`.
/// A loop that ends on an exact value in one dialect may never end in another.
fn allowance(count: u64) -> u64 {
    count.saturating_mul(10).saturating_add(1_000_000)
}

type Report<'r> = &'r mut dyn FnMut(Difference) -> ControlFlow<()>;

pub(super) struct Race<'a, 'r> {
    pub(super) lanes: Vec<Lane<'a>>,
    report: Report<'r>,
    /// Whether a value has differed.
    has_parted: bool,
    /// Whether the host has had enough.
    pub(super) is_stopped: bool,
    pub(super) lines: u64,
    pub(super) different_lines: u64,
    pub(super) files: Vec<FileTally>,
}

impl<'a, 'r> Race<'a, 'r> {
    pub(super) fn new(lanes: Vec<Lane<'a>>, report: Report<'r>) -> Self {
        let (has_parted, is_stopped, lines, different_lines, files) = Default::default();
        Self { lanes, report, has_parted, is_stopped, lines, different_lines, files }
    }

    pub(super) fn differs(&self) -> bool {
        self.has_parted
            || self.different_lines > 0
            || self.files.iter().any(|file| file.different > 0)
    }

    /// Goes on until every lane is over, and then compares the files that are named in `outputs`.
    pub(super) fn run(&mut self, outputs: &[String]) -> Result<(), Error> {
        while !self.is_stopped && self.lanes.iter().any(|lane| !lane.state.is_over()) {
            self.take_turn()?;
        }
        self.lanes.iter_mut().for_each(Lane::abandon);
        for name in outputs {
            let files: Vec<_> =
                self.lanes.iter_mut().filter_map(|lane| lane.written_file(name)).collect();
            if self.is_stopped || files.is_empty() {
                break;
            }
            self.files.push(compare_records(name, files, &mut |difference| {
                let flow = (self.report)(difference);
                self.is_stopped |= flow.is_break();
                flow
            })?);
        }
        Ok(())
    }

    fn take_turn(&mut self) -> Result<(), Error> {
        let skipped = if self.has_parted { usize::MAX } else { self.agreed() };
        self.lanes.iter_mut().for_each(|lane| lane.skip(skipped));
        for lane in &mut self.lanes {
            if lane.state.is_over() || self.has_parted && lane.recorder.output.is_far_ahead() {
                continue;
            }
            lane.advance()?;
            if lane.recorder.should_halt() {
                self.is_stopped = true;
                return Ok(());
            }
        }
        if self.has_parted {
            self.abandon_stragglers();
        } else if !self.all_agree()? {
            self.has_parted = true;
            self.report_value()?;
        }
        // A line may have been written after a value that has yet to be compared.
        if self.has_parted || !self.lanes.iter().any(Lane::is_ahead) {
            self.compare_output();
        }
        Ok(())
    }

    /// Across code pages, two that agree with a third need not agree with each other.
    fn pairs(&self) -> impl Iterator<Item = (&Lane<'a>, &Lane<'a>)> {
        let lanes = self.lanes.iter().enumerate();
        lanes.flat_map(|(index, lane)| self.lanes[..index].iter().map(move |other| (lane, other)))
    }

    /// How many of the values that lie ahead are the same on every side that is running.
    fn agreed(&self) -> usize {
        let running = self.pairs().filter(|(a, b)| !a.state.is_over() && !b.state.is_over());
        running.map(|(one, other)| one.agreed_with(other)).min().unwrap_or(0)
    }

    fn all_agree(&self) -> Result<bool, Error> {
        let mut pairs = self.pairs();
        pairs.try_fold(true, |all, (one, other)| Ok(all && one.state.agrees_with(&other.state)?))
    }

    fn abandon_stragglers(&mut self) {
        let ended = self.lanes.iter().filter(|lane| {
            matches!(lane.state, State::Ended(_) | State::Failed(_) | State::Withdrawn(_))
        });
        let Some(most) = ended.map(|lane| allowance(lane.count)).max() else { return };
        self.lanes.iter_mut().filter(|lane| lane.count > most).for_each(Lane::abandon);
    }

    fn report_value(&mut self) -> Result<(), Error> {
        let steps: Vec<_> = self.lanes.iter().map(Lane::replay).collect::<Result<_, _>>()?;
        let columns: Vec<_> = steps.iter().map(Vec::as_slice).collect();
        let entries = self.lanes.iter().map(|lane| lane.state.entry(lane.side));
        let mut entries: Vec<_> = entries.collect::<Result<_, _>>()?;
        let operations = parting::first_unlike_result(&columns).unwrap_or_default();
        for (entry, operation) in entries.iter_mut().zip(operations) {
            entry.steps = operation.to_vec();
        }
        self.is_stopped |= (self.report)(Difference::Value(entries)).is_break();
        Ok(())
    }

    /// Takes the lines that every side has written, or never will.
    fn compare_output(&mut self) {
        while !self.is_stopped
            && self.lanes.iter().any(|lane| lane.recorder.output.has_line())
            && self.lanes.iter().all(|lane| lane.state.is_over() || lane.recorder.output.has_line())
        {
            let texts = self.lanes.iter_mut().filter_map(|lane| {
                let text = lane.recorder.output.take_line();
                // What a withdrawn side would have written is not known.
                (text.is_some() || !lane.state.is_withdrawn()).then_some((lane.side, text))
            });
            let texts: Vec<_> = texts.collect();
            self.lines += 1;
            if texts.iter().any(|(_, text)| *text != texts[0].1) {
                self.different_lines += 1;
                self.is_stopped = self.different_lines <= Difference::MOST_REPORTED
                    && (self.report)(Difference::Line { number: self.lines, texts }).is_break();
            }
        }
    }
}
