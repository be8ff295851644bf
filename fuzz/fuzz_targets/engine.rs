//! The engine gives what the reference model gives.

#![no_main]

#[path = "../../tests/model/cases.rs"]
mod cases;
#[path = "../../tests/model/mod.rs"]
mod model;

use cases::{Case, Chooser};
use libfuzzer_sys::fuzz_target;

impl Chooser for std::slice::Iter<'_, u8> {
    fn below(&mut self, bound: usize) -> usize {
        let bytes = if bound > 256 { 2 } else { 1 };
        self.take(bytes).fold(0, |choice, &byte| choice << 8 | usize::from(byte)) % bound
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut choices = bytes.iter();
    let precision = 1 + choices.below(128);
    let case = Case::new(&mut choices, precision);
    assert_eq!(case.actual(), case.expected(), "{case:?}");
});
