//! A finished arrangement: all that is needed to draw or measure a cloud.

mod dropped;
mod file;
mod word;

pub use dropped::{DropReason, Dropped};
use serde::{Deserialize, Serialize};
pub use word::Word;

use crate::color::Color;
use crate::error::{Error, Result};
use crate::limits::MOST_PIXELS;
use crate::notice::Notice;

/// The size of the picture in pixels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Canvas {
    /// From left to right.
    pub width: u32,
    /// From top to bottom.
    pub height: u32,
}

/// The colours of all that is not a word.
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
}

/// Words on a map.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Layout {
    /// The size of the picture.
    pub canvas: Canvas,
    #[serde(default)]
    pub(crate) style: Style,
    /// The words that are drawn, largest first, with any filler words last.
    pub words: Vec<Word>,
    /// The words that are not drawn, and why.
    #[serde(default)]
    pub dropped: Vec<Dropped>,
    /// The coast: closed rings of x and y, filled by the even-odd rule.
    #[serde(default)]
    pub(crate) outline: Vec<Vec<[f64; 2]>>,
    /// Open lines between regions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) borders: Vec<Vec<[f64; 2]>>,
    #[serde(skip)]
    pub(crate) notices: Vec<Notice>,
}

impl Layout {
    /// What was left out or looked wrong while this layout was made.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// The same layout on a canvas `width` pixels wide.
    ///
    /// # Errors
    /// If that canvas would be empty or too large.
    pub fn with_width(&self, width: u32) -> Result<Self> {
        let factor = f64::from(width) / f64::from(self.canvas.width);
        let mut scaled = self.clone();
        scaled.canvas = self.canvas.with_width(width)?;
        scaled.style.coast_width = rounded(self.style.coast_width * factor);
        scaled.words.iter_mut().for_each(|word| word.scale(factor));
        for coordinate in scaled.outline.iter_mut().chain(&mut scaled.borders).flatten().flatten() {
            *coordinate = rounded(*coordinate * factor);
        }
        Ok(scaled)
    }
}

impl Canvas {
    /// A canvas of the same proportions.
    pub(crate) fn with_width(self, width: u32) -> Result<Self> {
        let height = f64::from(self.height) * f64::from(width) / f64::from(self.width);
        Self { width, height: (height.round() as u32).max(1) }.checked()
    }

    pub(crate) fn checked(self) -> Result<Self> {
        let Self { width, height } = self;
        if (1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
            return Ok(self);
        }
        Err(Error::Setting(format!(
            "a picture has 1 to {MOST_PIXELS} pixels, not {width} × {height}; change --width"
        )))
    }
}

/// To a thousandth of a pixel, so that what is measured is exactly what the file says.
pub(crate) fn rounded(length: f64) -> f64 {
    // Adding 0 turns −0 into 0.
    (length * 1000.0).round() / 1000.0 + 0.0
}
