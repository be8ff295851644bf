//! The C interface of `rexx-decimal`: text in, text out. The manual is `docs/c.md`.
//!
//! cbindgen copies the comments of public items into the header, so they speak to C programmers.
//! Integers stand in for enums, since C can pass any value.

#[cfg(panic = "abort")]
compile_error!("a panic must unwind, so that the caller gets an error and not an abort");

mod calls;
mod failure;
mod host;
mod operators;
mod pointers;
mod settings;
mod status;
mod text;
