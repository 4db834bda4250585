//! Places among the built-in names.

use std::collections::HashMap;

use super::{Areas, Outcome, Resolution};
use crate::gazetteer::{Column, Entry, Level, Match, Site};
use crate::input::{Coordinates, NamedPlaces};
use crate::map::atlas::{COARSE_FROM_KM, Outlines};
use crate::map::globe::Extent;
use crate::map::shapes::Feature;
use crate::wording::first_few;

/// A third of other countries' postcodes are ZIP codes by chance, so this share must be.
const MIN_FIT_OF_ZIP_CODES: f64 = 0.6;
/// So many of the heaviest places that are not found get a suggestion, which searches all names.
const MAX_SUGGESTIONS: usize = 40;

/// The `order` is that of the places' weights.
pub(super) fn resolve(
    places: &NamedPlaces,
    order: &[usize],
    is_on_map: &dyn Fn(&Entry) -> bool,
) -> Option<Resolution> {
    let column = Column::read(&places.columns[0], &places.names, is_on_map);
    let mut column = column.filter(|column| {
        column.reading.level != Level::ZipCode || column.fit >= MIN_FIT_OF_ZIP_CODES
    })?;
    let reading = column.reading;
    let (mut outlines, mut features) = (Outlines::default(), Vec::new());
    let (mut known, mut countries) = (HashMap::new(), Vec::new());
    let mut found = |entry: &'static Entry, doubt| {
        let (name, at, area) = known.entry(std::ptr::from_ref(entry)).or_insert_with(|| {
            let feature = match entry.site {
                Site::Point(_) => Feature::default(),
                Site::County(position) => outlines.county(position),
                Site::Place(place) => outlines.coarse(place),
            };
            let at = if let Site::Point(at) = entry.site { at } else { feature.center() };
            let area = reading.level.is_area().then_some(features.len());
            features.extend(area.map(|_| feature));
            countries.extend((entry.level == Level::Country).then_some(entry.country));
            (entry.to_string(), at, area)
        });
        Outcome::Found { name: name.clone(), at: *at, area: *area, doubt }
    };
    let mut outcomes = Vec::new();
    for (position, name) in places.names.iter().enumerate() {
        outcomes.push(match column.settle(position, name) {
            Match::Sure(entry) => found(entry, None),
            Match::Largest(entry) => {
                found(entry, Some("took the town that is much larger than its namesakes"))
            }
            Match::OtherLevel(entry) => found(entry, Some("took a place of another kind")),
            Match::Ambiguous(entries) => {
                let mut names: Vec<String> =
                    entries.iter().map(|entry| format!("\"{entry}\"")).collect();
                names.dedup();
                let remedy = match &names[..] {
                    [name] => format!("each is called {name}, so give a code or a position"),
                    _ => format!(
                        "a further column of --place or a --map may choose among {}",
                        first_few(names, 2)
                    ),
                };
                Outcome::Missing(Some(format!(
                    "it could be any of {} places: {remedy}",
                    entries.len()
                )))
            }
            Match::Unknown => Outcome::Missing(None),
        });
    }
    let unknown: Vec<usize> = order
        .iter()
        .copied()
        .filter(|&place| matches!(outcomes[place], Outcome::Missing(None)))
        .collect();
    for place in unknown.into_iter().take(MAX_SUGGESTIONS) {
        outcomes[place] = Outcome::suggesting(column.suggestion(&places.names[place]));
    }
    let extent = Extent::around(features.iter().flat_map(Feature::main_ring).copied());
    if countries.len() == features.len()
        && extent.is_some_and(|extent| extent.diagonal_km() < COARSE_FROM_KM)
    {
        features = countries.iter().map(|country| outlines.fine(country)).collect();
    } else {
        countries.clear();
    }
    let areas = reading.level.is_area().then_some(Areas {
        features,
        country: reading.country,
        small_countries: countries,
    });
    Some(Resolution {
        kind: reading.to_string(),
        outcomes,
        areas,
        coordinates: Some(Coordinates::Geographic),
    })
}
