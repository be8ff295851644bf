//! ABS, SIGN, MAX and MIN.

use std::cmp::Ordering;

use super::arguments::Arguments;
use super::explain;
use crate::error::{Error, ErrorCode};
use crate::magnitude::Magnitude;
use crate::number::{MAX_EXPONENT, Notation, Number, Storable};
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};

/// # ABS, SIGN, MAX and MIN
///
/// Where these say "rounded to DIGITS", the dialect `regina` keeps every digit.
impl Context {
    /// A numeric argument as a function takes it: `number + 0`, or else exactly.
    pub(super) fn normalized(&self, number: &Number) -> Result<Number, Error> {
        if !self.habits().exact_arguments {
            return self.add(number, &Number::ZERO);
        }
        Ok(number.clone())
    }

    /// What a function gives for a number from `normalized`. One that was taken exactly is
    /// plain unless it is tiny or would need zeros before the point.
    pub(super) fn result(&self, number: Number) -> Result<Number, Error> {
        let habits = self.habits();
        if !habits.exact_arguments || number.is_zero() {
            return Ok(number);
        }
        let (top, last) = (number.top(), number.exponent());
        let is_plain = last <= 0 && !habits.is_tiny(top, last, self.precision());
        let notation = if is_plain { Notation::Plain } else { self.form().notation() };
        let exponent = notation.exponent(top);
        admit_exponent(&number, exponent)?;
        Ok(number.long().store(last.min(exponent), number.is_negative(), notation)?)
    }

    /// The order of two numbers from `normalized`.
    fn rank(&self, a: &Number, b: &Number) -> Result<Ordering, Error> {
        if !self.habits().exact_arguments {
            return self.compare(a, b);
        }
        let by_size = if a.top() == b.top() {
            let (a, b) = (a.long(), b.long());
            match a.distance(&b)? {
                (_, true) => Ordering::Less,
                (distance, _) => distance.len().cmp(&0),
            }
        } else {
            a.top().cmp(&b.top())
        };
        Ok(sign(a).cmp(&sign(b)).then(if a.is_negative() { by_size.reverse() } else { by_size }))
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
        self.result(self.normalized(number)?.abs())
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
        Ok(sign(&self.normalized(number)?))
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
        let best = numbers.try_fold(first, |best, number| {
            let number = number?;
            let order = self.rank(&number, &best)?;
            observer.note(|| explain::ranked(&number, order, &best, order == better));
            Ok::<_, Error>(if order == better { number } else { best })
        })?;
        self.result(best)
    }
}

fn sign(number: &Number) -> i8 {
    if number.is_negative() { -1 } else { (!number.is_zero()).into() }
}

/// Refuses to write `number` with an `exponent` that is out of range.
pub(super) fn admit_exponent(number: &Number, exponent: i64) -> Result<(), Error> {
    if exponent.abs() <= MAX_EXPONENT {
        return Ok(());
    }
    let template = "{} would need an exponent of more than nine digits";
    Err(Error::about(ErrorCode::RESULT_OUT_OF_RANGE, template, [number.clone().into()]))
}
