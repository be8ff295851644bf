//! Literals, precedence, and expressions that are deep or long.

use rexx_decimal::calculators::Archetype;

use super::check;
use crate::on_small_stack;

#[test]
fn literals() {
    check(
        r#"
        1_000 + 1_0i => 1010
        1.50 => 3/2
        4.2% => 21/500
        1.5tz + 2mtz + 3utz => 1502003utz
        1w2d3h4m5s => 788645s
        1h30s => 3630s
        2024-02-29 => 2024-02-29T00:00:00Z
        2024-01-31T12:30 => 2024-01-31T12:30:00Z
        2024-01-31T00:30:45+01:00 => 2024-01-30T23:30:45Z
        2024-01-31T12:30-01:30 => 2024-01-31T14:00:00Z
        2024 - 01 - 31 => 1992
        "é\"\\\n" => "é\"\\\n"
        0xAb => 0xab
        0.0000001tz => ! invalid_literal
        9223372036854775808utz => ! invalid_literal
        1.5i => ! invalid_literal
        2023-02-29 => ! invalid_literal
        2024-01-31T24:00 => ! invalid_literal
        2024-01-31T12:30+01:60 => ! invalid_literal
        1s1m => ! syntax_error
        0xabc => ! syntax_error
        7%2 => ! syntax_error
    "#,
    );
}

#[test]
fn precedence() {
    check(
        "
        1 + 2\t* 3 => 7
        10 - 3 - 2 => 5
        -7 % 2 => -1
        -1 + 2 => 1
        2 * -3 + 1 => -5
        8 div -4 div 2 => -4
        not 1 * 2 => -4
        1 <<| 2 + 1 => 8
        1 <<| 2 = 4 => true
        1 < 2 = 3 < 4 => true
        1 <=> 2 <=> -1 => 0
        1 < 2 <=> 2 < 1 => 1
        true or true and false => true
        true or true xor true => false
        (1 = 1) = true => true
        1 = 1 = true => ! syntax_error
        1 = 1 + 0 <> true => ! syntax_error
        (1 < 2) < 3 => ! type_error
    ",
    );
}

#[test]
fn syntax_errors_point_at_their_place() {
    for (text, message) in [
        ("", "the end: expected a value"),
        ("1 + * 2", "`* 2`: expected a value"),
        ("1 2", "`2`: expected an operator"),
        ("(1", "the end: expected `)`"),
        ("1)", "`)`: no parenthesis is open"),
        ("1 order\x07", "`order\\u{7}`: unknown word or symbol"),
        ("\"a", "`\"a`: a string has no closing quote, or an unknown escape"),
    ] {
        let failure = Archetype::new().eval(text).unwrap_err();
        assert_eq!(failure.to_string(), format!("syntax error at {message}"));
    }
}

#[test]
fn a_thousand_levels_nest() {
    on_small_stack(|| {
        let nested = |depth| format!("{}0{}", "1 + (".repeat(depth), ")".repeat(depth));
        check(&format!("{} => 1000", nested(1_000)));
        check(&format!("{} => ! limit_passed", nested(1_001)));
    });
}

#[test]
fn flat_input_has_no_limit() {
    const TERMS: usize = 50_000;

    on_small_stack(|| {
        check(&format!("{}1 => 1", "-".repeat(1_000_000)));
        check(&format!("{}0 => {}", "(0.5) + ".repeat(TERMS), TERMS / 2));
        check(&format!("{}1 => true", "1 <= ".repeat(TERMS)));
        check(&format!("{}true => true", "false or ".repeat(TERMS)));
    });
}
