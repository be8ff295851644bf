use std::collections::HashMap;

use pretty_assertions::assert_eq;
use rexx_decimal::{
    Call, Context, Dialect, Error, Host, Limits, LostDigits, Operator, Prefix, Value,
};

use crate::{at_digits, shown};

#[derive(Debug, PartialEq)]
enum Condition {
    Syntax(String),
    NoValue(String),
    LostDigits(String),
}

impl From<Error> for Condition {
    fn from(error: Error) -> Self {
        Self::Syntax(error.code().to_string())
    }
}

#[derive(Default)]
struct Interpreter {
    variables: HashMap<&'static [u8], Value>,
    polls_before_halt: Option<u32>,
}

impl Interpreter {
    fn run(&mut self, context: Context, source: &str) -> Result<String, Condition> {
        Ok(context.evaluate(&context.parse(source)?, self)?.to_string())
    }
}

impl Host for Interpreter {
    type Error = Condition;

    fn variable(&mut self, name: &[u8]) -> Result<Option<Value>, Condition> {
        Ok(self.variables.get(name).cloned())
    }

    fn no_value(&mut self, name: &[u8]) -> Result<(), Condition> {
        Err(Condition::NoValue(String::from_utf8_lossy(name).into_owned()))
    }

    fn call(&mut self, call: Call<'_>) -> Result<Option<Value>, Condition> {
        Ok(match call.name() {
            b"ABS" if !call.is_quoted() => Some("our own".into()),
            b"GIVEN" => Some(
                call.arguments()
                    .iter()
                    .map(|given| if given.is_some() { 'y' } else { 'n' })
                    .collect::<String>()
                    .into(),
            ),
            b"THIRD" => Some(self.run(call.context(), "1/3")?.into()),
            _ => None,
        })
    }

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Condition> {
        Err(Condition::LostDigits(condition.operand().to_string()))
    }

    fn should_halt(&mut self) -> bool {
        self.polls_before_halt = self.polls_before_halt.map(|left| left.saturating_sub(1));
        self.polls_before_halt == Some(0)
    }
}

#[test]
fn a_compound_name_takes_the_values_of_its_tail_as_they_are() {
    let variables = [(&b"I"[..], "Key"), (b"J", "1.5"), (b"A.Key.1.5.7.K", "found")];
    let mut host = Interpreter {
        variables: variables.map(|(name, value)| (name, value.into())).into(),
        ..Interpreter::default()
    };
    assert_eq!(host.run(at_digits(9), "a.i.j.7.k"), Ok("found".to_owned()));
    assert_eq!(host.run(at_digits(9), "1 + b.i"), Err(Condition::NoValue("B.Key".to_owned())));
}

#[test]
fn the_hosts_functions_come_first_and_may_evaluate() {
    let run = |source| Interpreter::default().run(at_digits(3), source);
    assert_eq!(run("abs(-1) 'ABS'(-1) third()"), Ok("our own 1 0.333".to_owned()));
    assert_eq!(run("given() given(1) given(,1+1,,given(,))"), Ok(" y nyny".to_owned()));
    assert_eq!(run("'abs'(-1)"), Err(Condition::Syntax("43.1".to_owned())));
}

#[test]
fn lost_digits_is_raised_with_the_operand_wherever_a_number_is_used() {
    let run = |dialect, source: &str| {
        Interpreter::default().run(at_digits(3).with_dialect(dialect), source)
    };
    for source in ["X + 1", "1 * X", "-X", "2 ** X", "X > 1", "trunc(X)", "max(1, X)"] {
        let with = |operand| source.replace('X', operand);
        assert_eq!(
            run(Dialect::Classic, &with("' 1.001'")),
            Err(Condition::LostDigits(" 1.001".to_owned())),
            "{source}"
        );
        assert!(run(Dialect::Classic, &with("1.000")).is_ok(), "{source}");
        assert_eq!(
            run(Dialect::OoRexx, &with("1.000")),
            Err(Condition::LostDigits("1.000".to_owned())),
            "{source}"
        );
        assert!(run(Dialect::OoRexx, &with("1.00")).is_ok(), "{source}");
    }
    assert_eq!(run(Dialect::Classic, "1.001 == 1.001 || trunc(1, 1.0000)"), Ok("0".to_owned()));
}

#[test]
fn halt_stops_long_work() {
    for source in ["3 ** 999999", "1 / 7", "1e499999 % 7", "d2x(1e400000)"] {
        let mut host = Interpreter { polls_before_halt: Some(1), ..Interpreter::default() };
        assert_eq!(
            host.run(at_digits(500_000), source),
            Err(Condition::Syntax("4.1".to_owned())),
            "{source}"
        );
    }
}

/// Long work asks whether to halt, so a result that arrives in spite of HALT took none.
#[test]
fn a_quotient_that_ends_takes_no_long_work() {
    let mut host = Interpreter { polls_before_halt: Some(1), ..Interpreter::default() };
    assert_eq!(host.run(at_digits(500_000), "1 / 4"), Ok("0.25".to_owned()));
}

#[test]
fn a_product_past_the_limit_is_refused_before_any_long_work() {
    let context = at_digits(500_000).with_limits(Limits::new().with_max_length(50_000)).unwrap();
    let mut host = Interpreter { polls_before_halt: Some(1), ..Interpreter::default() };
    let source = format!("{0} * {0}", "7".repeat(30_000));
    assert_eq!(host.run(context, &source), Err(Condition::Syntax("5".to_owned())));
}

#[test]
fn parsing_stops_at_a_keyword_only_outside_parentheses_and_strings() {
    let context = Context::default();
    for (source, value, rest) in [
        ("1 + (to) 'to' To 9", "error 41.2", "To 9"),
        ("a.to total by 2", "A.TO TOTAL", "by 2"),
        ("max(1, 2), 3", "2", ", 3"),
        ("1 /* to */ +,\n 2; x", "3", "; x"),
    ] {
        let (expression, end) = context.parse_until(source, &["to", "by", ","]).unwrap();
        assert_eq!(
            (shown(context.evaluate(&expression, &mut ())).as_str(), &source[end..]),
            (value, rest)
        );
    }
    assert_eq!(context.parse_until("1 + to", &["to"]).unwrap_err().code().to_string(), "35.1");
}

#[test]
fn every_operator_applies_to_values_in_one_call() {
    let context = Context::default();
    let results = "+ 11|- 9|* 10|/ 10|% 10|// 0|** 10|= 0|¬= 1|< 0|<= 0|> 1|>= 1|== 0|\\== 1|<< 0|<<= 0|>> 1|>>= 1";
    for (symbol, expected) in results.split('|').filter_map(|pair| pair.split_once(' ')) {
        assert_eq!(
            shown(context.apply(Operator::from_symbol(symbol).unwrap(), &"10".into(), &1.into())),
            expected,
            "{symbol}"
        );
    }
    let logic = [
        Operator::And,
        Operator::Or,
        Operator::ExclusiveOr,
        Operator::Concatenate,
        Operator::ConcatenateWithBlank,
    ];
    assert_eq!(
        logic.map(|operator| shown(context.apply(operator, &true.into(), &"1".into()))),
        ["1", "1", "0", "11", "1 1"]
    );
    assert_eq!(shown(context.apply_prefix(Prefix::Not, &"0".into())), "1");
}

#[test]
fn a_whole_number_is_rounded_to_digits_and_must_fit() {
    let whole = |digits, text: &str| shown(at_digits(digits).whole::<i16>(&text.into()));
    assert_eq!(
        [
            whole(3, "100.5"),
            whole(3, "-2.999"),
            whole(9, "3E2"),
            whole(3, "999.5"),
            whole(9, "40000"),
            whole(9, "x")
        ],
        ["101", "-3", "300", "error 26", "error 26", "error 26"]
    );
}
