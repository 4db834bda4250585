//! The shape that words are drawn in.

mod enclose;
mod mask;
mod picture;
mod raster;
mod trace;

pub(crate) use mask::Mask;
pub use picture::MaskOptions;

use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::notice::Notice;

/// The most pixels that a mask or a picture may have.
pub(crate) const MOST_PIXELS: u64 = 1 << 28;

/// The longer side, in pixels, of the canvas that default sizes are meant for.
pub(crate) const USUAL_CANVAS: f64 = 1000.0;

/// A closed line; its last point joins its first.
pub(crate) type Ring = Vec<Xy>;

/// A canvas, and which of its pixels are land.
#[derive(Debug, Clone)]
pub struct Map {
    pub(crate) mask: Mask,
    /// The coast, to be filled by the even-odd rule.
    pub(crate) outline: Vec<Ring>,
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
        Ok(Self::traced(mask, Vec::new()))
    }

    /// The canvas's width in pixels.
    pub fn width(&self) -> u32 {
        self.mask.width()
    }

    /// The canvas's height in pixels.
    pub fn height(&self) -> u32 {
        self.mask.height()
    }

    /// What was guessed in reading the map.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    fn traced(mask: Mask, notices: Vec<Notice>) -> Self {
        let outline = trace::outline(&mask);
        Self { mask, outline, notices }
    }
}

fn check_size(source: &str, width: u32, height: u32) -> Result<()> {
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        let problem =
            format!("{width} × {height} is over the limit of {MOST_PIXELS} pixels; scale it down");
        return Err(Error::input(source, problem));
    }
    Ok(())
}
