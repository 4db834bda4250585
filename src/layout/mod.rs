//! A finished arrangement: all that is needed to draw or measure a cloud.

mod annotation;
pub(crate) mod displacement;
mod dropped;
mod file;
mod ramp;
mod scale;
mod style;
mod word;

pub(crate) use annotation::{Annotation, Figure, listed};
pub use dropped::{DropReason, Dropped};
pub(crate) use ramp::Ramp;
pub(crate) use scale::{SizeNote, SizeScale};
use serde::{Deserialize, Serialize};
pub(crate) use style::Style;
pub(crate) use word::TREND_BAND;
pub use word::Word;

use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::limits::MAX_PIXELS;
use crate::map::{Context, DEFAULT_CANVAS, Earth, Locator, Map};
use crate::notice::Notice;
use crate::option_name::OptionName;

/// The size of the picture in pixels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Canvas {
    /// From left to right.
    pub width: u32,
    /// From top to bottom.
    pub height: u32,
}

/// Words on a map.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Layout {
    /// The size of the picture.
    pub canvas: Canvas,
    /// The map's own size, if the canvas has been scaled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) map: Option<Canvas>,
    /// Drawn above the map.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Drawn under the title.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subtitle: Option<String>,
    /// Drawn below the map, to name the data's source.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub credit: Option<String>,
    /// Draws a legend that calls the weights this; if it is empty, what the input called them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub legend: Option<String>,
    /// Whether the legend says in words what size means. That of the first release did not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) legend_in_words: bool,
    /// Pixels to the inch, which sizes a PNG or a PDF for print.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dpi: Option<u16>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) ramp: Option<Ramp>,
    #[serde(default)]
    pub(crate) style: Style,
    /// The name of the font that the words were set in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) font: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) scale: Option<SizeScale>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) size_notes: Vec<SizeNote>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) earth: Option<Earth>,
    /// What each step of the words' trends is called.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) periods: Vec<String>,
    /// The words that are drawn, largest first, with any filler words last.
    pub words: Vec<Word>,
    /// The words that are not drawn, and why.
    #[serde(default)]
    pub dropped: Vec<Dropped>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) annotations: Vec<Annotation>,
    /// The coast: closed rings of x and y, filled by the even-odd rule.
    #[serde(default)]
    pub(crate) outline: Vec<Vec<[f64; 2]>>,
    /// Open lines between regions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) borders: Vec<Vec<[f64; 2]>>,
    /// Rings around the land that has no data, filled by the even-odd rule.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) no_data: Vec<Vec<[f64; 2]>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) context: Option<Context>,
    #[serde(skip)]
    pub(crate) notices: Vec<Notice>,
}

impl Layout {
    /// The map alone, with no words.
    pub(crate) fn blank(map: &Map) -> Self {
        let canvas = Canvas::of(map);
        let mut style = Style::default();
        let enlargement = (f64::from(canvas.width.max(canvas.height)) / DEFAULT_CANVAS).max(1.0);
        style.coast_width = rounded(style.coast_width * enlargement);
        let listed = |line: &Vec<Xy>| annotation::listed(line.iter().copied());
        Self {
            canvas,
            map: None,
            title: None,
            subtitle: None,
            credit: None,
            legend: None,
            legend_in_words: true,
            dpi: None,
            ramp: None,
            style,
            font: None,
            scale: None,
            size_notes: Vec::new(),
            earth: map.earth.clone(),
            periods: Vec::new(),
            words: Vec::new(),
            dropped: Vec::new(),
            annotations: Vec::new(),
            outline: map.outline.iter().map(listed).collect(),
            borders: map.borders.iter().map(listed).collect(),
            no_data: Vec::new(),
            context: map.context.clone(),
            notices: Vec::new(),
        }
    }

    /// What was left out or looked wrong while this layout was made.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// The same layout on a canvas `width` pixels wide.
    ///
    /// # Errors
    /// If that canvas would be empty or too large.
    pub fn with_width(&self, width: u32) -> Result<Self> {
        self.scaled_to(width).map_err(Error::into_setting)
    }

    pub(crate) fn scaled_to(&self, width: u32) -> Result<Self> {
        let factor = f64::from(width) / f64::from(self.canvas.width);
        let mut scaled = self.clone();
        scaled.canvas = self.map_size().with_width(width)?;
        scaled.map = Some(self.map_size()).filter(|map| *map != scaled.canvas);
        scaled.earth = self.earth.as_ref().map(|earth| earth.scaled(factor));
        scaled.scale.iter_mut().for_each(|scale| scale.size = rounded(scale.size * factor));
        scaled.style.coast_width = rounded(self.style.coast_width * factor);
        scaled.words.iter_mut().for_each(|word| word.scale(factor));
        let lines = scaled
            .outline
            .iter_mut()
            .chain(&mut scaled.borders)
            .chain(&mut scaled.no_data)
            .flatten()
            .flatten();
        for length in lines
            .chain(scaled.annotations.iter_mut().flat_map(|note| note.form.lengths()))
            .chain(scaled.context.iter_mut().flat_map(Context::lengths))
        {
            *length = rounded(*length * factor);
        }
        Ok(scaled)
    }

    /// All but filler.
    pub(crate) fn real_words(&self) -> impl Iterator<Item = &Word> + Clone {
        self.words.iter().filter(|word| !word.filler)
    }

    pub(crate) fn locator(&self) -> Option<Locator> {
        self.earth.as_ref()?.locator().ok()
    }

    pub(crate) fn map_size(&self) -> Canvas {
        self.map.unwrap_or(self.canvas)
    }

    /// Pixels of the canvas to one of the map.
    pub(crate) fn enlargement(&self) -> f64 {
        f64::from(self.canvas.width) / f64::from(self.map_size().width)
    }
}

impl Canvas {
    pub(crate) fn of(map: &Map) -> Self {
        Self { width: map.width(), height: map.height() }
    }

    /// A canvas of the same proportions.
    pub(crate) fn with_width(self, width: u32) -> Result<Self> {
        let height = f64::from(self.height) * f64::from(width) / f64::from(self.width);
        Self { width, height: (height.round() as u32).max(1) }.checked()
    }

    pub(crate) fn bounds(self) -> Rect {
        Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }

    pub(crate) fn checked(self) -> Result<Self> {
        let Self { width, height } = self;
        if (1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
            return Ok(self);
        }
        Err(Error::option(
            &[OptionName::Width],
            format!(
                "a picture has 1 to {MAX_PIXELS} pixels, not {width} × {height}; change --width"
            ),
        ))
    }
}

/// To a thousandth of a pixel, so that what is measured is exactly what the file says.
pub(crate) fn rounded(length: f64) -> f64 {
    // Adding 0 turns −0 into 0.
    (length * 1000.0).round() / 1000.0 + 0.0
}
