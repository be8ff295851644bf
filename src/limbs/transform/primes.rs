//! The three primes and their roots of unity, worked out by the compiler.

use super::lanes::{LANES, Row};

/// Each prime is one more than a multiple of `2^ORDER_BITS`, the longest transform.
const ORDER_BITS: usize = 28;
/// Bits of a node's number that one table covers; three tables cover every node.
pub(super) const ROOT_BITS: usize = 9;

pub(super) const MODULI: [u64; 3] =
    [131_062 << ORDER_BITS | 1, 131_038 << ORDER_BITS | 1, 131_035 << ORDER_BITS | 1];
pub(super) static PRIMES: [Prime; 3] =
    [Prime::new(MODULI[0]), Prime::new(MODULI[1]), Prime::new(MODULI[2])];

pub(super) struct Prime {
    pub(super) value: f64,
    pub(super) inverse: f64,
    pub(super) forward: Roots,
    pub(super) backward: Roots,
}

/// `w[j]` is the product, over each bit `b` of `j`, of a root of unity of order `2^(b + 2)`.
pub(super) struct Roots {
    /// `w[digit << (place * ROOT_BITS)]` at `[place][digit]`.
    pub(super) by_digit: [[f64; 1 << ROOT_BITS]; 3],
    /// `w[4 * lane]`.
    pub(super) every_fourth: Row,
}

impl Prime {
    const fn new(modulus: u64) -> Self {
        let mut non_square = 2;
        while power(non_square, modulus / 2, modulus) == 1 {
            non_square += 1;
        }
        let root = power(non_square, modulus >> ORDER_BITS, modulus);
        Self {
            value: modulus as f64,
            inverse: 1.0 / modulus as f64,
            forward: Roots::new(root, modulus),
            backward: Roots::new(power(root, modulus - 2, modulus), modulus),
        }
    }

    /// The inverse of a power of two from 2 to `2^ORDER_BITS`.
    #[inline(always)]
    pub(super) fn one_over(&self, power_of_two: usize) -> f64 {
        (1.0 - self.value) / power_of_two as f64
    }
}

impl Roots {
    /// Needs `root` of order `2^ORDER_BITS`.
    const fn new(root: u64, modulus: u64) -> Self {
        let mut roots = Self { by_digit: [[1.0; 1 << ROOT_BITS]; 3], every_fourth: [0.0; LANES] };
        let mut exact = [1; 1 << ROOT_BITS];
        let mut bit = 0;
        while bit < 3 * ROOT_BITS {
            let factor = power(root, 1 << (ORDER_BITS - 2 - bit), modulus);
            let step = 1 << (bit % ROOT_BITS);
            let mut digit = step;
            while digit < 2 * step {
                exact[digit] = product(exact[digit - step], factor, modulus);
                roots.by_digit[bit / ROOT_BITS][digit] = balanced(exact[digit], modulus);
                digit += 1;
            }
            bit += 1;
        }
        let mut lane = 0;
        while lane < LANES {
            roots.every_fourth[lane] = roots.by_digit[0][4 * lane];
            lane += 1;
        }
        roots
    }
}

pub(super) const fn inverse_modulo(value: u64, prime: u64) -> f64 {
    balanced(power(value, prime - 2, prime), prime)
}

/// The residue nearest to zero.
const fn balanced(value: u64, modulus: u64) -> f64 {
    if value > modulus / 2 { value as f64 - modulus as f64 } else { value as f64 }
}

const fn product(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = product(result, base, modulus);
        }
        base = product(base, base, modulus);
        exponent /= 2;
    }
    result
}
