//! ERRORTEXT.

use crate::error::{Error, ErrorCode};
use crate::functions::Arguments;
use crate::settings::{Construct, Context, ErrorTexts};
use crate::value::Value;

/// Above this, Regina gives the operating system's messages.
const LAST_NUMBER: u16 = 100;

/// `ERRORTEXT(number [, option])`, and what the call uses that some interpreter lacks. A number
/// with a sub-code has the text of its major number.
pub(crate) fn errortext(
    arguments: &Arguments<'_>,
    texts: ErrorTexts,
) -> Result<(Value, Option<Construct>), Error> {
    let number = arguments.required(1)?.try_as_number()?;
    let number =
        number.ok_or_else(|| arguments.refuse(ErrorCode::ARGUMENT_NOT_A_NUMBER, 1, "a number"))?;
    // The option chooses the standard's English or the user's language, and we have one text.
    let option = arguments.option(2, "NS")?;
    if number.is_negative() {
        return Err(arguments.refuse(ErrorCode::ARGUMENT_NEGATIVE, 1, "zero or more"));
    }
    // Not under the program's DIGITS, which may be 1.
    let major = Context::default().integer_divide(number, &1.into()).and_then(u16::try_from);
    let Ok(major @ ..=LAST_NUMBER) = major else {
        return Err(arguments.refuse(
            ErrorCode::INVALID_ERROR_NUMBER,
            1,
            &format!("at most {LAST_NUMBER}"),
        ));
    };
    let construct = match major {
        _ if number.integer_size().is_none() => Some(Construct::ERRORTEXT_SUB_CODE),
        LAST_NUMBER => Some(Construct::ERRORTEXT_OF_100),
        _ => option.map(|_| Construct::ERRORTEXT_OPTION),
    };
    Ok((error_text(major, texts), construct))
}

/// The text of an error's number, or nothing if it has none. Programs print these, so they are
/// spelled just as each interpreter spells them.
pub(crate) fn error_text(number: u16, texts: ErrorTexts) -> Value {
    match texts {
        ErrorTexts::Standard => standard(number).into(),
        ErrorTexts::Ibm => ibm(number).into(),
        ErrorTexts::Regina => regina(number).into(),
        ErrorTexts::OoRexx => match oorexx(number) {
            "" => Value::default(),
            text => format!("{text}.").into(),
        },
    }
}

fn ibm(number: u16) -> &'static str {
    match number {
        3 => "Program is unreadable",
        5 => "Machine storage exhausted",
        11 => "Control stack full",
        12 => "Clause too long",
        20 => "Symbol expected",
        23 => "Invalid SBCS/DBCS mixed string",
        30 => "Name or string > 250 characters",
        32 => "Invalid use of stem",
        34 => "Logical value not 0 or 1",
        39 => "Evaluation stack overflow",
        49 => "Language processor failure",
        2 | 50.. => "",
        _ => standard(number),
    }
}

fn oorexx(number: u16) -> &'static str {
    match number {
        11 | 20 | 34 | 39 => ibm(number),
        14 => "Incomplete DO/LOOP/SELECT/IF",
        25 => "Invalid subkeyword found",
        27 => "Invalid DO or LOOP syntax",
        30 => "Name or symbol too long",
        36 => r#"Unmatched "(" or "[" in expression"#,
        37 => r#"Unexpected ",", ")", or "]""#,
        44 => "Function or message did not return data",
        49 => "Interpretation error",
        88 => "Invalid argument",
        89 => "Variable or message term expected",
        90 => "External name not found",
        91 => "No result object",
        92 => "OLE error",
        93 => "Incorrect call to method",
        97 => "Object method not found",
        98 => "Execution error",
        99 => "Translation error",
        2 | 50.. => "",
        _ => standard(number),
    }
}

/// Regina puts brackets around those that the standard lacks.
fn regina(number: u16) -> &'static str {
    match number {
        11 => "[Control stack full]",
        12 => "[Clause > 1024 characters]",
        32 => "[Invalid use of stem]",
        39 => "[Evaluation stack overflow]",
        60 => "[Can't rewind transient file]",
        61 => "[Improper seek operation on file]",
        64 => "[Syntax error while parsing]",
        90 => r#"[Non-ANSI feature used with "OPTIONS STRICT_ANSI"]"#,
        93 => "[Incorrect call to routine]",
        94 => "[External queue interface error]",
        95 => r#"[Restricted feature used in "safe" mode]"#,
        100 => "[Unknown filesystem error]",
        _ => standard(number),
    }
}

fn standard(number: u16) -> &'static str {
    match number {
        2 => "Failure during finalization",
        3 => "Failure during initialization",
        4 => "Program interrupted",
        5 => "System resources exhausted",
        6 => r#"Unmatched "/*" or quote"#,
        7 => "WHEN or OTHERWISE expected",
        8 => "Unexpected THEN or ELSE",
        9 => "Unexpected WHEN or OTHERWISE",
        10 => "Unexpected or unmatched END",
        13 => "Invalid character in program",
        14 => "Incomplete DO/SELECT/IF",
        15 => "Invalid hexadecimal or binary string",
        16 => "Label not found",
        17 => "Unexpected PROCEDURE",
        18 => "THEN expected",
        19 => "String or symbol expected",
        20 => "Name expected",
        21 => "Invalid data on end of clause",
        22 => "Invalid character string",
        23 => "Invalid data string",
        24 => "Invalid TRACE request",
        25 => "Invalid sub-keyword found",
        26 => "Invalid whole number",
        27 => "Invalid DO syntax",
        28 => "Invalid LEAVE or ITERATE",
        29 => "Environment name too long",
        30 => "Name or string too long",
        31 => r#"Name starts with number or ".""#,
        33 => "Invalid expression result",
        34 => r#"Logical value not "0" or "1""#,
        35 => "Invalid expression",
        36 => r#"Unmatched "(" in expression"#,
        37 => r#"Unexpected "," or ")""#,
        38 => "Invalid template or pattern",
        40 => "Incorrect call to routine",
        41 => "Bad arithmetic conversion",
        42 => "Arithmetic overflow/underflow",
        43 => "Routine not found",
        44 => "Function did not return data",
        45 => "No data specified on function RETURN",
        46 => "Invalid variable reference",
        47 => "Unexpected label",
        48 => "Failure in system service",
        49 => "Interpretation Error",
        50 => "Unrecognized reserved symbol",
        51 => "Invalid function name",
        52 => r#"Result returned by "<name>" is longer than #Limit_String characters"#,
        53 => "Invalid option",
        54 => "Invalid STEM value",
        _ => "",
    }
}
