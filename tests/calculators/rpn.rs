use rexx_decimal::calculators::Rpn;

use crate::{check_table, least_limits};

#[track_caller]
fn check(table: &str) {
    check_table(table, |line| {
        let mut rpn = Rpn::new();
        rpn.enter(line).map(|()| rpn.to_string())
    });
}

#[test]
fn numbers_stay_as_typed_until_they_are_used() {
    check(
        "
        1.50 0x10 $1,000 => 1.50 | 0x10 | $1,000
        1.50 0 add => 1.5
        -0.0 neg => 0
        0x1F 0b101 0o17 add add => 51
        -0X1f neg => 31
        010 1 add => 9
        09 010.5 add => 19.5
        €1_000.25 -£.25 add => 1000
        +5. -.5 add => 4.5
        1e3 1E-3d add => 1000.001
        1e30 neg => -1000000000000000000000000000000
        6\t2\tADD => 8
        1 2 c 3 => 3
    ",
    );
}

#[test]
fn sums_and_products_are_exact() {
    check(
        "
        0.1 0.2 add => 0.3
        1 0.000000000000000000001 sub => 0.999999999999999999999
        0.00000000001 0.00000000001 mul => 0.0000000000000000000001
        99999999999999999999 99999999999999999999 mul => 9999999999999999999800000000000000000001
        2.5 -400 mul => -1000
        -0.001 sign => -1
    ",
    );
}

#[test]
fn quotients_round_half_away_at_sixteen_places() {
    check(
        "
        2 3 div => 0.6666666666666667
        1 -3 div => -0.3333333333333333
        -7 2 div => -3.5
        5e-17 1 div => 0.0000000000000001
        -5e-17 1 div => -0.0000000000000001
        -4.9e-17 1 div => 0
        1e20 1e-3 div => 100000000000000000000000
    ",
    );
}

#[test]
fn mod_is_euclidean_and_rem_truncates() {
    check(
        "
        7 2 mod 7 -2 mod -7 2 mod -7 -2 mod => 1 | 1 | 1 | 1
        7 2 rem 7 -2 rem -7 2 rem -7 -2 rem => 1 | 1 | -1 | -1
        -7.5 2 mod => 0.5
        7.5 2 rem => 1.5
        -1 0.3 mod -1 0.3 rem => 0.2 | -0.1
        -6 2 mod => 0
    ",
    );
}

#[test]
fn powers() {
    check(
        "
        2 100 pow => 1267650600228229401496703205376
        -1.1 3 pow => -1.331
        2 3.0 pow 2 1e1 pow => 8 | 1024
        2 -1 pow -3 -1 pow => 0.5 | -0.3333333333333333
        0 0 pow => 1
        1.0 1e30 pow 0 1e30 pow -1 1e30 pow => 1 | 0 | 1
        -1 100000000000000000000001 pow => -1
        9 0.5 pow 4 -1.5 pow 0 0.5 pow => 3 | 0.125 | 0
        2 0.5 pow => 1.4142135623730951
        -8 0.5 pow => ! not_a_number
        1e400 0.5 pow => ! out_of_range
        10 400.5 pow => ! out_of_range
        0 -1 pow => ! division_by_zero
    ",
    );
}

#[test]
fn failures_name_their_cause() {
    for (line, message) in [
        ("1 0 rem", "division by zero"),
        ("1 +", "add: not enough arguments, expected 2"),
        ("neg", "neg: not enough arguments, expected 1"),
        ("1/2", "not an integer or a decimal: 1/2"),
        (".", "not an integer or a decimal: ."),
        ("-8 0.5 pow", "not a number: -8 0.5 pow"),
        ("a\x1b[2J", "unknown operation: a\\u{1b}[2J"),
    ] {
        assert_eq!(Rpn::new().enter(line).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_failed_line_leaves_the_stack_as_it_was() {
    let mut rpn = Rpn::new();
    rpn.enter("1 2.0 0x3").unwrap();
    for line in ["4 oops", "add add add", "neg 5 6 mul clear 7 0 div", "add 9 c 8 mod"] {
        assert!(rpn.enter(line).is_err());
        assert_eq!(rpn.to_string(), "1 | 2.0 | 0x3");
    }
}

#[test]
fn a_line_costs_nothing_for_the_items_that_it_leaves_alone() {
    let mut rpn = Rpn::new();
    for _ in 0..100_000 {
        rpn.enter("1").unwrap();
        rpn.enter("0 div").unwrap_err();
    }
    rpn.enter(&"+ ".repeat(99_999)).unwrap();
    assert_eq!(rpn.to_string(), "100000");
}

#[test]
fn huge_results_are_refused_before_any_work() {
    check(
        "
        9 99999999999 pow => ! limit_passed
        10 100000000 pow => ! limit_passed
        9 -1e30 pow => ! limit_passed
        0.1 99999999999 pow => ! limit_passed
        1e1 1e30 pow => ! limit_passed
        1e999999999 => ! limit_passed
        1e-99999999999999999999 => ! limit_passed
        1e99999999 1e99999999 mul => ! limit_passed
        1e99999999 1e-99999999 add => ! limit_passed
        1e99999999 1e-99999999 div => ! limit_passed
        1e99999999 1e-99999999 mul => 1
    ",
    );
}

#[test]
fn the_stack_has_a_capacity_that_failed_lines_do_not_use_up() {
    let mut rpn = Rpn::with_limits(least_limits());
    let numbers = "1 ".repeat(10_000);
    assert_eq!(rpn.enter(&numbers.repeat(2)).unwrap_err().code(), "limit_passed");
    assert_eq!(rpn.enter(&format!("{numbers} clear {numbers}")), Ok(()));
}
