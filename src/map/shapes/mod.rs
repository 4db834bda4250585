//! Polygons with properties, from GeoJSON, TopoJSON, KML or a Shapefile.

mod feature;
mod geojson;
mod topojson;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

pub(super) use feature::{Feature, Polygon};
use serde_json::Value;
pub(super) use topojson::Topology;

use super::crs::Crs;
use super::{Ring, globe};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::input::vector::{self, Shapes};
use crate::input::{File, is_degrees, json_fault, normal_form, refuse_foreign, xml};
use crate::limits::{MAX_COORDINATE, MAX_NAMES, MAX_VERTICES};
use crate::notice::{Kind, Notice};
use crate::wording::{first_few, quoted};

pub(super) struct Layer {
    /// What to call it in messages.
    pub source: String,
    pub features: Vec<Feature>,
    /// The system that the file names, unless that is degrees.
    pub crs: Option<Crs>,
}

/// Whether a file holds shapes, going by its first bytes.
pub(super) fn is_vector(path: &Path) -> Result<bool> {
    let mut start = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(1 << 13).read_to_end(&mut start));
    read.map_err(|source| Error::read(path, source))?;
    refuse_foreign(&start, &path.display().to_string())?;
    let is_padding =
        |byte: &&u8| byte.is_ascii_whitespace() || b"\0\xef\xbb\xbf\xff\xfe".contains(byte);
    let is_packed_json =
        start.starts_with(&[0x1f, 0x8b]) && path.to_string_lossy().contains("json");
    Ok(is_packed_json
        || [&b"PK\x03\x04"[..], vector::SHAPEFILE].iter().any(|magic| start.starts_with(magic))
        || xml::root(&start).is_some_and(|root| root != "svg")
        || start.iter().find(|byte| !is_padding(byte)) == Some(&b'{'))
}

impl Layer {
    /// Without a name for messages, in degrees or pixels.
    pub fn of(features: Vec<Feature>) -> Self {
        Self { source: String::new(), features, crs: None }
    }

    /// Reads a file. `object` chooses a member of an archive, or a layer of TopoJSON.
    pub fn read(path: &Path, object: Option<&str>, notices: &mut Vec<Notice>) -> Result<Self> {
        let (features, crs) = features(path, object, notices)?;
        Self::checked(path, features, crs, notices)
    }

    /// The same with its lines too, each as a ring that goes there and back and encloses nothing.
    pub fn read_with_lines(path: &Path, notices: &mut Vec<Notice>) -> Result<Self> {
        let (mut features, crs) = features(path, None, notices)?;
        for Feature { polygons, lines, .. } in &mut features {
            polygons.extend(
                lines
                    .drain(..)
                    .map(|line| vec![line.iter().chain(line.iter().rev()).copied().collect()]),
            );
        }
        Self::checked(path, features, crs, notices)
    }

    fn checked(
        path: &Path,
        features: Vec<Feature>,
        crs: Option<Crs>,
        notices: &mut Vec<Notice>,
    ) -> Result<Self> {
        let source = path.display().to_string();
        let others = features.iter().filter(|feature| feature.polygons.is_empty()).count();
        let mut layer = Self { source, features, crs };
        notices.extend(layer.crs.as_ref().and_then(|crs| crs.warning(&layer.source)));
        layer.crs = layer.crs.filter(Crs::needs_conversion);
        layer.features.retain(|feature| !feature.polygons.is_empty());
        let problem = if layer.features.is_empty() {
            "there are no polygons here; a map needs areas, not points or lines".into()
        } else if layer.features.len() > MAX_NAMES || layer.vertices().count() > MAX_VERTICES {
            format!(
                "this is past the limit of {MAX_NAMES} features or {MAX_VERTICES} vertices; simplify it"
            )
        } else if !layer
            .vertices()
            .all(|at| at.x.abs() <= MAX_COORDINATE && at.y.abs() <= MAX_COORDINATE)
        {
            format!("a coordinate is not a number within ±{MAX_COORDINATE:e}; export the map again")
        } else {
            notices.extend((others > 0).then(|| Kind::NotPolygons(others).into()));
            // Degrees of another datum or meridian are of no use as they are.
            return if layer.crs.as_ref().is_some_and(Crs::is_degrees) {
                layer.into_degrees(None)
            } else {
                Ok(layer)
            };
        };
        Err(Error::input(&layer.source, problem))
    }

    /// Of a layer in degrees.
    pub fn copy(&self) -> Self {
        Self { source: self.source.clone(), features: self.features.clone(), crs: None }
    }

    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.features.iter().flat_map(|feature| feature.polygons.iter().flatten())
    }

    pub fn vertices(&self) -> impl Iterator<Item = Xy> {
        self.rings().flatten().copied()
    }

    pub fn vertices_mut(&mut self) -> impl Iterator<Item = &mut Xy> {
        self.features.iter_mut().flat_map(|feature| feature.polygons.iter_mut().flatten().flatten())
    }

    pub fn is_degrees(&self) -> bool {
        self.crs.is_none() && self.vertices().all(is_degrees)
    }

    /// Whether the coordinates are neither degrees nor in any known system.
    pub fn is_plain_plane(&self) -> bool {
        self.crs.is_none() && !self.is_degrees()
    }

    /// In degrees, with no ring across the 180th meridian. `assumed` serves if the file names no system.
    pub fn into_degrees(mut self, assumed: Option<&Crs>) -> Result<Self> {
        let name = self.source.clone();
        if !self.is_degrees() {
            let own = self.crs.take();
            let unknown = "the points are in degrees and this map is not; keep its .prj beside it, or name its system with --crs";
            let crs = own.as_ref().or(assumed).ok_or_else(|| Error::input(&name, unknown))?;
            let beyond = || {
                Error::input(
                    &name,
                    "a coordinate is beyond the reach of the map's reference system; check its .prj",
                )
            };
            for at in self.vertices_mut() {
                *at = crs.unproject(*at).filter(|&at| is_degrees(at)).ok_or_else(beyond)?;
            }
        }
        Ok(self.cut())
    }

    pub fn cut(mut self) -> Self {
        for polygon in self.features.iter_mut().flat_map(|feature| &mut feature.polygons) {
            *polygon = polygon.iter().flat_map(|ring| globe::cut(ring, 0.0)).collect();
        }
        self
    }

    /// Keeps the features that have, for each property of `filter`, one of its values.
    pub fn filtered(mut self, filter: &[(String, String)]) -> Result<Self> {
        let folded = |text: &str| normal_form(text).to_lowercase();
        for key in filter.iter().map(|(key, _)| folded(key)).collect::<BTreeSet<_>>() {
            let keys: BTreeSet<String> = self
                .features
                .iter()
                .flat_map(|feature| feature.properties.keys().cloned())
                .collect();
            let listed =
                |items: &BTreeSet<String>| first_few(items.iter().map(|item| quoted(item)), 40);
            let refuse =
                |problem: String| Error::input(&self.source, problem + "; choose one for --where");
            let Some(property) = keys.iter().find(|name| folded(name) == key) else {
                return Err(refuse(format!(
                    "no property {} among {}",
                    quoted(&key),
                    listed(&keys)
                )));
            };
            let values = self
                .features
                .iter()
                .filter_map(|feature| feature.properties.get(property).cloned());
            let values: BTreeSet<String> = values.collect();
            let wanted: Vec<String> = filter
                .iter()
                .filter(|pair| folded(&pair.0) == key)
                .map(|pair| folded(&pair.1))
                .collect();
            if let Some(absent) =
                wanted.iter().find(|wanted| values.iter().all(|value| folded(value) != **wanted))
            {
                return Err(refuse(format!(
                    "no {} is {}, among {}",
                    quoted(property),
                    quoted(absent),
                    listed(&values)
                )));
            }
            self.features.retain(|feature| {
                feature
                    .properties
                    .get(property)
                    .is_some_and(|value| wanted.contains(&folded(value)))
            });
        }
        Ok(self)
    }

    /// Each feature's name as a region: its `name`, or its number where names do not tell them apart.
    pub fn region_names(&self) -> Vec<String> {
        let name = |feature: &Feature| {
            let mut properties = feature.properties.iter().filter(|(_, value)| !value.is_empty());
            properties
                .find(|(key, _)| key.eq_ignore_ascii_case("name"))
                .map(|(_, value)| value.clone())
        };
        let names: Vec<Option<String>> = self.features.iter().map(name).collect();
        let are_telling = names.iter().any(|name| *name != names[0]);
        (1..)
            .zip(names)
            .map(|(number, name)| {
                name.filter(|_| are_telling).unwrap_or_else(|| format!("#{number}"))
            })
            .collect()
    }

    /// For each position, the feature that it lies in.
    pub fn holders(&self, positions: &[Xy]) -> Vec<Option<usize>> {
        // Ordered by y, the positions that an edge passes are a run, so no edge meets the others.
        let mut order: Vec<usize> = (0..positions.len()).collect();
        order.sort_by(|&a, &b| positions[a].y.total_cmp(&positions[b].y));
        let sorted: Vec<Xy> = order.iter().map(|&index| positions[index]).collect();
        let below = |y: f64| sorted.partition_point(|at| at.y < y);
        let (mut holders, mut is_inside) =
            (vec![None; positions.len()], vec![false; positions.len()]);
        for (index, feature) in self.features.iter().enumerate() {
            for polygon in &feature.polygons {
                let Some(bounds) = Rect::around(polygon.iter().flatten().copied()) else {
                    continue;
                };
                let level = below(bounds.min.y)..below(bounds.max.y);
                if !sorted[level.clone()].iter().any(|&at| bounds.contains(at)) {
                    continue;
                }
                for (a, b) in
                    polygon.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
                {
                    let first = below(a.y.min(b.y));
                    let passed = sorted[first..].iter().take_while(|at| at.y < a.y.max(b.y));
                    for (at, is_inside) in passed.zip(&mut is_inside[first..]) {
                        *is_inside ^= at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x);
                    }
                }
                for rank in level.filter(|&rank| std::mem::take(&mut is_inside[rank])) {
                    holders[order[rank]].get_or_insert(index);
                }
            }
        }
        holders
    }
}

fn features(
    path: &Path,
    object: Option<&str>,
    notices: &mut Vec<Notice>,
) -> Result<(Vec<Feature>, Option<Crs>)> {
    let file = File::open(path)?.unpacked(object, "layer")?;
    let name = file.name.clone();
    match Shapes::read(file, notices)? {
        Shapes::Json(text) => from_json(&text, &name, object, notices),
        Shapes::Features(features, prj) => {
            let feature = |vector::Feature { properties, geometry }| Feature {
                properties: BTreeMap::from_iter(properties),
                polygons: geometry.polygons,
                lines: geometry.lines,
            };
            let prj_name = Path::new(&name).with_extension("prj");
            let crs = prj.map(|wkt| Crs::described(&wkt, prj_name.display())).transpose()?;
            Ok((features.into_iter().map(feature).collect(), crs))
        }
    }
}

fn from_json(
    text: &str,
    source: &str,
    object: Option<&str>,
    notices: &mut Vec<Notice>,
) -> Result<(Vec<Feature>, Option<Crs>)> {
    /// GeoJSON named its system before RFC 7946, and QGIS still does.
    #[derive(serde::Deserialize)]
    struct Heading {
        r#type: String,
        #[serde(default)]
        crs: Value,
    }
    let broken = |error| json_fault(source, error);
    let heading: Heading = serde_json::from_str(text).map_err(broken)?;
    let crs = heading.crs["properties"]["name"].as_str().and_then(Crs::named);
    if heading.r#type != "Topology" {
        return Ok((geojson::features(geojson::parse(text).map_err(broken)?), crs));
    }
    let topology: Topology = serde_json::from_str(text).map_err(broken)?;
    let features =
        topology.features(object, notices).map_err(|problem| Error::input(source, problem))?;
    Ok((features, crs))
}

/// JSON properties as text, with the feature's `id` among them.
fn properties(
    id: Option<Value>,
    fields: Option<serde_json::Map<String, Value>>,
) -> BTreeMap<String, String> {
    let text = |(key, value): (String, Value)| match value {
        Value::Null => None,
        Value::String(text) => Some((key, text)),
        other => Some((key, other.to_string())),
    };
    id.map(|id| ("id".to_owned(), id))
        .into_iter()
        .chain(fields.into_iter().flatten())
        .filter_map(text)
        .collect()
}
