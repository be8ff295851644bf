//! Advice for a word from another notation, which REXX takes as text.

const LOGARITHMS: &str = "write ln(x), log10(x), or ln(x) / ln(b) for the base b";

/// `word` is in capitals.
pub(super) fn notation(word: &str) -> Option<&'static str> {
    Some(match word {
        "MOD" | "MODULO" | "REM" => "the remainder is written //, as in 10 // 3",
        "DIV" | "OVER" | "DIVIDED" => "divide with /, or with % for the whole quotient",
        "TIMES" | "MUL" | "OF" => "write * to multiply",
        "PLUS" | "MINUS" => "add with +, and subtract with -",
        "POW" | "SQUARED" | "CUBED" => "a power is written **, as in 2**3",
        "AND" | "OR" | "XOR" | "NOT" => "the logical operators are &, |, && and \\, on 0 and 1",
        "PI" => "write pi() for the constant",
        "E" => "write exp(1) for the constant",
        "SQRT" | "SIN" | "COS" | "TAN" | "LN" | "EXP" => {
            "a function's argument goes in parentheses that touch it, as in sqrt(2)"
        }
        "LOG" => LOGARITHMS,
        _ => return None,
    })
}

/// For a function, in capitals, that other notations have. Its nearest name would mislead.
pub(super) fn function(name: &str) -> Option<&'static str> {
    Some(match name {
        "LOG" | "LOG2" | "LG" => LOGARITHMS,
        "POW" => "write power(x, y), or x ** y for a whole y",
        "CBRT" | "ROOT" => "write sqrt(x), or power(x, 1/n) for another root",
        "E" => return notation(name),
        "ARCSIN" | "ARCCOS" | "ARCTAN" => "the inverse functions are ASIN, ACOS and ATAN",
        "ATAN2" => "write atan(y / x), which is half a turn off if x is negative",
        "SINH" | "COSH" | "TANH" => {
            "there are no hyperbolic functions: sinh(x) is (exp(x) - exp(-x)) / 2"
        }
        _ => return None,
    })
}

/// For a symbol, in capitals, that starts like a number and is none.
pub(super) fn constant(word: &str) -> &'static str {
    match word.as_bytes() {
        [.., b'!'] => "REXX has no factorial: write 4! as 4 * 3 * 2",
        [b'0', b'X', _, ..] => "for hexadecimal, write x2d('1F')",
        [b'0', b'B', _, ..] => "for binary, write x2d(b2x('101'))",
        _ => "a number has only digits, one point and an exponent: write 5e3 for 5k, 2 * x for 2x",
    }
}
