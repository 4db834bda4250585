//! One map, with a line of each word's weight through time.

use crate::arrange::Arranger;
use crate::error::Result;
use crate::input::Points;
use crate::layout::Layout;
use crate::map::Map;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::text::Fonts;

/// The options of [`trend`].
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct TrendOptions {
    /// As for a map without lines, but every word is horizontal.
    /// [`Method::Classic`](crate::Method::Classic) leaves no room for lines.
    pub settings: Settings,
}

/// A map with a line under each word, of its weight through the dates or values of the column
/// [`ReadOptions::trend`](crate::ReadOptions::trend). Sizes show the sum of all periods.
///
/// ```
/// use geocloud::{Fonts, MapOptions, Points, ReadOptions, TrendOptions};
///
/// let mut read = ReadOptions::default();
/// read.trend = Some("year".into());
/// let points = Points::read("data/africa-population.csv", &read)?;
/// let (points, map) = geocloud::locate(points, &MapOptions::default())?;
///
/// let layout = geocloud::trend(&points, &map, &Fonts::default(), &TrendOptions::default(), &())?;
/// assert_eq!(layout.words[0].tag, "Nigeria");
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// As [`arrange`](crate::arrange), and if the points were read without such a column.
pub fn trend(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    options: &TrendOptions,
    progress: &dyn Progress,
) -> Result<Layout> {
    let settings = Settings { has_trends: true, ..options.settings.clone() };
    Ok(Arranger::new(points, map, fonts, &settings, progress)?.arrange()?.layout)
}
