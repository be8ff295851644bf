//! Advice for the usual slips.

use rexx_decimal::{Datatype, Error, Number, Session, Symbol, Value, function_names};

const LONGEST_NAME: usize = 250;
const MOST_VARIABLES: usize = 1_000;

pub(crate) fn hint(session: &Session, error: &Error) -> Option<String> {
    let span = error.span()?;
    let (before, marked, after) = (
        &session.source()[..span.start],
        &session.source()[span.clone()],
        &session.source()[span.end..],
    );
    let values = error.values();
    let first = values.first().map(short_text).unwrap_or_default();
    match (error.code().number(), error.code().sub_code()) {
        (13, _) => character(&first).map(str::to_owned),
        (26, Some(8)) => Some(power(values.get(1)?.as_number()?, session)),
        (26, Some(11 | 12)) => Some(format!(
            "the quotient needs DIGITS {0}: use -d {0}, or `numeric digits {0}`",
            values.get(3)?
        )),
        (35, _) if marked == b"%" => {
            Some("% is integer division, not percent: write 5% as 0.05".to_owned())
        }
        (35, _)
            if marked == b"="
                && before.trim_ascii_end().last().is_some_and(|last| b"+-*/".contains(last)) =>
        {
            Some("there is no compound assignment: write x = x + 1".to_owned())
        }
        (37, Some(1)) => comma(before, after).map(str::to_owned),
        (34 | 41, _) if marked.eq_ignore_ascii_case(first.as_bytes()) => unset(&first, session),
        (40, Some(11)) => unset(&short_text(values.get(2)?), session),
        (43, _) => Some(function(&first, session)),
        _ => None,
    }
}

/// The text of a value, or none if it is too long to give advice about.
fn short_text(value: &Value) -> String {
    value.with_bytes(|bytes| {
        String::from_utf8_lossy(if bytes.len() <= LONGEST_NAME { bytes } else { &[] }).into_owned()
    })
}

/// The session's variables, or none if there are too many to search after each error.
fn variables(session: &Session) -> Vec<&[u8]> {
    let names: Vec<_> = session.names().take(MOST_VARIABLES + 1).collect();
    if names.len() <= MOST_VARIABLES { names } else { Vec::new() }
}

fn character(character: &str) -> Option<&'static str> {
    match character {
        "^" => Some("a power is written **, as in 2**3; and \"not\" is \\"),
        "$" | "€" | "£" | "¥" => Some(
            "a number has no currency sign: write 5 for $5. \
             In a shell, a variable goes in with --set NAME=VALUE",
        ),
        "[" | "]" | "{" | "}" => Some("only ( and ) group"),
        "#" => Some("a comment is written /* like this */"),
        _ => None,
    }
}

fn power(power: &Number, session: &Session) -> String {
    // Where nothing is rounded, only a fraction keeps a number from being whole.
    let widest = session.context().with_digits(session.context().limits().max_digits());
    if widest.is_ok_and(|context| context.datatype(&power.clone().into(), Datatype::Whole)) {
        return "the power has more digits than DIGITS: raise that with -d, or `numeric digits`"
            .to_owned();
    }
    "** takes whole powers only, and REXX has no square root; \
     one is found by repeating r = (r + x/r) / 2"
        .to_owned()
}

fn comma(before: &[u8], after: &[u8]) -> Option<&'static str> {
    let digits_after = after.iter().take_while(|byte| byte.is_ascii_digit()).count();
    match digits_after {
        _ if !before.last()?.is_ascii_digit() => None,
        0 => None,
        3 => Some(
            "a number has no thousands separator: write 1000.50 for 1,000.50; \
             and the decimal mark is a point",
        ),
        _ => Some("the decimal mark is a point: write 1.5 for 1,5"),
    }
}

fn unset(name: &str, session: &Session) -> Option<String> {
    name.parse::<Symbol>().ok().filter(|symbol| symbol.to_string() == name)?;
    let names: Vec<_> = variables(session).into_iter().map(String::from_utf8_lossy).collect();
    Some(match closest(name, names.iter().map(AsRef::as_ref)) {
        Some(similar) if similar == name => return None,
        Some(similar) => {
            format!("{name} is not set, so it stands for its own name; did you mean {similar}?")
        }
        None => format!(
            "{name} is not set, so it stands for its own name; \
             set it with `{name} = 1` or --set {name}=1"
        ),
    })
}

fn function(name: &str, session: &Session) -> String {
    if name.parse::<Number>().is_ok() || variables(session).contains(&name.as_bytes()) {
        return "a term that touches a ( is a function call; to multiply, write * as in 2*(3+4)"
            .to_owned();
    }
    match closest(&name.to_ascii_uppercase(), function_names()) {
        Some(similar) => format!("did you mean {similar}?"),
        None => format!("the functions are {}", function_names().collect::<Vec<_>>().join(", ")),
    }
}

/// The nearest candidate that is within a slip or two of `name`, or is the start of it.
fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |candidate: &str| {
        if candidate.len() >= 3 && name.len() > candidate.len() && name.starts_with(candidate) {
            return Some(1);
        }
        (name.len().max(candidate.len()) <= 64)
            .then(|| strsim::osa_distance(name, candidate))
            .filter(|&slips| slips <= name.len() / 3)
    };
    candidates
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}
