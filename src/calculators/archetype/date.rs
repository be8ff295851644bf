//! Dates, held as seconds since the start of 1970 in UTC.

use jiff::SignedDuration;
use jiff::civil::{DateTime, datetime};
use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, one_of};
use nom::combinator::{opt, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::printout::Printout;

const EPOCH: DateTime = datetime(1970, 1, 1, 0, 0, 0, 0);

/// `YYYY-MM-DD[Thh:mm[:ss][Z|±hh:mm]]`. The result is `None` if the calendar has no such moment.
pub(super) fn literal(input: &str) -> IResult<&str, Option<i64>> {
    let year = take_while_m_n(4, 4, |digit: char| digit.is_ascii_digit()).map_res(str::parse);
    let date = (year, field("-"), field("-"));
    let time = (field("T"), field(":"), opt(field(":")), opt(offset));
    (date, opt(time))
        .map(|((year, month, day), time)| {
            let (hour, minute, second, offset) = time.unwrap_or_default();
            let local = DateTime::new(year, month, day, hour, minute, second.unwrap_or(0), 0);
            Some(local.ok()?.duration_since(EPOCH).as_secs() - offset.unwrap_or(Some(0))?)
        })
        .parse(input)
}

/// Seconds ahead of UTC, or `None` if a clock has no such time.
fn offset(input: &str) -> IResult<&str, Option<i64>> {
    let sign = if input.starts_with('-') { -1 } else { 1 };
    let from_clock = (field("+-"), field(":")).map(|(hours, minutes)| {
        let seconds = (i64::from(hours) * 60 + i64::from(minutes)) * 60;
        (hours < 24 && minutes < 60).then_some(sign * seconds)
    });
    alt((value(Some(0), char('Z')), from_clock)).parse(input)
}

/// Two digits after one of the `separators`.
fn field(separators: &'static str) -> impl Fn(&str) -> IResult<&str, i8> {
    move |input| {
        let digits = take_while_m_n(2, 2, |digit: char| digit.is_ascii_digit());
        preceded(one_of(separators), digits.map_res(str::parse)).parse(input)
    }
}

/// A date that no literal reaches, outside the years 0 to 9999, is written as a sum.
pub(super) fn write(seconds: &BigInt, out: &mut Printout<'_>) -> Bounded<()> {
    let moment = seconds
        .to_i64()
        .and_then(|seconds| EPOCH.checked_add(SignedDuration::from_secs(seconds)).ok())
        .filter(|moment| moment.year() >= 0);
    if let Some(moment) = moment {
        return out.display(format_args!("{moment}Z"));
    }
    let sign = if seconds.is_negative() { '-' } else { '+' };
    out.display(format_args!("{EPOCH}Z {sign} "))?;
    out.digits(seconds.magnitude(), 1)?;
    out.push("s")
}
