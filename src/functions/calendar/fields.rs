//! Reads the numbers in a date or a time that is to be converted.

use crate::error::{Error, ErrorCode};
use crate::functions::arguments::Arguments;
use crate::value::Value;

/// The numbers in `text`, if it has the given `layout`. There `0` stands for a digit of the first
/// number, `1` for one of the second and so on, and any other byte for itself.
pub(super) fn fields<const N: usize>(text: &[u8], layout: impl AsRef<[u8]>) -> Option<[i32; N]> {
    let (layout, mut numbers) = (layout.as_ref(), [0; N]);
    for (&byte, &wanted) in text.iter().zip(layout) {
        if wanted.is_ascii_digit() {
            let number = &mut numbers[usize::from(wanted - b'0')];
            *number = *number * 10 + char::from(byte).to_digit(10)? as i32;
        } else if byte != wanted {
            return None;
        }
    }
    (text.len() == layout.len()).then_some(numbers)
}

/// The integer that `value` spells, whatever DIGITS is: a count of seconds since 1970 has ten.
pub(super) fn integer(value: &Value) -> Result<Option<i64>, Error> {
    Ok(value.try_as_number()?.and_then(|number| number.try_into().ok()))
}

/// The error of a second argument that is no date or time, as `kind` says, in its `format`.
pub(super) fn wrong_format(arguments: &Arguments<'_>, kind: &str, format: u8) -> Error {
    let wanted = format!("a {kind} in the format {}", char::from(format));
    arguments.refuse(ErrorCode::INVALID_DATE_OR_TIME, 2, &wanted)
}
