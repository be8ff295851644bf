//! A failed line changes nothing, and both ways to print a stack read back as the same bytes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Limits;
use rexx_decimal::calculators::Script;

fuzz_target!(|text: &str| {
    let mut script = Script::with_limits(Limits::new().with_max_length(100));
    for line in text.lines().take(20) {
        let before = script.to_hex();
        if let Err(failure) = script.run(line) {
            assert!(!failure.to_string().contains(char::is_control));
            assert_eq!(script.to_hex(), before);
        }
    }
    for printed in [script.to_string(), script.to_hex()] {
        let mut copy = Script::new();
        assert_eq!(copy.run(&printed), Ok(()));
        assert_eq!(copy.to_hex(), script.to_hex());
    }
});
