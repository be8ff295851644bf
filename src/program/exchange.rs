//! How two runs of one program keep the same values, an operation at a time.
//!
//! Each operation has a *giver* and a *taker*. Both do it, and the giver sends its outcome. If the
//! taker's own differs, it takes the giver's in its place. So the next operation has the same
//! operands in both runs, and whatever differs there has arisen there.

use std::collections::VecDeque;
use std::ops::Range;

use foldhash::HashMap;

use crate::error::Error;
use crate::number::Number;
use crate::settings::{CodePage, Dialect};
use crate::value::Value;

/// A giver waits when it has so many outcomes to send, or a value that is longer than this.
const BATCH: usize = 256;
pub(super) const LONG: usize = 1024;

#[derive(Clone, Copy, Default)]
pub(crate) enum Role {
    #[default]
    Alone,
    /// It gives, but takes at the chosen sites.
    Leader,
    /// It takes, but gives at the chosen sites.
    Follower,
    /// It is alone, and works by another side's rules at the chosen sites.
    Imitator { dialect: Dialect, extra_digits: u32 },
}

#[derive(Clone, Copy)]
pub(super) enum Turn {
    Pass,
    Give,
    Take,
    Imitate { dialect: Dialect, extra_digits: u32 },
}

/// Where the span of an operation starts.
pub(crate) type SiteId = usize;

/// One run's end of the exchange.
#[derive(Default)]
pub(crate) struct Exchange {
    pub(crate) role: Role,
    /// In order.
    chosen: Vec<SiteId>,
    pub(super) partner_page: Option<CodePage>,
    inbox: VecDeque<(SiteId, Outcome)>,
    outbox: VecDeque<(SiteId, Outcome)>,
    is_full: bool,
    /// Whether the run has stopped for its partner.
    pub(super) is_waiting: bool,
    /// `Some` if a taker is to note where it differs.
    pub(crate) mismatches: Option<HashMap<SiteId, Mismatch>>,
    /// Whether it passes over those that have an operand of more than its DIGITS.
    pub(crate) ignores_long_operands: bool,
}

/// What an operation gave.
pub(super) enum Outcome {
    Value(Value),
    /// The variable of a loop, and whether its body runs.
    Step(Value, bool),
    /// The targets of a PARSE. A long piece is left out, so that a walk along a string stays linear.
    Pieces(Vec<Option<Value>>),
    Error(Error),
    /// A call of an external routine, whose own operations are compared instead.
    Elsewhere,
}

/// An operation whose outcomes have differed.
pub(crate) struct Mismatch {
    pub(crate) span: Range<usize>,
    pub(crate) clause: Range<usize>,
    /// The first time: the operation with its operands, and the giver's and the taker's results.
    pub(crate) operation: String,
    pub(crate) results: [Result<Value, Error>; 2],
    /// The DIGITS that the program had set then.
    pub(crate) digits: u32,
    pub(crate) count: u64,
    pub(crate) is_spelling: bool,
}

impl Exchange {
    pub(crate) fn new(role: Role, chosen: &[SiteId], partner_page: Option<CodePage>) -> Self {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        Self { role, chosen, partner_page, ..Self::default() }
    }

    /// Hands over what this end has to send, if `partner` has used up what it had. Says whether
    /// anything went.
    pub(crate) fn send_to(&mut self, partner: &mut Self) -> bool {
        if self.outbox.is_empty() || !partner.inbox.is_empty() {
            return false;
        }
        std::mem::swap(&mut self.outbox, &mut partner.inbox);
        self.is_full = false;
        true
    }

    /// Whether all that it has given has gone, and all that came has been taken.
    pub(crate) fn is_settled(&self) -> bool {
        self.inbox.is_empty() && self.outbox.is_empty()
    }

    #[inline(always)]
    pub(super) fn turn_at(&self, site: SiteId) -> Turn {
        match (self.role, self.chosen.binary_search(&site).is_ok()) {
            (Role::Leader, false) | (Role::Follower, true) => Turn::Give,
            (Role::Leader, true) | (Role::Follower, false) => Turn::Take,
            (Role::Imitator { dialect, extra_digits }, true) => {
                Turn::Imitate { dialect, extra_digits }
            }
            _ => Turn::Pass,
        }
    }

    #[inline(always)]
    pub(super) fn can_give(&self) -> bool {
        !self.is_full
    }

    #[inline(always)]
    pub(super) fn give(&mut self, site: SiteId, outcome: Outcome) {
        let is_long = matches!(&outcome, Outcome::Value(value) if value.weight() > LONG);
        self.outbox.push_back((site, outcome));
        self.is_full = is_long || self.outbox.len() >= BATCH;
    }

    /// `None` if nothing has come, or if the runs have gone different ways.
    pub(super) fn take(&mut self, site: SiteId) -> Option<Outcome> {
        self.inbox.pop_front_if(|(given, _)| *given == site).map(|(_, outcome)| outcome)
    }

    /// Gives or takes an outcome that is a plain word, unless the run must wait or they differ.
    /// `goes_on` is for a loop.
    #[inline(always)]
    pub(super) fn settle(
        &mut self,
        (turn, site): (Turn, SiteId),
        word: &Number,
        goes_on: Option<bool>,
    ) -> Option<()> {
        match turn {
            Turn::Give if self.can_give() => {
                let value = word.plain_word()?.into();
                let outcome = match goes_on {
                    Some(goes_on) => Outcome::Step(value, goes_on),
                    None => Outcome::Value(value),
                };
                self.give(site, outcome);
                Some(())
            }
            Turn::Take => {
                let given = match self.inbox.front().filter(|(given, _)| *given == site)? {
                    (_, Outcome::Value(value)) if goes_on.is_none() => value,
                    (_, Outcome::Step(value, theirs)) if goes_on == Some(*theirs) => value,
                    _ => return None,
                };
                // A word has nothing to drop.
                let is_same = given.as_computed()?.is_same_word(word);
                is_same.then(|| std::mem::forget(self.inbox.pop_front()))
            }
            _ => None,
        }
    }
}

impl Outcome {
    /// Whether every pair of their values passes `test`, and nothing else differs. Errors agree if
    /// their numbers do.
    pub(super) fn matches(&self, other: &Self, test: impl Fn(&Value, &Value) -> bool) -> bool {
        match (self, other) {
            (Self::Value(ours), Self::Value(theirs)) => test(ours, theirs),
            (Self::Step(ours, a), Self::Step(theirs, b)) => a == b && test(ours, theirs),
            (Self::Pieces(ours), Self::Pieces(theirs)) => {
                ours.iter().zip(theirs).all(|pair| match pair {
                    (Some(ours), Some(theirs)) => test(ours, theirs),
                    _ => true,
                })
            }
            (Self::Error(ours), Self::Error(theirs)) => {
                ours.code().number() == theirs.code().number()
            }
            (Self::Elsewhere, _) | (_, Self::Elsewhere) => true,
            _ => false,
        }
    }

    /// Its error, if it is one.
    pub(super) fn ending(&self) -> Result<(), Error> {
        if let Self::Error(error) = self { Err(error.clone()) } else { Ok(()) }
    }

    /// As a report has it.
    pub(super) fn shown(&self) -> Result<Value, Error> {
        match self {
            Self::Value(value) | Self::Step(value, true) => Ok(value.clone()),
            Self::Step(value, false) => Ok(format!("{} (the loop ends)", value.excerpt()).into()),
            Self::Pieces(pieces) => {
                let shown =
                    |piece: &Option<Value>| piece.as_ref().map_or("…".to_owned(), Value::excerpt);
                Ok(pieces.iter().map(shown).collect::<Vec<_>>().join(", ").into())
            }
            Self::Error(error) => Err(error.clone()),
            Self::Elsewhere => Ok(Value::EMPTY),
        }
    }
}
