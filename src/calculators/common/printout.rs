//! Text that grows only as far as memory allows, and can be interrupted.

use std::f64::consts::LOG10_2;
use std::fmt::{self, Write};
use std::iter;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::bounds::{Bounded, Bounds};
use super::digits::power_of_ten;
use super::peak::Workload;
use super::quotient::div_rem;
use super::room;

/// A longer number is halved before it is written.
const PIECE_BITS: u64 = 1 << 13;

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

    pub(crate) fn integer(&mut self, integer: &BigInt) -> Bounded<()> {
        self.push(if integer.is_negative() { "-" } else { "" })?;
        self.digits(integer.magnitude(), 1)
    }

    /// Writes a number in at least `places` digits. Zero itself needs none.
    pub(crate) fn digits(&mut self, number: &BigUint, places: u64) -> Bounded<()> {
        if number.bits() <= PIECE_BITS {
            return self.piece(number, places);
        }
        let own_places = (number.bits() as f64 * LOG10_2) as u64 + 1;
        self.reserve(own_places.max(places) as usize)?;
        let halvings = (number.bits() / PIECE_BITS).ilog2() + 1;
        let piece_places = own_places.div_ceil(1 << halvings);
        let units = (0..halvings)
            .map(|level| piece_places << level)
            .map(|places| Ok((places, power_of_ten(places, self.bounds)?)))
            .collect::<Bounded<Vec<_>>>()?;
        self.halves(number, places, &units)
    }

    /// `units` are the powers of ten to divide by, with their exponents, the largest last.
    fn halves(&mut self, number: &BigUint, places: u64, units: &[(u64, BigUint)]) -> Bounded<()> {
        match units {
            [] => self.piece(number, places),
            [smaller @ .., (_, unit)] if number < unit => self.halves(number, places, smaller),
            [smaller @ .., (low_places, unit)] => {
                let (high, low) = div_rem(number, unit, self.bounds)?;
                self.halves(&high, places.saturating_sub(*low_places), smaller)?;
                self.halves(&low, *low_places, smaller)
            }
        }
    }

    fn piece(&mut self, number: &BigUint, places: u64) -> Bounded<()> {
        self.bounds.prepare(Workload::Digits, number.bits())?;
        let digits = number.to_str_radix(10);
        let digits = digits.trim_start_matches('0');
        self.zeros(places.saturating_sub(digits.len() as u64))?;
        self.push(digits)
    }

    pub(crate) fn zeros(&mut self, count: u64) -> Bounded<()> {
        self.reserve(count as usize)?;
        self.text.extend(iter::repeat_n('0', count as usize));
        Ok(())
    }

    /// Puts a point before the last `places` digits, if there are any.
    pub(crate) fn point(&mut self, places: u64) -> Bounded<()> {
        if places > 0 {
            self.reserve(1)?;
            self.text.insert(self.text.len() - places as usize, '.');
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
    use super::*;

    #[test]
    fn halving_writes_what_the_plain_printer_writes() {
        for exponent in [1, 1_233, 2_467, 8_192, 20_001] {
            let round = BigUint::from(10_u8).pow(exponent);
            for number in [&round - 1_u8, &round + 1_u8, &round * 20_u8 / 13_u8, round] {
                let expected = format!("000{number}");
                let places = expected.len() as u64;
                let text = Printout::of(Bounds::default(), |out| out.digits(&number, places));
                assert!(text == Ok(expected), "near 10^{exponent}");
            }
        }
    }
}
