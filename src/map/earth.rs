//! Where a canvas lies on the Earth, in a form that a layout file can keep.

use serde::{Deserialize, Serialize};

use super::crs::Crs;
use super::frame::{Affine, Frame, Inset};
use super::globe::{self, Bounds};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};

const METRES_PER_DEGREE: f64 = 111_195.0;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Earth {
    /// A PROJ string.
    proj: String,
    /// The projection counts longitudes from this one.
    meridian: f64,
    /// From the projection's plane to pixels, as the six terms of an SVG matrix.
    to_pixels: [f64; 6],
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub insets: Vec<StoredInset>,
}

/// A box of the canvas that shows the points within some bounds, by a projection of its own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredInset {
    bounds: Bounds,
    /// Its left, top, right and bottom, in pixels.
    frame: [f64; 4],
    #[serde(default)]
    pub name: String,
    #[serde(flatten)]
    earth: Earth,
}

impl StoredInset {
    pub fn area(&self) -> Rect {
        let [left, top, right, bottom] = self.frame;
        Rect::new(left, top, right, bottom)
    }
}

/// The way from pixels back to degrees.
pub(crate) struct Locator {
    crs: Crs,
    meridian: f64,
    to_plane: Affine,
    insets: Vec<(Rect, Locator)>,
}

impl Earth {
    /// None unless the frame starts from degrees.
    pub(super) fn of(frame: &Frame) -> Option<Self> {
        let (proj, meridian) = frame.projector.as_ref()?.definition();
        let Affine { origin, across, down } = frame.to_pixels;
        let to_pixels = [across.x, across.y, down.x, down.y, origin.x, origin.y];
        let stored = |Inset { bounds, area: Rect { min, max }, name, frame }: &Inset| {
            Some(StoredInset {
                bounds: *bounds,
                frame: [min.x, min.y, max.x, max.y],
                name: name.clone(),
                earth: Self::of(frame)?,
            })
        };
        Some(Self {
            proj: proj.to_owned(),
            meridian,
            to_pixels,
            insets: frame.insets.iter().filter_map(stored).collect(),
        })
    }

    /// For what cannot be done without it.
    pub fn required(earth: Option<&Self>) -> Result<&Self> {
        earth.ok_or_else(|| {
            Error::input(
                "the map",
                "it has no place on the Earth, which GeoJSON needs; \
                 draw a map of points in degrees or with --crs, or write a .csv",
            )
        })
    }

    /// On a canvas `factor` times as large.
    pub fn scaled(&self, factor: f64) -> Self {
        let scaled = |inset: &StoredInset| StoredInset {
            frame: inset.frame.map(|edge| edge * factor),
            earth: inset.earth.scaled(factor),
            ..inset.clone()
        };
        Self {
            to_pixels: self.to_pixels.map(|term| term * factor),
            insets: self.insets.iter().map(scaled).collect(),
            ..self.clone()
        }
    }

    pub fn locator(&self) -> Result<Locator> {
        let [a, b, c, d, e, f] = self.to_pixels;
        let to_pixels =
            Affine { across: Xy::new(a, b), down: Xy::new(c, d), origin: Xy::new(e, f) };
        let (crs, to_plane) =
            Crs::from_proj(&self.proj).zip(to_pixels.inverse()).ok_or_else(|| {
                Error::input("the layout", "its `earth` is damaged; write the layout again")
            })?;
        let insets = self
            .insets
            .iter()
            .map(|inset| Ok((inset.area(), inset.earth.locator()?)))
            .collect::<Result<_>>()?;
        Ok(Locator { crs, meridian: self.meridian, to_plane, insets })
    }
}

impl Locator {
    /// Longitude and latitude, to about a decimetre. None beyond the edge of the globe.
    pub fn degrees(&self, pixel: Xy) -> Option<Xy> {
        let Xy { x, y } = self.at(pixel).exactly(pixel)?;
        Some(Xy::from([x, y].map(|degrees| (degrees * 1e6).round() / 1e6 + 0.0)))
    }

    /// The mean of the scales across and down, which differ away from the map's centre.
    pub fn metres_per_pixel(&self, pixel: Xy) -> Option<f64> {
        let own = self.at(pixel);
        let arc = |step: Xy| Some(globe::arc(own.exactly(pixel)?, own.exactly(pixel + step)?));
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

    /// That of the inset which holds a pixel, if one does.
    fn at(&self, pixel: Xy) -> &Self {
        self.insets
            .iter()
            .find(|(area, _)| area.contains(pixel))
            .map_or(self, |(_, locator)| locator)
    }

    fn exactly(&self, pixel: Xy) -> Option<Xy> {
        let Xy { x, y } = self.crs.unproject(self.to_plane.apply(pixel))?;
        (y.abs() <= 90.0).then(|| Xy::new(globe::wrapped(x + self.meridian), y))
    }
}
