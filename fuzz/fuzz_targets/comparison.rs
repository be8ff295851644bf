//! Any bytes can be audited and compared, and a difference in the output is never left unexplained.

#![no_main]

#[path = "../../tests/library/properties/comparison.rs"]
mod comparison;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    if let Some((&choice, source)) = bytes.split_first() {
        comparison::check(choice, source);
    }
});
