//! Drawing shapes onto a canvas: the land, its coast, the regions and their borders.
//!
//! Shapes are painted at several times the canvas's resolution and the coast is traced from that.
//! This joins features without polygon clipping, which sloppy borders would defeat.

use image::GrayImage;
use rayon::prelude::*;

use super::frame::Affine;
use super::raster::Raster;
use super::regions::join_edges;
use super::shapes::Layer;
use super::{DEFAULT_CANVAS, Map, MapOptions, Mask, Ring, trace};
use crate::geometry::{Rect, Xy, thickness};
use crate::input::{Label, Points};

/// A canvas grows beyond the usual, up to twice, until its land has this many pixels.
const WANTED_LAND: f64 = 330_000.0;
const LAND_PER_WORD: f64 = 700.0;
const MAX_CANVAS: f64 = 6000.0;
/// Around the shape, as a share of its longer side.
const MARGIN: f64 = 0.02;
/// The painted raster has about this many pixels on its longer side, or the canvas's.
const FINE_SIDE: u32 = 3200;
/// In pixels: a ring whose area over its length is less is a sliver between two features.
const MIN_RING_THICKNESS: f64 = 0.22;

/// A canvas, and where a plane lies on it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sheet {
    pub width: u32,
    pub height: u32,
    pub to_pixels: Affine,
}

impl Sheet {
    /// A sheet for a shape that covers a `share` of its `bounds`.
    pub fn for_land(bounds: Rect, share: f64, is_north_up: bool, options: &MapOptions) -> Self {
        let size = bounds.size();
        let land_at_unit_side = (share * bounds.area() / size.x.max(size.y).powi(2)).max(1e-6);
        let side_for = |land: f64| (land / land_at_unit_side).sqrt();
        let roomy = side_for(LAND_PER_WORD * options.words.unwrap_or(0) as f64).min(MAX_CANVAS);
        let side = side_for(WANTED_LAND).clamp(DEFAULT_CANVAS, 2.0 * DEFAULT_CANVAS).max(roomy);
        let side = options.side.map_or((side / 100.0).round() * 100.0, f64::from);
        Self::with_side(bounds, side.clamp(100.0, MAX_CANVAS), is_north_up)
    }

    pub fn with_side(bounds: Rect, side: f64, is_north_up: bool) -> Self {
        let size = bounds.size();
        let scale = side * (1.0 - 2.0 * MARGIN) / size.x.max(size.y);
        let [width, height] =
            [size.x, size.y].map(|length| (length * scale + 2.0 * MARGIN * side).round());
        let scale = Xy::new(scale, if is_north_up { -scale } else { scale });
        let to_pixels = Affine::scaling(scale, bounds.center(), Xy::new(width, height) * 0.5);
        Self { width: width as u32, height: height as u32, to_pixels }
    }

    /// A sheet for the `bounds` of a layer in the plane.
    pub fn for_layer(layer: &Layer, bounds: Rect, is_north_up: bool, options: &MapOptions) -> Self {
        const SKETCH: f64 = 200.0;
        let sketch = Self::with_side(bounds, SKETCH, is_north_up);
        let land = Raster::new(layer, &sketch.to_pixels, sketch.width, sketch.height).mask().area();
        let share = land as f64 / (bounds.area() * sketch.to_pixels.across.x.powi(2));
        Self::for_land(bounds, share.min(1.0), is_north_up, options)
    }

    /// A sheet that shows `bounds` and no margin.
    pub fn cropped(bounds: Rect, is_north_up: bool, options: &MapOptions) -> Self {
        let size = bounds.size();
        let margin = MARGIN * size.x.max(size.y);
        let inner = bounds.grown(-margin.min(size.x.min(size.y) / 4.0));
        Self::for_land(inner, 1.0, is_north_up, options)
    }
}

/// Which feature covers each pixel of a raster that is finer than the canvas.
pub(super) struct Painted {
    raster: Raster,
    /// Fine pixels along one of the canvas's.
    fineness: u32,
}

impl Painted {
    /// Paints a layer that is in pixels of the canvas.
    pub fn new(layer: &Layer, width: u32, height: u32) -> Self {
        let fineness = (FINE_SIDE / width.max(height)).clamp(1, 3);
        let finer =
            Affine::scaling(Xy::new(1.0, 1.0) * fineness.into(), Xy::default(), Xy::default());
        Self { raster: Raster::new(layer, &finer, width * fineness, height * fineness), fineness }
    }

    pub fn feature_at(&self, at: Xy) -> Option<usize> {
        self.raster.feature_at(at * self.fineness.into())
    }

    /// For each pixel of the canvas, the label of its feature.
    pub fn pixels(&self, labels: &[Option<Label>]) -> Vec<Option<Label>> {
        self.raster.sampled(self.fineness, labels)
    }

    pub fn map(&self) -> Map {
        map_of(&self.raster.mask(), self.fineness)
    }

    /// Gives each point, which is in pixels, the region of the feature that it lies in.
    pub fn assign_regions(&self, layer: &Layer, points: &mut Points) {
        let names = layer.region_names();
        let labels = points.rename_regions(names.iter().map(String::as_str));
        points.iter_mut().for_each(|point| {
            point.region = self.feature_at(point.at).and_then(|feature| labels[feature])
        });
    }

    /// The stretches of the features' outlines that have land on both sides, and features that `differ`.
    pub fn borders(
        &self,
        layer: &Layer,
        mask: &Mask,
        differ: impl Fn(usize, usize) -> bool,
    ) -> Vec<Vec<Xy>> {
        const ASIDE: f64 = 1.0;
        let is_border = |from: Xy, to: Xy| {
            let aside =
                Xy::new(to.y - from.y, from.x - to.x) * (ASIDE / from.distance(to).max(1e-9));
            let sides = [aside, aside * -1.0].map(|aside| (from + to) * 0.5 + aside);
            sides.iter().all(|&side| mask.contains(side))
                && match sides.map(|side| self.feature_at(side)) {
                    [Some(a), Some(b)] => a != b && differ(a, b),
                    [a, b] => a != b,
                }
        };
        let stretches = |ring: &Ring| {
            let mut corners = ring.clone();
            corners.dedup_by(|next, kept| next.distance(*kept) < ASIDE);
            corners.extend(corners.first().copied());
            let edges = corners.windows(2).map(|edge| (edge[0], edge[1]));
            join_edges(edges.filter(|&(from, to)| is_border(from, to)))
        };
        layer.rings().flat_map(stretches).collect()
    }
}

/// The map of a mask that is `fineness` times as fine as the canvas.
pub(super) fn map_of(fine: &Mask, fineness: u32) -> Map {
    let coast = || {
        let shrunk =
            |ring: Ring| ring.into_iter().map(|at| at * f64::from(fineness).recip()).collect();
        let is_visible = |ring: &Ring| thickness(ring) > MIN_RING_THICKNESS;
        trace::outline(fine).into_iter().map(shrunk).filter(is_visible).collect()
    };
    let land = || {
        let (step, width) = (fineness as usize, fine.width() as usize);
        let mut pixels = GrayImage::new(fine.width() / fineness, fine.height() / fineness);
        let rows = pixels
            .par_chunks_exact_mut(width / step)
            .zip(fine.pixels().par_chunks_exact(width * step));
        rows.for_each(|(row, band)| {
            for fine_row in band.chunks_exact(width) {
                row.iter_mut()
                    .zip(fine_row.chunks_exact(step))
                    .for_each(|(sum, cell)| *sum += cell.iter().sum::<u8>());
            }
            row.iter_mut().for_each(|sum| *sum = u8::from(2 * usize::from(*sum) > step * step));
        });
        Mask::new(pixels)
    };
    let (outline, mask) = rayon::join(coast, land);
    Map::new(mask, outline)
}
