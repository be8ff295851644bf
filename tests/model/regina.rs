//! The operators that Regina has rules of its own for.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use super::{Decimal, Model, RANGE, ten_to};

/// Without the trailing zeros that stand below `10^scale`.
fn stripped_below(value: &Decimal, scale: i128) -> Decimal {
    let scale = value.stripped().scale.min(scale).max(value.scale);
    Decimal::of(value.units(scale), scale)
}

/// Before its last rounding.
pub(super) fn product(model: Model, a: &Decimal, b: &Decimal) -> Decimal {
    let (a, b) = (model.operand(a), model.operand(b));
    let exact = Decimal::of(&a.digits * &b.digits, a.scale + b.scale);
    exact.rounded(model.digits + i128::from(exact.len() < a.len() + b.len()))
}

pub(super) fn quotient(model: Model, a: &Decimal, b: &Decimal) -> Result<Decimal, &'static str> {
    let (a, b) = (model.operand(a), model.operand(b));
    let mut ratio = model.ratio(&a, &b)?.first(model.digits + 1);
    let back = Decimal::of(&ratio.digits * &b.digits, ratio.scale + b.scale).stripped();
    if (back.digits, back.scale) == (a.stripped().digits, a.stripped().scale) {
        ratio = stripped_below(&ratio, a.scale - b.scale);
    }
    Ok(stripped_below(&ratio.rounded(model.digits), 0))
}

pub(super) fn remainder(model: Model, a: &Decimal, b: &Decimal) -> Result<Decimal, &'static str> {
    let [_, rest] = model.whole_ratio(a, b, "26.12")?;
    if rest.is_zero() {
        return Ok(rest);
    }
    let (a, b) = (model.operand(a), model.operand(b));
    let last_place_divided = (model.ratio(&a, &b)?.places() - 1).min(-1);
    let scale = a.scale.min(b.scale + last_place_divided).max(rest.places() - model.digits);
    let padded = Decimal::of(&rest.digits * ten_to(rest.scale - scale), scale);
    Ok(stripped_below(&padded, 0))
}

pub(super) fn power(
    model: Model,
    base: &Decimal,
    power: &Decimal,
) -> Result<Decimal, &'static str> {
    if power.is_zero() {
        return Ok(Decimal::of(1, 0));
    } else if power.places() > 10 || power.stripped().scale < 0 {
        return Err("26");
    }
    let (sign, count) = power.units(0).into_parts();
    if count.bits() > 31 {
        return Err("26");
    }
    let mut result = Decimal::of(1, 0);
    for bit in (0..count.bits()).rev() {
        result = product(model, &result, &result);
        if count.bit(bit) {
            result = product(model, &result, base);
        }
        result.scale = result.scale.clamp(-RANGE * RANGE, RANGE * RANGE);
    }
    if sign == Sign::Minus {
        return quotient(model, &Decimal::of(1, 0), &result);
    }
    Ok(stripped_below(&result.rounded(model.digits), 0))
}

pub(super) fn order(a: &Decimal, b: &Decimal, digits: i128) -> Ordering {
    let sign = a.digits.sign();
    if sign != b.digits.sign() || a.is_zero() {
        return sign.cmp(&b.digits.sign());
    } else if sign == Sign::Minus {
        return order(&a.negated(), &b.negated(), digits).reverse();
    }
    let [(head_a, next_a), (head_b, next_b)] = [a, b].map(|value| {
        let units = value.units(value.places() - digits - 1);
        (&units / 10, units % 10)
    });
    let five = BigInt::from(5);
    let by_next_digit = match (next_a >= five, next_b >= five) {
        (true, true) | (false, false) => Ordering::Equal,
        _ if next_a > five => Ordering::Greater,
        _ => Ordering::Less,
    };
    a.places().cmp(&b.places()).then(BigInt::cmp(&head_a, &head_b)).then(by_next_digit)
}
