//! Products of transforms, point by point.

use super::field::Field;
use super::lanes::{Lanes, Row};

/// The most products that can be summed before the sum is reduced.
pub(super) const MOST_PAIRS: usize = 64;

impl<L: Lanes> Field<L> {
    pub(super) fn multiply_points(self, points: &mut [Row], others: &[Row]) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            move || {
                for (point, other) in points.iter_mut().zip(others) {
                    for piece in 0..L::PIECES {
                        let other = self.reduce(lanes.load(other, piece));
                        lanes.store(point, piece, self.multiply(lanes.load(point, piece), other));
                    }
                }
            },
        );
    }

    pub(super) fn square_points(self, points: &mut [Row]) {
        self.lanes.run(
            #[inline(always)]
            move || {
                self.for_parts(
                    points,
                    #[inline(always)]
                    |[point]| {
                        let point = self.reduce(point);
                        [self.multiply(point, point)]
                    },
                );
            },
        );
    }

    pub(super) fn reduce_points(self, points: &mut [Row]) {
        self.lanes.run(
            #[inline(always)]
            move || {
                self.for_parts(
                    points,
                    #[inline(always)]
                    |[point]| [self.reduce(point)],
                );
            },
        );
    }

    /// Sets `points` to the sum of each pair's product. Needs one of each pair reduced.
    pub(super) fn sum_products(self, points: &mut [Row], pairs: &[[&[Row]; 2]]) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            move || {
                for (index, point) in points.iter_mut().enumerate() {
                    for piece in 0..L::PIECES {
                        let mut sum = lanes.splat(0);
                        for [a, b] in pairs {
                            let (a, b) =
                                (lanes.load(&a[index], piece), lanes.load(&b[index], piece));
                            sum = lanes.add(sum, self.multiply(a, b));
                        }
                        lanes.store(point, piece, self.reduce(sum));
                    }
                }
            },
        );
    }
}
