//! Dates in their usual spellings. The time of day is passed over, and no time zone is applied.

use std::borrow::Cow;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{Timestamp, civil};

const MONTHS: &str =
    "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// Words in a date that say nothing of which it is.
const FILLERS: [&str; 8] = ["st", "nd", "rd", "th", "of", "年", "月", "日"];
/// As in POSIX, a year of two digits is this one or one of the 99 after it.
pub(crate) const FIRST_SHORT_YEAR: i16 = 1969;

/// The order of the numbers in a date such as 03/04/05.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
}

/// The coarsest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Period {
    Year,
    Month,
    Week,
    Day,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dated {
    pub date: Date,
    /// The shortest period that the text names.
    pub precision: Period,
    pub has_short_year: bool,
}

/// What settles the spellings that could mean several things.
#[derive(Clone, Copy)]
pub(crate) struct Hints {
    pub order: DateOrder,
    /// Only then does the order hold for a date with a month's name.
    pub is_order_given: bool,
    /// Whether Mar-21 is a month, and not a day.
    pub has_months: bool,
}

#[derive(Clone, Copy)]
enum Field {
    /// With the number of its digits.
    Number(i32, usize),
    Month(i32),
}

impl DateOrder {
    pub(crate) const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];
}

impl Period {
    const FIRST_DAY: Date = civil::date(1970, 1, 1);

    /// A number for the period that holds `date`; the next period has the next number.
    pub fn index(self, date: Date) -> i64 {
        match self {
            Self::Year => date.year().into(),
            Self::Month => 12 * i64::from(date.year()) + i64::from(date.month() - 1),
            // The first day was a Thursday.
            Self::Week => (Self::Day.index(date) + 3).div_euclid(7),
            Self::Day => date.duration_since(Self::FIRST_DAY).as_hours() / 24,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Year => "year",
            Self::Month => "month",
            Self::Week => "week",
            Self::Day => "day",
        }
    }

    pub fn name(self, index: i64) -> String {
        match self {
            Self::Year => index.to_string(),
            Self::Month => format!("{}-{:02}", index / 12, index % 12 + 1),
            Self::Week => Self::Day.name(7 * index - 3),
            Self::Day => Self::FIRST_DAY
                .saturating_add(jiff::SignedDuration::from_hours(24 * index))
                .to_string(),
        }
    }
}

pub(crate) fn date(
    text: &str,
    Hints { order, is_order_given, has_months }: Hints,
) -> Option<Dated> {
    use Field::{Month, Number};
    let (year, month, day) = match (&fields(text)?[..], order) {
        (&[year @ Number(_, 4)], _) => (year, None, None),
        (&[Month(month), year @ Number(_, 2)], _) if has_months => (year, Some(month), None),
        (&[year @ Number(_, 2), Month(month), Number(day, ..=2)], DateOrder::Ymd)
            if is_order_given =>
        {
            (year, Some(month), Some(day))
        }
        (&[Number(all, 8)], _) => (Number(all / 10_000, 4), Some(all / 100 % 100), Some(all % 100)),
        (
            &[year @ Number(_, 4), Number(month, ..=2) | Month(month)]
            | &[Number(month, ..=2) | Month(month), year @ Number(_, 4)],
            _,
        ) => (year, Some(month), None),
        (&[year @ Number(_, 4), Number(month, ..=2) | Month(month), Number(day, ..=2)], _)
        | (&[year @ Number(_, 2), Number(month, ..=2), Number(day, ..=2)], DateOrder::Ymd)
        | (
            &[Number(day, ..=2), Month(month), year] | &[Month(month), Number(day, ..=2), year],
            _,
        )
        | (&[Number(day, ..=2), Number(month, ..=2), year], DateOrder::Dmy)
        | (&[Number(month, ..=2), Number(day, ..=2), year], DateOrder::Mdy) => {
            (year, Some(month), Some(day))
        }
        _ => return None,
    };
    let (year, has_short_year) = match year {
        Number(year @ 1000.., 4) => (year as i16, false),
        Number(year, 2) => {
            (FIRST_SHORT_YEAR + (year as i16 - FIRST_SHORT_YEAR).rem_euclid(100), true)
        }
        _ => return None,
    };
    let precision = day.map_or(month.map_or(Period::Year, |_| Period::Month), |_| Period::Day);
    let date = Date::new(year, month.unwrap_or(1) as i8, day.unwrap_or(1) as i8).ok()?;
    Some(Dated { date, precision, has_short_year })
}

/// A date without a time of day such as ` 9:30` or `T09:30Z`; none if it has no time.
pub(crate) fn without_time(text: &str) -> Option<Cow<'_, str>> {
    if let Some((date, _)) = super::time::basic_format(text) {
        return Some(date.into());
    }
    let (before, after) = text.split_once(':')?;
    let date = before
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .strip_suffix(['T', ' '])?
        .trim_end_matches([',', ' ']);
    // The `date` command writes the year last.
    let is_year = |last: &&str| last.len() == 4 && last.bytes().all(|byte| byte.is_ascii_digit());
    let year = after.rsplit_once(' ').map(|(_, last)| last).filter(is_year);
    Some(year.map_or(date.into(), |year| format!("{date} {year}").into()))
}

/// The moment of a spreadsheet's serial number, or in UTC of a count of seconds or milliseconds since 1970.
pub(crate) fn counted_moment(text: &str) -> Option<civil::DateTime> {
    const SERIAL_OF_1970: i64 = 25_569;
    let count: i64 = text.parse().ok()?;
    let instant = match text.len() {
        5 => Timestamp::from_second((count - SERIAL_OF_1970) * 86_400),
        9 | 10 => Timestamp::from_second(count),
        12 | 13 => Timestamp::from_millisecond(count),
        _ => return None,
    };
    Some(TimeZone::UTC.to_datetime(instant.ok()?))
}

/// The place of a month in the year, or of a day in the week.
pub(crate) fn calendar_rank(name: &str) -> Option<usize> {
    rank_in(MONTHS, name).or_else(|| rank_in(WEEKDAYS, name))
}

fn rank_in(names: &str, start: &str) -> Option<usize> {
    let start = start.to_ascii_lowercase();
    names.split(' ').position(|name| start.len() >= 3 && name.starts_with(&start))
}

/// None if the text has a word that belongs in no date.
fn fields(text: &str) -> Option<Vec<Field>> {
    let mut fields = Vec::new();
    for word in text.split(|c: char| !c.is_alphanumeric()) {
        let characters: Vec<char> = word.chars().collect();
        for run in characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            let run = String::from_iter(run);
            if let Ok(number) = run.parse() {
                fields.push(Field::Number(number, run.len()));
            } else if let Some(month) = rank_in(MONTHS, &run) {
                fields.push(Field::Month(month as i32 + 1));
            } else if !FILLERS.contains(&run.as_str()) {
                rank_in(WEEKDAYS, &run)?;
            }
        }
    }
    Some(fields)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn day(text: &str, order: DateOrder) -> Option<String> {
        let hints = Hints { order, is_order_given: true, has_months: false };
        Some(date(&without_time(text).unwrap_or(text.into()), hints)?.date.to_string())
    }

    #[test]
    fn the_usual_spellings_give_the_same_day() {
        let spellings = [
            "2021-03-04",
            "2021/3/4",
            "20210304",
            "20210304T093000Z",
            "2021-03-04T23:59:00+09:00",
            "4.3.2021 9:30",
            "04/03/21",
            "4 March 2021",
            "04-Mar-21",
            "Thu, March 4th, 2021, 9:30 PM",
            "2021年3月4日",
            "Thu Mar 04 20:19:24 +0000 2021",
        ];
        for text in spellings {
            assert_eq!(day(text, DateOrder::Dmy).as_deref(), Some("2021-03-04"), "{text}");
        }
        for count in ["1614859200", "1614859200000", "44259"] {
            assert_eq!(counted_moment(count).unwrap().date().to_string(), "2021-03-04");
        }
    }

    #[test]
    fn the_order_settles_only_what_is_open() {
        let days = DateOrder::ALL.map(|order| day("03/04/05", order).unwrap());
        assert_eq!(days, ["2005-04-03", "2005-03-04", "2003-04-05"]);
        assert_eq!(day("21-Mar-04", DateOrder::Ymd).as_deref(), Some("2021-03-04"));
        assert_eq!(day("12/31/99", DateOrder::Mdy).as_deref(), Some("1999-12-31"));
    }

    #[test]
    fn what_is_no_day_is_refused() {
        for text in ["2021-02-30", "13/13/2021", "soon", "12", "Room 2021", "1.5", "99999999999"] {
            assert_eq!(day(text, DateOrder::Dmy), None, "{text}");
        }
    }

    #[test]
    fn a_period_is_named_as_in_iso_8601() {
        let date = civil::date(1969, 12, 31);
        let names = [Period::Year, Period::Month, Period::Day].map(|per| per.name(per.index(date)));
        assert_eq!(names, ["1969", "1969-12", "1969-12-31"]);
    }

    proptest! {
        #![proptest_config(crate::random::cases())]

        #[test]
        fn whatever_is_read_as_a_date_reads_the_same_from_its_name(
            text in "([0-9]{1,4}|[0-9]{8}|Mar|Thu|年|T)([-/.: ]?([0-9]{1,4}|Mar|月|th)){0,4}",
            order in prop::sample::select(&DateOrder::ALL[..]),
        ) {
            if let Some(read) = day(&text, order) {
                prop_assert_eq!(day(&read, order), Some(read));
            }
        }
    }
}
