//! Bounds on the memory that `num-bigint` takes for one step, its result included.

/// A kind of step. Each says which length its bound goes by.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Workload {
    /// A copy, sum, shift, bitwise operation or conversion to bytes, or a division whose divisor
    /// or quotient is of next to no length: the longest number in it.
    Pass,
    /// Both factors together; for a power, the result.
    Product,
    /// The dividend.
    Quotient,
    /// Writing a number in decimal: the number.
    Digits,
}

impl Workload {
    /// The most bytes that the step holds at once, for a length of `bits`.
    #[inline]
    pub(crate) fn peak(self, bits: u64) -> usize {
        /// Even the shortest number takes a whole block from the allocator.
        const LEAST_BYTES: u64 = 32;

        let copies = match self {
            Self::Pass => 4,
            Self::Product => 8,
            Self::Quotient => 32,
            Self::Digits => 64,
        };
        usize::try_from((bits / 8 + LEAST_BYTES).saturating_mul(copies)).unwrap_or(usize::MAX)
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use num_bigint::{BigInt, BigUint};
    use num_integer::Integer;
    use num_traits::{One, Pow};

    use super::super::digits::log10;
    use super::super::quotient::is_one_pass;
    use super::*;

    const LENGTHS: [u64; 10] =
        [2, 64, 1_024, 2_000, 4_200, 8_300, 17_000, 66_000, 131_072, 270_000];

    /// The one whose sums carry, and an irregular one.
    fn numbers(bits: u64) -> [BigUint; 2] {
        let ones = (BigUint::one() << bits) - 1_u8;
        let mut random = fastrand::Rng::with_seed(bits);
        let digits = BigUint::new((0..=bits / 32).map(|_| random.u32(..)).collect());
        [digits & &ones | BigUint::one() << (bits - 1), ones]
    }

    #[track_caller]
    fn assert_within<T>(work: Workload, bits: u64, step: impl FnOnce() -> T) {
        let peak = allocation_counter::measure(|| drop(black_box(step()))).bytes_max;
        assert!(peak <= work.peak(bits) as u64, "{work:?} took {peak} bytes for {bits} bits");
    }

    #[test]
    fn steps_on_one_number_stay_within_their_bounds() {
        for number in LENGTHS.into_iter().flat_map(numbers) {
            let bits = number.bits();
            assert_within(Workload::Pass, 0, || log10(&number));
            assert_within(Workload::Pass, bits, || number.clone() << 255_u8);
            assert_within(Workload::Pass, bits, || &number >> 1_u8);
            assert_within(Workload::Pass, bits, || &number * u32::MAX);
            assert_within(Workload::Pass, bits, || number.to_bytes_be());
            assert_within(Workload::Pass, bits, || BigUint::new(number.to_u32_digits()));
            assert_within(Workload::Digits, bits, || number.to_str_radix(10));
            assert_within(Workload::Product, bits, || Pow::pow(BigUint::from(3_u8), bits / 2));
        }
    }

    #[test]
    fn steps_on_two_numbers_stay_within_their_bounds() {
        let all: Vec<_> = LENGTHS.into_iter().flat_map(numbers).collect();
        for (left, right) in all.iter().flat_map(|left| all.iter().map(move |it| (left, it))) {
            let longer = left.bits().max(right.bits());
            let (negative, positive) = (-BigInt::from(left.clone()), BigInt::from(right.clone()));
            assert_within(Workload::Pass, longer, || left + right);
            assert_within(Workload::Pass, longer, || &negative + &positive);
            assert_within(Workload::Pass, longer, || &negative & &positive);
            assert_within(Workload::Pass, longer, || left ^ right);
            assert_within(Workload::Product, left.bits() + right.bits(), || left * right);
            let work = if is_one_pass(left, right) { Workload::Pass } else { Workload::Quotient };
            assert_within(work, left.bits(), || left.div_rem(right));
        }
    }
}
