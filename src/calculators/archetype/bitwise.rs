//! Logic and shifts on byte strings, which count as numbers with the high byte first.

use std::iter;

use num_bigint::BigUint;

/// Combines the low `length` bytes of both operands, the shorter one padded with zeros.
pub(super) fn combine(left: &[u8], right: &[u8], length: usize, bits: fn(u8, u8) -> u8) -> Vec<u8> {
    let pairs = low_first(left).zip(low_first(right)).take(length);
    let mut combined: Vec<u8> = pairs.map(|(left, right)| bits(left, right)).collect();
    combined.reverse();
    combined
}

/// Grows by as many bytes as keep every bit.
pub(super) fn shift_left(bytes: &[u8], places: usize) -> Vec<u8> {
    let shifted = BigUint::from_bytes_be(bytes) << places;
    with_length(&shifted, bytes.len() + places.div_ceil(8))
}

/// Shrinks by the whole bytes that are shifted out.
pub(super) fn shift_right(bytes: &[u8], places: usize) -> Vec<u8> {
    let shifted = BigUint::from_bytes_be(bytes) >> places;
    with_length(&shifted, bytes.len().saturating_sub(places / 8))
}

fn low_first(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes.iter().rev().copied().chain(iter::repeat(0))
}

fn with_length(number: &BigUint, length: usize) -> Vec<u8> {
    let mut bytes = number.to_bytes_le();
    bytes.resize(length, 0);
    bytes.reverse();
    bytes
}
