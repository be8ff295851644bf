//! Tries whether a higher DIGITS makes the outputs agree.

use std::collections::btree_map::{BTreeMap, Entry};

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
        let changing = causes.iter().filter(|cause| cause.changes_output == Some(true));
        let (Some(digits), Some(widest)) = (
            changing.map(|cause| cause.digits).max(),
            runs.iter().max_by_key(|run| run.side.extra_digits()),
        ) else {
            return Ok(None);
        };
        let is_least = widest.side.extra_digits() > 0;
        let more = |extra: u32| Remedy::MoreDigits {
            digits: digits.saturating_add(extra),
            extra,
            is_least,
        };
        if !is_least {
            let first = self.output(runs[0].side, USUAL_EXTRA, None)?;
            let others: Vec<_> = runs[1..].iter().map(|run| run.side).collect();
            let agree = has_ended(&first) && self.all_give(&others, USUAL_EXTRA, &first)?;
            return Ok(agree.then(|| more(USUAL_EXTRA)));
        }
        if !has_ended(&widest.output) {
            return Ok(None);
        }
        let mut sides: Vec<_> = runs.iter().map(|run| run.side.with_extra_digits(0)).collect();
        sides.dedup();
        let mut known = BTreeMap::new();
        let mut agrees = |extra: u32| match known.entry(extra) {
            Entry::Occupied(entry) => Ok(*entry.get()),
            Entry::Vacant(entry) => {
                self.all_give(&sides, extra, &widest.output).map(|agrees| *entry.insert(agrees))
            }
        };
        // Errors of rounding can cancel by luck at one DIGITS, so the next must agree too.
        let least =
            least(widest.side.extra_digits(), |extra| Ok(agrees(extra)? && agrees(extra + 1)?))?;
        Ok(least.map(more).or((sides.len() == 1).then_some(Remedy::NoDigitsEnough)))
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
        self.rerun(side.with_extra_digits(extra), Exchange::default(), expected)?.finish()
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
