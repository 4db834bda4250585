//! The placemarks of KML (OGC 12-007r2).

use super::{Feature, Geometry, Take};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::file::html;
use crate::input::file::xml::{self, Element};
use crate::notice::{Kind, Notice};
use crate::wording::quoted;

/// It gives a notice if the file links to others.
pub(in crate::input) fn read(text: &str, name: &str, take: Take<'_>) -> Result<Option<Notice>> {
    let (mut count, mut links) = (0, 0);
    xml::each(text, name, &["Placemark", "NetworkLink"], &mut |element, around| {
        if element.name == "NetworkLink" {
            links += 1;
            return Ok(());
        }
        count += 1;
        let geometry = geometry(element).map_err(|tuple| {
            let problem = format!(
                "{} is not longitude,latitude; correct it or remove the placemark",
                quoted(&tuple)
            );
            Error::row(name, count, problem)
        })?;
        take(Feature { properties: properties(element, around), geometry })
    })?;
    if count == 0 && links > 0 {
        let problem = "this only links to its placemarks, and links are not followed; export it with its data";
        return Err(Error::input(name, problem));
    }
    Ok((links > 0).then(|| Kind::UnfollowedLinks(links).into()))
}

fn properties(placemark: &Element, around: &[Element]) -> Vec<(String, String)> {
    let own = |key: &str| Some((key.to_owned(), placemark.child(key)?.text()));
    let description =
        own("description").map(|(key, text)| (key, html::plain(&text).trim().to_owned()));
    let named = |data: &Element, value: String| Some((data.attribute("name")?.to_owned(), value));
    let data = placemark
        .all("Data")
        .into_iter()
        .filter_map(|data| named(data, data.child("value")?.text()));
    let typed = placemark.all("SimpleData").into_iter().filter_map(|data| named(data, data.text()));
    let time =
        [("TimeStamp", "when"), ("TimeSpan", "begin")].into_iter().find_map(|(outer, inner)| {
            Some(("time".to_owned(), placemark.child(outer)?.child(inner)?.text()))
        });
    let folder = around.iter().rfind(|outer| outer.name == "Folder");
    let folder =
        folder.and_then(|folder| Some(("folder".to_owned(), folder.child("name")?.text())));
    let all = own("name").into_iter().chain(data).chain(typed);
    all.chain([description, own("address"), time, folder].into_iter().flatten())
        .filter(|(_, value)| !value.is_empty())
        .collect()
}

/// The geometry, or the first of its tuples that is no position.
fn geometry(placemark: &Element) -> Result<Geometry, String> {
    let lists = |within: &Element| -> Result<Vec<Vec<Xy>>, String> {
        within.all("coordinates").into_iter().map(|list| positions(&list.text())).collect()
    };
    let of_each =
        |kind: &str| placemark.all(kind).into_iter().map(lists).collect::<Result<Vec<_>, _>>();
    Ok(Geometry {
        points: of_each("Point")?.concat().concat(),
        lines: of_each("LineString")?.concat(),
        polygons: of_each("Polygon")?,
    })
}

/// Spaces stand between tuples, but many programs write them after commas too.
fn positions(list: &str) -> Result<Vec<Xy>, String> {
    let tight = list.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let position = |tuple: &str| match tuple
        .split(',')
        .map(str::parse)
        .collect::<Result<Vec<f64>, _>>()
        .as_deref()
    {
        Ok(&[x, y] | &[x, y, _]) => Ok(Xy::new(x, y)),
        _ => Err(tuple.to_owned()),
    };
    tight.split_whitespace().map(|tuple| position(tuple.trim_end_matches(','))).collect()
}
