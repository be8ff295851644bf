//! The math functions from 255 to 100,000 digits, against MPFR's abridged results.

use pretty_assertions::assert_eq;
use rexx_decimal::Context;

// `tools/record_math.py` abridges with the same two.
const SHOWN_LENGTH: usize = 20;
const PRIME: u128 = (1 << 61) - 1;

/// Both ends of a long text, its length, and a checksum that any one wrong digit changes.
fn abridged(text: &str) -> String {
    let length = text.len();
    if length <= 3 * SHOWN_LENGTH {
        return text.to_owned();
    }
    let checksum = text.bytes().fold(0, |sum, byte| (sum * 256 + u128::from(byte)) % PRIME);
    let (start, end) = (&text[..SHOWN_LENGTH], &text[length - SHOWN_LENGTH..]);
    format!("{start}...{end} {length} {checksum}")
}

/// Checks the cases that are chosen by their DIGITS and their call.
fn assert_agreement(is_chosen: impl Fn(u32, &str) -> bool) {
    let mut checked = 0;
    for line in include_str!("mpfr.txt").lines() {
        let (digits, case) = line.split_once(' ').unwrap();
        let (call, expected) = case.split_once(" -> ").unwrap();
        let digits = digits.parse().unwrap();
        if is_chosen(digits, call) {
            let context = Context::default().with_math_functions(true).with_digits(digits).unwrap();
            let result = context.eval(call).map(|value| abridged(&value.to_string()));
            assert_eq!(result.as_deref(), Ok(expected), "{call} at {digits} digits");
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn every_result_of_a_few_thousand_digits_agrees() {
    assert_agreement(|digits, _| digits < 5000);
}

#[test]
fn pi_and_a_root_agree_at_every_length() {
    assert_agreement(|_, call| call == "pi()" || call.starts_with("sqrt("));
}

#[test]
#[ignore = "minutes without the optimiser: run it with --release"]
fn every_longer_result_agrees() {
    assert_agreement(|digits, _| digits >= 5000);
}
