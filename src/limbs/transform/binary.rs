//! Products of binary integers, for the calculators, whose `num-bigint` has no transform.

use super::lanes::{Lanes, Row, nearest};
use super::primes::MODULI;
use super::recombine::{Base, to_mixed_radix};
use super::room_for_product;
use crate::limbs::{LimbArithmetic, LimbError};
use crate::memory::{self, MemoryError};

/// Three 32-bit digits make two limbs of this many bits.
const LIMB_BITS: u32 = 48;
const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

struct Binary;

impl Base for Binary {
    #[inline(always)]
    fn carry<L: Lanes>(lanes: L, out: &mut [u64], mut rows: [&mut [Row]; 2], scale: usize) {
        const PAIR: i128 = MODULI[0] as i128 * MODULI[1] as i128;
        to_mixed_radix(lanes, out, &mut rows, scale);
        let [seconds, thirds] = rows.map(<[Row]>::as_flattened_mut);
        // A column has fewer than 2^28 terms, each below 2^96.
        let mut carry = 0;
        for ((limb, second), third) in out.iter_mut().zip(seconds).zip(thirds) {
            let [first, second, third] =
                [*limb, *second, *third].map(|digit| i128::from(nearest(f64::from_bits(digit))));
            let column = first + second * i128::from(MODULI[0]) + third * PAIR + carry;
            (*limb, carry) = (column as u64 & LIMB_MASK, column >> LIMB_BITS);
        }
    }
}

impl LimbArithmetic<'_> {
    /// Whether the transform pays when the shorter factor has this many bits.
    pub(crate) fn suits_binary(&self, bits: u64) -> bool {
        bits >= 256 * self.kernel.thresholds().full_product as u64
    }

    /// `a * b`, or `a * a` if there is no `b`, all in 32-bit digits with the lowest first.
    pub(crate) fn multiply_binary(
        &mut self,
        a: &[u32],
        b: Option<&[u32]>,
    ) -> Result<Vec<u32>, LimbError> {
        let (a, b) = (to_limbs(a)?, b.map(to_limbs).transpose()?);
        let b = b.as_ref().unwrap_or(&a);
        let mut product = memory::filled(0, room_for_product(a.len() + b.len()))?;
        self.multiply_by_transform::<Binary>(&mut product, &a, b, 0)?;
        let digits = |&[low, high]: &[u64; 2]| {
            [low as u32, (low >> 32 | high << 16) as u32, (high >> 16) as u32]
        };
        let pairs = product.as_chunks().0;
        Ok(memory::collected(pairs.len(), pairs.iter().map(digits))?.into_flattened())
    }
}

fn to_limbs(digits: &[u32]) -> Result<Vec<u64>, MemoryError> {
    let limbs = |three: &[u32]| {
        let bits = three.iter().rfold(0, |sum, &digit| sum << 32 | u128::from(digit));
        [bits as u64 & LIMB_MASK, (bits >> LIMB_BITS) as u64]
    };
    Ok(memory::collected(digits.len().div_ceil(3), digits.chunks(3).map(limbs))?.into_flattened())
}
