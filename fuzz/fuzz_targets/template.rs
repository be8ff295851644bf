//! Any template runs without a panic, and positions and strings cut a text where they should.

#![no_main]

#[path = "../../tests/library/properties/program.rs"]
mod program;
#[path = "../../tests/library/properties/template.rs"]
mod template;

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Context;

fuzz_target!(|input: (&[u8], &[u8])| {
    let (pattern, text) = input;
    program::check(Context::default(), &[b"parse arg ", pattern].concat());
    template::check_positions(text, pattern);
    template::check_separator(text, pattern);
});
