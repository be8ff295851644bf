//! Stack items, and the encoding of numbers in them.
//!
//! A number is its magnitude, least significant byte first, with the sign in the top bit of the
//! last byte. It has no byte that it could do without, so zero is empty.

use num_bigint::{BigInt, Sign};

use crate::calculators::common::stack::Weigh;

const SIGN_BIT: u8 = 0x80;
const LONGEST_NUMBER: usize = 8;

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum EncodingError {
    #[error("is longer than the {LONGEST_NUMBER} bytes of a number")]
    TooLong,
    #[error("is not a minimally encoded number")]
    NotMinimal,
}

#[derive(Clone, Debug)]
pub(super) struct Item(Vec<u8>);

impl Item {
    pub(super) fn from_bytes(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }

    /// Encodes an integer of any size, although only short ones serve as operands.
    pub(super) fn from_number(number: impl Into<BigInt>) -> Self {
        let (sign, mut bytes) = number.into().to_bytes_le();
        let sign_bit = match sign {
            Sign::NoSign => return Self(Vec::new()),
            Sign::Plus => 0,
            Sign::Minus => SIGN_BIT,
        };
        match bytes.last_mut() {
            Some(last) if *last & SIGN_BIT == 0 => *last |= sign_bit,
            _ => bytes.push(sign_bit),
        }
        Self(bytes)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// The value, which is never `i64::MIN`.
    pub(super) fn to_number(&self) -> Result<i64, EncodingError> {
        let Some((&last, lower)) = self.0.split_last() else {
            return Ok(0);
        };
        if self.0.len() > LONGEST_NUMBER {
            return Err(EncodingError::TooLong);
        }
        let top = last & !SIGN_BIT;
        if top == 0 && lower.last().is_none_or(|byte| byte & SIGN_BIT == 0) {
            return Err(EncodingError::NotMinimal);
        }
        let append = |high: i64, &byte| high << 8 | i64::from(byte);
        let magnitude = lower.iter().rfold(i64::from(top), append);
        Ok(if last == top { magnitude } else { -magnitude })
    }
}

impl Weigh for Item {
    fn weight(&self) -> usize {
        self.0.len()
    }
}
