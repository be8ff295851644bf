//! Packed and zoned decimals, as IBM's Principles of Operation defines them. A field holds the
//! digits of an integer and a sign; its scale is not stored.

use smallvec::SmallVec;

use super::scaled;
use crate::error::{Error, ErrorCode};
use crate::memory::{self, MemoryError};
use crate::number::{MAX_EXPONENT, Number};
use crate::text::radix;
use crate::text::wording::count;

/// The signs that the machine writes. It also reads A, E and F as plus, and B as minus.
const PLUS: u8 = 0xC;
const MINUS: u8 = 0xD;
/// The upper half of each byte of a zoned field but the last.
const ZONE: u8 = 0xF;
/// The most bytes of a field that a message shows.
const SHOWN: usize = 32;

#[derive(Clone, Copy)]
enum Layout {
    Packed,
    Zoned,
}

impl Number {
    /// Reads a packed decimal, which COBOL calls COMP-3: two digits in each byte, and the sign in
    /// the last half byte. The signs A, C, E and F are plus, and B and D minus. The last `scale`
    /// digits are decimal places, and are kept even if they are zeros; a negative scale stands for
    /// zeros after the digits. Zero is always `0`, whatever its sign.
    ///
    /// # Errors
    ///
    /// 41 for a bad digit or sign, with the bytes in the message; 42 if the scale puts the exponent
    /// out of range; and 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::Number;
    ///
    /// assert_eq!(Number::from_packed(&[0x00, 0x12, 0x34, 0x0D], 2)?.to_string(), "-123.40");
    /// assert!(Number::from_packed(&[0x40, 0x40], 0).unwrap_err().message().contains("'4040'x"));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn from_packed(field: &[u8], scale: i32) -> Result<Self, Error> {
        Layout::Packed.read(field, scale)
    }

    /// Reads a zoned decimal in EBCDIC: one digit in the lower half of each byte. The upper half is
    /// F, except that in the last byte it is the sign. The signs and `scale` are as for
    /// [`from_packed`](Self::from_packed).
    ///
    /// # Errors
    ///
    /// As for [`from_packed`](Self::from_packed). Any zone but F is an error, so blanks are never
    /// read as zeros.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Number::from_zoned(&[0xF1, 0xF2, 0xD5], 1)?.to_string(), "-12.5");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn from_zoned(field: &[u8], scale: i32) -> Result<Self, Error> {
        Layout::Zoned.read(field, scale)
    }

    /// The number as a [packed decimal](Self::from_packed) of `length` bytes, with the sign C or D.
    /// Nothing is rounded.
    ///
    /// # Errors
    ///
    /// 42.1 if the number has too many digits, 42.2 if it has a digit other than 0 past `scale`,
    /// and 5 if memory is short. The message shows the bytes that the number needs.
    ///
    /// # Examples
    ///
    /// ```
    /// let amount: rexx_decimal::Number = "-123.4".parse()?;
    /// assert_eq!(amount.to_packed(4, 2)?, [0x00, 0x12, 0x34, 0x0D]);
    /// assert!(amount.to_packed(2, 2).is_err() && amount.to_packed(4, 0).is_err());
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn to_packed(&self, length: usize, scale: i32) -> Result<Vec<u8>, Error> {
        Layout::Packed.write(self, length, scale)
    }

    /// The number as a [zoned decimal](Self::from_zoned) of `length` bytes, with the sign C or D.
    /// Nothing is rounded.
    ///
    /// # Errors
    ///
    /// As for [`to_packed`](Self::to_packed).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Number::from(7).to_zoned(3, 1)?, [0xF0, 0xF7, 0xC0]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn to_zoned(&self, length: usize, scale: i32) -> Result<Vec<u8>, Error> {
        Layout::Zoned.write(self, length, scale)
    }
}

impl Layout {
    fn name(self) -> &'static str {
        match self {
            Self::Packed => "packed decimal",
            Self::Zoned => "zoned decimal",
        }
    }

    /// The bytes that so many digits take, with their sign.
    fn length_of(self, digits: usize) -> usize {
        match self {
            Self::Packed => digits / 2 + 1,
            Self::Zoned => digits.max(1),
        }
    }

    fn read(self, field: &[u8], scale: i32) -> Result<Number, Error> {
        let refuse = |cause: &str| {
            let message = format!("{} is not a {}: {cause}", hex(field), self.name());
            Error::new(ErrorCode::NOT_A_NUMBER, message).with_text(field)
        };
        let refuse_half = |index: usize, half: u8, wanted: &str| {
            Err(refuse(&format!("byte {} has {half:X} where {wanted} must be", index + 1)))
        };
        let Some(last) = field.len().checked_sub(1) else { return Err(refuse("it is empty")) };
        let mut text = SmallVec::<[u8; 64]>::from_slice(b"+");
        text.try_reserve(2 * field.len() + "E-2147483648".len()).map_err(|_| MemoryError)?;
        for (index, byte) in field.iter().enumerate() {
            let halves = [byte >> 4, byte & 0xF];
            let (digits, sign) = match (self, index == last) {
                (Self::Packed, false) => (&halves[..], None),
                (Self::Packed, true) => (&halves[..1], Some(halves[1])),
                (Self::Zoned, false) if halves[0] == ZONE => (&halves[1..], None),
                (Self::Zoned, false) => return refuse_half(index, halves[0], "the zone F"),
                (Self::Zoned, true) => (&halves[1..], Some(halves[0])),
            };
            for &digit in digits {
                if digit > 9 {
                    return refuse_half(index, digit, "a digit");
                }
                text.push(b'0' + digit);
            }
            match sign {
                Some(digit @ 0..=9) => return refuse_half(index, digit, "a sign from A to F"),
                Some(0xB | MINUS) => text[0] = b'-',
                _ => {}
            }
        }
        text.push(b'E');
        Number::from(-i64::from(scale)).with_text(|exponent| text.extend_from_slice(exponent))?;
        let (number, _) = Number::read(&text)?.ok_or_else(|| {
            let code = if scale < 0 { ErrorCode::OVERFLOW } else { ErrorCode::UNDERFLOW };
            let message =
                format!("at scale {scale}, {} has an exponent past {MAX_EXPONENT}", hex(field));
            Error::new(code, message).with_text(field)
        })?;
        scaled(number.is_negative(), &number.long())
    }

    fn write(self, number: &Number, length: usize, scale: i32) -> Result<Vec<u8>, Error> {
        let stripped = number.stripped()?;
        let digits = stripped.coefficient()?.abs().to_bytes()?;
        // The zeros that follow the digits in the field.
        let zeros = if number.is_zero() { 0 } else { stripped.exponent() + i64::from(scale) };
        let padding = usize::try_from(zeros.max(0)).unwrap_or(usize::MAX);
        let needed = self.length_of(digits.len().saturating_add(padding));
        let field = |length| self.field(number.is_negative(), &digits, padding, length);
        if zeros >= 0 && needed <= length {
            return field(length);
        }
        let code = if zeros < 0 { ErrorCode::UNDERFLOW } else { ErrorCode::OVERFLOW };
        let bytes = if needed <= SHOWN { hex(&field(needed)?) } else { format!("{needed} bytes") };
        let template = format!(
            "{{}} does not fit a {} of {} at scale {scale}; it needs {bytes} at scale {}",
            self.name(),
            count(length.try_into().unwrap_or(i64::MAX), "byte"),
            i64::from(scale) - zeros.min(0),
        );
        Err(Error::about(code, &template, [number.clone().into()]))
    }

    /// Needs a `length` with room for `digits`, which are ASCII, and for the `zeros` after them.
    fn field(
        self,
        is_negative: bool,
        digits: &[u8],
        zeros: usize,
        length: usize,
    ) -> Result<Vec<u8>, Error> {
        let sign = if is_negative { MINUS } else { PLUS };
        let (filler, ending) = match self {
            Self::Packed => (0, sign),
            Self::Zoned => (ZONE << 4, sign << 4),
        };
        let mut field = memory::filled(filler, length)?;
        field[length - 1] = ending;
        for (place, digit) in (zeros..).zip(digits.iter().rev().map(|digit| digit - b'0')) {
            let (from_end, shift) = match self {
                Self::Packed => (place.div_ceil(2), if place.is_multiple_of(2) { 4 } else { 0 }),
                Self::Zoned => (place, 0),
            };
            field[length - 1 - from_end] |= digit << shift;
        }
        Ok(field)
    }
}

/// As REXX writes bytes. Of a long field it gives the start.
fn hex(field: &[u8]) -> String {
    // So few digits take no memory that could be missing.
    let digits = radix::spell(&field[..field.len().min(SHOWN)], 8, 4).unwrap_or_default();
    format!("'{}", digits.escape_ascii()) + if field.len() > SHOWN { "…'x" } else { "'x" }
}
