//! Where the parts lie in time.

use super::points::Points;
use super::value::date::Period;

/// What the names of the parts are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TimeUnit {
    /// Years among them.
    Number,
    Month,
    Day,
    /// They only have an order.
    Rank,
}

impl Points {
    /// A rising time for each part, and its unit.
    pub(crate) fn timeline(&self) -> (Vec<f64>, TimeUnit) {
        let index = |period: Period, date: &str| Some(period.index(date.parse().ok()?) as f64);
        let time = |unit, name: &str| match unit {
            TimeUnit::Number => name.parse().ok().filter(|number: &f64| number.abs() < 1e15),
            TimeUnit::Month => index(Period::Month, &format!("{name}-01")),
            TimeUnit::Day => index(Period::Day, name),
            TimeUnit::Rank => None,
        };
        let in_unit = |unit| {
            let times: Vec<f64> =
                self.parts.iter().map(|name| time(unit, name)).collect::<Option<_>>()?;
            times.is_sorted_by(|a, b| a < b).then_some((times, unit))
        };
        let ranks = || ((0..self.parts.len()).map(|rank| rank as f64).collect(), TimeUnit::Rank);
        [TimeUnit::Number, TimeUnit::Month, TimeUnit::Day]
            .into_iter()
            .find_map(in_unit)
            .unwrap_or_else(ranks)
    }
}
