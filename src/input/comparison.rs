//! How a field stands to a value of `--filter`: as a number, a date or a time of day.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::column_names::words;
use super::value::date::{self, DateOrder, Dated, Hints};
use super::value::time::TimeOfDay;
use super::value::{Ambiguous, FileMark, Notation, is_missing};

/// A column of whole numbers holds dates only if all of them lie in these years.
const PLAUSIBLE_YEARS: std::ops::Range<i16> = 1800..2200;

/// A value that the user has given, in each way that it can be read.
#[derive(Clone)]
pub(super) struct Bound {
    pub text: String,
    number: Option<f64>,
    is_date: bool,
    /// Of a date, or on its own.
    time: Option<TimeOfDay>,
}

/// How one column is written, as its first values show.
#[derive(Clone, Default)]
pub(super) struct ColumnStyle {
    pub notation: Notation,
    /// The orders that suit its dates.
    orders: Vec<DateOrder>,
    is_order_given: bool,
    /// Whether its numbers are dates, such as 20210304.
    has_numeric_dates: bool,
}

/// Why a field cannot be compared without the user's word.
pub(super) enum Doubt {
    DecimalMark,
    DateOrder,
}

impl Bound {
    pub fn new(text: &str) -> Self {
        let is_date = DateOrder::ALL.into_iter().any(|order| dated(text, order, false).is_some());
        Self {
            text: text.to_owned(),
            number: text.parse().ok().filter(|number: &f64| number.is_finite()),
            is_date,
            time: if is_date { TimeOfDay::after_date(text) } else { TimeOfDay::parse(text) },
        }
    }

    pub fn is_ordered(&self) -> bool {
        self.number.is_some() || self.is_date || self.time.is_some()
    }
}

impl ColumnStyle {
    /// That of the column of this `name`, with these first `values`.
    pub fn of(name: &str, values: &[&str], mark: FileMark, given: Option<DateOrder>) -> Self {
        let values: Vec<&str> = values.iter().copied().filter(|text| !is_blank(text)).collect();
        let dates =
            |order| values.iter().filter(|text| dated(text, order, false).is_some()).count();
        let most = DateOrder::ALL.map(dates).into_iter().max();
        let suits = |&order: &DateOrder| {
            given.map_or_else(|| Some(dates(order)) == most, |given| given == order)
        };
        // Only its name tells 202103, or a count of seconds, from any other number.
        let is_named = |word: &String| {
            ["month", "period", "date", "time", "timestamp", "created", "epoch"]
                .contains(&word.as_str())
        };
        let is_time = words(name).iter().any(is_named);
        let is_date = |text: &&str| {
            let date = dated(&spelled_out(text), DateOrder::Ymd, false);
            (text.len() == 8 || is_time && text.len() > 5)
                && text.bytes().all(|byte| byte.is_ascii_digit())
                && date.is_some_and(|dated| PLAUSIBLE_YEARS.contains(&dated.date.year()))
        };
        Self {
            notation: Notation::of(&values, mark),
            orders: DateOrder::ALL.into_iter().filter(suits).collect(),
            is_order_given: given.is_some(),
            has_numeric_dates: !values.is_empty() && values.iter().all(is_date),
        }
    }

    /// How `field` stands to the `bound`; none if they are not of one kind. Dates and times are
    /// compared as finely as the vaguer is given, so that all days of 2012 equal 2012.
    pub fn compare(&self, field: &str, bound: &Bound) -> Result<Option<Ordering>, Doubt> {
        if self.has_numeric_dates && bound.is_date {
            return self.compare_dates(&spelled_out(field), bound);
        }
        if let Some(number) = bound.number {
            // A float is exact only to 15 digits, and identifiers have more.
            if let Some((own, other)) =
                whole(field).zip(whole(&bound.text)).filter(|_| self.notation.unit().is_none())
            {
                return Ok(Some(own.cmp(&other)));
            }
            if let Some(own) = self.notation.read(field).map_err(|Ambiguous| Doubt::DecimalMark)? {
                // Where the column's points group thousands, so does that of 1.000.
                let number = self.notation.number(&bound.text).ok().flatten().unwrap_or(number);
                return Ok(own.partial_cmp(&number));
            }
        }
        match bound.time {
            _ if bound.is_date => self.compare_dates(field, bound),
            Some(time) => Ok(TimeOfDay::parse(field)
                .or_else(|| TimeOfDay::after_date(field))
                .map(|own| own.compare(time))),
            None => Ok(None),
        }
    }

    fn compare_dates(&self, field: &str, bound: &Bound) -> Result<Option<Ordering>, Doubt> {
        let mut orderings = self.orders.iter().filter_map(|&order| {
            let [own, bound] =
                [field, &bound.text].map(|text| dated(text, order, self.is_order_given));
            let period = own?.precision.min(bound?.precision);
            Some(period.index(own?.date).cmp(&period.index(bound?.date)))
        });
        let first = orderings.next();
        if orderings.any(|other| Some(other) != first) {
            return Err(Doubt::DateOrder);
        }
        let by_time = || Some(bound.time?.compare(TimeOfDay::after_date(field)?).reverse());
        Ok(first.map(|by_day| by_day.then_with(|| by_time().unwrap_or(Ordering::Equal))))
    }
}

/// Databases write a missing date as zeros.
pub(super) fn is_blank(field: &str) -> bool {
    is_missing(field) || field == "00000000" || field.starts_with("0000-00-00")
}

/// A whole number of up to 38 digits, which may end in `.0`.
fn whole(text: &str) -> Option<i128> {
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

/// A date that is one number, such as 202103 or a Unix time, in a spelling that others have.
fn spelled_out(field: &str) -> Cow<'_, str> {
    match (field.len(), field.split_at_checked(4)) {
        (6, Some((year, month))) => format!("{year}-{month}").into(),
        _ => date::counted_moment(field).map_or(field.into(), |moment| moment.to_string().into()),
    }
}

pub(super) fn dated(text: &str, order: DateOrder, is_order_given: bool) -> Option<Dated> {
    let day = date::without_time(text).unwrap_or(text.into());
    date::date(&day, Hints { order, is_order_given, has_months: false })
}
