//! From limbs to the values of their polynomial at the leaves of the tree.

use super::LEAF_ROWS;
use super::field::{Field, Subtree};
use super::lanes::{Form, LANES, Lanes, ROUNDER, Row};

impl<L: Lanes> Field<L> {
    /// Leaves in `rows` the first `used` rows of the transform of `limbs` below `node`, and spoils
    /// the others. Needs limbs that fit in `rows`, so that they are their own remainder there.
    pub(super) fn transform(self, rows: &mut [Row], limbs: &[u64], node: usize, used: usize) {
        let (whole, rest) = limbs.as_chunks::<LANES>();
        self.lanes.run(
            #[inline(always)]
            || {
                for (row, limbs) in rows.iter_mut().zip(whole) {
                    self.fill(row, limbs);
                }
                if !rest.is_empty() {
                    let mut last = [0; LANES];
                    last[..rest.len()].copy_from_slice(rest);
                    self.fill(&mut rows[whole.len()], &last);
                }
            },
        );
        self.descend_truncated(rows, node, limbs.len().div_ceil(LANES), used);
    }

    #[inline(always)]
    fn fill(self, row: &mut Row, limbs: &[u64; LANES]) {
        let lanes = self.lanes;
        let (mut high, mut low) = (*limbs, [0; LANES]);
        if matches!(L::FORM, Form::Float) {
            // A limb has up to 54 bits, so it enters in two exact parts.
            for lane in 0..LANES {
                high[lane] = to_float(limbs[lane] >> 32, ROUNDER * (1_u64 << 32) as f64);
                low[lane] = to_float(limbs[lane] & 0xFFFF_FFFF, ROUNDER);
            }
        }
        for piece in 0..L::PIECES {
            let high = self.reduce(lanes.load(&high, piece));
            lanes.store(row, piece, lanes.add(high, lanes.load(&low, piece)));
        }
    }

    /// Only the first `filled` rows hold coefficients; the others stand for zeros.
    fn descend_truncated(self, rows: &mut [Row], node: usize, filled: usize, used: usize) {
        let half = rows.len() / 2;
        if half < LEAF_ROWS || used >= rows.len() && filled > half {
            rows[filled..].fill([0; LANES]);
            return self.descend(rows, node);
        }
        let (low, high) = rows.split_at_mut(half);
        let (paired, filled) = (filled.saturating_sub(half), filled.min(half));
        if paired > 0 {
            self.split_halves(&mut low[..paired], high, node);
        }
        if used > half {
            high[paired..filled].copy_from_slice(&low[paired..filled]);
            self.descend_truncated(high, 2 * node + 1, filled, used - half);
        }
        self.descend_truncated(low, 2 * node, filled, used);
    }

    /// Depth first, so that a block that fits a cache is finished there.
    fn descend(self, rows: &mut [Row], node: usize) {
        if rows.len() == LEAF_ROWS {
            return self.split_leaves(rows, node);
        }
        let parts = super::parts_of(rows.len());
        let len = rows.len() / parts;
        if parts == 2 {
            let (low, high) = rows.split_at_mut(len);
            self.split_halves(low, high, node);
        } else {
            self.lanes.run(
                #[inline(always)]
                || self.split_eighths(rows, node),
            );
        }
        if len == LEAF_ROWS {
            return self.split_leaves(rows, parts * node);
        }
        for (part, rows) in rows.chunks_exact_mut(len).enumerate() {
            self.descend(rows, parts * node + part);
        }
    }

    /// Each step is taken in all the leaves before the next, which would have to wait for it.
    fn split_leaves(self, rows: &mut [Row], first: usize) {
        let squares = rows.as_chunks_mut::<LEAF_ROWS>().0;
        self.lanes.run(
            #[inline(always)]
            move || {
                for (square, leaf) in squares.iter_mut().zip(first..) {
                    self.split_eighths(square, leaf);
                    self.lanes.transpose(square);
                }
                for (square, leaf) in squares.iter_mut().zip(first..) {
                    self.for_lanes(
                        square,
                        &self.prime.forward,
                        leaf,
                        #[inline(always)]
                        |eight, subtree| self.split_eight(eight, subtree),
                    );
                }
            },
        );
    }

    fn split_halves(self, low: &mut [Row], high: &mut [Row], node: usize) {
        self.lanes.run(
            #[inline(always)]
            move || {
                let root = self.root(&self.prime.forward, node);
                self.for_pairs(
                    low,
                    high,
                    #[inline(always)]
                    |lower, upper| self.split(lower, upper, root),
                );
            },
        );
    }

    #[inline(always)]
    fn split_eighths(self, rows: &mut [Row], node: usize) {
        let subtree = self.subtree(&self.prime.forward, node);
        self.for_parts(
            rows,
            #[inline(always)]
            |eight| self.split_eight(eight, &subtree),
        );
    }

    #[inline(always)]
    fn split_eight(self, mut x: [L::Vector; 8], roots: &Subtree<L::Vector>) -> [L::Vector; 8] {
        for i in 0..4 {
            (x[i], x[i + 4]) = self.split(x[i], x[i + 4], roots.top);
        }
        for i in [0, 1, 4, 5] {
            (x[i], x[i + 2]) = self.split(x[i], x[i + 2], roots.middle[i / 4]);
        }
        for i in [0, 2, 4, 6] {
            (x[i], x[i + 1]) = self.split(x[i], x[i + 1], roots.bottom[i / 2]);
        }
        x
    }
}

/// The bits of an `f64` that is `count`, below 2^51, times the last place of `rounder`.
#[inline(always)]
fn to_float(count: u64, rounder: f64) -> u64 {
    (f64::from_bits(rounder.to_bits() | count) - rounder).to_bits()
}
