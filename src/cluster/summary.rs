//! What a search needs to know of a cluster, without its points.

use super::{Axis, mean, medoid};
use crate::geometry::Xy;
use crate::input::Point;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Summary {
    pub center: Xy,
    /// The point that is nearest to the centre.
    pub medoid: Xy,
    /// The mean distance of the points from the centre.
    pub spread: f64,
    pub axis: Axis,
}

impl Summary {
    /// There must be a point.
    pub fn of(points: &[Point]) -> Self {
        let (center, weight) = mean(points);
        let distances = points.iter().map(|point| point.weight * point.at.distance(center));
        let spread = distances.sum::<f64>() / weight;
        Self { center, medoid: medoid(points, center), spread, axis: Axis::of(points, center) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::point;

    #[test]
    fn the_medoid_is_a_point_even_where_the_centre_is_not() {
        let summary = Summary::of(&[point(0.0, 0.0, 3.0), point(8.0, 0.0, 1.0)]);
        assert_eq!((summary.center.x, summary.medoid.x, summary.spread), (2.0, 0.0, 3.0));
    }
}
