//! The route from text to text gives what the route through values gives.

use pretty_assertions::assert_eq;
use rexx_decimal::Operator::*;
use rexx_decimal::{Context, Dialect, Operator};

#[rustfmt::skip]
const OPERATORS: [Operator; 24] = [
    Add, Subtract, Multiply, Divide, IntegerDivide, Remainder, Power, Concatenate,
    ConcatenateWithBlank, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, StrictEqual,
    StrictNotEqual, StrictLess, StrictLessOrEqual, StrictGreater, StrictGreaterOrEqual, And, Or,
    ExclusiveOr,
];

#[rustfmt::skip]
const OPERANDS: [&[u8]; 23] = [
    b"0", b"-0", b"0.00", b"1", b"01", b" + 1 ", b"\t1", b"2\n", b"-2.50", b".5", b"7.", b"1e3",
    b"123456789.123456789", b"12345678901234567890123456789012345678901234.5", b"1E999999999",
    b"100E999999999", b"1.25E-999999999", b"0.01E1000000000", b"1E1000000000", b"125E-1000000001",
    b"", b"abc", b"\xFF",
];

#[test]
fn text_gives_the_results_and_the_errors_of_values() {
    for (&dialect, digits) in Dialect::ALL.iter().flat_map(|dialect| [(dialect, 3), (dialect, 50)])
    {
        let context = Context::new(dialect).with_digits(digits).unwrap();
        for (left, right) in OPERANDS.iter().flat_map(|&left| OPERANDS.map(|right| (left, right))) {
            for operator in OPERATORS {
                let expected = match context.apply(operator, &left.into(), &right.into()) {
                    Ok(value) => (Ok(()), value.to_bytes().into_owned()),
                    Err(error) => (Err(error), b"before".to_vec()),
                };
                let mut out = b"before".to_vec();
                let outcome = context.apply_to_text(operator, left, right, &mut out);
                assert_eq!((outcome, out), expected, "{dialect:?}: {left:?} {operator} {right:?}");
            }
        }
    }
}
