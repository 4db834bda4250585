//! The built-in maps: the world, its countries and their first-level divisions.
//!
//! `data/atlas.zip` holds an index and one TopoJSON file for each country, so that a run unpacks
//! only what it draws.

mod choose;
mod names;
mod selection;
mod territory;

use std::io::{self, Cursor};
use std::sync::LazyLock;

pub(super) use choose::choose;
pub(super) use names::find;
#[cfg(feature = "cli")]
pub(crate) use names::search;
pub(super) use selection::{Abroad, Selection};
use serde::Deserialize;

use super::shapes::{Layer, Topology};
use crate::error::Result;
use crate::geometry::Xy;

static ARCHIVE: &[u8] = include_bytes!("../../../data/atlas.zip");
const WORLD_FILE: &str = "world";
/// A far-off part of a map that the user named is drawn if it has this share of the points.
const MIN_SHARE_WHEN_NAMED: f64 = 0.01;

static PLACES: LazyLock<Vec<Place>> =
    LazyLock::new(|| serde_json::from_str(&unpacked("index")).expect("a sound index"));
static WORLD: LazyLock<Layer> = LazyLock::new(|| layer(WORLD_FILE, "the world"));

#[derive(Debug, Deserialize)]
pub(crate) struct Place {
    pub name: String,
    /// ISO 3166-1 alpha-2 or ISO 3166-2, where there is one.
    pub code: Option<String>,
    /// For a division, its country's name.
    pub country: Option<String>,
    aliases: Vec<String>,
    file: String,
    /// Positions in the file; all of it if there are none.
    features: Vec<usize>,
    /// For a country, its position in the world's file.
    in_world: Option<usize>,
}

pub(super) fn world() -> &'static Layer {
    &WORLD
}

/// Starts to unpack what choosing a map needs, so that it is ready once the points are read.
pub(crate) fn preload() {
    // On a thread of its own: a worker of the pool that waited for it could not read the points.
    std::thread::spawn(|| (LazyLock::force(&WORLD), LazyLock::force(&PLACES)));
}

impl Place {
    /// All the features of the file that holds it.
    pub(super) fn file(&self) -> Layer {
        if self.file == WORLD_FILE { world().copy() } else { layer(&self.file, "") }
    }

    /// Its map, from the `whole` of its file, without far-off parts that hold next to none of the
    /// `sample` of points.
    pub(super) fn select(
        &self,
        whole: &Layer,
        sample: &[Xy],
        filter: &[(String, String)],
    ) -> Result<Selection> {
        let layer = self.part_of(whole).filtered(filter)?;
        let layer = match self.file == WORLD_FILE && filter.is_empty() {
            true => territory::inhabited_world(layer, sample),
            false => territory::trimmed(layer, sample, MIN_SHARE_WHEN_NAMED).0,
        };
        Ok(Selection::new(layer, whole, Some(self)))
    }

    pub(super) fn part_of(&self, whole: &Layer) -> Layer {
        let features = match &self.features[..] {
            [] => whole.features.clone(),
            some => some.iter().map(|&index| whole.features[index].clone()).collect(),
        };
        Layer { source: self.to_string(), features, crs: None }
    }

    /// What names this place and no other.
    pub fn handle(&self) -> String {
        match (&self.code, &self.country) {
            (Some(code), _) => code.clone(),
            (None, Some(country)) => format!("{}, {country}", self.name),
            (None, None) => self.name.clone(),
        }
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)?;
        self.country.iter().try_for_each(|country| write!(f, ", {country}"))?;
        self.code.iter().try_for_each(|code| write!(f, " ({code})"))
    }
}

fn layer(file: &str, source: &str) -> Layer {
    let topology: Topology = serde_json::from_str(&unpacked(file)).expect("sound TopoJSON");
    let features = topology.features(None, &mut Vec::new()).expect("sound arcs");
    Layer { source: source.to_owned(), features, crs: None }.cut()
}

fn unpacked(file: &str) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(ARCHIVE)).expect("a sound archive");
    io::read_to_string(
        archive.by_name(&format!("{file}.json")).expect("a file that the index lists"),
    )
    .expect("UTF-8")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_place_has_a_shape_and_is_found_by_its_handle() {
        for places in PLACES.chunk_by(|a, b| a.file == b.file) {
            let whole = layer(&places[0].file, "");
            assert!(whole.is_degrees(), "{}", places[0]);
            assert!(
                places.iter().all(|place| place.part_of(&whole).vertices().count() >= 3),
                "{}",
                places[0]
            );
        }
        for place in PLACES.iter().step_by(23) {
            assert!(std::ptr::eq(find(&place.handle()).unwrap(), place), "{place}");
        }
    }
}
