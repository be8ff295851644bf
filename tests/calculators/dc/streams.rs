//! Lines, the console, and what lasts from one run to the next.

use std::iter;

use rexx_decimal::calculators::{Dc, DcOutcome, DcTranscript};

use super::{console_with, output_of};

#[test]
fn no_line_is_taken_before_it_is_needed() {
    let mut console = console_with("[a\nb]p q\nunread\n");
    assert_eq!(Dc::new().run_input(&mut console), DcOutcome::Quit);
    assert_eq!(console.output, b"a\nb\n");
    assert_eq!(console.input, b"unread\n");
}

#[test]
fn a_string_of_many_lines_takes_linear_time() {
    let middle = iter::repeat_n("[x]\n", 300_000);
    let lines = iter::once("[").chain(middle).chain(["]Zp"]).map(Vec::from);
    let mut console = DcTranscript::default();
    Dc::new().run_file(lines, &mut console);
    assert_eq!(console.output, b"1200000\n");
}

#[test]
fn a_copy_has_a_state_of_its_own() {
    let mut original = Dc::new();
    output_of(&mut original, "2k 5sa 6 0:a 7");
    output_of(&mut original.clone(), "9k 1sa 1 0:a c");
    assert_eq!(output_of(&mut original, "K la 0;a f"), "6\n5\n2\n7\n");
}

#[test]
fn the_shell_escape_is_refused_with_the_rest_of_its_line() {
    let mut console = DcTranscript::default();
    let outcome = Dc::new().run(b"1p !echo 2p\n3p", &mut console);
    assert_eq!(outcome, DcOutcome::Finished);
    assert_eq!(console.output, b"1\n3\n");
    assert_eq!(console.messages, ["dc: the shell escape '!' is not supported"]);
}

#[test]
fn the_line_length_is_read_as_c_reads_an_integer() {
    let first_line = |setting| {
        let output = output_of(&mut Dc::new().with_line_length(setting), "10 99^p");
        output.find('\n').unwrap()
    };
    assert_eq!(["2", " 5 ", "+5", "010", "0x10"].map(first_line), [2, 5, 5, 8, 16]);
    assert_eq!(["0", "-0", "", " "].map(first_line), [100; 4]);
    assert_eq!(["1", "-5", "5x", "08", "99999999999"].map(first_line), [70; 5]);
}
