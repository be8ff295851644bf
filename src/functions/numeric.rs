//! ABS, SIGN, MAX and MIN.

use std::cmp::Ordering;

use super::arguments::Arguments;
use super::explain;
use crate::error::Error;
use crate::number::Number;
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};

impl Context {
    /// `number + 0`, which is how a function takes its numeric argument.
    pub(super) fn normalized(&self, number: &Number) -> Result<Number, Error> {
        self.add(number, &Number::ZERO)
    }

    /// ABS: the number, rounded to DIGITS, without its sign.
    ///
    /// # Errors
    ///
    /// As for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().abs(&"-0.30".parse()?)?.to_string(), "0.30");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn abs(&self, number: &Number) -> Result<Number, Error> {
        self.normalized(number).map(Number::abs)
    }

    /// SIGN: -1, 0 or 1.
    ///
    /// # Errors
    ///
    /// As for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().sign(&"-0.3".parse()?)?, -1);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn sign(&self, number: &Number) -> Result<i8, Error> {
        Ok(self.compare(&self.normalized(number)?, &Number::ZERO)? as i8)
    }

    /// MAX: the largest number, rounded to DIGITS; the first of those that compare equal.
    ///
    /// # Errors
    ///
    /// 40.3 if there is none, and as for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let numbers = ["2.0".parse()?, 2.into(), 1.into()];
    /// assert_eq!(rexx_decimal::Context::default().max(&numbers)?.to_string(), "2.0");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn max<'a>(&self, numbers: impl IntoIterator<Item = &'a Number>) -> Result<Number, Error> {
        self.extreme("MAX", Ordering::Greater, numbers, &mut AnyObserver(&mut ()))
    }

    /// MIN: the smallest number, rounded to DIGITS; the first of those that compare equal.
    ///
    /// # Errors
    ///
    /// As for [`max`](Self::max).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().min([&3.into(), &(-2).into()])?.to_string(), "-2");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn min<'a>(&self, numbers: impl IntoIterator<Item = &'a Number>) -> Result<Number, Error> {
        self.extreme("MIN", Ordering::Less, numbers, &mut AnyObserver(&mut ()))
    }

    pub(super) fn extreme<'a>(
        &self,
        function: &'static str,
        better: Ordering,
        numbers: impl IntoIterator<Item = &'a Number>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Number, Error> {
        let mut numbers = numbers.into_iter().map(|number| self.normalized(number));
        let missing = || Arguments { context: self, function, values: &[] }.number(1).cloned();
        let first = numbers.next().unwrap_or_else(missing)?;
        numbers.try_fold(first, |best, number| {
            let number = number?;
            let order = self.compare(&number, &best)?;
            observer.note(|| explain::ranked(&number, order, &best, order == better));
            Ok(if order == better { number } else { best })
        })
    }
}
