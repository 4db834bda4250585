//! Places in the user's own table of names and positions.

use std::collections::HashMap;
use std::path::Path;

use super::{Outcome, Resolution};
use crate::error::{Error, Result};
use crate::gazetteer::{Name, most_alike, plain_key};
use crate::geometry::Rect;
use crate::input::{Expectation, NamedPlaces, Point, Points, ReadOptions, Source};

/// The rows of one name are one place if they lie within this share of the table's diagonal.
const SAME_PLACE: f64 = 0.02;
/// So many places that are not found get a suggestion, which searches all names.
const MAX_SUGGESTIONS: usize = 100;

pub(super) fn resolve(
    path: &Path,
    places: &NamedPlaces,
    expectation: Expectation,
) -> Result<Resolution> {
    let table = read(path, &places.columns)?.interpreted(expectation)?;
    let mut by_key: HashMap<String, (&str, Vec<&Point>)> = HashMap::new();
    for tag in &table.tags {
        by_key.entry(plain_key(&tag.name)).or_insert((&tag.name, Vec::new())).1.extend(&tag.points);
    }
    let (extent, mut suggestions) = (table.bounds().diagonal(), 0..MAX_SUGGESTIONS);
    let outcome = |name: &Name| {
        let Some((spelling, rows)) = by_key.get(&plain_key(&name.fields[0])) else {
            let known = by_key.iter().map(|(key, (spelling, _))| (key.as_str(), *spelling));
            return Outcome::suggesting(
                suggestions.next().and_then(|_| most_alike(&name.fields[0], known)),
            );
        };
        let further =
            name.fields.get(1).filter(|field| !field.is_empty()).map(|field| plain_key(field));
        let agrees = |row: &&&Point| {
            further
                .as_ref()
                .zip(row.group)
                .is_none_or(|(key, group)| plain_key(&table.groups[group.index()]) == *key)
        };
        match Rect::around(rows.iter().filter(agrees).map(|row| row.at)) {
            Some(bounds) if bounds.diagonal() <= SAME_PLACE * extent => Outcome::Found {
                name: spelling.to_string(),
                at: bounds.center(),
                area: None,
                doubt: None,
            },
            Some(_) => Outcome::Missing(Some("the gazetteer has it in several places".into())),
            None => Outcome::Missing(None),
        }
    };
    let outcomes = places.names.iter().map(outcome).collect();
    Ok(Resolution {
        kind: format!("the names in {}", path.display()),
        outcomes,
        areas: None,
        coordinates: table.coordinates,
    })
}

/// Its names are in the column that is called as the table's is, or else in the likeliest, or in the
/// first. A second column of the table's narrows them, if it has that too.
fn read(path: &Path, columns: &[String]) -> Result<Points> {
    let source = Source::Path(path.to_owned());
    let with = |tag: Option<&str>, group: Option<&String>| {
        let options = ReadOptions {
            tag: tag.map(str::to_owned),
            group: group.cloned(),
            ..ReadOptions::default()
        };
        Points::from_source(&source, &options)
    };
    let own = Some(columns[0].as_str()).filter(|name| name.parse::<usize>().is_err());
    let table = with(own, columns.get(1))
        .or_else(|_| with(own, None))
        .or_else(|_| with(None, None))
        .or_else(|_| with(Some("1"), None))?;
    match table.places {
        Some(_) => Err(Error::input(
            path.display(),
            "a gazetteer needs positions; add columns called lon and lat",
        )),
        None => Ok(table),
    }
}
