//! A sum of short multiples of long integers, with one carry for each column.

use super::BASE;
use super::columns::carried;

/// The largest weight. All of a sum's together are at most three times this in size.
pub(crate) const MOST_WEIGHT: u64 = BASE / 4;

/// Sets `total` to `±total + Σ weights[i] * row i`, or to zero if that is negative.
///
/// Row i starts at `rows[i * stride]`, and is as long as `total`. Needs a sum that fits.
pub(crate) fn add_multiples(
    total: &mut [u64],
    negates: bool,
    rows: &[u64],
    stride: usize,
    weights: &[i64],
) {
    // Each column borrows `BASE` from the next, so that no column's sum is negative.
    const LOAN: i128 = (BASE as i128 - 1) * BASE as i128;
    let (mut carry, sign) = (BASE, if negates { -1 } else { 1 });
    for (column, limb) in total.iter_mut().enumerate() {
        let mut sum = LOAN + i128::from(sign * *limb as i64);
        for (row, &weight) in weights.iter().enumerate() {
            sum += i128::from(rows[row * stride + column] as i64) * i128::from(weight);
        }
        *limb = carried(sum as u128, &mut carry);
    }
    if carry < BASE {
        total.fill(0);
    }
}
