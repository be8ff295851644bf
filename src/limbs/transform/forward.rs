//! From limbs to the values of their polynomial at the leaves of the tree.

use super::LEAF_ROWS;
use super::field::{Field, Subtree};
use super::lanes::{LANES, Lanes, ROUNDER, Row};

impl<L: Lanes> Field<L> {
    /// Leaves the first `used` rows of the transform of `limbs` in `rows`, and spoils the others.
    pub(super) fn transform(self, rows: &mut [Row], limbs: &[u64], used: usize) {
        let half = rows.len() / 2;
        if limbs.len() > half * LANES {
            self.fill(rows, limbs);
            return self.descend(rows, 0, used);
        }
        for (node, rows) in rows.chunks_exact_mut(half).enumerate().take(used.div_ceil(half)) {
            self.transform_half(rows, limbs, node, used - node * half);
        }
    }

    /// The half of the transform below `node`, 0 or 1. Needs limbs that fit in `rows`: with its
    /// upper half zero, the polynomial is its own remainder at both nodes.
    pub(super) fn transform_half(self, rows: &mut [Row], limbs: &[u64], node: usize, used: usize) {
        self.fill(rows, limbs);
        self.descend(rows, node, used);
    }

    fn fill(self, rows: &mut [Row], limbs: &[u64]) {
        let (whole, rest) = limbs.as_chunks::<LANES>();
        let (filled, empty) = rows.split_at_mut(whole.len());
        self.lanes.run(
            #[inline(always)]
            move || {
                for (row, limbs) in filled.iter_mut().zip(whole) {
                    *row = self.residues(limbs);
                }
                if let Some((first, others)) = empty.split_first_mut() {
                    let mut last = [0; LANES];
                    last[..rest.len()].copy_from_slice(rest);
                    *first = self.residues(&last);
                    others.fill([0.0; LANES]);
                }
            },
        );
    }

    /// A limb has up to 54 bits, so it enters in two exact parts.
    #[inline(always)]
    fn residues(self, limbs: &[u64; LANES]) -> Row {
        let (mut high, mut low) = ([0.0; LANES], [0.0; LANES]);
        for lane in 0..LANES {
            high[lane] = (f64::from_bits(ROUNDER.to_bits() | limbs[lane] >> 32) - ROUNDER)
                * (1_u64 << 32) as f64;
            low[lane] = f64::from_bits(ROUNDER.to_bits() | limbs[lane] & 0xFFFF_FFFF) - ROUNDER;
        }
        self.lanes.store(self.lanes.add(self.reduce(self.lanes.load(&high)), self.lanes.load(&low)))
    }

    /// Depth first, so that a block that fits a cache is finished there.
    fn descend(self, rows: &mut [Row], node: usize, used: usize) {
        let roots = &self.prime.forward;
        let parts = super::parts_of(rows.len(), used);
        self.lanes.run(
            #[inline(always)]
            || match parts {
                1 => self.for_parts(
                    &mut rows[..LEAF_ROWS],
                    #[inline(always)]
                    |square| {
                        let square = self.split_eight(square, &self.subtree(roots, node));
                        self.split_eight(
                            self.lanes.transpose(square),
                            &self.lane_subtrees(roots, node),
                        )
                    },
                ),
                2 => {
                    let root = self.root(roots, node);
                    self.for_parts(
                        rows,
                        #[inline(always)]
                        |[a, b]| self.split(a, b, root).into(),
                    );
                }
                _ => {
                    let subtree = self.subtree(roots, node);
                    self.for_parts(
                        rows,
                        #[inline(always)]
                        |eight| self.split_eight(eight, &subtree),
                    );
                }
            },
        );
        if parts > 1 {
            let len = rows.len() / parts;
            for (part, rows) in rows.chunks_exact_mut(len).enumerate().take(used.div_ceil(len)) {
                self.descend(rows, parts * node + part, used - part * len);
            }
        }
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
