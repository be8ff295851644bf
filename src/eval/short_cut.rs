//! The short cut of `arithmetic/short_cut.rs` for values that are integers, under any operator.
//! With no places to line up, it is small enough to go into the evaluator's loop.

use std::cmp::Ordering;

use crate::operator::Operator;
use crate::settings::Context;
use crate::value::Value;

impl Context {
    #[inline(always)]
    pub(super) fn short_integer(&self, value: &Value) -> Option<i64> {
        let number = value.as_computed()?;
        number.plain_integer().filter(|_| self.is_everyday(number.len(), 0))
    }

    #[inline(always)]
    fn short_integers(&self, left: &Value, right: &Value) -> Option<(i64, i64)> {
        Some((self.short_integer(left)?, self.short_integer(right)?))
    }

    /// The order of the ordinary comparisons, if the short cut applies.
    #[inline(always)]
    pub(super) fn order_of_integers(&self, left: &Value, right: &Value) -> Option<Ordering> {
        self.short_integers(left, right).filter(|_| self.fuzz() == 0).map(|(a, b)| a.cmp(&b))
    }

    /// Replaces `left` by the result of any operator if the short cut applies, and says whether.
    #[inline(always)]
    pub(super) fn apply_to_integers(
        &self,
        operator: Operator,
        left: &mut Value,
        right: &Value,
    ) -> bool {
        match (self.integer_result(operator, left, right), left.as_computed_mut()) {
            (Some(integer), Some(left)) => {
                left.set_plain_integer(integer, |len| self.is_everyday(len, 0))
            }
            _ => false,
        }
    }

    #[inline(always)]
    fn integer_result(&self, operator: Operator, left: &Value, right: &Value) -> Option<i64> {
        use Operator::*;
        let (a, b) = self.short_integers(left, right)?;
        let are_logical = (a | b) & !1 == 0;
        // A word has 18 digits, so only a product can overflow.
        Some(match operator {
            Add => a + b,
            Subtract => a - b,
            Multiply => a.checked_mul(b)?,
            IntegerDivide => a.checked_div(b)?,
            Remainder => a.checked_rem(b)?,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                operator.accepts(self.order_of_integers(left, right)?).into()
            }
            StrictEqual => (a == b).into(),
            StrictNotEqual => (a != b).into(),
            And if are_logical => a & b,
            Or if are_logical => a | b,
            ExclusiveOr if are_logical => a ^ b,
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::error::Error;
    use crate::eval::Host;
    use crate::operator::Operator;
    use crate::settings::{Context, Dialect};
    use crate::value::Value;

    /// An explanation comes from the rules, and so takes no short cut.
    struct Tracing;

    impl Host for Tracing {
        type Error = Error;

        fn is_tracing(&self) -> bool {
            true
        }
    }

    #[test]
    fn the_short_cut_gives_what_the_rules_do() {
        let operators = "+ - * / % // ** = \\= < <= > >= == \\== << & | &&".split(' ');
        let operators: Vec<_> = operators.filter_map(Operator::from_symbol).collect();
        let (mut random, mut taken) = (fastrand::Rng::with_seed(14), 0);
        for _ in 0..40_000 {
            let digits = random.u32(1..22);
            let context = Context::new(*random.choice(Dialect::ALL).unwrap());
            let context = context.with_digits(digits).unwrap();
            let context =
                context.with_fuzz(random.u32(..digits) * u32::from(random.bool())).unwrap();
            let [a, b] = [(); 2].map(|()| {
                let power = 10_i64.pow(random.u32(..=digits.min(18)));
                let size = [power, power - 1, random.i64(0..power)][random.usize(..3)];
                Value::from(if random.bool() { size } else { -size })
            });
            let operator = *random.choice(&operators).unwrap();
            let mut result = a.clone();
            if !context.apply_to_integers(operator, &mut result, &b) {
                continue;
            }
            let by_rule = context.apply_with(operator, &a, &b, &mut Tracing).unwrap();
            assert_eq!(result.as_word(), by_rule.as_word(), "{a} {operator} {b} in {context:?}");
            taken += 1;
        }
        assert!(taken > 15_000, "only {taken} took the short cut");
    }
}
