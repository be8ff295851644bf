//! What an interpreter's instructions ask of the library. The `regina` rows are Regina 3.6's.

use pretty_assertions::assert_eq;
use rexx_decimal::{Condition, Context, Dialect, Error, ErrorCode};

use crate::shown;

#[test]
fn a_bad_condition_names_its_keyword() {
    use Condition::{If, Until, When, While};
    for (condition, code, keyword) in [
        (If, "34.1", "IF"),
        (When, "34.2", "WHEN"),
        (While, "34.3", "WHILE"),
        (Until, "34.4", "UNTIL"),
    ] {
        for dialect in [Dialect::Classic, Dialect::Ansi, Dialect::OoRexx] {
            let context = Context::new(dialect);
            assert_eq!(context.condition(condition, &"0".into()), Ok(false));
            assert_eq!(context.condition(condition, &1.into()), Ok(true));
            let error = context.condition(condition, &"01".into()).unwrap_err();
            assert_eq!(error.code().to_string(), code);
            assert_eq!(error.values(), ["01"]);
            assert!(error.message().contains(keyword), "{error}");
        }
    }
}

#[test]
fn regina_takes_other_spellings_of_a_condition() {
    for (value, expected) in [
        ("01", "true"),
        (" 1", "true"),
        ("-0", "false"),
        ("1.0", "error 34"),
        ("2", "error 34"),
        ("a", "error 34"),
    ] {
        let truth = Context::new(Dialect::Regina).condition(Condition::If, &value.into());
        assert_eq!(shown(truth), expected, "{value}");
    }
}

#[test]
fn counts_and_positions_are_whole_numbers() {
    for (dialect, value, repetitions, position) in [
        (Dialect::Classic, " 3.0 ", "3", "3"),
        (Dialect::Classic, "-0", "0", "0"),
        (Dialect::Classic, "1.0000000001", "1", "1"),
        (Dialect::Classic, "-1", "error 26.2", "error 26.4"),
        (Dialect::Classic, "1E9", "error 26.2", "error 26.4"),
        (Dialect::Classic, "", "error 26.2", "error 26.4"),
        (Dialect::Regina, "2147483647", "2147483647", "2147483647"),
        (Dialect::Regina, "2147483648", "error 26.2", "error 26.4"),
        (Dialect::Regina, "1.0000000001", "error 26.2", "error 26.4"),
    ] {
        let context = Context::new(dialect);
        assert_eq!(shown(context.repetitions(&value.into())), repetitions, "{value}");
        assert_eq!(shown(context.parse_position(&value.into())), position, "{value}");
    }
    assert_eq!(shown(Context::new(Dialect::Regina).repetitions(&"-1".into())), "error 33");
}

#[test]
fn a_range_is_given_in_numbers_and_not_as_a_rust_type() {
    let error = Context::default().whole::<u8>(&"-1".into()).unwrap_err();
    assert_eq!(error.message(), "-1 is not a whole number from 0 to 255");
}

#[test]
fn a_hosts_error_escapes_its_values_and_keeps_all_its_words() {
    let error = Error::about(ErrorCode::new(16, 1), "no {} or {} here", ["{}\u{1b}".into()]);
    assert!(error.message().starts_with("no '{}"), "{error}");
    assert!(error.message().ends_with("' or {} here"), "{error}");
    assert!(!error.message().contains('\u{1b}'));
}

#[test]
fn a_refused_buffer_is_error_5() {
    let refusal = Vec::<u8>::new().try_reserve(usize::MAX).unwrap_err();
    assert_eq!(Error::from(refusal).code(), ErrorCode::new(5, 0));
}
