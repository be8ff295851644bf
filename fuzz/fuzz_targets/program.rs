//! Any bytes parse and run without a panic, and stepping and explaining change no result.

#![no_main]

#[path = "../../tests/library/properties/program.rs"]
mod program;

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Context;

fuzz_target!(|source: &[u8]| {
    program::check(Context::default().with_math_functions(true), source);
});
