//! The wording of the steps that the functions report. Nothing here decides a result.

use std::cmp::Ordering;

use crate::magnitude::{Long, Magnitude};
use crate::number::{LazyText, Number, digits_below};
use crate::settings::Context;
use crate::text::wording::{count, excerpt_of};
use crate::trace::Step;

/// `size` is shortened at `10^last`, to `places` after the point of its mantissa.
pub(super) fn shortened(kind: &'static str, size: &Long<'_>, last: i64, places: i64) -> Step {
    let lost = digits_below(size, last);
    let (how, outcome) = match (kind, size.digit(last - 1) >= 5) {
        ("round", true) => ("rounded", ", so the last digit that is kept goes up"),
        ("round", false) => ("rounded", ", so the digits that are kept stay"),
        _ => ("cut", ""),
    };
    let zeros = if size.top() < last { " and the zeros before it" } else { "" };
    let size = LazyText::interim(false, size.to_long(), i64::MIN).excerpt();
    let places = count(places, "place");
    Step::new(kind, format!("{size} is {how} to {places}, losing {lost}{zeros}{outcome}"))
}

/// A math function's value, cut after a guard digit.
pub(super) fn estimated(negative: bool, size: &Long<'_>) -> Step {
    let value = LazyText::interim(negative, size.to_long(), i64::MIN).excerpt();
    Step::new("cut", format!("the value, to {}, is about {value}", count(size.len(), "digit")))
}

/// Why FORMAT writes an exponent, or does not.
pub(super) enum Layout {
    Forbidden,
    Plain,
    Large,
    Small,
}

pub(super) fn layout(context: &Context, layout: Layout, expt: i64) -> Step {
    let (form, allowed) = (context.form().to_string().to_lowercase(), count(expt, "place"));
    let text = match layout {
        Layout::Forbidden => "plain notation: expp is 0".to_owned(),
        Layout::Plain => format!("plain notation: the integer part is within expt, {allowed}"),
        Layout::Large => format!("{form} notation: the integer part is past expt, {allowed}"),
        Layout::Small if context.habits().exponent_below_millionth => {
            format!("{form} notation: the value is below 1E-6")
        }
        Layout::Small => format!("{form} notation: the fraction is past twice expt, {allowed}"),
    };
    Step::new("notation", text)
}

pub(super) fn padded(part: &str, width: i64, filler: &str) -> Step {
    Step::new("pad", format!("the {part} is padded to {} with {filler}", count(width, "place")))
}

pub(super) fn ranked(number: &Number, order: Ordering, best: &Number, is_better: bool) -> Step {
    let relation = match order {
        Ordering::Less => "below",
        Ordering::Equal => "equal to",
        Ordering::Greater => "above",
    };
    let outcome = if is_better { "and takes its place" } else { "which stays" };
    Step::new(
        "compare",
        format!("{} is {relation} {}, {outcome}", number.excerpt(), best.excerpt()),
    )
}

fn hexadecimal(bytes: &[u8]) -> String {
    let nibble = |index: usize| bytes[index / 2] << (index % 2 * 4) >> 4;
    excerpt_of(2 * bytes.len(), |index| b"0123456789ABCDEF"[usize::from(nibble(index))])
}

/// X2D or C2D has `given` units, and takes `length` of them.
pub(super) fn signedness(unit: &str, given: usize, length: Option<usize>, negative: bool) -> Step {
    let text = match length {
        None => "with no length, the value has no sign".to_owned(),
        Some(length) if length > given => {
            format!(
                "the length is more than the {} given, so zeros go before, and the value is \
                     not negative",
                count(given as i64, unit)
            )
        }
        Some(length) => format!(
            "the length keeps {} on the right; the first bit is {}",
            count(length as i64, unit),
            if negative {
                "1, so the value is negative"
            } else {
                "0, so the value is not negative"
            }
        ),
    };
    Step::new("sign", text)
}

pub(super) fn negated(bytes: &[u8]) -> Step {
    Step::new("sign", format!("its two's complement is '{}'x", hexadecimal(bytes)))
}

pub(super) fn decoded(bytes: &[u8], size: &Long<'_>) -> Step {
    let size = LazyText::interim(false, size.to_long(), 0).excerpt();
    Step::new("convert", format!("'{}'x is {size} in decimal", hexadecimal(bytes)))
}

pub(super) fn encoded(integer: &Number, bytes: &[u8], has_length: bool) -> Step {
    let fitted = if has_length { ", padded or cut on the left to the length," } else { "" };
    let size = integer.clone().abs().excerpt();
    Step::new("convert", format!("{size}{fitted} is '{}'x", hexadecimal(bytes)))
}

pub(crate) fn taken_exactly(context: &Context, number: &Number) -> Step {
    let (number, digits) = (number.excerpt(), context.digits());
    Step::new("operand", format!("the argument {number} is taken as it is, past DIGITS {digits}"))
}

pub(super) fn rounded_for_want_of_layout(context: &Context) -> Step {
    let digits = context.digits();
    Step::new("round", format!("with no other argument, FORMAT rounds it to DIGITS {digits}"))
}

pub(super) fn stripped() -> Step {
    Step::new("strip", "with no count of places, trailing zeros are dropped".to_owned())
}

pub(super) fn cut_to_nothing() -> Step {
    let text = "no digit is left, but the sign stays, and any fraction keeps all its leading zeros";
    Step::new("cut", text.to_owned())
}

pub(super) fn past_digits(context: &Context) -> Step {
    Step::new("convert", format!("the whole number may be longer than DIGITS {}", context.digits()))
}

pub(super) fn zeros_become_exponent() -> Step {
    Step::new("notation", "its trailing zeros past DIGITS give way to an exponent".to_owned())
}
