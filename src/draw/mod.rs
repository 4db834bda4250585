//! Turning a layout into files.
//!
//! [`cloud`] and the [`figure`]s resolve what is to be seen into a [`Scene`] of plain marks, which
//! each picture [`format`] only has to write.

mod band;
mod caption;
mod cloud;
mod color_key;
mod context;
pub(crate) mod figure;
mod format;
#[cfg(feature = "cli")]
mod frame_files;
mod hatch;
mod landmarks;
mod legend;
mod overlay;
pub(crate) mod page;
mod scene;

pub use format::Format;
#[cfg(feature = "cli")]
pub(crate) use format::svg;
#[cfg(feature = "cli")]
pub(crate) use frame_files::FrameFiles;
pub(crate) use scene::Scene;

use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::Layout;
use crate::notice::{Kind, Notice};
use crate::text::Fonts;

/// The finest then shows a country's streets.
pub(crate) const DEFAULT_LEVELS: u8 = 6;
/// Browsers draw with single precision, which a further level would show.
pub(crate) const MAX_LEVELS: u8 = 8;

/// A layout that is ready to be written in any [`Format`].
#[derive(Debug, Clone, Copy)]
pub struct Drawing<'a> {
    layout: &'a Layout,
    fonts: &'a Fonts,
    points: Option<&'a Points>,
    overlay: Option<&'a [String]>,
    levels: u8,
}

impl<'a> Drawing<'a> {
    /// `layout` must have been made with the same `fonts`.
    pub fn new(layout: &'a Layout, fonts: &'a Fonts) -> Self {
        Self { layout, fonts, points: None, overlay: None, levels: DEFAULT_LEVELS }
    }

    /// Adds the points that the layout was made from, which a page lights and a table counts.
    #[must_use]
    pub fn with_points(self, points: &'a Points) -> Self {
        Self { points: Some(points), ..self }
    }

    /// How many levels of words a page with points has, from 1 to 8. Each appears at three times the
    /// zoom of the one before. The default is 6.
    #[must_use]
    pub fn with_levels(self, levels: u8) -> Self {
        Self { levels: levels.clamp(1, MAX_LEVELS), ..self }
    }

    /// Marks the points, centres, axes and boxes of these tags, or of all if there are none.
    #[cfg(feature = "cli")]
    pub(crate) fn with_overlay(self, tags: Option<&'a [String]>) -> Self {
        Self { overlay: tags, ..self }
    }

    /// The content of a file in `format`.
    ///
    /// # Errors
    /// If the picture is empty or too large, or GeoJSON is asked of a map that is not on the Earth.
    pub fn to_bytes(&self, format: Format) -> Result<Vec<u8>> {
        self.encode(format).map_err(Error::into_setting)
    }

    /// As [`to_bytes`](Self::to_bytes), with errors that name their options.
    pub(crate) fn encode(&self, format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Png | Format::Svg | Format::Pdf => self.scene()?.to_bytes(format),
            Format::Html => Ok(page::write(self, &self.scene()?).into()),
            Format::GeoJson => format::geojson::write(self.layout).map(String::into_bytes),
            Format::Csv => Ok(format::csv::write(self.layout, self.points)),
        }
    }

    /// What a reader of the picture could be misled by.
    pub fn notices(&self) -> Vec<Notice> {
        let Layout { title, subtitle, credit, legend, words, .. } = self.layout;
        let missing = |text: &String| Some((text.clone(), self.fonts.set_tag(text)?.missing?));
        let missing: Vec<_> =
            [title, subtitle, credit, legend].into_iter().flatten().filter_map(missing).collect();
        let is_absent = |tag: &&String| words.iter().all(|word| word.tag != **tag);
        let absent: Vec<_> =
            self.overlay.unwrap_or_default().iter().filter(is_absent).cloned().collect();
        let kinds = [
            (!missing.is_empty()).then_some(Kind::MissingGlyphs(missing)),
            (!absent.is_empty()).then_some(Kind::NothingToOverlay(absent)),
            legend.as_ref().and_then(|_| legend::flaw(self.layout)),
        ];
        kinds.into_iter().flatten().map(Notice::from).collect()
    }

    pub(crate) fn scene(&self) -> Result<Scene> {
        self.layout.canvas.checked()?;
        let mut scene = cloud::scene(self.layout, self.fonts);
        if let Some(tags) = self.overlay {
            overlay::add(&mut scene, self.layout, self.points, tags);
        }
        Ok(caption::around(scene, self.layout.title.as_deref(), self.layout, self.fonts))
    }
}
