//! Changing a finished cloud by hand.
//!
//! An [`Edit`] says what was asked for, not where the words ended up. The editor and a replay both
//! apply the same edits to the same first layout, so they cannot disagree.

mod action;
mod cloud;
mod file;
mod history;
mod recluster;

pub(crate) use action::Edit;
pub(crate) use cloud::Cloud;
pub(crate) use file::Edits;
pub(crate) use history::History;

use crate::arrange::Cast;
use crate::error::Result;
use crate::layout::Layout;

/// The layout of `cast`, after any `edits`.
pub(crate) fn edited(cast: &Cast<'_>, edits: Option<Edits>) -> Result<Layout> {
    let arranged = cast.arrange()?;
    let Some(edits) = edits else { return Ok(arranged.layout) };
    cast.brief().progress.stage("edit");
    Ok(History::replay(cast.brief(), arranged, edits).layout())
}
