//! An area with properties.

use std::collections::BTreeMap;

use crate::geometry::{Rect, Xy, ring_area};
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

    /// A position well within the main ring: the middle of the longest chord near half its height.
    pub fn center(&self) -> Xy {
        let ring = self.main_ring();
        let Some(bounds) = Rect::around(ring.iter().copied()) else { return Xy::default() };
        let mut best = (0.0, bounds.center());
        for offset in [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3] {
            let y = bounds.center().y + offset * bounds.size().y;
            let edges = ring
                .iter()
                .zip(ring.iter().cycle().skip(1))
                .filter(|(a, b)| (a.y < y) != (b.y < y));
            let mut crossings: Vec<f64> =
                edges.map(|(a, b)| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).collect();
            crossings.sort_by(f64::total_cmp);
            for &[left, right] in crossings.as_chunks().0 {
                let score = (right - left) * (1.0 - 2.0 * f64::abs(offset));
                if score > best.0 {
                    best = (score, Xy::new(left.midpoint(right), y));
                }
            }
        }
        best.1
    }
}
