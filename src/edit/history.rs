//! The edits so far, with undo and redo, kept in step with their file.

use std::fs;
use std::io;

use super::cloud::Workshop;
use super::file::Entry;
use super::{Cloud, Edit, Edits};
use crate::arrange::Arranged;
use crate::error::{Error, Result};
use crate::layout::Layout;
use crate::notice::{Kind, Notice};
use crate::output::Drafts;
use crate::place::Brief;

/// A cloud, and what the edit that made it has to say.
struct Step {
    cloud: Cloud,
    notice: Option<Notice>,
}

pub(crate) struct History<'a> {
    shop: Workshop<'a>,
    edits: Edits,
    /// The first cloud, and one after each edit.
    steps: Vec<Step>,
    /// The last one undone comes last.
    undone: Vec<(Entry, Step)>,
    /// The file's content when it was last read or written; none if it did not exist.
    on_disk: Option<Vec<u8>>,
}

impl<'a> History<'a> {
    /// Applies `edits` in order. One that cannot be done is passed over with a warning, and kept.
    pub fn replay(brief: Brief<'a>, arranged: Arranged, edits: Edits) -> Self {
        let (shop, cloud) = Workshop::new(brief, arranged);
        let (steps, on_disk) = (vec![Step { cloud, notice: None }], fs::read(&edits.path).ok());
        let mut history = Self { shop, edits, steps, undone: Vec::new(), on_disk };
        for Entry { edit, row, .. } in &history.edits.entries {
            // Version 1 had no limit of displacement, so it may hold edits that are now refused.
            let step = history.step(edit, true).or_else(|why| match history.edits.is_version_1 {
                true => history.step(edit, false),
                false => Err(why),
            });
            let step = step.unwrap_or_else(|why| {
                let file = history.edits.path.display().to_string();
                let notice = Some(Kind::SkippedEdit { file, row: *row, why }.into());
                Step { cloud: history.cloud().clone(), notice }
            });
            history.steps.push(step);
        }
        history
    }

    pub fn cloud(&self) -> &Cloud {
        &self.steps[self.steps.len() - 1].cloud
    }

    /// With the notices of the first layout and of every edit.
    pub fn layout(&self) -> Layout {
        let mut layout = self.shop.layout(self.cloud());
        layout.notices.extend(self.notices().cloned());
        layout
    }

    pub fn first_layout(&self) -> Layout {
        self.shop.layout(&self.steps[0].cloud)
    }

    pub fn notices(&self) -> impl Iterator<Item = &Notice> {
        self.steps.iter().filter_map(|step| step.notice.as_ref())
    }

    pub fn edits(&self) -> &Edits {
        &self.edits
    }

    /// How many edits can be undone, and how many redone.
    pub fn counts(&self) -> [usize; 2] {
        [self.edits.entries.len(), self.undone.len()]
    }

    /// Makes and saves an edit whose positions are the map's pixels.
    pub fn add(&mut self, edit: Edit) -> Result<()> {
        // What is applied is what the file will say.
        let edit = edit.scaled(self.factor().recip()).shortened();
        let step =
            edit.flaw().map_or_else(|| self.step(&edit, true), Err).map_err(Error::NoCloud)?;
        self.push(Entry::new(edit), step).map_err(|(error, _)| error)?;
        self.undone.clear();
        Ok(())
    }

    pub fn undo(&mut self) -> Result<()> {
        let Some(entry) = self.edits.entries.pop() else { return Ok(()) };
        if let Err(error) = self.save() {
            self.edits.entries.push(entry);
            return Err(error);
        }
        self.undone.extend(self.steps.pop().map(|step| (entry, step)));
        Ok(())
    }

    pub fn redo(&mut self) -> Result<()> {
        let Some((entry, step)) = self.undone.pop() else { return Ok(()) };
        self.push(entry, step).map_err(|(error, returned)| {
            self.undone.push(*returned);
            error
        })
    }

    /// An edit counts only once it is on disk. If it cannot be saved, it is handed back.
    fn push(&mut self, entry: Entry, step: Step) -> Result<(), (Error, Box<(Entry, Step)>)> {
        self.edits.entries.push(entry.clone());
        if let Err(error) = self.save() {
            self.edits.entries.pop();
            return Err((error, Box::new((entry, step))));
        }
        self.steps.push(step);
        Ok(())
    }

    fn save(&mut self) -> Result<()> {
        let path = &self.edits.path;
        if fs::read(path).is_ok_and(|now| Some(&now) != self.on_disk.as_ref()) {
            let why = "something else has changed it; start the editor again to take that in";
            return Err(Error::write(path, io::Error::other(why)));
        }
        let (text, mut drafts) = (self.edits.text().into_bytes(), Drafts::default());
        drafts.add_bytes(path, &text)?;
        drafts.publish()?;
        self.on_disk = Some(text);
        Ok(())
    }

    fn step(&self, edit: &Edit, is_limited: bool) -> Result<Step, String> {
        let (cloud, lost) =
            self.shop.apply(self.cloud(), &edit.clone().scaled(self.factor()), is_limited)?;
        let why = "the edit left them no room near their points";
        Ok(Step {
            cloud,
            notice: (!lost.is_empty())
                .then(|| Kind::Dropped { tags: lost, why, is_usual: false }.into()),
        })
    }

    /// Pixels of the map to one of the file's.
    fn factor(&self) -> f64 {
        self.edits
            .width
            .map_or(1.0, |width| f64::from(self.shop.brief.map.width()) / f64::from(width))
    }
}
