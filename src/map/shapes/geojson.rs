//! The polygons and lines of GeoJSON (RFC 7946).

use geojson::{GeoJson, Geometry, GeometryValue, Position};
use serde_json::Value;

use super::{Feature, properties};
use crate::geometry::Xy;

/// The crate refuses an empty point, which section 3.1 lets a reader take as no geometry.
pub(super) fn parse(text: &str) -> serde_json::Result<GeoJson> {
    serde_json::from_str(text).or_else(|error| {
        let mut document: Value = serde_json::from_str(text)?;
        let features =
            document.get_mut("features").and_then(Value::as_array_mut).into_iter().flatten();
        for geometry in features.filter_map(|feature| feature.get_mut("geometry")) {
            if geometry["coordinates"].as_array().is_some_and(Vec::is_empty) {
                *geometry = Value::Null;
            }
        }
        serde_json::from_value(document).map_err(|_| error)
    })
}

pub(super) fn features(document: GeoJson) -> Vec<Feature> {
    let feature = |feature: geojson::Feature| Feature {
        properties: properties(
            feature.id.and_then(|id| serde_json::to_value(id).ok()),
            feature.properties,
        ),
        ..feature.geometry.map(shapes).unwrap_or_default()
    };
    match document {
        GeoJson::FeatureCollection(collection) => {
            collection.features.into_iter().map(feature).collect()
        }
        GeoJson::Feature(one) => vec![feature(one)],
        GeoJson::Geometry(geometry) => {
            vec![shapes(geometry)]
        }
    }
}

/// A feature without properties.
fn shapes(geometry: Geometry) -> Feature {
    let position = |position: &Position| match position.as_slice() {
        &[x, y, ..] => Xy::new(x, y),
        _ => Xy::new(f64::NAN, f64::NAN),
    };
    let polygon = |rings: Vec<Vec<Position>>| {
        rings.iter().map(|ring| ring.iter().map(position).collect()).collect()
    };
    let mut feature = Feature::default();
    match geometry.value {
        GeometryValue::Polygon { coordinates } => feature.polygons = vec![polygon(coordinates)],
        GeometryValue::MultiPolygon { coordinates } => {
            feature.polygons = coordinates.into_iter().map(polygon).collect()
        }
        GeometryValue::LineString { coordinates } => feature.lines = polygon(vec![coordinates]),
        GeometryValue::MultiLineString { coordinates } => feature.lines = polygon(coordinates),
        GeometryValue::GeometryCollection { geometries } => {
            for part in geometries.into_iter().map(shapes) {
                feature.polygons.extend(part.polygons);
                feature.lines.extend(part.lines);
            }
        }
        _ => {}
    }
    feature
}
