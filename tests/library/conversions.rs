use pretty_assertions::assert_eq;
use rexx_decimal::{Number, Value};

use crate::{number, shown};

#[test]
fn integers_convert_both_ways_up_to_their_ends() {
    macro_rules! check {
        ($($integer:ty),*) => {$(
            for end in [<$integer>::MIN, 0, <$integer>::MAX] {
                assert_eq!(Number::from(end).to_string(), end.to_string());
                assert_eq!(<$integer>::try_from(number(&format!("{end}.00"))), Ok(end));
            }
            for past in [num_bigint::BigInt::from(<$integer>::MIN) - 1, num_bigint::BigInt::from(<$integer>::MAX) + 1_u8] {
                assert_eq!(shown(<$integer>::try_from(number(&format!("{past}")))), "error 26");
            }
        )*};
    }
    check!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
    assert_eq!(
        ["25E1", "2.5", "1E999999999", "1E-999999999"]
            .map(|text| shown(u64::try_from(number(text)))),
        ["250", "error 26", "error 26", "error 26"]
    );
}

#[test]
fn a_float_gives_its_shortest_digits() {
    let floats =
        [0.1, -2.5, 100.0, -0.0, 1e21, 1.5e-8, f64::MAX, 5e-324, f64::NAN, f64::NEG_INFINITY];
    let expected = [
        "0.1",
        "-2.5",
        "100",
        "0",
        "1E+21",
        "1.5E-8",
        "1.7976931348623157E+308",
        "5E-324",
        "error 41",
        "error 41",
    ];
    assert_eq!(floats.map(|float| shown(Number::try_from(float))), expected);
}

#[test]
fn a_number_gives_the_nearest_float_or_fails() {
    let mut random = fastrand::Rng::with_seed(64);
    for float in
        (0..2_000).map(|_| f64::from_bits(random.u64(..))).filter(|float| float.is_finite())
    {
        assert_eq!(f64::try_from(Number::try_from(float).unwrap()), Ok(float));
    }
    // 2^53 + 1 is a tie, which the faraway digit breaks.
    assert_eq!(
        f64::try_from(number(&format!("9007199254740993.{}1", "0".repeat(1_000)))),
        Ok(9_007_199_254_740_994.0)
    );
    assert_eq!(
        ["1E309", "-1E999999999", "1E-400", "1E-999999999"]
            .map(|text| shown(f64::try_from(number(text)))),
        ["error 42.1", "error 42.1", "error 42.2", "error 42.2"]
    );
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_keeps_its_scale_or_is_refused() {
    use rust_decimal::Decimal;

    for text in ["1.50", "-0.0000000000000000000000000001", "79228162514264337593543950335", "0"] {
        assert_eq!(shown(Decimal::try_from(number(text))), text);
        assert_eq!(Number::from(Decimal::from_str_exact(text).unwrap()).to_string(), text);
    }
    let texts = [
        "12E3",
        "79228162514264337593543950336",
        "8.0000000000000000000000000001",
        "1E38",
        "1E999999999",
        "1.00000000000000000000000000000",
        "1E-999999999",
    ];
    assert_eq!(
        texts.map(|text| shown(Decimal::try_from(number(text)))),
        [
            "12000",
            "error 42.1",
            "error 42.1",
            "error 42.1",
            "error 42.1",
            "error 42.2",
            "error 42.2"
        ]
    );
}

#[cfg(feature = "bigdecimal")]
#[test]
fn a_big_decimal_keeps_its_digits_and_scale() {
    use bigdecimal::BigDecimal;

    let long = "1234567890".repeat(300);
    for exponent in (-40..40).chain([-999_990_000, 999_990_000]) {
        for digits in ["-1500", "7", &long] {
            let parts = (digits.parse().unwrap(), -exponent);
            let ours = number(&format!("{digits}E{exponent}"));
            assert_eq!(BigDecimal::from(&ours).into_bigint_and_scale(), parts);
            assert_eq!(
                BigDecimal::from(
                    Number::try_from(BigDecimal::new(parts.0.clone(), parts.1)).unwrap()
                )
                .into_bigint_and_scale(),
                parts
            );
        }
    }
    let scales = [2, -2, 40, -1_000_000_000, i64::MIN, i64::MAX];
    assert_eq!(
        scales.map(|scale| shown(Number::try_from(BigDecimal::new(150.into(), scale)))),
        ["1.50", "1.50E+4", "1.50E-38", "error 42.1", "error 42.1", "error 42.2"]
    );
    assert_eq!(BigDecimal::from(Number::ZERO), BigDecimal::from(0));
}

#[cfg(feature = "serde")]
#[test]
fn serde_carries_a_number_as_text() {
    for text in ["1.50", "-12.345E+12"] {
        let json = serde_json::to_string(&number(text)).unwrap();
        assert_eq!(json, format!("\"{text}\""));
        assert_eq!(serde_json::from_str::<Number>(&json).unwrap(), number(text));
    }
    assert!(serde_json::from_str::<Number>("1.5").is_err());
    assert!(
        serde_json::from_str::<Number>("\"x\"").unwrap_err().to_string().contains("not a number")
    );
}

#[test]
fn a_number_gives_back_its_coefficient_and_exponent() {
    let mut random = fastrand::Rng::with_seed(5);
    for len in 0..100 {
        for exponent in -20..20 {
            let tail: String = (0..len).map(|_| random.digit(10)).collect();
            let coefficient = format!("{}7{tail}", ["", "-"][random.usize(..2)]);
            let number = number(&format!("{coefficient}E{exponent}"));
            assert_eq!((shown(number.coefficient()), number.exponent()), (coefficient, exponent));
        }
    }
    assert_eq!((number("0.00").coefficient(), number("0.00").exponent()), (Ok(Number::ZERO), 0));
}

#[test]
fn a_value_is_a_str_only_if_it_is_utf8() {
    for (value, expected) in [
        (Value::from(" é "), " é "),
        (number("-1.50").into(), "-1.50"),
        (b"a\xC3".as_slice().into(), "error 23.1"),
    ] {
        assert_eq!(shown(value.to_str()), expected);
        assert_eq!(shown(value.with_str(str::to_owned)), expected);
    }
}
