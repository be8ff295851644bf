//! To the machine integers. The way from them cannot fail, and is in `number/`.

use std::fmt::Display;

use super::also_by_value;
use crate::error::{Error, ErrorCode};
use crate::number::{Number, for_integers};

impl Number {
    #[inline]
    fn to_integer<T: TryFrom<u128> + TryFrom<i128>>(&self) -> Option<T> {
        let size = self.integer_size()?;
        if self.is_negative() {
            T::try_from(0_i128.checked_sub_unsigned(size)?).ok()
        } else {
            T::try_from(size).ok()
        }
    }
}

#[cold]
fn not_between(number: &Number, least: &dyn Display, most: &dyn Display) -> Error {
    let template = format!("{{}} is not a whole number from {least} to {most}");
    Error::about(ErrorCode::NOT_WHOLE, &template, [number.clone().into()])
}

macro_rules! convert_integers {
    ($($integer:ty),*) => {$(
        /// # Errors
        ///
        /// 26 if the number has a fraction or is out of range.
        impl TryFrom<&Number> for $integer {
            type Error = Error;

            #[inline]
            fn try_from(number: &Number) -> Result<Self, Error> {
                number.to_integer().ok_or_else(|| not_between(number, &Self::MIN, &Self::MAX))
            }
        }

        also_by_value!($integer);
    )*};
}

for_integers!(convert_integers);
