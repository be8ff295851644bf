//! The rules of REXX arithmetic on `num-bigint`, as plainly as they can be put.
//!
//! It shares no code with the engine, and is itself held to the vectors.

mod regina;

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use rexx_decimal::{Context, Dialect, Form};

const RANGE: i128 = 999_999_999;

/// A result as REXX prints it, or the number of its error.
pub(crate) type Outcome = Result<String, String>;

/// `digits * 10^scale`.
#[derive(Clone)]
struct Decimal {
    digits: BigInt,
    scale: i128,
}

fn ten_to(power: i128) -> BigInt {
    BigInt::from(10).pow(power as u32)
}

impl Decimal {
    fn of(digits: impl Into<BigInt>, scale: i128) -> Self {
        Self { digits: digits.into(), scale }
    }

    fn read(text: &str) -> Self {
        let text = text.to_uppercase();
        let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let value = Self::of(
            mantissa.replace('.', "").parse::<BigInt>().unwrap(),
            exponent.parse::<i128>().unwrap() - places as i128,
        );
        if value.is_zero() { Self::of(0, 0) } else { value }
    }

    fn is_zero(&self) -> bool {
        self.digits.sign() == Sign::NoSign
    }

    fn len(&self) -> i128 {
        self.digits.magnitude().to_string().len() as i128
    }

    /// How many places stand before the point; negative for leading zeros after it.
    fn places(&self) -> i128 {
        self.len() + self.scale
    }

    /// The value in units of `10^scale`, toward zero.
    fn units(&self, scale: i128) -> BigInt {
        match scale - self.scale {
            shift if shift <= 0 => &self.digits * ten_to(-shift),
            shift if shift > self.len() => BigInt::ZERO,
            shift => &self.digits / ten_to(shift),
        }
    }

    fn first(&self, count: i128) -> Self {
        let scale = self.scale.max(self.places() - count);
        Self::of(self.units(scale), scale)
    }

    /// Rounded half up to `count` digits, of which the first stands `places` before the point.
    fn rounded_from(&self, places: i128, count: i128) -> Self {
        let scale = places - count;
        if scale <= self.scale {
            return self.clone();
        }
        let half = if self.digits.sign() == Sign::Minus { -5 } else { 5 };
        Self::of((self.units(scale - 1) + half) / 10, scale).first(count)
    }

    fn rounded(&self, count: i128) -> Self {
        self.rounded_from(self.places(), count)
    }

    fn stripped(&self) -> Self {
        let zeros = self.digits.to_string().bytes().rev().take_while(|&digit| digit == b'0').count()
            as i128;
        Self::of(self.units(self.scale + zeros), self.scale + zeros)
    }

    fn negated(&self) -> Self {
        Self::of(-&self.digits, self.scale)
    }

    fn every_digit_is_in_range(&self) -> bool {
        self.places() - 1 <= RANGE && self.scale >= -RANGE
    }
}

#[derive(Clone, Copy)]
struct Model {
    digits: i128,
    dialect: Dialect,
}

impl Model {
    fn is_oorexx(self) -> bool {
        self.dialect == Dialect::OoRexx
    }

    fn operand(self, value: &Decimal) -> Decimal {
        if self.dialect == Dialect::Ansi {
            value.rounded(self.digits)
        } else {
            value.first(self.digits + 1)
        }
    }

    fn sum(self, a: &Decimal, b: &Decimal) -> Decimal {
        let mut terms = [self.operand(a), self.operand(b)];
        terms.sort_by_key(|term| (!term.is_zero(), term.places()));
        let [small, large] = terms;
        if small.is_zero() || (self.is_oorexx() && large.places() - small.places() > self.digits) {
            return large.rounded(self.digits);
        }
        let scale = small.scale.min(large.scale).max(large.places() - self.digits - 1);
        let sum = Decimal::of(small.units(scale) + large.units(scale), scale);
        sum.rounded_from(sum.places().max(large.places()), self.digits)
    }

    fn product(self, a: &Decimal, b: &Decimal) -> Decimal {
        let (a, b) = (self.operand(a), self.operand(b));
        Decimal::of(a.digits * b.digits, a.scale + b.scale).rounded(self.digits)
    }

    /// With digits to spare, and not rounded.
    fn ratio(self, a: &Decimal, b: &Decimal) -> Result<Decimal, &'static str> {
        let (a, b) = (self.operand(a), self.operand(b));
        let spare = self.digits + b.len() + 1;
        let digits = (a.digits * ten_to(spare)).checked_div(&b.digits).ok_or("42.3")?;
        Ok(Decimal::of(digits, a.scale - spare - b.scale))
    }

    fn whole_ratio(
        self,
        a: &Decimal,
        b: &Decimal,
        too_long: &'static str,
    ) -> Result<[Decimal; 2], &'static str> {
        let ratio = self.ratio(a, b)?;
        let (a, b) = (self.operand(a), self.operand(b));
        if ratio.is_zero() || ratio.places() <= 0 {
            return Ok([Decimal::of(0, 0), a.rounded(self.digits)]);
        } else if ratio.places() > self.digits {
            return Err(too_long);
        }
        let (quotient, scale) = (ratio.units(0), a.scale.min(b.scale));
        let rest = Decimal::of(a.units(scale) - &quotient * b.units(scale), scale);
        Ok([Decimal::of(quotient, 0), rest.rounded(self.digits)])
    }

    fn power(self, base: &Decimal, power: &Decimal) -> Result<Decimal, &'static str> {
        let (base, power) = (self.operand(base), power.rounded(self.digits));
        if power.is_zero() {
            return Ok(Decimal::of(1, 0));
        } else if power.places() > self.digits || power.stripped().scale < 0 {
            return Err("26.8");
        }
        let wide = Self { digits: self.digits + power.places() + 1, ..self };
        let (sign, count) = power.units(0).into_parts();
        if self.is_oorexx() && base.is_zero() && sign == Sign::Minus {
            return Err("42.903");
        } else if self.is_oorexx()
            && &count * (base.places() - 1).unsigned_abs() > (RANGE as u128).into()
        {
            return Err("42.1");
        }
        let mut result = Decimal::of(1, 0);
        for bit in (0..count.bits()).rev() {
            result = wide.product(&result, &result);
            if count.bit(bit) {
                result = wide.product(&result, &base);
            }
            // So far out of range that only the direction still matters.
            result.scale = result.scale.clamp(-RANGE * RANGE, RANGE * RANGE);
        }
        if sign == Sign::Minus {
            result = wide.ratio(&Decimal::of(1, 0), &result)?;
            if !self.is_oorexx() {
                result = result.rounded(wide.digits);
            }
        }
        Ok(result.rounded(self.digits).stripped())
    }

    fn print(self, value: &Decimal, form: Form) -> Result<String, &'static str> {
        if value.is_zero() {
            return Ok("0".to_owned());
        }
        let is_small = if matches!(self.dialect, Dialect::Ansi | Dialect::Regina) {
            value.places() <= -6
        } else {
            -value.scale > 2 * self.digits
        };
        let mut exponent = 0;
        if is_small || value.places() > self.digits {
            exponent = value.places() - 1;
            exponent -= if form == Form::Engineering { exponent.rem_euclid(3) } else { 0 };
        }
        if self.is_oorexx() && !value.every_digit_is_in_range() {
            return Err(if exponent > 0 { "42.901" } else { "42.902" });
        } else if exponent.abs() > RANGE && self.dialect == Dialect::Regina {
            return Err("42");
        } else if exponent.abs() > RANGE {
            return Err(if exponent > 0 { "42.1" } else { "42.2" });
        }
        let scale = value.scale.min(exponent);
        let fraction = (exponent - scale) as usize;
        let mut text = value.units(scale).magnitude().to_string();
        text.insert_str(0, &"0".repeat((fraction + 1).saturating_sub(text.len())));
        if fraction > 0 {
            text.insert(text.len() - fraction, '.');
        }
        let sign = if value.digits.sign() == Sign::Minus { "-" } else { "" };
        Ok(if exponent == 0 {
            format!("{sign}{text}")
        } else {
            format!("{sign}{text}E{exponent:+}")
        })
    }
}

/// `left operator right` under the settings of `context`. Needs numbers without blanks.
pub(crate) fn apply(context: &Context, left: &str, operator: &str, right: &str) -> Outcome {
    let model = Model { digits: context.digits().into(), dialect: context.dialect() };
    let (a, b) = (Decimal::read(left), Decimal::read(right));
    if model.is_oorexx() && !(a.every_digit_is_in_range() && b.every_digit_is_in_range()) {
        return Err("41.1".to_owned());
    }
    let is_regina = model.dialect == Dialect::Regina;
    let holds = |test: fn(Ordering) -> bool| {
        let fuzzy = Model { digits: model.digits - i128::from(context.fuzz()), ..model };
        let order = if is_regina {
            regina::order(&a, &b, fuzzy.digits)
        } else {
            fuzzy.sum(&a, &b.negated()).digits.cmp(&BigInt::ZERO)
        };
        Decimal::of(u8::from(test(order)), 0)
    };
    let result = match operator {
        "+" => model.sum(&a, &b),
        "-" => model.sum(&a, &b.negated()),
        "*" if is_regina => regina::product(model, &a, &b).rounded(model.digits),
        "/" if is_regina => regina::quotient(model, &a, &b)?,
        "//" if is_regina => regina::remainder(model, &a, &b)?,
        "**" if is_regina => regina::power(model, &a, &b)?,
        "*" => model.product(&a, &b),
        "/" => model.ratio(&a, &b)?.rounded(model.digits).stripped(),
        "%" => model.whole_ratio(&a, &b, "26.11")?[0].clone(),
        "//" => model.whole_ratio(&a, &b, "26.12")?[1].clone(),
        "**" => model.power(&a, &b)?,
        "=" => holds(Ordering::is_eq),
        "\\=" => holds(Ordering::is_ne),
        "<" => holds(Ordering::is_lt),
        "<=" => holds(Ordering::is_le),
        ">" => holds(Ordering::is_gt),
        ">=" => holds(Ordering::is_ge),
        _ => panic!("the model has no operator {operator}"),
    };
    Ok(model.print(&result, context.form())?)
}
