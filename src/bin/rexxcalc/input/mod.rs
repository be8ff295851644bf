//! The one place where input is read: any way that people save a file becomes lines of UTF-8.

#[cfg(feature = "program")]
pub(crate) mod data;
pub(crate) mod folders;
pub(crate) mod lines;
#[cfg(feature = "program")]
pub(crate) mod source;
pub(crate) mod stream;
