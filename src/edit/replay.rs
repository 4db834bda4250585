//! Applying edits, one after the other, to a first layout.

use super::action::Edit;
use super::apply::Context;
use super::cloud::Cloud;
use super::file::Edits;
use crate::arrange::Arranged;
use crate::error::{Error, Result};
use crate::layout::Layout;
use crate::notice::{Kind, Notice};
use crate::option_name::OptionName;
use crate::place::Task;
use crate::settings::{Method, Settings};

/// A cloud, and what the edit that made it has to say.
pub(super) struct Step {
    pub cloud: Cloud,
    notice: Option<Notice>,
}

pub(crate) struct Replay<'a> {
    pub(super) context: Context<'a>,
    /// The first cloud, and one after each edit.
    pub(super) steps: Vec<Step>,
    /// Pixels of the map for each pixel of the edits file.
    pub(super) factor: f64,
}

impl<'a> Replay<'a> {
    /// Applies `edits` in order. One that cannot be done is skipped with a warning.
    pub fn new(task: Task<'a>, arranged: Arranged, edits: &Edits) -> Self {
        let (context, cloud) = Context::new(task, arranged);
        let factor =
            edits.width.map_or(1.0, |width| f64::from(task.map.width()) / f64::from(width));
        let mut replay = Self { context, steps: vec![Step { cloud, notice: None }], factor };
        for (edit, row) in &edits.entries {
            // Version 1 had no limit of displacement, so it may hold edits that are now refused.
            let step = replay.step(edit, true).or_else(|why| match edits.version {
                1 => replay.step(edit, false),
                _ => Err(why),
            });
            let step = step.unwrap_or_else(|why| {
                let file = edits.path.display().to_string();
                let notice = Some(Kind::SkippedEdit { file, row: *row, why }.into());
                Step { cloud: replay.cloud().clone(), notice }
            });
            replay.steps.push(step);
        }
        replay
    }

    pub fn cloud(&self) -> &Cloud {
        &self.steps[self.steps.len() - 1].cloud
    }

    /// With the notices of the first layout and of every edit.
    pub fn layout(&self) -> Layout {
        let mut layout = self.context.layout(self.cloud());
        layout.notices.extend(self.notices().cloned());
        layout
    }

    pub fn notices(&self) -> impl Iterator<Item = &Notice> {
        self.steps.iter().filter_map(|step| step.notice.as_ref())
    }

    /// What would follow from an `edit` in the file's pixels, or why it cannot be done.
    pub(super) fn step(&self, edit: &Edit, is_limited: bool) -> Result<Step, String> {
        let (cloud, lost) =
            self.context.apply(self.cloud(), &edit.clone().scaled(self.factor), is_limited)?;
        let why = "the edit left them no room near their points";
        // Minor words stand wherever there is room, so they are expected to give way.
        let is_usual = lost.iter().all(|word| word.minor);
        let named = lost.into_iter().filter(|word| word.minor == is_usual);
        let tags: Vec<String> = named.map(|word| word.tag).collect();
        let notice = (!tags.is_empty()).then(|| Kind::Dropped { tags, why, is_usual }.into());
        Ok(Step { cloud, notice })
    }
}

pub(crate) fn check_editable(settings: &Settings) -> Result<()> {
    match settings.method {
        Method::Refined | Method::Classic => Ok(()),
        Method::Regions => Err(Error::option(
            &[OptionName::Method, OptionName::Top],
            "a word of --method regions must stay in its region, so it takes no edits; use another method",
        )),
        Method::Predominance => Err(Error::option(
            &[OptionName::Method],
            "a word of --method predominance is true only where it stands, so it takes no edits; use another method",
        )),
    }
}
