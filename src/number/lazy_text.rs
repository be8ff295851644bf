//! The text of a number a byte at a time: slow, but it takes no memory however long it is.

use super::Number;
use super::short_text::plain_len;
use crate::magnitude::{Long, Magnitude};
use crate::text::wording::excerpt_of;

pub(crate) struct LazyText<'a> {
    negative: bool,
    size: Long<'a>,
    /// The exponent that is written; 0 is left out.
    exponent: i64,
    /// The power of ten of the last digit that is written.
    last: i64,
}

impl<'a> LazyText<'a> {
    /// An explanation writes more leading or trailing zeros than this as an exponent.
    pub(crate) const PLAIN_ZEROS: i64 = 20;

    pub(crate) fn new(negative: bool, size: Long<'a>, exponent: i64) -> Self {
        Self { negative, last: size.exponent().min(exponent), size, exponent }
    }

    /// A value on its way to a result, which has no notation yet, without its digits below
    /// `10^last`.
    pub(crate) fn interim(negative: bool, size: Long<'a>, last: i64) -> Self {
        let last = last.max(size.exponent());
        if size.is_zero() || size.top() <= last {
            return Self::new(false, Long::zero(), 0);
        }
        let is_plain = last <= 0 && size.top() >= -Self::PLAIN_ZEROS;
        Self { negative, exponent: if is_plain { 0 } else { size.top() - 1 }, size, last }
    }

    pub(crate) fn len(&self) -> usize {
        let exponent = self.exponent.unsigned_abs().checked_ilog10().map_or(0, |log| log + 3);
        self.mantissa_len() + exponent as usize
    }

    pub(crate) fn bytes(&self) -> impl Iterator<Item = u8> {
        (0..self.len()).map(|index| self.byte(index))
    }

    /// The text, with its middle left out if it is long.
    pub(crate) fn excerpt(&self) -> String {
        excerpt_of(self.len(), |index| self.byte(index))
    }

    /// The index of the point, or of where it would stand.
    fn point(&self) -> usize {
        usize::from(self.negative) + (self.size.top() - self.exponent).max(1) as usize
    }

    fn mantissa_len(&self) -> usize {
        let places = (self.exponent - self.last) as usize;
        self.point() + usize::from(places > 0) + places
    }

    /// Needs an `index` below `len`.
    pub(crate) fn byte(&self, index: usize) -> u8 {
        let after_point = index as i64 - self.point() as i64;
        match index.checked_sub(self.mantissa_len()) {
            Some(0) => b'E',
            Some(1) if self.exponent < 0 => b'-',
            Some(1) => b'+',
            Some(_) => {
                let unit = 10_u64.pow((self.len() - 1 - index) as u32);
                b'0' + (self.exponent.unsigned_abs() / unit % 10) as u8
            }
            None if self.negative && index == 0 => b'-',
            None if after_point == 0 => b'.',
            None => {
                b'0' + self.size.digit(self.exponent - after_point - i64::from(after_point < 0))
            }
        }
    }
}

/// An excerpt of the digits of `size` that stand below `10^exponent`.
pub(crate) fn digits_below(size: &impl Magnitude, exponent: i64) -> String {
    let (size, top) = (size.to_long(), exponent.min(size.top()));
    let len = (top - size.exponent()).max(0) as usize;
    excerpt_of(len, |index| b'0' + size.digit(top - 1 - index as i64))
}

impl Number {
    pub(crate) fn lazy_text(&self) -> LazyText<'_> {
        LazyText::new(self.is_negative(), self.long(), self.written_exponent())
    }

    pub(crate) fn text_len(&self) -> usize {
        match self.word().filter(|_| self.is_plain_word()) {
            Some(size) => plain_len(self.is_negative(), size),
            None => self.lazy_text().len(),
        }
    }

    /// The text, with its middle left out if it is long.
    pub(crate) fn excerpt(&self) -> String {
        self.lazy_text().excerpt()
    }
}

#[cfg(test)]
mod tests {
    use crate::number::Number;

    #[test]
    fn the_lazy_text_is_the_printed_one() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..5_000 {
            let [whole, fraction] = [1, 0].map(|fewest| {
                (0..random.usize(fewest..30)).map(|_| random.digit(3)).collect::<String>()
            });
            let sign = ["", "-"][random.usize(..2)];
            let exponent =
                if random.bool() { format!("E{}", random.i16(..)) } else { String::new() };
            let number: Number = format!("{sign}{whole}.{fraction}{exponent}").parse().unwrap();
            assert_eq!(
                number.lazy_text().bytes().collect::<Vec<_>>(),
                number.to_string().as_bytes()
            );
        }
    }
}
