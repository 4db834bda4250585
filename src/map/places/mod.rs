//! Finding the places that a table names: in the user's gazetteer, among the features of the user's
//! shapes, or among the built-in names.

mod built_in;
mod features;
mod table;

use super::MapOptions;
use super::shapes::{Feature, Layer};
use crate::error::{Error, Result};
use crate::gazetteer::{Entry, Place};
use crate::geometry::Xy;
use crate::input::{Coordinates, Expectation, NamedPlaces, PlaceMatch, Points};
use crate::notice::Kind;
use crate::wording::{figure, quoted};

/// The areas that the points stand for, in their coordinates.
pub(super) struct Areas {
    /// One for each of the points' regions. A town among them has no polygons.
    pub features: Vec<Feature>,
    /// The country that all are in, if they are built in.
    pub country: Option<&'static Place>,
    /// The areas, if they are countries that lie so close together as to need their fine outlines.
    pub small_countries: Vec<&'static Place>,
}

/// What the places of a table are found in.
pub(super) struct Lookup<'a> {
    pub options: &'a MapOptions,
    /// The user's shapes, in the order that they are tried.
    pub layers: Vec<&'a Layer>,
    pub is_on_map: &'a dyn Fn(&Entry) -> bool,
    /// Of the positions in the user's gazetteer.
    pub expectation: Expectation,
}

struct Resolution {
    /// What the places are, for a message.
    kind: String,
    /// For each place.
    outcomes: Vec<Outcome>,
    areas: Option<Areas>,
    coordinates: Option<Coordinates>,
}

enum Outcome {
    Found {
        name: String,
        at: Xy,
        area: Option<usize>,
        doubt: Option<&'static str>,
    },
    /// With why, or what may have been meant.
    Missing(Option<String>),
}

/// The points at the positions of their places, and their areas if the places are those.
pub(super) fn resolve(mut points: Points, lookup: &Lookup<'_>) -> Result<(Points, Option<Areas>)> {
    let Some(places) = points.places.take() else { return Ok((points, None)) };
    let weights = points.weight_by_place(places.names.len());
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let found = match &lookup.options.gazetteer {
        Some(path) => Some(table::resolve(path, &places, lookup.expectation)?),
        None => lookup
            .layers
            .iter()
            .find_map(|layer| features::resolve(layer, &places))
            .or_else(|| built_in::resolve(&places, &order, lookup.is_on_map)),
    };
    let is_found = |outcome: &Outcome| matches!(outcome, Outcome::Found { .. });
    let Some(Resolution { kind, outcomes, areas, coordinates }) =
        found.filter(|found| found.outcomes.iter().any(is_found))
    else {
        let problem = format!(
            "column {} names no places that are known, such as {}; give --place another, or give --gazetteer a table of their positions, or --mask their shapes",
            quoted(&places.columns[0]),
            quoted(&places.spelling(order[0]))
        );
        return Err(Error::input(&points.source, problem));
    };
    if let Some(place) =
        outcomes.iter().position(|outcome| !is_found(outcome)).filter(|_| points.report.strict)
    {
        let remark =
            outcomes[place].remark().map_or(String::new(), |remark| format!(" ({remark})"));
        let problem = format!(
            "{} is not found among {kind}{remark}; correct it or remove the row",
            quoted(&places.spelling(place))
        );
        return Err(Error::row(&points.source, places.first_rows[place], problem));
    }
    points.report.note(Kind::ReadPlaces(kind));
    report(
        &mut points,
        &places,
        order.iter().map(|&place| (place, weights[place], &outcomes[place])),
    );

    let positions: Vec<_> = outcomes.iter().map(Outcome::position).collect();
    let regions = areas.as_ref().map(|areas| {
        let mut names = vec![String::new(); areas.features.len()];
        // Backwards, so that the first spelling stays.
        for (place, position) in positions.iter().enumerate().rev() {
            position
                .and_then(|(_, area)| area)
                .inspect(|&area| names[area] = places.spelling(place));
        }
        names
    });
    Ok((points.placed(&positions, coordinates, regions)?, areas))
}

/// Tells of the places that are in doubt or were not found, given each with its weight.
fn report<'a>(
    points: &mut Points,
    places: &NamedPlaces,
    outcomes: impl Iterator<Item = (usize, f64, &'a Outcome)>,
) {
    let (mut missing, mut lost) = (Vec::new(), 0.0);
    let mut doubts: Vec<(&'static str, Vec<String>)> = Vec::new();
    for (index, weight, outcome) in outcomes {
        let (place, rows, remark) =
            (places.spelling(index), places.names[index].rows, outcome.remark());
        let found = match outcome {
            Outcome::Found { name, doubt, .. } => {
                if let Some(why) = *doubt {
                    let told = format!("{} is {}", quoted(&place), quoted(name));
                    match doubts.iter_mut().find(|(known, _)| *known == why) {
                        Some((_, places)) => places.push(told),
                        None => doubts.push((why, vec![told])),
                    }
                }
                Some(name.clone())
            }
            Outcome::Missing(_) => {
                // What follows a colon is too long for a notice, and `inspect` shows it.
                let brief = remark.as_deref().and_then(|remark| remark.split(": ").next());
                let remark = brief.map_or(String::new(), |brief| format!("; {brief}"));
                missing.push(format!("{} (weight {}{remark})", quoted(&place), figure(weight)));
                lost += weight;
                points.report.used -= rows;
                None
            }
        };
        let position =
            outcome.position().map(|(at, _)| [at.x, at.y].map(|value| (value * 1e6).round() / 1e6));
        points.report.places.push(PlaceMatch { place, rows, weight, found, position, remark });
    }
    doubts
        .into_iter()
        .for_each(|(why, places)| points.report.note(Kind::DoubtfulPlaces(places, why)));
    if !missing.is_empty() {
        let share = lost / points.weight();
        points.report.note(Kind::Unplaced(missing, share));
    }
}

impl Outcome {
    fn suggesting(name: Option<&str>) -> Self {
        Self::Missing(name.map(|name| format!("did you mean {}?", quoted(name))))
    }

    fn position(&self) -> Option<(Xy, Option<usize>)> {
        if let Self::Found { at, area, .. } = *self { Some((at, area)) } else { None }
    }

    fn remark(&self) -> Option<String> {
        match self {
            Self::Found { doubt, .. } => doubt.map(str::to_owned),
            Self::Missing(why) => why.clone(),
        }
    }
}
