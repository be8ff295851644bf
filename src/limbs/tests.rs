//! Every algorithm, on every kernel that this processor has, against `num-bigint`.

use num_bigint::BigUint;
use pretty_assertions::assert_eq;

use super::divide::ESTIMATE_ERROR;
use super::newton::FEWEST_LIMBS;
use super::transform::Decimal;
use super::{BASE, Kernel, LimbArithmetic, LimbError, Limbs, Term, powers, text};

pub(super) fn big(limbs: &[u64]) -> BigUint {
    assert!(limbs.iter().all(|&limb| limb < BASE), "a limb is out of range");
    limbs.iter().rev().fold(BigUint::ZERO, |sum, &limb| sum * BASE + limb)
}

/// A trimmed integer, often with the runs of nines and zeros that carries trip over.
pub(super) fn operand(random: &mut fastrand::Rng, len: usize) -> Vec<u64> {
    let style = random.u8(..5);
    let mut limbs: Vec<u64> = (0..len)
        .map(|_| match style {
            0 => BASE - 1,
            1 => [0, 1, BASE - 1, BASE / 2][random.usize(..4)],
            2 => 0,
            _ => random.u64(..BASE),
        })
        .collect();
    limbs[len - 1] = (limbs[len - 1] / 10_u64.pow(random.u32(..16))).max(1);
    limbs
}

/// Runs `check` on each kernel, with operands of lengths around each of its thresholds.
fn for_operands(check: impl Fn(&mut LimbArithmetic<'_>, &[u64], &[u64])) {
    let mut random = fastrand::Rng::with_seed(16);
    for kernel in Kernel::available() {
        let limits = kernel.thresholds();
        let mut lengths: Vec<usize> = (1..24).chain([127, 128, 129, 257, 1_400]).collect();
        for threshold in [limits.full_product, limits.short_product, limits.division] {
            lengths.extend(threshold - 2..threshold + 2);
        }
        for len in lengths {
            for _ in 0..(200 / len).max(1) {
                for other in [1, len, len + 1, 2 * len, random.usize(1..=4 * len)] {
                    let (a, b) = (operand(&mut random, other), operand(&mut random, len));
                    check(&mut LimbArithmetic { kernel, should_halt: &mut || false }, &a, &b);
                }
            }
        }
    }
}

#[test]
fn sums_and_differences_are_exact_at_every_gap() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let limbs = [0; 2].map(|_| {
            let len = random.usize(1..7);
            operand(&mut random, len)
        });
        let shifted = random.usize(..2);
        let [a, b] = [0, 1].map(|index| {
            let gap = if index == shifted { random.usize(..8) } else { 0 };
            let excess = if gap == 0 { limbs[index][0] % 10_u64.pow(random.u32(..16)) } else { 0 };
            Term { limbs: &limbs[index], gap, excess }
        });
        let [x, y] = [a, b]
            .map(|term| big(term.limbs) * BigUint::from(BASE).pow(term.gap as u32) - term.excess);
        let mut out = [0; 14];
        assert!(!a.combine(&mut out, b, false));
        assert_eq!(big(&out), &x + &y);
        assert_eq!(a.combine(&mut out, b, true), x < y);
        assert!(x < y || big(&out) == &x - &y);
        for subtract in [false, true] {
            let mut out = [0; 14];
            assert_eq!(a.ripple_sizes(&mut out, b, subtract), subtract && x < y);
            let (low, high) = (std::cmp::min(&x, &y), std::cmp::max(&x, &y));
            assert_eq!(big(&out), if subtract { high - low } else { high + low });
        }
    }
}

/// A wrong guess gives the same sum, only later, so no other test would notice.
#[test]
fn sums_guess_the_larger_term_from_the_top_limbs() {
    let term = |limbs, gap| Term { limbs, gap, excess: 0 };
    let rising = [term(&[9], 0), term(&[9, 1], 0), term(&[2], 1), term(&[1, 1], 1)];
    for (left, a) in rising.iter().enumerate() {
        for (right, b) in rising.iter().enumerate() {
            assert_eq!(a.seems_below(*b), left < right);
        }
    }
}

#[test]
fn products_and_squares_are_exact() {
    for_operands(|arithmetic, a, b| {
        let product = big(a) * big(b);
        assert_eq!(big(&arithmetic.multiply(a, b).unwrap()), product);
        assert_eq!(big(&arithmetic.multiply(b, b).unwrap()), big(b).pow(2));
        let mut high = Limbs::empty();
        arithmetic.multiply_high(&mut high, a, b, b.len()).unwrap();
        assert_eq!(big(&high), product / BigUint::from(BASE).pow(b.len() as u32));
    });
}

#[test]
fn quotients_and_remainders_are_exact() {
    for_operands(|arithmetic, a, b| {
        let (quotient, rest) = arithmetic.div_rem(a, b).unwrap();
        assert_eq!((big(&quotient), big(&rest)), (big(a) / big(b), big(a) % big(b)));

        let expected = big(a) * BigUint::from(BASE).pow(b.len() as u32) / big(b);
        let mut out = Limbs::empty();
        arithmetic.divide(&mut out, a, b.len(), b).unwrap();
        assert_eq!(big(&out), expected);
        arithmetic.estimate_quotient(&mut out, a, b.len(), b).unwrap();
        let estimate = big(&out);
        assert!(&estimate + ESTIMATE_ERROR > expected && estimate <= expected + ESTIMATE_ERROR);

        let product = arithmetic.multiply(a, b).unwrap();
        arithmetic.divide(&mut out, &product, 0, b).unwrap();
        assert_eq!(big(&out), big(a));
    });
}

/// A divisor's top limb of one leaves the quotient no spare digit.
#[test]
fn an_estimate_that_would_outgrow_its_limbs_stays_within_them() {
    for kernel in Kernel::available() {
        let mut arithmetic = LimbArithmetic { kernel, should_halt: &mut || false };
        for (a_len, b_len) in (1..40).flat_map(|a_len| (1..=a_len).map(move |b_len| (a_len, b_len)))
        {
            let (a, b) = (vec![BASE - 1; a_len], [vec![0; b_len - 1], vec![1]].concat());
            let (quotient, rest) = arithmetic.div_rem(&a, &b).unwrap();
            assert_eq!((&*quotient, &*rest), (&a[b_len - 1..], &a[..b_len - 1]));
        }
    }
}

/// The lengths give from two blocks to many more than the divisor reaches, full ones and not.
#[test]
fn reciprocal_estimates_hold_for_every_cut_into_blocks() {
    let mut random = fastrand::Rng::with_seed(3);
    let lengths = [FEWEST_LIMBS, 119, 120, 121, 180, 599, 600, 601, 1_240];
    for kernel in Kernel::available() {
        let mut arithmetic = LimbArithmetic { kernel, should_halt: &mut || false };
        for (len, divisor_len) in lengths.into_iter().flat_map(|x| lengths.map(|y| (x, y))) {
            let a_len = len + divisor_len - 1;
            // A small top limb under all nines makes the errors large.
            let least = [vec![BASE - 1; divisor_len - 1], vec![1]].concat();
            let shift = random.usize(..a_len);
            for (a, shift, b) in [
                (vec![BASE - 1; a_len], 0, least),
                (operand(&mut random, a_len - shift), shift, operand(&mut random, divisor_len)),
            ] {
                let mut estimate = Limbs::empty();
                arithmetic.estimate_by_reciprocal(&mut estimate, &a, shift, &b).unwrap();
                let (a, b) = (big(&a) * BigUint::from(BASE).pow(shift as u32), big(&b));
                let (back, margin) = (big(&estimate) * &b, b * ESTIMATE_ERROR);
                assert!(back < &a + &margin && a < back + margin, "{len} by {divisor_len} limbs");
            }
        }
    }
}

#[test]
fn products_in_pieces_are_exact_wherever_the_last_piece_ends() {
    let mut random = fastrand::Rng::with_seed(6);
    for kernel in Kernel::available() {
        let mut arithmetic = LimbArithmetic { kernel, should_halt: &mut || false };
        for (long, short) in (200..330).map(|long| (long, 21)).chain([(9_000, 1), (9_000, 342)]) {
            let (a, b) = (operand(&mut random, long), operand(&mut random, short));
            let mut product = vec![0; long + short];
            arithmetic.multiply_in_pieces(&mut product, &a, &b).unwrap();
            assert_eq!(big(&product), big(&a) * big(&b));
        }
    }
}

/// All nines make the largest columns, and their square is known: 99…98 00…01.
fn assert_squares_nines(kernel: Kernel, len: usize) {
    let nines = vec![BASE - 1; len];
    let mut product = vec![0; 2 * len];
    let mut arithmetic = LimbArithmetic { kernel, should_halt: &mut || false };
    arithmetic.multiply_by_transform::<Decimal>(&mut product, &nines, &nines, 0).unwrap();
    let expected = [&[1][..], &vec![0; len - 1], &[BASE - 2], &nines[1..]].concat();
    assert!(product == expected, "{kernel:?} at {len} limbs");
}

#[test]
fn the_worst_columns_survive_every_truncation_of_the_transform() {
    for kernel in Kernel::available() {
        for len in (32..1_100).step_by(32) {
            assert_squares_nines(kernel, len);
        }
    }
}

#[test]
fn the_worst_columns_survive_a_transform_that_needs_every_table_of_roots() {
    assert_squares_nines(Kernel::fastest(), 270_000);
}

#[test]
fn the_vector_kernels_agree_with_the_portable_one() {
    let mut random = fastrand::Rng::with_seed(7);
    for len in [2_049, 23_000] {
        let [a, b] =
            [len, len / 2 + 9].map(|len| (0..len).map(|_| random.u64(..BASE)).collect::<Vec<_>>());
        let product = |kernel| {
            LimbArithmetic { kernel, should_halt: &mut || false }.multiply(&a, &b).unwrap().to_vec()
        };
        let portable = product(Kernel::Portable);
        // Casting out a prime checks the portable product itself.
        let residue = |limbs: &[u64]| {
            limbs
                .iter()
                .rev()
                .fold(0, |sum, &limb| (sum * u128::from(BASE) + u128::from(limb)) % ((1 << 61) - 1))
        };
        assert_eq!(residue(&portable), residue(&a) * residue(&b) % ((1 << 61) - 1));
        for kernel in Kernel::available().filter(|kernel| !matches!(kernel, Kernel::Portable)) {
            assert!(product(kernel) == portable, "{kernel:?} at {len} limbs");
        }
    }
}

#[cfg(feature = "calculators")]
#[test]
fn binary_products_are_exact() {
    let mut random = fastrand::Rng::with_seed(48);
    for kernel in Kernel::available() {
        let mut never = || false;
        let mut arithmetic = LimbArithmetic { kernel, should_halt: &mut never };
        for len in (1..30).chain([191, 192, 193, 3_001]) {
            let ones = vec![u32::MAX; len];
            let other: Vec<u32> = (0..random.usize(1..=3 * len)).map(|_| random.u32(..)).collect();
            for (a, b) in [(&ones, None), (&other, None), (&ones, Some(&other[..]))] {
                let expected = BigUint::from_slice(a) * BigUint::from_slice(b.unwrap_or(a));
                assert_eq!(BigUint::new(arithmetic.multiply_binary(a, b).unwrap()), expected);
            }
        }
    }
}

#[test]
fn bytes_convert_both_ways() {
    let mut random = fastrand::Rng::with_seed(256);
    let mut never = || false;
    let mut arithmetic = LimbArithmetic::new(&mut never);
    for len in (1..60).chain([500, 1_537]) {
        let limbs = operand(&mut random, len);
        let bytes = big(&limbs).to_bytes_be();
        assert_eq!(arithmetic.write_bytes(&limbs).unwrap(), bytes);
        assert_eq!(arithmetic.read_bytes(&bytes).unwrap().to_vec(), limbs);
    }
}

#[test]
fn limbs_and_their_text_convert_both_ways() {
    let mut random = fastrand::Rng::with_seed(4);
    let every_four_digits = (0..10_000).map(|four| four * 1_0001_0001_0001).collect();
    let runs: Vec<_> = (1..40).map(|len| operand(&mut random, len)).collect();
    for limbs in runs.into_iter().chain([every_four_digits]) {
        let expected: String = limbs.iter().rev().map(|limb| format!("{limb:016}")).collect();
        for kernel in Kernel::available() {
            let (mut digits, mut read) = (vec![[0; 16]; limbs.len()], vec![0; limbs.len()]);
            text::write_limbs_on(kernel, &mut digits, &limbs);
            assert_eq!(digits.as_flattened(), expected.as_bytes());
            text::read_limbs_on(kernel, &mut read, &digits);
            assert_eq!(read, limbs);
        }
    }
}

#[test]
fn long_work_stops_when_told_to() {
    let long = vec![7; 40_000];
    let mut always = || true;
    let mut arithmetic = LimbArithmetic::new(&mut always);
    assert_eq!(arithmetic.multiply(&long, &long).err(), Some(LimbError::Halted));
    assert_eq!(arithmetic.div_rem(&long, &[3]).err(), Some(LimbError::Halted));
}

#[test]
fn word_tricks_agree_with_plain_arithmetic() {
    let mut random = fastrand::Rng::with_seed(10);
    let edges =
        (0..=powers::HIGHEST as u32).flat_map(|k| [10_u64.pow(k) - 1, 10_u64.pow(k), u64::MAX]);
    for value in edges.chain((0..5_000).map(|_| random.u64(..) >> random.u32(..64))) {
        assert_eq!(
            powers::count_digits(value),
            value.checked_ilog10().map_or(0, |log| log as usize + 1)
        );
        for k in 0..=powers::HIGHEST {
            assert_eq!(powers::shed(value, k), value / 10_u64.pow(k as u32));
        }
        let mut digits = [0; 16];
        text::write_limb(&mut digits, value % BASE);
        assert_eq!(digits, format!("{:016}", value % BASE).as_bytes());
        assert_eq!(text::read_digits(&digits), value % BASE);
    }
    for byte in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
        for (len, place) in (1..60).flat_map(|len| (0..len).map(move |place| (len, place))) {
            let mut digits = vec![b'9'; len];
            digits[place] = byte;
            assert_eq!(text::leading_digits(&digits), place);
        }
    }
}
