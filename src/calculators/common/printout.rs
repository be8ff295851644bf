//! Text that grows only as far as memory allows, and can be interrupted.

use std::fmt::{self, Write};
use std::iter;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::bounds::{Bounded, Bounds};
use super::peak::Workload;
use super::product::power;
use super::quotient::div_rem;
use super::room;

/// Up to this radix a digit is one character; above it, a blank and a decimal number.
const LARGEST_LETTERED_RADIX: u32 = 16;
/// A longer number is halved before it is written.
const PIECE_BITS: u64 = 1 << 13;

/// The characters that one digit takes.
pub(crate) fn digit_width(radix: u32) -> usize {
    if radix <= LARGEST_LETTERED_RADIX { 1 } else { (radix - 1).ilog10() as usize + 2 }
}

pub(crate) struct Printout<'a> {
    text: String,
    bounds: Bounds<'a>,
}

impl<'a> Printout<'a> {
    /// The text that `write` makes.
    pub(crate) fn of(
        bounds: Bounds<'a>,
        write: impl FnOnce(&mut Self) -> Bounded<()>,
    ) -> Bounded<String> {
        let mut printout = Self { text: String::new(), bounds };
        write(&mut printout).map(|()| printout.text)
    }

    pub(crate) fn push(&mut self, text: &str) -> Bounded<()> {
        self.reserve(text.len())?;
        self.text.push_str(text);
        Ok(())
    }

    /// Only for what takes no long buffer to display.
    pub(crate) fn display(&mut self, value: impl fmt::Display) -> Bounded<()> {
        struct Sink<'p, 'a>(&'p mut Printout<'a>, Bounded<()>);

        impl Write for Sink<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.0.push(text);
                self.1.map_err(|_| fmt::Error)
            }
        }

        let mut sink = Sink(self, Ok(()));
        write!(sink, "{value}").or(sink.1)
    }

    /// In decimal.
    pub(crate) fn integer(&mut self, integer: &BigInt) -> Bounded<()> {
        self.push(if integer.is_negative() { "-" } else { "" })?;
        self.digits(integer.magnitude(), 10, 1)
    }

    /// Writes a number in at least `places` digits. Zero itself needs none.
    pub(crate) fn digits(&mut self, number: &BigUint, radix: u32, places: u64) -> Bounded<()> {
        if number.bits() <= PIECE_BITS {
            return self.piece(number, radix, places);
        }
        let own_places = (number.bits() as f64 / f64::from(radix).log2()) as u64 + 1;
        self.reserve(own_places.max(places) as usize * digit_width(radix))?;
        let halvings = (number.bits() / PIECE_BITS).ilog2() + 1;
        let piece_places = own_places.div_ceil(1 << halvings);
        let units = (0..halvings)
            .map(|level| piece_places << level)
            .map(|places| Ok((places, power(&radix.into(), places, self.bounds)?)))
            .collect::<Bounded<Vec<_>>>()?;
        self.halves(number, radix, places, &units)
    }

    /// `units` are the powers of the radix to divide by, with their exponents, the largest last.
    fn halves(
        &mut self,
        number: &BigUint,
        radix: u32,
        places: u64,
        units: &[(u64, BigUint)],
    ) -> Bounded<()> {
        match units {
            [] => self.piece(number, radix, places),
            [smaller @ .., (_, unit)] if number < unit => {
                self.halves(number, radix, places, smaller)
            }
            [smaller @ .., (low_places, unit)] => {
                let (high, low) = div_rem(number, unit, self.bounds)?;
                self.halves(&high, radix, places.saturating_sub(*low_places), smaller)?;
                self.halves(&low, radix, *low_places, smaller)
            }
        }
    }

    fn piece(&mut self, number: &BigUint, radix: u32, places: u64) -> Bounded<()> {
        self.bounds.prepare(Workload::Digits, number.bits())?;
        if radix <= LARGEST_LETTERED_RADIX {
            let mut digits = number.to_str_radix(radix);
            digits.make_ascii_uppercase();
            let digits = digits.trim_start_matches('0');
            self.zeros(places.saturating_sub(digits.len() as u64))?;
            return self.push(digits);
        }
        // `num-bigint` converts to no radix above 256.
        let (mut rest, divisor, mut digits) = (number.clone(), radix.into(), Vec::new());
        while !rest.is_zero() {
            let (quotient, digit) = rest.div_rem(&divisor);
            digits.extend(digit.to_u32());
            rest = quotient;
        }
        let zeros = iter::repeat_n(0, (places as usize).saturating_sub(digits.len()));
        let width = digit_width(radix) - 1;
        zeros
            .chain(digits.into_iter().rev())
            .try_for_each(|digit| self.display(format_args!(" {digit:0width$}")))
    }

    pub(crate) fn zeros(&mut self, count: u64) -> Bounded<()> {
        self.reserve(count as usize)?;
        self.text.extend(iter::repeat_n('0', count as usize));
        Ok(())
    }

    /// Puts a point before the last `places` digits, in place of the blank there, if any.
    pub(crate) fn point(&mut self, radix: u32, places: u64) -> Bounded<()> {
        if places > 0 {
            self.reserve(1)?;
            let start = self.text.len() - places as usize * digit_width(radix);
            let blanks = usize::from(radix > LARGEST_LETTERED_RADIX);
            self.text.replace_range(start..start + blanks, ".");
        }
        Ok(())
    }

    fn reserve(&mut self, more: usize) -> Bounded<()> {
        if self.text.capacity() - self.text.len() < more {
            self.bounds.check_halt()?;
            room::reserve_text(&mut self.text, more)?;
        }
        Ok(())
    }
}

/// For `Display`, which has no way to say why it fails.
pub(crate) fn display(
    formatter: &mut fmt::Formatter<'_>,
    write: impl FnOnce(&mut Printout<'_>) -> Bounded<()>,
) -> fmt::Result {
    formatter.write_str(&Printout::of(Bounds::default(), write).map_err(|_| fmt::Error)?)
}

#[cfg(test)]
mod tests {
    use num_traits::Pow;

    use super::*;

    #[test]
    fn halving_writes_what_the_plain_printer_writes() {
        for radix in [2_u32, 7, 10, 16, 100] {
            for exponent in [1_u32, 1_233, 2_467, 8_192, 20_001] {
                let round = Pow::pow(BigUint::from(radix), exponent);
                for number in [&round - 1_u8, &round + 1_u8, &round * 20_u8 / 13_u8, round] {
                    let digit = |&digit: &u8| match radix {
                        100 => format!(" {digit:02}"),
                        _ => format!("{digit:X}"),
                    };
                    let digits = [vec![0; 3], number.to_radix_be(radix)].concat();
                    let expected: String = digits.iter().map(digit).collect();
                    let text = Printout::of(Bounds::default(), |out| {
                        out.digits(&number, radix, digits.len() as u64)
                    });
                    assert!(text == Ok(expected), "near {radix}^{exponent}");
                }
            }
        }
    }
}
