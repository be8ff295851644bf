//! Advice for the usual slips.

pub(crate) mod commands;
pub(crate) mod names;
mod precision;
#[cfg(feature = "program")]
pub(crate) mod programs;
mod words;

use rexx_decimal::{Context, Error, ErrorCode, Number, Session, Symbol, Value};

use self::names::{LONGEST_NAME, closest, variables};

/// Whether `error` refuses a label or an instruction, which is then its value.
pub(crate) fn is_refusal(error: &Error) -> bool {
    error.code() == ErrorCode::INVALID_EXPRESSION && !error.values().is_empty()
}

/// Whether a value is not the number or the logical value that was wanted, with any sub-code.
fn is_bad_operand(code: ErrorCode) -> bool {
    [ErrorCode::NOT_A_NUMBER, ErrorCode::NOT_LOGICAL]
        .map(ErrorCode::number)
        .contains(&code.number())
}

/// For a symbol that stands for itself.
pub(crate) fn word(session: &Session, word: &[u8]) -> Option<String> {
    let word = str::from_utf8(word).ok().filter(|_| word.len() <= LONGEST_NAME)?;
    let word = word.to_ascii_uppercase();
    if word.ends_with(['$', '¢']) && word.starts_with(|first: char| first.is_ascii_digit()) {
        return character("$").map(str::to_owned);
    }
    if word.parse::<Symbol>().is_err() {
        return Some(words::constant(&word).to_owned());
    }
    if session.context().function(&word).is_some() && words::notation(&word).is_none() {
        return Some(format!(
            "a function's arguments go in parentheses that touch it: {word}(...)"
        ));
    }
    unset(&word, session)
}

pub(crate) fn hint(session: &Session, error: &Error) -> Option<String> {
    let marked = &session.source()[error.span()?];
    let values = error.values();
    let first = values.first().map(short_text).unwrap_or_default();
    let context = session.context();
    match error.code() {
        ErrorCode::DIGITS_NOT_WHOLE | ErrorCode::FUZZ_NOT_WHOLE => {
            let digits = precision::to_be_whole(context, values.first()?)?;
            Some(format!(
                "the new value is judged under the old: first set `numeric digits {digits}`"
            ))
        }
        ErrorCode::POWER_NOT_WHOLE => power(values.get(1)?, context),
        _ if is_refusal(error) => Some(refusal(&first, session)),
        code if is_bad_operand(code) && marked.eq_ignore_ascii_case(first.as_bytes()) => {
            from_text(session.source(), error).or_else(|| unset(&first, session))
        }
        ErrorCode::ARGUMENT_NOT_A_NUMBER => unset(&short_text(values.get(2)?), session),
        ErrorCode::ARGUMENT_NOT_WHOLE
            if *values.get(1)? == "1" && values.get(2)?.try_as_number().ok()?.is_some() =>
        {
            Some(precision::advice(
                "the argument needs",
                precision::to_be_whole(context, &values[2])?,
            ))
        }
        ErrorCode::RESULT_NOT_WHOLE => {
            precision::to_convert(context, &first, values.get(2)?, marked)
        }
        ErrorCode::UNKNOWN_FUNCTION => Some(function(&first, session)),
        _ => from_text(session.source(), error),
    }
}

/// The advice that needs no settings or variables.
fn from_text(source: &[u8], error: &Error) -> Option<String> {
    let span = error.span()?;
    let (before, marked, after) =
        (&source[..span.start], &source[span.clone()], &source[span.end..]);
    let values = error.values();
    match error.code() {
        ErrorCode::INVALID_CHARACTER => character(&short_text(values.first()?)).map(str::to_owned),
        code if code.number() == ErrorCode::NOT_LOGICAL.number()
            && before.trim_ascii_end().ends_with(b"^") =>
        {
            character("^").map(str::to_owned)
        }
        ErrorCode::QUOTIENT_TOO_LONG | ErrorCode::REMAINDER_QUOTIENT_TOO_LONG => {
            Some(precision::advice("the quotient needs", values.get(3)?))
        }
        ErrorCode::INVALID_EXPRESSION if marked == b"%" => {
            Some("% is integer division, not percent: write 5% as 0.05".to_owned())
        }
        ErrorCode::INVALID_EXPRESSION
            if marked == b"="
                && before.trim_ascii_end().last().is_some_and(|last| b"+-*/".contains(last)) =>
        {
            Some("this dialect has no compound assignment: write x = x + 1".to_owned())
        }
        ErrorCode::STRAY_COMMA => comma(before, after).map(str::to_owned),
        _ => None,
    }
}

/// The text of a value, or none if it is too long to give advice about.
fn short_text(value: &Value) -> String {
    let text = |bytes: &[u8]| {
        String::from_utf8_lossy(if bytes.len() <= LONGEST_NAME { bytes } else { &[] }).into_owned()
    };
    value.try_with_bytes(text).unwrap_or_default()
}

fn character(character: &str) -> Option<&'static str> {
    match character {
        "^" => Some("a power is written **, as in 2**3; and \"not\" is \\"),
        "$" | "€" | "£" | "¥" => Some(
            "a number has no currency sign: write 5 for $5. \
             In a shell, a variable goes in with --set NAME=VALUE",
        ),
        "[" | "]" | "{" | "}" => Some("only ( and ) group"),
        "√" => Some("a square root is written sqrt(2)"),
        "π" => words::notation("PI"),
        "#" => Some("a comment is written /* like this */"),
        _ => None,
    }
}

fn power(power: &Value, context: Context) -> Option<String> {
    power.try_as_number().ok()??;
    Some(match precision::to_be_whole(context, power) {
        Some(digits) => {
            precision::advice("the power has more digits than DIGITS, and needs", digits)
        }
        None => "** takes whole powers only; POWER takes any, as in power(2, 0.5)".to_owned(),
    })
}

fn refusal(name: &str, session: &Session) -> String {
    if variables(session).contains(&name.as_bytes()) {
        return format!("for the variable, write ({name}), or put `say` first");
    }
    let remedy = if cfg!(feature = "program") {
        "for a program, use `rexxcalc run FILE` or `rexxcalc compare --run FILE`"
    } else {
        "a program needs a REXX interpreter"
    };
    format!("only expressions, assignments, `say`, `numeric` and `dialect` are run here; {remedy}")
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

pub(crate) fn unset(name: &str, session: &Session) -> Option<String> {
    name.parse::<Symbol>().ok().filter(|symbol| symbol.to_string() == name)?;
    let names: Vec<_> = variables(session).into_iter().map(String::from_utf8_lossy).collect();
    Some(match closest(name, names.iter().map(AsRef::as_ref)) {
        Some(similar) if similar == name => return None,
        Some(similar) => {
            format!("{name} is not set, so it stands for its own name; did you mean {similar}?")
        }
        None if let Some(advice) = words::notation(name).or_else(|| foreign_sign(name)) => {
            format!("{name} is not set, so it stands for its own name; {advice}")
        }
        None => format!(
            "{name} is not set, so it stands for its own name; \
             set it with `{name} = 1` or --set {name}=1"
        ),
    })
}

/// Advice for `$5` or a lone `#`, where those are symbols.
fn foreign_sign(name: &str) -> Option<&'static str> {
    let is_amount = name.strip_prefix('$').is_some_and(|rest| rest.parse::<Number>().is_ok());
    character(&name[..usize::from(is_amount || name == "#")])
}

fn function(name: &str, session: &Session) -> String {
    if name.parse::<Number>().is_ok() || variables(session).contains(&name.as_bytes()) {
        return "a term that touches a ( is a function call; to multiply, write * as in 2*(3+4)"
            .to_owned();
    }
    let name = name.to_ascii_uppercase();
    if let Some(advice) = words::function(&name) {
        return advice.to_owned();
    }
    let names = || session.context().function_names();
    match closest(&name, names()) {
        Some(similar) => format!("did you mean {similar}?"),
        None => format!("the functions are {}", names().collect::<Vec<_>>().join(", ")),
    }
}
