//! Every operation, on both sides of the short length, against `num-bigint`.

use num_bigint::BigUint;

use super::Natural;
use crate::calculators::common::bounds::{Bounded, Bounds, weight_of};

/// Nines, a power of ten and irregular digits, of each length near a whole number of limbs.
fn numbers() -> Vec<BigUint> {
    let mut random = fastrand::Rng::with_seed(10);
    let of_length = |len: usize| {
        let irregular = (0..len).map(|_| random.digit(10)).collect();
        ["9".repeat(len), format!("1{}", "0".repeat(len - 1)), irregular]
    };
    let lengths = [1, 8, 15, 16, 17, 19, 20, 31, 32, 33, 48, 49, 65, 400, 1_700];
    let texts = lengths.into_iter().flat_map(of_length);
    texts.map(|text| text.parse().unwrap()).chain([BigUint::ZERO]).collect()
}

fn natural(number: &BigUint) -> Natural {
    let text = number.to_string();
    let limb = |digits| str::from_utf8(digits).unwrap().parse().unwrap();
    Natural::from_limbs(&text.as_bytes().rchunks(16).map(limb).collect::<Vec<_>>()).unwrap()
}

/// Equal numbers must also be stored alike.
#[track_caller]
fn assert_is(found: Bounded<Natural>, expected: BigUint) {
    assert_eq!(found, Ok(natural(&expected)));
}

#[test]
fn operations_on_two_numbers_are_exact() {
    let (bounds, numbers) = (Bounds::default(), numbers());
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let (left, right) = (natural(a), natural(b));
        assert_eq!(left.cmp(&right), a.cmp(b));
        assert_is(left.plus(&right), a + b);
        assert_is(natural(&(a + b)).minus(&right), a.clone());
        assert_is(left.times(&right, bounds), a * b);
        if !right.is_zero() {
            assert_is(left.over(&right, bounds), a / b);
            assert_is(natural(&(a * b)).over(&right, bounds), a.clone());
        }
    }
}

#[test]
fn operations_on_one_number_are_exact() {
    let bounds = Bounds::default();
    for big in numbers() {
        let number = natural(&big);
        assert_eq!(number.digit_count(), big.to_string().trim_start_matches('0').len() as u64);
        assert_eq!(number.weight(), weight_of(&big));
        assert_is(number.root(bounds), big.sqrt());
        for exponent in 0..7 {
            assert_is(number.raised_to(exponent.into(), bounds), big.pow(exponent));
        }
        for count in 0..70 {
            let power = BigUint::from(10_u8).pow(count);
            assert_is(number.with_zeros(count.into()), &big * &power);
            assert_is(number.without_digits(count.into()), &big / &power);
        }
    }
}

#[test]
fn digits_are_written_in_any_radix() {
    let bounds = Bounds::default();
    for big in numbers() {
        assert_eq!(natural(&big).to_bytes(bounds), Ok(big.to_bytes_be()));
        for radix in [2, 3, 10, 16, 100, 100_000_000, i32::MAX as u32] {
            let digits = natural(&big).digits_in(radix, bounds).unwrap();
            let (len, digits) = (digits.len(), digits.collect::<Vec<_>>());
            assert!(len == digits.len() && digits.last() != Some(&0));
            assert!(digits.iter().all(|&digit| digit < radix));
            assert_eq!(digits.iter().rfold(BigUint::ZERO, |sum, &digit| sum * radix + digit), big);
        }
    }
}

#[test]
fn digits_are_read_even_if_they_exceed_the_radix() {
    for (radix, pattern) in (2..=16).flat_map(|it| ["F", "10", "907", "0A"].map(|text| (it, text)))
    {
        for repeats in (0..40).chain([400, 2_500]) {
            let text = pattern.repeat(repeats);
            let append = |sum, digit: char| sum * radix + digit.to_digit(16).unwrap();
            let expected = text.chars().fold(BigUint::ZERO, append);
            assert_is(Natural::from_digits(text.as_bytes(), radix, Bounds::default()), expected);
        }
    }
}
