//! Numbers as text in any radix.

use std::iter;

use super::natural::Natural;
use super::number::Number;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::room;
use crate::limbs::{LIMB_DIGITS, text};

/// The digits of the radices in which a digit is one character. In the others, it is a blank and a
/// decimal number.
const LETTERS: &[u8] = b"0123456789ABCDEF";

pub(super) fn in_radix(number: &Number, radix: u32, bounds: Bounds<'_>) -> Bounded<Vec<u8>> {
    let Number { negative, ref digits, scale } = *number;
    let mut out = Numeral { text: Vec::new(), radix, bounds };
    out.extend(usize::from(negative), b'-')?;
    if number.is_zero() {
        out.extend(1, b'0')?;
        return Ok(out.text);
    }
    let decimal_places = digits.log10().max(scale as f64);
    bounds.check_length(places_for(decimal_places, radix) * out.digit_width() as u64)?;
    if radix == 10 || scale == 0 {
        out.digits(digits, scale)?;
        out.point(scale)?;
        return Ok(out.text);
    }
    let whole = number.whole_part()?;
    out.digits(&whole, 0)?;
    let fraction = digits.minus(&whole.with_zeros(scale)?)?;
    let (places, finer_unit) = as_fine_as(scale, radix, bounds)?;
    out.digits(&fraction.times(&finer_unit, bounds)?.without_digits(scale)?, places)?;
    out.point(places)?;
    Ok(out.text)
}

/// About as many places as `decimal_places` need, and never more.
fn places_for(decimal_places: f64, radix: u32) -> u64 {
    (decimal_places / f64::from(radix).log10()) as u64
}

/// The least exponent and power of the radix that reach ten to the `scale`.
fn as_fine_as(scale: u64, radix: u32, bounds: Bounds<'_>) -> Bounded<(u64, Natural)> {
    let mut places = places_for(scale as f64, radix);
    let radix = Natural::from(u64::from(radix));
    let mut reached = radix.raised_to(places, bounds)?;
    while reached.digit_count() <= scale {
        reached = reached.times(&radix, bounds)?;
        places += 1;
    }
    Ok((places, reached))
}

/// A number's text, as it is being written.
struct Numeral<'a> {
    text: Vec<u8>,
    radix: u32,
    bounds: Bounds<'a>,
}

impl Numeral<'_> {
    fn is_lettered(&self) -> bool {
        self.radix as usize <= LETTERS.len()
    }

    /// The characters that one digit takes.
    fn digit_width(&self) -> usize {
        if self.is_lettered() { 1 } else { (self.radix - 1).ilog10() as usize + 2 }
    }

    /// Adds `count` of a byte, and gives them to be written over.
    fn extend(&mut self, count: usize, byte: u8) -> Bounded<&mut [u8]> {
        let start = self.text.len();
        room::reserve(&mut self.text, count)?;
        self.text.resize(start + count, byte);
        Ok(&mut self.text[start..])
    }

    /// Writes a number in at least `places` digits. Zero itself needs none.
    fn digits(&mut self, number: &Natural, places: u64) -> Bounded<()> {
        if self.radix == 10 {
            return self.decimal_digits(number, places);
        }
        let (width, is_lettered) = (self.digit_width(), self.is_lettered());
        let digits = number.digits_in(self.radix, self.bounds)?;
        let out = self.extend(digits.len().max(places as usize) * width, b' ')?;
        for (cell, mut digit) in out.rchunks_mut(width).zip(digits.chain(iter::repeat(0))) {
            if is_lettered {
                cell[0] = LETTERS[digit as usize];
            }
            for character in cell[1..].iter_mut().rev() {
                (*character, digit) = (b'0' + (digit % 10) as u8, digit / 10);
            }
        }
        Ok(())
    }

    fn decimal_digits(&mut self, number: &Natural, places: u64) -> Bounded<()> {
        let len = number.digit_count() as usize;
        let out = self.extend(len.max(places as usize), b'0')?;
        let (whole_limbs, top) = number.split_at(len / LIMB_DIGITS);
        text::write_limbs(out, whole_limbs);
        let mut first = [0; LIMB_DIGITS];
        text::write_limbs(&mut first, top);
        let (start, partial) = (out.len() - len, len % LIMB_DIGITS);
        out[start..][..partial].copy_from_slice(&first[LIMB_DIGITS - partial..]);
        Ok(())
    }

    /// Puts a point before the last `places` digits, in place of the blank there, if any.
    fn point(&mut self, places: u64) -> Bounded<()> {
        let start = self.text.len() - places as usize * self.digit_width();
        if places > 0 && self.is_lettered() {
            room::reserve(&mut self.text, 1)?;
            self.text.insert(start, b'.');
        } else if places > 0 {
            self.text[start] = b'.';
        }
        Ok(())
    }
}
