//! Weights that say how much more common a tag is in a place than elsewhere.
//!
//! A tag with `y` counts in a place, where its share elsewhere would give it `e`, scores
//! ln((y + a) / (e + a)) × √(y + a): a log ratio with a prior of `a` counts, over its standard
//! error. It follows the weighted log-odds of Monroe, Colaresi and Quinn, "Fightin' Words",
//! Political Analysis 16 (2008), with a ratio of rates in place of odds. The points of the tag in
//! the place share that score as their weight.

mod neighbourhoods;

use std::hash::Hash;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::input::{Label, Point, Points, Tag};
use crate::notice::Kind;

/// With this prior one row scores under 0.6, however rare its tag.
const PRIOR: f64 = 3.0;
/// A lower score is within one standard error of chance.
pub(crate) const MIN_SCORE: f64 = 1.0;

/// What a tag is compared in.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    /// Each region, against the others in its frame.
    Regions,
    /// Each part, against the others.
    Parts,
    /// The surroundings of each point, on a canvas of this diagonal, against the rest of its frame.
    Neighbourhoods(f64),
}

/// The weight of one tag and of all, in a place and everywhere.
#[derive(Clone, Copy)]
struct Counts {
    tag_here: f64,
    all_here: f64,
    tag: f64,
    all: f64,
}

impl Counts {
    fn expected(self) -> f64 {
        let elsewhere = self.all - self.all_here;
        // Where the place is all there is, nothing is more common in it.
        if elsewhere > 1e-9 * self.all {
            self.all_here * (self.tag - self.tag_here).max(0.0) / elsewhere
        } else {
            self.tag_here
        }
    }

    /// For weights of which one `unit` is one count.
    fn score(self, unit: f64) -> f64 {
        let [found, expected] =
            [self.tag_here, self.expected()].map(|weight| weight / unit + PRIOR);
        (found / expected).ln() * found.sqrt()
    }
}

/// Scores tags in the groups of some points.
pub(crate) struct GroupScores {
    unit: f64,
    weights: Vec<f64>,
    all: f64,
}

impl GroupScores {
    pub fn new(points: &Points) -> Self {
        Self { unit: unit(points), weights: points.group_weights(), all: points.weight() }
    }

    /// For each group, the score of the tag that has these `points`. It is below [`MIN_SCORE`] unless the tag is
    /// twice as common there, since a very common word gets a high one from a slight excess.
    pub fn of(&self, points: &[Point]) -> Vec<f64> {
        let mut here = vec![0.0; self.weights.len()];
        points.iter().for_each(|point| here[point.group_index()] += point.weight);
        let (tag, all) = (here.iter().sum(), self.all);
        let score = |(&tag_here, &all_here)| {
            let counts = Counts { tag_here, all_here, tag, all };
            counts.score(self.unit).min(if tag_here < 2.0 * counts.expected() {
                MIN_SCORE / 2.0
            } else {
                f64::MAX
            })
        };
        here.iter().zip(&self.weights).map(score).collect()
    }
}

/// The points of each tag where it is distinctive, with the scores as their weights.
pub(crate) fn weigh(points: &Points, scope: Scope) -> Result<Points> {
    if points.is_distinctive {
        return Ok(points.clone());
    }
    let unit = unit(points);
    let weights = match scope {
        Scope::Regions => in_groups(points, unit, |point| point.part, |point| point.region),
        Scope::Parts => in_groups(points, unit, |_| None, |point| point.part),
        Scope::Neighbourhoods(diagonal) => neighbourhoods::weights(points, unit, diagonal),
    };
    let weighed = |(tag, weights): (&Tag, Vec<f64>)| {
        let own = tag.points.iter().zip(weights).map(|(point, weight)| Point { weight, ..*point });
        Some(Tag::new(tag.name.clone(), own.filter(|point| point.weight > 0.0).collect()))
            .filter(|tag| tag.weight > 0.0)
    };
    let mut distinctive =
        points.with_tags(points.tags.iter().zip(weights).filter_map(weighed).collect());
    distinctive.is_distinctive = true;
    match points.tags.len() - distinctive.tags.len() {
        _ if distinctive.tags.is_empty() => {
            return Err(Error::input(
                &points.source,
                "no tag is plainly more common in one place than in the others; leave out --distinctive",
            ));
        }
        0 => {}
        count => distinctive.report.note(Kind::NotDistinctive(count)),
    }
    distinctive.sorted()
}

/// The weight of one count: 1 for whole numbers, and otherwise that of a light row.
fn unit(points: &Points) -> f64 {
    if points.iter().all(|point| point.weight.fract() == 0.0) {
        return 1.0;
    }
    let mut weights: Vec<f64> = points.iter().map(|point| point.weight).collect();
    let light = weights.len() / 20;
    *weights.select_nth_unstable_by(light, f64::total_cmp).1
}

fn sums<'a, K: Eq + Hash>(
    points: impl IntoIterator<Item = &'a Point>,
    key: impl Fn(&Point) -> K,
) -> HashMap<K, f64> {
    let mut sums = HashMap::default();
    points.into_iter().for_each(|point| *sums.entry(key(point)).or_default() += point.weight);
    sums
}

/// For each point of each tag its new weight, where a `place` is compared with the rest of its `frame`.
fn in_groups(
    points: &Points,
    unit: f64,
    frame: fn(&Point) -> Option<Label>,
    place: fn(&Point) -> Option<Label>,
) -> Vec<Vec<f64>> {
    let both = |point: &Point| (frame(point), place(point));
    let (all_here, all) = (sums(points.iter(), both), sums(points.iter(), frame));
    let of_tag = |tag: &Tag| {
        let (here, everywhere) = (sums(&tag.points, both), sums(&tag.points, frame));
        let weight = |point: &Point| {
            let counts = Counts {
                tag_here: here[&both(point)],
                all_here: all_here[&both(point)],
                tag: everywhere[&frame(point)],
                all: all[&frame(point)],
            };
            let score = Some(counts.score(unit))
                .filter(|&score| score >= MIN_SCORE && place(point).is_some());
            score.map_or(0.0, |score| score * point.weight / counts.tag_here)
        };
        tag.points.iter().map(weight).collect()
    };
    points.tags.par_iter().map(of_tag).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_stray_row_scores_less_than_a_modest_excess_of_many() {
        let score =
            |tag_here, tag| Counts { tag_here, all_here: 1000.0, tag, all: 10_000.0 }.score(1.0);
        assert!(score(1.0, 1.0) < MIN_SCORE && score(130.0, 1030.0) > 2.0 * MIN_SCORE);
        assert_eq!(score(100.0, 1000.0), 0.0);
    }
}
