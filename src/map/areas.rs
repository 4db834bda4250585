//! The map of a table whose places are areas.

use super::Map;
use super::atlas::{self, NamedMap, Selection};
use super::frame::Frame;
use super::places::Areas;
use super::regions::RegionShapes;
use super::shapes::{Feature, Layer};
use crate::error::Result;
use crate::gazetteer::{PLACES, Place, WORLD_FILE};
use crate::geometry::{Rect, Xy, ring_area};
use crate::input::Points;

/// So many vertices of each area's main ring stand for its extent.
const VERTICES: usize = 24;

impl Areas {
    /// Positions that a map must hold in order to show the areas, but for a few that are far off.
    pub(super) fn survey(&self, points: &Points) -> Vec<Xy> {
        let mut centers = vec![None; self.features.len()];
        points.iter().for_each(|point| {
            _ = point.region.inspect(|region| centers[region.index()] = Some(point.at))
        });
        let mut shown: Vec<Xy> = centers.iter().flatten().copied().collect();
        if self.country.is_some() {
            let layer = Layer::of(self.features.clone());
            shown = atlas::without_remote_parts(&layer, &shown);
        }
        let outline = |(feature, center): (&Feature, &Option<Xy>)| {
            let (ring, center) =
                (feature.main_ring(), center.filter(|center| shown.contains(center))?);
            Some(
                ring.iter()
                    .step_by(ring.len() / VERTICES + 1)
                    .copied()
                    .chain([center])
                    .collect::<Vec<_>>(),
            )
        };
        self.features.iter().zip(&centers).filter_map(outline).flatten().collect()
    }

    /// Their country with all its parts that the `survey` needs, or else the world.
    pub(super) fn selection(&self, survey: &[Xy]) -> Result<Selection> {
        if !self.small_countries.is_empty() {
            return NamedMap::new(self.small_countries.clone()).with_parts_that_hold(
                0.0,
                survey,
                &[],
            );
        }
        // Europe is cut at the Urals, since all of Russia would shrink the rest.
        let is_in = |part: &Place, area: &Feature| {
            part.features
                .iter()
                .any(|&index| atlas::world().features[index].properties == area.properties)
        };
        let cut = PLACES.iter().filter(|part| {
            part.bounds.is_some() && self.features.iter().all(|area| is_in(part, area))
        });
        let reaches_out = |part: &&Place| {
            part.bounds.is_some_and(|[.., east, _]| survey.iter().any(|at| at.x > east))
        };
        let place = self.country.or(cut.max_by_key(|part| part.features.len()).filter(reaches_out));
        let place = place.unwrap_or_else(|| Place::of_file(WORLD_FILE));
        NamedMap::new(vec![place]).with_parts_that_hold(0.0, survey, &[])
    }

    /// The areas over the map's `own` features, which are in pixels and have no data.
    pub(super) fn into_shapes(
        self,
        own: Vec<Feature>,
        frame: &Frame,
        map: &Map,
        points: &Points,
    ) -> RegionShapes {
        let mut layer = Layer::of(self.features);
        let is_hidden = |feature: &Feature| {
            layer.features.iter().any(|area| {
                area.properties == feature.properties
                    && area.polygons.len() >= feature.polygons.len()
            })
        };
        let beneath: Vec<_> = own
            .into_iter()
            .filter(|feature| !is_hidden(feature))
            .map(|feature| (feature, None))
            .collect();
        frame.move_layer(&mut layer);
        let mut areas: Vec<_> =
            layer.features.into_iter().zip(points.regions.iter().cloned().map(Some)).collect();
        // A province lies on top of its country.
        areas.sort_by_cached_key(|(feature, _)| {
            std::cmp::Reverse(ring_area(feature.main_ring()).abs() as u64)
        });
        let canvas = Rect::new(0.0, 0.0, map.width().into(), map.height().into());
        areas.retain(|(feature, _)| {
            Rect::around(feature.polygons.iter().flatten().flatten().copied())
                .is_some_and(|bounds| bounds.meets(canvas))
        });
        let (features, names) = beneath.into_iter().chain(areas).unzip();
        RegionShapes::new(Layer::of(features), names, map)
    }
}

/// Moves the point of each area whose centre is off the map, as Russia's is off Europe's, to what
/// the map has of it.
pub(super) fn move_into_view(points: &mut Points, map: &Map) {
    if points.iter().all(|point| map.mask.is_near(point.at)) {
        return;
    }
    let patches = map.partition(points).patches(points.regions.len());
    let centers: Vec<Option<Xy>> = patches
        .into_iter()
        .map(|patch| patch.map(|patch| patch.origin + patch.mask.some_land()))
        .collect();
    for point in points.iter_mut().filter(|point| !map.mask.is_near(point.at)) {
        point.at = point.region.and_then(|region| centers[region.index()]).unwrap_or(point.at);
    }
}
