//! Any text is checked without a panic, and a case that has been blessed passes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::golden::{Checker, Finding};
use rexx_decimal::{Context, Error, Host, Limits, Session};

/// Stops a dc program that never ends.
struct Patience(u32);

impl Host for Patience {
    type Error = Error;

    fn should_halt(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }
}

fuzz_target!(|text: &str| {
    let context = Context::default().with_limits(Limits::new().with_max_length(300)).unwrap();
    let mut checker = Checker::new(Session::new(context.with_math_functions(true)));
    for line in text.split(['\n', '\r']).take(20) {
        let mut before = checker.clone();
        if let Some(Finding::Mismatch { blessed, .. }) = checker.check(line, &mut Patience(500)) {
            assert_eq!(
                before.check(&blessed, &mut Patience(500)),
                Some(Finding::Passed),
                "{blessed}"
            );
        }
    }
    let _ = checker.finish();
});
