//! π, by the Chudnovskys' series, summed as one fraction by halves.
//!
//! ```text
//!   series   426880 √10005 / π = Σ (A + Bk) p(1)…p(k) / q(1)…q(k)       over k ≥ 0
//!            p(k) = -(6k-5)(2k-1)(6k-1)     q(k) = 640320³ k³ / 24
//!   bound    |p/q| < 10^-14.18 and the signs alternate, so the tail from term n is below
//!            (A + Bn) 10^(-14.18 n), and that is below 10^(10 - 14n)
//! ```

use std::ops::Range;

use super::{Ball, Math, Outcome};

const A: u128 = 13_591_409;
const B: u128 = 545_140_134;
const Q_FACTOR: u128 = 640_320_u128.pow(3) / 24;
const DIGITS_PER_TERM: i64 = 14;
const TAIL_TOP: i64 = 10;

/// For a run of terms: the products of p and of q, and q's product times the run's own sum.
struct Run {
    p: Ball,
    q: Ball,
    sum: Ball,
}

impl Math<'_> {
    pub(crate) fn pi(&mut self) -> Outcome {
        self.until_certain(Self::pi_of)
    }

    pub(super) fn pi_of(&mut self) -> Outcome {
        let terms = self.digits / DIGITS_PER_TERM + 2;
        let Run { q, sum, .. } = self.run(1..terms as u128, false)?;
        let first = self.multiply(&q, &Ball::integer(A))?;
        let tail = Ball::below(q.top() + TAIL_TOP - DIGITS_PER_TERM * terms);
        let sum = self.add(&first, &sum).and_then(|sum| self.add(&sum, &tail))?;
        let inverse = self.divide(&q, &sum)?;
        let root = self.square_root(&Ball::integer(426_880 * 426_880 * 10_005))?;
        self.multiply(&root, &inverse)
    }

    /// Only a run that another follows needs its `p`.
    fn run(&mut self, Range { start, end }: Range<u128>, needs_p: bool) -> Outcome<Run> {
        if end - start == 1 {
            let k = start;
            let p = Ball::integer((6 * k - 5) * (2 * k - 1) * (6 * k - 1)).negated_if(true);
            let q = self.multiply(&Ball::integer(k.pow(3)), &Ball::integer(Q_FACTOR))?;
            return Ok(Run { sum: self.multiply(&p, &Ball::integer(A + B * k))?, p, q });
        }
        let middle = start.midpoint(end);
        let (first, second) = (self.run(start..middle, true)?, self.run(middle..end, needs_p)?);
        let earlier = self.multiply(&first.sum, &second.q)?;
        let spared = DIGITS_PER_TERM * (middle - start - 1) as i64;
        let later = self.with_more(-spared, |math| math.multiply(&first.p, &second.sum))?;
        Ok(Run {
            sum: self.add(&earlier, &later)?,
            q: self.multiply(&first.q, &second.q)?,
            p: if needs_p { self.multiply(&first.p, &second.p)? } else { Ball::zero() },
        })
    }
}
