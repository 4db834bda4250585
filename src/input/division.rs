//! The column that divides points into parts, and what one part spans.

use std::borrow::Cow;

use super::names::Names;
use super::value::date::{self, DateOrder, Dated, Hints};
use super::value::is_missing;
use crate::option_name::OptionName;

/// What one frame of a series, or one step of a trend, spans.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Per {
    /// One value of the column, be it a date or not
    Value,
    /// A calendar year
    Year,
    /// A calendar month
    Month,
    /// A day
    Day,
    /// A week, named by its Monday
    Week,
}

/// The column that divides the points.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Division {
    /// The option that named it. A row without a value is skipped, but for `--trend`.
    pub option: OptionName,
    pub column: String,
    /// By default it suits the values.
    pub per: Option<Per>,
    pub date_order: Option<DateOrder>,
}

impl Division {
    /// "None" may well be a value, but it is no date.
    pub(super) fn is_blank(&self, field: &str) -> bool {
        field.is_empty() || self.per != Some(Per::Value) && is_missing(field)
    }

    /// A field without its time of day, so that a million timestamps are not a million values.
    pub(super) fn value<'t>(&self, field: &'t str, known: &Names) -> Cow<'t, str> {
        let is_date = |text: &Cow<str>| {
            known.has(text) || DateOrder::ALL.iter().any(|&order| self.date(text, order).is_some())
        };
        match (self.per, self.per.and_then(|_| date::counted_moment(field))) {
            (Some(Per::Value), _) => field.into(),
            (_, Some(moment)) => moment.date().to_string().into(),
            _ => date::without_time(field).filter(is_date).unwrap_or(field.into()),
        }
    }

    pub(super) fn date(&self, text: &str, order: DateOrder) -> Option<Dated> {
        let has_months = matches!(self.per, Some(Per::Month | Per::Year));
        date::date(text, Hints { order, is_order_given: self.date_order.is_some(), has_months })
    }
}
