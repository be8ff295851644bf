//! The clauses that another side refuses.

use std::ops::Range;

use super::report::{Finding, FindingKind};
use super::tokens::refusal;
use super::{Subject, interpreter};
use crate::compare::Side;
use crate::error::{Error, ErrorCode};
use crate::program::{self, Lines, Notice, Outline};
use crate::settings::{Construct, Stance};

impl Subject<'_> {
    pub(super) fn check_constructs(&mut self) {
        for (construct, span) in &self.outline.constructs {
            for &side in self.others {
                if let Some(message) = self.refusal_of(*construct, side) {
                    self.add(side, kind_of(*construct), span.clone(), message);
                }
            }
        }
    }

    /// Why `side` does worse with `construct` than the first side, if it does.
    pub(super) fn refusal_of(&self, construct: Construct, side: Side) -> Option<String> {
        let stance_of = |side: Side| match construct.stance(side.dialect()) {
            // That depends on the encoding of the file, which is known here.
            Stance::MayReject if construct == Construct::NOT_SIGN && !self.source.is_legacy => {
                Stance::Rejects
            }
            stance => stance,
        };
        let stance = stance_of(side);
        let is_worse = severity(stance) > severity(stance_of(self.first));
        is_worse.then(|| Notice::of(construct, stance, side.dialect(), 0..0).message().to_owned())
    }

    /// Adds what only IBM's way of reading a program lets pass. It comes after the tokens.
    pub(super) fn check_readings(&mut self, lines: &Lines) {
        let line_of = |span: Range<usize>| lines.number_at(span.start);
        for &side in self.others {
            let drops_numbers = |side: Side| side.dialect().interpreter().drops_sequence_numbers;
            if self.source.is_numbered && drops_numbers(self.first) && !drops_numbers(side) {
                let message = format!("{} reads the sequence numbers as code", interpreter(side));
                self.add(side, FindingKind::Syntax, 0..0, message);
            }
            let mut faults = self.outline.faults.iter();
            // Later faults may only follow from the first.
            let first = faults.find(|(_, clause)| !self.reread.contains(&(side, clause.start)));
            let (context, Some((fault, _))) = (self.context(side), first) else { continue };
            let (text, span) = (self.source.text(), fault.span().unwrap_or_default());
            // The side may have this syntax, though we do not.
            let is_fault = |error: Error| error.code() != ErrorCode::SYSTEM_FAILURE;
            let is_refused = !context.is_lenient()
                && is_fault(program::true_cause(&context, text, fault.clone()))
                && Outline::of(context, text).is_err_and(is_fault);
            let is_known = |known: &Finding| {
                known.side == side && line_of(known.span.clone()) == line_of(span.clone())
            };
            if is_refused && !self.findings.iter().any(is_known) {
                self.add(side, FindingKind::Syntax, span, refusal(side, fault));
            }
        }
    }
}

/// A doubt is no finding.
fn severity(stance: Stance) -> u8 {
    match stance {
        Stance::Runs | Stance::Unsure | Stance::Varies | Stance::MayReject => 0,
        Stance::Stops | Stance::Lacks => 1,
        Stance::Rejects => 2,
    }
}

fn kind_of(construct: Construct) -> FindingKind {
    match construct {
        Construct::LONG_STRING | Construct::LONG_SYMBOL | Construct::MANY_ARGUMENTS => {
            FindingKind::Limit
        }
        Construct::NOT_SIGN | Construct::NOT_AFTER_BLANK | Construct::NOT_AFTER_TERM => {
            FindingKind::Operator
        }
        Construct::TALL_CONTINUATION => FindingKind::Syntax,
        _ => FindingKind::Instruction,
    }
}
