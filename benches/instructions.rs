//! Counts the instructions of each operation, by running itself under valgrind's callgrind.

use std::error::Error;
use std::hint::black_box;
use std::process::Command;

use rexx_decimal::{Context, Number, Operator, Session};

/// Makes this program do one row's work, and be counted.
const COUNTED: &str = "--counted";
const ROUNDS: usize = 64;
const OPERATIONS: [&str; 10] = [
    "add",
    "multiply",
    "divide",
    "remainder",
    "compare",
    "power",
    "parse",
    "print",
    "text-add",
    "line",
];
const DIGITS: [&str; 7] = ["9", "18", "34", "40", "100", "300", "1000"];

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The only function whose instructions count.
#[inline(never)]
fn counted(work: &mut dyn FnMut(usize)) {
    (0..ROUNDS).for_each(black_box(work));
}

/// A number of either sign with all its digits, one to four of them before the point.
fn operand(random: &mut fastrand::Rng, digits: usize) -> String {
    let mut text: String = (1..digits).map(|_| random.digit(10)).collect();
    text.insert(random.usize(..4), '.');
    format!("{}{}{text}", ["", "-"][random.usize(..2)], random.u8(1..10))
}

fn work(operation: &str, digits: u32) -> Outcome<()> {
    let (context, mut random) =
        (Context::default().with_digits(digits)?, fastrand::Rng::with_seed(1));
    let texts: Vec<_> = (0..=ROUNDS).map(|_| operand(&mut random, digits as usize)).collect();
    let numbers = texts.iter().map(|text| text.parse()).collect::<Result<Vec<Number>, _>>()?;
    let (mut session, power) = (Session::new(context), Number::from(365));
    let pair = |round: usize| (&numbers[round], &numbers[round + 1]);
    let binary = |apply: fn(&Context, &Number, &Number) -> _| {
        counted(&mut |round| drop(black_box(apply(&context, pair(round).0, pair(round).1))));
    };
    match operation {
        "add" => binary(Context::add),
        "multiply" => binary(Context::multiply),
        "divide" => binary(Context::divide),
        "remainder" => binary(Context::remainder),
        "compare" => {
            counted(&mut |round| drop(black_box(context.compare(pair(round).0, pair(round).1))))
        }
        "power" => counted(&mut |round| drop(black_box(context.power(&numbers[round], &power)))),
        "parse" => counted(&mut |round| drop(black_box(texts[round].parse::<Number>()))),
        "print" => counted(&mut |round| drop(black_box(numbers[round].to_string()))),
        "text-add" => {
            let mut out = Vec::with_capacity(2 * digits as usize);
            counted(&mut |round| {
                let (left, right) = (texts[round].as_bytes(), texts[round + 1].as_bytes());
                drop(black_box(context.apply_to_text(Operator::Add, left, right, &mut out)));
            });
        }
        _ => counted(&mut |_| {
            session.push(black_box("123.45*67.8+9/7"));
            black_box(session.step(&mut ()));
        }),
    }
    Ok(())
}

fn count(operation: &str, digits: &str) -> Outcome<usize> {
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null", "--toggle-collect=*::counted"])
        .arg(std::env::current_exe()?)
        .args([COUNTED, operation, digits])
        .output()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    let report = String::from_utf8(output.stderr)?;
    let total = report.lines().find_map(|line| line.split_once("Collected :")).ok_or(&*report)?;
    Ok(total.1.trim().parse::<usize>()? / ROUNDS)
}

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let is_given = |word: &&str| arguments.iter().any(|argument| argument == word);
    let chosen = |all: &[&'static str]| {
        let takes_all = !all.iter().any(is_given);
        all.iter().copied().filter(|word| takes_all || is_given(word)).collect::<Vec<_>>()
    };
    match &arguments[..] {
        [flag, operation, digits] if flag == COUNTED => work(operation, digits.parse()?)?,
        // Only `cargo bench` passes this flag; `cargo test --all-targets` runs us too.
        _ if is_given(&"--bench") => {
            for operation in chosen(&OPERATIONS) {
                for digits in chosen(&DIGITS) {
                    println!("{operation:10}{digits:>5} digits {:>8}", count(operation, digits)?);
                }
            }
        }
        _ => {}
    }
    Ok(())
}
