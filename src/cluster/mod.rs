//! Grouping each tag's points into the clusters that words stand for.

mod axis;
mod count;
mod kmeans;
mod packed;
mod sites;
mod summary;

use std::collections::BTreeMap;

pub(crate) use axis::Axis;
pub(crate) use count::{natural_count, region_count};
pub(crate) use kmeans::centers;
pub(crate) use packed::{Box32, PackedPoints, total};
pub(crate) use sites::Sites;
pub(crate) use summary::Summary;

use crate::geometry::{Rect, Xy};
use crate::input::Point;

/// The share of a cluster's weight, on each side, that its range leaves out as strays.
const TAIL: f64 = 0.05;

/// At least one point of one tag.
#[derive(Debug, Clone)]
pub(crate) struct Cluster {
    pub points: Vec<Point>,
    pub weight: f64,
    pub center: Xy,
}

impl Cluster {
    /// None if there are no points.
    pub fn new(points: Vec<Point>) -> Option<Self> {
        let (center, weight) = (!points.is_empty()).then(|| mean(&points))?;
        Some(Self { points, weight, center })
    }

    /// The points of each part that has some, with the part's index.
    pub fn by_part(points: &[Point]) -> impl Iterator<Item = (usize, Self)> + use<> {
        let mut parts: BTreeMap<usize, Vec<Point>> = BTreeMap::new();
        for (point, part) in points.iter().filter_map(|point| Some((point, point.part?))) {
            parts.entry(part.index()).or_default().push(*point);
        }
        parts.into_iter().filter_map(|(part, points)| Some((part, Self::new(points)?)))
    }

    pub fn axis(&self) -> Axis {
        Axis::of(&self.points, self.center)
    }

    /// From the 5th to the 95th percentile by weight, in x and in y.
    pub fn range(&self) -> Rect {
        let span = |coordinate: fn(&Point) -> f64| {
            let mut sorted: Vec<&Point> = self.points.iter().collect();
            sorted.sort_by(|a, b| coordinate(a).total_cmp(&coordinate(b)));
            [TAIL, 1.0 - TAIL].map(|share| {
                let mut below = 0.0;
                let reached = sorted.iter().find(|point| {
                    below += point.weight;
                    below >= share * self.weight
                });
                coordinate(reached.unwrap_or(&sorted[0]))
            })
        };
        let ([left, right], [top, bottom]) = (span(|point| point.at.x), span(|point| point.at.y));
        Rect::new(left, top, right, bottom)
    }
}

/// The points nearest to each of `centers`. A centre that is nearest to none has no cluster.
pub(crate) fn around(points: &[Point], centers: &[Xy]) -> Vec<Cluster> {
    let mut members = vec![Vec::new(); centers.len()];
    for point in points {
        members[nearest(centers, point.at)].push(*point);
    }
    members.into_iter().filter_map(Cluster::new).collect()
}

/// Each point as a cluster of its own.
pub(crate) fn singly(points: &[Point]) -> Vec<Cluster> {
    points.iter().filter_map(|&point| Cluster::new(vec![point])).collect()
}

/// The weighted centre and the total weight of at least one point.
fn mean(points: &[Point]) -> (Xy, f64) {
    // Offsets from the first point keep the centre of identical points exactly on them.
    let origin = points[0].at;
    let add = |(sum, weight): (Xy, f64), point: &Point| {
        (sum + (point.at - origin) * point.weight, weight + point.weight)
    };
    let (sum, weight) = points.iter().fold((Xy::default(), 0.0), add);
    (origin + Xy::new(sum.x / weight, sum.y / weight), weight)
}

/// The position that is nearest to `center`, of at least one point.
fn medoid(points: &[Point], center: Xy) -> Xy {
    let distance = |point: &&Point| point.at.squared_distance(center);
    points
        .iter()
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .map_or(center, |point| point.at)
}

/// Moves the points that are `first` to the front, and counts them.
fn partition(points: &mut [Point], is_first: impl Fn(Xy) -> bool) -> usize {
    let mut count = 0;
    for index in 0..points.len() {
        if is_first(points[index].at) {
            points.swap(count, index);
            count += 1;
        }
    }
    count
}

pub(crate) fn nearest(centers: &[Xy], at: Xy) -> usize {
    let mut best = (0, f64::INFINITY);
    for (index, center) in centers.iter().enumerate() {
        if center.squared_distance(at) < best.1 {
            best = (index, center.squared_distance(at));
        }
    }
    best.0
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    pub fn point(x: f64, y: f64, weight: f64) -> Point {
        Point { at: Xy::new(x, y), weight, ..Point::default() }
    }

    /// Points on a grid with a spacing of 2, from a top left corner.
    pub fn patch(left: f64, top: f64, columns: u32, rows: u32) -> Vec<Point> {
        let at = |i: u32| (left + f64::from(i % columns) * 2.0, top + f64::from(i / columns) * 2.0);
        (0..columns * rows).map(at).map(|(x, y)| point(x, y, 1.0)).collect()
    }

    #[test]
    fn the_centre_follows_weight() {
        let cluster = Cluster::new(vec![point(0.0, 0.0, 3.0), point(8.0, 4.0, 1.0)]).unwrap();
        assert_eq!((cluster.center, cluster.weight), (Xy::new(2.0, 1.0), 4.0));
    }

    #[test]
    fn the_range_leaves_out_a_twentieth_on_each_side() {
        let line = (1..=100).map(|i| point(f64::from(i), 7.0, 1.0)).collect();
        assert_eq!(Cluster::new(line).unwrap().range(), Rect::new(5.0, 7.0, 95.0, 7.0));
    }
}
