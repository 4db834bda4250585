//! GeoJSON, Overpass JSON, JSON Lines and arrays of objects, one record at a time.
//!
//! A nested key is written `outer.inner`.

use std::fmt;
use std::io::{BufRead, BufReader, Read};

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::records::{self, GEOMETRY, Record, well_known};
use super::{Format, LIST_SEPARATOR, Sink};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::vector::Geometry;
use crate::limits::{MAX_NESTING, MAX_ROW};

/// The records of an answer of Overpass.
const ELEMENTS: &str = "elements";
/// Begins each record of a GeoJSON text sequence (RFC 8142).
const RECORD_MARK: char = '\u{1e}';

pub(super) fn begins(head: &str) -> bool {
    let mut marks =
        head.chars().filter(|&character| !character.is_whitespace() && character != RECORD_MARK);
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | ']'))
    )
}

/// It gives the name of the reference system, if the file has one.
pub(super) fn read(
    text: &mut impl BufRead,
    head: &str,
    name: &str,
    sink: Sink<'_>,
) -> Result<Option<String>> {
    let mut table =
        Table { rows: records::Table::new(name, Format::Json, sink), crs: None, failure: None };
    let first = head.lines().map(trimmed).find(|line| !line.is_empty()).unwrap_or_default();
    match serde_json::from_str::<Map<_, _>>(first) {
        _ if head.starts_with(RECORD_MARK) => read_records(text, RECORD_MARK, &mut table)?,
        Ok(object) if !is_collection(&object) => read_records(text, '\n', &mut table)?,
        _ => {
            let mut document = serde_json::Deserializer::from_reader(BufReader::new(text));
            let read = Records { table: &mut table }
                .deserialize(&mut document)
                .and_then(|()| document.end());
            read.map_err(|error| table.failure.take().unwrap_or_else(|| json_fault(name, error)))?;
        }
    }
    table.rows.flush().map(|()| table.crs)
}

/// What is wrong with a JSON text, and where.
pub(crate) fn json_fault(name: &str, error: serde_json::Error) -> Error {
    if error.is_io() {
        return Error::from_stream(name, error.into());
    }
    let reason = error.to_string().replace(char::is_control, " ");
    Error::input(
        name,
        match reason.starts_with("recursion limit") {
            true => {
                format!("the JSON is past the limit of {MAX_NESTING} levels of nesting; flatten it")
            }
            false => format!(
                "the JSON cannot be read ({}); correct it or export it again",
                reason.chars().take(200).collect::<String>()
            ),
        },
    )
}

fn trimmed(line: &str) -> &str {
    line.trim_matches(RECORD_MARK).trim()
}

/// A record may have a property called `features` too.
fn is_collection(object: &Map<String, Value>) -> bool {
    object.get("type").is_some_and(|kind| kind == "FeatureCollection")
        || object.get(ELEMENTS).is_some_and(|elements| elements[0].get("id").is_some())
        || object.get("features").is_some_and(|features| features[0].get(GEOMETRY).is_some())
}

/// Records that each end with `mark`, or begin with it.
fn read_records(text: &mut impl BufRead, mark: char, table: &mut Table<'_, '_>) -> Result<()> {
    let (name, mut line) = (table.rows.name, Vec::new());
    for number in u64::from(mark != RECORD_MARK).. {
        line.clear();
        let read = text.take(MAX_ROW as u64).read_until(mark as u8, &mut line);
        if read.map_err(|error| Error::from_stream(name, error))? == 0 {
            break;
        }
        if line.len() == MAX_ROW && !line.ends_with(&[mark as u8]) {
            return Err(Error::row(
                name,
                number,
                format!(
                    "the row is past the limit of {} MiB; shorten its longest field",
                    MAX_ROW >> 20
                ),
            ));
        }
        let line = String::from_utf8_lossy(&line);
        if !trimmed(&line).is_empty() {
            let value = serde_json::from_str(trimmed(&line))
                .map_err(|error| json_fault(name, error).at_row(number))?;
            table.add(number, value)?;
        }
    }
    Ok(())
}

/// Turns values into records.
struct Table<'a, 's> {
    rows: records::Table<'a, 's>,
    crs: Option<String>,
    /// Carries an error past serde, which can only pass on its own.
    failure: Option<Error>,
}

impl Table<'_, '_> {
    fn add(&mut self, number: u64, value: Value) -> Result<()> {
        let refuse = |problem: String| Error::row(self.rows.name, number, problem);
        let Value::Object(mut object) = value else {
            return Err(refuse(
                "this is not an object; write each point as {\"tag\": …, \"lon\": …, \"lat\": …}"
                    .into(),
            ));
        };
        let mut record = Record::new();
        if object.get("type").is_some_and(|kind| kind == "Feature") {
            self.rows.format = Format::Features("GeoJSON");
            flatten("", &object.remove("properties").unwrap_or_default(), &mut record);
            self.rows.add_at(number, places(&object.remove(GEOMETRY).unwrap_or_default()), &record)
        } else {
            // An element of OpenStreetMap, as Overpass gives it.
            if object
                .get("type")
                .is_some_and(|kind| kind == "node" || kind == "way" || kind == "relation")
                && object.contains_key("id")
            {
                ["center", "tags"]
                    .into_iter()
                    .filter_map(|key| object.remove(key))
                    .for_each(|inner| flatten("", &inner, &mut record));
            }
            flatten("", &Value::Object(object), &mut record);
            self.rows.add(number, 0, record)
        }
    }

    /// Adds the next record of a document.
    fn add_next<E: de::Error>(&mut self, value: Value) -> Result<(), E> {
        self.add(self.rows.count + 1, value).map_err(|error| {
            self.failure = Some(error);
            E::custom("stopped")
        })
    }
}

/// A geometry as WKT points. A polygon stands at a point inside it, and a line has none.
fn places(geometry: &Value) -> Vec<String> {
    let point = |position: &Value| match position.as_array().map(Vec::as_slice) {
        Some([x, y, ..]) => format!("POINT ({} {})", scalar(x), scalar(y)),
        _ => String::new(),
    };
    let items = |value: &'_ Value| value.as_array().cloned().unwrap_or_default();
    let ring = |ring: &Value| {
        items(ring)
            .iter()
            .filter_map(|at| Some(Xy::new(at[0].as_f64()?, at[1].as_f64()?)))
            .collect()
    };
    let inside = |polygons: Vec<Value>| {
        let polygons =
            polygons.iter().map(|polygon| items(polygon).iter().map(ring).collect()).collect();
        Geometry { polygons, ..Geometry::default() }
            .positions()
            .into_iter()
            .map(well_known)
            .collect()
    };
    let coordinates = &geometry["coordinates"];
    let mut places: Vec<String> = match geometry["type"].as_str() {
        None | Some("Point") => vec![point(coordinates)],
        Some("MultiPoint") => items(coordinates).iter().map(point).collect(),
        Some("Polygon") => inside(vec![coordinates.clone()]),
        Some("MultiPolygon") => inside(items(coordinates)),
        Some("GeometryCollection") => {
            items(&geometry["geometries"]).iter().flat_map(places).collect()
        }
        Some(_) => Vec::new(),
    };
    places.retain(|place| !place.is_empty());
    places
}

fn flatten(key: &str, value: &Value, record: &mut Record) {
    match value {
        Value::Object(_) if value["type"] == "Point" && value["coordinates"].is_array() => {
            record.push((key.to_owned(), places(value).concat()));
        }
        Value::Object(fields) => {
            let dot = if key.is_empty() { "" } else { "." };
            fields
                .iter()
                .for_each(|(inner, value)| flatten(&format!("{key}{dot}{inner}"), value, record));
        }
        Value::Array(items) => {
            let items: Vec<String> = items.iter().map(scalar).collect();
            record.push((key.to_owned(), items.join(&LIST_SEPARATOR.to_string())));
        }
        _ if key.is_empty() => {}
        _ => record.push((key.to_owned(), scalar(value))),
    }
}

fn scalar(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// An array of records, a collection with such an array as its `features`, or one record.
struct Records<'t, 'a, 's> {
    table: &'t mut Table<'a, 's>,
}

impl<'de> DeserializeSeed<'de> for Records<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Records<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("features or an array of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut records: A) -> Result<(), A::Error> {
        while let Some(record) = records.next_element()? {
            self.table.add_next(record)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let (mut rest, mut is_collection) = (Map::new(), false);
        while let Some(key) = members.next_key::<String>()? {
            if key == "features" || key == ELEMENTS {
                is_collection = true;
                members.next_value_seed(Records { table: self.table })?;
            } else {
                rest.insert(key, members.next_value()?);
            }
        }
        if let Some(name) = rest.get("crs").and_then(|crs| crs["properties"]["name"].as_str()) {
            self.table.crs = Some(name.to_owned());
        }
        if is_collection { Ok(()) } else { self.table.add_next(Value::Object(rest)) }
    }
}
