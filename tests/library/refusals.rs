//! A session refuses what only a program can hold.

use pretty_assertions::assert_eq;
use rexx_decimal::{Error, Host, Session, Value};

const CLASSIC: &str = "ADDRESS ARG CALL DO DROP ELSE END EXIT IF INTERPRET ITERATE LEAVE NOP \
    OPTIONS OTHERWISE PARSE PROCEDURE PULL PUSH QUEUE RETURN SELECT SIGNAL THEN TRACE UPPER WHEN";
const OOREXX: &str = "EXPOSE FORWARD GUARD LOOP RAISE REPLY USE";

fn last_with(text: &str, host: &mut impl Host<Error = Error>) -> Result<Option<Value>, Error> {
    let mut session = Session::default();
    session.push(text);
    session.close();
    std::iter::from_fn(|| session.step(host)).last().unwrap()
}

#[track_caller]
fn assert_refused(text: &str, name: &str) {
    let error = last_with(text, &mut ()).expect_err(text);
    assert_eq!(
        (&*error.code().to_string(), error.values()),
        ("35.1", &[name.into()][..]),
        "{text}"
    );
    assert!(error.message().contains(name), "{error}");
}

#[track_caller]
fn assert_gives(text: &str, value: &str) {
    assert_eq!(last_with(text, &mut ()), Ok(Some(value.into())), "{text}");
}

#[test]
fn every_instruction_is_refused_by_name_whatever_surrounds_it() {
    for (keywords, dialect) in [(CLASSIC, "classic"), (CLASSIC, "oorexx"), (OOREXX, "oorexx")] {
        for keyword in keywords.split(' ') {
            for before in ["", "1; ", "/* a\nb */ ", ",\n "] {
                for after in ["", " x", "(1)", " - 1", " == 1", " 'open", "`", " a ~b", " ,\n1"] {
                    let word = keyword.to_lowercase();
                    assert_refused(&format!("dialect {dialect}\n{before}{word}{after}"), keyword);
                }
            }
        }
    }
}

#[test]
fn the_words_of_oorexx_are_ordinary_elsewhere() {
    for keyword in OOREXX.split(' ') {
        assert_gives(keyword, keyword);
    }
    assert_refused("dialect oorexx\n::routine tax", "::ROUTINE");
    assert_refused("dialect oorexx\n:: Requires 'x'", "::REQUIRES");
}

#[test]
fn a_label_is_refused_by_name() {
    for (text, name) in [
        ("tax: return 1", "TAX"),
        ("tax /* */ :", "TAX"),
        ("1; a.b:", "A.B"),
        ("10: x = 1", "10"),
        ("'Tax': nop", "Tax"),
        ("say: 1", "SAY"),
        ("end = 1; end: 'open", "END"),
    ] {
        assert_refused(text, name);
    }
    assert_eq!(last_with("1 + a: 2", &mut ()).unwrap_err().code().number(), 13);
}

#[test]
fn a_keyword_can_name_a_variable() {
    for keyword in CLASSIC.split(' ') {
        for (expression, value) in
            [("K - start", "3"), ("K-start", "3"), ("K*2", "10"), ("(K)", "5")]
        {
            assert_gives(&format!("K = 5; start = 2; {expression}").replace('K', keyword), value);
        }
    }
    assert_gives("end.1 = 4; ending = 3; end.1 + ending", "7");
    assert_gives("say end", "END");
    assert_eq!(last_with("end = 'open", &mut ()).unwrap_err().code().number(), 6);
}

#[test]
fn a_variable_does_not_hide_an_instruction() {
    for (name, clause) in [
        ("DO", "do i=1 to 3"),
        ("DO", "do 5"),
        ("END", "end"),
        ("END", "end i"),
        ("IF", "if(x>9) then"),
        ("IF", "if \\x then"),
        ("IF", "if - 1 < 0 then"),
        ("RETURN", "return -1"),
        ("ARG", "arg(1)"),
    ] {
        assert_refused(&format!("{name} = 1; {clause}"), name);
    }
}

#[test]
fn the_host_can_set_the_variable() {
    struct Seven;
    impl Host for Seven {
        type Error = Error;
        fn variable(&mut self, _: &[u8]) -> Result<Option<Value>, Error> {
            Ok(Some("7".into()))
        }
    }
    assert_eq!(last_with("end - 2", &mut Seven), Ok(Some("5".into())));
}
