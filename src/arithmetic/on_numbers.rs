//! The arithmetic of a `Context`, on typed numbers.

use std::cmp::Ordering;

use crate::error::Error;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;

/// The result of one operator: by the short cut, which is small enough to go into the caller, or
/// else by a copy of the rules for that operator alone.
macro_rules! result_of {
    ($operator:ident, $context:ident, $left:ident, $right:ident) => {{
        #[inline(never)]
        fn by_rule(context: &Context, left: &Number, right: &Number) -> Result<Number, Error> {
            context.operation(Operator::$operator, left, right).calculate(&mut ())
        }
        /// Spares a longer number the registers that `by_rule` saves for words.
        #[inline(never)]
        fn by_width(context: &Context, left: &Number, right: &Number) -> Result<Number, Error> {
            match left.word() {
                Some(_) => by_rule(context, left, right),
                None => context.operation(Operator::$operator, left, right).calculate(&mut ()),
            }
        }
        match $context.operation(Operator::$operator, $left, $right).exact_result() {
            Some(result) => Ok(result),
            None => by_width($context, $left, $right),
        }
    }};
}

/// # Arithmetic on numbers
impl Context {
    /// `left + right`.
    ///
    /// # Errors
    ///
    /// 42 if the result is outside the exponent range, 5 if it would pass the limit of length, and
    /// 41.1 for an operand outside the range of [`Dialect::OoRexx`](crate::Dialect::OoRexx).
    ///
    /// # Examples
    ///
    /// ```
    /// let sum = rexx_decimal::Context::default().add(&12.into(), &"7.00".parse()?)?;
    /// assert_eq!(sum.to_string(), "19.00");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn add(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        result_of!(Add, self, left, right)
    }

    /// `left - right`.
    ///
    /// # Errors
    ///
    /// As for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let difference = rexx_decimal::Context::default().subtract(&"2.40".parse()?, &2.into())?;
    /// assert_eq!(difference.to_string(), "0.40");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn subtract(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        result_of!(Subtract, self, left, right)
    }

    /// `left * right`.
    ///
    /// # Errors
    ///
    /// As for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let product = rexx_decimal::Context::default().multiply(&"1.20".parse()?, &3.into())?;
    /// assert_eq!(product.to_string(), "3.60");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn multiply(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        result_of!(Multiply, self, left, right)
    }

    /// `left / right`, without trailing zeros.
    ///
    /// # Errors
    ///
    /// 42.3 if `right` is zero, and as for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let quotient = rexx_decimal::Context::default().divide(&2.into(), &3.into())?;
    /// assert_eq!(quotient.to_string(), "0.666666667");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn divide(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        self.operation(Operator::Divide, left, right).calculate(&mut ())
    }

    /// `left % right`: the quotient, cut toward zero.
    ///
    /// # Errors
    ///
    /// 26.11 if the quotient needs more than DIGITS digits, and as for [`divide`](Self::divide).
    ///
    /// # Examples
    ///
    /// ```
    /// let quotient = rexx_decimal::Context::default().integer_divide(&(-7).into(), &2.into())?;
    /// assert_eq!(quotient.to_string(), "-3");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn integer_divide(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        result_of!(IntegerDivide, self, left, right)
    }

    /// `left // right`: what `%` leaves, with the sign of `left`.
    ///
    /// # Errors
    ///
    /// 26.12 if the quotient needs more than DIGITS digits, and as for [`divide`](Self::divide).
    ///
    /// # Examples
    ///
    /// ```
    /// let rest = rexx_decimal::Context::default().remainder(&"3.6".parse()?, &"1.3".parse()?)?;
    /// assert_eq!(rest.to_string(), "1.0");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn remainder(&self, left: &Number, right: &Number) -> Result<Number, Error> {
        result_of!(Remainder, self, left, right)
    }

    /// `base ** power`, without trailing zeros.
    ///
    /// # Errors
    ///
    /// 26.8 unless `power` is a whole number, and as for [`divide`](Self::divide).
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default().with_digits(5)?;
    /// assert_eq!(context.power(&"1.7".parse()?, &8.into())?.to_string(), "69.758");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn power(&self, base: &Number, power: &Number) -> Result<Number, Error> {
        self.operation(Operator::Power, base, power).calculate(&mut ())
    }

    /// Orders two numbers as `<`, `=` and `>` do: by subtracting at DIGITS - FUZZ digits.
    ///
    /// # Errors
    ///
    /// 5 for operands past the limit of length, and 41.1 as for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default().with_digits(5)?.with_fuzz(1)?;
    /// assert!(context.compare(&"4.9999".parse()?, &5.into())?.is_eq());
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn compare(&self, left: &Number, right: &Number) -> Result<Ordering, Error> {
        #[inline(never)]
        fn by_rule(context: &Context, left: &Number, right: &Number) -> Result<Ordering, Error> {
            context.operation(Operator::Equal, left, right).order(&mut ())
        }
        let order = self.operation(Operator::Equal, left, right).exact_order();
        order.map_or_else(|| by_rule(self, left, right), Ok)
    }
}
