//! The built-in maps: the world and its parts, its countries, and their divisions.
//!
//! The atlas has one TopoJSON file for each country, so that a run unpacks only what it draws.

mod choose;
mod named;
mod outlines;
mod remote;
mod selection;
mod territory;

use std::sync::LazyLock;

pub(super) use choose::choose;
pub(super) use named::NamedMap;
pub(super) use outlines::{COARSE_FROM_KM, Outlines};
pub(super) use selection::{Abroad, Selection};
pub(super) use territory::without_remote_parts;

use super::shapes::{Layer, Topology};
use crate::gazetteer::{PLACES, Place, WORLD_FILE, atlas_file};

static WORLD: LazyLock<Layer> = LazyLock::new(|| layer(WORLD_FILE, "the world"));

static LAKES: LazyLock<Layer> = LazyLock::new(|| layer("lakes", ""));

pub(super) fn world() -> &'static Layer {
    &WORLD
}

pub(super) fn lakes() -> &'static Layer {
    &LAKES
}

/// Starts to unpack what choosing a map needs, so that it is ready once the points are read.
pub(crate) fn preload() {
    // On a thread of its own: a worker of the pool that waited for it could not read the points.
    std::thread::spawn(|| {
        (LazyLock::force(&WORLD), LazyLock::force(&PLACES), LazyLock::force(&LAKES))
    });
}

/// All the features of the file that holds `place`.
pub(super) fn file_of(place: &Place) -> Layer {
    if place.file == WORLD_FILE { world().copy() } else { layer(&place.file, "") }
}

/// The features of `place` in the `whole` of its file.
fn part_of(place: &Place, whole: &Layer) -> Layer {
    let features = match &place.features[..] {
        [] => whole.features.clone(),
        some => some.iter().map(|&index| whole.features[index].clone()).collect(),
    };
    Layer { source: place.to_string(), features, crs: None }
}

fn layer(file: &str, source: &str) -> Layer {
    let topology: Topology = serde_json::from_str(&atlas_file(file)).expect("sound TopoJSON");
    let features = topology.features(None, &mut Vec::new()).expect("sound arcs");
    Layer { source: source.to_owned(), features, crs: None }.cut()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gazetteer::find_maps;

    #[test]
    fn every_place_has_a_shape_and_is_found_by_its_handle() {
        for places in PLACES.chunk_by(|a, b| a.file == b.file) {
            let whole = layer(&places[0].file, "");
            assert!(whole.is_degrees(), "{}", places[0]);
            assert!(
                places.iter().all(|place| part_of(place, &whole).vertices().count() >= 3),
                "{}",
                places[0]
            );
        }
        for place in PLACES.iter().step_by(23) {
            assert!(std::ptr::eq(find_maps(&place.handle()).unwrap()[0], place), "{place}");
        }
    }
}
