//! Every operator with every pair of types.

use std::collections::HashMap;

use rexx_decimal::calculators::Archetype;

const SAMPLES: [(&str, &str); 10] = [
    ("nat", "2"),
    ("int", "2i"),
    ("rational", "0.5"),
    ("tez", "2tz"),
    ("duration", "2h"),
    ("date", "2024-01-31"),
    ("bool", "true"),
    ("string", "\"a\""),
    ("bytes", "0x02"),
    ("option", "(2 /% 2)"),
];

/// Operators; left types; right types; result. The first row that fits counts.
const SIGNATURES: &str = "
    + *; nat; nat; nat
    + - *; nat int; nat int; int
    + - * /; nat int rational; nat int rational; rational
    + - %; tez; tez; tez
    + -; duration; duration nat int; duration
    + -; date; duration; date
    +; duration; date; date
    +; string; string; string
    -; date; date; duration
    *; nat int rational; tez; tez
    * div; tez; nat; tez
    *; nat int rational; duration; duration
    *; duration; nat int rational; duration
    /; tez; tez; rational
    /; duration; duration; rational
    div <<| |>> or xor; nat; nat; nat
    div; nat int; nat int; int
    div; duration; duration; int
    div; duration; nat int; duration
    div; tez; tez; nat
    %; nat int; nat int; nat
    %; duration; duration; nat
    /%; nat; nat; option<nat * nat>
    /%; nat int; nat int; option<int * nat>
    /%; tez; tez; option<nat * tez>
    /%; tez; nat; option<tez * tez>
    <<| |>>; bytes; nat; bytes
    and; nat int; nat; nat
    and or xor; bool; bool; bool
    and or xor; bytes; bytes; bytes";

fn type_of(expression: &str) -> Option<String> {
    match Archetype::new().eval(expression) {
        Ok(value) => Some(value.type_name().to_owned()),
        Err(failure) => {
            assert_eq!(failure.code(), "type_error", "{expression}");
            None
        }
    }
}

fn pairs() -> impl Iterator<Item = [(&'static str, &'static str); 2]> {
    SAMPLES.into_iter().flat_map(|left| SAMPLES.map(|right| [left, right]))
}

#[test]
fn binary_operators_take_the_listed_types_and_no_others() {
    let mut results = HashMap::new();
    for row in SIGNATURES.trim().lines() {
        let columns: Vec<_> = row.trim().split("; ").collect();
        for operator in columns[0].split(' ') {
            for left in columns[1].split(' ') {
                for right in columns[2].split(' ') {
                    results.entry((operator, left, right)).or_insert(columns[3]);
                }
            }
        }
    }
    for operator in "+ - * / div % /% <<| |>> and or xor".split(' ') {
        for [(left_type, left), (right_type, right)] in pairs() {
            let expression = format!("{left} {operator} {right}");
            let expected = results.get(&(operator, left_type, right_type)).copied();
            assert_eq!(type_of(&expression).as_deref(), expected, "{expression}");
        }
    }
}

#[test]
fn comparisons_take_two_numbers_or_two_of_a_kind() {
    let is_number = |name| ["nat", "int", "rational"].contains(&name);
    for operator in ["=", "<>", "<", "<=", ">", ">=", "<=>"] {
        let result = if operator == "<=>" { "int" } else { "bool" };
        for [(left_type, left), (right_type, right)] in pairs() {
            let fits = is_number(left_type) && is_number(right_type)
                || left_type == right_type && left_type != "option";
            let expression = format!("{left} {operator} {right}");
            assert_eq!(type_of(&expression).as_deref(), fits.then_some(result), "{expression}");
        }
    }
}

#[test]
fn unary_operators() {
    let results = |operator| {
        let result = |(_, operand)| type_of(&format!("{operator} {operand}")).unwrap_or("_".into());
        SAMPLES.map(result).join(" ")
    };
    assert_eq!(results("-"), "int int rational _ duration _ _ _ _ _");
    assert_eq!(results("not"), "int int _ _ _ _ bool _ bytes _");
}

#[test]
fn types_are_checked_before_anything_runs() {
    for expression in ["1 div 0 + 1tz", "true or 1", "2 < 1 < 1tz", "false and 1 = true"] {
        assert_eq!(type_of(expression), None);
    }
    let failure = Archetype::new().eval("1 + 1tz").unwrap_err();
    assert_eq!(failure.to_string(), "type error: `+` does not take nat and tez");
}
