//! Random cases that lean toward the edges, and the engine's answer to one.

use rexx_decimal::{Context, Dialect, Error, Form, Number};

use super::model::{self, Outcome};

/// Where choices come from: a seeded generator, or a fuzzer's bytes.
pub(crate) trait Chooser {
    /// A number below `bound`.
    fn below(&mut self, bound: usize) -> usize;

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

#[derive(Debug)]
pub(crate) struct Case {
    context: Context,
    left: String,
    operator: &'static str,
    right: String,
}

fn digits(chooser: &mut impl Chooser, precision: usize) -> String {
    let len = match chooser.below(8) {
        0 => 1 + chooser.below(3),
        1 => chooser.pick(&[16, 17, 18, 19, 20, 32, 33, 37, 38, 39]),
        2 => 1 + chooser.below(2 * precision + 2),
        3 => 1 + chooser.below(precision),
        _ => (precision + chooser.below(4)).max(2) - 1,
    };
    let alphabet = chooser
        .pick(&["0123456789", "0123456789", "9", "0", "09", "0459", "0000000001"])
        .as_bytes();
    let mut text: Vec<u8> = (0..len).map(|_| chooser.pick(alphabet)).collect();
    // Ties and carries are decided at the ends, and at the guard digit.
    for place in [0, len - 1, precision.min(len - 1)] {
        if chooser.below(2) == 0 {
            text[place] = chooser.pick(b"1124559");
        }
    }
    String::from_utf8(text).unwrap()
}

fn number(chooser: &mut impl Chooser, digits: &str, precision: usize) -> String {
    let sign = chooser.pick(&["", "-"]);
    let spread = |chooser: &mut dyn FnMut(usize) -> usize, reach: usize| {
        chooser(2 * reach + 1) as i64 - reach as i64
    };
    let (style, choose) = (chooser.below(16), &mut |bound| chooser.below(bound));
    let point = match style {
        0..4 => digits.len(),
        4..10 => choose(4).min(digits.len()),
        _ => choose(digits.len() + 1),
    };
    let exponent = match style {
        12 => format!("e{}", spread(choose, 8)),
        13 | 14 => format!("E{}", spread(choose, 2 * precision + 3)),
        15 => format!(
            "E{}",
            [-1, 1][choose(2)]
                * ([999_999_999, 499_999_999][choose(2)] - choose(precision + 3) as i64)
        ),
        _ => String::new(),
    };
    format!("{sign}{}.{}{exponent}", &digits[..point], &digits[point..])
}

impl Case {
    pub(crate) fn new(chooser: &mut impl Chooser, precision: usize) -> Self {
        let fuzz = if chooser.below(4) == 0 { chooser.below(precision) } else { 0 };
        let context = Context::new(chooser.pick(Dialect::ALL))
            .with_form(chooser.pick(&[Form::Scientific, Form::Engineering]));
        let context =
            context.with_digits(precision as u32).unwrap().with_fuzz(fuzz as u32).unwrap();
        let operator = chooser.pick(&["+", "-", "*", "/", "%", "//", "**", "<", "="]);
        let left_digits = digits(chooser, precision);
        let left = number(chooser, &left_digits, precision);
        let right = match (operator, chooser.below(8)) {
            ("**", 0) if precision < 60 => {
                format!("{}{}", chooser.pick(&["", "-"]), digits(chooser, precision))
            }
            ("**", style) => format!(
                "{}{}{}",
                chooser.pick(&["", "-"]),
                chooser.below(1 << style),
                chooser.pick(&["", "", "", ".0", ".9999", "E1"])
            ),
            (_, 0 | 1) => nearly(chooser, &left),
            _ => {
                let right_digits = digits(chooser, precision);
                number(chooser, &right_digits, precision)
            }
        };
        Self { context, left, operator, right }
    }

    pub(crate) fn expected(&self) -> Outcome {
        model::apply(&self.context, &self.left, self.operator, &self.right)
    }

    pub(crate) fn actual(&self) -> Outcome {
        self.calculate().map(|number| number.to_string()).map_err(|error| error.code().to_string())
    }

    fn calculate(&self) -> Result<Number, Error> {
        let (context, a, b) = (&self.context, &self.left.parse()?, &self.right.parse()?);
        match self.operator {
            "+" => context.add(a, b),
            "-" => context.subtract(a, b),
            "*" => context.multiply(a, b),
            "/" => context.divide(a, b),
            "%" => context.integer_divide(a, b),
            "//" => context.remainder(a, b),
            "**" => context.power(a, b),
            "<" => Ok(u8::from(context.compare(a, b)?.is_lt()).into()),
            _ => Ok(u8::from(context.compare(a, b)?.is_eq()).into()),
        }
    }
}

/// `number` with at most one digit changed, so that most of a difference cancels.
fn nearly(chooser: &mut impl Chooser, number: &str) -> String {
    let mut text = number.as_bytes().to_vec();
    let place = chooser.below(number.find(['e', 'E']).unwrap_or(number.len()));
    if text[place].is_ascii_digit() {
        text[place] = chooser.pick(b"01459");
    }
    String::from_utf8(text).unwrap()
}
