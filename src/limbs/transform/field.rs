//! Exact arithmetic modulo one prime `p < 2^45`, a vector of residues at a time.
//!
//! A residue is any integer of size up to `64p < 2^51`. In `multiply`, one factor is at most
//! `0.52p`. In floating point, the product is then split exactly into a rounded part and its error
//! (at most 2^42), the estimated quotient is off by less than 0.77, and the remainder, an integer
//! below `0.77p`, is exact. The portable kernel's is smaller. A forward level adds at most that
//! much, so 28 levels stay below `23p` unreduced.

use super::lanes::{LANES, Lanes, Modulus, Row};
use super::primes::{Prime, ROOT_BITS, Roots};

#[derive(Clone, Copy)]
pub(super) struct Field<L> {
    pub(super) lanes: L,
    pub(super) prime: &'static Prime,
    modulus: Modulus,
}

/// The roots of three levels of the tree, below one node or below one node in each lane.
pub(super) struct Subtree<V> {
    pub(super) top: V,
    pub(super) middle: [V; 2],
    pub(super) bottom: [V; 4],
}

impl<L: Lanes> Field<L> {
    /// The field of the first, second or third prime.
    #[inline(always)]
    pub(super) fn new(lanes: L, index: usize) -> Self {
        let prime = &L::FORM.primes()[index];
        Self { lanes, prime, modulus: prime.modulus }
    }

    /// A residue of `a * b` over the form's unit, within the bounds above.
    #[inline(always)]
    pub(super) fn multiply(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.multiply_modulo(a, b, self.modulus)
    }

    /// An equal residue of at most `0.52p`.
    #[inline(always)]
    pub(super) fn reduce(self, a: L::Vector) -> L::Vector {
        self.lanes.reduce(a, self.modulus)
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

    /// Replaces each lane of the square at `leaf` by what `step` makes of it, given the subtree of
    /// that lane's node, three levels below the leaf.
    #[inline(always)]
    pub(super) fn for_lanes(
        self,
        square: &mut [Row; LANES],
        roots: &Roots,
        leaf: usize,
        step: impl Fn([L::Vector; LANES], &Subtree<L::Vector>) -> [L::Vector; LANES],
    ) {
        let lanes = self.lanes;
        if let Some([top, left, right, a, b, c, d]) = roots.by_leaf.get(leaf) {
            for piece in 0..L::PIECES {
                let subtree = Subtree {
                    top: lanes.load(top, piece),
                    middle: [lanes.load(left, piece), lanes.load(right, piece)],
                    bottom: [
                        lanes.load(a, piece),
                        lanes.load(b, piece),
                        lanes.load(c, piece),
                        lanes.load(d, piece),
                    ],
                };
                let results = step(self.gather(square, 0, piece), &subtree);
                self.scatter(square, 0, piece, results);
            }
        } else {
            let (corner, [_, _, _, corners, ..]) =
                (self.root(roots, 4 * LANES * leaf), &roots.by_leaf[0]);
            for piece in 0..L::PIECES {
                let subtree =
                    self.subtree_above(roots, self.multiply(corner, lanes.load(corners, piece)));
                let results = step(self.gather(square, 0, piece), &subtree);
                self.scatter(square, 0, piece, results);
            }
        }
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
            for piece in 0..L::PIECES {
                let (a, b) = step(self.lanes.load(low, piece), self.lanes.load(high, piece));
                self.lanes.store(low, piece, a);
                self.lanes.store(high, piece, b);
            }
        }
    }

    /// Like `for_pairs`, on `N` equal parts of `rows`.
    #[inline(always)]
    pub(super) fn for_parts<const N: usize>(
        self,
        rows: &mut [Row],
        step: impl Fn([L::Vector; N]) -> [L::Vector; N],
    ) {
        for index in 0..rows.len() / N {
            for piece in 0..L::PIECES {
                let results = step(self.gather(rows, index, piece));
                self.scatter(rows, index, piece, results);
            }
        }
    }

    /// A piece of the row at `index` in each of `N` equal parts.
    #[inline(always)]
    fn gather<const N: usize>(self, rows: &[Row], index: usize, piece: usize) -> [L::Vector; N] {
        let mut vectors = [self.lanes.splat(0); N];
        for (part, vector) in vectors.iter_mut().enumerate() {
            *vector = self.lanes.load(&rows[part * (rows.len() / N) + index], piece);
        }
        vectors
    }

    #[inline(always)]
    fn scatter<const N: usize>(
        self,
        rows: &mut [Row],
        index: usize,
        piece: usize,
        vectors: [L::Vector; N],
    ) {
        for (part, vector) in vectors.into_iter().enumerate() {
            self.lanes.store(&mut rows[part * (rows.len() / N) + index], piece, vector);
        }
    }
}
