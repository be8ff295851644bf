//! The reading of a clock, which the runner's caller lends.

use jiff::SignedDuration;
use jiff::civil::{DateTime, datetime};

use crate::error::{Error, ErrorCode};

const EPOCH: DateTime = datetime(1970, 1, 1, 0, 0, 0, 0);

/// A moment, and how far the local clock is then ahead of UTC. DATE and TIME tell it.
///
/// # Examples
///
/// ```
/// use rexx_decimal::program::LocalTime;
///
/// // 2001-09-09 01:46:40 UTC, on a clock that is two hours ahead.
/// let now = LocalTime::new(1_000_000_000_000_000, 2 * 3600);
/// assert_ne!(now, LocalTime::new(1_000_000_000_000_000, 0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalTime {
    since_epoch: SignedDuration,
    offset: SignedDuration,
}

impl LocalTime {
    /// The offset is positive east of Greenwich. DATE and TIME give error 48.1 for a moment
    /// outside the years 1 to 9999.
    #[must_use]
    pub fn new(microseconds_since_1970_utc: i64, offset_seconds: i32) -> Self {
        Self {
            since_epoch: SignedDuration::from_micros(microseconds_since_1970_utc),
            offset: SignedDuration::from_secs(offset_seconds.into()),
        }
    }

    /// What the local calendar and clock show.
    pub(crate) fn civil(self) -> Result<DateTime, Error> {
        after(EPOCH, self.since_epoch + self.offset).ok_or_else(|| {
            Error::new(ErrorCode::SYSTEM_FAILURE, "the clock is outside the years 1 to 9999")
        })
    }

    pub(crate) fn offset(self) -> SignedDuration {
        self.offset
    }

    /// The time that has passed, which is none if the clock was put back.
    pub(crate) fn since(self, earlier: Self) -> SignedDuration {
        (self.since_epoch - earlier.since_epoch).max(SignedDuration::ZERO)
    }

    /// The format T: whole seconds from the start of 1970 in UTC to a `moment` on this clock.
    pub(crate) fn ticks_at(self, moment: DateTime) -> i64 {
        let since_epoch = moment.duration_since(EPOCH) - self.offset;
        since_epoch.as_secs() - i64::from(since_epoch.subsec_nanos() < 0)
    }
}

/// The moment that a value in the format T stands for. Regina tells it in UTC, in any time zone.
pub(crate) fn from_ticks(seconds: i64) -> Option<DateTime> {
    after(EPOCH, SignedDuration::from_secs(seconds))
}

/// The moment so long after `start`, if it is in the years 1 to 9999.
pub(crate) fn after(start: DateTime, duration: SignedDuration) -> Option<DateTime> {
    start.checked_add(duration).ok().filter(|moment| moment.year() >= 1)
}
