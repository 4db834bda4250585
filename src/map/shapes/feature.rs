//! An area with properties.

use std::collections::BTreeMap;

use crate::geometry::{Xy, interior_point, ring_area};
use crate::map::Ring;

/// Rings that are filled together by the even-odd rule.
pub(in crate::map) type Polygon = Vec<Ring>;

#[derive(Debug, Clone, Default)]
pub(in crate::map) struct Feature {
    pub properties: BTreeMap<String, String>,
    pub polygons: Vec<Polygon>,
    /// Only a base map draws these.
    pub lines: Vec<Vec<Xy>>,
}

impl Feature {
    /// The only one of `features`, or else all their polygons under one `name`.
    pub fn joined(mut features: Vec<Self>, name: &str) -> Self {
        if features.len() == 1 {
            return features.remove(0);
        }
        let polygons = features.into_iter().flat_map(|feature| feature.polygons).collect();
        Self {
            properties: [("name".to_owned(), name.to_owned())].into(),
            polygons,
            lines: Vec::new(),
        }
    }

    /// The ring that encloses most.
    pub fn main_ring(&self) -> &[Xy] {
        let areas = self.polygons.iter().flatten().map(|ring| (ring_area(ring).abs(), ring));
        areas.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(&[], |(_, ring)| ring)
    }

    /// A position well within the main ring, and in none of its holes.
    pub fn center(&self) -> Xy {
        let main = self.main_ring();
        let polygon = self
            .polygons
            .iter()
            .find(|rings| rings.iter().any(|ring| std::ptr::eq(&ring[..], main)));
        let others = polygon.into_iter().flatten().filter(|ring| !std::ptr::eq(&ring[..], main));
        interior_point(&[main.to_vec()].into_iter().chain(others.cloned()).collect::<Vec<_>>())
            .unwrap_or_default()
    }
}
