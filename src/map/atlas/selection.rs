//! The features of a built-in map, and the land that it leaves to others.

use super::territory::without_empty_islands;
use super::{remote, world};
use crate::gazetteer::{PLACES, Place, WORLD_FILE};
use crate::geometry::Xy;
use crate::input::Points;
use crate::map::shapes::Layer;

pub(in crate::map) struct Selection {
    pub layer: Layer,
    pub abroad: Abroad,
    /// Of a country or a division: with its far-off parts too.
    pub(super) untrimmed: Option<Layer>,
}

/// The land of other countries, and of the other divisions of the map's own.
pub(in crate::map) struct Abroad {
    /// The features of the map's file that are not on the map, and the islands that it leaves out.
    pub others: Layer,
    /// The position in the world's file of the country that the map's file holds.
    pub country: Option<usize>,
}

impl Selection {
    /// Of a `layer` that was taken from the `whole` file of `place`, or else of the world.
    pub(super) fn new(layer: Layer, whole: &Layer, place: Option<&Place>) -> Self {
        let is_other = |feature: &&_| {
            let crate::map::shapes::Feature { properties, .. } = feature;
            layer.features.iter().all(|own| own.properties != *properties)
        };
        let features = whole.features.iter().filter(is_other).cloned().collect();
        let file = place.map_or(WORLD_FILE, |place| &place.file);
        let country =
            PLACES.iter().filter(|place| place.file == file).find_map(|place| place.in_world);
        let others = Layer::of(features);
        Self {
            layer,
            abroad: Abroad { others, country: country.filter(|_| file != WORLD_FILE) },
            untrimmed: None,
        }
    }

    pub fn world() -> Self {
        Self::new(world().copy(), world(), None)
    }

    /// Leaves the main part on the map, and gives the far-off ones that have some of the `points`.
    pub fn take_remote_parts(&mut self, points: &Points) -> Vec<Layer> {
        let Some((main, parts)) = self.untrimmed.take().and_then(|all| remote::split(&all, points))
        else {
            return Vec::new();
        };
        let shown: Vec<_> = parts.iter().chain([&main]).flat_map(|part| &part.features).collect();
        self.abroad
            .others
            .features
            .retain(|other| shown.iter().all(|own| own.properties != other.properties));
        self.layer.features = main.features;
        parts
    }

    /// Of a country or a division, given a `survey` of the points.
    pub fn leave_out_empty_islands(&mut self, survey: &[Xy]) {
        if self.abroad.country.is_some() {
            self.abroad.others.features.extend(without_empty_islands(&mut self.layer, survey));
        }
    }
}

impl Abroad {
    /// For each position in degrees, whether it is on that land.
    pub fn holds(&self, positions: &[Xy]) -> Vec<bool> {
        let mut held: Vec<bool> =
            self.others.holders(positions).iter().map(Option::is_some).collect();
        if self.country.is_some() && !positions.is_empty() {
            for (held, holder) in held.iter_mut().zip(world().holders(positions)) {
                *held |= holder.is_some() && holder != self.country;
            }
        }
        held
    }
}
