//! From the values of a column of dates to years, months, weeks or days.

use super::division::{Division, Per};
use super::points::Points;
use super::value::date::{DateOrder, Dated, FIRST_SHORT_YEAR, Period};
use crate::error::{Error, Result};
use crate::notice::Kind;
use crate::option_name::OptionName;
use crate::wording::quoted;

/// Unless told, dates are divided as finely as gives no more periods than this.
const MAX_DEFAULT_PERIODS: i64 = 36;
/// The same for a stream, in which a period takes only a sliver of the axis.
const MAX_DEFAULT_STEPS: i64 = 100;
/// A trend line has the periods without points too, while all number no more than this.
const MAX_PERIODS: i64 = 5000;

impl Points {
    /// Makes the parts periods if their values are dates, and says whether they are. Each value was
    /// first in one of `rows`.
    pub(super) fn divide_into_periods(
        &mut self,
        division: &Division,
        rows: &[u64],
    ) -> Result<bool> {
        let readings = self.date_readings(division, rows)?;
        let Some(dates) = readings.first() else { return Ok(false) };
        let period = self.period(division, dates, rows)?;
        let indices = |dates: &Vec<Dated>| -> Vec<i64> {
            dates.iter().map(|dated| period.index(dated.date)).collect()
        };
        let own = indices(dates);
        if let Some(other) = readings.iter().map(indices).find(|other| *other != own) {
            let at = (0..own.len()).find(|&at| own[at] != other[at]).unwrap_or_default();
            let problem = format!(
                "the date {} can be read in more than one order; give --date-order dmy, mdy or ymd",
                quoted(&self.parts[at])
            );
            return Err(Error::row(&self.source, rows[at], problem));
        }
        if dates.iter().any(|dated| dated.has_short_year) {
            self.report.note(Kind::ShortYears(FIRST_SHORT_YEAR));
        }
        let mut all = own.clone();
        all.sort_unstable();
        all.dedup();
        // Days are those of events, so a period without any had none. A year that a column of years
        // lacks may simply not have been counted.
        if dates.iter().all(|dated| dated.precision == Period::Day) {
            all = evenly_spaced(all);
        }
        let names = all.iter().map(|&index| period.name(index)).collect();
        self.relabel(names, |old| all.binary_search(&own[old]).ok());
        Ok(true)
    }

    /// The values as dates, in each order that suits all of them. None if they are not dates.
    fn date_readings(&self, division: &Division, rows: &[u64]) -> Result<Vec<Vec<Dated>>> {
        let is_told = division.per.is_some() || division.date_order.is_some();
        if division.per == Some(Per::Value)
            || !is_told && self.parts.iter().all(|text| is_season(text))
        {
            return Ok(Vec::new());
        }
        let orders = DateOrder::ALL.into_iter();
        let orders = orders.filter(|&order| division.date_order.is_none_or(|given| given == order));
        let read = |order| self.parts.iter().map(|text| division.date(text, order)).collect();
        let readings: Vec<Vec<Option<Dated>>> = orders.map(read).collect();
        let best = readings.iter().max_by_key(|dates| dates.iter().flatten().count());
        let best = best.expect("there is an order");
        // Four digits alone may as well be a postcode.
        let sure = best.iter().flatten().filter(|dated| dated.precision > Period::Year).count();
        match best.iter().position(Option::is_none) {
            Some(at) if is_told || 2 * sure >= best.len() => {
                let (column, value) = (quoted(&division.column), quoted(&self.parts[at]));
                let problem = format!(
                    "column {column} holds {value}, which cannot be read as a date; correct it, or give --per value"
                );
                Err(Error::row(&self.source, rows[at], problem))
            }
            _ => Ok(readings.into_iter().filter_map(|dates| dates.into_iter().collect()).collect()),
        }
    }

    fn period(&mut self, division: &Division, dates: &[Dated], rows: &[u64]) -> Result<Period> {
        let (vaguest, dated) =
            dates.iter().enumerate().min_by_key(|(_, dated)| dated.precision).expect("a value");
        let period = match division.per {
            Some(Per::Day) => Period::Day,
            Some(Per::Week) => Period::Week,
            Some(Per::Month) => Period::Month,
            Some(_) => Period::Year,
            None => {
                let is_stream = division.option == OptionName::Time;
                let max = if is_stream { MAX_DEFAULT_STEPS } else { MAX_DEFAULT_PERIODS };
                let is_few = |period: &Period| {
                    let indices = || dates.iter().map(|dated| period.index(dated.date));
                    indices()
                        .max()
                        .zip(indices().min())
                        .is_some_and(|(last, first)| last - first < max)
                };
                let finer = [Period::Day, Period::Month].into_iter();
                let period = finer
                    .filter(|&period| period <= dated.precision)
                    .find(is_few)
                    .unwrap_or(Period::Year);
                if dates.iter().any(|dated| dated.precision > Period::Year) {
                    self.report.note(Kind::Chose { what: "per", name: period.word().into() });
                }
                period
            }
        };
        if period > dated.precision {
            let (value, wanted, given) =
                (quoted(&self.parts[vaguest]), period.word(), dated.precision.word());
            let problem =
                format!("the date {value} names no {wanted}; correct it, or give --per {given}");
            return Err(Error::row(&self.source, rows[vaguest], problem));
        }
        Ok(period)
    }
}

/// As 2008/09, which could be read as a month.
fn is_season(text: &str) -> bool {
    let years = text
        .split_once(['/', '-'])
        .and_then(|(first, second)| first.parse::<u16>().ok().zip(second.parse::<u16>().ok()));
    years.is_some_and(|(first, second)| first % 100 + 1 == second)
}

/// Rising `indices`, with those that are missing from their even steps.
fn evenly_spaced(indices: Vec<i64>) -> Vec<i64> {
    fn divisor(a: i64, b: i64) -> i64 {
        if b == 0 { a } else { divisor(b, a % b) }
    }
    let (first, last) = (indices[0], indices[indices.len() - 1]);
    let step = indices.iter().fold(0, |step, index| divisor(index - first, step)).max(1);
    match (last - first) / step < MAX_PERIODS {
        true => (first..=last).step_by(step as usize).collect(),
        false => indices,
    }
}
