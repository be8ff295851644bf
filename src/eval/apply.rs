//! Operators and built-in functions, applied to values.

use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Host, LostDigits, explain, text_order};
use crate::arithmetic::Operation;
use crate::error::Error;
use crate::functions::{Function, taken_exactly};
use crate::magnitude::Magnitude;
use crate::memory::MemoryError;
use crate::number::Number;
use crate::operator::{Operator, Prefix};
use crate::settings::{Context, Side};
use crate::trace::{AnyObserver, Observer};
use crate::value::Value;

/// Where an operation stands in the source, if it has one. Asked only when something goes wrong.
pub(crate) trait Site: Copy {
    /// The span of an operand, counted from the last; or with `None`, of the operator.
    fn span(self, operand: Option<usize>) -> Option<Range<usize>>;

    #[cold]
    fn place(self, error: Error, operand: Option<usize>) -> Error {
        error.or_at(self.span(operand))
    }

    /// Places the error of a result at the operator.
    #[inline(always)]
    fn place_failure<T>(self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| self.place(error, None))
    }
}

/// No source.
impl Site for () {
    fn span(self, _: Option<usize>) -> Option<Range<usize>> {
        None
    }

    /// A result that is not looked at need not be moved.
    #[inline(always)]
    fn place_failure<T>(self, result: Result<T, Error>) -> Result<T, Error> {
        result
    }
}

/// One operation under way.
pub(crate) struct Applying<'a, H, S> {
    pub(crate) context: &'a Context,
    pub(crate) host: &'a mut H,
    pub(crate) site: S,
}

/// Where an operand stands, counted from the last.
fn position(side: Side) -> usize {
    usize::from(side == Side::Left)
}

impl<H: Host, S: Site> Applying<'_, H, S> {
    /// Any operator, by the fast path or else by its rule. An explanation comes from the rule.
    #[inline(always)]
    pub(super) fn binary(
        self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value, H::Error> {
        if !self.host.is_tracing()
            && let Some(result) = self.context.quick_result(operator, left, right)
        {
            return Ok(result.into());
        }
        self.by_rule(operator, left, right)
    }

    #[inline(never)]
    pub(super) fn by_rule(
        mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value, H::Error> {
        if operator.is_join() {
            let mut joined = left.clone();
            return self.join(operator, &mut joined, right).map(|()| joined).map_err(Into::into);
        }
        self.host.note(|| explain::binary(operator, left, right));
        let result = if operator.is_arithmetic() {
            self.arithmetic(operator, left, right)?.into()
        } else {
            self.test(operator, left, right)?.into()
        };
        self.host.note(|| explain::result(&result));
        Ok(result)
    }

    #[inline(always)]
    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Number, H::Error> {
        let a = self.number(left, Side::Left, &operator)?;
        let b = self.number(right, Side::Right, &operator)?;
        self.watch_digits(left, a, 1)?;
        self.watch_digits(right, b, 0)?;
        self.calculate(operator, [left, right], a, b).map_err(Into::into)
    }

    /// A comparison or a logical operator.
    #[inline(never)]
    pub(super) fn test(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<bool, H::Error> {
        if operator.is_ordinary_comparison() {
            return Ok(operator.accepts(self.order(operator, left, right)?));
        }
        if operator.is_logical() {
            let a = self.truth(left, Side::Left, &operator)?;
            return Ok(operator.combines(a, self.truth(right, Side::Right, &operator)?));
        }
        let order = text_order::strict(self.context, left, right, self.host);
        Ok(operator.accepts(order.map_err(|error| self.site.place(error, None))?))
    }

    #[inline(never)]
    pub(super) fn prefix(&mut self, prefix: Prefix, operand: &Value) -> Result<Value, H::Error> {
        self.host.note(|| explain::prefix(prefix, operand));
        let result = match prefix {
            Prefix::Not => (!self.truth(operand, Side::Prefix, &prefix)?).into(),
            Prefix::Plus if self.context.is_spared_by_plus(operand) => operand.clone(),
            Prefix::Plus => self.signed(Operator::Add, operand, Side::Prefix, &prefix)?.into(),
            Prefix::Minus => {
                self.signed(Operator::Subtract, operand, Side::Prefix, &prefix)?.into()
            }
        };
        self.host.note(|| explain::result(&result));
        Ok(result)
    }

    /// `0 + operand` or `0 - operand`.
    pub(super) fn signed(
        &mut self,
        operator: Operator,
        operand: &Value,
        side: Side,
        name: &dyn std::fmt::Display,
    ) -> Result<Number, H::Error> {
        let number = self.number(operand, side, name)?;
        if !self.host.is_tracing()
            && let Some(result) = self.context.quick_result(operator, &Value::ZERO, operand)
        {
            return Ok(result);
        }
        self.watch_other_digits(operand, number, 0)?;
        Ok(self.calculate(operator, [&Value::ZERO, operand], &Number::ZERO, number)?)
    }

    pub(super) fn builtin(
        &mut self,
        name: &[u8],
        arguments: &[Option<&Value>],
    ) -> Result<Value, H::Error> {
        let unknown = || self.site.place(Function::unknown(name), None);
        self.function(self.context.function(name).ok_or_else(unknown)?, arguments)
    }

    /// Like `function`, as a step of its own in an explanation.
    #[inline(always)]
    pub(crate) fn call(
        &mut self,
        function: Function,
        arguments: &[Option<&Value>],
    ) -> Result<Value, H::Error> {
        if !self.host.is_tracing() {
            return self.function(function, arguments);
        }
        self.host.note(|| explain::call(function.name().as_bytes(), arguments));
        let result = self.function(function, arguments)?;
        self.host.note(|| explain::result(&result));
        Ok(result)
    }

    #[inline(always)]
    fn function(
        &mut self,
        function: Function,
        arguments: &[Option<&Value>],
    ) -> Result<Value, H::Error> {
        let is_short = |value: &&Value| {
            value.as_computed().is_some_and(|x| x.len() <= self.context.precision())
        };
        if !arguments.iter().flatten().take(function.operands()).all(is_short) {
            self.watch_arguments(function, arguments)?;
        }
        let observer = &mut AnyObserver(self.host);
        let result = if self.context.habits().has_integer_type {
            let run = |context: &Context| function.run(context, arguments, observer);
            self.context.typed_call(function, arguments, run)
        } else {
            function.run(self.context, arguments, observer)
        };
        self.site.place_failure(result).map_err(Into::into)
    }

    /// Reports those of a function's operands that have more digits than DIGITS.
    #[inline(never)]
    fn watch_arguments(
        &mut self,
        function: Function,
        arguments: &[Option<&Value>],
    ) -> Result<(), H::Error> {
        let given = arguments.iter().flatten();
        let count = given.clone().count();
        for (index, value) in given.enumerate().take(function.operands()) {
            if let Some(number) = self.context.number(value)? {
                if number.len() <= self.context.precision() {
                    continue;
                }
                if function.takes_exactly(self.context) {
                    self.host.note(|| taken_exactly(self.context, number));
                } else {
                    self.watch_other_digits(value, number, count - 1 - index)?;
                    self.host.note(|| explain::argument_rounded(self.context, number));
                }
            }
        }
        Ok(())
    }

    /// The ordinary comparison.
    #[inline(always)]
    pub(super) fn order(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Ordering, H::Error> {
        let context = self.context;
        let number = |value| {
            let number = Value::number(value, context.habits().blanks).map_err(Error::from)?;
            Ok::<_, Error>(number.filter(|number| !context.is_too_large(value, number)))
        };
        let (Some(a), Some(b)) = (number(left)?, number(right)?) else {
            self.host.note(explain::compared_as_text);
            let order = text_order::padded(context, left, right, self.host);
            return Ok(order.map_err(|error| self.site.place(error, None))?);
        };
        self.order_numbers(operator, (left, a), (right, b))
    }

    #[inline(never)]
    fn order_numbers(
        &mut self,
        operator: Operator,
        (left, a): (&Value, &Number),
        (right, b): (&Value, &Number),
    ) -> Result<Ordering, H::Error> {
        let context = self.context;
        self.watch_other_digits(left, a, 1)?;
        self.watch_other_digits(right, b, 0)?;
        let order = Operation { context, operator, left: a, right: b }.order(self.host);
        Ok(order.map_err(|error| self.site.place(error, None))?)
    }

    #[inline(never)]
    fn calculate(
        &mut self,
        operator: Operator,
        operands: [&Value; 2],
        left: &Number,
        right: &Number,
    ) -> Result<Number, Error> {
        let mut calculate =
            |context: &Context| Operation { context, operator, left, right }.calculate(self.host);
        self.site.place_failure(if self.context.habits().has_integer_type {
            self.context.typed_result(operator, operands, calculate)
        } else {
            calculate(self.context)
        })
    }

    #[inline(always)]
    pub(super) fn number<'v>(
        &self,
        value: &'v Value,
        side: Side,
        operator: &dyn std::fmt::Display,
    ) -> Result<&'v Number, Error> {
        self.context.number(value)?.ok_or_else(|| {
            self.site.place(self.context.not_a_number(value, side, operator), Some(position(side)))
        })
    }

    pub(super) fn truth(
        &self,
        value: &Value,
        side: Side,
        operator: &dyn std::fmt::Display,
    ) -> Result<bool, Error> {
        self.context.logical(value)?.ok_or_else(|| {
            let template = format!("{{}} {} {operator} must be exactly 0 or 1", side.preposition());
            self.site.place(
                self.context.not_logical(value, self.context.habits().not_logical(side), &template),
                Some(position(side)),
            )
        })
    }

    /// Like `watch_digits`, for anything but an operand of binary arithmetic.
    #[inline]
    fn watch_other_digits(
        &mut self,
        operand: &Value,
        number: &Number,
        position: usize,
    ) -> Result<(), H::Error> {
        if number.len() > self.context.precision()
            && !self.context.habits().only_arithmetic_loses_digits
        {
            self.watch_digits(operand, number, position)?;
        }
        Ok(())
    }

    /// Raises LOSTDIGITS if it is due.
    #[inline]
    fn watch_digits(
        &mut self,
        operand: &Value,
        number: &Number,
        position: usize,
    ) -> Result<(), H::Error> {
        if number.len() > self.context.precision() && self.context.loses_digits(number) {
            let locate = || self.site.span(Some(position));
            self.host.lost_digits(LostDigits {
                operand,
                digits: self.context.digits(),
                locate: &locate,
            })?;
        }
        Ok(())
    }

    /// Replaces `left` by the result, so that a chain of joins grows one string. A failure leaves
    /// it as it was.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        operator: Operator,
        left: &mut Value,
        right: &Value,
    ) -> Result<(), Error> {
        self.host.note(|| explain::binary(operator, left, right));
        self.append(left, operator == Operator::ConcatenateWithBlank, right)?;
        self.host.note(|| explain::result(left));
        Ok(())
    }

    #[inline(always)]
    fn append(&self, left: &mut Value, with_blank: bool, right: &Value) -> Result<(), Error> {
        let max_length = self.context.limits().max_length();
        if self.context.habits().has_integer_type && !with_blank && (*left == "" || *right == "") {
            // A join with nothing hands the other value back.
            *left = self.context.as_string(if *left == "" { right } else { &*left }.clone());
            return Ok(());
        }
        let error = match left.append(with_blank, right, max_length) {
            Ok(true) if !(self.context.habits().has_integer_type && left.as_word().is_some()) => {
                return Ok(());
            }
            Ok(true) => {
                *left = self.context.as_string(left.clone());
                return Ok(());
            }
            Ok(false) => Error::too_long("the joined string", max_length),
            Err(cause) => cause.into(),
        };
        Err(self.site.place(error, None))
    }
}

/// Arguments as the functions take them.
pub(crate) fn borrowed(arguments: &[Option<Value>]) -> Result<Borrowed<'_>, Error> {
    let mut borrowed = Borrowed::new();
    borrowed.try_reserve_exact(arguments.len()).map_err(|_| MemoryError)?;
    borrowed.extend(arguments.iter().map(Option::as_ref));
    Ok(borrowed)
}

type Borrowed<'a> = SmallVec<[Option<&'a Value>; 8]>;

impl Context {
    /// Needs a number of more than DIGITS digits.
    #[cold]
    fn loses_digits(&self, number: &Number) -> bool {
        let mut size = number.long();
        size.strip();
        self.habits().zeros_are_lost_digits || size.len() > self.precision()
    }
}
