//! A `Number` as an integer and a power of ten.

use crate::error::Error;
use crate::limbs::LIMB_DIGITS;
use crate::magnitude::{Long, Magnitude};
use crate::memory::MemoryError;
use crate::number::{Notation, Number};

impl Number {
    /// The sign and the digits as one integer, so that the number is this times ten to the power
    /// of its [`exponent`](Self::exponent). It may be of any length; `try_into` gives a machine
    /// integer.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// let price: rexx_decimal::Number = "-12.50".parse()?;
    /// assert_eq!((i64::try_from(price.coefficient()?)?, price.exponent()), (-1250, -2));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn coefficient(&self) -> Result<Self, Error> {
        Ok(match self.double() {
            Some(size) => Self::from_integer(self.is_negative(), size.coefficient),
            None => Self::new(self.is_negative(), &self.digits_as_integer()?, Notation::Plain)?,
        })
    }

    pub(super) fn digits_as_integer(&self) -> Result<Long<'static>, MemoryError> {
        // Scaling to the next whole limb leaves the digits alone, above one limb of zeros.
        let scale = -self.exponent().rem_euclid(LIMB_DIGITS as i64);
        let scaled = Long::from_integer(self.long().limbs(), scale)?;
        let skipped = usize::from(scaled.exponent() < 0).min(scaled.limbs().len());
        Long::from_integer(&scaled.limbs()[skipped..], 0)
    }
}
