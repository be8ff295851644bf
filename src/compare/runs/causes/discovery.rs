//! Runs two sides in step, and finds the operations that differ.

use std::cmp::Reverse;

use super::rerun::Rerun;
use super::{Cause, Pair, Search};
use crate::compare::runs::findings::PastRun;
use crate::compare::runs::fingerprint::Ending;
use crate::error::Error;
use crate::program::Mismatch;

impl Search<'_> {
    /// The causes have no verdicts yet, but for a last one that ended the search.
    pub(super) fn find(self, runs: [&PastRun; 2]) -> Result<(Vec<Cause>, Pair<'_>), Error> {
        // The one that gets further leads, and takes the other past an error or an endless loop.
        // Else the one with fewer digits does: it would round every value of the other.
        let mut order = runs;
        order.sort_by_key(|run| (Reverse(run.reach()), run.side.extra_digits()));
        let [leader, follower] = order;
        let (mut causes, mut rerun, is_in_step) = self.follow(order, false)?;
        let failure = rerun.failure.take().and_then(|failure| lone_failure(failure, order));
        let followed = rerun.finish()?;
        // With more digits the program may take another path, which has roundings of its own.
        if follower.side.extra_digits() > leader.side.extra_digits()
            && follower.reach() == leader.reach()
            && follower.path != leader.path
        {
            let (mut more, ..) = self.follow([follower, leader], true)?;
            more.retain(|new| causes.iter().all(|known| known.span != new.span));
            causes.append(&mut more);
        }
        let sites = causes.iter().map(|cause| cause.span.start).collect();
        causes.extend(failure);
        // Where we lack something, the interpreter's result is not known.
        causes.retain(|cause| runs.iter().all(|run| run.withdrawn_at != Some(cause.span.start)));
        causes
            .iter_mut()
            .for_each(|cause| cause.results.sort_by_key(|(side, _)| *side != runs[0].side));
        Ok((causes, Pair { leader, follower, sites, followed, is_in_step }))
    }

    /// Has the second side follow the first. Gives the follower too, and whether it kept in step.
    fn follow<'b>(
        self,
        runs: [&PastRun; 2],
        ignores_long_operands: bool,
    ) -> Result<(Vec<Cause>, Rerun<'b>, bool), Error>
    where
        Self: 'b,
    {
        let sides = runs.map(|run| run.side);
        let [mut leader, mut follower] = self.pair(sides, &[], None)?;
        if let Some(exchange) = follower.exchange() {
            (exchange.mismatches, exchange.ignores_long_operands) =
                (Some(Default::default()), ignores_long_operands);
        }
        leader.go_on_with(&mut follower)?;
        let mismatches = follower.exchange().and_then(|exchange| exchange.mismatches.take());
        let is_in_step = [&mut leader, &mut follower].into_iter().all(|rerun| {
            rerun.is_over() && rerun.exchange().is_some_and(|exchange| exchange.is_settled())
        });
        let cause = |(_, mismatch): (_, Mismatch)| Cause {
            span: mismatch.span,
            clause: mismatch.clause,
            operation: mismatch.operation,
            results: sides.into_iter().zip(mismatch.results).collect(),
            count: mismatch.count,
            is_spelling_only: mismatch.is_spelling,
            changes_output: None,
            digits: mismatch.digits,
        };
        Ok((mismatches.into_iter().flatten().map(cause).collect(), follower, is_in_step))
    }
}

/// The cause in an error that the follower alone had, though all its values were the leader's. It
/// comes from what has no result to exchange, such as the count of a DO.
fn lone_failure((error, digits): (Error, u32), [leader, follower]: [&PastRun; 2]) -> Option<Cause> {
    let span =
        error.span().filter(|_| leader.output.ending != Ending::Failed(error.code().number()))?;
    let used = error.values().first().map(|value| format!("the use of {}", value.excerpt()));
    Some(Cause {
        clause: span.clone(),
        span,
        operation: used.unwrap_or_else(|| "this clause".to_owned()),
        results: vec![(leader.side, Ok("(goes on)".into())), (follower.side, Err(error))],
        count: 1,
        is_spelling_only: false,
        changes_output: Some(true),
        digits,
    })
}
