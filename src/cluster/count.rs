//! Choosing k.

use std::collections::HashSet;

use super::kmeans::{centers, sample};
use super::nearest;
use crate::input::Point;
use crate::random::Random;

const MAX_NATURAL: usize = 12;
/// Fewer points than this cannot show that they are a cluster.
const MIN_MEMBERS: usize = 3;
/// A larger k must lower the score to this share of the best so far.
const CLEARLY_BETTER: f64 = 0.75;
const SAMPLE: usize = 200;

/// The number of regions that the points occur in; none if no point has a region.
pub(crate) fn region_count(points: &[Point]) -> Option<usize> {
    let regions: HashSet<_> = points.iter().filter_map(|point| point.region).collect();
    Some(regions.len()).filter(|&count| count > 0)
}

/// The number of clusters that the points themselves show.
///
/// Cutting an even spread in the plane into k parts divides its mean squared radius by k, so
/// k × that radius stays level, and falls only when the parts are truly apart. Detail finer than
/// `grain` pixels is ignored.
pub(crate) fn natural_count(points: &[Point], grain: f64, random: &mut Random) -> usize {
    let unit = |at| Point { at, weight: 1.0, ..points[0] };
    let sample: Vec<Point> = sample(points, SAMPLE, random).into_iter().map(unit).collect();
    let mut best = (1, f64::INFINITY);
    for k in 1..=(sample.len() / MIN_MEMBERS).min(MAX_NATURAL) {
        let clusters = super::around(&sample, &centers(&sample, k, 2, random));
        let centers: Vec<_> = clusters.iter().map(|cluster| cluster.center).collect();
        let squared =
            |point: &Point| centers[nearest(&centers, point.at)].squared_distance(point.at);
        // Each centre uses up a degree of freedom, which would flatter a large k on few points.
        let spread = sample.iter().map(squared).sum::<f64>() / (sample.len() - k) as f64;
        let score = k as f64 * (spread + grain * grain);
        if score < best.1 * CLEARLY_BETTER {
            best = (k, score);
        }
    }
    best.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::patch;
    use crate::random::stream;

    #[test]
    fn an_even_spread_is_one_cluster_and_patches_are_one_each() {
        let count = |points: &[Point]| natural_count(points, 5.0, &mut stream(1, &[]));
        assert_eq!(count(&patch(0.0, 0.0, 60, 50)), 1);
        assert_eq!(count(&patch(0.0, 0.0, 1, 1)), 1);
        let corners = [(0.0, 0.0), (300.0, 20.0), (150.0, 250.0), (500.0, 400.0)];
        assert_eq!(count(&corners.map(|(x, y)| patch(x, y, 10, 10)).concat()), 4);
    }
}
