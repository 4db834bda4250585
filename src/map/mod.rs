//! The shape that words are drawn in, and where the points lie on it.
//!
//! A map comes from a [`picture`], from [`shapes`] in a vector file, from the built-in [`atlas`] or
//! from the points' own [`hull`]. [`locate`] picks the source and brings the points onto it.

mod areas;
mod atlas;
mod context;
mod crop;
mod crs;
mod draw;
mod earth;
mod frame;
mod globe;
mod hull;
mod insets;
mod locate;
mod mask;
pub(crate) mod morph;
mod options;
mod picture;
mod places;
mod plain;
mod projection;
mod raster;
mod regions;
mod shapes;
mod sheet;
mod source;
mod trace;
mod voronoi;

use std::collections::HashSet;
use std::sync::Arc;

pub(crate) use atlas::preload as preload_atlas;
pub(crate) use context::{Context, png_in_base64};
pub use crop::Crop;
pub(crate) use earth::{Earth, Locator};
pub use locate::locate;
pub(crate) use locate::{located, shape_alone};
pub(crate) use mask::Mask;
pub use options::MapOptions;
pub(crate) use picture::read_colors;
pub(crate) use plain::Plain;
pub use projection::Projection;
use regions::RegionShapes;
pub(crate) use regions::{Partition, Patch};
#[cfg(feature = "cli")]
pub(crate) use {locate::oriented, picture::Picture};

use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::limits::MAX_PIXELS;
use crate::notice::Notice;

/// The longer side, in pixels, of the canvas that default sizes are meant for.
pub(crate) const DEFAULT_CANVAS: f64 = 1000.0;

/// A closed line; its last point joins its first.
pub(crate) type Ring = Vec<Xy>;

/// Where a map's shape comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Picture,
    Shapes,
    /// The atlas or a hull.
    BuiltIn,
}

/// A canvas, and which of its pixels are land.
#[derive(Debug, Clone)]
pub struct Map {
    pub(crate) mask: Mask,
    /// The coast, to be filled by the even-odd rule.
    pub(crate) outline: Vec<Ring>,
    /// Open lines between regions.
    pub(crate) borders: Vec<Vec<Xy>>,
    /// Whether the points were brought onto the map, and not given in its pixels.
    pub(crate) is_placed: bool,
    /// Whether the shape is a picture's, a vector file's or geocloud's own.
    pub(crate) origin: Origin,
    /// The pixels off a built-in map that have points and are the land of another country or division.
    pub(crate) abroad: HashSet<[u32; 2]>,
    /// Where the canvas lies, if the points were degrees.
    pub(crate) earth: Option<Earth>,
    pub(crate) context: Option<Context>,
    regions: Option<Arc<RegionShapes>>,
    notices: Vec<Notice>,
}

impl Map {
    /// A map whose land is every pixel for which `is_land(x, y)` holds.
    ///
    /// # Errors
    /// If there is no land, or the canvas is too large.
    pub fn from_fn(width: u32, height: u32, is_land: impl Fn(u32, u32) -> bool) -> Result<Self> {
        const SOURCE: &str = "the map";
        check_size(SOURCE, width, height)?;
        let mask = Mask::from_fn(width, height, is_land);
        if mask.area() == 0 {
            return Err(Error::input(SOURCE, "no pixel is land"));
        }
        Ok(Self::traced(mask))
    }

    /// The canvas's width in pixels.
    pub fn width(&self) -> u32 {
        self.mask.width()
    }

    /// The canvas's height in pixels.
    pub fn height(&self) -> u32 {
        self.mask.height()
    }

    /// What was guessed or chosen in making the map.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// Whether a point is on the canvas, and not in a country that the map leaves out.
    pub(crate) fn is_in_view(&self, at: Xy) -> bool {
        (0.0..=self.width().into()).contains(&at.x)
            && (0.0..=self.height().into()).contains(&at.y)
            && !self.is_abroad(at)
    }

    /// The frame of each inset.
    pub(crate) fn insets(&self) -> impl Iterator<Item = Rect> {
        self.earth.iter().flat_map(|earth| &earth.insets).map(|inset| inset.area())
    }

    pub(crate) fn is_abroad(&self, at: Xy) -> bool {
        !self.abroad.is_empty() && self.abroad.contains(&[at.x as u32, at.y as u32])
    }

    fn new(mask: Mask, outline: Vec<Ring>) -> Self {
        let (borders, notices) = (Vec::new(), Vec::new());
        Self {
            mask,
            outline,
            borders,
            is_placed: false,
            origin: Origin::Picture,
            abroad: HashSet::new(),
            earth: None,
            context: None,
            regions: None,
            notices,
        }
    }

    fn traced(mask: Mask) -> Self {
        let outline = trace::outline(&mask);
        Self::new(mask, outline)
    }
}

fn check_size(source: &str, width: u32, height: u32) -> Result<()> {
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        let problem =
            format!("{width} × {height} is past the limit of {MAX_PIXELS} pixels; scale it down");
        return Err(Error::input(source, problem));
    }
    Ok(())
}
