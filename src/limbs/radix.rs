//! Conversion to and from another radix, by halves so that it is as fast as multiplication.
//!
//! A *place* is a digit in that radix. The radix is at least 2 and below `BASE`; to be quick, make
//! it the highest such power of the one that is meant.

use super::word::{LimbDivisor, multiply_by_limb};
use super::{LIMB_DIGITS, LimbArithmetic, LimbError, Limbs, add_into, compare, trimmed};
use crate::memory;

/// Up to this many places are converted one by one.
const LEAF_PLACES: usize = 24;
/// The bytes in a place: 256^6 is the highest such power in one limb.
const PLACE_BYTES: usize = 6;
const RADIX_OF_BYTES: u64 = 1 << (8 * PLACE_BYTES);

/// A power of the radix at which a number is halved.
struct SplitPoint {
    places: usize,
    power: Limbs<'static>,
}

impl LimbArithmetic<'_> {
    /// The integer whose bytes these are, most significant first; trimmed.
    pub(crate) fn read_bytes(&mut self, bytes: &[u8]) -> Result<Limbs<'static>, LimbError> {
        let place = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        let places = bytes.rchunks(PLACE_BYTES).map(place);
        self.read_places(&memory::collected(places.len(), places)?, RADIX_OF_BYTES)
    }

    /// The bytes of an integer, most significant first; none for zero.
    pub(crate) fn write_bytes(&mut self, limbs: &[u64]) -> Result<Vec<u8>, LimbError> {
        let places = self.write_places(limbs, RADIX_OF_BYTES)?;
        let bytes = places
            .iter()
            .rev()
            .flat_map(|place| place.to_be_bytes().into_iter().skip(size_of::<u64>() - PLACE_BYTES));
        Ok(memory::collected(PLACE_BYTES * places.len(), bytes.skip_while(|&byte| byte == 0))?)
    }

    /// The integer whose places these are, least significant first; trimmed.
    ///
    /// A place may exceed the radix, if it is below `BASE`.
    pub(crate) fn read_places(
        &mut self,
        places: &[u64],
        radix: u64,
    ) -> Result<Limbs<'static>, LimbError> {
        let points = self.split_points(places.len(), radix)?;
        self.join_halves(places, radix, &points)
    }

    /// The places of an integer, least significant first; trimmed.
    pub(crate) fn write_places(
        &mut self,
        limbs: &[u64],
        radix: u64,
    ) -> Result<Vec<u64>, LimbError> {
        // One more rounds up, and another covers the error of the floats.
        let count = ((limbs.len() * LIMB_DIGITS) as f64 / (radix as f64).log10()) as usize + 2;
        let points = self.split_points(count, radix)?;
        let mut places = memory::filled(0, count)?;
        self.split_halves(&mut places, limbs, &LimbDivisor::new(radix), &points)?;
        places.truncate(trimmed(&places).len());
        Ok(places)
    }

    /// The points that cut `count` places into equal leaves, each the square of the one before.
    fn split_points(&mut self, count: usize, radix: u64) -> Result<Vec<SplitPoint>, LimbError> {
        let halvings = count.div_ceil(LEAF_PLACES).next_power_of_two().ilog2() as usize;
        let leaf = count.div_ceil(1 << halvings);
        let mut points: Vec<SplitPoint> = memory::with_capacity(halvings)?;
        for level in 0..halvings {
            let mut power = match points.last() {
                Some(SplitPoint { power, .. }) => self.multiply(power, power)?,
                None => join_leaf(&Limbs::padded(leaf, &[1], 0)?, radix)?,
            };
            power.trim();
            points.push(SplitPoint { places: leaf << level, power });
        }
        Ok(points)
    }

    fn join_halves(
        &mut self,
        places: &[u64],
        radix: u64,
        points: &[SplitPoint],
    ) -> Result<Limbs<'static>, LimbError> {
        let Some((point, lower)) = points.split_last() else {
            return join_leaf(places, radix);
        };
        let (low, high) = places.split_at(point.places.min(places.len()));
        let low = self.join_halves(low, radix, lower)?;
        let high = self.join_halves(high, radix, lower)?;
        if high.is_empty() {
            return Ok(low);
        }
        // Places that exceed the radix can make `low` a limb longer than the power.
        let mut value = self.multiply(&Limbs::padded(0, &high, 1)?, &point.power)?;
        add_into(value.writable()?, &low);
        value.trim();
        Ok(value)
    }

    /// `out` is all zeros, and has room for the places.
    fn split_halves(
        &mut self,
        out: &mut [u64],
        limbs: &[u64],
        radix: &LimbDivisor,
        points: &[SplitPoint],
    ) -> Result<(), LimbError> {
        let Some((point, lower)) = points.split_last() else {
            return split_leaf(out, limbs, radix);
        };
        if compare(limbs, &point.power).is_lt() {
            return self.split_halves(out, limbs, radix, lower);
        }
        let (high, low) = self.div_rem(limbs, &point.power)?;
        self.split_halves(&mut out[point.places..], &high, radix, lower)?;
        self.split_halves(out, &low, radix, lower)
    }
}

fn join_leaf(places: &[u64], radix: u64) -> Result<Limbs<'static>, LimbError> {
    let mut value = Limbs::empty();
    let limbs = value.reset(places.len())?;
    for (len, &place) in places.iter().rev().enumerate() {
        limbs[len] = multiply_by_limb(&mut limbs[..len], radix, place);
    }
    value.trim();
    Ok(value)
}

fn split_leaf(out: &mut [u64], limbs: &[u64], radix: &LimbDivisor) -> Result<(), LimbError> {
    let mut rest = Limbs::padded(0, limbs, 0)?;
    for place in out {
        rest.trim();
        if rest.is_empty() {
            break;
        }
        *place = radix.divide(rest.writable()?);
    }
    Ok(())
}
