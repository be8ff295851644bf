//! Between ASCII digits and integers, eight digits to a machine word.

use super::LIMB_DIGITS;

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
const EIGHT_DIGITS: u64 = 100_000_000;

/// How many digits `text` starts with.
#[inline(always)]
pub(crate) fn leading_digits(text: &[u8]) -> usize {
    let mut count = 0;
    while let Some(chunk) = text[count..].first_chunk::<8>() {
        // A digit is now a byte below 10. A carry between bytes only spoils later ones.
        let bytes = u64::from_le_bytes(*chunk) ^ ZEROS;
        let strangers = (bytes.wrapping_add(0x7676_7676_7676_7676) | bytes) & 0x8080_8080_8080_8080;
        if strangers != 0 {
            return count + strangers.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
    count + text[count..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// Joins neighbouring digits into pairs, the pairs into fours, and the fours into one.
#[inline(always)]
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) ^ ZEROS;
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The steps of `read_eight` in reverse. Needs `value < 10^8`.
#[inline(always)]
fn write_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    (tens | (twos - tens * 10) << 8 | ZEROS).to_le_bytes()
}

/// `value` with `digits` written after it. The result must fit.
#[inline(always)]
pub(crate) fn append_digits(value: u64, digits: &[u8]) -> u64 {
    let (eights, rest) = digits.as_chunks::<8>();
    let value = eights.iter().fold(value, |value, &eight| value * EIGHT_DIGITS + read_eight(eight));
    rest.iter().fold(value, |value, &digit| value * 10 + u64::from(digit & 0xF))
}

/// Reads one limb.
#[inline(always)]
pub(crate) fn read_limb(digits: &[u8; LIMB_DIGITS]) -> u64 {
    append_digits(0, digits)
}

/// Writes one limb, with its leading zeros.
#[inline(always)]
pub(crate) fn write_limb(out: &mut [u8; LIMB_DIGITS], limb: u64) {
    out[..8].copy_from_slice(&write_eight(limb / EIGHT_DIGITS));
    out[8..].copy_from_slice(&write_eight(limb % EIGHT_DIGITS));
}

/// Writes `limbs` at the end of `out`, which must have room for sixteen digits each.
#[inline(always)]
pub(crate) fn write_limbs(out: &mut [u8], limbs: &[u64]) {
    for (digits, &limb) in out.as_rchunks_mut().1.iter_mut().rev().zip(limbs) {
        write_limb(digits, limb);
    }
}
