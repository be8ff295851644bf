//! The counts that end an audit.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rexx_decimal::audit::Report;
use serde_json::json;

use crate::output::Output;
use crate::output::escape::printable;

#[derive(Default)]
pub(super) struct Tally {
    programs: usize,
    with_findings: usize,
    pub(super) findings: usize,
    pub(super) passed_over: usize,
    commands: BTreeMap<String, usize>,
    computed_commands: usize,
    routines: BTreeMap<String, usize>,
}

impl Tally {
    pub(super) fn add(&mut self, report: &Report) {
        self.programs += 1;
        self.with_findings += usize::from(!report.findings.is_empty());
        self.findings += report.findings.len();
        self.computed_commands += report.computed_commands;
        for (all, own) in
            [(&mut self.commands, &report.commands), (&mut self.routines, &report.routines)]
        {
            own.iter().for_each(|(name, count)| *all.entry(name.clone()).or_default() += count);
        }
    }

    pub(super) fn write_text(&self, output: &mut Output) -> io::Result<()> {
        let (findings, programs) =
            (counted(self.findings, "finding"), counted(self.programs, "program"));
        let passed_over = counted(self.passed_over, "other file");
        writeln!(
            output,
            "{findings} in {} of {programs}; {passed_over} passed over",
            self.with_findings
        )?;
        let computed =
            (self.computed_commands > 0).then_some(("(computed)", self.computed_commands));
        write_needs(output, "host command", named(&self.commands).chain(computed))?;
        write_needs(output, "external routine call", named(&self.routines))
    }

    pub(super) fn write_json(&self, output: &mut Output) -> io::Result<()> {
        let summary = json!({
            "kind": "summary",
            "programs": self.programs,
            "programs_with_findings": self.with_findings,
            "findings": self.findings,
            "passed_over": self.passed_over,
            "commands": self.commands,
            "computed_commands": self.computed_commands,
            "routines": self.routines,
        });
        writeln!(output, "{summary}")
    }
}

fn named(counts: &BTreeMap<String, usize>) -> impl Iterator<Item = (&str, usize)> {
    counts.iter().map(|(name, &count)| (name.as_str(), count))
}

/// The commonest first.
fn write_needs<'a>(
    output: &mut Output,
    noun: &str,
    needs: impl Iterator<Item = (&'a str, usize)>,
) -> io::Result<()> {
    let mut needs: Vec<_> = needs.collect();
    needs.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    writeln!(output, "{}", counted(needs.iter().map(|(_, count)| count).sum(), noun))?;
    needs.iter().try_for_each(|(name, count)| writeln!(output, "{count:7} {}", printable(name)))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
