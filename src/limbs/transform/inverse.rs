//! From values at the leaves back to coefficients, each times the size of its block.
//!
//! Every pass leaves residues of at most `3.1p`, so the next one stays far below `64p`.

use super::LEAF_ROWS;
use super::field::{Field, Subtree};
use super::lanes::{LANES, Lanes, Row};

impl<L: Lanes> Field<L> {
    /// Turns the first `used` rows into the coefficients of a polynomial that has no others.
    pub(super) fn transform_back(self, rows: &mut [Row], used: usize) {
        rows[used..].fill([0; LANES]);
        self.ascend_truncated(rows, 0, used);
    }

    /// Van der Hoeven's truncated inverse. The first `used` rows hold values and become
    /// coefficients; the others hold the coefficients at their places, and are spoiled.
    fn ascend_truncated(self, rows: &mut [Row], node: usize, used: usize) {
        if used == 0 {
            return;
        }
        if used == rows.len() {
            return self.ascend(rows, node);
        }
        let (lanes, half) = (self.lanes, rows.len() / 2);
        let (low, high) = rows.split_at_mut(half);
        if used >= half {
            let used = used - half;
            self.ascend(low, 2 * node);
            lanes.run(
                #[inline(always)]
                || {
                    let root = self.root(&self.prime.forward, node);
                    self.for_pairs(
                        &mut low[used..],
                        &mut high[used..],
                        #[inline(always)]
                        |left, upper| {
                            let right = self.reduce(self.split(left, upper, root).1);
                            (self.reduce(lanes.add(left, right)), right)
                        },
                    );
                },
            );
            self.ascend_truncated(high, 2 * node + 1, used);
            self.merge_halves(&mut low[..used], high, node);
        } else {
            lanes.run(
                #[inline(always)]
                || {
                    let (root, one_half) =
                        (self.root(&self.prime.forward, node), lanes.splat(self.prime.one_half));
                    self.for_pairs(
                        &mut low[used..],
                        &mut high[used..],
                        #[inline(always)]
                        |lower, upper| {
                            (self.multiply(self.split(lower, upper, root).0, one_half), upper)
                        },
                    );
                },
            );
            self.ascend_truncated(low, 2 * node, used);
            lanes.run(
                #[inline(always)]
                || {
                    let root = self.root(&self.prime.forward, node);
                    self.for_pairs(
                        &mut low[..used],
                        high,
                        #[inline(always)]
                        |left, upper| {
                            (self.reduce(self.split(lanes.add(left, left), upper, root).1), upper)
                        },
                    );
                },
            );
        }
    }

    fn ascend(self, rows: &mut [Row], node: usize) {
        if rows.len() == LEAF_ROWS {
            return self.merge_leaves(rows, node);
        }
        let parts = super::parts_of(rows.len());
        let len = rows.len() / parts;
        if len == LEAF_ROWS {
            self.merge_leaves(rows, parts * node);
        } else {
            for (part, rows) in rows.chunks_exact_mut(len).enumerate() {
                self.ascend(rows, parts * node + part);
            }
        }
        if parts == 2 {
            let (low, high) = rows.split_at_mut(len);
            self.merge_halves(low, high, node);
        } else {
            self.lanes.run(
                #[inline(always)]
                || self.merge_eighths(rows, node),
            );
        }
    }

    /// Undoes `split_leaves`.
    fn merge_leaves(self, rows: &mut [Row], first: usize) {
        let squares = rows.as_chunks_mut::<LEAF_ROWS>().0;
        self.lanes.run(
            #[inline(always)]
            move || {
                for (square, leaf) in squares.iter_mut().zip(first..) {
                    self.for_lanes(
                        square,
                        &self.prime.backward,
                        leaf,
                        #[inline(always)]
                        |eight, subtree| self.merge_eight(eight, subtree),
                    );
                    self.lanes.transpose(square);
                }
                for (square, leaf) in squares.iter_mut().zip(first..) {
                    self.merge_eighths(square, leaf);
                }
            },
        );
    }

    #[inline(always)]
    fn merge_eighths(self, rows: &mut [Row], node: usize) {
        let subtree = self.subtree(&self.prime.backward, node);
        self.for_parts(
            rows,
            #[inline(always)]
            |eight| self.merge_eight(eight, &subtree),
        );
    }

    fn merge_halves(self, low: &mut [Row], high: &mut [Row], node: usize) {
        self.lanes.run(
            #[inline(always)]
            move || {
                let root = self.root(&self.prime.backward, node);
                self.for_pairs(
                    low,
                    high,
                    #[inline(always)]
                    |left, right| {
                        let (lower, upper) = self.merge(left, right, root);
                        (self.reduce(lower), upper)
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn merge_eight(self, mut x: [L::Vector; 8], roots: &Subtree<L::Vector>) -> [L::Vector; 8] {
        for i in [0, 2, 4, 6] {
            (x[i], x[i + 1]) = self.merge(x[i], x[i + 1], roots.bottom[i / 2]);
        }
        for i in [0, 1, 4, 5] {
            (x[i], x[i + 2]) = self.merge(x[i], x[i + 2], roots.middle[i / 4]);
        }
        for i in 0..4 {
            (x[i], x[i + 4]) = self.merge(x[i], x[i + 4], roots.top);
        }
        // The only output that no multiplication has reduced on its way.
        x[0] = self.reduce(x[0]);
        x
    }
}
