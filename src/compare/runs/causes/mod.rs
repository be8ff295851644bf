//! Finds every operation at which the sides differ, and tries by reruns what each does to the output.

mod discovery;
mod remedy;
mod rerun;
mod search;
mod trials;

use std::ops::Range;

use super::Setup;
use super::findings::PastRun;
use super::fingerprint::Fingerprint;
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::SiteId;
use crate::value::Value;
pub(super) use search::search;

/// The causes of the differences between the first side and each other one; see
/// [`Comparison::causes`](super::Comparison::causes).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Causes {
    /// Those that change the output, then those of which that is not known, then the rest; and
    /// within each group, in the order of the source.
    pub list: Vec<Cause>,
    /// How many lie past [`MOST_TRIED`](Self::MOST_TRIED).
    pub untried: usize,
    /// Whether the sides would still differ if every cause were mended, as they do if one returns
    /// at the end of the source and another exits. The list may then lack later causes.
    pub has_remainder: bool,
    /// Whether a halt ended the search, so that the list may lack causes or their verdicts.
    pub is_interrupted: bool,
    /// What reruns with a higher DIGITS showed, if the outputs differ.
    pub remedy: Option<Remedy>,
}

impl Causes {
    /// For each pair of sides, the most causes whose effect on the output is tried.
    pub const MOST_TRIED: usize = 50;
}

/// An operation that gives different results on the same operands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// That of the operator, the call, or the DO or PARSE. All within one INTERPRET are one cause.
    pub span: Range<usize>,
    /// That of its clause.
    pub clause: Range<usize>,
    /// The operation with the operands that it had when it first differed, as in `1 + 1E-20`.
    pub operation: String,
    /// What it gave then, on the first side and on those that differed from that.
    pub results: Vec<(Side, Result<Value, Error>)>,
    /// How often it differed; with several sides, the most for any of them.
    pub count: u64,
    /// Whether the results were always one number in two spellings, such as `1.10` and `1.1`.
    pub is_spelling_only: bool,
    /// Whether it changes the output, a file or how the program ends. It is `None` if that was not
    /// tried, or if the run stopped too early to tell.
    pub changes_output: Option<bool>,
    /// The DIGITS that the program had set when it first differed.
    digits: u32,
}

/// The outcome of reruns with a higher DIGITS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// The outputs agree with `extra` more digits than the program sets.
    #[non_exhaustive]
    MoreDigits {
        /// What that makes of the DIGITS at which the causes arise, unless that varies.
        digits: Option<u32>,
        /// How many are added to every DIGITS.
        extra: u32,
        /// Whether fewer were tried, and did not do. They are if a side has
        /// [extra digits](Side::with_extra_digits).
        is_least: bool,
    },
    /// The output still changes with `extra` more digits, as that of `say 1/3` does with any. It is
    /// given only if a side has extra digits.
    #[non_exhaustive]
    NoDigitsEnough {
        /// The most that were tried.
        extra: u32,
    },
}

/// What the reruns of a search have in common.
#[derive(Clone, Copy)]
struct Search<'a> {
    setup: Setup<'a>,
    /// A rerun is given up past this.
    most_polls: u64,
}

/// Two sides that have been searched for causes.
struct Pair<'a> {
    leader: &'a PastRun,
    follower: &'a PastRun,
    /// Wherever their outcomes differed.
    sites: Vec<SiteId>,
    /// What the follower wrote, with the leader's outcomes there.
    followed: Fingerprint,
    /// Whether the two then did the same operations to the end.
    is_in_step: bool,
}

impl Pair<'_> {
    /// Whether the causes are all that the outputs differ by.
    fn is_explained(&self) -> bool {
        self.is_in_step && self.followed.agrees_with(&self.leader.output)
    }
}
