//! Tells the world where the real interpreter would refuse a clause, or might do otherwise.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::Slots;
use crate::operator::Operator;
use crate::program::code::{LoopOp, Op, Phrase, Purpose};
use crate::program::errors;
use crate::program::notice::{Notice, NoticeKind};
use crate::settings::{Construct, Stance};

impl Runner {
    /// The op that is running has `construct`.
    #[inline(never)]
    pub(super) fn meet(&mut self, construct: Construct, hooks: &mut Hooks<'_>) {
        let dialect = self.context.dialect();
        let stance = match construct.stance(dialect) {
            Stance::Runs => return,
            Stance::Varies | Stance::Lacks if !self.is_stepped() => return,
            // Only the text of an INTERPRET is read this late.
            Stance::Rejects => Stance::Stops,
            stance => stance,
        };
        if self.is_news(construct.what) {
            hooks.world.notice(Notice::of(construct, stance, dialect, self.site().span.clone()));
        }
    }

    #[inline]
    pub(super) fn meet_if(&mut self, has_it: bool, construct: Construct, hooks: &mut Hooks<'_>) {
        if has_it {
            self.meet(construct, hooks);
        }
    }

    /// Gives a notice on the op that is running, unless it has had one on this `subject`.
    pub(super) fn tell(
        &mut self,
        kind: NoticeKind,
        subject: &'static str,
        message: impl FnOnce() -> String,
        hooks: &mut Hooks<'_>,
    ) {
        if self.is_news(subject) {
            hooks.world.notice(Notice::new(kind, message(), self.site().span.clone()));
        }
    }

    pub(super) fn warn(&mut self, message: &'static str, hooks: &mut Hooks<'_>) {
        self.tell(NoticeKind::Warning, message, || message.to_owned(), hooks);
    }

    /// Tells of an `error` that may be ours alone. In a plain run, one that ends it speaks for
    /// itself.
    pub(super) fn doubt(&mut self, error: &Error, is_trapped: bool, hooks: &mut Hooks<'_>) {
        if !(is_trapped || self.is_stepped()) {
            return;
        }
        let op = self.op();
        let is_power = matches!(op.operation(), Some((Operator::Power, _)));
        let name = self.context.interpreter().name;
        let message = match error.code() {
            ErrorCode::UNKNOWN_FUNCTION if matches!(op, Op::Call(call) if call.construct.is_some()) =>
            {
                return;
            }
            ErrorCode::UNKNOWN_FUNCTION | ErrorCode::SYSTEM_FAILURE => error.message().to_owned(),
            _ if self.is_further_call(error) => {
                errors::may_be_accepted(name, error).message().to_owned()
            }
            ErrorCode::RESOURCES_EXHAUSTED
            | ErrorCode::NESTING_TOO_DEEP
            | ErrorCode::CALLS_TOO_DEEP => {
                return self.meet(Construct::ERROR_AT_LIMIT, hooks);
            }
            ErrorCode::DIVISION_BY_ZERO if is_power => {
                return self.meet(Construct::POWER_OF_ZERO, hooks);
            }
            ErrorCode::LOST_DIGITS
                if matches!(op, Op::Call(_) | Op::Loop(_) | Op::Next(..)) || is_power =>
            {
                return self.meet(Construct::RARE_LOSTDIGITS, hooks);
            }
            ErrorCode::LOST_DIGITS if self.divides_with_zero() => {
                return self.meet(Construct::LOSTDIGITS_AT_ZERO, hooks);
            }
            _ if matches!(op, Op::Loop(LoopOp::Start(_))) && self.phrases_may_act() => {
                return self.meet(Construct::ERROR_IN_START, hooks);
            }
            _ if matches!(op, Op::Interpret(_)) => {
                return self.meet(Construct::ERROR_IN_INTERPRET, hooks);
            }
            ErrorCode::NAME_EXPECTED if !matches!(op, Op::Fail(_)) => {
                return self.meet(Construct::ERROR_IN_LIST, hooks);
            }
            ErrorCode::STRAY_PROCEDURE if self.place.unit.is_some() => {
                return self.meet(Construct::ERROR_IN_INTERPRET, hooks);
            }
            _ => return,
        };
        self.tell(NoticeKind::Doubt, "an error", || message, hooks);
    }

    /// Whether the op that has failed is a division, and either operand is 0.
    fn divides_with_zero(&self) -> bool {
        use Operator::{Divide, IntegerDivide, Remainder};
        let Op::Binary(operator, operands) = *self.op() else { return false };
        let is_zero = |slot| matches!(self.variables.get(slot).try_as_number(), Ok(Some(number)) if number.is_zero());
        matches!(operator, Divide | IntegerDivide | Remainder)
            && (is_zero(operands.left) || is_zero(operands.right))
    }

    /// Whether the rest of the DO that has just started might call a routine, or fail otherwise.
    fn phrases_may_act(&self) -> bool {
        let later = self.unit().ops[self.place.next..].iter();
        later.take_while(|op| !matches!(op, Op::Loop(LoopOp::Enter(..)))).any(|op| {
            op.operation().is_some()
                || matches!(op, Op::Call(_) | Op::Loop(LoopOp::Phrase { phrase: Phrase::For, .. }))
        })
    }

    /// Whether `error` refuses a call that the interpreter might take.
    fn is_further_call(&self, error: &Error) -> bool {
        let interpreter = self.context.interpreter();
        let (40, Some(sub_code), [function, ..]) =
            (error.code().number(), error.code().sub_code(), error.values())
        else {
            return false;
        };
        let argument = error.values().get(2).and_then(|argument| argument.try_as_number().ok()?);
        let is_long_count = interpreter.takes_long_counts
            && error.code() == ErrorCode::ARGUMENT_NOT_WHOLE
            && argument.is_some_and(|count| count.integer_size().is_some());
        let letter = error.values().get(2).and_then(|option| option.as_text()?.first());
        let has_letter = |&(name, letters): &(&str, &str)| {
            *function == name
                && letter
                    .is_some_and(|letter| letters.as_bytes().contains(&letter.to_ascii_uppercase()))
        };
        is_long_count
            || error.code() == ErrorCode::INVALID_OPTION
                && interpreter.further_options.iter().any(has_letter)
            || interpreter
                .further_calls
                .iter()
                .any(|&(name, code)| code == sub_code && *function == name)
    }

    #[inline]
    pub(super) fn is_stepped(&self) -> bool {
        self.script.purpose == Purpose::Step
    }

    fn is_news(&mut self, subject: &'static str) -> bool {
        self.is_news_at(self.site().span.start, subject)
    }

    /// If memory is too short to note it, it is news again next time.
    pub(super) fn is_news_at(&mut self, offset: usize, subject: &'static str) -> bool {
        let noticed = &mut self.shared.noticed;
        noticed.try_reserve(1).is_err() || noticed.insert((offset, subject))
    }
}
