//! Advice for a word from another notation, which REXX takes as text.

/// `word` is in capitals.
pub(super) fn notation(word: &str) -> Option<&'static str> {
    Some(match word {
        "MOD" | "MODULO" | "REM" => "the remainder is written //, as in 10 // 3",
        "DIV" | "OVER" | "DIVIDED" => "divide with /, or with % for the whole quotient",
        "TIMES" | "MUL" | "OF" => "write * to multiply",
        "PLUS" | "MINUS" => "add with +, and subtract with -",
        "POW" | "SQUARED" | "CUBED" => "a power is written **, as in 2**3",
        "AND" | "OR" | "XOR" | "NOT" => "the logical operators are &, |, && and \\, on 0 and 1",
        "PI" | "E" => "REXX has no named constants: assign the digits that you need",
        "SQRT" | "SIN" | "COS" | "TAN" | "LOG" | "LN" | "EXP" => {
            "REXX has no roots, logarithms or trigonometry"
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
