//! What our nom parsers have in common: they read complete bytes, and fail without a reason.

use nom::{IResult, Parser};

/// What is left of the input, and what was read.
pub(crate) type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// A parser that gives a `T`.
pub(crate) trait Reads<'a, T>: Parser<&'a [u8], Output = T, Error = ()> {}

impl<'a, T, P: Parser<&'a [u8], Output = T, Error = ()>> Reads<'a, T> for P {}
