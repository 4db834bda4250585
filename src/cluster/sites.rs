//! Reducing many points to a few weighted sites, so that a search can afford to visit them all.
//!
//! The cell with the largest weighted variance is cut in two at its mean, across its longer side,
//! until there are enough cells. Costs points × log(sites).

use std::collections::BinaryHeap;
use std::ops::Range;

use super::{mean, medoid, partition};
use crate::geometry::Xy;
use crate::input::Point;

/// Points, ordered so that those of each site stand together.
pub(crate) struct Sites {
    /// The centre and the total weight of each cell.
    pub sites: Vec<Point>,
    points: Vec<Point>,
    cells: Vec<Range<usize>>,
}

impl Sites {
    /// Between 1 and `max` sites. There must be a point.
    pub fn new(points: &[Point], max: usize) -> Self {
        Self::with_grain(points, max, 0.0)
    }

    /// The same, but a cell is not cut once all its points are within `grain` of one of them.
    pub fn with_grain(points: &[Point], max: usize, grain: f64) -> Self {
        let mut points = points.to_vec();
        // Positive floats order as their bits do.
        let entry = |points: &[Point], cell: Range<usize>| {
            let spread = spread(&points[cell.clone()]);
            ((spread.x + spread.y).to_bits(), cell.start, cell.end, spread.x >= spread.y)
        };
        let mut open = BinaryHeap::from([entry(&points, 0..points.len())]);
        let mut cells = Vec::new();
        while let Some((_, start, end, wide)) = open.pop() {
            let has_room = open.len() + cells.len() + 2 <= max;
            let is_far =
                |point: &Point| point.at.squared_distance(points[start].at) > grain * grain;
            let is_cut = has_room && points[start..end].iter().any(is_far);
            let cut = start + if is_cut { halve(&mut points[start..end], wide) } else { 0 };
            if cut == start || cut == end {
                cells.push(start..end);
            } else {
                open.extend([entry(&points, start..cut), entry(&points, cut..end)]);
            }
        }
        let site = |cell: &Range<usize>| {
            let (at, weight) = mean(&points[cell.clone()]);
            Point { at, weight, ..points[cell.start] }
        };
        Self { sites: cells.iter().map(site).collect(), points, cells }
    }

    /// The sites, each moved to the nearest of its points, so that none lies where no point does.
    pub fn medoids(&self) -> Vec<Point> {
        let moved = |(index, site): (usize, &Point)| Point {
            at: medoid(self.points_of(index), site.at),
            ..*site
        };
        self.sites.iter().enumerate().map(moved).collect()
    }

    pub fn points_of(&self, site: usize) -> &[Point] {
        &self.points[self.cells[site].clone()]
    }
}

/// The weighted sums of squared offsets from the mean, in x and in y.
fn spread(points: &[Point]) -> Xy {
    let (center, _) = mean(points);
    points.iter().fold(Xy::default(), |sum, point| {
        let Xy { x, y } = point.at - center;
        sum + Xy::new(x * x, y * y) * point.weight
    })
}

/// Moves the points before the mean to the front, and counts them.
fn halve(points: &mut [Point], by_x: bool) -> usize {
    let coordinate = |at: Xy| if by_x { at.x } else { at.y };
    let middle = coordinate(mean(points).0);
    partition(points, |at| coordinate(at) <= middle)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::{patch, point};

    #[test]
    fn every_point_belongs_to_one_site() {
        let sites = Sites::new(&patch(0.0, 0.0, 30, 20), 16);
        assert_eq!(sites.sites.len(), 16);
        assert_eq!(sites.sites.iter().map(|site| site.weight).sum::<f64>(), 600.0);
        assert_eq!((0..16).map(|site| sites.points_of(site).len()).sum::<usize>(), 600);
    }

    #[test]
    fn identical_points_are_one_site() {
        assert_eq!(Sites::new(&[point(0.1, 0.7, 0.3); 9], 16).sites.len(), 1);
    }
}
