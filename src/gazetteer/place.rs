//! The maps of the atlas: the world and its parts, countries, and their divisions.

use std::fmt;
use std::sync::LazyLock;

use serde::Deserialize;

use super::archive::atlas_file;

pub(crate) const WORLD_FILE: &str = "world";

pub(crate) static PLACES: LazyLock<Vec<Place>> =
    LazyLock::new(|| serde_json::from_str(&atlas_file("index")).expect("a sound index"));

/// For each place, its translations and current names, and then its codes beside the main one.
pub(super) static OTHER_NAMES: LazyLock<Vec<[Vec<String>; 2]>> =
    LazyLock::new(|| serde_json::from_str(&atlas_file("names")).expect("sound names"));

#[derive(Debug, Deserialize)]
pub(crate) struct Place {
    pub name: String,
    /// ISO 3166-1 alpha-2 or ISO 3166-2, where there is one.
    pub code: Option<String>,
    /// For a division, its country's name.
    pub country: Option<String>,
    pub(super) aliases: Vec<String>,
    /// The atlas has one for each country, and one for the world.
    pub file: String,
    /// Positions in the file; all of it if there are none.
    pub features: Vec<usize>,
    /// For a country, its position in the world's file.
    pub in_world: Option<usize>,
    /// West, south, east and north, for a part of the world whose countries reach beyond it.
    pub bounds: Option<[f64; 4]>,
}

impl Place {
    /// The country that has this file.
    pub fn of_file(file: &str) -> &'static Self {
        PLACES.iter().find(|place| place.file == file).expect("a file of the index")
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

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.country.iter().try_for_each(|country| write!(f, ", {country}"))?;
        self.code.iter().try_for_each(|code| write!(f, " ({code})"))
    }
}
