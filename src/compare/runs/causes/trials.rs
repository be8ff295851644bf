//! Finds out which causes change the output.
//!
//! A trial reruns the *base* side with the other side's results at some causes. Those that are
//! called harmless have been tried all together, so mending the rest is enough.

use super::{Cause, Causes, Search};
use crate::compare::runs::findings::PastRun;
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{Exchange, Role, SiteId};

impl Search<'_> {
    /// Sets `changes_output` where it can, and says how many causes were too many to try.
    pub(super) fn try_all(
        self,
        causes: &mut [Cause],
        mut runs: [&PastRun; 2],
        has_remainder: bool,
    ) -> Result<usize, Error> {
        // Rounding shows against the exact values. Among rounded ones, a later rounding may hide it.
        runs.sort_by_key(|run| std::cmp::Reverse((run.reach(), run.side.extra_digits())));
        let [base, other] = runs;
        // What a run would have written after it stopped is not known.
        let harmless = base.is_complete.then_some(false);
        if base.output.agrees_with(&other.output) {
            causes.iter_mut().for_each(|cause| cause.changes_output = harmless);
            return Ok(0);
        }
        if let ([only], false, None) = (&mut *causes, has_remainder, other.withdrawn_at) {
            only.changes_output = Some(true);
            return Ok(0);
        }
        causes.sort_by_key(|cause| (cause.is_spelling_only, cause.span.start));
        let (tried, untried) = causes.split_at_mut(causes.len().min(Causes::MOST_TRIED));
        let mut open = Vec::new();
        for cause in tried {
            match self.changes_by_imitation(base, other.side, cause.span.start)? {
                true => cause.changes_output = Some(true),
                false => open.push(cause),
            }
        }
        let sites: Vec<_> = open.iter().map(|cause| cause.span.start).collect();
        if open.len() > 1 && self.changes(base, other.side, &sites)? == Some(false) {
            open.drain(..).for_each(|cause| cause.changes_output = harmless);
        }
        let mut chosen = Vec::new();
        for cause in open {
            chosen.push(cause.span.start);
            cause.changes_output = match self.changes(base, other.side, &chosen)? {
                Some(false) => harmless,
                changes => chosen.pop().and(changes),
            };
        }
        Ok(untried.len())
    }

    /// A quick trial, in which the base runs alone. It can miss what depends on more than the
    /// operands' text, such as the DIGITS that Regina remembers.
    fn changes_by_imitation(
        self,
        base: &PastRun,
        other: Side,
        site: SiteId,
    ) -> Result<bool, Error> {
        let [ours, theirs] =
            [base.side, other].map(|side| side.context(self.setup.comparison.shared));
        // One value may be text in one code page and binary data in another.
        if ours.code_page() != theirs.code_page() {
            return Ok(false);
        }
        let role = Role::Imitator { dialect: other.dialect(), extra_digits: other.extra_digits() };
        let rerun = self.rerun(
            base.side,
            Exchange::new(role, &[site], ours.code_page()),
            Some(&base.output),
        )?;
        Ok(!rerun.finish()?.agrees_with(&base.output))
    }

    /// `None` if the sides went different ways, and no change showed up to there.
    fn changes(self, base: &PastRun, other: Side, sites: &[SiteId]) -> Result<Option<bool>, Error> {
        let [mut leader, mut follower] =
            self.pair([base.side, other], sites, Some(&base.output))?;
        leader.go_on_with(&mut follower)?;
        let was_in_step = leader.is_over();
        let changes = !leader.finish()?.agrees_with(&base.output);
        Ok((changes || was_in_step).then_some(changes))
    }
}
