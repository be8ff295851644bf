//! Gathers the causes between the first side and each other one.

use std::collections::BTreeMap;

use super::{Cause, Causes, Search, Setup};
use crate::compare::runs::findings::PastRun;
use crate::compare::runs::fingerprint::Ending;
use crate::error::{Error, ErrorCode};
use crate::program::SiteId;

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
        // A cause that has its verdict already is the error that ended the search.
        let open = found.partition_point(|cause| cause.changes_output.is_none());
        let tried = search.try_all(&mut found[..open], &pair);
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
            Ok(Causes { is_interrupted: true, ..causes })
        }
        Err(error) => Err(error),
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
