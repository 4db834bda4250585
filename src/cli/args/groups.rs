//! The options that divide points into frames or groups.

use super::list;
use crate::{DateOrder, Per, ReadOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Dates")]
pub(crate) struct DateArgs {
    /// What one step in time spans [default: suits the dates]
    #[arg(long, value_name = "NAME", value_enum)]
    per: Option<Per>,
    /// The order within dates such as 03/04/05
    #[arg(long, value_name = "ORDER", value_enum)]
    date_order: Option<DateOrder>,
}

#[derive(clap::Args)]
pub(crate) struct GroupArgs {
    /// Only these groups, in this order
    #[arg(long, value_name = "NAME,...", allow_hyphen_values = true, help_heading = None::<&str>)]
    groups: Vec<String>,
}

impl DateArgs {
    pub fn is_given(&self) -> bool {
        self.per.is_some() || self.date_order.is_some()
    }

    pub fn applied_to(&self, options: ReadOptions) -> ReadOptions {
        ReadOptions { per: self.per, date_order: self.date_order, ..options }
    }
}

impl GroupArgs {
    pub fn names(&self) -> Vec<String> {
        list::items(&self.groups)
    }
}
