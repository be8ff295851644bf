//! C2X, X2C, B2X and X2B: the same bits in another spelling.

use super::arguments::bad_argument;
use super::ascii;
use crate::error::{Error, ErrorCode};
use crate::memory::Scratch;
use crate::settings::Context;
use crate::text::blanks::Blanks;
use crate::text::radix::{Radix, pack, spell};
use crate::value::Value;

pub(super) const BYTE: usize = 8;
pub(super) const NIBBLE: usize = 4;

/// # Converting between bytes, hexadecimal and binary
impl Context {
    /// C2X: two hexadecimal digits for each byte.
    ///
    /// # Errors
    ///
    /// 5 past the limit of length, and 23.1 for a character that the code page lacks.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().c2x("Hi")?, "4869");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn c2x(&self, bytes: impl AsRef<[u8]>) -> Result<String, Error> {
        Ok(ascii(self.in_hexadecimal(&self.bytes_of(bytes.as_ref())?)?.into_vec()))
    }

    /// C2X of the bytes that a program sees.
    #[inline(always)]
    pub(super) fn in_hexadecimal(&self, bytes: &[u8]) -> Result<Scratch, Error> {
        self.admit_result("C2X", bytes.len().saturating_mul(2))?;
        Ok(spell(bytes, BYTE, NIBBLE)?)
    }

    /// X2C: the bytes that hexadecimal text spells.
    ///
    /// # Errors
    ///
    /// 40.25 for bad text.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().x2c("A 0b")?, [0x0A, 0x0B]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn x2c(&self, hexadecimal: impl AsRef<[u8]>) -> Result<Vec<u8>, Error> {
        self.text_of(pack(
            &self.read("X2C", Radix::Hexadecimal, hexadecimal.as_ref())?,
            NIBBLE,
            BYTE,
        )?)
    }

    /// B2X: binary text in hexadecimal.
    ///
    /// # Errors
    ///
    /// 40.24 for bad text.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().b2x("1 1111 0000")?, "1F0");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn b2x(&self, binary: impl AsRef<[u8]>) -> Result<String, Error> {
        let text = binary.as_ref();
        let bits = match self.stray_digits(Radix::Binary, text) {
            // They fill no hexadecimal digit, and are lost.
            Some(stray) => Radix::Binary.values(&text[..text.len() - stray])?,
            None => self.read("B2X", Radix::Binary, text)?,
        };
        let nibbles = pack(&bits, 1, NIBBLE)?;
        Ok(ascii(spell(&nibbles, NIBBLE, NIBBLE)?.into_vec()))
    }

    /// X2B: four binary digits for each hexadecimal one.
    ///
    /// # Errors
    ///
    /// 40.25 for bad text, and 5 past the limit of length.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().x2b("1 C1")?, "000111000001");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn x2b(&self, hexadecimal: impl AsRef<[u8]>) -> Result<String, Error> {
        let text = hexadecimal.as_ref();
        let nibbles = match self.stray_digits(Radix::Hexadecimal, text) {
            Some(_) => Radix::Hexadecimal.values(text)?,
            None => self.read("X2B", Radix::Hexadecimal, text)?,
        };
        self.admit_result("X2B", nibbles.len().saturating_mul(NIBBLE))?;
        Ok(ascii(spell(&nibbles, NIBBLE, 1)?.into_vec()))
    }

    /// What may stand between groups of digits.
    pub(super) fn radix_blanks(&self) -> Blanks {
        self.habits().blanks.max(Blanks::SpaceAndTab)
    }

    /// The value of each digit of a function's first argument.
    pub(super) fn read(&self, function: &str, radix: Radix, text: &[u8]) -> Result<Vec<u8>, Error> {
        if radix.accepts(text, self.radix_blanks()) {
            return Ok(radix.values(text)?);
        }
        let code = if radix == Radix::Binary {
            ErrorCode::ARGUMENT_NOT_BINARY
        } else {
            ErrorCode::ARGUMENT_NOT_HEX
        };
        Err(bad_argument(code, function, 1, radix.description(), Value::copy_of(text)?))
    }

    /// How many digits the dialect lets B2X or X2B have after the last whole group, if any.
    fn stray_digits(&self, radix: Radix, text: &[u8]) -> Option<usize> {
        let is_allowed = self.habits().last_group_is_unchecked;
        is_allowed.then(|| radix.stray_digits(text, self.radix_blanks())).flatten()
    }
}
