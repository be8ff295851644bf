//! `rust_decimal::Decimal`: 96 bits of digits, and from 0 to 28 places.

use rust_decimal::Decimal;

use super::{also_by_value, does_not_fit};
use crate::error::{Error, ErrorCode};
use crate::magnitude::Short;
use crate::number::Number;

/// Keeps the scale, except that zero is always `0`.
impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        let magnitude = Short::new(decimal.mantissa().unsigned_abs(), -i64::from(decimal.scale()));
        Self::short(decimal.is_sign_negative(), &magnitude)
    }
}

/// Keeps the scale; a positive exponent is written out as zeros.
///
/// # Errors
///
/// 42.2 for more than 28 places, and 42.1 if the digits pass 96 bits.
impl TryFrom<&Number> for Decimal {
    type Error = Error;

    fn try_from(number: &Number) -> Result<Self, Error> {
        if number.exponent() < -i64::from(Self::MAX_SCALE) {
            return Err(does_not_fit(ErrorCode::UNDERFLOW, number, "the 28 places of a Decimal"));
        }
        let exact = || {
            let Short { coefficient, exponent, .. } = number.double()?;
            let size =
                (coefficient as i128).checked_mul(10_i128.checked_pow(exponent.max(0) as u32)?)?;
            Self::try_from_i128_with_scale(
                if number.is_negative() { -size } else { size },
                (-exponent).max(0) as u32,
            )
            .ok()
        };
        exact().ok_or_else(|| does_not_fit(ErrorCode::OVERFLOW, number, "the 96 bits of a Decimal"))
    }
}

also_by_value!(Decimal);
