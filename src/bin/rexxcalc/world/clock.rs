//! The time of day, for DATE and TIME.

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use rexx_decimal::program::LocalTime;

pub(crate) fn now() -> LocalTime {
    local(Timestamp::now())
}

fn local(instant: Timestamp) -> LocalTime {
    LocalTime::new(instant.as_microsecond(), TimeZone::system().to_offset(instant).seconds())
}

/// A clock whose copies all give the same readings. It moves on when it is read, so that a program
/// which waits for a time comes to an end.
#[derive(Clone, Copy)]
pub(crate) struct SteppedClock(Timestamp);

impl SteppedClock {
    const TICK: SignedDuration = SignedDuration::from_millis(1);

    pub(crate) fn from_now() -> Self {
        Self(Timestamp::now())
    }

    pub(crate) fn read(&mut self) -> LocalTime {
        self.0 = self.0.checked_add(Self::TICK).unwrap_or(self.0);
        local(self.0)
    }
}
