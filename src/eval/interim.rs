//! Operators within an expression, for a dialect that finishes a result only when its text is
//! needed. What is still to be done travels in the value, as its `Interim`.
//!
//! A prefix sign leaves its operand unrounded, and makes a negative zero of 0. A power is printed
//! with no more digits than a shortened base has. Any result may be out of range for a while.

use std::borrow::Cow;
use std::fmt::Display;

use super::apply::{Applying, Site};
use super::{Host, explain};
use crate::error::Error;
use crate::number::{MAX_EXPONENT, Number};
use crate::operator::{Operator, Prefix};
use crate::settings::{Context, Side};
use crate::trace::Observer;
use crate::value::{Interim, Value};

/// How the value of a whole expression is finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Finish {
    /// It is rounded if that is still due, and checked against the range.
    AsNumber,
    /// It also keeps no more than its text holds.
    #[default]
    AsText,
}

impl Finish {
    /// For an expression whose last step is `operator`. One that ends in a sign stays a number.
    #[inline]
    pub(crate) fn after(operator: Operator) -> Self {
        let stays_number = operator.is_arithmetic() && operator != Operator::Power;
        if stays_number { Self::AsNumber } else { Self::AsText }
    }
}

impl Value {
    /// The digits that a power or a prefix sign takes over from this operand, if it has its own.
    pub(crate) fn own_digits(&self) -> Option<i64> {
        match self.split_interim() {
            (_, Some(interim)) => Some(interim.digits),
            (value, None) => value.as_computed().filter(|x| x.is_shortened()).map(Number::len),
        }
    }
}

impl Context {
    /// For the Python binding, and no part of the API: whether a chain of the typed methods gives
    /// what the whole expression does.
    #[doc(hidden)]
    #[must_use]
    pub fn chains_typed_results(&self) -> bool {
        !(self.habits().defers_finish || self.habits().has_integer_type)
    }

    /// `value`, to be printed with `digits`. An everyday number at DIGITS needs no note of that.
    pub(crate) fn printed_with(&self, value: Value, digits: i64) -> Value {
        let is_everyday = |x: &Number| x.is_plain_word() && self.is_everyday(x.len(), x.exponent());
        if digits == self.precision() && value.as_computed().is_some_and(is_everyday) {
            return value;
        }
        value.with_interim(Interim { digits, is_negative_zero: false })
    }

    #[inline(always)]
    pub(crate) fn must_finish(&self, value: &Value) -> bool {
        value.may_be_unfinished() && self.habits().defers_finish
    }
}

fn is_negative_zero(value: &Value) -> bool {
    value.split_interim().1.is_some_and(|interim| interim.is_negative_zero)
}

impl<H: Host, S: Site> Applying<'_, H, S> {
    /// Like `by_rule`, for any operator but a join.
    pub(super) fn interim_binary(
        mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value, H::Error> {
        let (context, a, b) = (self.context, left.split_interim().0, right.split_interim().0);
        if operator.is_arithmetic() {
            let result =
                Applying { context: &context.interim(), ..self }.by_rule(operator, a, b)?;
            let inherited = (operator == Operator::Power).then(|| left.own_digits()).flatten();
            return Ok(match inherited {
                Some(digits) if result.own_digits().is_none_or(|own| digits < own) => {
                    context.printed_with(result, digits)
                }
                _ => result,
            });
        }
        if operator.is_logical() {
            self.refuse_negative_zero(left, Side::Left, &operator)?;
            if is_negative_zero(right) {
                self.truth(a, Side::Left, &operator)?;
            }
            self.refuse_negative_zero(right, Side::Right, &operator)?;
        } else if operator.is_ordinary_comparison()
            && let Some(x) = context.number(a)?
            && let Some(y) = context.number(b)?
        {
            let order = is_negative_zero(right).cmp(&is_negative_zero(left));
            if order.is_ne() && x.is_zero() && y.is_zero() {
                let result = operator.accepts(order).into();
                self.host.note(|| explain::binary(operator, a, b));
                self.host.note(explain::negative_zero);
                self.host.note(|| explain::result(&result));
                return Ok(result);
            }
        } else {
            let a = self.finished(left, Finish::AsNumber)?;
            let b = self.finished(right, Finish::AsNumber)?;
            return self.by_rule(operator, &a, &b);
        }
        Applying { context: &context.interim(), ..self }.by_rule(operator, a, b)
    }

    /// Refuses a left operand of the wrong kind.
    pub(crate) fn check_left(&self, operator: Operator, left: &Value) -> Result<(), Error> {
        let left = left.split_interim().0;
        if operator.is_arithmetic() {
            self.number(left, Side::Left, &operator)?;
        } else if operator.is_logical() {
            self.truth(left, Side::Left, &operator)?;
        }
        Ok(())
    }

    pub(super) fn interim_prefix(
        &mut self,
        prefix: Prefix,
        operand: &Value,
    ) -> Result<Value, H::Error> {
        let bare = operand.split_interim().0;
        if prefix == Prefix::Not {
            self.refuse_negative_zero(operand, Side::Prefix, &prefix)?;
            return self.prefix(prefix, bare);
        }
        self.host.note(|| explain::prefix(prefix, bare));
        let (number, negates) =
            (self.number(bare, Side::Prefix, &prefix)?, prefix == Prefix::Minus);
        let digits = operand.own_digits().unwrap_or(self.context.precision());
        let result = Value::from(if negates { number.clone().negated() } else { number.clone() });
        self.host.note(explain::sign_only);
        self.host.note(|| explain::result(&result));
        if number.is_zero() && is_negative_zero(operand) != negates {
            return Ok(result.with_interim(Interim { digits, is_negative_zero: true }));
        }
        Ok(self.context.printed_with(result, digits))
    }

    #[inline(always)]
    pub(crate) fn finish(&mut self, value: &mut Value, how: Finish) -> Result<(), Error> {
        if self.context.must_finish(value) {
            *value = self.finished_copy(value, how)?;
        }
        Ok(())
    }

    /// Finishes the arguments of a call, the last first.
    #[inline]
    pub(crate) fn finish_arguments(&mut self, values: &mut [Option<Value>]) -> Result<(), Error> {
        values.iter_mut().rev().flatten().try_for_each(|value| self.finish(value, Finish::AsText))
    }

    #[inline(always)]
    pub(crate) fn finished<'v>(
        &mut self,
        value: &'v Value,
        how: Finish,
    ) -> Result<Cow<'v, Value>, Error> {
        if self.context.must_finish(value) {
            return self.finished_copy(value, how).map(Cow::Owned);
        }
        Ok(Cow::Borrowed(value))
    }

    #[inline(never)]
    fn finished_copy(&mut self, value: &Value, how: Finish) -> Result<Value, Error> {
        let (value, interim) = value.split_interim();
        let Some(number) = value.as_computed() else { return Ok(value.clone()) };
        let number = match interim {
            Some(interim) => self.round(number, interim.digits)?,
            None if number.notation_exponent().abs() > MAX_EXPONENT => {
                self.round(number, self.context.precision())?
            }
            None => number.clone(),
        };
        let reread = if how == Finish::AsText { number.reread()? } else { None };
        Ok(reread.unwrap_or(number).into())
    }

    fn round(&mut self, number: &Number, digits: i64) -> Result<Number, Error> {
        let context = self.context.narrowed(digits);
        let sum = context.operation(Operator::Add, &Number::ZERO, number).calculate(&mut ());
        let rounded = sum.map_err(|error| self.site.place(error, None))?;
        if self.host.is_tracing() && rounded != *number {
            self.host.note(|| explain::finished(number, &rounded, digits, self.context));
        }
        Ok(rounded)
    }

    fn refuse_negative_zero(
        &self,
        operand: &Value,
        side: Side,
        operator: &dyn Display,
    ) -> Result<(), Error> {
        if is_negative_zero(operand) {
            let template =
                format!("a negated 0 {} {operator} is no logical value", side.preposition());
            let error = Error::about(self.context.habits().not_logical(side), &template, []);
            return Err(self.site.place(error, None));
        }
        Ok(())
    }
}
