//! DATE.

use jiff::SignedDuration;
use jiff::civil::{self, Date, DateTime};

use super::Calendar;
use super::fields::{fields, integer, wrong_format};
use crate::clock::{after, from_ticks};
use crate::error::{Error, ErrorCode};
use crate::settings::Construct;
use crate::value::Value;

/// Day 0 of the format B.
const BASE: Date = civil::date(1, 1, 1);
const SECONDS_A_DAY: i64 = 24 * 60 * 60;
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// A format's letter, and what stands between its day, month and year.
struct Format {
    letter: u8,
    separator: Vec<u8>,
}

impl Format {
    fn join(&self, parts: [&str; 3]) -> Vec<u8> {
        parts.map(str::as_bytes).join(&self.separator[..])
    }
}

impl Calendar<'_> {
    /// `DATE([format [, date [, its format [, separator [, its separator]]]]])`.
    pub(crate) fn date(&mut self) -> Result<Value, Error> {
        let arguments = self.arguments;
        if arguments.values.len() > 3 && arguments.context.lacks(Construct::DATE_SEPARATOR) {
            return Err(arguments.too_many(3));
        }
        let (iso, ticks) = ((b'I', Construct::ISO_DATE), (b'T', Construct::TICKS));
        let julian = (b'J', Construct::JULIAN_DATE);
        let output =
            self.format(1, "BDEMNOSUW", &[(b'C', Construct::CENTURY_DATE), iso, julian, ticks])?;
        let input =
            self.format(3, "BDENOSU", &[(b'C', Construct::CENTURY_SOURCE), iso, julian, ticks])?;
        let (output, input) = (self.separated(output, 4)?, self.separated(input, 5)?);
        let moment = match self.given() {
            Some(given) => self.converted(given, &input, output.letter)?.into(),
            None if arguments.optional(5).is_some() => return arguments.required(2).cloned(),
            None => self.now()?.civil()?,
        };
        Ok(match output.letter {
            b'T' => self.now()?.ticks_at(moment).into(),
            _ => self.written(moment.date(), &output),
        })
    }

    /// The format with the separator that the argument at `position` gives it.
    fn separated(&self, letter: u8, position: usize) -> Result<Format, Error> {
        let usual = match letter {
            b'E' | b'O' | b'U' => Some("/"),
            b'I' => Some("-"),
            b'N' => Some(" "),
            b'S' => Some(""),
            _ => None,
        };
        let arguments = self.arguments;
        let Some(given) = arguments.optional(position) else {
            return Ok(Format { letter, separator: usual.unwrap_or_default().into() });
        };
        let separator = given.try_to_bytes()?;
        if arguments.context.bytes_of(&separator)?.len() > 1
            || separator.iter().any(u8::is_ascii_alphanumeric)
        {
            let wanted = "empty, or one character that is no letter or digit";
            return Err(arguments.refuse(ErrorCode::INVALID_DATE_SEPARATOR, position, wanted));
        }
        if usual.is_none() {
            let wanted = format!("left out with the format {}", char::from(letter));
            return Err(arguments.refuse(ErrorCode::STRAY_DATE_SEPARATOR, position, &wanted));
        }
        Ok(Format { letter, separator: separator.into_owned() })
    }

    fn converted(&mut self, given: &Value, input: &Format, output: u8) -> Result<Date, Error> {
        match output {
            b'J' => {
                let wanted = "a format other than J, in a conversion";
                return Err(self.arguments.refuse(ErrorCode::INVALID_OPTION, 1, wanted));
            }
            b'C' => self.constructs.push(Construct::CENTURY_TARGET),
            _ => {}
        }
        let date = self.read(given, input)?;
        let date = date.ok_or_else(|| wrong_format(self.arguments, "date", input.letter))?;
        let usual = self.written(date, input);
        if input.letter != b'T' && usual != *given {
            let text = given.try_to_bytes()?;
            let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
            let has_only_zeros = *usual.try_to_bytes()? == text[zeros..];
            self.constructs.push(if has_only_zeros {
                Construct::ZERO_BEFORE_DATE
            } else {
                Construct::LOOSE_DATE
            });
        }
        Ok(date)
    }

    fn written(&self, date: Date, format: &Format) -> Value {
        let (year, month_name) = (date.year(), MONTHS[date.month() as usize - 1]);
        let [short_year, month, day] =
            [year % 100, date.month().into(), date.day().into()].map(|part| format!("{part:02}"));
        let days_since = |start| date.duration_since(start).as_secs() / SECONDS_A_DAY;
        let joined = |parts| self.arguments.context.as_string(format.join(parts).into());
        match format.letter {
            b'B' => days_since(BASE).into(),
            // To Regina the year 0, which starts the first century, is no leap year.
            b'C' => (days_since(century_of(date)) + i64::from(year >= 100)).into(),
            b'D' => date.day_of_year().into(),
            b'E' => joined([&day, &month, &short_year]),
            b'I' | b'S' => joined([&format!("{year:04}"), &month, &day]),
            b'J' => format!("{short_year}{:03}", date.day_of_year()).into(),
            b'M' => month_name.into(),
            b'O' => joined([&short_year, &month, &day]),
            b'U' => joined([&month, &day, &short_year]),
            b'W' => WEEKDAYS[days_since(BASE) as usize % WEEKDAYS.len()].into(),
            _ => {
                let pads_with_blanks = self.arguments.context.interpreter().omits_leading_zeros;
                let year =
                    if pads_with_blanks { format!("{year:4}") } else { format!("{year:04}") };
                joined([&date.day().to_string(), &month_name[..3], &year])
            }
        }
    }

    fn read(&self, given: &Value, format: &Format) -> Result<Option<Date>, Error> {
        let today = || self.now()?.civil().map(DateTime::date);
        // A day past either end of this year is one of another year.
        let day_from = |first| {
            Ok::<_, Error>(integer(given)?.and_then(|day| days_after(first, day.checked_sub(1)?)))
        };
        let text = given.try_to_bytes()?;
        let parts = |layout| fields::<3>(&text, format.join(layout));
        let [year, month, day] = match format.letter {
            b'B' => return Ok(integer(given)?.and_then(|days| days_after(BASE, days))),
            b'C' => return day_from(century_of(today()?)),
            b'D' => return day_from(today()?.first_of_year()),
            b'T' => return Ok(integer(given)?.and_then(from_ticks).map(DateTime::date)),
            b'J' => {
                let Some([year, day]) = fields(&text, "00111") else { return Ok(None) };
                let first = date_of([self.widened(year, today()?), 1, 1]);
                return Ok(
                    first.and_then(|first| first.with().day_of_year(day as i16).build().ok())
                );
            }
            b'E' => parts(["22", "11", "00"]),
            b'I' | b'S' => parts(["0000", "11", "22"]),
            b'O' => parts(["00", "11", "22"]),
            b'U' => parts(["11", "22", "00"]),
            _ => read_normal(&text, &format.separator),
        }
        .unwrap_or_default();
        let is_short = matches!(format.letter, b'E' | b'O' | b'U');
        Ok(date_of([if is_short { self.widened(year, today()?) } else { year }, month, day]))
    }

    /// The year that two digits stand for.
    fn widened(&self, year: i32, today: Date) -> i32 {
        let earliest = i32::from(today.year()) - self.arguments.context.interpreter().years_back;
        earliest + (year - earliest).rem_euclid(100)
    }
}

fn century_of(date: Date) -> Date {
    civil::date(date.year() - date.year() % 100, 1, 1)
}

fn days_after(start: Date, days: i64) -> Option<Date> {
    let duration = SignedDuration::from_secs(days.checked_mul(SECONDS_A_DAY)?);
    after(start.into(), duration).map(DateTime::date)
}

fn date_of([year, month, day]: [i32; 3]) -> Option<Date> {
    let date = Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
    date.ok().filter(|&date| date >= BASE)
}

/// The year, month and day of `27 Aug 1988`. A day of one digit may have a blank on either side.
fn read_normal(text: &[u8], separator: &[u8]) -> Option<[i32; 3]> {
    let (rest, year) = text.split_last_chunk::<4>()?;
    let (rest, name) = rest.strip_suffix(separator)?.split_last_chunk::<3>()?;
    let day = rest.strip_suffix(separator)?;
    let [day] = ["0", "00", " 0", "0 "].iter().find_map(|layout| fields(day, layout))?;
    let (month, _) = (1..).zip(MONTHS).find(|(_, month)| month.as_bytes().starts_with(name))?;
    let [year] = fields(year, "0000")?;
    Some([year, month, day])
}
