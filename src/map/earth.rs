//! Where a canvas lies on the Earth, in a form that a layout file can keep.

use serde::{Deserialize, Serialize};

use super::crs::Crs;
use super::frame::{Affine, Frame};
use super::globe;
use crate::error::{Error, Result};
#[cfg(feature = "cli")]
use crate::geometry::Rect;
use crate::geometry::Xy;

const METRES_PER_DEGREE: f64 = 111_195.0;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Earth {
    /// A PROJ string.
    proj: String,
    /// The projection counts longitudes from this one.
    meridian: f64,
    /// From the projection's plane to pixels, as the six terms of an SVG matrix.
    to_pixels: [f64; 6],
}

/// The way from pixels back to degrees.
pub(crate) struct Locator {
    crs: Crs,
    meridian: f64,
    to_plane: Affine,
}

impl Earth {
    /// None unless the frame starts from degrees.
    pub(super) fn of(frame: &Frame) -> Option<Self> {
        let (proj, meridian) = frame.projector.as_ref()?.definition();
        let Affine { origin, across, down } = frame.to_pixels;
        let to_pixels = [across.x, across.y, down.x, down.y, origin.x, origin.y];
        Some(Self { proj: proj.to_owned(), meridian, to_pixels })
    }

    /// For what cannot be done without it.
    pub fn required(earth: Option<&Self>) -> Result<&Self> {
        earth.ok_or_else(|| {
            Error::input(
                "the map",
                "it has no place on the Earth, which GeoJSON needs; \
                 give points in degrees, or name their system with --crs",
            )
        })
    }

    /// On a canvas `factor` times as large.
    pub fn scaled(&self, factor: f64) -> Self {
        Self { to_pixels: self.to_pixels.map(|term| term * factor), ..self.clone() }
    }

    pub fn locator(&self) -> Result<Locator> {
        let [a, b, c, d, e, f] = self.to_pixels;
        let to_pixels =
            Affine { across: Xy::new(a, b), down: Xy::new(c, d), origin: Xy::new(e, f) };
        let (crs, to_plane) =
            Crs::from_proj(&self.proj).zip(to_pixels.inverse()).ok_or_else(|| {
                Error::input("the layout", "its `earth` is damaged; write the layout again")
            })?;
        Ok(Locator { crs, meridian: self.meridian, to_plane })
    }
}

impl Locator {
    /// Longitude and latitude, to about a decimetre. None beyond the edge of the globe.
    pub fn degrees(&self, pixel: Xy) -> Option<Xy> {
        let Xy { x, y } = self.exactly(pixel)?;
        Some(Xy::from([x, y].map(|degrees| (degrees * 1e6).round() / 1e6 + 0.0)))
    }

    /// The mean of the scales across and down, which differ away from the map's centre.
    pub fn metres_per_pixel(&self, pixel: Xy) -> Option<f64> {
        let arc = |step: Xy| Some(globe::arc(self.exactly(pixel)?, self.exactly(pixel + step)?));
        Some((arc(Xy::new(1.0, 0.0))? * arc(Xy::new(0.0, 1.0))?).sqrt() * METRES_PER_DEGREE)
    }

    /// Whether both put the middle of `area` in the same place, to a pixel.
    #[cfg(feature = "cli")]
    pub fn agrees_with(&self, other: &Self, area: Rect) -> bool {
        Rect::centered(area.center(), area.size() * 0.5).corners().into_iter().all(|pixel| {
            let apart =
                self.exactly(pixel).zip(other.exactly(pixel)).map(|(a, b)| globe::arc(a, b));
            apart.map(|degrees| degrees * METRES_PER_DEGREE) <= self.metres_per_pixel(pixel)
        })
    }

    fn exactly(&self, pixel: Xy) -> Option<Xy> {
        let Xy { x, y } = self.crs.unproject(self.to_plane.apply(pixel))?;
        (y.abs() <= 90.0).then(|| Xy::new(globe::wrapped(x + self.meridian), y))
    }
}
