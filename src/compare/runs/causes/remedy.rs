//! Tries whether a higher DIGITS makes the outputs agree.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::Range;

use super::{Cause, Remedy, Search};
use crate::compare::runs::findings::PastRun;
use crate::compare::runs::fingerprint::{Ending, Fingerprint};
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::Exchange;

/// What every side is given, if none has extra digits of its own.
const USUAL_EXTRA: u32 = 20;

impl Search<'_> {
    pub(super) fn remedy(
        self,
        runs: &[PastRun],
        causes: &[Cause],
    ) -> Result<Option<Remedy>, Error> {
        let Some(widest) = runs.iter().max_by_key(|run| run.side.extra_digits()) else {
            return Ok(None);
        };
        let suspects = causes.iter().filter(|cause| cause.changes_output != Some(false));
        let mut settings = suspects.map(|cause| cause.digits);
        let differ = runs.iter().any(|run| !run.output.agrees_with(&widest.output));
        let Some(first) = settings.next().filter(|_| differ) else { return Ok(None) };
        let digits = settings.all(|digits| digits == first).then_some(first);
        let more = |extra: u32, is_least| Remedy::MoreDigits {
            digits: digits.map(|digits| digits.saturating_add(extra)),
            extra,
            is_least,
        };

        let mut sides: Vec<_> = runs.iter().map(|run| run.side.widened(0)).collect();
        sides.dedup();
        let own = widest.side.extra_digits();
        if own == 0 {
            let output = self.output(sides[0], USUAL_EXTRA, None)?;
            let agree = has_ended(&output) && self.all_give(&sides[1..], USUAL_EXTRA, &output)?;
            return Ok(agree.then(|| more(USUAL_EXTRA, false)));
        }
        if has_ended(&widest.output)
            && let Some(extra) = self.least_for(&sides, 0..own, &widest.output)?
        {
            return Ok(Some(more(extra, true)));
        }
        // The widest side may round too.
        let extra = 4 * own + USUAL_EXTRA;
        let output = self.output(widest.side, extra, None)?;
        if !has_ended(&output) {
            return Ok(None);
        }
        if !self.all_give(&sides, extra + 1, &output)? {
            return Ok((sides.len() == 1).then_some(Remedy::NoDigitsEnough { extra }));
        }
        Ok(self.least_for(&sides, own..extra, &output)?.map(|extra| more(extra, true)))
    }

    /// The fewest extra digits with which every side gives `expected`. It looks above the start of
    /// `range`, and up to its end.
    fn least_for(
        self,
        sides: &[Side],
        range: Range<u32>,
        expected: &Fingerprint,
    ) -> Result<Option<u32>, Error> {
        let mut known = BTreeMap::new();
        let mut agrees = |more: u32| match known.entry(more) {
            Entry::Occupied(entry) => Ok(*entry.get()),
            Entry::Vacant(entry) => self
                .all_give(sides, range.start + more, expected)
                .map(|agrees| *entry.insert(agrees)),
        };
        // Errors of rounding can cancel by luck at one DIGITS, so the next must agree too.
        let found = least(range.end - range.start, |more| Ok(agrees(more)? && agrees(more + 1)?))?;
        Ok(found.map(|more| range.start + more))
    }

    fn all_give(self, sides: &[Side], extra: u32, expected: &Fingerprint) -> Result<bool, Error> {
        sides.iter().try_fold(true, |all, &side| {
            Ok(all && self.output(side, extra, Some(expected))?.agrees_with(expected))
        })
    }

    fn output(
        self,
        side: Side,
        extra: u32,
        expected: Option<&Fingerprint>,
    ) -> Result<Fingerprint, Error> {
        self.rerun(side.widened(extra), Exchange::default(), expected)?.finish()
    }
}

fn has_ended(output: &Fingerprint) -> bool {
    matches!(output.ending, Ending::Ended(_))
}

/// The least number from 1 to `most` that is enough, if all above it are. It doubles its guess
/// before it halves the range, since the answer is mostly small.
fn least(
    most: u32,
    mut is_enough: impl FnMut(u32) -> Result<bool, Error>,
) -> Result<Option<u32>, Error> {
    let (mut too_few, mut enough) = (0, 1);
    while !is_enough(enough)? {
        if enough == most {
            return Ok(None);
        }
        (too_few, enough) = (enough, most.min(2 * enough));
    }
    while too_few + 1 < enough {
        let middle = too_few.midpoint(enough);
        *if is_enough(middle)? { &mut enough } else { &mut too_few } = middle;
    }
    Ok(Some(enough))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_search_finds_each_threshold() {
        for (most, needed) in (1..40).flat_map(|most| (1..42).map(move |needed| (most, needed))) {
            let found = super::least(most, |extra| Ok(extra >= needed)).unwrap();
            assert_eq!(found, Some(needed).filter(|_| needed <= most));
        }
    }
}
