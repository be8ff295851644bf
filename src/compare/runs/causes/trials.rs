//! Finds out which causes change the output.
//!
//! One side of a pair is the *standard*: the leader of the search, unless the follower has more
//! digits. A trial leaves some causes as the other side has them, and mends the rest. With none
//! left it gives the standard's output, and with all left the other side's. Those that are called
//! harmless have been left all together, so mending the rest is enough.

use super::{Cause, Causes, Pair, Search};
use crate::compare::runs::findings::PastRun;
use crate::error::Error;
use crate::program::{Exchange, Role, SiteId};

impl Pair<'_> {
    /// Rounding shows against the exact values. Among rounded ones, a later rounding may hide it.
    fn follower_is_standard(&self) -> bool {
        let rank = |run: &PastRun| (run.reach(), run.side.extra_digits());
        rank(self.follower) > rank(self.leader)
    }

    /// The standard, and the other side.
    fn by_standard(&self) -> [&PastRun; 2] {
        if self.follower_is_standard() {
            [self.follower, self.leader]
        } else {
            [self.leader, self.follower]
        }
    }
}

impl Search<'_> {
    /// Sets `changes_output` where it can, and says how many causes were too many to try.
    pub(super) fn try_all(self, causes: &mut [Cause], pair: &Pair<'_>) -> Result<usize, Error> {
        let [standard, other] = pair.by_standard();
        // What a run would have written after it stopped is not known.
        let harmless = standard.is_complete.then_some(false);
        if standard.output.agrees_with(&other.output) {
            causes.iter_mut().for_each(|cause| cause.changes_output = harmless);
            return Ok(0);
        }
        if let ([only], [_], true) = (&mut *causes, &pair.sites[..], pair.is_explained()) {
            only.changes_output = Some(true);
            return Ok(0);
        }
        let harmless = harmless.filter(|_| pair.is_in_step);
        causes.sort_by_key(|cause| (cause.is_spelling_only, cause.span.start));
        let (tried, untried) = causes.split_at_mut(causes.len().min(Causes::MOST_TRIED));
        let mut open = Vec::new();
        for cause in tried {
            match self.changes_by_imitation(pair, cause.span.start)? {
                true => cause.changes_output = Some(true),
                false => open.push(cause),
            }
        }
        let sites: Vec<_> = open.iter().map(|cause| cause.span.start).collect();
        if open.len() > 1 && self.changes(pair, &sites)? == Some(false) {
            open.drain(..).for_each(|cause| cause.changes_output = harmless);
        }
        let mut left = Vec::new();
        for cause in open {
            left.push(cause.span.start);
            cause.changes_output = match self.changes(pair, &left)? {
                Some(false) => harmless,
                changes => left.pop().and(changes),
            };
        }
        Ok(untried.len())
    }

    /// A quick trial, in which the standard runs alone. It can miss a change, such as one that
    /// depends on the DIGITS that Regina remembers.
    fn changes_by_imitation(self, pair: &Pair<'_>, site: SiteId) -> Result<bool, Error> {
        let [standard, PastRun { side: other, .. }] = pair.by_standard();
        let page = self.code_page(standard.side);
        // One value may be text in one code page and binary data in another.
        if page != self.code_page(*other) {
            return Ok(false);
        }
        let role = Role::Imitator { dialect: other.dialect(), extra_digits: other.extra_digits() };
        let rerun =
            self.rerun(standard.side, Exchange::new(role, &[site], page), Some(&standard.output))?;
        Ok(!rerun.finish()?.agrees_with(&standard.output))
    }

    /// Whether the output changes if these causes are `left`. It is `None` if the sides went
    /// different ways, and no change showed up to there.
    ///
    /// The search's follower leads here. An operation that is no cause agrees only on the leader's
    /// values, so on any others it must be the follower's.
    fn changes(self, pair: &Pair<'_>, left: &[SiteId]) -> Result<Option<bool>, Error> {
        let mended: Vec<_> =
            pair.sites.iter().copied().filter(|site| !left.contains(site)).collect();
        let (taken, expected) = match pair.follower_is_standard() {
            true => (left, &pair.follower.output),
            false => (&mended[..], &pair.followed),
        };
        let [mut tried, mut partner] =
            self.pair([pair.follower.side, pair.leader.side], taken, Some(expected))?;
        tried.go_on_with(&mut partner)?;
        let was_in_step = tried.is_over();
        let changes = !tried.finish()?.agrees_with(expected);
        Ok((changes || was_in_step).then_some(changes))
    }
}
