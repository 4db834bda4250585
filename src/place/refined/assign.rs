//! Sharing a tag's points among its words, wherever those now stand.
//!
//! While words move, weight is shifted a little in each round: to those with room to grow, and from
//! those whose points are far away. In the end each point goes to one word, by [`transport`].

use rayon::prelude::*;

use super::budget::{STRAYS, catchment_radius};
use super::coast_rule::CoastRule;
use super::item::{Item, Pose};
use super::{Context, transport};
use crate::cluster::{self, Box32, Sites};
use crate::input::Point;
use crate::layout::displacement::{Catchment, nearest};
use crate::settings::Clusters;

/// While words move, their points are reduced to this many sites a word, or twice as many for a
/// tag's only word. More sites improve no metric.
const SITES_PER_WORD: usize = 20;
/// The share of its weight that a word gains in a round, for each unit of excess area. Fitted.
const GROWTH_RATE: f64 = 0.4;
/// The share that it loses for a catchment that is wider than the mean, or for more weight than
/// its Voronoi cell holds. Fitted.
const OVERREACH_RATE: f64 = 0.01;
/// In tolerances: how much further than to its nearest word a point may be sent.
const MAX_OFFSET: f64 = 2.0;

/// Points of one tag, and how many words share them.
#[derive(Clone)]
pub(super) struct Group {
    points: Vec<Point>,
    sites: Vec<Point>,
    pub words: usize,
}

impl Group {
    /// The groups of `items`, which are ordered by tag. Sets their weights.
    pub fn of_all(context: &Context<'_>, items: &mut [Item<'_>]) -> Vec<Self> {
        let by_tag: Vec<_> = items.chunk_by_mut(|a, b| a.word.tag_id == b.word.tag_id).collect();
        let groups = |items: &mut [Item<'_>]| {
            let claims = match context.task.settings.clusters {
                Clusters::Auto => claims(context, items),
                _ => items.iter().map(|item| item.word.points.to_vec()).collect(),
            };
            items
                .iter_mut()
                .zip(&claims)
                .for_each(|(item, points)| item.word.weight = weight(points));
            match context.shares_points() {
                true => vec![Self::new(claims.concat(), items.len())],
                false => claims.into_iter().map(|points| Self::new(points, 1)).collect(),
            }
        };
        by_tag.into_par_iter().flat_map_iter(groups).collect()
    }

    fn new(points: Vec<Point>, words: usize) -> Self {
        let max = SITES_PER_WORD * words.max(2);
        let sites =
            if points.len() > max { Sites::new(&points, max).medoids() } else { points.clone() };
        Self { points, sites, words }
    }

    /// One round's update of the points that hold each word in its place, and of the words' weights.
    pub fn update(&self, items: &mut [Item<'_>], poses: &[Pose<'_>], drift: f64) {
        let boxes: Vec<Box32> = poses.iter().map(|pose| pose.piece.ink_box()).collect();
        let mut nearest_to = vec![Vec::new(); items.len()];
        for (site, word) in transport::nearest_boxes(&self.sites, &boxes).into_iter().enumerate() {
            nearest_to[word].push(site);
        }
        // For each word: how far it reaches, and the weight that it is nearest to.
        let mut extents = Vec::new();
        let mut pulls = vec![0.0; self.sites.len()];
        for ((item, pose), own) in items.iter_mut().zip(poses).zip(&nearest_to) {
            let core = pose.piece.core();
            let taken = nearest(core, item.word.weight, &self.sites);
            item.catchment = match item.coast_rule {
                CoastRule::Leader => Catchment::at(item.word.node.medoid),
                _ => Catchment::of(core, &self.sites, &taken),
            };
            // A word is drawn as much by the points that it is read as standing for as by those
            // to which it is the nearest word.
            taken.iter().for_each(|&(site, weight)| pulls[site] += weight / 2.0);
            own.iter().for_each(|&site| pulls[site] += self.sites[site].weight / 2.0);
            item.attraction.clear();
            for site in taken.iter().map(|&(site, _)| site).chain(own.iter().copied()) {
                if pulls[site] > 0.0 {
                    let pull = std::mem::take(&mut pulls[site]) / item.word.weight;
                    item.attraction.push(self.sites[site].at, pull.min(1e3) as f32);
                }
            }
            let farthest = taken
                .last()
                .map_or(0.0, |&(site, _)| pose.piece.ink_box().distance(self.sites[site].at));
            let own =
                own.iter().fold(f64::MIN_POSITIVE, |sum, &site| sum + self.sites[site].weight);
            extents.push((f64::from(farthest + pose.piece.size / 2.0), own));
        }
        if items.len() > 1 && drift > 0.0 {
            let total = weight(&self.sites);
            let mean = items
                .iter()
                .zip(&extents)
                .map(|(item, (far, _))| far * item.word.weight)
                .sum::<f64>()
                / total;
            for ((item, pose), (far, own)) in items.iter_mut().zip(poses).zip(extents) {
                let surplus = (item.word.weight / own).ln().clamp(-1.0, 1.0);
                let overreach = OVERREACH_RATE * ((far / mean - 1.0).min(3.0) + surplus);
                item.word.weight *=
                    (drift * (GROWTH_RATE * f64::from(item.excess(&pose.piece)) - overreach)).exp();
            }
            let share = total / items.iter().map(|item| item.word.weight).sum::<f64>();
            items.iter_mut().for_each(|item| item.word.weight *= share);
        }
    }

    /// Gives each point to one word, so that each has about its weight.
    pub fn assign(&self, context: &Context<'_>, items: &mut [Item<'_>], poses: &[Pose<'_>]) {
        let boxes: Vec<Box32> = poses.iter().map(|pose| pose.piece.ink_box()).collect();
        let wanted: Vec<f64> = items.iter().map(|item| item.word.weight).collect();
        for (item, points) in items.iter_mut().zip(divide(context, &self.points, &boxes, &wanted)) {
            // A word with no points is never drawn, but until then it needs some weight.
            item.word.weight = weight(&points).max(1e-9 * item.word.weight);
            item.points = points;
        }
    }
}

/// The `points` of each of one tag's `boxes`. Where words stand for all of their tags' points, they
/// reach as far as that takes.
pub(super) fn divide(
    context: &Context<'_>,
    points: &[Point],
    boxes: &[Box32],
    wanted: &[f64],
) -> Vec<Vec<Point>> {
    let max_offset = (MAX_OFFSET * context.tolerance) as f32;
    let detour = if context.wants_every_tag {
        context.task.map.mask.bounds().diagonal() as f32
    } else {
        max_offset
    };
    transport::divide(points, boxes, wanted, max_offset, detour)
}

/// The points that each of one tag's words starts with: those that it is nearest to and can reach.
/// Each has at least one.
fn claims(context: &Context<'_>, items: &[Item<'_>]) -> Vec<Vec<Point>> {
    let centers: Vec<_> = items.iter().map(|item| item.word.node.medoid).collect();
    let mut claims = vec![Vec::new(); items.len()];
    for point in &context.tags[items[0].word.tag_id].tree.points {
        claims[cluster::nearest(&centers, point.at)].push(*point);
    }
    for (points, item) in claims.iter_mut().zip(items) {
        let (node, max) = (item.word.node, catchment_radius(context, item.word.node.spread));
        let distance = |point: &Point| point.at.distance(node.center);
        let mut far: Vec<Point> = points.extract_if(.., |point| distance(point) > max).collect();
        far.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut room = STRAYS * weight(points);
        points.extend(far.into_iter().take_while(|point| {
            room -= point.weight;
            room >= 0.0
        }));
    }
    claims
}

pub(super) fn weight(points: &[Point]) -> f64 {
    points.iter().fold(0.0, |sum, point| sum + point.weight)
}

#[cfg(test)]
mod tests {
    use crate::cluster::tests::patch;
    use crate::place::refined::fixture::with_state;

    #[test]
    fn weight_drifts_to_the_word_with_room_and_every_point_goes_to_one_word() {
        with_state(&[("Oak", patch(100.0, 200.0, 200, 1))], 2, |context, mut state| {
            state.poses[0].piece.size *= 1.2;
            state.update_groups(1.0);
            state.assign(context);
            let [first, second] = [0, 1].map(|number| &state.items[number]);
            assert!(first.word.weight > 105.0, "{}", first.word.weight);
            assert_eq!(first.points.len() + second.points.len(), 200);
            assert_eq!(first.word.weight, first.points.len() as f64);
        });
    }

    #[test]
    fn a_word_that_is_nearest_to_no_point_loses_weight() {
        with_state(&[("Oak", patch(100.0, 200.0, 200, 1))], 2, |_, mut state| {
            (state.poses[0].piece.x, state.poses[1].piece.y) = (300.0, -500.0);
            state.update_groups(1.0);
            assert!(
                (50.0..100.0).contains(&state.items[1].word.weight),
                "{}",
                state.items[1].word.weight
            );
        });
    }
}
