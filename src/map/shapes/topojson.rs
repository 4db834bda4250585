//! The polygons and lines of TopoJSON 1.0: they are made of shared arcs, which may be quantised and delta-coded.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use super::{Feature, Polygon, properties};
use crate::geometry::Xy;
use crate::limits::MAX_VERTICES;
use crate::map::Ring;
use crate::notice::{Kind, Notice};
use crate::wording::{quoted, some_names};

#[derive(Deserialize)]
pub(in crate::map) struct Topology {
    transform: Option<Transform>,
    objects: BTreeMap<String, Geometry>,
    arcs: Vec<Vec<Position>>,
}

/// The first two numbers of a list, or NaN for any that it lacks. A `Vec` for each would take most
/// of the time that reading does.
struct Position(Xy);

impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Xy::default()))
    }
}

impl<'de> Visitor<'de> for Position {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of coordinates")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self, A::Error> {
        let (mut parts, mut index) = ([f64::NAN; 2], 0);
        while let Some(part) = list.next_element()? {
            parts.get_mut(index).into_iter().for_each(|slot| *slot = part);
            index += 1;
        }
        Ok(Self(parts.into()))
    }
}

#[derive(Deserialize, Clone, Copy)]
struct Transform {
    scale: [f64; 2],
    translate: [f64; 2],
}

#[derive(Deserialize)]
struct Geometry {
    r#type: Option<String>,
    id: Option<Value>,
    properties: Option<Map<String, Value>>,
    #[serde(default)]
    arcs: Value,
    #[serde(default)]
    geometries: Vec<Geometry>,
}

/// The arcs in real coordinates, and how many more vertices may be written out from them.
struct Arcs {
    lines: Vec<Vec<Xy>>,
    room: usize,
}

impl Topology {
    /// The features of `object`, or else of the object with the most polygons.
    pub fn features(
        &self,
        object: Option<&str>,
        notices: &mut Vec<Notice>,
    ) -> Result<Vec<Feature>, String> {
        let names: Vec<String> = self.objects.keys().cloned().collect();
        let name = match object {
            Some(name) => name,
            None => names
                .iter()
                .rev()
                .max_by_key(|name| self.objects[*name].polygon_count())
                .map_or("", String::as_str),
        };
        let absent = || {
            format!(
                "no object {} among {}; choose one with --layer",
                quoted(name),
                some_names(&names)
            )
        };
        let geometry = self.objects.get(name).ok_or_else(absent)?;
        if object.is_none() && names.len() > 1 {
            notices.push(Kind::Chose { what: "layer", name: name.to_owned() }.into());
        }
        let mut arcs = Arcs {
            lines: self.arcs.iter().map(|arc| self.decoded(arc)).collect(),
            room: MAX_VERTICES,
        };
        let members = if geometry.geometries.is_empty() {
            std::slice::from_ref(geometry)
        } else {
            &geometry.geometries
        };
        let feature = |member: &Geometry| {
            Ok(Feature {
                properties: properties(member.id.clone(), member.properties.clone()),
                polygons: arcs.polygons(member)?,
                lines: arcs.open_lines(member),
            })
        };
        members.iter().map(feature).collect()
    }

    fn decoded(&self, arc: &[Position]) -> Vec<Xy> {
        let mut sum = Xy::default();
        let position = |&Position(at): &Position| {
            let Some(Transform { scale, translate }) = self.transform else {
                return at;
            };
            sum = sum + at;
            Xy::new(sum.x * scale[0] + translate[0], sum.y * scale[1] + translate[1])
        };
        arc.iter().map(position).collect()
    }
}

impl Geometry {
    fn polygon_count(&self) -> usize {
        let own = usize::from(self.r#type.as_deref().is_some_and(|kind| kind.ends_with("Polygon")));
        own + self.geometries.iter().map(Self::polygon_count).sum::<usize>()
    }
}

impl Arcs {
    fn polygons(&mut self, geometry: &Geometry) -> Result<Vec<Polygon>, String> {
        let malformed =
            |_| "a polygon's arcs are not lists of numbers; export the map again".to_owned();
        let polygons: Vec<Vec<Vec<i64>>> = match geometry.r#type.as_deref() {
            Some("Polygon") => vec![Vec::deserialize(&geometry.arcs).map_err(malformed)?],
            Some("MultiPolygon") => Vec::deserialize(&geometry.arcs).map_err(malformed)?,
            _ => {
                let inner: Result<Vec<_>, _> =
                    geometry.geometries.iter().map(|inner| self.polygons(inner)).collect();
                return Ok(inner?.concat());
            }
        };
        polygons
            .iter()
            .map(|rings| rings.iter().map(|indices| self.ring(indices)).collect())
            .collect()
    }

    /// Without any that are malformed, since a mask has no use for them.
    fn open_lines(&mut self, geometry: &Geometry) -> Vec<Vec<Xy>> {
        let lines: Vec<Vec<i64>> = match geometry.r#type.as_deref() {
            Some("LineString") => Vec::deserialize(&geometry.arcs).into_iter().collect(),
            Some("MultiLineString") => Vec::deserialize(&geometry.arcs).unwrap_or_default(),
            _ => {
                return geometry
                    .geometries
                    .iter()
                    .flat_map(|inner| self.open_lines(inner))
                    .collect();
            }
        };
        lines.iter().filter_map(|indices| self.ring(indices).ok()).collect()
    }

    fn ring(&mut self, indices: &[i64]) -> Result<Ring, String> {
        let mut ring = Ring::new();
        for &index in indices {
            // A negative index is the ones' complement of an arc that runs backward.
            let line =
                usize::try_from(index.max(!index)).ok().and_then(|index| self.lines.get(index));
            let line =
                line.ok_or_else(|| format!("arc {index} does not exist; export the map again"))?;
            let too_many =
                || format!("this is past the limit of {MAX_VERTICES} vertices; simplify it");
            self.room = self.room.checked_sub(line.len()).ok_or_else(too_many)?;
            // Each arc starts where the one before it ends.
            ring.pop();
            if index < 0 { ring.extend(line.iter().rev()) } else { ring.extend(line) }
        }
        Ok(ring)
    }
}
