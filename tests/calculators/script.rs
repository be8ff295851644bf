use rexx_decimal::calculators::{Failure, Script};

use crate::{check_table, least_limits};

const DIVISIONS: [&str; 2] = ["OP_DIV", "OP_MOD"];

fn run(line: &str) -> Result<Script, Failure> {
    let mut script = Script::new();
    script.run(line).map(|()| script)
}

#[track_caller]
fn check(table: &str) {
    check_table(table, |line| run(line).map(|script| script.to_string()));
}

/// Zero, and both ends of the range of each length from one byte to eight, with either sign.
fn numbers_of_every_length() -> Vec<i128> {
    let largest = |bytes: u32| (1_i128 << (8 * bytes - 1)) - 1;
    let ends = (1..=8).map(largest).chain((1..8).map(|bytes| largest(bytes) + 1));
    ends.chain([1]).flat_map(|end| [end, -end]).chain([0]).collect()
}

#[test]
fn numbers_are_encoded_minimally() {
    let table = "
        0 OP_0 0x => 0x 0x 0x
        127 128 255 256 => 0x7f 0x8000 0xff00 0x0001
        -1 -127 -128 -256 => 0x81 0xff 0x8080 0x0081
        -9223372036854775807 => 0xffffffffffffffff
        9223372036854775808 => 0x000000000000008000
        -27 7 OP_MOD => 0x86
        -28 7 OP_MOD => 0x
        -1 2 OP_DIV => 0x
        1000 873 OP_MOD => 0x7f
    ";
    check_table(table, |line| run(line).map(|script| script.to_hex()));
}

#[test]
fn tokens() {
    check(
        "
        OP_1NEGATE 1negate OP_0 op_1 OP_16 => -1 -1 0 1 16
        +5 -0 007 => 5 0 7
        0X8000\t0xFF => 128 -127
        0x00 0x80 0x0100 0x7f80 => 0x00 0x80 0x0100 0x7f80
        27 7 div 2 Mod => 1
        OP_17 => ! BAD_OPCODE
        OP_01 => ! BAD_OPCODE
        OP_ADD => ! BAD_OPCODE
        0x123 => ! BAD_OPCODE
        1.5 => ! BAD_OPCODE
        é€ => ! BAD_OPCODE
    ",
    );
}

#[test]
fn division_pays_attention_to_sign() {
    check(
        "
        27 7 OP_DIV 27 -7 OP_DIV -27 7 OP_DIV -27 -7 OP_DIV => 3 -3 -3 3
        27 7 OP_MOD 27 -7 OP_MOD -27 7 OP_MOD -27 -7 OP_MOD => 6 6 -6 -6
    ",
    );
}

#[test]
fn operands_of_every_length_divide() {
    let numbers = numbers_of_every_length();
    for dividend in &numbers {
        for divisor in numbers.iter().filter(|&&divisor| divisor != 0) {
            let line = format!("{dividend} {divisor} OP_DIV {dividend} {divisor} OP_MOD");
            let expected = format!("{} {}", dividend / divisor, dividend % divisor);
            assert_eq!(run(&line).unwrap().to_string(), expected, "{line}");
        }
    }
}

#[test]
fn both_operands_must_be_numbers() {
    for opcode in DIVISIONS.into_iter().chain(["OP_MULPOW2"]) {
        for item in ["0x0100", "0x0180", "0xff0000", "-9223372036854775808"] {
            for operands in [format!("{item} 1"), format!("1 {item}"), format!("{item} 0")] {
                check(&format!("{operands} {opcode} => ! UNKNOWN_ERROR"));
            }
        }
        check(&format!("{opcode} => ! INVALID_STACK_OPERATION"));
        check(&format!("0x80 {opcode} => ! INVALID_STACK_OPERATION"));
    }
}

#[test]
fn every_kind_of_zero_fails_as_a_divisor() {
    check(
        "
        27 OP_0 OP_DIV => ! DIV_BY_ZERO
        27 OP_0 OP_MOD => ! MOD_BY_ZERO
    ",
    );
    for opcode in DIVISIONS {
        for padding in (0..9).map(|bytes| "00".repeat(bytes)) {
            check(&format!("27 0x{padding}00 {opcode} => ! UNKNOWN_ERROR"));
            check(&format!("27 0x{padding}80 {opcode} => ! UNKNOWN_ERROR"));
        }
    }
}

#[test]
fn shifts_keep_the_sign_and_fail_on_overflow() {
    check(
        "
        -7 -1 MULPOW2 7 -1 MULPOW2 -7 2 MULPOW2 => -3 3 -28
        0 9223372036854775807 MULPOW2 => 0
        9223372036854775807 -62 MULPOW2 => 1
        9223372036854775807 -63 MULPOW2 => 0
        -5 -9223372036854775807 MULPOW2 => 0
        -1 62 MULPOW2 => -4611686018427387904
        -1 63 MULPOW2 => ! UNKNOWN_ERROR
        2 62 MULPOW2 => ! UNKNOWN_ERROR
        1 4294967296 MULPOW2 => ! UNKNOWN_ERROR
    ",
    );
}

#[test]
fn failures_name_their_cause() {
    for (line, message) in [
        ("1 0 DIV", "Division by zero error"),
        ("1 0 MOD", "Modulo by zero error"),
        ("1 DIV", "Operation not valid with the current stack size"),
        ("1 0x80 DIV", "unknown error: 0x80 is not a minimally encoded number"),
        ("1 63 MULPOW2", "unknown error: 1 times 2^63 overflows"),
    ] {
        assert_eq!(run(line).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_failed_line_leaves_the_stack_as_it_was() {
    let mut script = Script::with_limits(least_limits());
    script.run("0x80 27 7").unwrap();
    for (line, code) in [
        ("DIV DIV".to_owned(), "UNKNOWN_ERROR"),
        (format!("MOD 0x{}", "ab".repeat(101)), "limit_passed"),
        ("1 ".repeat(20_000), "limit_passed"),
    ] {
        assert_eq!(script.run(&line).unwrap_err().code(), code);
        assert_eq!(script.to_string(), "0x80 27 7");
    }
}
