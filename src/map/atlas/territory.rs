//! Leaving out the far-off parts of a map that hold no points, so that they do not shrink the rest.

use std::collections::HashSet;

use rayon::prelude::*;

use crate::geometry::{Xy, ring_area};
use crate::map::globe::Extent;
use crate::map::shapes::{Feature, Layer, Polygon};

/// Polygons nearer than this to each other are one part: Corsica is with France, Alaska is apart.
pub(super) const SAME_PART_KM: f64 = 230.0;
/// A part without points stays if the map grows by no more than this for it.
pub(super) const HARMLESS_GROWTH: f64 = 1.12;
/// A point this near a part's bounds belongs to it.
const OFFSHORE_KM: f64 = 50.0;
/// Land beyond a strait of this width is an outlying island, as Shetland is and Orkney is not…
const STRAIT_KM: f64 = 25.0;
/// …unless it has this share of the area, as Sardinia does, or of the points.
const MAJOR_ISLAND: (f64, f64) = (0.05, 0.002);
/// An outlying island stays if the map grows by no more than this for it.
const NEGLIGIBLE_GROWTH: f64 = 1.04;
/// A map grows by no more than this for a few areas that are far off.
const MAX_GROWTH: f64 = 2.0;
const ANTARCTIC: f64 = -60.0;
/// Antarctica is drawn if it has this share of the points.
const MIN_ANTARCTIC_SHARE: f64 = 0.002;

pub(super) struct Part {
    pub extent: Extent,
    pub area: f64,
    /// Positions in the layer's polygons, counted through all features.
    pub polygons: Vec<usize>,
    points: usize,
}

/// Keeps the parts that hold `least_share` of the `sample`, the largest one, and those near them.
/// It gives their extent too.
pub(super) fn trimmed(
    mut layer: Layer,
    sample: &[Xy],
    least_share: f64,
) -> (Layer, Option<Extent>) {
    let min = (least_share * sample.len() as f64).max(1.0);
    let parts = parts_with_points(&layer, sample, SAME_PART_KM);
    let kept = keep_needed(&mut layer, parts, |part| part.points as f64 >= min, HARMLESS_GROWTH);
    (layer, kept.map(|(extent, _)| extent))
}

/// Takes out the outlying islands that would shrink the map and hold next to none of the `sample`,
/// and gives them.
pub(super) fn without_empty_islands(layer: &mut Layer, sample: &[Xy]) -> Option<Feature> {
    let parts = parts_with_points(layer, sample, STRAIT_KM);
    let area: f64 = parts.iter().map(|part| part.area).sum();
    let min = (MAJOR_ISLAND.1 * sample.len() as f64).max(1.0);
    let is_needed = |part: &Part| part.area >= MAJOR_ISLAND.0 * area || part.points as f64 >= min;
    let (_, polygons) = keep_needed(layer, parts, is_needed, NEGLIGIBLE_GROWTH)?;
    Some(Feature { polygons, ..Feature::default() })
}

/// Of the `centers` of some areas, those that one map can show: Alaska's beside the other states',
/// but not Guam's.
pub(in crate::map) fn without_remote_parts(areas: &Layer, centers: &[Xy]) -> Vec<Xy> {
    let mut parts = parts_with_points(areas, centers, SAME_PART_KM);
    parts.retain(|part| part.points > 0);
    let Some(main) = parts.iter().max_by_key(|part| part.points) else { return centers.to_vec() };
    // With few areas, each matters.
    let is_minor = |part: &Part| 10 * part.points < centers.len();
    let is_remote = |part: &&Part| {
        is_minor(part)
            && main.extent.union(part.extent).diagonal_km() > MAX_GROWTH * main.extent.diagonal_km()
    };
    let remote: Vec<&Part> = parts.iter().filter(is_remote).collect();
    centers
        .iter()
        .copied()
        .filter(|&at| remote.iter().all(|part| part.extent.gap_km(Extent::at(at)) > 0.0))
        .collect()
}

/// Keeps the largest part, those that are needed, and those that the map grows little for, and
/// gives their extent and the polygons of the rest.
fn keep_needed(
    layer: &mut Layer,
    parts: Vec<Part>,
    is_needed: impl Fn(&Part) -> bool,
    growth: f64,
) -> Option<(Extent, Vec<Polygon>)> {
    let (mut kept, rest): (Vec<_>, Vec<_>) =
        parts.into_iter().enumerate().partition(|(index, part)| *index == 0 || is_needed(part));
    let extent =
        |kept: &[(usize, Part)]| kept.iter().map(|(_, part)| part.extent).reduce(Extent::union);
    let needed = extent(&kept)?;
    kept.extend(rest.into_iter().filter(|(_, part)| {
        needed.union(part.extent).diagonal_km() <= growth * needed.diagonal_km()
    }));
    Some((
        extent(&kept)?,
        keep(layer, &kept.into_iter().flat_map(|(_, part)| part.polygons).collect()),
    ))
}

/// Of each country only the parts that hold points, so that Réunion does not bring France to a map
/// of Africa.
pub(super) fn inhabited_parts(mut layer: Layer, sample: &[Xy]) -> Layer {
    for feature in &mut layer.features {
        let mut alone = Layer::of(vec![feature.clone()]);
        let parts = parts_with_points(&alone, sample, SAME_PART_KM);
        keep(
            &mut alone,
            &parts
                .into_iter()
                .filter(|part| part.points > 0)
                .flat_map(|part| part.polygons)
                .collect(),
        );
        alone.features.into_iter().for_each(|inhabited| *feature = inhabited);
    }
    layer
}

fn parts_with_points(layer: &Layer, sample: &[Xy], gap_km: f64) -> Vec<Part> {
    let mut parts = parts(layer, gap_km);
    for at in sample.iter().map(|&at| Extent::at(at)) {
        // A box around a large part may reach over a small one, so the smallest comes first.
        if let Some(part) =
            parts.iter_mut().rfind(|part| part.extent.gap_km(at) < OFFSHORE_KM.min(gap_km / 2.0))
        {
            part.points += 1;
        }
    }
    parts
}

/// Keeps the polygons of these numbers, and gives the others.
pub(super) fn keep(layer: &mut Layer, kept: &HashSet<usize>) -> Vec<Polygon> {
    let (mut numbers, mut rest) = (0.., Vec::new());
    for feature in &mut layer.features {
        let is_out = |_: &mut Polygon| numbers.next().is_some_and(|number| !kept.contains(&number));
        rest.extend(feature.polygons.extract_if(.., is_out));
    }
    layer.features.retain(|feature| !feature.polygons.is_empty());
    rest
}

/// The world, with Antarctica only if some points are there.
pub(super) fn inhabited_world(mut world: Layer, sample: &[Xy]) -> Layer {
    let antarctic = sample.iter().filter(|at| at.y < ANTARCTIC).count();
    if antarctic == 0 || (antarctic as f64) < MIN_ANTARCTIC_SHARE * sample.len() as f64 {
        world.features.retain(|feature| {
            feature.polygons.iter().flatten().flatten().any(|at| at.y > ANTARCTIC)
        });
    }
    world
}

/// The groups of polygons that are within `gap_km` of one another, the largest first.
pub(super) fn parts(layer: &Layer, gap_km: f64) -> Vec<Part> {
    let polygons: Vec<&Polygon> =
        layer.features.iter().flat_map(|feature| &feature.polygons).collect();
    let measured = |(number, polygon): (usize, &Polygon)| {
        Some((number, Extent::around(polygon.iter().flatten().copied())?, area(polygon)))
    };
    let mut loose: Vec<(usize, Extent, f64)> =
        polygons.into_par_iter().enumerate().filter_map(measured).collect();
    let mut parts = Vec::new();
    while let Some(first) = loose.pop() {
        let mut part = Part { extent: first.1, area: 0.0, polygons: Vec::new(), points: 0 };
        let mut joining = vec![first];
        while let Some((number, extent, area)) = joining.pop() {
            (part.extent, part.area) = (part.extent.union(extent), part.area + area);
            part.polygons.push(number);
            joining.extend(loose.extract_if(.., |other| other.1.gap_km(extent) < gap_km));
        }
        parts.push(part);
    }
    parts.sort_by(|a, b| b.area.total_cmp(&a.area));
    parts
}

/// Roughly, in square degrees of the equator.
fn area(polygon: &Polygon) -> f64 {
    let rings = polygon.iter().filter(|ring| !ring.is_empty());
    rings.map(|ring| ring_area(ring).abs() * ring[0].y.to_radians().cos()).sum()
}
