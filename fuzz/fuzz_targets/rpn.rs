//! A failed line changes nothing, and a printed stack reads back as itself.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Limits;
use rexx_decimal::calculators::Rpn;

fuzz_target!(|text: &str| {
    let mut rpn = Rpn::with_limits(Limits::new().with_max_length(300));
    for line in text.lines().take(20) {
        let before = rpn.to_string();
        if let Err(failure) = rpn.enter(line) {
            assert!(!failure.to_string().contains(char::is_control));
            assert_eq!(rpn.to_string(), before);
        }
    }
    let printed = rpn.to_string();
    let mut copy = Rpn::new();
    assert_eq!(copy.enter(&printed.replace('|', "")), Ok(()));
    // Negating twice replaces the text as typed by the value.
    assert_eq!(copy.enter("neg neg"), rpn.enter("neg neg"));
    assert_eq!(copy.to_string(), rpn.to_string());
});
