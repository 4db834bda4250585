//! A map for each period or value.

use super::Arrangement;
use super::groups::{self, MAX_FRAMES};
use crate::arrange::Arranger;
use crate::error::Result;
use crate::input::Points;
use crate::map::Map;
use crate::metrics::SeriesMetrics;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::text::Fonts;

/// The options of [`series`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SeriesOptions {
    /// As for a single map. [`Method::Classic`](crate::Method::Classic) has no series.
    pub settings: Settings,
    /// If there are any, the only frames, in this order.
    pub groups: Vec<String>,
    /// How firmly words keep their places: 0 follows the points of each frame, and 1.5 holds them
    /// as far as the limit of displacement allows.
    pub steadiness: f64,
}

impl Default for SeriesOptions {
    fn default() -> Self {
        let settings = Settings::default();
        Self { steadiness: settings.steadiness, settings, groups: Vec::new() }
    }
}

/// A map for each date or value of the column [`ReadOptions::by`](crate::ReadOptions::by), all on
/// one scale. A word keeps its place and its colour for as long as its points stay.
///
/// ```
/// use geocloud::{Fonts, Format, MapOptions, Points, ReadOptions, SeriesOptions};
///
/// let mut read = ReadOptions::default();
/// read.by = Some("year".into());
/// let points = Points::read("data/africa-population.csv", &read)?;
/// let (points, map) = geocloud::locate(points, &MapOptions::default())?;
/// let mut options = SeriesOptions::default();
/// options.groups = vec!["1952".into(), "2007".into()];
///
/// let fonts = Fonts::default();
/// let series = geocloud::series(&points, &map, &fonts, &options, &())?;
/// assert_eq!(series.frames(), ["1952", "2007"]);
/// let png: Vec<u8> = series.sheet(&fonts, Format::Png)?;
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// As [`arrange`](crate::arrange), and unless there are 1 to 400 frames.
pub fn series(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    options: &SeriesOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    let points = points.clone().with_parts(&options.parts(points)?)?;
    let (layouts, notices) =
        Arranger::new(&points, map, fonts, &options.checked_settings()?, progress)?.frames()?;
    let metrics = SeriesMetrics::measure(&layouts, &points, map);
    Ok(Arrangement::of_frames(layouts, points.parts, metrics, notices))
}

impl SeriesOptions {
    pub(crate) fn checked_settings(&self) -> Result<Settings> {
        let settings = Settings { steadiness: self.steadiness, ..self.settings.clone() };
        settings.check().map(|()| settings)
    }

    /// The indices of the parts that become frames.
    pub(crate) fn parts(&self, points: &Points) -> Result<Vec<usize>> {
        groups::find(points, &self.groups, 1..=MAX_FRAMES, "give --by another column")
    }
}
