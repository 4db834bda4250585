//! What most products give.

use serde::Serialize;
use serde_json::Value;

use crate::draw::Format;
use crate::draw::figure::Frames;
use crate::error::{Error, Result};
use crate::layout::Layout;
use crate::notice::Notice;
use crate::text::Fonts;

/// One layout or one for each frame, with their metrics.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Arrangement {
    /// One, or one for each of the [`frames`](Self::frames). Give one to a [`Drawing`](crate::Drawing).
    pub layouts: Vec<Layout>,
    frames: Vec<String>,
    pub(crate) metrics: Value,
    notices: Vec<Notice>,
}

impl Arrangement {
    /// Of one `layout`, whose own notices follow the others.
    pub(super) fn single(
        layout: Layout,
        metrics: impl Serialize,
        mut notices: Vec<Notice>,
    ) -> Self {
        notices.extend_from_slice(layout.notices());
        Self::of_frames(vec![layout], Vec::new(), metrics, notices)
    }

    pub(super) fn of_frames(
        layouts: Vec<Layout>,
        frames: Vec<String>,
        metrics: impl Serialize,
        notices: Vec<Notice>,
    ) -> Self {
        let metrics = serde_json::to_value(metrics).expect("metrics are plain data");
        Self { layouts, frames, metrics, notices }
    }

    /// The name of each frame; none unless this is a series or a storm.
    pub fn frames(&self) -> &[String] {
        &self.frames
    }

    /// A metric by the name that the command line prints, such as `words`.
    pub fn metric(&self, name: &str) -> Option<f64> {
        self.metrics.get(name)?.as_f64()
    }

    /// What was guessed, left out or without effect.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// All frames side by side, under the title of the first, as a PNG, SVG or PDF.
    ///
    /// # Errors
    /// If there are no frames, the format is another, or the picture is too large.
    pub fn sheet(&self, fonts: &Fonts, format: Format) -> Result<Vec<u8>> {
        self.drawn(fonts)?.sheet()?.to_bytes(format)
    }

    /// A GIF that rests on each frame for so many `seconds`.
    ///
    /// # Errors
    /// If there are no frames, or the picture is too large.
    pub fn animation(&self, fonts: &Fonts, seconds: f64) -> Result<Vec<u8>> {
        self.drawn(fonts)?.animation(seconds)
    }

    pub(crate) fn drawn<'a>(&'a self, fonts: &'a Fonts) -> Result<Frames<'a>> {
        if self.frames.is_empty() || self.frames.len() != self.layouts.len() {
            let problem = "a sheet or an animation needs a layout for each frame; draw a single one with `Drawing`";
            return Err(Error::Setting(problem.into()));
        }
        Ok(Frames { names: &self.frames, layouts: &self.layouts, fonts })
    }
}
