//! Giving points the positions of the places that they name.

use super::coordinates::{Coordinates, Evidence};
use super::names::Label;
use super::point::Tag;
use super::points::Points;
use crate::error::Result;
use crate::geometry::Xy;

impl Points {
    /// The weight at each of so many named places.
    pub(crate) fn weight_by_place(&self, count: usize) -> Vec<f64> {
        let mut weights = vec![0.0; count];
        self.iter().for_each(|point| {
            _ = point.place.inspect(|place| weights[place.index()] += point.weight)
        });
        weights
    }

    /// Gives each point the position of its place, and takes out those whose place has none. If
    /// there are `regions`, the places are areas, and these their names.
    pub(crate) fn placed(
        mut self,
        positions: &[Option<(Xy, Option<usize>)>],
        coordinates: Option<Coordinates>,
        regions: Option<Vec<String>>,
    ) -> Result<Self> {
        let placed = |Tag { name, mut points, weight }| {
            points.retain_mut(|point| {
                let Some((at, region)) = point.place.and_then(|place| positions[place.index()])
                else {
                    return false;
                };
                point.at = at;
                point.region =
                    if regions.is_some() { region.map(Label::new) } else { point.region };
                true
            });
            (weight == 0.0 || !points.is_empty()).then(|| Tag::new(name, points))
        };
        self.tags = self.tags.into_iter().filter_map(placed).collect();
        self.are_areas = regions.is_some();
        self.regions = regions.unwrap_or(self.regions);
        Self { coordinates, evidence: Evidence::default(), ..self }.sorted()
    }
}
