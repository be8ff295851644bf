//! D2X, D2C, X2D and C2D: between whole numbers and their bits.

use std::borrow::Cow;

use super::arguments::{Arguments, bad_argument};
use super::radix::{BYTE, NIBBLE};
use super::{ascii, explain};
use crate::error::{Error, ErrorCode};
use crate::limbs::LimbArithmetic;
use crate::magnitude::{Long, Magnitude};
use crate::memory;
use crate::number::{Notation, Number};
use crate::settings::Context;
use crate::text::radix::{Radix, pack, spell};
use crate::text::wording;
use crate::trace::{AnyObserver, Observer};
use crate::value::Value;

/// # Converting whole numbers to and from hexadecimal and bytes
///
/// `length` is REXX's second argument, and selects two's complement.
impl Context {
    /// D2X: a whole number in hexadecimal, padded or cut on the left to `length` digits.
    ///
    /// # Errors
    ///
    /// 40.12 unless the number is whole under DIGITS, 40.13 if it is negative and there is no
    /// `length`, and 5 past the limit of length. A dialect that takes longer numbers gives 26.11
    /// past its own bound.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().d2x(&(-127).into(), Some(4))?, "FF81");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn d2x(&self, number: &Number, length: Option<usize>) -> Result<String, Error> {
        self.d2x_observed(number, length, &mut AnyObserver(&mut ()))
    }

    /// D2C: a whole number as bytes, padded or cut on the left to `length` of them.
    ///
    /// # Errors
    ///
    /// As for [`d2x`](Self::d2x).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().d2c(&257.into(), None)?, [1, 1]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn d2c(&self, number: &Number, length: Option<usize>) -> Result<Vec<u8>, Error> {
        self.d2c_observed(number, length, &mut AnyObserver(&mut ()))
    }

    /// X2D: the value of hexadecimal text, or of its last `length` digits.
    ///
    /// # Errors
    ///
    /// 40.25 for bad text, and as for [`c2d`](Self::c2d).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().x2d("81", Some(2))?.to_string(), "-127");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn x2d(
        &self,
        hexadecimal: impl AsRef<[u8]>,
        length: Option<usize>,
    ) -> Result<Number, Error> {
        self.x2d_observed(hexadecimal.as_ref(), length, &mut AnyObserver(&mut ()))
    }

    /// C2D: the value of bytes, or of the last `length` of them.
    ///
    /// # Errors
    ///
    /// 40.35 if the dialect holds the result to DIGITS digits and it has more, and 5 past the
    /// limit of length.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().c2d([0xFF, 0x81], None)?.to_string(), "65409");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn c2d(&self, bytes: impl AsRef<[u8]>, length: Option<usize>) -> Result<Number, Error> {
        self.c2d_observed(bytes.as_ref(), length, &mut AnyObserver(&mut ()))
    }

    pub(super) fn d2x_observed(
        &self,
        number: &Number,
        length: Option<usize>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<String, Error> {
        self.admit_result("D2X", length.unwrap_or(0))?;
        let mut text = spell(
            &self.encode("D2X", number, length.map(|length| length.div_ceil(2)), observer)?,
            BYTE,
            NIBBLE,
        )?
        .into_vec();
        let surplus = length.map_or_else(|| usize::from(text[0] == b'0'), |length| length % 2);
        text.drain(..surplus);
        Ok(ascii(text))
    }

    pub(super) fn d2c_observed(
        &self,
        number: &Number,
        length: Option<usize>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Vec<u8>, Error> {
        self.admit_result("D2C", length.unwrap_or(0))?;
        self.text_of(self.encode("D2C", number, length, observer)?)
    }

    pub(super) fn x2d_observed(
        &self,
        text: &[u8],
        length: Option<usize>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Number, Error> {
        let nibbles = self.read("X2D", Radix::Hexadecimal, text)?;
        let (kept, negative) = last_units(&nibbles, length, NIBBLE);
        observer.note(|| explain::signedness("digit", nibbles.len(), length, negative));
        let mut bytes = pack(kept, NIBBLE, BYTE)?;
        if negative && kept.len() % 2 == 1 {
            bytes[0] |= 0xF0;
        }
        self.decode("X2D", text, bytes, negative, observer)
    }

    pub(super) fn c2d_observed(
        &self,
        text: &[u8],
        length: Option<usize>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Number, Error> {
        let bytes = self.bytes_of(text)?;
        let (kept, negative) = last_units(&bytes, length, BYTE);
        observer.note(|| explain::signedness("byte", bytes.len(), length, negative));
        self.decode("C2D", text, memory::copied(kept)?, negative, observer)
    }

    /// The whole number that D2X or D2C takes `number` for.
    fn integer<'a>(&self, function: &str, number: &'a Number) -> Result<Cow<'a, Number>, Error> {
        let digits = (!self.habits().conversions_pass_digits).then(|| self.precision());
        self.whole_argument(number, digits.unwrap_or(number.top().max(1)))?.ok_or_else(|| {
            let bound = digits.map(|digits| format!(" of at most {digits} digits"));
            let wanted = format!("a whole number{}", bound.unwrap_or_default());
            bad_argument(ErrorCode::ARGUMENT_NOT_WHOLE, function, 1, &wanted, number.clone().into())
        })
    }

    /// Refuses an integer whose quotient by 256 has more than DIGITS digits.
    fn admit_quotient(&self, function: &str, integer: &Number) -> Result<(), Error> {
        let (size, digits) = (integer.long(), self.precision());
        let leading =
            (digits..digits + 3).rev().fold(0, |sum, at| sum * 10 + u32::from(size.digit(at)));
        if size.top() <= digits + 3 && leading < 256 {
            return Ok(());
        }
        let template = format!("{function} needs {{}} % {{}}, which has more than {digits} digits");
        let values = [integer.clone().into(), 256.into()];
        Err(Error::about(ErrorCode::QUOTIENT_TOO_LONG, &template, values))
    }

    /// Exactly `length` bytes of two's complement, or else as few as will do, and at least one.
    fn encode(
        &self,
        function: &str,
        number: &Number,
        length: Option<usize>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Vec<u8>, Error> {
        let integer = self.integer(function, number)?;
        if integer.is_negative() && length.is_none() {
            let (code, wanted) =
                (ErrorCode::ARGUMENT_NEGATIVE, "zero or more when there is no length");
            return Err(bad_argument(code, function, 1, wanted, number.clone().into()));
        }
        if integer.top() > self.precision() && length != Some(0) {
            self.admit_quotient(function, &integer)?;
            observer.note(|| explain::past_digits(self));
        }
        // 10^k is a multiple of 2^k, so the digits from there up change none of the last k bits.
        let bits = length.map_or(usize::MAX, |length| length.saturating_mul(BYTE));
        let size = integer.long();
        let size = size.below(bits.min(integer.top() as usize) as i64);
        self.admit_result(function, size.top() as usize)?;
        let significant = LimbArithmetic::new(&mut || observer.should_halt())
            .write_bytes(size.padded(0)?.limbs())?;
        let mut bytes = memory::filled(0, length.unwrap_or(significant.len().max(1)))?;
        bytes
            .iter_mut()
            .rev()
            .zip(significant.iter().rev())
            .for_each(|(byte, digit)| *byte = *digit);
        observer.note(|| explain::encoded(&integer, &bytes, length.is_some()));
        if integer.is_negative() {
            negate(&mut bytes);
            observer.note(|| explain::negated(&bytes));
        }
        Ok(bytes)
    }

    fn decode(
        &self,
        function: &str,
        argument: &[u8],
        mut bytes: Vec<u8>,
        negative: bool,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Number, Error> {
        if negative {
            negate(&mut bytes);
            observer.note(|| explain::negated(&bytes));
        }
        let significant = &bytes[bytes.iter().take_while(|&&byte| byte == 0).count()..];
        let admit = |digits: i64| {
            if digits > self.precision() && !self.habits().conversions_pass_digits {
                let message = format!(
                    "{function} of {} has more than {} digits",
                    wording::quoted(argument),
                    self.digits()
                );
                return Err(Error::new(ErrorCode::RESULT_NOT_WHOLE, message).with_values([
                    function.into(),
                    1.into(),
                    Value::copy_of(argument)?,
                ]));
            }
            self.admit_result(function, digits as usize)
        };
        // Each byte after the first adds more than 2.408 digits.
        admit(significant.len().saturating_sub(1) as i64 * 2408 / 1000)?;
        let mut size = Long::new(
            LimbArithmetic::new(&mut || observer.should_halt()).read_bytes(significant)?,
            0,
        );
        observer.note(|| explain::decoded(&bytes, &size));
        admit(size.len())?;
        if size.len() > self.precision() {
            observer.note(|| explain::past_digits(self));
            let zeros = (0..size.len() - self.precision()).take_while(|&at| size.digit(at) == 0);
            size.cut(zeros.count() as i64)?;
            if size.exponent() > 0 {
                observer.note(explain::zeros_become_exponent);
            }
            return self.result(Number::new(negative, &size, Notation::Scientific)?);
        }
        Ok(Number::new(negative, &size, Notation::Plain)?)
    }
}

impl<'a> Arguments<'a> {
    /// The number and the length for D2X or D2C, with the faults of the number first.
    pub(super) fn integer_and_length(&self) -> Result<(&'a Number, Option<usize>), Error> {
        let value = self.required(1)?;
        let is_out_of_range = self.context.is_out_of_range(value)?;
        let Some(number) = self.context.number(value)?.filter(|_| !is_out_of_range) else {
            let code = self.context.habits().text_for_whole_number;
            return Err(bad_argument(code, self.function, 1, "a whole number", value.clone()));
        };
        let length = self
            .count(2)
            .map_err(|error| self.context.integer(self.function, number).err().unwrap_or(error))?;
        Ok((number, length))
    }

    /// The text and the length for X2D.
    pub(super) fn hexadecimal_and_length(&self) -> Result<(Cow<'a, [u8]>, Option<usize>), Error> {
        let text = self.text(1)?;
        let length = self.count(2);
        // X2D reads the text itself, so it is read here only to rank two faults.
        let fault =
            length.is_err().then(|| self.context.read(self.function, Radix::Hexadecimal, &text));
        let (_, length) = self.with_counts(fault.transpose(), length)?;
        Ok((text, length))
    }
}

/// The last `length` units, and whether they are a negative number. Padding makes it positive.
fn last_units(units: &[u8], length: Option<usize>, bits: usize) -> (&[u8], bool) {
    match length.and_then(|length| units.len().checked_sub(length)) {
        Some(skipped) => {
            (&units[skipped..], units.get(skipped).is_some_and(|first| first >> (bits - 1) == 1))
        }
        None => (units, false),
    }
}

/// Two's complement.
fn negate(bytes: &mut [u8]) {
    let mut carry = true;
    for byte in bytes.iter_mut().rev() {
        (*byte, carry) = (!*byte).overflowing_add(carry.into());
    }
}
