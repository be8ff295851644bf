//! Looks at the values of calls, loops and settings for quirks that we do not copy.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::functions::Function;
use crate::number::Number;
use crate::program::trap::Trap;
use crate::settings::{Construct, Form};
use crate::value::Value;

/// The DIGITS at which an interpreter that takes long counts reads them.
const LONG_COUNT_DIGITS: u32 = 18;

impl Runner {
    /// Whether a call of `function` needs `check_call`.
    #[inline(always)]
    pub(super) fn is_checked(&self, function: Function) -> bool {
        #[inline(never)]
        fn has_quirk(function: Function) -> bool {
            matches!(
                function.name(),
                "ABS" | "D2C" | "D2X" | "JUSTIFY" | "LOWER" | "TRUNC" | "UPPER"
            )
        }
        self.is_stepped() && (self.context.interpreter().takes_long_counts || has_quirk(function))
    }

    /// Looks for the faults of an interpreter's functions that we do not copy. The arguments are on
    /// the stack, from `first` up.
    #[inline(never)]
    pub(super) fn check_call(
        &mut self,
        function: Function,
        first: usize,
        result: &Value,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        self.check_long_arguments(function, first, hooks);
        let (context, arguments) = (&self.context, &self.stack[first..]);
        let [Some(subject), rest @ ..] = arguments else { return Ok(()) };
        // `is_checked` must have each of these names.
        let (has_it, construct) = match (function.name(), rest) {
            ("TRUNC", [Some(places)]) => {
                let asked = context.count_argument("TRUNC", 2, places)?;
                let given = result
                    .try_with_bytes(|text| text.iter().rev().position(|&byte| byte == b'.'))?;
                (given > Some(asked), Construct::STRAY_BYTES)
            }
            ("JUSTIFY", _) => {
                let is_lone_word =
                    |text: &[u8]| text.ends_with(b" ") && !text.trim_ascii().contains(&b' ');
                (subject.try_with_bytes(is_lone_word)?, Construct::STRAY_BYTES)
            }
            ("UPPER" | "LOWER", [_, ..]) => (subject.len() > 8, Construct::STRAY_BYTES),
            ("ABS", _) => {
                let needs_no_change =
                    |number: &Number| !number.is_negative() && number.len() <= context.precision();
                let shows_form = context.form() == Form::Engineering
                    || result.try_with_bytes(|text| text.contains(&b'E'))?;
                let is_respelled =
                    context.number(subject)?.is_some_and(needs_no_change) && subject != result;
                (shows_form && is_respelled, Construct::ABS_ACROSS_FORMS)
            }
            ("D2C" | "D2X", _) => {
                let number = context.number(subject)?.map(Number::stripped).transpose()?;
                (number.is_some_and(|number| number.exponent() < 0), Construct::NEARLY_WHOLE)
            }
            _ => return Ok(()),
        };
        self.meet_if(has_it, construct, hooks);
        Ok(())
    }

    /// Looks at the arguments of a call, any of which may be a count.
    fn check_long_arguments(&mut self, function: Function, first: usize, hooks: &mut Hooks<'_>) {
        let (context, arguments) = (self.context, &self.stack[first..]);
        if !arguments.iter().flatten().any(|value| self.is_long_count(value)) {
            return;
        }
        let is_refused = context.digits() < LONG_COUNT_DIGITS
            && context
                .with_digits(LONG_COUNT_DIGITS)
                .and_then(|wider| function.call(&wider, arguments, &mut ()))
                .is_err_and(|error| error.code() == ErrorCode::ARGUMENT_NOT_WHOLE);
        self.meet_if(is_refused, Construct::NEARLY_WHOLE, hooks);
        self.meet_if(self.traps(Trap::LostDigits), Construct::RARE_LOSTDIGITS, hooks);
    }

    /// Looks at the count of a loop.
    pub(super) fn check_count(&mut self, count: &Value, hooks: &mut Hooks<'_>) {
        let may_raise = self.traps(Trap::LostDigits) && self.is_long_count(count);
        self.meet_if(may_raise, Construct::RARE_LOSTDIGITS, hooks);
    }

    /// Whether `value` has more than DIGITS digits, and the interpreter would read them in a count.
    fn is_long_count(&self, value: &Value) -> bool {
        let context = &self.context;
        context.interpreter().takes_long_counts
            && matches!(context.number(value), Ok(Some(number)) if number.len() > context.precision())
    }

    /// Follows a change of FUZZ or of a trap.
    pub(super) fn check_fuzz(&mut self, hooks: &mut Hooks<'_>) {
        let has_both = self.context.fuzz() > 0 && self.traps(Trap::LostDigits);
        self.meet_if(has_both, Construct::FUZZY_LOSTDIGITS, hooks);
    }
}
