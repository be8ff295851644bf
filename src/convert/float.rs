//! `f64`, through the standard library's shortest printing and correctly rounded parsing.

use super::{also_by_value, does_not_fit};
use crate::error::{Error, ErrorCode};
use crate::magnitude::Magnitude;
use crate::number::{Number, print};

/// The fewest digits that read back as the same `f64`, plain from 1E-7 to below 1E+21.
///
/// # Errors
///
/// 41 for NaN and the infinities.
impl TryFrom<f64> for Number {
    type Error = Error;

    fn try_from(float: f64) -> Result<Self, Error> {
        if (1e-7..1e21).contains(&float.abs()) { format!("{float}") } else { format!("{float:e}") }
            .parse()
    }
}

/// The nearest `f64`.
///
/// # Errors
///
/// 42.1 if that is infinite, 42.2 if it is zero though the number is not, and 5 if memory is short.
impl TryFrom<&Number> for f64 {
    type Error = Error;

    fn try_from(number: &Number) -> Result<Self, Error> {
        if number.is_zero() {
            return Ok(0.0);
        }
        let magnitude = number.long();
        let parse = |text: &[u8]| String::from_utf8_lossy(text).parse::<Self>();
        match print::with_text(number.is_negative(), &magnitude, magnitude.top() - 1, parse)? {
            Ok(float) if float.is_finite() && float != 0.0 => Ok(float),
            _ if magnitude.top() > 0 => {
                Err(does_not_fit(ErrorCode::OVERFLOW, number, "the range of f64"))
            }
            _ => Err(does_not_fit(ErrorCode::UNDERFLOW, number, "the range of f64")),
        }
    }
}

also_by_value!(f64);
