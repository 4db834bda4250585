//! k-medoids by swaps (FasterPAM; Schubert and Rousseeuw, 2021), from given medoids.
//!
//! k-means lessens squared distances, and its bisecting form never undoes a cut. This lessens the
//! plain distances that a reader sees. Costs points² for each pass.

use crate::geometry::Xy;
use crate::input::Point;

/// Further passes gain under a percent.
const PASSES: usize = 2;

/// `medoids`, with any of them swapped for the position of a point where that brings the points nearer.
pub(crate) fn improved(points: &[Point], mut medoids: Vec<Xy>) -> Vec<Xy> {
    // For each point: its nearest medoid, the distance to that, and the distance to the next.
    let ranked = |medoids: &[Xy]| -> Vec<(usize, f64, f64)> {
        let rank = |point: &Point| {
            let mut best = (0, f64::MAX, f64::MAX);
            for (index, medoid) in medoids.iter().enumerate() {
                match medoid.squared_distance(point.at) {
                    squared if squared < best.1 => best = (index, squared, best.1),
                    squared => best.2 = best.2.min(squared),
                }
            }
            (best.0, best.1.sqrt(), best.2.sqrt())
        };
        points.iter().map(rank).collect()
    };
    let (mut ranks, mut losses) = (ranked(&medoids), vec![0.0; medoids.len()]);
    for candidate in std::iter::repeat_n(points, PASSES).flatten() {
        // What all points gain by the candidate, and what the points of each medoid lose with it.
        let mut gain = 0.0;
        losses.fill(0.0);
        for (point, &(nearest, first, second)) in points.iter().zip(&ranks) {
            let distance = point.at.distance(candidate.at);
            gain += point.weight * (first - distance).max(0.0);
            losses[nearest] += point.weight * (distance.min(second) - first).max(0.0);
        }
        let cheapest = (0..medoids.len()).min_by(|&a, &b| losses[a].total_cmp(&losses[b]));
        if let Some(index) = cheapest.filter(|&index| gain > losses[index] * (1.0 + 1e-6)) {
            medoids[index] = candidate.at;
            ranks = ranked(&medoids);
        }
    }
    medoids
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::patch;

    #[test]
    fn a_medoid_leaves_a_town_that_has_two_for_one_that_has_none() {
        let points =
            [patch(0.0, 0.0, 5, 5), patch(100.0, 0.0, 3, 3), patch(200.0, 0.0, 3, 3)].concat();
        let start = [[0.0, 0.0], [8.0, 8.0], [100.0, 0.0]].map(Xy::from);
        let mut medoids: Vec<_> =
            improved(&points, start.to_vec()).iter().map(|at| (at.x, at.y)).collect();
        medoids.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!(medoids, [(4.0, 4.0), (102.0, 2.0), (202.0, 2.0)]);
    }
}
