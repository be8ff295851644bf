//! ooRexx's two types of number, which print alike but do not multiply alike.
//!
//! An *integer* is a literal, a count, or an exact result of integers. Anything else is a
//! *decimal*, and lacks the zeros that printing adds: `200.0 / 2` prints as `100` but is `1E+2`, so
//! its product with `1.10` is `110`. `200 / 2` is the integer 100, and gives `110.00`.

use crate::error::Error;
use crate::functions::Function;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;
use crate::value::Value;

/// The functions that count, and so give an integer.
fn counts(function: Function) -> bool {
    matches!(
        function.name(),
        "ABBREV"
            | "C2D"
            | "COMPARE"
            | "COUNTSTR"
            | "DATATYPE"
            | "DATE"
            | "DIGITS"
            | "FUZZ"
            | "LASTPOS"
            | "LENGTH"
            | "POS"
            | "SIGN"
            | "TIME"
            | "TRUNC"
            | "VERIFY"
            | "WORDINDEX"
            | "WORDLENGTH"
            | "WORDPOS"
            | "WORDS"
            | "X2D"
    )
}

/// The functions that hand their argument back if they have nothing to change in it.
const HANDING_BACK: &[&str] =
    &["CENTER", "CENTRE", "CHANGESTR", "COPIES", "DELSTR", "STRIP", "TRANSLATE"];

/// All but the last are only for a dialect that `has_integer_type`.
impl Context {
    fn is_integer(&self, number: &Number) -> bool {
        number.plain_integer().is_some() && number.len() <= self.precision()
    }

    fn holds_integer(&self, value: &Value) -> bool {
        value.as_computed().is_some_and(|number| self.is_integer(number))
    }

    /// The result of `calculate`, in the type that `operator` gives for these operands.
    pub(super) fn typed_result(
        &self,
        operator: Operator,
        operands: [&Value; 2],
        calculate: impl FnOnce(&Self) -> Result<Number, Error>,
    ) -> Result<Number, Error> {
        if operator == Operator::IntegerDivide
            || operands.iter().all(|operand| self.holds_integer(operand))
        {
            let result = calculate(self)?;
            // A power that is too long for an integer is worked out as a decimal.
            let is_decimal = operator == Operator::Power && result.word().is_none();
            return Ok(if is_decimal { result.stripped()? } else { result });
        }
        let result = calculate(&self.unpadded())?;
        let is_integer = operator == Operator::Divide && result.is_zero();
        Ok(if is_integer { result } else { result.held_as_decimal() })
    }

    /// The result of `call`, in the type that `function` gives for these arguments.
    #[inline(never)]
    pub(super) fn typed_call(
        &self,
        function: Function,
        arguments: &[Option<&Value>],
        call: impl FnOnce(&Self) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let name = function.name();
        if matches!(name, "ABS" | "MAX" | "MIN") {
            if arguments.iter().flatten().all(|argument| self.holds_integer(argument)) {
                return call(&self.with_fuzz(0)?);
            }
            let result = call(&self.unpadded())?;
            return Ok(self
                .chosen_integer(name, arguments)
                .unwrap_or_else(|| self.as_string(result)));
        }
        let result = call(self)?;
        if counts(function) {
            if result.as_word().is_some() {
                return Ok(result);
            }
            // A negative one comes as text.
            let integer = self.number(&result)?.and_then(Number::plain_integer).map(Value::from);
            return Ok(integer.filter(|integer| *integer == result).unwrap_or(result));
        }
        if result.as_computed().is_none() {
            return Ok(result);
        }
        let subject = arguments.get(usize::from(name == "CHANGESTR")).copied().flatten();
        let unchanged =
            subject.filter(|&subject| *subject == result && HANDING_BACK.contains(&name));
        Ok(self.as_string(unchanged.cloned().unwrap_or(result)))
    }

    /// MAX or MIN of integers is not rounded if the first fits DIGITS, nor is MIN of only one.
    fn chosen_integer(&self, name: &str, arguments: &[Option<&Value>]) -> Option<Value> {
        let first = (*arguments.first()?)?;
        let mut integers = arguments.iter().flatten().map(|argument| argument.as_word());
        let chosen = match name {
            "MAX" if self.holds_integer(first) => {
                integers.try_fold(i64::MIN, |a, b| Some(a.max(b?)))
            }
            "MIN" if self.holds_integer(first) || arguments.len() == 1 => {
                integers.try_fold(i64::MAX, |a, b| Some(a.min(b?)))
            }
            _ => None,
        };
        chosen.map(Value::from)
    }

    /// Whether a prefix `+` leaves `operand` as it is, however long.
    pub(super) fn is_spared_by_plus(&self, operand: &Value) -> bool {
        self.habits().has_integer_type && operand.as_word().is_some_and(i64::is_negative)
    }
}
