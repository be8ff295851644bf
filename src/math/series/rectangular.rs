//! Sums a series in blocks of m terms, with one long product for each block (Smith's method).
//!
//! From the last term back, with j = k mod m,
//!
//! ```text
//!   T(k) = z^j + T(k+1) / q(k+1)          and T(k+1) is first multiplied by z^m if j = m - 1
//! ```
//!
//! so that T(0) is the sum. The work is in fixed point, and T is held as a fraction whose
//! denominator is divided out only when it would outgrow a limb. A block omits the limbs that its
//! place in the series makes smaller than the last of the sum.
//!
//! In units of a block's last limb, a power is within 2, and 1 more for being cut. Since |T| < 2, a
//! term adds at most 3 for its power, 1 for a division and 7 for a product.

use super::{LIMB_LOG, Series};
use crate::limbs::word::LimbDivisor;
use crate::limbs::{self, BASE, Limbs, MOST_WEIGHT};
use crate::math::radius::scaled;
use crate::math::{Ball, Math, Outcome};

const ERROR_OF_TERM: f64 = 11.0;
const ERROR_OF_TAIL: f64 = 2.0;
/// More terms than this outgrow a limb, since q(k) ≥ k.
const MOST_GATHERED: usize = 20;

impl Math<'_> {
    /// The sum to `places` limbs after the point. For `terms` and `shrunk`, see `Series::terms`.
    pub(super) fn sum_in_rectangles(
        &mut self,
        series: &Series<'_, impl Fn(u64) -> u64>,
        terms: u64,
        mut shrunk: i64,
        places: usize,
    ) -> Outcome {
        // Even, so that z^m is positive.
        let block = (terms.isqrt() as usize).next_multiple_of(2);
        let (z, width) = (series.z.cut_at(-(places as i64)), places + 1);
        let mut powers = Limbs::empty();
        let powers = powers.reset((block + 1) * width)?;
        powers[places] = 1;
        let start = (z.scale + places as i64) as usize;
        let digits = limbs::trimmed(z.limbs);
        powers[width..][start.min(places)..][..digits.len()].copy_from_slice(digits);
        for j in 2..=block.min(terms as usize) {
            let (known, next) = powers.split_at_mut(j * width);
            let power = |j: usize| &known[j * width..][..width];
            self.fixed_product(&mut next[..width], power(j / 2), power(j - j / 2))?;
        }

        let mut sum = Ball { scale: -(places as i64), ..Ball::zero() };
        let total = sum.limbs.reset(width)?;
        let (mut denominator, mut end) = (1, terms);
        while end > 0 {
            let first = (end - 1) / block as u64 * block as u64;
            shrunk -= (first + 1..=end).map(|k| series.shrinkage(k)).sum::<i64>();
            let omitted = (shrunk / (LIMB_LOG + 1)) as usize;
            let (total, powers) = (&mut total[omitted..], &powers[omitted..]);
            if end < terms {
                let carried = Limbs::padded(0, total, 0)?;
                self.fixed_product(total, &carried, &powers[block * width..][..total.len()])?;
            }
            while end > first {
                if denominator > MOST_WEIGHT / (series.q)(end) {
                    LimbDivisor::new(std::mem::replace(&mut denominator, 1)).divide(total);
                }
                // Gathers terms while their denominator fits. `total` holds |T|.
                let (mut weights, mut count) = ([0; MOST_GATHERED], 0);
                while end > first
                    && let Some(next) =
                        denominator.checked_mul((series.q)(end)).filter(|&next| next <= MOST_WEIGHT)
                {
                    (denominator, end, count) = (next, end - 1, count + 1);
                    weights[MOST_GATHERED - count] = next as i64;
                }
                let weights = &mut weights[MOST_GATHERED - count..];
                if series.z.negative {
                    weights.iter_mut().skip(1).step_by(2).for_each(|weight| *weight = -*weight);
                }
                let flips = series.z.negative && count % 2 == 1;
                let rows = &powers[(end - first) as usize * width..];
                limbs::add_multiples(total, flips, rows, width, weights);
                self.spend(total.len())?;
            }
        }
        LimbDivisor::new(denominator).divide(total);
        debug_assert!(total[places] < BASE);
        let error_of_z = scaled(z.radius, z.scale + places as i64);
        sum.radius = ERROR_OF_TERM * terms as f64 + ERROR_OF_TAIL + 2.0 * error_of_z;
        sum.tidy(width)?;
        Ok(sum)
    }

    /// Sets `out` to `a * b`, cut. All three have one limb before the point, and as many after it.
    fn fixed_product(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) -> Outcome<()> {
        let (a, b) = (limbs::trimmed(a), limbs::trimmed(b));
        let (a_zeros, b_zeros) = (limbs::low_zeros(a), limbs::low_zeros(b));
        let (a, b) = (&a[a_zeros..], &b[b_zeros..]);
        let dropped = out.len() as i64 - 1 - (a_zeros + b_zeros) as i64;
        out.fill(0);
        if a.is_empty() || b.is_empty() || dropped >= (a.len() + b.len()) as i64 {
            return Ok(());
        }
        let mut product = Limbs::empty();
        self.spend(out.len())?;
        self.on_limbs(|limbs| limbs.multiply_high(&mut product, a, b, dropped.max(0) as usize))?;
        let product = limbs::trimmed(&product);
        out[(-dropped).max(0) as usize..][..product.len()].copy_from_slice(product);
        Ok(())
    }
}
