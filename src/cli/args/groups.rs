//! The options that divide points into frames or groups.

use crate::list;
use crate::{Per, ReadOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Dates")]
pub(crate) struct DateArgs {
    /// What one step in time spans [default: suits the dates]
    #[arg(long, value_name = "NAME", value_enum)]
    per: Option<Per>,
}

#[derive(clap::Args)]
pub(crate) struct GroupArgs {
    /// Only these groups, in this order
    #[arg(long, value_name = "NAME,...", allow_hyphen_values = true, help_heading = None::<&str>)]
    groups: Vec<String>,
}

impl DateArgs {
    pub fn applied_to(&self, options: ReadOptions) -> ReadOptions {
        ReadOptions { per: self.per, ..options }
    }
}

impl GroupArgs {
    pub fn names(&self) -> Vec<String> {
        list::items(&self.groups)
    }
}
