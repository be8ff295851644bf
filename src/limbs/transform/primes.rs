//! The three primes and their roots of unity, worked out by the compiler.

use super::lanes::{Form, LANES, Modulus, Row};

pub(super) const PRIME_BITS: u32 = 45;
/// Each prime is one more than a multiple of `2^ORDER_BITS`, the longest transform.
const ORDER_BITS: usize = 28;
/// Bits of a node's number that one table covers; three tables cover every node.
pub(super) const ROOT_BITS: usize = 9;
/// The first leaves, which every transform visits, have all their roots in a table.
const TABLED_LEAVES: usize = 32;

pub(super) const MODULI: [u64; 3] =
    [131_062 << ORDER_BITS | 1, 131_038 << ORDER_BITS | 1, 131_035 << ORDER_BITS | 1];

impl Form {
    #[inline(always)]
    pub(super) fn primes(self) -> &'static [Prime; 3] {
        static FLOAT: [Prime; 3] = Prime::all(Form::Float);
        static MONTGOMERY: [Prime; 3] = Prime::all(Form::Montgomery);
        match self {
            Self::Float => &FLOAT,
            Self::Montgomery => &MONTGOMERY,
        }
    }

    /// What a multiplication divides by.
    const fn unit(self, modulus: u64) -> u64 {
        match self {
            Self::Float => 1,
            Self::Montgomery => ((1 << 64) % modulus as u128) as u64,
        }
    }

    /// The residue nearest to zero that multiplies by `value`.
    const fn factor(self, value: u64, modulus: u64) -> u64 {
        let value = product(value, self.unit(modulus), modulus);
        let balanced = value as i64 - if value > modulus / 2 { modulus as i64 } else { 0 };
        match self {
            Self::Float => (balanced as f64).to_bits(),
            Self::Montgomery => balanced as u64,
        }
    }
}

/// A prime and its constant factors, in one `Form`.
pub(super) struct Prime {
    pub(super) modulus: Modulus,
    pub(super) forward: Roots,
    pub(super) backward: Roots,
    pub(super) one_half: u64,
    /// At `[k]`, what makes columns of a product that came back from `2^k` points.
    pub(super) unscale: [u64; ORDER_BITS + 1],
    /// The inverses of the first two primes.
    pub(super) inverses: [u64; 2],
}

/// `w[j]` is the product, over each bit `b` of `j`, of a root of unity of order `2^(b + 2)`.
#[repr(C, align(64))]
pub(super) struct Roots {
    /// `w[digit << (place * ROOT_BITS)]` at `[place][digit]`.
    pub(super) by_digit: [[u64; 1 << ROOT_BITS]; 3],
    /// Below each leaf, the subtrees of its eight nodes, one in each lane, each level in turn.
    pub(super) by_leaf: [[Row; 7]; TABLED_LEAVES],
}

impl Prime {
    const fn all(form: Form) -> [Self; 3] {
        [Self::new(form, MODULI[0]), Self::new(form, MODULI[1]), Self::new(form, MODULI[2])]
    }

    const fn new(form: Form, modulus: u64) -> Self {
        let mut non_square = 2;
        while power(non_square, modulus / 2, modulus) == 1 {
            non_square += 1;
        }
        let root = power(non_square, modulus >> ORDER_BITS, modulus);
        let one_half = modulus.div_ceil(2);
        let mut unscale = [0; ORDER_BITS + 1];
        let mut bits = 0;
        while bits <= ORDER_BITS {
            // The points were multiplied by each other, which lost a unit.
            let scale = product(power(one_half, bits as u64, modulus), form.unit(modulus), modulus);
            unscale[bits] = form.factor(scale, modulus);
            bits += 1;
        }
        // (1 + x)(1 - x)(1 + x^2) is 1 - x^4, and x^4 is a multiple of 2^64.
        let x = modulus as i64 - 1;
        Self {
            modulus: Modulus {
                value: modulus as f64,
                inverse: 1.0 / modulus as f64,
                integer: modulus as i64,
                word_inverse: (1 - x).wrapping_mul(x.wrapping_mul(x) + 1),
            },
            forward: Roots::new(form, root, modulus),
            backward: Roots::new(form, inverse(root, modulus), modulus),
            one_half: form.factor(one_half, modulus),
            unscale,
            inverses: [
                form.factor(inverse(MODULI[0], modulus), modulus),
                form.factor(inverse(MODULI[1], modulus), modulus),
            ],
        }
    }
}

impl Roots {
    /// Needs `root` of order `2^ORDER_BITS`.
    const fn new(form: Form, root: u64, modulus: u64) -> Self {
        const DIGITS: usize = 1 << ROOT_BITS;
        let mut exact = [[1; DIGITS]; 3];
        let mut by_digit = [[form.factor(1, modulus); DIGITS]; 3];
        let mut bit = 0;
        while bit < 3 * ROOT_BITS {
            let factor = power(root, 1 << (ORDER_BITS - 2 - bit), modulus);
            let (place, step) = (bit / ROOT_BITS, 1 << (bit % ROOT_BITS));
            let mut digit = step;
            while digit < 2 * step {
                exact[place][digit] = product(exact[place][digit - step], factor, modulus);
                by_digit[place][digit] = form.factor(exact[place][digit], modulus);
                digit += 1;
            }
            bit += 1;
        }
        let mut by_leaf = [[[0; LANES]; 7]; TABLED_LEAVES];
        let mut top = 0;
        while top < TABLED_LEAVES * LANES {
            let mut index: usize = 0;
            while index < 7 {
                let level = (index + 1).ilog2();
                let node = (top << level) + index + 1 - (1 << level);
                let root = product(exact[0][node % DIGITS], exact[1][node / DIGITS], modulus);
                by_leaf[top / LANES][index][top % LANES] = form.factor(root, modulus);
                index += 1;
            }
            top += 1;
        }
        Self { by_digit, by_leaf }
    }
}

const fn inverse(value: u64, prime: u64) -> u64 {
    power(value, prime - 2, prime)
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
