//! The shapes of a map's regions, and which region each pixel of its land belongs to.

use std::collections::HashMap;
use std::fmt;

use rayon::prelude::*;

use super::shapes::Layer;
use super::sheet::Painted;
use super::{Map, Mask, Ring, trace, voronoi};
use crate::geometry::{Rect, Xy, ring_area, thickness};
use crate::input::{Label, Points};

/// Features serve as the shapes of a table's own regions if this share of the weight then lies in
/// its own region.
const MIN_AGREEMENT: f64 = 0.9;

/// In pixels, as a ring's area over its length.
const MIN_THICKNESS: f64 = 0.9;

/// Features in the pixels of their map.
pub(super) struct RegionShapes {
    pub layer: Layer,
    pub painted: Painted,
    /// For each feature, its region.
    pub names: Vec<Option<String>>,
}

/// The land of a map, divided among the regions of some points.
pub(crate) struct Partition {
    width: usize,
    /// For each pixel.
    labels: Vec<Option<Label>>,
    /// Open lines between regions.
    pub borders: Vec<Vec<Xy>>,
}

/// Some pixels of a canvas, as a mask that has a margin around them.
pub(crate) struct Patch {
    /// Where the mask's top left corner lies on the canvas.
    pub origin: Xy,
    pub mask: Mask,
}

impl RegionShapes {
    pub fn new(layer: Layer, names: Vec<Option<String>>, map: &Map) -> Self {
        Self { painted: Painted::new(&layer, map.width(), map.height()), layer, names }
    }

    /// Whether the regions with data are hundreds, and most of them too small for a word. Fewer small
    /// ones, such as the world's countries, have room around them for words on leader lines.
    pub fn are_too_small(&self) -> bool {
        const MANY: usize = 300;
        /// In pixels: the box of a word of twelve letters at the smallest size, with its gaps.
        const WORD: f64 = 1000.0;
        let named = self
            .layer
            .features
            .iter()
            .zip(&self.names)
            .filter(|(_, name)| name.as_ref().is_some_and(|name| !name.is_empty()));
        let areas: Vec<f64> =
            named.map(|(feature, _)| ring_area(feature.main_ring()).abs()).collect();
        areas.len() >= MANY && 2 * areas.iter().filter(|&&area| area < WORD).count() > areas.len()
    }

    /// The map's own divisions, which lie beneath the regions, as states do beneath counties.
    pub fn beneath(&self, map: &Map) -> Self {
        let own = self.layer.features.iter().zip(&self.names).filter(|(_, name)| name.is_none());
        let features: Vec<_> = own.map(|(feature, _)| feature.clone()).collect();
        let names = vec![None; features.len()];
        Self::new(Layer::of(features), names, map)
    }

    /// For each feature its region among those of the `points`: by name, or else that of most of the
    /// weight in it. None if the features are not these regions.
    fn labels(&self, points: &Points) -> Option<Vec<Option<Label>>> {
        let by_name: HashMap<&str, Label> = points
            .regions
            .iter()
            .enumerate()
            .map(|(index, name)| (name.as_str(), Label::new(index)))
            .collect();
        let named: Vec<_> =
            self.names.iter().map(|name| by_name.get(name.as_deref()?).copied()).collect();
        let mut weights = vec![HashMap::<Label, f64>::new(); named.len()];
        let (mut agreeing, mut all) = (0.0, 0.0);
        for point in points.iter().take_while(|_| !points.are_areas) {
            if let Some((feature, region)) = self.painted.feature_at(point.at).zip(point.region) {
                *weights[feature].entry(region).or_default() += point.weight;
                agreeing += if named[feature] == Some(region) { point.weight } else { 0.0 };
                all += point.weight;
            }
        }
        if agreeing >= MIN_AGREEMENT * all {
            return Some(named);
        }
        let heaviest = |own: HashMap<Label, f64>| {
            own.into_iter().max_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)))
        };
        let heaviest: Vec<_> = weights.into_iter().map(heaviest).collect();
        let held: f64 = heaviest.iter().flatten().map(|(_, weight)| weight).sum();
        (held >= MIN_AGREEMENT * all)
            .then(|| heaviest.into_iter().map(|own| Some(own?.0)).collect())
    }
}

impl fmt::Debug for RegionShapes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RegionShapes").field("names", &self.names).finish_non_exhaustive()
    }
}

impl Map {
    /// By the regions' shapes, or where they have none by the nearest point.
    pub(crate) fn partition(&self, points: &Points) -> Partition {
        let shapes =
            self.regions.as_deref().and_then(|shapes| Some((shapes, shapes.labels(points)?)));
        let mut labels = match &shapes {
            Some((shapes, labels)) => shapes.painted.pixels(labels),
            None => voronoi::labels(points, self.width(), self.height()),
        };
        labels
            .iter_mut()
            .zip(self.mask.pixels().iter())
            .for_each(|(label, &is_land)| *label = label.filter(|_| is_land == 1));
        let mut partition = Partition { width: self.width() as usize, labels, borders: Vec::new() };
        partition.borders = match shapes {
            Some((shapes, labels)) => shapes.painted.borders(&shapes.layer, &self.mask, |a, b| {
                labels[a].is_none() || labels[a] != labels[b]
            }),
            None => {
                let rings = partition
                    .patches(points.regions.len())
                    .into_iter()
                    .flatten()
                    .flat_map(|patch| patch.outline());
                rings.flat_map(|ring| inland(&ring, &self.mask)).collect()
            }
        };
        partition
    }
}

/// The stretches of a ring that do not run along the coast.
fn inland(ring: &Ring, mask: &Mask) -> Vec<Vec<Xy>> {
    let is_inland = |at: Xy| {
        [[-1.5, -1.5], [-1.5, 1.5], [1.5, -1.5], [1.5, 1.5]]
            .into_iter()
            .all(|step| mask.contains(at + step.into()))
    };
    let edges = ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| (from, to));
    join_edges(edges.filter(|&(from, to)| is_inland((from + to) * 0.5)))
}

/// Edges as lines: one that starts where the one before it ends continues that line.
pub(super) fn join_edges(edges: impl Iterator<Item = (Xy, Xy)>) -> Vec<Vec<Xy>> {
    let mut lines: Vec<Vec<Xy>> = Vec::new();
    for (from, to) in edges {
        match lines.last_mut() {
            Some(line) if line.last() == Some(&from) => line.push(to),
            _ => lines.push(vec![from, to]),
        }
    }
    lines
}

impl Partition {
    pub fn region_at(&self, at: Xy) -> Option<usize> {
        let is_on_canvas = at.x >= 0.0 && at.y >= 0.0 && at.x < self.width as f64;
        let label =
            self.labels.get(at.y as usize * self.width + at.x as usize).filter(|_| is_on_canvas)?;
        label.map(Label::index)
    }

    /// The pixels of each of so many regions; none for one that is too small to have any.
    pub fn patches(&self, count: usize) -> Vec<Option<Patch>> {
        let mut runs = vec![Vec::new(); count];
        for (y, row) in self.labels.chunks_exact(self.width).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                run[0].inspect(|label| runs[label.index()].push((y, x..x + run.len())));
                x += run.len();
            }
        }
        let patch = |runs: Vec<(usize, std::ops::Range<usize>)>| {
            let (top, bottom) = (runs.first()?.0, runs.last()?.0);
            let (left, right) = (
                runs.iter().map(|(_, run)| run.start).min()?,
                runs.iter().map(|(_, run)| run.end).max()?,
            );
            let mut pixels =
                image::GrayImage::new((right - left + 2) as u32, (bottom - top + 3) as u32);
            for (y, run) in runs {
                run.for_each(|x| pixels[((x - left + 1) as u32, (y - top + 1) as u32)].0 = [1]);
            }
            Some(Patch {
                origin: Xy::new(left as f64 - 1.0, top as f64 - 1.0),
                mask: Mask::new(pixels),
            })
        };
        runs.into_par_iter().map(patch).collect()
    }

    /// Closed lines around the `land` for whose region, or lack of one, `is_set` holds.
    pub fn outline_on(&self, land: &Mask, is_set: impl Fn(Option<usize>) -> bool) -> Vec<Ring> {
        let mut pixels = self.mask(is_set).pixels().clone();
        pixels.iter_mut().zip(land.pixels().iter()).for_each(|(pixel, is_land)| *pixel &= is_land);
        // Two outlines of one coast leave slivers between them.
        trace::outline(&Mask::new(pixels))
            .into_iter()
            .filter(|ring| thickness(ring) > MIN_THICKNESS)
            .collect()
    }

    /// The pixels of the canvas for whose region, or lack of one, `is_set` holds.
    pub fn mask(&self, is_set: impl Fn(Option<usize>) -> bool) -> Mask {
        let pixels =
            self.labels.iter().map(|label| u8::from(is_set(label.map(Label::index)))).collect();
        let (width, height) = (self.width as u32, (self.labels.len() / self.width) as u32);
        Mask::new(
            image::GrayImage::from_raw(width, height, pixels).expect("a pixel for each label"),
        )
    }
}

impl Patch {
    /// The pixels within `bounds` for whose centre `is_inside` holds.
    pub fn from_fn(bounds: Rect, is_inside: impl Fn(Xy) -> bool) -> Self {
        let origin = Xy::new(bounds.min.x.floor() - 1.0, bounds.min.y.floor() - 1.0);
        let size = bounds.max - origin + Xy::new(2.0, 2.0);
        let is_set = |x: u32, y: u32| {
            let at = origin + Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
            bounds.contains(at) && is_inside(at)
        };
        Self { origin, mask: Mask::from_fn(size.x as u32, size.y as u32, is_set) }
    }

    /// Closed lines on the canvas, to be filled by the even-odd rule.
    pub fn outline(&self) -> Vec<Ring> {
        let moved = |ring: Ring| ring.into_iter().map(|at| at + self.origin).collect();
        trace::outline(&self.mask).into_iter().map(moved).collect()
    }
}
