//! Products of transforms, point by point.

use super::field::Field;
use super::lanes::{Lanes, Row};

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
}
