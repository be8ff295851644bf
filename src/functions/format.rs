//! FORMAT.

use super::arguments::bad_argument;
use super::explain::Layout;
use super::mantissa::{Mantissa, note_places, signed};
use super::numeric::admit_exponent;
use super::{ascii, explain};
use crate::error::{Error, ErrorCode};
use crate::magnitude::{Long, Magnitude};
use crate::memory::MemoryError;
use crate::number::Number;
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};

/// The optional arguments of [`Context::format`], under their REXX names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Format {
    /// The width of the integer part, sign included; padded with blanks.
    pub before: Option<usize>,
    /// The places after the point; rounded half up or padded with zeros.
    pub after: Option<usize>,
    /// The digits of the exponent; 0 forbids one.
    pub expp: Option<usize>,
    /// The most integer places without an exponent; DIGITS by default.
    pub expt: Option<usize>,
}

/// # FORMAT
impl Context {
    /// FORMAT: the number, taken as for [`abs`](Self::abs), then laid out as `format` says.
    ///
    /// # Errors
    ///
    /// 40.38 if `before` or `expp` is too small, 40 if `expp` is too large for the dialect, and
    /// as for [`trunc`](Self::trunc).
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Format};
    ///
    /// let format = Format { before: Some(4), after: Some(1), ..Format::default() };
    /// assert_eq!(Context::default().format(&"-1.76".parse()?, format)?, "  -1.8");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn format(&self, number: &Number, format: Format) -> Result<String, Error> {
        if let Format { before: None, after: Some(places), expp: None, expt: None } = format
            && let Some(text) = self.text_at_places(number, places, true)
        {
            return Ok(text);
        }
        self.format_observed(number, format, &mut AnyObserver(&mut ()))
    }

    #[inline(never)]
    pub(super) fn format_observed(
        &self,
        number: &Number,
        format: Format,
        observer: &mut AnyObserver<'_>,
    ) -> Result<String, Error> {
        let widest = self.habits().widest_exponent;
        if let Some(expp) = format.expp.filter(|&expp| expp > widest) {
            let wanted = format!("at most {widest}");
            return Err(bad_argument(ErrorCode::INVALID_CALL, "FORMAT", 4, &wanted, expp.into()));
        }
        let last_digit = number.exponent();
        let number = self.normalized(number)?;
        let size = self.digits_to_format(&number, last_digit, format, observer)?;
        let (mantissa, is_exponential) =
            self.mantissa(number.is_negative(), size, format, observer)?;
        let too_small = |position, needed: i64, given: usize| {
            let wanted = format!("at least {needed} for {}", number.excerpt());
            bad_argument(ErrorCode::ARGUMENT_TOO_SMALL, "FORMAT", position, &wanted, given.into())
        };
        if let Some(before) =
            format.before.filter(|&before| signed(before) < mantissa.whole_width())
        {
            return Err(too_small(2, mantissa.whole_width(), before));
        }
        if self.habits().exact_arguments {
            admit_exponent(&number, mantissa.exponent)?;
        }
        let digits = mantissa.exponent.unsigned_abs().to_string();
        let is_forced = self.habits().format_refuses_zero_expp_and_expt && format.expt == Some(0);
        let expp = format.expp.filter(|_| is_exponential || is_forced);
        if let Some(expp) = expp.filter(|&expp| expp < digits.len()) {
            return Err(too_small(4, digits.len() as i64, expp));
        }

        let before = format.before.map_or(mantissa.whole_width(), signed);
        let exponent_width = if expp.is_some() || mantissa.exponent != 0 {
            2 + signed(expp.unwrap_or(digits.len()))
        } else {
            0
        };
        if before > mantissa.whole_width() {
            observer.note(|| explain::padded("integer part", before, "blanks"));
        }
        if let Some(expp) = expp.filter(|&expp| expp > digits.len() || mantissa.exponent == 0) {
            let filler = if mantissa.exponent == 0 { "blanks, as it is 0" } else { "zeros" };
            observer.note(|| explain::padded("exponent", signed(expp), filler));
        }
        self.admit_places("FORMAT", before + mantissa.fraction_width() + exponent_width)?;
        let mut text =
            mantissa.write((before - mantissa.whole_width()) as usize, exponent_width as usize)?;
        let end = text.len() + exponent_width as usize;
        if mantissa.exponent == 0 {
            text.resize(end, b' ');
        } else {
            text.extend(if mantissa.exponent < 0 { b"E-" } else { b"E+" });
            text.resize(end - digits.len(), b'0');
            text.extend(digits.bytes());
        }
        Ok(ascii(text))
    }

    /// The digits of a number from `normalized`, whose argument ended at `10^last_digit`.
    fn digits_to_format<'a>(
        &self,
        number: &'a Number,
        last_digit: i64,
        format: Format,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Long<'a>, MemoryError> {
        let (habits, digits) = (self.habits(), self.precision());
        let mut size = number.long();
        if !habits.format_keeps_printed_zeros {
            // 4E1 becomes 4E+1, not 4.0E+1.
            size.cut(last_digit.max(number.top() - digits))?;
        }
        if format == Format::default() {
            if habits.exact_arguments && size.len() > digits {
                observer.note(|| explain::rounded_for_want_of_layout(self));
                size.round(size.top() - digits)?;
                size.cut(size.top() - digits)?;
            }
        } else if habits.format_strips_zeros && format.after.is_none() {
            size.strip();
            if size.len() < number.len() {
                observer.note(explain::stripped);
            }
        }
        Ok(size)
    }

    /// The number rounded to `after`, and whether it is written in exponential form.
    fn mantissa<'a>(
        &self,
        negative: bool,
        mut size: Long<'a>,
        format: Format,
        observer: &mut AnyObserver<'_>,
    ) -> Result<(Mantissa<'a>, bool), MemoryError> {
        let habits = self.habits();
        let trigger = format.expt.map_or(self.precision(), signed);
        let has_integer_part =
            habits.format_counts_leading_zero || size.top() > 0 || size.is_zero();
        let is_large = |size: &Long<'_>| {
            format.expp != Some(0) && has_integer_part && size.top().max(1) > trigger
        };
        let is_small = habits.is_tiny(size.top(), size.exponent(), trigger)
            && !(habits.format_small_only_below_one && size.top() > 0);

        let exponent_of = |size: &Long<'_>, is_exponential| {
            if is_exponential && !size.is_zero() {
                self.form().notation().exponent(size.top())
            } else {
                0
            }
        };
        let layout = match (format.expp, is_large(&size), is_small) {
            (Some(0), ..) => Layout::Forbidden,
            (_, true, _) => Layout::Large,
            (.., true) => Layout::Small,
            _ => Layout::Plain,
        };
        let mut is_exponential = matches!(layout, Layout::Large | Layout::Small);
        observer.note(|| explain::layout(self, layout, trigger));
        if let Some(after) = format.after {
            note_places(
                observer,
                "round",
                &size,
                exponent_of(&size, is_exponential),
                signed(after),
            );
            size.round(exponent_of(&size, is_exponential) - signed(after))?;
            if !is_exponential && habits.format_recounts_after_rounding && is_large(&size) {
                observer.note(|| explain::layout(self, Layout::Large, trigger));
                is_exponential = true;
            }
            // A carry may have moved the exponent, and then only zeros are dropped.
            size.cut(exponent_of(&size, is_exponential) - signed(after))?;
        }
        let exponent = exponent_of(&size, is_exponential);
        let places = format.after.map_or((exponent - size.exponent()).max(0), signed);
        let negative = negative && !size.is_zero();
        Ok((Mantissa { negative, size, exponent, places }, is_exponential))
    }
}
