//! The audit of one program, from its source to its report.

use foldhash::HashSet;

use super::report::{Finding, FindingKind, Report};
use super::tokens::refusal;
use super::{Audit, Subject, likeness};
use crate::compare::Side;
use crate::error::{Error, ErrorCode};
use crate::program::{Lines, Outline, Source};
use crate::settings::{Context, Dialect};

impl Audit {
    /// An audit at the default settings. Extra digits of a side make no difference.
    #[must_use]
    pub fn new(sides: &[Side]) -> Self {
        Self { sides: sides.to_vec(), shared: Context::default(), refusals: Default::default() }
    }

    /// Sets what a program starts with; see [`Side::context`].
    #[must_use]
    pub fn with_context(self, shared: Context) -> Self {
        Self { shared, ..Self::new(&self.sides) }
    }

    /// Audits one program. With only one side it still counts what the program needs, and checks
    /// C2D and X2D.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    pub fn check(&mut self, source: &Source) -> Result<Report, Error> {
        let first = self.sides.first().copied().unwrap_or(Dialect::default().into());
        let (outline, lines) =
            (Outline::of(first.context(self.shared), source.text()), Lines::of(source.text())?);
        let likeness = likeness::of(source.text(), outline.as_ref().ok());
        let outline = match outline {
            Ok(outline) => outline,
            Err(error) => {
                let findings =
                    in_order(own_refusal(first, &error).into_iter().collect(), &lines, &self.sides);
                return Ok(Report { likeness, findings, unread: Some(error), ..Report::default() });
            }
        };
        let others = self.sides.get(1..).unwrap_or_default();
        let mut subject = Subject {
            source,
            outline: &outline,
            first,
            others,
            shared: self.shared,
            reread: HashSet::default(),
            findings: Vec::new(),
        };
        subject.check_tokens();
        subject.check_readings(&lines);
        subject.check_constructs();
        subject.check_calls(&mut self.refusals);
        subject.check_digits();
        subject.check_code_pages();

        let mut report = Report {
            likeness,
            findings: in_order(subject.findings, &lines, &self.sides),
            ..Report::default()
        };
        for command in outline.commands {
            match command {
                Some(name) => *report.commands.entry(name).or_default() += 1,
                None => report.computed_commands += 1,
            }
        }
        for call in outline.calls.iter().filter(|call| !call.is_built_in) {
            *report.routines.entry(call.name.to_string()).or_default() += 1;
        }
        Ok(report)
    }
}

/// For an `error` that keeps the first side from reading the program, unless it may be ours alone.
fn own_refusal(side: Side, error: &Error) -> Option<Finding> {
    let ours =
        [ErrorCode::RESOURCES_EXHAUSTED, ErrorCode::NESTING_TOO_DEEP, ErrorCode::SYSTEM_FAILURE];
    let span = error.span().filter(|_| !ours.contains(&error.code()))?;
    Some(Finding { line: 0, span, side, kind: FindingKind::Syntax, message: refusal(side, error) })
}

/// With their lines, and no message twice in one of those.
fn in_order(mut findings: Vec<Finding>, lines: &Lines, sides: &[Side]) -> Vec<Finding> {
    findings.iter_mut().for_each(|finding| finding.line = lines.number_at(finding.span.start));
    let rank = |side: Side| sides.iter().position(|&known| known == side);
    findings.sort_by_key(|finding| (finding.line, rank(finding.side), finding.span.start));
    let mut seen = HashSet::default();
    findings.retain(|finding| seen.insert((finding.line, finding.side, finding.message.clone())));
    findings
}
