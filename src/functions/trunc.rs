//! TRUNC.

use super::mantissa::{Mantissa, note_places, signed};
use super::{ascii, explain};
use crate::error::Error;
use crate::magnitude::Magnitude;
use crate::number::Number;
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};

/// # TRUNC
impl Context {
    /// TRUNC: the number, taken as for [`abs`](Self::abs), then cut or padded to `places` and never
    /// exponential.
    ///
    /// # Errors
    ///
    /// 5 if the text would pass the limit of length, and as for [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().trunc(&"127.097".parse()?, 2)?, "127.09");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn trunc(&self, number: &Number, places: usize) -> Result<String, Error> {
        if let Some(text) = self.text_at_places(number, places, false) {
            return Ok(text);
        }
        self.trunc_observed(number, places, &mut AnyObserver(&mut ()))
    }

    #[inline(never)]
    pub(super) fn trunc_observed(
        &self,
        number: &Number,
        places: usize,
        observer: &mut AnyObserver<'_>,
    ) -> Result<String, Error> {
        let number = self.normalized(number)?;
        let mut size = number.long();
        note_places(observer, "cut", &size, 0, signed(places));
        size.cut(-signed(places))?;
        let mut mantissa = Mantissa {
            negative: number.is_negative() && !size.is_zero(),
            size,
            exponent: 0,
            places: signed(places),
        };
        if self.habits().trunc_keeps_sign_and_zeros && mantissa.size.is_zero() && !number.is_zero()
        {
            observer.note(explain::cut_to_nothing);
            mantissa.negative = number.is_negative();
            if places > 0 {
                mantissa.places = -number.top();
            }
        }
        self.admit_places("TRUNC", mantissa.whole_width() + mantissa.fraction_width())?;
        Ok(ascii(mantissa.write(0, 0)?))
    }
}
