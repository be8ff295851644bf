//! Exact arithmetic modulo one prime `p < 2^45`, eight residues at a time.
//!
//! A residue is any integer of size up to `64p < 2^51`. In `multiply`, one factor is at most
//! `0.51p`. The product is then split exactly into a rounded part and its error (at most 2^42),
//! the estimated quotient is off by less than 0.76, and the remainder, an integer below `0.76p`,
//! is exact. A forward level adds at most that much, so 28 levels stay below `23p` unreduced.

use super::lanes::{LANES, Lanes, Row};
use super::primes::{Prime, ROOT_BITS, Roots};

#[derive(Clone, Copy)]
pub(super) struct Field<L> {
    pub(super) lanes: L,
    pub(super) prime: &'static Prime,
}

/// The roots of three levels of the tree, below one node or below one node in each lane.
pub(super) struct Subtree<V> {
    pub(super) top: V,
    pub(super) middle: [V; 2],
    pub(super) bottom: [V; 4],
}

impl<L: Lanes> Field<L> {
    pub(super) fn new(lanes: L, prime: &'static Prime) -> Self {
        Self { lanes, prime }
    }

    #[inline(always)]
    pub(super) fn multiply(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.multiply_modulo(a, b, self.prime.value, self.prime.inverse)
    }

    /// An equal residue of at most `0.51p`.
    #[inline(always)]
    pub(super) fn reduce(self, a: L::Vector) -> L::Vector {
        self.lanes.reduce(a, self.prime.value, self.prime.inverse)
    }

    /// `(a + root * b, a - root * b)`.
    #[inline(always)]
    pub(super) fn split(
        self,
        a: L::Vector,
        b: L::Vector,
        root: L::Vector,
    ) -> (L::Vector, L::Vector) {
        let turned = self.multiply(b, root);
        (self.lanes.add(a, turned), self.lanes.subtract(a, turned))
    }

    /// Undoes `split`, given the inverse root, but for a factor of two.
    #[inline(always)]
    pub(super) fn merge(
        self,
        a: L::Vector,
        b: L::Vector,
        root: L::Vector,
    ) -> (L::Vector, L::Vector) {
        (self.lanes.add(a, b), self.multiply(self.lanes.subtract(a, b), root))
    }

    /// The root of `node`, in every lane.
    #[inline(always)]
    pub(super) fn root(self, roots: &Roots, node: usize) -> L::Vector {
        const MASK: usize = (1 << ROOT_BITS) - 1;
        let mut root = self.lanes.splat(roots.by_digit[0][node & MASK]);
        for place in 1..3 {
            let higher = node >> (place * ROOT_BITS);
            if higher != 0 {
                root = self.multiply(root, self.lanes.splat(roots.by_digit[place][higher & MASK]));
            }
        }
        root
    }

    #[inline(always)]
    pub(super) fn subtree(self, roots: &Roots, node: usize) -> Subtree<L::Vector> {
        if 4 * node >= 1 << ROOT_BITS {
            return self.subtree_above(roots, self.root(roots, 4 * node));
        }
        let (lanes, near) = (self.lanes, &roots.by_digit[0]);
        let (middle, bottom) = (&near[2 * node..][..2], &near[4 * node..][..4]);
        Subtree {
            top: lanes.splat(near[node]),
            middle: [lanes.splat(middle[0]), lanes.splat(middle[1])],
            bottom: [
                lanes.splat(bottom[0]),
                lanes.splat(bottom[1]),
                lanes.splat(bottom[2]),
                lanes.splat(bottom[3]),
            ],
        }
    }

    /// The subtrees of the eight nodes three levels below `node`, one in each lane.
    #[inline(always)]
    pub(super) fn lane_subtrees(self, roots: &Roots, node: usize) -> Subtree<L::Vector> {
        let corner =
            self.multiply(self.root(roots, 4 * LANES * node), self.lanes.load(&roots.every_fourth));
        self.subtree_above(roots, corner)
    }

    /// A subtree from its first bottom root: `w[j] = w[2j]^2`, and `w[4j + k] = w[4j] * w[k]`.
    #[inline(always)]
    fn subtree_above(self, roots: &Roots, corner: L::Vector) -> Subtree<L::Vector> {
        let (lanes, near) = (self.lanes, &roots.by_digit[0]);
        let parent = self.multiply(corner, corner);
        Subtree {
            top: self.multiply(parent, parent),
            middle: [parent, self.multiply(parent, lanes.splat(near[1]))],
            bottom: [
                corner,
                self.multiply(corner, lanes.splat(near[1])),
                self.multiply(corner, lanes.splat(near[2])),
                self.multiply(corner, lanes.splat(near[3])),
            ],
        }
    }

    /// Replaces each row of `low`, and the row of `high` beside it, by what `step` makes of them.
    #[inline(always)]
    pub(super) fn for_pairs(
        self,
        low: &mut [Row],
        high: &mut [Row],
        step: impl Fn(L::Vector, L::Vector) -> (L::Vector, L::Vector),
    ) {
        for (low, high) in low.iter_mut().zip(high) {
            let (a, b) = step(self.lanes.load(low), self.lanes.load(high));
            (*low, *high) = (self.lanes.store(a), self.lanes.store(b));
        }
    }

    /// Like `for_pairs`, on `N` equal parts of `rows`.
    #[inline(always)]
    pub(super) fn for_parts<const N: usize>(
        self,
        rows: &mut [Row],
        step: impl Fn([L::Vector; N]) -> [L::Vector; N],
    ) {
        let stride = rows.len() / N;
        for index in 0..stride {
            let mut vectors = [self.lanes.splat(0.0); N];
            for (part, vector) in vectors.iter_mut().enumerate() {
                *vector = self.lanes.load(&rows[part * stride + index]);
            }
            for (part, vector) in step(vectors).into_iter().enumerate() {
                rows[part * stride + index] = self.lanes.store(vector);
            }
        }
    }

    pub(super) fn multiply_points(self, points: &mut [Row], others: &[Row]) {
        self.lanes.run(
            #[inline(always)]
            move || {
                for (point, other) in points.iter_mut().zip(others) {
                    let other = self.reduce(self.lanes.load(other));
                    *point = self.lanes.store(self.multiply(self.lanes.load(point), other));
                }
            },
        );
    }

    pub(super) fn square_points(self, points: &mut [Row]) {
        self.lanes.run(
            #[inline(always)]
            move || {
                for point in points {
                    let value = self.reduce(self.lanes.load(point));
                    *point = self.lanes.store(self.multiply(value, value));
                }
            },
        );
    }
}
