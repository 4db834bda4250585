//! A tag's clusterings for each number of words, so that a budget can choose among them.
//!
//! The ladder starts from given centres. It goes down by merging the pair that adds least variance
//! (Ward), and up by splitting the cluster that spreads most, with a few of Lloyd's steps after
//! each. A clustering is a rung only if its words could be read and would stand apart.

use super::{Cluster, around};
use crate::geometry::{Xy, sin_cos};
use crate::input::Point;

const LLOYD_STEPS: usize = 3;
/// A word is seldom free to stand on its centre, and misses it by about this share of its radius.
const DISPLACEMENT: f64 = 0.3;
/// The least `apart` of a tag with many words.
const WALL_APART: f64 = 0.9;
/// How many of the most spread clusters are tried before the ladder ends.
const SPLITS_TRIED: usize = 3;

/// What a cluster's word would be like.
pub(crate) struct WordScale<'a> {
    /// Half the side of a square with the area of the word for a given weight.
    pub radius: &'a (dyn Fn(f64) -> f64 + Sync),
    /// The radius of the smallest word that can be read.
    pub least_radius: f64,
    /// Two words stand side by side within this many times the sum of their radii.
    pub apart: f64,
}

pub(crate) struct Rung {
    pub centers: Vec<Xy>,
    /// The weighted sum of the distances from the points to their words.
    pub cost: f64,
}

/// Rungs by rising number of centres, from one up to `most`.
pub(crate) fn ladder(
    points: &[Point],
    start: &[Xy],
    most: usize,
    scale: &WordScale<'_>,
) -> Vec<Rung> {
    let mut rungs = Vec::new();
    let mut clusters = settled(points, start.to_vec());
    let mut highest = None;
    loop {
        let flaw = scale.flaw(&clusters);
        if flaw.is_none() && clusters.len() <= most {
            rungs.push(scale.rung(&clusters));
            highest.get_or_insert_with(|| clusters.clone());
        }
        let Some(pair) = flaw.or_else(|| cheapest_pair(&clusters, |_, _| true)) else { break };
        clusters = settled(points, merged(&clusters, pair));
    }
    rungs.reverse();

    let mut clusters = highest.unwrap_or(clusters);
    while let Some(more) =
        (clusters.len() < most).then(|| split(points, &clusters, scale)).flatten()
    {
        rungs.push(scale.rung(&more));
        clusters = more;
    }
    rungs
}

impl WordScale<'_> {
    /// A pair that should merge, since one is too small or the two are too close.
    fn flaw(&self, clusters: &[Cluster]) -> Option<(usize, usize)> {
        let radii: Vec<f64> =
            clusters.iter().map(|cluster| (self.radius)(cluster.weight)).collect();
        // Two or three words may be close; more would be a wall.
        let apart =
            self.apart.max((WALL_APART * (clusters.len() as f64 - 3.0) / 3.0).min(WALL_APART));
        cheapest_pair(clusters, |a, b| {
            radii[a].min(radii[b]) < self.least_radius
                || clusters[a].center.distance(clusters[b].center) < apart * (radii[a] + radii[b])
        })
    }

    fn rung(&self, clusters: &[Cluster]) -> Rung {
        let cost = |cluster: &Cluster| {
            let radius = (self.radius)(cluster.weight);
            let beyond = |point: &Point| {
                (point.at.distance(cluster.center) - radius).max(0.0) + DISPLACEMENT * radius
            };
            cluster.points.iter().map(|point| point.weight * beyond(point)).sum::<f64>()
        };
        Rung { centers: centers_of(clusters), cost: clusters.iter().map(cost).sum() }
    }
}

fn cheapest_pair(
    clusters: &[Cluster],
    allowed: impl Fn(usize, usize) -> bool,
) -> Option<(usize, usize)> {
    let ward = |&(a, b): &(usize, usize)| {
        let (a, b) = (&clusters[a], &clusters[b]);
        a.center.squared_distance(b.center) / (a.weight.recip() + b.weight.recip())
    };
    let pairs = (0..clusters.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.filter(|&(a, b)| allowed(a, b)).min_by(|a, b| ward(a).total_cmp(&ward(b)))
}

fn merged(clusters: &[Cluster], (a, b): (usize, usize)) -> Vec<Xy> {
    let mut centers = centers_of(clusters);
    let share = clusters[b].weight / (clusters[a].weight + clusters[b].weight);
    centers[a] = centers[a] + (centers[b] - centers[a]) * share;
    centers.remove(b);
    centers
}

fn split(points: &[Point], clusters: &[Cluster], scale: &WordScale<'_>) -> Option<Vec<Cluster>> {
    let spread = |cluster: &Cluster| {
        cluster
            .points
            .iter()
            .map(|point| point.weight * point.at.distance(cluster.center))
            .sum::<f64>()
    };
    let mut order: Vec<(f64, usize)> = clusters.iter().map(spread).zip(0..).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    order.into_iter().take(SPLITS_TRIED).find_map(|(spread, index)| {
        let cluster = &clusters[index];
        let (sin, cos) = sin_cos(cluster.axis().degrees);
        let offset = Xy::new(cos, -sin) * (0.7 * spread / cluster.weight);
        let mut centers = centers_of(clusters);
        centers[index] = cluster.center - offset;
        centers.push(cluster.center + offset);
        let more = settled(points, centers);
        (more.len() > clusters.len() && scale.flaw(&more).is_none()).then_some(more)
    })
}

fn settled(points: &[Point], centers: Vec<Xy>) -> Vec<Cluster> {
    (1..LLOYD_STEPS)
        .fold(around(points, &centers), |clusters, _| around(points, &centers_of(&clusters)))
}

fn centers_of(clusters: &[Cluster]) -> Vec<Xy> {
    clusters.iter().map(|cluster| cluster.center).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::patch;

    fn counts(points: &[Point], start: &[Xy], least_radius: f64) -> Vec<usize> {
        let scale = WordScale { radius: &|weight| 2.0 * weight.sqrt(), least_radius, apart: 1.0 };
        ladder(points, start, 9, &scale).iter().map(|rung| rung.centers.len()).collect()
    }

    #[test]
    fn towns_split_apart_and_no_further_whatever_the_start() {
        let towns = [0.0, 300.0, 700.0].map(|x| patch(x, 0.0, 8, 8)).concat();
        let every_tenth: Vec<Xy> = towns.iter().step_by(10).map(|point| point.at).collect();
        assert_eq!(counts(&towns, &[Xy::default()], 0.0), [1, 2, 3]);
        assert_eq!(counts(&towns, &every_tenth, 0.0), [1, 2, 3]);
    }

    #[test]
    fn a_cluster_too_small_to_read_has_no_word() {
        let points = [patch(0.0, 0.0, 8, 8), patch(300.0, 0.0, 2, 2)].concat();
        assert_eq!(counts(&points, &[Xy::default()], 3.0), [1, 2]);
        assert_eq!(counts(&points, &[Xy::default()], 5.0), [1]);
    }
}
