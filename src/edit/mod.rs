//! Changing a finished cloud by hand.
//!
//! An edit says what was asked for, not where the words ended up. The editor and a replay both
//! apply the same edits to the same first layout, so they cannot disagree.

mod action;
mod apply;
mod cloud;
#[cfg(feature = "cli")]
mod document;
mod file;
#[cfg(feature = "cli")]
mod history;
mod replay;

pub(crate) use file::Edits;
pub(crate) use replay::{Replay, check_editable};
#[cfg(feature = "cli")]
pub(crate) use {action::Edit, cloud::Cloud, history::History};
