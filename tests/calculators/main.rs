//! The dc, rpn, script and Archetype calculators, through their public interface.

#![cfg(feature = "calculators")]

mod archetype;
mod dc;
mod interrupts;
mod rpn;
mod script;

use std::thread;

use rexx_decimal::Limits;
use rexx_decimal::calculators::Failure;

/// Checks a table whose rows are `input => expected`. A failure is expected as `! code`.
#[track_caller]
fn check_table(table: &str, evaluate: impl Fn(&str) -> Result<String, Failure>) {
    for row in table.trim().lines() {
        let (input, expected) = row.rsplit_once(" =>").expect("a row has an arrow");
        let actual = evaluate(input).unwrap_or_else(|failure| format!("! {}", failure.code()));
        assert_eq!(actual, expected.trim(), "{}", input.trim());
    }
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

/// Values of 100 digits or bytes, and a megabyte in all.
fn least_limits() -> Limits {
    Limits::new().with_max_length(100)
}
