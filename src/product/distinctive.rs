//! What is typical of each place.

use crate::distinctive::{Scope, weigh};
use crate::error::Result;
use crate::input::Points;
use crate::layout::Canvas;
use crate::map::Map;
use crate::settings::Method;

/// The located `points`, weighed by how much more common their tag is where they are than
/// elsewhere. Those of a tag that is no more common there are left out.
///
/// They are compared by region if the `method` is [`Method::Regions`] or their places are areas, and
/// otherwise by neighbourhood. Each frame of a series is compared on its own.
///
/// ```
/// use geocloud::{Fonts, MapOptions, Method, Points, ReadOptions, Settings};
///
/// let points = Points::read("data/germany-endings.csv", &ReadOptions::default())?;
/// let (points, map) = geocloud::locate(points, &MapOptions::default())?;
/// let mut settings = Settings::default();
/// (settings.method, settings.top) = (Method::Regions, Some(1));
///
/// let typical = geocloud::distinctive(&points, &map, settings.method)?;
/// let layout = geocloud::arrange(&typical, &map, &Fonts::default(), &settings)?;
/// let swabian = layout.words.iter().find(|word| word.region.as_deref() == Some("Baden-Württemberg"));
/// assert_eq!(swabian.unwrap().tag, "-ingen");
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If no tag is plainly more common in one place than in the others.
pub fn distinctive(points: &Points, map: &Map, method: Method) -> Result<Points> {
    let has_regions = points.are_areas || method == Method::Regions && !points.regions.is_empty();
    weigh(
        points,
        if has_regions {
            Scope::Regions
        } else {
            Scope::Neighbourhoods(Canvas::of(map).bounds().diagonal())
        },
    )
}
