//! Between ASCII digits and integers, eight digits to a machine word.

use super::vector::Vector;
use super::{Kernel, LIMB_DIGITS};

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
pub(crate) const EIGHT_DIGITS: u64 = 100_000_000;

/// The first eight bytes as a word, with zeros past the end. Overlapping reads spare it a loop.
#[inline]
pub(crate) fn first_eight(text: &[u8]) -> u64 {
    let len = text.len();
    if let Some(eight) = text.first_chunk() {
        u64::from_le_bytes(*eight)
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        u64::from(u32::from_le_bytes(*first))
            | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4))
    } else if len > 0 {
        [0, len / 2, len - 1]
            .iter()
            .fold(0, |word, &index| word | u64::from(text[index]) << (8 * index))
    } else {
        0
    }
}

/// Eight bytes of text, with each digit turned into its value.
#[inline]
pub(crate) fn digit_values(text: u64) -> u64 {
    text ^ ZEROS
}

/// Not zero if any byte is above 9; its lowest bit lies in the first such byte.
#[inline]
pub(crate) fn non_digits(values: u64) -> u64 {
    (values.wrapping_add(0x7676_7676_7676_7676) | values) & 0x8080_8080_8080_8080
}

/// How many bytes, from the first, are at most 9.
#[inline]
pub(crate) fn leading_digit_values(values: u64) -> usize {
    non_digits(values).trailing_zeros() as usize / 8
}

/// How many digits `text` starts with.
#[inline]
pub(crate) fn leading_digits(text: &[u8]) -> usize {
    let few = text.iter().take(4).position(|byte| !byte.is_ascii_digit());
    few.unwrap_or_else(|| many_leading_digits(text))
}

#[inline(never)]
fn many_leading_digits(text: &[u8]) -> usize {
    let is_digits =
        |chunk: &&[u8; 16]| chunk.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let count = 16 * text.as_chunks().0.iter().take_while(is_digits).count();
    let among_eight =
        |start: usize| leading_digit_values(digit_values(first_eight(&text[start..])));
    match among_eight(count) {
        8 => count + 8 + among_eight(count + 8),
        more => count + more,
    }
}

/// Joins neighbouring digits into pairs, the pairs into fours, and the fours into one.
#[inline]
pub(crate) fn read_eight(ones: u64) -> u64 {
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The steps of `read_eight` in reverse. Needs `value < 10^8`.
#[inline]
pub(crate) fn write_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    (tens | (twos - tens * 10) << 8 | ZEROS).to_le_bytes()
}

/// The value of up to nineteen digits.
#[inline]
pub(crate) fn read_digits(digits: &[u8]) -> u64 {
    let (first, eights) = digits.as_rchunks::<8>();
    let value = read_eight(
        digit_values(first_eight(digits)).checked_shl(64 - 8 * first.len() as u32).unwrap_or(0),
    );
    eights.iter().fold(value, |value, &eight| {
        value * EIGHT_DIGITS + read_eight(digit_values(u64::from_le_bytes(eight)))
    })
}

/// Writes the `len` digits of `value` at the end of `out`, with up to three zeros before them.
#[inline]
pub(crate) fn write_word(out: &mut [u8], mut value: u64, len: usize) {
    /// Four digits each, so that one store writes three.
    static TRIPLES: [[u8; 4]; 1000] = {
        let mut table = [[0; 4]; 1000];
        let mut triple = 0;
        while triple < 1000 {
            table[triple] = [
                b'0',
                b'0' + (triple / 100) as u8,
                b'0' + (triple / 10 % 10) as u8,
                b'0' + (triple % 10) as u8,
            ];
            triple += 1;
        }
        table
    };
    let (mut end, start) = (out.len(), out.len() - len);
    while end > start {
        out[end - 4..end].copy_from_slice(&TRIPLES[(value % 1000) as usize]);
        (value, end) = (value / 1000, end - 3);
    }
}

/// Writes one limb, with its leading zeros.
#[inline]
pub(crate) fn write_limb(out: &mut [u8; LIMB_DIGITS], limb: u64) {
    out[..8].copy_from_slice(&write_eight(limb / EIGHT_DIGITS));
    out[8..].copy_from_slice(&write_eight(limb % EIGHT_DIGITS));
}

/// Writes `limbs` at the end of `out`, which must have room for sixteen digits each.
#[inline]
pub(crate) fn write_limbs(out: &mut [u8], limbs: &[u64]) {
    let out = out.as_rchunks_mut().1;
    let start = out.len().saturating_sub(limbs.len());
    write_limbs_on(Kernel::fastest(), &mut out[start..], limbs);
}

/// Needs as many limbs as `out` has room for.
#[inline]
pub(super) fn write_limbs_on(kernel: Kernel, out: &mut [[u8; LIMB_DIGITS]], limbs: &[u64]) {
    match (Vector::of(kernel), limbs.last_chunk()) {
        (Some(vector), Some(&last)) => vector.run(
            #[inline(always)]
            || {
                for (digits, &two) in
                    out.as_rchunks_mut().1.iter_mut().rev().zip(limbs.as_chunks().0)
                {
                    *digits = vector.write_two(two);
                }
                out[..2].copy_from_slice(&vector.write_two(last));
            },
        ),
        _ => out.iter_mut().rev().zip(limbs).for_each(|(digits, &limb)| write_limb(digits, limb)),
    }
}

/// Reads a limb of `out` from each sixteen digits, the last first. Needs as many of each.
#[inline]
pub(crate) fn read_limbs(out: &mut [u64], digits: &[[u8; LIMB_DIGITS]]) {
    read_limbs_on(Kernel::fastest(), out, digits);
}

#[inline]
pub(super) fn read_limbs_on(kernel: Kernel, out: &mut [u64], digits: &[[u8; LIMB_DIGITS]]) {
    match (Vector::of(kernel), digits.first_chunk()) {
        (Some(vector), Some(first)) => vector.run(
            #[inline(always)]
            || {
                let fours = digits.as_rchunks().1.iter().rev();
                for (limbs, four) in out.as_chunks_mut().0.iter_mut().zip(fours) {
                    *limbs = vector.read_four(four);
                }
                out[digits.len() - 4..].copy_from_slice(&vector.read_four(first));
            },
        ),
        _ => out.iter_mut().zip(digits.iter().rev()).for_each(|(limb, d)| *limb = read_digits(d)),
    }
}
