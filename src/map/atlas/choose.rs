//! The built-in map that fits some points: the smallest that holds them, if they spread over it.

use std::collections::HashSet;

use super::territory::{inhabited_parts, inhabited_world, trimmed};
use super::{COARSE_FROM_KM, Outlines, Selection, file_of, part_of, world};
use crate::gazetteer::{PLACES, Place};
use crate::geometry::Xy;
use crate::map::globe::{Extent, arc};
use crate::map::hull::core;
use crate::map::shapes::{Feature, Layer};

/// Points with fewer than this share on land are about the sea.
const MIN_ON_LAND: f64 = 0.6;
/// A place must hold this share of the points that are on land.
const MIN_HELD: f64 = 0.96;
/// The points must span this share of a place, or they would be a blot on it.
const MIN_SPAN: f64 = 0.28;
/// Several countries make an odd outline, which is worth it only if the points fill them.
const MIN_SPAN_OF_SEVERAL: f64 = 0.7;
/// A far-off territory, or one of several countries, needs this share of the points.
const MIN_SHARE: f64 = 0.04;
const MIN_SHARE_OF_SEVERAL: f64 = 0.002;
/// A country without points is drawn if this share of its outline borders on those with some.
const ENCLOSED: f64 = 0.7;
/// Points further than this many degrees from their centre are about the world.
const WORLDWIDE: f64 = 45.0;

/// None if no built-in map fits the `sample` of positions in degrees. Several small countries have
/// their own outlines, and not the world's, if the map `is_fine`.
pub(in crate::map) fn choose(sample: &[Xy], is_fine: bool) -> Option<Selection> {
    let core = core(sample, arc);
    let extent = Extent::around(core.iter().copied())?;
    let holders: Vec<usize> = world().holders(&core).into_iter().flatten().collect();
    let is_on_land = holders.len() as f64 >= MIN_ON_LAND * core.len() as f64;
    let held_by = |feature: usize| {
        holders.iter().filter(|&&holder| holder == feature).count() as f64 / holders.len() as f64
    };
    let spanned = |layer: Layer, min: f64| {
        let (layer, own) = trimmed(layer, sample, MIN_SHARE);
        (extent.diagonal_km() >= min * own?.diagonal_km()).then_some(layer)
    };

    let country = PLACES
        .iter()
        .find(|place| place.in_world.is_some_and(|feature| held_by(feature) >= MIN_HELD));
    if let Some(country) = country.filter(|_| is_on_land) {
        let whole = file_of(country);
        let mut places = divisions_holding(country, &whole, &core).chain([country]);
        let (place, layer) =
            places.find_map(|place| Some((place, spanned(part_of(place, &whole), MIN_SPAN)?)))?;
        return Some(Selection {
            untrimmed: Some(part_of(place, &whole)),
            ..Selection::new(layer, &whole, Some(country))
        });
    }
    let copy = |keep: &dyn Fn(usize) -> bool, source: String| {
        let kept = world().features.iter().enumerate().filter(|(index, _)| keep(*index));
        Layer { source, features: kept.map(|(_, feature)| feature.clone()).collect(), crs: None }
    };
    if core.iter().any(|&at| arc(at, extent.center()) > WORLDWIDE) {
        return Some(Selection::new(inhabited_world(world().copy(), sample), world(), None));
    }
    let mut several = copy(&|feature| held_by(feature) >= MIN_SHARE_OF_SEVERAL, String::new());
    several = inhabited_parts(several, sample);
    several.source = format!("the countries with points ({})", several.features.len());
    let enclosed = enclosed_by(&several);
    several.features.extend(enclosed);
    if is_fine && extent.diagonal_km() < COARSE_FROM_KM {
        let mut outlines = Outlines::default();
        several.features =
            several.features.into_iter().map(|feature| outlines.refined(feature)).collect();
    }
    let several = spanned(several, MIN_SPAN_OF_SEVERAL).filter(|_| is_on_land)?;
    Some(Selection::new(several, world(), None))
}

/// The other countries that would be holes in `layer`. Neighbours share their borders' vertices.
fn enclosed_by(layer: &Layer) -> Vec<Feature> {
    let key = |at: Xy| [at.x, at.y].map(f64::to_bits);
    let drawn: HashSet<_> = layer.vertices().map(key).collect();
    let is_enclosed = |feature: &&Feature| {
        let vertices = || feature.polygons.iter().flatten().flatten();
        let shared = vertices().filter(|&&at| drawn.contains(&key(at))).count();
        layer.features.iter().all(|own| own.properties != feature.properties)
            && shared as f64 >= ENCLOSED * vertices().count() as f64
    };
    world().features.iter().filter(is_enclosed).cloned().collect()
}

/// The smallest first.
fn divisions_holding(
    country: &Place,
    whole: &Layer,
    core: &[Xy],
) -> impl Iterator<Item = &'static Place> + use<> {
    let holders: Vec<usize> = whole.holders(core).into_iter().flatten().collect();
    let holds = |place: &&Place| {
        let held = holders.iter().filter(|holder| place.features.contains(holder)).count();
        held > 0 && held as f64 >= MIN_HELD * holders.len() as f64
    };
    let mut divisions: Vec<&Place> =
        PLACES.iter().filter(|place| place.file == country.file).filter(holds).collect();
    divisions.sort_by_key(|place| place.features.len());
    divisions.into_iter()
}
