//! The names that a slip may have been meant as.

use rexx_decimal::Session;

pub(crate) const LONGEST_NAME: usize = 250;
const MOST_VARIABLES: usize = 1_000;

/// The session's variables, or none if there are too many to search after each error.
pub(super) fn variables(session: &Session) -> Vec<&[u8]> {
    let names: Vec<_> = session.names().take(MOST_VARIABLES + 1).collect();
    if names.len() <= MOST_VARIABLES { names } else { Vec::new() }
}

/// The nearest candidate that is within a slip or two of `name`, or is the start of it.
pub(super) fn closest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let distance = |candidate: &str| {
        if candidate.len() >= 3 && name.len() > candidate.len() && name.starts_with(candidate) {
            return Some(1);
        }
        (name.len().max(candidate.len()) <= 64)
            .then(|| strsim::osa_distance(name, candidate))
            .filter(|&slips| slips <= name.len() / 3)
    };
    candidates
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}
