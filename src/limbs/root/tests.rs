//! Roots on every kernel, held to their definition by `num-bigint`'s products.

use num_bigint::BigUint;

use super::{NEWTON_LIMBS, ROOT_ERROR};
use crate::limbs::tests::{big, operand};
use crate::limbs::{BASE, Kernel, LimbArithmetic, Limbs, text};

fn limbs_of(number: &BigUint) -> Vec<u64> {
    number.to_string().as_bytes().rchunks(16).map(text::read_digits).collect()
}

/// Runs `check` on operands from one limb to those of two steps of Newton's.
fn for_operands(mut check: impl FnMut(&mut LimbArithmetic<'_>, &[u64])) {
    let mut random = fastrand::Rng::with_seed(2);
    for kernel in Kernel::available() {
        let around = |len| len - 4..len + 2;
        for len in (1..24).chain([NEWTON_LIMBS, 2 * NEWTON_LIMBS].into_iter().flat_map(around)) {
            for _ in 0..(1_000 / len).max(2) {
                let a = operand(&mut random, len);
                check(&mut LimbArithmetic { kernel, should_halt: &mut || false }, &a);
            }
        }
    }
}

#[track_caller]
fn assert_root(arithmetic: &mut LimbArithmetic<'_>, a: &[u64], shift: usize) {
    let radicand = big(a) * BigUint::from(BASE).pow(shift as u32);
    let mut limbs = Limbs::empty();
    let is_exact = arithmetic.square_root(&mut limbs, a, shift).unwrap();
    let root = big(&limbs);
    assert_ne!(limbs.last(), Some(&0));
    assert!(root.pow(2) <= radicand && radicand < (&root + 1_u8).pow(2), "{a:?}, {shift}");
    assert_eq!(is_exact, root.pow(2) == radicand, "{a:?}, {shift}");
}

#[test]
fn roots_are_rounded_down_at_every_shift() {
    for_operands(|arithmetic, a| {
        for shift in [0, 1, a.len(), a.len() + 1] {
            assert_root(arithmetic, a, shift);
        }
        assert_root(arithmetic, &a[a.len() - 1..], 2 * a.len());
    });
}

#[test]
fn roots_step_up_at_a_square() {
    for_operands(|arithmetic, root| {
        let square = big(root).pow(2);
        for radicand in [&square - 1_u8, &square + 1_u8, square] {
            if radicand != BigUint::ZERO {
                assert_root(arithmetic, &limbs_of(&radicand), 0);
            }
        }
    });
}

#[test]
fn estimates_keep_their_bound() {
    for_operands(|arithmetic, a| {
        let mut estimate = Limbs::empty();
        arithmetic.estimate_root(&mut estimate, a, 2).unwrap();
        let (estimate, radicand) = (big(&estimate), big(a) * BASE * BASE);
        assert!((&estimate - ROOT_ERROR).pow(2) < radicand, "{a:?}");
        assert!((&estimate + ROOT_ERROR).pow(2) > radicand, "{a:?}");
    });
}
