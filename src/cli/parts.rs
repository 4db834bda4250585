//! The options that divide points into frames or groups.

use std::ops::RangeInclusive;

use super::list;
use crate::error::{Error, Result};
use crate::input::{DateOrder, Division, Per, Points};
use crate::wording::{counted, some_names};

/// More sectors or columns than this cannot be told apart.
pub(super) const SIDE_BY_SIDE: RangeInclusive<usize> = 2..=12;
pub(super) const FRAMES: RangeInclusive<usize> = 1..=400;

#[derive(clap::Args)]
#[command(next_help_heading = "Dates")]
pub(super) struct DateArgs {
    /// What one step in time spans [default: suits the dates]
    #[arg(long, value_name = "NAME", value_enum)]
    per: Option<Per>,
    /// The order within dates such as 03/04/05
    #[arg(long, value_name = "ORDER", value_enum)]
    date_order: Option<DateOrder>,
}

#[derive(clap::Args)]
pub(super) struct GroupArgs {
    /// Only these groups, in this order
    #[arg(long, value_name = "NAME,...", allow_hyphen_values = true, help_heading = None::<&str>)]
    groups: Vec<String>,
}

impl DateArgs {
    pub fn is_given(&self) -> bool {
        self.per.is_some() || self.date_order.is_some()
    }

    pub fn division(&self, column: &str) -> Division {
        Division { per: self.per, date_order: self.date_order, ..Division::by_value(column) }
    }
}

impl GroupArgs {
    pub fn is_given(&self) -> bool {
        !self.groups.is_empty()
    }

    /// The points of the chosen groups, whose number must be `allowed`. `fix` says how to get more.
    pub fn choose(
        &self,
        points: Points,
        allowed: RangeInclusive<usize>,
        fix: &str,
    ) -> Result<Points> {
        let refuse = |points: &Points| {
            let (count, names) = (counted(points.parts.len(), "group"), some_names(&points.parts));
            let names = if names.is_empty() { names } else { format!(" ({names})") };
            let (least, most) = allowed.clone().into_inner();
            let fix = if points.parts.len() > most { "choose some with --groups" } else { fix };
            Error::input(
                &points.source,
                format!("this has {count}{names}, and {least} to {most} can be drawn; {fix}"),
            )
        };
        if points.parts.is_empty() {
            return Err(refuse(&points));
        }
        let points = points.choose_parts(&list::items(&self.groups))?;
        if allowed.contains(&points.parts.len()) { Ok(points) } else { Err(refuse(&points)) }
    }
}
