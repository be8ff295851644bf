//! Finds what another interpreter would refuse in a program, or read differently, without running
//! it. Start at [`Audit`].
//!
//! `docs/audit.md` says what is found, and what is not.

mod calls;
mod conversions;
mod likeness;
mod program;
mod report;
mod syntax;
mod tokens;
mod trial;

use std::ops::Range;

use foldhash::HashSet;

use crate::compare::Side;
use crate::program::{Outline, Source};
use crate::settings::Context;
pub use report::{Finding, FindingKind, Likeness, Report};

/// Audits programs that were written for the first of some sides, against the others.
///
/// Use one for many programs: it remembers what it has found out about calls.
///
/// # Examples
///
/// ```
/// use rexx_decimal::audit::{Audit, FindingKind};
/// use rexx_decimal::compare::Side;
/// use rexx_decimal::program::Source;
///
/// let source = Source::decode(&Default::default(), b"'LISTCAT'\nsay index('abc', 'b')")?;
/// let report = Audit::new(&Side::list("classic,oorexx")?).check(&source)?;
/// assert_eq!((report.findings[0].line, report.findings[0].kind), (2, FindingKind::Function));
/// assert_eq!(report.commands["LISTCAT"], 1);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Audit {
    sides: Vec<Side>,
    shared: Context,
    /// For each trial so far, the sides that refuse it, and why.
    refusals: calls::Refusals,
}

/// One program under audit.
struct Subject<'a> {
    source: &'a Source,
    /// As the first side reads it.
    outline: &'a Outline,
    first: Side,
    others: &'a [Side],
    shared: Context,
    /// Where each faulty clause starts that a side reads differently, and so may accept.
    reread: HashSet<(Side, usize)>,
    /// Their lines are filled in at the end.
    findings: Vec<Finding>,
}

impl Subject<'_> {
    fn context(&self, side: Side) -> Context {
        side.context(self.shared).for_loading()
    }

    fn add(&mut self, side: Side, kind: FindingKind, span: Range<usize>, message: String) {
        self.findings.push(Finding { line: 0, span, side, kind, message });
    }
}

/// For messages.
fn interpreter(side: Side) -> &'static str {
    side.dialect().interpreter().name
}
