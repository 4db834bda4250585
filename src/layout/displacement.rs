//! Displacement: how much further a word stands from its points than it must.
//!
//! A word's core is its box at half the width and height. Its points are those of its tag that are
//! nearest to the core, as many as its weight claims. Displacement is the larger of the distance
//! from the core to the nearest of them, and their mean distance from the core less the least such
//! mean that the core has when it is centred on one of them. Costs the tag's points for each word.

use std::collections::HashMap;

use rayon::prelude::*;

use super::{Canvas, Word};
use crate::cluster::{Box32, PackedPoints};
use crate::geometry::{Xy, sin_cos};
use crate::input::{Point, Tag};

/// A word is misplaced beyond this share of the canvas's diagonal, by the metric's definition.
const TOLERANCE: f64 = 0.03;
/// A reader takes a word to stand at the middle of its box: this share of its width and height.
pub(crate) const CORE: f32 = 0.5;
/// More points are sampled. The error of a mean is then below a hundredth of their spread.
const MAX_POINTS: usize = 200;

/// The points that a word is read as standing for, where it stands now.
#[derive(Default, Clone)]
pub(crate) struct Catchment {
    /// Their weights add up to 1.
    points: PackedPoints,
    /// The point on which the core is nearest to all of them…
    pub best: Xy,
    /// …and their mean distance from it there.
    least_mean: f32,
}

impl Catchment {
    /// For a word of this `core` and `weight`, among the `points` of its tag.
    pub fn new(core: Box32, weight: f64, points: &[Point]) -> Self {
        Self::of(core, points, &nearest(core, weight, points))
    }

    /// Of the points that [`nearest`] has `taken`.
    pub fn of(core: Box32, points: &[Point], taken: &[(usize, f64)]) -> Self {
        let mut packed = PackedPoints::default();
        let weight: f64 = taken.iter().map(|(_, weight)| weight).sum();
        if taken.len() <= MAX_POINTS {
            taken
                .iter()
                .for_each(|&(index, own)| packed.push(points[index].at, (own / weight) as f32));
        } else {
            // The nearest point must be among them, and the sample is systematic by distance.
            packed.push(points[taken[0].0].at, 0.0);
            let mut due = 0.5;
            for &(index, own) in taken {
                due += own / weight * MAX_POINTS as f64;
                if due >= 1.0 {
                    packed.push(points[index].at, due.floor() as f32 / MAX_POINTS as f32);
                    due = due.fract();
                }
            }
        }
        let tried = (0..packed.len()).map(|index| packed.position(index));
        let means = tried.map(|at| (packed.distances(core.at(at)).sum, at));
        let (least_mean, best) =
            means.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, core.center()));
        Self { points: packed, best, least_mean }
    }

    /// Exact for the core that these points were found for, and an estimate for one nearby.
    #[inline]
    pub fn displacement(&self, core: Box32) -> f32 {
        let distances = self.points.distances(core);
        distances.min.max(distances.sum - self.least_mean)
    }
}

/// The points nearest to `core` that make up `weight`, at least one: their indices, nearest first,
/// each with the weight that is taken of it.
pub(crate) fn nearest(core: Box32, weight: f64, points: &[Point]) -> Vec<(usize, f64)> {
    // Distances are not negative, so they order as their bits do.
    let key =
        |(index, point): (u64, &Point)| u64::from(core.distance(point.at).to_bits()) << 32 | index;
    let mut keys: Vec<u64> = (0..).zip(points).map(key).collect();
    let (mut taken, mut due, mut rest) = (Vec::new(), weight, keys.as_mut_slice());
    // Only as many are sorted as are needed, in batches that double.
    let mut batch = 32;
    while !rest.is_empty() {
        if batch < rest.len() {
            rest.select_nth_unstable(batch);
        }
        let (near, far) = rest.split_at_mut(batch.min(rest.len()));
        near.sort_unstable();
        for index in near.iter().map(|&key| key as u32 as usize) {
            taken.push((index, points[index].weight.min(due).max(f64::MIN_POSITIVE)));
            due -= points[index].weight;
            if due <= 1e-9 * weight {
                return taken;
            }
        }
        (rest, batch) = (far, 2 * batch);
    }
    taken
}

impl Canvas {
    /// In pixels: the displacement beyond which a word is misplaced.
    pub(crate) fn tolerance(self) -> f64 {
        TOLERANCE * self.bounds().diagonal()
    }
}

impl Word {
    /// A word with a leader line stands at its marker.
    pub(crate) fn core(&self) -> Box32 {
        let (sin, cos) = sin_cos(self.angle);
        let (center, half) = match self.anchor {
            Some(anchor) => (anchor.into(), [0.0; 2]),
            None => (self.center(), [self.width, self.height].map(|side| CORE * side as f32 / 2.0)),
        };
        Box32 { x: 0.0, y: 0.0, half, sin_cos: [sin as f32, cos as f32] }.at(center)
    }

    /// In pixels, among the `points` of its tag.
    pub(crate) fn displacement(&self, points: &[Point]) -> f64 {
        Catchment::new(self.core(), self.weight, points).displacement(self.core()).into()
    }
}

/// Each word's displacement; none for a word whose tag has no points.
pub(crate) fn displacements<'a>(
    words: &[&Word],
    tags: impl IntoIterator<Item = &'a Tag>,
) -> Vec<Option<f64>> {
    let mut points: HashMap<&str, &[Point]> =
        words.iter().map(|word| (word.tag.as_str(), &[][..])).collect();
    for tag in tags {
        points.get_mut(tag.name.as_str()).into_iter().for_each(|own| *own = &tag.points);
    }
    let of = |word: &&Word| {
        Some(points[word.tag.as_str()])
            .filter(|own| !own.is_empty())
            .map(|own| word.displacement(own))
    };
    words.par_iter().map(of).collect()
}

/// The share of all squared font sizes in the `words` whose displacement is over `tolerance`.
pub(crate) fn misplaced(words: &[&Word], displacements: &[Option<f64>], tolerance: f64) -> f64 {
    let (mut off, mut all) = (0.0, f64::MIN_POSITIVE);
    for (word, displacement) in words.iter().zip(displacements) {
        all += word.font_size.powi(2);
        if displacement.is_none_or(|displacement| displacement > tolerance) {
            off += word.font_size.powi(2);
        }
    }
    off / all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::{patch, point};

    /// Of a core of 20 × 4 at `x`, on the line y = 0.
    fn displacement(x: f32, weight: f64, points: &[Point]) -> f32 {
        let core = Box32 { x, y: 0.0, half: [10.0, 2.0], sin_cos: [0.0, 1.0] };
        Catchment::new(core, weight, points).displacement(core)
    }

    #[test]
    fn a_word_of_one_point_is_displaced_by_the_distance_from_its_core() {
        assert_eq!(displacement(8.0, 1.0, &[point(0.0, 0.0, 1.0)]), 0.0);
        assert_eq!(displacement(50.0, 1.0, &[point(0.0, 0.0, 1.0)]), 40.0);
    }

    #[test]
    fn a_word_on_a_stray_point_is_displaced_once_it_claims_the_pile() {
        let points = [point(0.0, 0.0, 9.0), point(110.0, 0.0, 1.0)];
        assert_eq!(displacement(110.0, 1.0, &points), 0.0);
        // The mean is 90 there, and 10 on the pile.
        assert!((displacement(110.0, 10.0, &points) - 80.0).abs() < 1e-3);
    }

    #[test]
    fn a_word_between_two_equal_piles_is_displaced_by_the_nearer() {
        assert_eq!(displacement(60.0, 2.0, &[point(0.0, 0.0, 1.0), point(200.0, 0.0, 1.0)]), 50.0);
    }

    #[test]
    fn a_sample_of_many_points_gives_what_all_of_them_give() {
        let points = patch(0.0, -100.0, 100, 100);
        let core = |x: f32| Box32 { x, y: 0.0, half: [10.0, 2.0], sin_cos: [0.0, 1.0] };
        let mean = |x| points.iter().map(|point| core(x).distance(point.at)).sum::<f32>() / 1e4;
        let exact = mean(190.0) - mean(100.0);
        assert!((displacement(190.0, 1e4, &points) - exact).abs() < 2.0, "{exact}");
    }
}
