//! The edits so far, with undo and redo. An edit counts only once it is on disk.

use std::path::Path;

use super::action::Edit;
use super::document::{Document, table};
use super::replay::{Replay, Step};
use crate::arrange::Arranger;
use crate::error::{Error, Result};
use crate::layout::Layout;

pub(crate) struct History<'a> {
    pub replay: Replay<'a>,
    document: Document,
    /// Each with its text. The last one undone comes last.
    undone: Vec<(String, Step)>,
}

impl<'a> History<'a> {
    /// Arranges the words, and applies the edits at `path` if there is such a file.
    pub fn open(arranger: &'a Arranger<'a>, path: &Path) -> Result<Self> {
        let (document, edits) = Document::open(path, arranger.task().map.width())?;
        let replay = Replay::new(arranger.task(), arranger.arrange()?, &edits);
        Ok(Self { replay, document, undone: Vec::new() })
    }

    pub fn path(&self) -> &Path {
        &self.document.path
    }

    pub fn first_layout(&self) -> Layout {
        self.replay.context.layout(&self.replay.steps[0].cloud)
    }

    /// How many edits can be undone, and how many redone.
    pub fn counts(&self) -> [usize; 2] {
        [self.document.tables.len(), self.undone.len()]
    }

    /// Makes and saves an edit whose positions are the map's pixels.
    pub fn add(&mut self, edit: Edit) -> Result<()> {
        // What is applied is what the file will say.
        let edit = edit.scaled(self.replay.factor.recip()).shortened();
        let step = edit
            .flaw()
            .map_or_else(|| self.replay.step(&edit, true), Err)
            .map_err(Error::NoCloud)?;
        self.document.push(table(&edit))?;
        self.replay.steps.push(step);
        self.undone.clear();
        Ok(())
    }

    pub fn undo(&mut self) -> Result<()> {
        if let Some(table) = self.document.pop()? {
            self.undone.extend(self.replay.steps.pop().map(|step| (table, step)));
        }
        Ok(())
    }

    pub fn redo(&mut self) -> Result<()> {
        if let Some((table, _)) = self.undone.last() {
            self.document.push(table.clone())?;
            self.replay.steps.extend(self.undone.pop().map(|(_, step)| step));
        }
        Ok(())
    }
}
