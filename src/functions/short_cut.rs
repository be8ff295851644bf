//! A short cut for `format(x, , after)` and `trunc(x, places)` of a short number. When neither
//! `x` nor the result has an exponent or more than DIGITS digits, every dialect gives this result.

use crate::magnitude::{Magnitude, Short, Word};
use crate::number::{Number, ShortText};
use crate::settings::Context;
use crate::value::Value;

impl Context {
    /// `value` rounded or cut to `places`, and padded to them.
    #[inline(always)]
    pub(super) fn at_places(&self, value: &Value, places: &Value, rounds: bool) -> Option<Value> {
        let (number, places) = (value.as_computed()?, places.as_word()?);
        let size = self.size_at_places(number, places, rounds)?;
        // A number cannot hold a zero with places.
        let negative = number.is_negative() && !size.is_zero();
        (!size.is_zero() || places == 0).then(|| Number::from_signed_word(negative, size).into())
    }

    /// The text of `at_places`, if it is short.
    #[inline(always)]
    pub(super) fn text_at_places(
        &self,
        number: &Number,
        places: usize,
        rounds: bool,
    ) -> Option<String> {
        let size = self.size_at_places(number, places.try_into().ok()?, rounds)?;
        let negative = number.is_negative() && !size.is_zero();
        ShortText::of(negative, size).map(String::from)
    }

    #[inline(always)]
    fn size_at_places(&self, number: &Number, places: i64, rounds: bool) -> Option<Short<u64>> {
        let (mut size, digits) =
            (number.word().filter(|_| number.is_plain_word())?, self.precision());
        // Within these bounds no dialect writes an exponent, even after a carry.
        let stays_plain = size.len <= digits
            && (-4..digits).contains(&size.top())
            && -size.exponent <= 2 * digits
            && (0..u64::DIGITS - size.top().max(0)).contains(&places)
            && -size.exponent - places <= u64::DIGITS;
        if !stays_plain {
            return None;
        }
        if rounds { size.round(-places) } else { size.cut(-places) }.ok()?;
        if size.is_zero() && !rounds && self.habits().trunc_keeps_sign_and_zeros {
            return None;
        }
        Some(Short::new(size.coefficient * u64::ten_to(size.exponent + places), -places))
    }
}

#[cfg(test)]
mod tests {
    use crate::functions::Format;
    use crate::number::Number;
    use crate::settings::{Context, Dialect};
    use crate::trace::AnyObserver;

    #[test]
    fn the_short_cut_gives_what_the_functions_do() {
        let (mut random, mut taken) = (fastrand::Rng::with_seed(2), 0);
        for _ in 0..40_000 {
            let context = Context::new(*random.choice(Dialect::ALL).unwrap());
            let context = context.with_digits(random.u32(1..22)).unwrap();
            let alphabet = ["0123456789", "9", "045", "0001"][random.usize(..4)].as_bytes();
            let [whole, fraction] = [random.usize(1..9), random.usize(..24)].map(|len| {
                (0..len).map(|_| char::from(*random.choice(alphabet).unwrap())).collect::<String>()
            });
            let sign = ["", "-"][random.usize(..2)];
            let number: Number = format!("{sign}{whole}.{fraction}").parse().unwrap();
            let (places, rounds) = (random.usize(..20) >> random.u8(..3), random.bool());
            let format = Format { after: Some(places), ..Format::default() };
            let by_rule = if rounds {
                context.format_observed(&number, format, &mut AnyObserver(&mut ()))
            } else {
                context.trunc_observed(&number, places, &mut AnyObserver(&mut ()))
            };
            let text = context.text_at_places(&number, places, rounds);
            let value = context.at_places(&number.clone().into(), &places.into(), rounds);
            for text in text.into_iter().chain(value.map(|value| value.to_string())) {
                assert_eq!(Ok(text), by_rule, "{number} to {places} in {context:?}");
                taken += 1;
            }
        }
        assert!(taken > 10_000, "only {taken} took the short cut");
    }
}
