//! The one place where input is read: any way that people save a file becomes lines of UTF-8.

mod ebcdic;
pub(crate) mod encoding;
pub(crate) mod lines;
pub(crate) mod sequence_numbers;
#[cfg(feature = "program")]
pub(crate) mod source;
