use pretty_assertions::assert_eq;

use crate::programs::said;

#[test]
fn the_start_limit_and_step_are_taken_plus_zero_once() {
    assert_eq!(said("do i = ' 1e0 ' to '2.0' by 0.50; say i; end; say i"), "1 1.50 2.00 2.50");
    assert_eq!(said("n = 2; do i = 1 to n; n = 9; say i; end"), "1 2");
    assert_eq!(said("numeric digits 3; do i = 998 for 4; say i; end"), "998 999 1.00E+3 1.00E+3");
    assert_eq!(said("i = 2; do i = 1 to i + 1; say i; end"), "1 2 3");
}

#[test]
fn a_negative_step_counts_down_and_a_loop_may_not_run() {
    assert_eq!(said("do i = 3 to 1 by -1; say i; end"), "3 2 1");
    assert_eq!(said("do i = 3 to 1; say 'no'; end; do j = 5 for 0; say 'no'; end; say i j"), "3 5");
    assert_eq!(said("do i = 1 to 1 by 0 for 2; say i; end"), "1 1");
}

#[test]
fn the_body_may_change_the_variable_and_the_settings() {
    assert_eq!(said("do i = 1 to 20; say i; i = i * 3; end"), "1 4 13");
    assert_eq!(
        said("do i = 1000 by 1 for 3; say i; numeric digits 3; end"),
        "1000 1.00E+3 1.00E+3"
    );
    assert_eq!(
        said("numeric digits 3; numeric fuzz 1; do i = 99 to 100 by 2; say i; end"),
        "99 101 103"
    );
}

#[test]
fn each_phrase_has_its_own_error() {
    for (header, code) in [
        ("i = 'x'", "41.6"),
        ("i = 1 to 'x'", "41.4"),
        ("i = 1 by 'x'", "41.5"),
        ("i = 1 for -1", "26.3"),
        ("i = 1 for 1.5", "26.3"),
        ("i = 1 to 2; i = 'x'", "41.1"),
    ] {
        assert_eq!(said(&format!("do {header}; end")), format!("error {code}"), "{header}");
    }
}
