//! To the machine integers. The way from them cannot fail, and is in `number/`.

use super::{also_by_value, does_not_fit};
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

macro_rules! convert_integers {
    ($($integer:ty),*) => {$(
        /// # Errors
        ///
        /// 26 if the number has a fraction or is out of range.
        impl TryFrom<&Number> for $integer {
            type Error = Error;

            #[inline]
            fn try_from(number: &Number) -> Result<Self, Error> {
                let target = concat!("the whole numbers of ", stringify!($integer));
                number.to_integer().ok_or_else(|| does_not_fit(ErrorCode::NOT_WHOLE, number, target))
            }
        }

        also_by_value!($integer);
    )*};
}

for_integers!(convert_integers);
