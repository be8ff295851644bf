use pretty_assertions::assert_eq;
use rexx_decimal::{Context, Dialect};

use crate::at_digits;

#[test]
fn an_error_has_its_code_values_and_span() {
    for (source, code, values, marked) in [
        ("1 + 7 / 0", "42.3", &["7", "0"][..], "/"),
        ("2 ** 0.5", "26.8", &["2", "0.5", "9"], "**"),
        ("1E10 % 3", "26.11", &["1E+10", "3", "9", "10"], "%"),
        ("1E10 // 0.3", "26.12", &["1E+10", "0.3", "9", "11"], "//"),
        ("abc * (1 + 2)", "41.1", &["ABC"], "abc"),
        ("max(1, 2) - 'x'", "41.2", &["x"], "'x'"),
        ("(1 2) + max(1, -2)", "41.1", &["1 2"], " "),
        ("1 & 2", "34.6", &["2"], "2"),
        ("trunc(1, 'x')", "40.12", &["TRUNC", "2", "x"], "trunc(1, 'x')"),
        ("nope(1)", "43.1", &["NOPE"], "nope(1)"),
        ("1 ^ 2", "13.1", &["^"], "^"),
        ("1 + 'G'x", "15", &["G"], "'G'x"),
        ("1 /* open", "6.1", &[], "/*"),
        ("1; 2", "35.1", &[], "2"),
    ] {
        let error = Context::default().eval(source).unwrap_err();
        assert_eq!(error.values(), values, "{source}");
        assert_eq!(
            (error.code().to_string().as_str(), &source[error.span().unwrap()]),
            (code, marked)
        );
    }
}

#[test]
fn the_digits_that_a_quotient_is_said_to_need_are_the_fewest_that_work() {
    for &dialect in Dialect::ALL {
        for source in [
            "1E10 % 3",
            "3E10 % 3",
            "99999 % 1",
            "99999.9 % 1",
            "9999 % 0.1",
            "12345 % 1.2346",
            "123451 % 1.23459",
            "999.6 % 0.9999",
        ] {
            let run = |digits| at_digits(digits).with_dialect(dialect).eval(source);
            let Err(error) = run(3) else { continue };
            let fewest = (4..20).find(|&digits| run(digits).is_ok()).unwrap();
            assert_eq!(
                error.values()[3],
                rexx_decimal::Value::from(fewest),
                "{source} in {dialect}"
            );
        }
    }
}

#[test]
fn a_message_is_one_short_line_whatever_the_values() {
    let error = Context::default().eval("'1B 5B 0A FF'x + 1").unwrap_err();
    assert_eq!(error.message(), r"'\u{1b}[\n\xFF' to the left of + is not a number");
    let long = format!("'{}' + 1", "é".repeat(1_000));
    let error = Context::default().eval(long).unwrap_err();
    assert!(error.message().len() < 120 && error.message().contains("é…(1952 more)…é"), "{error}");
    assert_eq!(error.values()[0].to_bytes().len(), 2_000);
}

#[test]
fn oorexx_names_the_operand_that_is_out_of_its_range() {
    let context = Context::new(Dialect::OoRexx);
    let (outside, inside) = ("1.5E-999999999".parse().unwrap(), 2.into());
    for (left, right) in [(&outside, &inside), (&inside, &outside)] {
        let error = context.add(left, right).unwrap_err();
        assert_eq!(error.code().to_string(), "41.1");
        assert_eq!(error.values(), ["1.5E-999999999"]);
    }
}
