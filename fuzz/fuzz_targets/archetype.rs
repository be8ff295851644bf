//! Any text gives a value or a clean message, and a printed value equals its expression.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Limits;
use rexx_decimal::calculators::Archetype;

fuzz_target!(|text: &str| {
    let limits = Limits::new().with_max_length(300).with_max_nesting(20);
    let value = match Archetype::with_limits(limits).eval(text) {
        Ok(value) => value,
        Err(failure) => return assert!(!failure.to_string().contains(char::is_control)),
    };
    let printed = value.to_string();
    // An option has no literal, and a product of tez may be too large for one.
    let has_literal = !value.type_name().starts_with("option")
        && (value.type_name() != "tez" || printed.trim_end_matches("utz").parse::<i64>().is_ok());
    if has_literal {
        let same = Archetype::new().eval(&format!("({text}) = ({printed})"));
        assert_eq!(same.map(|truth| truth.to_string()).as_deref(), Ok("true"));
    }
});
