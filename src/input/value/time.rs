//! Times of day. No time zone is applied.

use std::cmp::Ordering;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::input) struct TimeOfDay {
    pub seconds: u32,
    /// In seconds: the shortest span that the text names.
    precision: u32,
}

impl TimeOfDay {
    /// From such as `9 AM`, `21:30` or `09:30:15.5+01:00`.
    pub fn parse(text: &str) -> Option<Self> {
        let end = text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len());
        let rest = text[end..].trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
        let rest = rest.trim().replace('.', "").to_ascii_lowercase();
        let parts: Vec<u32> =
            text[..end].split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let hour = match (parts[0], rest.split(' ').next()) {
            (hour @ 1..=12, Some("am")) => hour % 12,
            (hour @ 1..=12, Some("pm")) => hour % 12 + 12,
            (hour @ ..=24, _) if parts.len() > 1 => hour,
            _ => return None,
        };
        let (seconds, precision) = match parts[1..] {
            [] => (0, 60),
            [minute @ ..60] => (60 * minute, 60),
            [minute @ ..60, second @ ..=60] => (60 * minute + second, 1),
            _ => return None,
        };
        Some(Self { seconds: 3600 * hour + seconds, precision })
    }

    /// The time that follows a date, as in `2021-03-04 9:30` or `20210304T093000Z`.
    pub fn after_date(text: &str) -> Option<Self> {
        if let Some((_, digits)) = basic_format(text) {
            let pairs: Vec<&str> = (0..digits.len() / 2).map(|at| &digits[2 * at..][..2]).collect();
            return Self::parse(&pairs.join(":"));
        }
        let (before, _) = text.split_once(':')?;
        Self::parse(&text[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..])
    }

    /// As finely as the vaguer of the two is given.
    pub fn compare(self, other: Self) -> Ordering {
        let precision = self.precision.max(other.precision);
        (self.seconds / precision).cmp(&(other.seconds / precision))
    }
}

/// The date and the digits of the time in ISO 8601's basic format, which has no punctuation.
pub(super) fn basic_format(text: &str) -> Option<(&str, &str)> {
    let (date, time) = text.split_once('T')?;
    let digits = time.split(|c: char| !c.is_ascii_digit()).next()?;
    let is_date = date.len() == 8 && date.bytes().all(|byte| byte.is_ascii_digit());
    (is_date && matches!(digits.len(), 4 | 6)).then_some((date, digits))
}

#[cfg(test)]
mod tests {
    use super::TimeOfDay;

    #[test]
    fn the_usual_spellings_give_the_same_time() {
        let after_date = ["4.3.2021 9:30 p.m.", "2021-03-04T21:30:00.5+09:00", "20210304T213000Z"];
        let times =
            after_date.map(TimeOfDay::after_date).into_iter().chain([TimeOfDay::parse("9:30 PM")]);
        assert!(times.into_iter().all(|time| time.unwrap().seconds == 21 * 3600 + 1800));
        assert_eq!(
            ["12 AM", "12pm"].map(|text| TimeOfDay::parse(text).unwrap().seconds),
            [0, 43_200]
        );
        assert_eq!(["9", "25:00", "9:75", "noon", ""].map(TimeOfDay::parse), [None; 5]);
    }
}
