//! A short cut for `format(x, , after)` and `trunc(x, places)` of an everyday number. When neither
//! `x` nor the result has an exponent or more than DIGITS digits, every dialect gives this result.

use crate::magnitude::{Magnitude, Short, Word};
use crate::number::{Notation, Number};
use crate::settings::Context;
use crate::value::Value;

impl Context {
    /// `value` rounded or cut to `places`, and padded to them.
    #[inline]
    pub(super) fn at_places(&self, value: &Value, places: &Value, rounds: bool) -> Option<Value> {
        let number = value.as_computed().filter(|number| number.is_plain_word())?;
        let (mut size, places, digits) = (number.word()?, places.as_word()?, self.precision());
        // Within these bounds no dialect writes an exponent, even after a carry.
        let is_everyday = size.len <= digits
            && (-4..digits).contains(&size.top())
            && -size.exponent <= 2 * digits
            && (0..u64::DIGITS - size.top().max(0)).contains(&places)
            && -size.exponent - places <= u64::DIGITS;
        if !is_everyday {
            return None;
        }
        if rounds { size.round(-places) } else { size.cut(-places) }.ok()?;
        let size = Short::new(size.coefficient * u64::ten_to(size.exponent + places), -places);
        // The dialects write a zero in ways of their own.
        let result = Number::new(number.is_negative(), &size, Notation::Plain).ok()?;
        (!result.is_zero()).then(|| result.into())
    }
}

#[cfg(test)]
mod tests {
    use crate::functions::Format;
    use crate::number::Number;
    use crate::settings::{Context, Dialect};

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
            let Some(result) = context.at_places(&number.clone().into(), &places.into(), rounds)
            else {
                continue;
            };
            let format = Format { after: Some(places), ..Format::default() };
            let by_rule = if rounds {
                context.format(&number, format)
            } else {
                context.trunc(&number, places)
            };
            assert_eq!(result.to_string(), by_rule.unwrap(), "{number} to {places} in {context:?}");
            taken += 1;
        }
        assert!(taken > 5_000, "only {taken} took the short cut");
    }
}
