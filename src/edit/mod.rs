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

use crate::arrange::{Cast, misplaced};
use crate::error::{Error, Result};
use crate::layout::Layout;
use crate::settings::{Method, Settings};

/// The layout of `cast`, after any `edits`.
pub(crate) fn edited(cast: &Cast<'_>, edits: Option<Edits>) -> Result<Layout> {
    let Some(edits) = edits else { return Ok(cast.arrange()?.layout) };
    check_editable(cast.brief().settings)?;
    let arranged = cast.arrange()?;
    cast.brief().progress.stage("edit");
    let mut layout = History::replay(cast.brief(), arranged, edits).layout();
    // Any other settings have said what they misplace.
    if cast.brief().settings.method == Method::Refined && !cast.brief().settings.is_limit_loosened()
    {
        let misplaced =
            misplaced(cast.brief(), std::slice::from_ref(&layout), "the edits put them there");
        layout.notices.extend(misplaced);
    }
    Ok(layout)
}

pub(crate) fn check_editable(settings: &Settings) -> Result<()> {
    if settings.method == Method::Predominance {
        let problem =
            "a word of --method predominance is true only where it stands, so it takes no edits";
        return Err(Error::Setting(format!("{problem}; use another method")));
    }
    Ok(())
}
