//! Whole programs, against answers worked out in plain integers.

use std::fmt::Write;

use num_bigint::BigUint;
use pretty_assertions::assert_eq;
use rexx_decimal::program::Program;
use rexx_decimal::{Context, Error};

pub(crate) fn run(source: &str) -> Result<String, Error> {
    let mut output = Vec::new();
    Program::parse(Context::default(), source)?.run(&[], &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

/// The output on one line, or the error's code.
pub(crate) fn said(source: &str) -> String {
    crate::shown(run(source).map(|output| output.trim_end().replace('\n', " ")))
}

fn ten_to(power: u32) -> BigUint {
    BigUint::from(10_u8).pow(power)
}

/// The first 1,000 digits, with a point after the first.
fn first_thousand(scaled: &BigUint) -> String {
    let digits = scaled.to_string();
    format!("{}.{}\n", &digits[..1], &digits[1..1_000])
}

#[test]
fn a_loan_schedule() {
    // The annuity formula gives 860.6643; all else is whole cents.
    let (mut balance, mut payment, mut expected) = (1_000_000_u64, 86_066, String::new());
    for month in 1..=12 {
        let interest = (balance * 5 + 500) / 1_000;
        payment = if month == 12 { balance + interest } else { payment };
        balance = balance + interest - payment;
        let money = |cents: u64| format!("{}.{:02}", cents / 100, cents % 100);
        writeln!(
            expected,
            "{month:2} {:>8} {:>6} {:>8}",
            money(payment),
            money(interest),
            money(balance)
        )
        .unwrap();
    }
    assert_eq!(run(include_str!("../../examples/programs/loan.rexx")).unwrap(), expected);
}

#[test]
fn a_thousand_digits_of_e() {
    let terms = (1_u32..500).scan(ten_to(1_050), |term, k| {
        *term /= k;
        Some(term.clone())
    });
    let e = terms.sum::<BigUint>() + ten_to(1_050);
    assert_eq!(run(include_str!("../../examples/programs/e.rexx")).unwrap(), first_thousand(&e));
}

#[test]
fn a_thousand_digits_of_the_root_of_two() {
    let root = (ten_to(2_000) * 2_u8).sqrt();
    assert_eq!(
        run(include_str!("../../examples/programs/root2.rexx")).unwrap(),
        first_thousand(&root)
    );
}

#[test]
fn the_factorial_of_a_hundred() {
    let factorial: BigUint = (1_u32..=100).product();
    assert_eq!(
        run(include_str!("../../examples/programs/factorial.rexx")).unwrap(),
        format!("{factorial}\n")
    );
}

#[test]
fn branches_groups_and_settings() {
    let program = "numeric form engineering; s. = 0\ndo 3; s.1 = s.1 + 1; end\ndo while s.1 < 5\n s.1 = s.1 + 1\nend\nif s.1 = 4 then say 'no'\nelse do; say s.1 * 1e10; say; end";
    assert_eq!(run(program).unwrap(), "50E+9\n\n");
    assert_eq!(said("do\nsay 1"), "error 14.1");
}
