//! Any bytes parse and run without a panic, and stepping and explaining change no result.

#![no_main]

#[path = "../../tests/library/properties/program.rs"]
mod program;

use libfuzzer_sys::fuzz_target;
use rexx_decimal::{Context, Dialect};

fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, source)) = bytes.split_first() else { return };
    let dialect = Dialect::ALL[usize::from(choice) % Dialect::ALL.len()];
    program::check(Context::new(dialect).with_math_functions(true), source);
});
