//! Which part of a map the canvas shows.

use std::str::FromStr;

use rayon::prelude::*;

use super::globe::{self, Extent};
use super::hull::core;
use super::projection::Projector;
use super::shapes::{Feature, Layer};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::option_name::OptionName;

/// A map is cropped if that makes the points at least this many times as large.
const MIN_ZOOM: f64 = 2.0;
/// Points far from all others are cut off only if they are at most this share.
const MAX_CUT_OFF: f64 = 0.02;
/// Around the points, as a share of their longer side: room for the words at the edge.
const MARGIN: f64 = 0.06;
/// A frame is at most this many times as long as it is wide.
const MAX_ASPECT: f64 = 2.5;
/// The frame grows for points at sea within this share of the map's diagonal.
const OFFSHORE: f64 = 0.2;
/// In diagonals of a view: about the most that its margin and its aspect add on one side.
const CULL_MARGIN: f64 = 0.4;
/// In diagonals of a large polygon: about how far the Earth's surface bulges out of its vertices' box.
const BULGE: f64 = 0.15;

/// Which part of a map is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub enum Crop {
    /// The frame of a built-in map follows the points. A mask is shown whole.
    #[default]
    Auto,
    /// The whole map, but for far-off territories with next to no points.
    Whole,
    /// The west, south, east and north edges, in the points' units. In degrees, west may exceed
    /// east, for a frame across the 180th meridian.
    To([f64; 4]),
}

impl FromStr for Crop {
    type Err = &'static str;

    /// From `auto`, `none` or `west,south,east,north`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let edges: Option<Vec<f64>> =
            text.split(',').map(|edge| edge.trim().parse().ok()).collect();
        match text {
            "auto" => Ok(Self::Auto),
            "none" => Ok(Self::Whole),
            _ => edges
                .and_then(|edges| edges.try_into().ok())
                .map(Self::To)
                .ok_or("give auto, none, or four numbers: west,south,east,north"),
        }
    }
}

/// What a canvas must hold, in the coordinates of the map's shapes.
pub(super) enum View {
    /// All the shapes, and those of these positions at sea that are near them.
    Shapes(Vec<Xy>),
    /// These points, with a margin.
    Points(Vec<Xy>),
    /// This outline, exactly.
    Outline(Vec<Xy>),
}

impl View {
    pub const WHOLE: Self = Self::Shapes(Vec::new());

    /// The view that the user's `edges` give.
    pub fn of_edges([west, south, east, north]: [f64; 4], are_degrees: bool) -> Result<Self> {
        let east = if are_degrees && east < west { east + 360.0 } else { east };
        let is_on_earth =
            south >= -90.0 && north <= 90.0 && west.abs() <= 360.0 && east - west <= 360.0;
        let area = Rect::new(west, south, east, north);
        if !(west < east && south < north && area.area().is_normal()) || are_degrees && !is_on_earth
        {
            let unit = if are_degrees { "in degrees" } else { "in the points' units" };
            return Err(Error::option(
                &[OptionName::Crop],
                format!(
                    "--crop needs west,south,east,north {unit}, with south below north, not {west},{south},{east},{north}"
                ),
            ));
        }
        let corners = area.corners();
        Ok(Self::Outline(if are_degrees {
            globe::densified(&corners).collect()
        } else {
            corners.to_vec()
        }))
    }

    /// The view of a `survey` of points in degrees, if they take up a small part of `layer`.
    pub fn zoomed(survey: &[Xy], layer: &Layer) -> Option<Self> {
        // A few vertices of each ring give its extent to well within what matters here.
        let outline: Vec<Xy> = layer
            .rings()
            .flat_map(|ring| ring.iter().step_by(ring.len() / 8 + 1))
            .copied()
            .collect();
        let projector = Projector::suited_to(None, &outline);
        let bounds =
            |positions: &[Xy]| Rect::around(positions.iter().filter_map(|&at| projector.point(at)));
        let whole = bounds(&outline)?;
        let offshore = whole.grown(OFFSHORE * whole.diagonal());
        let is_near = |at: &Xy| projector.point(*at).is_some_and(|at| offshore.contains(at));
        let near: Vec<Xy> = survey.iter().copied().filter(is_near).collect();
        let points = Self::without_strays(Some(near).filter(|near| !near.is_empty())?);
        let side = |bounds: Rect| bounds.size().x.max(bounds.size().y);
        let span = side(bounds(&points)?) * (1.0 + 2.0 * MARGIN);
        (span > 0.0 && MIN_ZOOM * span <= side(whole)).then_some(Self::Points(points))
    }

    /// At least one position in degrees, less the few that lie far from all others.
    pub fn without_strays(positions: Vec<Xy>) -> Vec<Xy> {
        let core = core(&positions, globe::arc);
        let is_nearly_all = core.len() as f64 >= (1.0 - MAX_CUT_OFF) * positions.len() as f64;
        if is_nearly_all { core } else { positions }
    }

    /// The positions that it is cropped to; none if it shows all the shapes.
    pub fn window(&self) -> Option<&[Xy]> {
        match self {
            Self::Shapes(_) => None,
            Self::Points(positions) | Self::Outline(positions) => Some(positions),
        }
    }

    /// Takes from a `layer` in degrees the polygons that are far out of view, which a projection
    /// for the view could not show.
    pub fn cull(&self, layer: &mut Layer) {
        let Some(window) = self.window().and_then(|window| Extent::around(window.iter().copied()))
        else {
            return;
        };
        layer.features.par_iter_mut().for_each(|feature| {
            feature.polygons.retain(|rings| {
                let own = Extent::around(rings.iter().flatten().copied());
                own.is_some_and(|own| {
                    own.gap_km(window)
                        < CULL_MARGIN * window.diagonal_km() + BULGE * own.diagonal_km()
                })
            });
        });
    }

    /// What the canvas shows of the plane that positions are `projected` to, in which the shapes
    /// have these bounds.
    pub fn bounds(
        &self,
        shapes: Option<Rect>,
        projected: impl Fn(Xy) -> Option<Xy>,
    ) -> Option<Rect> {
        match self {
            Self::Shapes(at_sea) => {
                let shapes = shapes?;
                let offshore = shapes.grown(OFFSHORE * shapes.diagonal());
                let near = at_sea
                    .iter()
                    .filter_map(|&at| projected(at))
                    .filter(|&at| offshore.contains(at));
                Some(Rect::around(near).map_or(shapes, |near| near.union(shapes)))
            }
            Self::Points(positions) => {
                let bounds =
                    trimmed_bounds(positions.iter().filter_map(|&at| projected(at)).collect())?;
                let Xy { x, y } = bounds.size();
                let size = Xy::new(x.max(y / MAX_ASPECT), y.max(x / MAX_ASPECT));
                Some(Rect::centered(bounds.center(), size).grown(MARGIN * x.max(y)))
            }
            Self::Outline(positions) => {
                Rect::around(positions.iter().filter_map(|&at| projected(at)))
            }
        }
    }

    /// A map that is all land within the view's outline.
    pub fn as_layer(&self) -> Layer {
        let polygons = vec![vec![self.window().unwrap_or_default().to_vec()]];
        let features = vec![Feature { polygons, ..Feature::default() }];
        Layer { source: "--crop".into(), features, crs: None }
    }
}

/// The bounds of some positions, but for the outermost few on each side.
fn trimmed_bounds(mut positions: Vec<Xy>) -> Option<Rect> {
    let few = (MAX_CUT_OFF / 20.0 * positions.len() as f64) as usize;
    let mut span = |coordinate: fn(&Xy) -> f64| {
        positions.sort_by(|a, b| coordinate(a).total_cmp(&coordinate(b)));
        Some((coordinate(positions.get(few)?), coordinate(&positions[positions.len() - 1 - few])))
    };
    let ((left, right), (top, bottom)) = (span(|at| at.x)?, span(|at| at.y)?);
    Some(Rect::new(left, top, right, bottom))
}
