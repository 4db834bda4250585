//! Places among the features of the user's shapes, by the property that has most of their names.

use std::collections::{BTreeMap, HashMap};

use super::{Areas, Outcome, Resolution};
use crate::gazetteer::{Name, most_alike, plain_key};
use crate::input::{Coordinates, NamedPlaces};
use crate::map::shapes::{Feature, Layer};
use crate::wording::quoted;

/// The features are meant if one property has the places of this share of the rows.
const MIN_SHARE: f64 = 0.5;
/// So many places that are not found get a suggestion, which searches all names.
const MAX_SUGGESTIONS: usize = 200;

/// The positions of the features that have each value, by its key.
type Values = HashMap<String, Vec<usize>>;

pub(super) fn resolve(layer: &Layer, places: &NamedPlaces) -> Option<Resolution> {
    let mut properties: BTreeMap<&str, Values> = BTreeMap::new();
    for (index, feature) in layer.features.iter().enumerate() {
        for (property, value) in &feature.properties {
            properties
                .entry(property)
                .or_default()
                .entry(plain_key(value))
                .or_default()
                .push(index);
        }
    }
    let rows: u64 = places.names.iter().map(|name| name.rows).sum();
    // For each column, the property that has most of its values.
    let property_of = |column: usize| {
        let keys: Vec<String> =
            places.names.iter().map(|name| plain_key(&name.fields[column])).collect();
        let held = |values: &Values| -> u64 {
            places
                .names
                .iter()
                .zip(&keys)
                .filter(|(_, key)| values.contains_key(*key))
                .map(|(name, _)| name.rows)
                .sum()
        };
        let rank = |(property, values): &(&&str, &Values)| {
            (held(values), property.eq_ignore_ascii_case(&places.columns[column]))
        };
        properties
            .iter()
            .max_by_key(rank)
            .filter(|(_, values)| held(values) as f64 >= MIN_SHARE * rows as f64)
    };
    let (&property, values) = property_of(0)?;
    let further: Vec<Option<&Values>> =
        (1..places.columns.len()).map(|column| Some(property_of(column)?.1)).collect();
    let matching = |name: &Name| {
        let mut found = values.get(&plain_key(&name.fields[0])).cloned().unwrap_or_default();
        for (field, values) in
            name.fields[1..].iter().zip(&further).filter(|(field, _)| !field.is_empty())
        {
            let key = plain_key(field);
            found.retain(|feature| {
                values
                    .is_none_or(|values| values.get(&key).is_some_and(|own| own.contains(feature)))
            });
        }
        found
    };

    let (mut areas, mut features) = (HashMap::new(), Vec::<Feature>::new());
    let mut suggestions = 0..MAX_SUGGESTIONS;
    let name_of = |feature: usize| layer.features[feature].properties[property].as_str();
    let outcome = |name: &Name| {
        let own = matching(name);
        let Some(&first) = own.first() else {
            let known = values.iter().map(|(key, own)| (key.as_str(), name_of(own[0])));
            return Outcome::suggesting(
                suggestions.next().and_then(|_| most_alike(&name.fields[0], known)),
            );
        };
        let doubt = (own.len() > 1).then_some("took all the features of a name as one region");
        let area = *areas.entry(own).or_insert_with_key(|own| {
            features.push(Feature::joined(
                own.iter().map(|&index| layer.features[index].clone()).collect(),
                name_of(first),
            ));
            features.len() - 1
        });
        Outcome::Found {
            name: name_of(first).to_owned(),
            at: features[area].center(),
            area: Some(area),
            doubt,
        }
    };
    let outcomes = places.names.iter().map(outcome).collect();
    Some(Resolution {
        kind: format!("the features of {} by their {}", layer.source, quoted(property)),
        outcomes,
        areas: Some(Areas { features, country: None, small_countries: Vec::new() }),
        coordinates: Some(if layer.is_degrees() {
            Coordinates::Geographic
        } else {
            Coordinates::Projected
        }),
    })
}
