//! The constants of `ErrorCode`, against real faults and the tables of `docs/errors.md`.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use rexx_decimal::Dialect::{Ansi, Classic, OoRexx, Regina};
use rexx_decimal::program::{Program, Source};
use rexx_decimal::{CodePage, Context, Dialect, Error, ErrorCode, Host, LostDigits, Symbol, Value};

const PROGRAMS: &[(ErrorCode, Dialect, &str)] = &[
    (ErrorCode::RESOURCES_EXHAUSTED, Ansi, "say copies('ab', 999999999)"),
    (ErrorCode::UNCLOSED_COMMENT, Ansi, "/* open"),
    (ErrorCode::UNCLOSED_SINGLE_QUOTE, Ansi, "say 'open"),
    (ErrorCode::UNCLOSED_DOUBLE_QUOTE, Ansi, "say \"open"),
    (ErrorCode::SELECT_WITHOUT_WHEN, Ansi, "select; end"),
    (ErrorCode::WHEN_EXPECTED, Ansi, "select; when 0 then nop; say 1; end"),
    (ErrorCode::MISSING_OTHERWISE, Ansi, "select; when 0 then nop; end"),
    (ErrorCode::STRAY_THEN, Ansi, "then nop"),
    (ErrorCode::STRAY_ELSE, Ansi, "else nop"),
    (ErrorCode::STRAY_WHEN, Ansi, "when 1 then nop"),
    (ErrorCode::STRAY_OTHERWISE, Ansi, "otherwise"),
    (ErrorCode::STRAY_END, Ansi, "end"),
    (ErrorCode::END_NAME_MISMATCH, Ansi, "do i = 1 to 2; end j"),
    (ErrorCode::CALLS_TOO_DEEP, Ansi, "f: call f"),
    (ErrorCode::INVALID_CHARACTER, Ansi, "say 1 ` 2"),
    (ErrorCode::INCOMPLETE_DO, Ansi, "do"),
    (ErrorCode::INCOMPLETE_SELECT, Ansi, "select; when 1 then nop"),
    (ErrorCode::INCOMPLETE_THEN, Ansi, "if 1 then"),
    (ErrorCode::INCOMPLETE_ELSE, Ansi, "if 0 then nop; else"),
    (ErrorCode::INVALID_HEX_OR_BINARY, Ansi, "say 'G'x"),
    (ErrorCode::UNKNOWN_LABEL, Ansi, "signal nowhere"),
    (ErrorCode::STRAY_PROCEDURE, Ansi, "procedure"),
    (ErrorCode::IF_WITHOUT_THEN, Ansi, "if 1; nop"),
    (ErrorCode::WHEN_WITHOUT_THEN, Ansi, "select; when 1; nop; end"),
    (ErrorCode::STRING_OR_SYMBOL_EXPECTED, Ansi, "call"),
    (ErrorCode::NAME_EXPECTED, Ansi, "drop 'x'"),
    (ErrorCode::CLAUSE_END_EXPECTED, Ansi, "nop 1"),
    (ErrorCode::INVALID_KEYWORD, Ansi, "signal on nothing"),
    (ErrorCode::INVALID_FORM_KEYWORD, Ansi, "numeric form plain"),
    (ErrorCode::INVALID_PARSE_KEYWORD, Ansi, "parse nothing"),
    (ErrorCode::INVALID_NUMERIC_KEYWORD, Ansi, "numeric nothing"),
    (ErrorCode::NOT_WHOLE, Regina, "say 2 ** 0.5"),
    (ErrorCode::DO_COUNT_NOT_WHOLE, Ansi, "do 1.5; end"),
    (ErrorCode::FOR_COUNT_NOT_WHOLE, Ansi, "do i = 1 for 1.5; end"),
    (ErrorCode::POSITION_NOT_WHOLE, Ansi, "n = 1.5; parse value 'a' with =(n) x"),
    (ErrorCode::DIGITS_NOT_WHOLE, Ansi, "numeric digits 1.5"),
    (ErrorCode::FUZZ_NOT_WHOLE, Ansi, "numeric fuzz 1.5"),
    (ErrorCode::POWER_NOT_WHOLE, Ansi, "say 2 ** 0.5"),
    (ErrorCode::QUOTIENT_TOO_LONG, Ansi, "say 1E10 % 3"),
    (ErrorCode::REMAINDER_QUOTIENT_TOO_LONG, Ansi, "say 1E10 // 3"),
    (ErrorCode::INVALID_DO, Ansi, "do i = 1 to 2 to 3; end"),
    (ErrorCode::STRAY_LEAVE, Ansi, "leave"),
    (ErrorCode::STRAY_ITERATE, Ansi, "iterate"),
    (ErrorCode::LEAVE_NAME_MISMATCH, Ansi, "do 1; leave j; end"),
    (ErrorCode::ITERATE_NAME_MISMATCH, Ansi, "do 1; iterate j; end"),
    (ErrorCode::ASSIGNMENT_TO_CONSTANT, Ansi, "1 = 2"),
    (ErrorCode::INVALID_EXPRESSION_RESULT, Regina, "do -1; end"),
    (ErrorCode::DIGITS_NOT_ABOVE_FUZZ, Ansi, "numeric fuzz 9"),
    (ErrorCode::INVALID_FORM_VALUE, Ansi, "numeric form value 'plain'"),
    (ErrorCode::NOT_LOGICAL, Regina, "if 2 then nop"),
    (ErrorCode::IF_NOT_LOGICAL, Ansi, "if 2 then nop"),
    (ErrorCode::WHEN_NOT_LOGICAL, Ansi, "select; when 2 then nop; end"),
    (ErrorCode::WHILE_NOT_LOGICAL, Ansi, "do while 2; end"),
    (ErrorCode::UNTIL_NOT_LOGICAL, Ansi, "do until 2; end"),
    (ErrorCode::LEFT_NOT_LOGICAL, Ansi, "say 2 & 1"),
    (ErrorCode::RIGHT_NOT_LOGICAL, Ansi, "say 1 & 2"),
    (ErrorCode::OOREXX_NOT_LOGICAL, OoRexx, "say 1 & 2"),
    (ErrorCode::INVALID_EXPRESSION, Ansi, "say 1 +"),
    (ErrorCode::UNCLOSED_PARENTHESIS, Ansi, "say (1"),
    (ErrorCode::STRAY_COMMA, Ansi, "say 1, 2"),
    (ErrorCode::STRAY_PARENTHESIS, Ansi, "say 1)"),
    (ErrorCode::INVALID_TEMPLATE, Ansi, "parse arg x * y"),
    (ErrorCode::MISSING_WITH, Ansi, "parse value 1"),
    (ErrorCode::INVALID_CALL, Classic, "say format(1, , , 10)"),
    (ErrorCode::TOO_FEW_ARGUMENTS, Ansi, "say abs()"),
    (ErrorCode::TOO_MANY_ARGUMENTS, Ansi, "say abs(1, 2)"),
    (ErrorCode::MISSING_ARGUMENT, Ansi, "say trunc(, 2)"),
    (ErrorCode::ARGUMENT_OUT_OF_RANGE, Ansi, "say abs('1E1000000000')"),
    (ErrorCode::ARGUMENT_NOT_A_NUMBER, Ansi, "say abs('x')"),
    (ErrorCode::ARGUMENT_NOT_WHOLE, Ansi, "say trunc(1, 1.5)"),
    (ErrorCode::ARGUMENT_NEGATIVE, Ansi, "say trunc(1, -1)"),
    (ErrorCode::ARGUMENT_NOT_POSITIVE, Ansi, "say substr('a', 0)"),
    (ErrorCode::INVALID_ERROR_NUMBER, Ansi, "say errortext(101)"),
    (ErrorCode::INVALID_DATE_OR_TIME, Ansi, "say date('N', 'x', 'S')"),
    (ErrorCode::EMPTY_OPTION, Ansi, "say datatype(1, '')"),
    (ErrorCode::ARGUMENT_NOT_A_CHARACTER, Ansi, "say left('a', 2, 'xy')"),
    (ErrorCode::ARGUMENT_NOT_BINARY, Ansi, "say b2x(2)"),
    (ErrorCode::ARGUMENT_NOT_HEX, Ansi, "say x2b('G')"),
    (ErrorCode::ARGUMENT_NOT_A_SYMBOL, Ansi, "say value('a b')"),
    (ErrorCode::INVALID_OPTION, Ansi, "say datatype(1, 'Q')"),
    (ErrorCode::RANDOM_MAXIMUM_TOO_LARGE, Ansi, "say random(999999)"),
    (ErrorCode::RANDOM_RANGE_TOO_WIDE, Ansi, "say random(0, 999999)"),
    (ErrorCode::RANDOM_RANGE_REVERSED, Ansi, "say random(2, 1)"),
    (ErrorCode::NO_SUCH_LINE, Ansi, "say sourceline(9)"),
    (ErrorCode::RESULT_NOT_WHOLE, Ansi, "say x2d('FFFFFFFFFF')"),
    (ErrorCode::ARGUMENT_TOO_SMALL, Ansi, "say format(100, 1)"),
    (ErrorCode::INVALID_DATE_SEPARATOR, Classic, "say date('S', 20000101, 'S', 'ab')"),
    (ErrorCode::STRAY_DATE_SEPARATOR, Classic, "say date('B', 20000101, 'S', '-')"),
    (ErrorCode::NOT_A_NUMBER, Regina, "say 'x' + 1"),
    (ErrorCode::LEFT_NOT_A_NUMBER, Ansi, "say 'x' + 1"),
    (ErrorCode::RIGHT_NOT_A_NUMBER, Ansi, "say 1 + 'x'"),
    (ErrorCode::PREFIXED_NOT_A_NUMBER, Ansi, "say -'x'"),
    (ErrorCode::TO_NOT_A_NUMBER, Ansi, "do i = 1 to 'x'; end"),
    (ErrorCode::BY_NOT_A_NUMBER, Ansi, "do i = 1 by 'x'; end"),
    (ErrorCode::START_NOT_A_NUMBER, Ansi, "do i = 'x'; end"),
    (ErrorCode::OPERAND_OUT_OF_RANGE, Ansi, "say '1E1000000000' + 1"),
    (ErrorCode::RESULT_OUT_OF_RANGE, Regina, "say 1E999999999 * 10"),
    (ErrorCode::OVERFLOW, Ansi, "say 1E999999999 * 10"),
    (ErrorCode::UNDERFLOW, Ansi, "say 1E-999999999 / 10"),
    (ErrorCode::DIVISION_BY_ZERO, Ansi, "say 1 / 0"),
    (ErrorCode::OOREXX_OVERFLOW, OoRexx, "say 1E999999999 * 10"),
    (ErrorCode::OOREXX_UNDERFLOW, OoRexx, "say 1E-999999999 / 10"),
    (ErrorCode::OOREXX_POWER_OF_ZERO, OoRexx, "say 0 ** -1"),
    (ErrorCode::UNKNOWN_FUNCTION, Ansi, "say nothing()"),
    (ErrorCode::NO_RESULT, Ansi, "say f(); exit; f: return"),
    (ErrorCode::UNCLOSED_REFERENCE, Ansi, "drop (x y)"),
    (ErrorCode::LABEL_IN_INTERPRET, Ansi, "interpret 'here: nop'"),
    (ErrorCode::SYSTEM_FAILURE, Ansi, "'report'"),
];

/// Halts at once, and traps LOSTDIGITS.
struct Strict;

impl Host for Strict {
    type Error = Error;

    fn should_halt(&mut self) -> bool {
        true
    }

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
        Err(condition.into())
    }
}

/// Each constant, with what came of the fault that it names.
fn faults() -> Vec<(ErrorCode, Option<Error>)> {
    let (context, page) = (Context::default(), CodePage::Ibm1047);
    let strictly = |digits, source| {
        crate::at_digits(digits).evaluate(&context.parse(source).unwrap(), &mut Strict).err()
    };
    let ebcdic = page.encode("/* REXX */ say 'in EBCDIC'").unwrap();
    let mut faults = vec![
        (ErrorCode::UNREADABLE_PROGRAM, Source::decode(&context, b"s\0a\0y").err()),
        (ErrorCode::CODE_PAGE_NEEDED, Source::decode(&context, &ebcdic).err()),
        (ErrorCode::HALTED, strictly(20_000, "3 ** 99999")),
        (ErrorCode::INVALID_NAME, "1".parse::<Symbol>().err()),
        (ErrorCode::STRING_NOT_IN_CODE_PAGE, context.with_code_page(Some(page)).eval("'π'").err()),
        (ErrorCode::INVALID_ENCODING, Value::from(vec![0xFF]).to_str().err()),
        (ErrorCode::NESTING_TOO_DEEP, context.eval("(".repeat(1_000_000)).err()),
        (ErrorCode::LOST_DIGITS, strictly(3, "1234 + 1")),
    ];
    faults.extend(PROGRAMS.iter().map(|&(code, dialect, source)| {
        let program = Program::parse(Context::new(dialect), source);
        (code, program.and_then(|program| program.run(&[], &mut Vec::new())).err())
    }));
    faults
}

/// The codes that start a table's cell, such as `6.1, 6.2` or `26.2 to 26.6`.
fn codes_in(cell: &str) -> impl Iterator<Item = (u16, u16)> {
    let read = |code: &str| {
        let (number, sub_code) = code.split_once('.').unwrap_or((code, "0"));
        number.parse::<u16>().ok().zip(sub_code.parse::<u16>().ok())
    };
    let range = move |item: &str| {
        let (first, last) = item.split_once(" to ").unwrap_or((item, item));
        let ((number, first), (_, last)) = (read(first)?, read(last)?);
        Some((first..=last).map(move |sub_code| (number, sub_code)))
    };
    cell.split([',', ';']).map(str::trim).map_while(range).flatten()
}

#[test]
fn each_constant_is_the_code_of_its_fault() {
    for (code, error) in faults() {
        assert_eq!(error.as_ref().map(Error::code), Some(code), "{error:?}");
    }
}

#[test]
fn the_constants_are_the_codes_of_the_manual() {
    let rows = include_str!("../../docs/errors.md").lines().filter(|line| line.starts_with('|'));
    let listed: BTreeSet<_> = rows.flat_map(|row| row.split('|')).flat_map(codes_in).collect();
    let named = faults().into_iter().map(|(code, _)| (code.number(), code.sub_code().unwrap_or(0)));
    assert_eq!(named.collect::<BTreeSet<_>>(), listed);
}
