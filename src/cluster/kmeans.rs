//! k-means through linfa-clustering.
//!
//! linfa ignores sample weights and slows sharply with the number of points, so it sees a bounded
//! sample drawn by weight. It also needs at least k distinct points, so k is capped at that.

use linfa::DatasetBase;
use linfa::traits::Fit;
use linfa_clustering::KMeans;
use ndarray::Array2;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::geometry::Xy;
use crate::input::Point;
use crate::random::Random;

/// Enough points to place a centre within a few percent of its cluster's width.
const SAMPLE: usize = 400;
const SAMPLE_PER_CENTER: usize = 8;
const MAX_ITERATIONS: u64 = 30;
/// In pixels that the centres move in one iteration.
const SETTLED: f64 = 0.5;

/// Between 1 and `k` centres for `points`, the best of `runs` tries. There must be a point.
pub(crate) fn centers(points: &[Point], k: usize, runs: usize, random: &mut Random) -> Vec<Xy> {
    if k <= 1 {
        return vec![points[0].at];
    }
    let sample = sample(points, SAMPLE.max(k.min(points.len()) * SAMPLE_PER_CENTER), random);
    let mut distinct = sample.clone();
    distinct.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    distinct.dedup();
    if distinct.len() <= k {
        return distinct;
    }

    let coordinate = |(row, axis): (usize, usize)| [sample[row].x, sample[row].y][axis];
    let records = DatasetBase::from(Array2::from_shape_fn((sample.len(), 2), coordinate));
    let fitted = KMeans::params_with_rng(k, Random::seed_from_u64(random.r#gen()))
        .n_runs(runs)
        .max_n_iterations(MAX_ITERATIONS)
        .tolerance(SETTLED)
        .fit(&records)
        .expect("k, the runs and the tolerance are positive, and the points are finite");
    fitted.centroids().rows().into_iter().map(|row| Xy::new(row[0], row[1])).collect()
}

/// All the points if they are few and equal, or else `size` of them, each in step with its weight.
pub(super) fn sample(points: &[Point], size: usize, random: &mut Random) -> Vec<Xy> {
    if points.iter().all(|point| point.weight == points[0].weight) {
        return points.choose_multiple(random, size).map(|point| point.at).collect();
    }
    // Systematic sampling: evenly spaced marks along the points laid end to end by weight.
    let total: f64 = points.iter().map(|point| point.weight).sum();
    let mut owed: f64 = random.r#gen();
    let mut drawn = Vec::with_capacity(size + 1);
    for point in points {
        owed += point.weight / total * size as f64;
        drawn.extend(std::iter::repeat_n(point.at, owed as usize));
        owed = owed.fract();
    }
    drawn
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::around;
    use crate::cluster::tests::{patch, point};
    use crate::random::stream;

    fn weights(points: &[Point], k: usize) -> Vec<f64> {
        let centers = centers(points, k, 3, &mut stream(1, &[]));
        let mut weights: Vec<f64> = around(points, &centers).iter().map(|c| c.weight).collect();
        weights.sort_by(f64::total_cmp);
        weights
    }

    #[test]
    fn separate_patches_become_the_clusters() {
        let points = [patch(0.0, 0.0, 5, 4), patch(300.0, 0.0, 30, 30), patch(0.0, 400.0, 10, 9)];
        assert_eq!(weights(&points.concat(), 3), [20.0, 90.0, 900.0]);
    }

    #[test]
    fn heavy_points_draw_the_centres() {
        // Unweighted, the far point would be a cluster and the two near ones would share another.
        let points = [point(0.0, 0.0, 1e6), point(10.0, 0.0, 1e6), point(50.0, 0.0, 1.0)];
        assert_eq!(weights(&points, 2), [1e6, 1e6 + 1.0]);
    }

    #[test]
    fn k_above_the_distinct_points_gives_no_empty_cluster() {
        let points = [point(1.0, 1.0, 1.0), point(1.0, 1.0, 1.0), point(9.0, 9.0, 1.0)];
        assert_eq!(weights(&points, usize::MAX), [1.0, 2.0]);
    }
}
