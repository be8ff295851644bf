//! Exchange with other Rust types. What does not fit is an error, never a rounded value.

#[cfg(feature = "bigdecimal")]
mod big_decimal;
mod coefficient;
mod float;
mod integer;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "serde")]
mod serde;
mod text;

use crate::error::{Error, ErrorCode};
use crate::number::Number;

#[cold]
fn does_not_fit(code: ErrorCode, number: &Number, target: &str) -> Error {
    Error::about(code, &format!("{{}} does not fit {target}"), [number.clone().into()])
}

/// Gives an owned `Number` the conversion that a borrowed one has.
macro_rules! also_by_value {
    ($target:ty) => {
        impl TryFrom<Number> for $target {
            type Error = Error;

            fn try_from(number: Number) -> Result<Self, Error> {
                Self::try_from(&number)
            }
        }
    };
}
use also_by_value;
