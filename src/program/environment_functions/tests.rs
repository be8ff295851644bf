//! The functions against Regina 3.6, whose answers are in `regina.txt`.

use super::{Random, errortext};
use crate::clock::LocalTime;
use crate::functions::Arguments;
use crate::functions::calendar::Calendar;
use crate::settings::ErrorTexts;
use crate::{Context, Dialect, Error, Value};

const SECOND: i64 = 1_000_000;
/// 2026-12-21 17:34:44 UTC, on the day of the recording and in its time zone.
const RECORDED: i64 = 1_797_874_484 * SECOND;
const OFFSET: i32 = 19_800;

struct Environment {
    now: LocalTime,
    elapsed_since: Option<LocalTime>,
    random: Random,
}

impl Environment {
    fn at(microseconds: i64) -> Self {
        Self {
            now: LocalTime::new(microseconds, OFFSET),
            elapsed_since: None,
            random: Random::new(7),
        }
    }

    /// Runs `name('a',,'b')`. An error is shown by its code.
    fn call(&mut self, call: &str) -> String {
        let (name, list) = call.strip_suffix(')').unwrap().split_once('(').unwrap();
        let argument = |text: &str| (!text.is_empty()).then(|| text.trim_matches('\'').into());
        let arguments: Vec<Option<Value>> = list.split(',').map(argument).collect();
        let arguments: Vec<_> = arguments.iter().map(Option::as_ref).collect();
        let context = &Context::new(Dialect::Regina).with_digits(3).unwrap();
        let read = Arguments::at_most(context, "F", &arguments, 3);
        let result: Result<Value, Error> = read.and_then(|read| match name {
            "date" => Calendar::new(&read, Some(self.now)).date(),
            "time" => Calendar::new(&read, Some(self.now)).time(&mut self.elapsed_since),
            "random" => self.random.random(context, &arguments),
            _ => Arguments::at_most(context, "ERRORTEXT", &arguments, 2)
                .and_then(|read| Ok(errortext(&read, ErrorTexts::Regina)?.0)),
        });
        result.map_or_else(|error| format!("error {}", error.code()), |value| format!("'{value}'"))
    }
}

#[test]
fn the_recorded_calls_give_what_regina_gave() {
    let vectors = include_str!("regina.txt");
    let cases: Vec<_> = vectors.lines().filter_map(|line| line.split_once(" -> ")).collect();
    assert!(cases.len() > 900);
    let mut environment = Environment::at(RECORDED);
    let answers = cases.iter().map(|(call, expected)| (call, expected, environment.call(call)));
    let wrong: Vec<_> = answers.filter(|(_, expected, given)| *expected != given).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn the_present_is_told_on_the_local_clock() {
    let mut environment = Environment::at(RECORDED + 3600 * SECOND + 250);
    for (call, expected) in [
        ("date()", "'22 Dec 2026'"),
        ("date('W')", "'Tuesday'"),
        ("date('T')", "'1797878084'"),
        ("time('T')", "'1797878084'"),
        ("time()", "'00:04:44'"),
        ("time('L')", "'00:04:44.000250'"),
        ("time('civil')", "'12:04am'"),
        ("time('O')", "'19800000000'"),
    ] {
        assert_eq!(environment.call(call), expected, "{call}");
    }
}

#[test]
fn the_elapsed_clock_starts_when_first_asked_and_r_resets_it() {
    let mut environment = Environment::at(0);
    for (microseconds, format, expected) in [
        (5 * SECOND, 'E', "'.000000'"),
        (5 * SECOND + 69, 'E', "'.000069'"),
        (15 * SECOND + 500, 'R', "'10.000500'"),
        (16 * SECOND + 500, 'E', "'1.000000'"),
        (0, 'E', "'.000000'"),
    ] {
        environment.now = LocalTime::new(microseconds, 0);
        assert_eq!(environment.call(&format!("time('{format}')")), expected);
    }
}

/// Here Regina wraps at 32 bits, passes over stray characters, or asks the system.
#[test]
fn what_regina_misreads_is_read_rightly_or_refused() {
    let mut environment = Environment::at(RECORDED);
    for (call, expected) in [
        ("date('S','4102444800','T')", "'21000101'"),
        ("date('S','1E1','B')", "'00010111'"),
        ("date('S','5.5','B')", "error 40.19"),
        ("date('D','20/30408','S')", "error 40.19"),
        ("time('M','22942:13')", "error 40.19"),
        ("date('S','3652059','B')", "error 40.19"),
        ("date('S','-9223372036854775808','D')", "error 40.19"),
        ("time('S','9223372036854775807','T')", "error 40.19"),
        ("time('J')", "error 40.28"),
        ("errortext('40.1')", "'Incorrect call to routine'"),
        ("errortext('101')", "error 40.17"),
    ] {
        assert_eq!(environment.call(call), expected, "{call}");
    }
}

#[test]
fn a_clock_out_of_range_is_an_error() {
    for microseconds in [i64::MIN, i64::MAX] {
        assert_eq!(Environment::at(microseconds).call("date()"), "error 48.1");
    }
}
