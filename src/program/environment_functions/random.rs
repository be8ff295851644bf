//! RANDOM, with the numbers that Regina gives on Linux for the same seed.

use crate::error::{Error, ErrorCode};
use crate::functions::Arguments;
use crate::settings::Context;
use crate::value::Value;

const DEFAULT_MAXIMUM: usize = 999;
const WIDEST_RANGE: usize = 100_000;

/// Each term is the sum of those that came so many places before it.
const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;

/// The generator behind `random()` in the GNU C library: a lagged Fibonacci sequence.
#[derive(Clone)]
pub(crate) struct Random {
    /// The latest terms, in a ring.
    terms: [u32; LONG_LAG],
    oldest: usize,
}

impl Random {
    /// The generator takes 32 bits, so the halves of `seed` are folded together.
    pub(crate) fn new(seed: u64) -> Self {
        // The first terms come from Park and Miller's generator, which 0 would stall.
        let mut term = i64::from(((seed ^ seed >> 32) as u32).max(1).cast_signed());
        let terms = std::array::from_fn(|_| {
            let next = (term * 16807).rem_euclid(i32::MAX.into());
            std::mem::replace(&mut term, next) as u32
        });
        let mut random = Self { terms, oldest: SHORT_LAG };
        for _ in 0..10 * LONG_LAG {
            random.next();
        }
        random
    }

    /// `RANDOM(max)` or `RANDOM([min] [, [max] [, seed]])`.
    pub(crate) fn random(
        &mut self,
        context: &Context,
        values: &[Option<&Value>],
    ) -> Result<Value, Error> {
        let arguments = Arguments::at_most(context, "RANDOM", values, 3)?;
        let (first, second) = (arguments.count(1)?, arguments.count(2)?);
        if let Some(seed) = arguments.count(3)? {
            *self = Self::new(seed as u64);
        }
        let (least, most) = match first {
            // In `RANDOM(5,)` the comma counts: 5 is the least.
            Some(most) if values.len() == 1 && most > WIDEST_RANGE => {
                let wanted = format!("at most {WIDEST_RANGE}");
                return Err(arguments.refuse(ErrorCode::RANDOM_MAXIMUM_TOO_LARGE, 1, &wanted));
            }
            Some(most) if values.len() == 1 => (0, most),
            _ => (first.unwrap_or(0), second.unwrap_or(DEFAULT_MAXIMUM)),
        };
        match most.checked_sub(least) {
            // `count_argument` saturates, so the number that was meant is lost.
            Some(_) if most == usize::MAX => {
                Err(arguments.refuse(ErrorCode::RANDOM_RANGE_TOO_WIDE, 2, &format!("below {most}")))
            }
            Some(width @ ..=WIDEST_RANGE) => {
                Ok((least + self.next() as usize % (width + 1)).into())
            }
            Some(_) => {
                let wanted = format!("at most {WIDEST_RANGE} above {least}");
                Err(arguments.refuse(ErrorCode::RANDOM_RANGE_TOO_WIDE, 2, &wanted))
            }
            None => Err(arguments.refuse(
                ErrorCode::RANDOM_RANGE_REVERSED,
                1,
                &format!("at most {most}"),
            )),
        }
    }

    /// 31 random bits.
    fn next(&mut self) -> u32 {
        let recent = self.terms[(self.oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
        let term = self.terms[self.oldest].wrapping_add(recent);
        self.terms[self.oldest] = term;
        self.oldest = (self.oldest + 1) % LONG_LAG;
        term >> 1
    }
}
