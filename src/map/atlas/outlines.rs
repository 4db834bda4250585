//! The outline of a country, a division or a county as one feature.

use std::collections::HashMap;

use super::{layer, part_of, world};
use crate::gazetteer::{PLACES, Place};
use crate::map::shapes::{Feature, Layer};

/// From this diagonal on, the edges of the world's outlines are too short to be seen.
pub(in crate::map) const COARSE_FROM_KM: f64 = 1500.0;

/// Unpacks each file once.
#[derive(Default)]
pub(in crate::map) struct Outlines(HashMap<&'static str, Layer>);

impl Outlines {
    /// From the file of its country. A country has the properties that it has in the world's.
    pub fn fine(&mut self, place: &'static Place) -> Feature {
        let mut feature =
            Feature::joined(part_of(place, self.file(&place.file)).features, &place.name);
        place
            .in_world
            .inspect(|&index| feature.properties = world().features[index].properties.clone());
        feature
    }

    /// As the world's map has it, if it does.
    pub fn coarse(&mut self, place: &'static Place) -> Feature {
        place.in_world.map_or_else(|| self.fine(place), |index| world().features[index].clone())
    }

    pub fn county(&mut self, position: usize) -> Feature {
        self.file("counties").features[position].clone()
    }

    /// The fine outline of one of the world's features, if it is a country's.
    pub(super) fn refined(&mut self, feature: Feature) -> Feature {
        let is_own = |place: &&Place| {
            place
                .in_world
                .is_some_and(|index| world().features[index].properties == feature.properties)
        };
        PLACES.iter().find(is_own).map_or(feature, |country| self.fine(country))
    }

    fn file(&mut self, name: &'static str) -> &Layer {
        self.0.entry(name).or_insert_with(|| layer(name, ""))
    }
}
