//! The same cases through every width that can hold them.

use pretty_assertions::assert_eq;

use super::Operation;
use super::add::Add;
use super::compare::Compare;
use super::divide::Divide;
use super::integer_divide::IntegerDivide;
use super::multiply::Multiply;
use super::power::Power;
use super::width::Rule;
use crate::{Context, Dialect, Number, Operator};

fn number(random: &mut fastrand::Rng) -> Number {
    let alphabet = ["0123456789", "9", "09", "045"][random.usize(..4)].as_bytes();
    let digits: String = (0..random.usize(1..=18))
        .map(|_| char::from(alphabet[random.usize(..alphabet.len())]))
        .collect();
    format!("{}{digits}E{}", ["", "-"][random.usize(..2)], random.i32(-20..5)).parse().unwrap()
}

/// Says whether the case fitted the narrowest width too.
fn agrees<R: Rule<Output: PartialEq + std::fmt::Debug>>(operation: Operation<'_>, rule: R) -> bool {
    let Operation { context, operator, left, right } = operation;
    let expected = Operation::run_long(context, operator, left, right, rule, &mut ());
    let (a, b) = (left.double().unwrap(), right.double().unwrap());
    if rule.fits(context.precision(), &a, &b) {
        assert_eq!(operation.run_on(rule, &mut (), a, b), expected);
    }
    assert_eq!(operation.run(rule, &mut ()), expected);
    rule.fits(context.precision(), &left.word().unwrap(), &right.word().unwrap())
}

#[test]
fn every_width_gives_the_same_result() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut narrow = 0;
    for _ in 0..10_000 {
        let context =
            &Context::new(Dialect::ALL[random.usize(..3)]).with_digits(random.u32(1..=20)).unwrap();
        let (left, right) = (&number(&mut random), &number(&mut random));
        let with = |operator| Operation { context, operator, left, right };
        let fitted = [
            agrees(with(Operator::Add), Add),
            agrees(with(Operator::Subtract), Add),
            agrees(with(Operator::Multiply), Multiply),
            agrees(with(Operator::Divide), Divide),
            agrees(with(Operator::IntegerDivide), IntegerDivide),
            agrees(with(Operator::Remainder), IntegerDivide),
            agrees(with(Operator::Equal), Compare),
        ];
        narrow += usize::from(fitted == [true; 7]);

        let size = random.i32(1..10);
        let right = &Number::from(if random.bool() { size } else { -size });
        let operation = Operation { context, operator: Operator::Power, left, right };
        let power = Power { number: right, size: size as u128 };
        let expected = operation.raise_on(left.long(), power, &mut ());
        assert_eq!(operation.raise_on(left.double().unwrap(), power, &mut ()), expected);
        assert_eq!(operation.raise(&mut ()), expected);
    }
    assert!(narrow > 5_000, "only {narrow} cases reached the narrowest width");
}
