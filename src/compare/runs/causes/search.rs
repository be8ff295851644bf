//! Runs the first side in step with each other one, and gathers the operations that differ.

use std::collections::BTreeMap;

use super::{Cause, Causes, Pair, Search, Setup};
use crate::compare::runs::findings::PastRun;
use crate::compare::runs::fingerprint::Ending;
use crate::error::{Error, ErrorCode};
use crate::program::{Mismatch, SiteId};

/// A rerun may take ten times the polls of the longest run, and so many more. It too may have a
/// loop that never ends.
const SPARE_POLLS: u64 = 1 << 14;

/// A halt ends the search with what it has found.
pub(in crate::compare::runs) fn search(
    setup: Setup<'_>,
    runs: &[PastRun],
) -> Result<Causes, Error> {
    let Some((first, others)) = runs.split_first() else { return Ok(Causes::default()) };
    let finite = runs.iter().filter(|run| run.output.ending != Ending::Stopped);
    let polls = finite.map(|run| run.polls).max().unwrap_or_default();
    let search = Search { setup, most_polls: polls.saturating_mul(10).saturating_add(SPARE_POLLS) };
    let (mut causes, mut by_site) = (Causes::default(), BTreeMap::new());
    let searched = others.iter().try_for_each(|other| {
        let (mut found, pair) = search.find([first, other])?;
        let tried = search.try_all(&mut found, &pair);
        causes.has_remainder |=
            !pair.is_explained() && first.withdrawn_at.or(other.withdrawn_at).is_none();
        causes.untried = causes.untried.max(*tried.as_ref().unwrap_or(&0));
        found.into_iter().for_each(|cause| merge(&mut by_site, cause));
        tried.map(drop)
    });
    causes.list = by_site.into_values().collect();
    causes.list.sort_by_key(|cause| std::cmp::Reverse(gravity(cause.changes_output)));
    match searched.and_then(|()| search.remedy(runs, &causes.list)) {
        Ok(remedy) => Ok(Causes { remedy, ..causes }),
        Err(error) if error.code() == ErrorCode::HALTED => {
            Ok(Causes { has_remainder: true, ..causes })
        }
        Err(error) => Err(error),
    }
}

impl Search<'_> {
    fn find(self, runs: [&PastRun; 2]) -> Result<(Vec<Cause>, Pair<'_>), Error> {
        // The one that gets further leads, and takes the other past an error or an endless loop.
        let is_swapped = runs[1].reach() > runs[0].reach();
        let (leading, following) = (runs[usize::from(is_swapped)], runs[usize::from(!is_swapped)]);
        let [mut leader, mut follower] = self.pair([leading.side, following.side], &[], None)?;
        if let Some(exchange) = follower.exchange() {
            exchange.mismatches = Some(Default::default());
        }
        leader.go_on_with(&mut follower)?;
        let mismatches = follower.exchange().and_then(|exchange| exchange.mismatches.take());
        let is_in_step = [&mut leader, &mut follower].into_iter().all(|rerun| {
            rerun.is_over() && rerun.exchange().is_some_and(|exchange| exchange.is_settled())
        });
        let pair = Pair {
            leader: leading,
            follower: following,
            sites: mismatches.iter().flatten().map(|(&site, _)| site).collect(),
            followed: follower.finish()?,
            is_in_step,
        };
        // Where we lack something, the interpreter's result is not known.
        let is_known =
            |(site, _): &(SiteId, Mismatch)| runs.iter().all(|run| run.withdrawn_at != Some(*site));
        let cause = |(_, mismatch): (SiteId, Mismatch)| {
            let Mismatch { span, clause, operation, mut results, digits, count, is_spelling } =
                mismatch;
            results.rotate_left(usize::from(is_swapped));
            let results = runs.iter().map(|run| run.side).zip(results).collect();
            Cause {
                span,
                clause,
                operation,
                results,
                count,
                is_spelling_only: is_spelling,
                changes_output: None,
                digits,
            }
        };
        let found = mismatches.into_iter().flatten().filter(is_known).map(cause).collect();
        Ok((found, pair))
    }
}

fn merge(by_site: &mut BTreeMap<SiteId, Cause>, cause: Cause) {
    let Some(known) = by_site.get_mut(&cause.span.start) else {
        by_site.insert(cause.span.start, cause);
        return;
    };
    known.count = known.count.max(cause.count);
    known.is_spelling_only &= cause.is_spelling_only;
    if gravity(cause.changes_output) > gravity(known.changes_output) {
        known.changes_output = cause.changes_output;
    }
    if known.operation == cause.operation {
        known.results.extend(cause.results.into_iter().skip(1));
    }
}

fn gravity(changes_output: Option<bool>) -> u8 {
    match changes_output {
        Some(false) => 0,
        None => 1,
        Some(true) => 2,
    }
}
