//! The built-in map of one or several places.

use super::territory::{inhabited_world, trimmed};
use super::{Outlines, Selection, file_of, part_of, world};
use crate::error::Result;
use crate::gazetteer::{Place, WORLD_FILE};
use crate::geometry::{Rect, Xy};
use crate::map::shapes::Layer;

/// A far-off part of a map that the user named is drawn if it has this share of the points.
const MIN_SHARE: f64 = 0.01;

pub(in crate::map) struct NamedMap {
    /// At least one.
    pub places: Vec<&'static Place>,
    /// The features of each.
    layers: Vec<Layer>,
    /// The file that holds them all; none if they are from several.
    whole: Option<Layer>,
}

impl NamedMap {
    pub fn new(places: Vec<&'static Place>) -> Self {
        let whole =
            places.iter().all(|place| place.file == places[0].file).then(|| file_of(places[0]));
        let mut outlines = Outlines::default();
        let layer = |&place: &&'static Place| match &whole {
            Some(whole) => clipped(part_of(place, whole), place.bounds),
            None if place.file == WORLD_FILE => clipped(part_of(place, world()), place.bounds),
            None => {
                Layer { source: place.to_string(), features: vec![outlines.fine(place)], crs: None }
            }
        };
        Self { layers: places.iter().map(layer).collect(), places, whole }
    }

    /// For each position, the feature that it lies in.
    pub fn holders(&self, positions: &[Xy]) -> Vec<Option<usize>> {
        joined(self.layers.iter().map(Layer::copy)).holders(positions)
    }

    /// Without far-off parts that hold next to none of the `sample` of points.
    pub fn select(self, sample: &[Xy], filter: &[(String, String)]) -> Result<Selection> {
        self.with_parts_that_hold(MIN_SHARE, sample, filter)
    }

    /// The same, with each far-off part that holds this `share` of them, and at least one.
    pub fn with_parts_that_hold(
        self,
        share: f64,
        sample: &[Xy],
        filter: &[(String, String)],
    ) -> Result<Selection> {
        let Self { places, layers, whole } = self;
        let inhabited = |(place, layer): (&&Place, Layer)| match place.file == WORLD_FILE {
            true => inhabited_world(layer, sample),
            false => trimmed(layer, sample, share).0,
        };
        let is_plain = layers.len() == 1 && filter.is_empty() && places[0].file != WORLD_FILE;
        let untrimmed = is_plain.then(|| layers[0].copy());
        let layer = match filter {
            [] => joined(places.iter().zip(layers).map(inhabited)),
            _ => trimmed(joined(layers.into_iter()).filtered(filter)?, sample, share).0,
        };
        Ok(match &whole {
            Some(whole) => Selection { untrimmed, ..Selection::new(layer, whole, Some(places[0])) },
            None => Selection::new(layer, world(), None),
        })
    }
}

fn joined(layers: impl Iterator<Item = Layer>) -> Layer {
    let join = |mut all: Layer, next: Layer| {
        all.source += &format!(" and {}", next.source);
        all.features.extend(next.features);
        all
    };
    layers.reduce(join).expect("there is a place")
}

/// Cut to the `bounds`, if there are any.
fn clipped(mut layer: Layer, bounds: Option<[f64; 4]>) -> Layer {
    let Some([west, south, east, north]) = bounds else { return layer };
    let bounds = Rect::new(west, south, east, north);
    for feature in &mut layer.features {
        feature
            .polygons
            .iter_mut()
            .for_each(|rings| rings.retain(|ring| ring.iter().any(|&at| bounds.contains(at))));
        feature.polygons.retain(|rings| !rings.is_empty());
    }
    layer.features.retain(|feature| !feature.polygons.is_empty());
    // What lay outside then runs along the edge, and encloses nothing.
    layer
        .vertices_mut()
        .for_each(|at| *at = Xy::new(at.x.clamp(west, east), at.y.clamp(south, north)));
    layer
}
