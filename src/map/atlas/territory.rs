//! Leaving out the far-off parts of a map that hold no points, so that they do not shrink the rest.

use std::collections::HashSet;

use crate::geometry::{Xy, ring_area};
use crate::map::globe::Extent;
use crate::map::shapes::{Layer, Polygon};

/// Polygons nearer than this to each other are one part: Corsica is with France, Alaska is apart.
const SAME_PART_KM: f64 = 230.0;
/// A part without points stays if the map grows by no more than this for it.
const HARMLESS_GROWTH: f64 = 1.12;
/// A point this near a part's bounds belongs to it.
const OFFSHORE_KM: f64 = 50.0;
const ANTARCTIC: f64 = -60.0;
/// Antarctica is drawn if it has this share of the points.
const LEAST_ANTARCTIC_SHARE: f64 = 0.002;

struct Part {
    extent: Extent,
    area: f64,
    /// Positions in the layer's polygons, counted through all features.
    polygons: Vec<usize>,
    points: usize,
}

/// Keeps the parts that hold `least_share` of the `sample`, the largest one, and those near them.
pub(super) fn trimmed(mut layer: Layer, sample: &[Xy], least_share: f64) -> Layer {
    let parts = parts_with_points(&layer, sample);
    let is_needed = |(index, part): &(usize, Part)| {
        *index == 0 || part.points as f64 >= (least_share * sample.len() as f64).max(1.0)
    };
    let (mut kept, rest): (Vec<_>, Vec<_>) = parts.into_iter().enumerate().partition(is_needed);
    let Some(needed) = kept.iter().map(|(_, part)| part.extent).reduce(Extent::union) else {
        return layer;
    };
    kept.extend(rest.into_iter().filter(|(_, part)| {
        needed.union(part.extent).diagonal_km() <= HARMLESS_GROWTH * needed.diagonal_km()
    }));

    keep(&mut layer, kept.into_iter().map(|(_, part)| part));
    layer
}

/// Of each country only the parts that hold points, so that Réunion does not bring France to a map
/// of Africa.
pub(super) fn inhabited_parts(mut layer: Layer, sample: &[Xy]) -> Layer {
    for feature in &mut layer.features {
        let mut alone = Layer { source: String::new(), features: vec![feature.clone()], crs: None };
        let parts = parts_with_points(&alone, sample);
        keep(&mut alone, parts.into_iter().filter(|part| part.points > 0));
        alone.features.into_iter().for_each(|inhabited| *feature = inhabited);
    }
    layer
}

fn parts_with_points(layer: &Layer, sample: &[Xy]) -> Vec<Part> {
    let mut parts = parts(layer);
    for at in sample.iter().map(|&at| Extent::at(at)) {
        // A box around a large part may reach over a small one, so the smallest comes first.
        if let Some(part) = parts.iter_mut().rfind(|part| part.extent.gap_km(at) < OFFSHORE_KM) {
            part.points += 1;
        }
    }
    parts
}

fn keep(layer: &mut Layer, parts: impl Iterator<Item = Part>) {
    let kept: HashSet<usize> = parts.flat_map(|part| part.polygons).collect();
    let mut numbers = 0..;
    for feature in &mut layer.features {
        feature.polygons.retain(|_| numbers.next().is_some_and(|number| kept.contains(&number)));
    }
    layer.features.retain(|feature| !feature.polygons.is_empty());
}

/// The world, with Antarctica only if some points are there.
pub(super) fn inhabited_world(mut world: Layer, sample: &[Xy]) -> Layer {
    let antarctic = sample.iter().filter(|at| at.y < ANTARCTIC).count();
    if antarctic == 0 || (antarctic as f64) < LEAST_ANTARCTIC_SHARE * sample.len() as f64 {
        world.features.retain(|feature| {
            feature.polygons.iter().flatten().flatten().any(|at| at.y > ANTARCTIC)
        });
    }
    world
}

/// The largest first.
fn parts(layer: &Layer) -> Vec<Part> {
    let polygons = layer.features.iter().flat_map(|feature| &feature.polygons).enumerate();
    let measured = |(number, polygon): (usize, &Polygon)| {
        Some((number, Extent::around(polygon.iter().flatten().copied())?, area(polygon)))
    };
    let mut loose: Vec<(usize, Extent, f64)> = polygons.filter_map(measured).collect();
    let mut parts = Vec::new();
    while let Some(first) = loose.pop() {
        let mut part = Part { extent: first.1, area: 0.0, polygons: Vec::new(), points: 0 };
        let mut joining = vec![first];
        while let Some((number, extent, area)) = joining.pop() {
            (part.extent, part.area) = (part.extent.union(extent), part.area + area);
            part.polygons.push(number);
            joining.extend(loose.extract_if(.., |other| other.1.gap_km(extent) < SAME_PART_KM));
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
