//! The wording of each step that the rules report. Nothing here decides a result.

use super::Signed;
use crate::magnitude::Magnitude;
use crate::number::{LazyText, Number, digits_below};
use crate::settings::Context;
use crate::text::wording::{count, excerpt_of};
use crate::trace::Step;

fn show<M: Magnitude>(value: &Signed<M>) -> String {
    LazyText::interim(value.negative, value.size.to_long(), i64::MIN).excerpt()
}

pub(super) fn prepared<M: Magnitude>(
    before: &Signed<M>,
    after: &Signed<M>,
    kept: i64,
    rounds: bool,
) -> Step {
    let (how, measure) = if rounds { ("rounded", "DIGITS") } else { ("cut", "DIGITS + 1") };
    let lost = digits_below(&before.size, before.size.top() - kept);
    Step::new(
        "operand",
        format!(
            "the operand {} is {how} to {} ({measure}): {}, losing {lost}",
            show(before),
            count(kept, "digit"),
            show(after)
        ),
    )
}

pub(super) fn rounded<M: Magnitude>(
    before: &Signed<M>,
    after: &Signed<M>,
    top: i64,
    digits: i64,
) -> Step {
    let origin =
        if top > before.size.top() { ", counted from the larger term's first," } else { "" };
    let lost = digits_below(&before.size, top - digits);
    let loss = if lost.is_empty() { String::new() } else { format!(", losing {lost}") };
    Step::new(
        "round",
        format!(
            "{} rounded to {}{origin} is {}{loss}",
            show(before),
            count(digits, "digit"),
            show(after)
        ),
    )
}

pub(super) fn stripped<M: Magnitude>(before: &Signed<M>, after: &Signed<M>) -> Step {
    Step::new("strip", format!("{} without its trailing zeros is {}", show(before), show(after)))
}

pub(super) fn lone_term(other_is_zero: bool) -> Step {
    let reason = if other_is_zero {
        "one term is zero"
    } else {
        "the smaller term lies wholly below the guard digit"
    };
    Step::new("add", format!("{reason}, so the other stands alone"))
}

pub(super) fn aligned<M: Magnitude>(
    a: &Signed<M>,
    b: &Signed<M>,
    sum: &Signed<M>,
    exponent: i64,
) -> Step {
    let term = |negative, size: &M| {
        let down_to = |last| LazyText::interim(negative, size.to_long(), last).excerpt();
        match digits_below(size, exponent) {
            lost if lost.is_empty() => down_to(exponent),
            lost => format!(
                "{} (cut from {} at the guard digit, losing {lost})",
                down_to(exponent),
                down_to(size.exponent())
            ),
        }
    };
    Step::new(
        "add",
        format!(
            "{} {} {} is {}",
            term(a.negative, &a.size),
            if b.negative { "minus" } else { "plus" },
            term(false, &b.size),
            show(sum)
        ),
    )
}

pub(super) fn compared_at_sight() -> Step {
    Step::new("compare", "the signs or the orders of magnitude decide")
}

pub(super) fn compared_at(digits: i64) -> Step {
    Step::new(
        "compare",
        format!("the numbers are subtracted at {} (DIGITS - FUZZ)", count(digits, "digit")),
    )
}

pub(super) fn multiplied<M: Magnitude>(
    kind: &'static str,
    a: &Signed<M>,
    b: &Signed<M>,
    product: &Signed<M>,
    digits: i64,
) -> Step {
    let factors = if kind == "square" {
        format!("{} squared", show(a))
    } else {
        format!("{} times {}", show(a), show(b))
    };
    // The engine never forms the digits that it rounds away, so they are worked out to be shown.
    let exact = a.size.to_long().times(&b.size.to_long(), &mut || false);
    let outcome = match exact.map(|size| Signed { negative: product.negative, size }) {
        Ok(exact) if exact.size.len() > digits => {
            let lost = digits_below(&exact.size, exact.size.top() - digits);
            format!(
                "{}, rounded to {}: {}, losing {lost}",
                show(&exact),
                count(digits, "digit"),
                show(product)
            )
        }
        _ => show(product),
    };
    Step::new(kind, format!("{factors} is {outcome}"))
}

pub(super) fn divided<M: Magnitude>(a: &Signed<M>, b: &Signed<M>, quotient: &Signed<M>) -> Step {
    Step::new(
        "divide",
        format!(
            "{} divided by {}, to {}, is {}",
            show(a),
            show(b),
            count(quotient.size.len(), "digit"),
            show(quotient)
        ),
    )
}

pub(super) fn divided_whole<M: Magnitude>(
    a: &Signed<M>,
    b: &Signed<M>,
    quotient: &Signed<M>,
    residue: &Signed<M>,
) -> Step {
    Step::new(
        "divide",
        format!(
            "{} divided by {} gives the quotient {} and the residue {}",
            show(a),
            show(b),
            show(quotient),
            show(residue)
        ),
    )
}

/// A whole number, with its zeros if they are few.
fn show_whole(number: &Number) -> String {
    let exponent = if number.exponent() <= LazyText::PLAIN_ZEROS { 0 } else { number.top() - 1 };
    LazyText::new(number.is_negative(), number.long(), exponent).excerpt()
}

pub(super) fn power_rounded(before: &Number, after: &Number, digits: i64) -> Step {
    Step::new(
        "operand",
        format!(
            "the power {} is rounded to {}: {}",
            before.excerpt(),
            count(digits, "digit"),
            show_whole(after)
        ),
    )
}

pub(super) fn power_zero() -> Step {
    Step::new("power", "anything to the power 0 is 1")
}

pub(super) fn power_of_one() -> Step {
    Step::new("power", "every power of 1 is 1, so only the sign is in question")
}

pub(super) fn power_precision(power: &Number, digits: i64, wide: i64) -> Step {
    let length = power.top();
    Step::new(
        "precision",
        format!(
            "L = {length}, the length of the power, \
             so the working precision is {digits} + {length} + 1 = {wide} digits"
        ),
    )
}

pub(super) fn power_bits<M: Magnitude>(power: &Number, bytes: &[u8], base: &Signed<M>) -> Step {
    let zeros = bytes[0].leading_zeros() as usize;
    let bit = |index: usize| b'0' + (bytes[index / 8] << (index % 8) >> 7);
    let bits = excerpt_of(8 * bytes.len() - zeros, |index| bit(zeros + index));
    let size = show_whole(&power.clone().abs());
    Step::new(
        "bits",
        format!(
            "{size} is {bits} in binary: start from {}, \
             then square for each later bit, and multiply for each 1",
            show(base)
        ),
    )
}

pub(super) fn notation(context: &Context, top: i64, last: i64, is_plain: bool) -> Step {
    let digits = context.precision();
    let by_size = context.habits().exponent_below_millionth;
    let reason = match (is_plain, top > 0) {
        (true, true) => format!("{} before the point, within DIGITS {digits}", count(top, "digit")),
        (false, true) => {
            format!("{} before the point, more than DIGITS {digits}", count(top, "digit"))
        }
        (true, false) if by_size => "the value is not below 1E-6".to_owned(),
        (false, false) if by_size => "the value is below 1E-6".to_owned(),
        (true, false) => {
            format!("{} after the point, within twice DIGITS {digits}", count(-last, "place"))
        }
        (false, false) => {
            format!("{} after the point, more than twice DIGITS {digits}", count(-last, "place"))
        }
    };
    let name =
        if is_plain { "plain".to_owned() } else { context.form().to_string().to_lowercase() };
    Step::new("notation", format!("{name} notation: {reason}"))
}

pub(super) fn short_product() -> Step {
    Step::new(
        "precision",
        "the next product has fewer digits than its operands together, so it keeps DIGITS + 1",
    )
}

pub(super) fn power_by_products(digits: i64) -> Step {
    Step::new(
        "precision",
        format!("the power is worked out by ordinary products, at DIGITS {digits}"),
    )
}

pub(super) fn stripped_fraction(zeros_kept: i64) -> Step {
    let kept = match zeros_kept {
        0 => String::new(),
        zeros => format!(", but not the {} before it", count(zeros, "zero")),
    };
    Step::new("strip", format!("any trailing zeros after the point are dropped{kept}"))
}

pub(super) fn unpadded(zeros: i64) -> Step {
    Step::new(
        "notation",
        format!("printing adds {}, which later arithmetic does not see", count(zeros, "zero")),
    )
}

pub(super) fn compared_by_digits(digits: i64) -> Step {
    Step::new(
        "compare",
        format!(
            "the numbers are compared to {} (DIGITS - FUZZ), unrounded",
            count(digits, "digit")
        ),
    )
}

pub(super) fn compared_next_digits(left: u8, right: u8) -> Step {
    let verdict = if (left < 5) == (right < 5) {
        "would round the same way, so the numbers are equal"
    } else {
        "would round apart, and the left number is the larger in size only if its digit is above 5"
    };
    Step::new(
        "compare",
        format!("they agree so far; the next digits, {left} and {right}, {verdict}"),
    )
}
