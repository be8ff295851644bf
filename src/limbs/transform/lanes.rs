//! What the transform asks of a processor.

pub(super) const LANES: usize = 8;
/// Eight residues as they lie in memory, in some kernel's `Form`.
pub(super) type Row = [u64; LANES];

/// Adding this to a value below 2^51 in size rounds it to an integer, found in the sum's low bits.
pub(super) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// How a kernel holds a residue in 64 bits.
#[derive(Clone, Copy)]
pub(in crate::limbs) enum Form {
    /// As an `f64`, because every vector unit multiplies those.
    Float,
    /// As an `i64`. Each multiplication divides by 2^64, so constant factors are that much larger.
    Montgomery,
}

impl Form {
    #[inline(always)]
    pub(super) fn value_of(self, residue: u64) -> f64 {
        match self {
            Self::Float => f64::from_bits(residue),
            Self::Montgomery => residue as i64 as f64,
        }
    }
}

/// A prime, as each `Form` needs it.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "no vector kernel"))]
pub(in crate::limbs) struct Modulus {
    pub(super) value: f64,
    pub(super) inverse: f64,
    pub(super) integer: i64,
    /// The inverse modulo 2^64.
    pub(super) word_inverse: i64,
}

/// Vector operations. A value of the type proves that the processor has them.
pub(in crate::limbs) trait Lanes: Copy {
    type Vector: Copy;
    const FORM: Form;
    /// How many vectors make a row.
    const PIECES: usize;

    /// Runs `work`, which must be inlined, compiled for these instructions.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
    fn load(self, row: &Row, piece: usize) -> Self::Vector;
    fn store(self, row: &mut Row, piece: usize, vector: Self::Vector);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// See `Field::multiply`.
    fn multiply_modulo(self, a: Self::Vector, b: Self::Vector, modulus: Modulus) -> Self::Vector;
    /// See `Field::reduce`.
    fn reduce(self, a: Self::Vector, modulus: Modulus) -> Self::Vector;
    fn transpose(self, square: &mut [Row; LANES]);

    #[inline(always)]
    fn splat(self, residue: u64) -> Self::Vector {
        self.load(&[residue; LANES], 0)
    }
}

/// The integer nearest to `value`, which is below 2^51 in size.
#[inline(always)]
pub(super) fn nearest(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}
