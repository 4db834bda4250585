//! The waypoints, routes and tracks of GPX 1.0 and 1.1.

use super::{Feature, Geometry, Take};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::file::xml::{self, Element};
use crate::wording::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Tracks {
    Lines,
    /// In a file with no waypoints, each point of a track or route is a feature, and has its name.
    PointsIfAlone,
}

pub(in crate::input) fn read(text: &str, name: &str, tracks: Tracks, take: Take<'_>) -> Result<()> {
    let (mut count, mut has_waypoints, mut line) = (0, false, Vec::new());
    let wanted = ["wpt", "rtept", "trkpt", "rte", "trkseg"];
    xml::each(text, name, &wanted, &mut |element, around| {
        let track =
            around.iter().find_map(|outer| outer.child("name").filter(|_| outer.name != "gpx"));
        if ["rte", "trkseg"].contains(&&*element.name) {
            let title =
                element.child("name").or(track).map(|title| ("name".to_owned(), title.text()));
            let geometry =
                Geometry { lines: vec![std::mem::take(&mut line)], ..Geometry::default() };
            let is_used = !geometry.lines[0].is_empty();
            return if is_used {
                take(Feature { properties: Vec::from_iter(title), geometry })
            } else {
                Ok(())
            };
        }
        count += 1;
        let at = position(element).map_err(|problem| Error::row(name, count, problem))?;
        // The format has the waypoints first.
        has_waypoints |= element.name == "wpt";
        if element.name != "wpt" && (has_waypoints || tracks == Tracks::Lines) {
            line.push(at);
            return Ok(());
        }
        let mut properties = Vec::new();
        leaves(element, &mut properties);
        if element.child("name").is_none() {
            properties.extend(track.map(|title| ("name".to_owned(), title.text())));
        }
        take(Feature { properties, geometry: Geometry { points: vec![at], ..Geometry::default() } })
    })
}

fn position(point: &Element) -> Result<Xy, String> {
    let degrees = |key: &str| {
        let text = point.attribute(key).unwrap_or_default();
        let refusal = |_| {
            format!(
                "{key} is {}, which is not a number; correct it or remove the point",
                quoted(text)
            )
        };
        text.trim().replace(',', ".").parse().map_err(refusal)
    };
    Ok(Xy::new(degrees("lon")?, degrees("lat")?))
}

/// Each element with text, by its own name, and so those of the extensions too.
fn leaves(element: &Element, properties: &mut Vec<(String, String)>) {
    for child in element.children().filter(|child| child.name != "link") {
        match child.text() {
            text if text.is_empty() => leaves(child, properties),
            text => properties.push((child.name.clone(), text)),
        }
    }
}
