//! The short cut and the grammar read text alike, and a printed number reads back as itself.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::{Number, Value};

fuzz_target!(|text: &str| {
    let number = text.parse::<Number>().ok();
    assert_eq!(number.as_ref(), Value::from(text).as_number());
    let Some(number) = number else { return };
    let printed = number.to_string();
    assert_eq!(printed, format!("{number}"));
    assert_eq!(printed.parse().as_ref(), Ok(&number));

    // The standard library reads the same grammar, but for the blanks.
    let float: f64 = text.replace(' ', "").parse().unwrap();
    assert_eq!(
        f64::try_from(&number).ok(),
        Some(float).filter(|float| float.is_normal() || float.is_subnormal() || number.is_zero())
    );
    if let Ok(integer) = i128::try_from(&number) {
        assert_eq!(integer as f64, float);
    }
});
