//! The colours of all that is not a word.

use serde::{Deserialize, Serialize};

use crate::color::Color;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Style {
    pub background: Color,
    pub land: Color,
    pub coast: Color,
    pub coast_width: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self::on(Color::WHITE)
    }
}

impl Style {
    /// A pale silhouette and a quiet coast on an opaque `ground`.
    pub fn on(ground: Color) -> Self {
        let (ink, land_share) = match ground.is_dark() {
            true => (Color::WHITE, 0.07),
            false => (Color::hex(0x2a2410), 0.05),
        };
        Self {
            background: ground,
            land: ground.toward(ink, land_share),
            coast: ground.toward(ink, 0.33),
            coast_width: 0.8,
        }
    }

    /// The background as it is expected to be seen, if it lets anything through.
    pub fn ground(&self) -> Color {
        self.background.over(if self.land.is_dark() { Color::NIGHT } else { Color::WHITE })
    }

    /// For titles and marks.
    pub fn ink(&self) -> Color {
        Color::hex(if self.land.is_dark() { 0xf0f2f5 } else { 0x22252a })
    }

    /// The colour of a minor word whose tag has this `color`. It keeps a trace of the hue, so that
    /// neighbours do not read as a phrase, and the grey that it tends to is readable on the land.
    pub fn muted(&self, color: Color) -> Color {
        color.toward(self.ink().toward(self.ground(), 0.45), 0.62)
    }

    /// For notes.
    pub fn quiet_ink(&self) -> Color {
        self.ink().toward(self.ground(), 0.32)
    }
}
