//! The polygons of GeoJSON (RFC 7946).

use geojson::{GeoJson, Geometry, GeometryValue, Position};

use super::{Feature, Polygon, properties};
use crate::geometry::Xy;

pub(super) fn features(document: GeoJson) -> Vec<Feature> {
    let feature = |feature: geojson::Feature| Feature {
        properties: properties(
            feature.id.and_then(|id| serde_json::to_value(id).ok()),
            feature.properties,
        ),
        polygons: feature.geometry.map(polygons).unwrap_or_default(),
    };
    match document {
        GeoJson::FeatureCollection(collection) => {
            collection.features.into_iter().map(feature).collect()
        }
        GeoJson::Feature(one) => vec![feature(one)],
        GeoJson::Geometry(geometry) => {
            vec![Feature { polygons: polygons(geometry), ..Feature::default() }]
        }
    }
}

fn polygons(geometry: Geometry) -> Vec<Polygon> {
    let position = |position: &Position| match position.as_slice() {
        &[x, y, ..] => Xy::new(x, y),
        _ => Xy::new(f64::NAN, f64::NAN),
    };
    let polygon = |rings: Vec<Vec<Position>>| {
        rings.iter().map(|ring| ring.iter().map(position).collect()).collect()
    };
    match geometry.value {
        GeometryValue::Polygon { coordinates } => vec![polygon(coordinates)],
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.into_iter().map(polygon).collect()
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.into_iter().flat_map(polygons).collect()
        }
        _ => Vec::new(),
    }
}
