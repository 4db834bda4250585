//! How near the points are to the words of their tag. Costs points × words, tag by tag.

use rayon::prelude::*;

use super::{Shown, share};
use crate::input::{Points, Tag};
use crate::layout::Word;

pub(super) struct Coverage {
    pub mean_distance: f64,
    pub covered_weight: f64,
}

pub(super) fn measure(shown: &[Shown<'_>]) -> Coverage {
    // Collected first and summed in order, so that threads cannot change the last digit.
    let sums: Vec<(f64, f64)> = shown.par_iter().map(sums).collect();
    let weight = shown.iter().map(|shown| shown.tag.weight).sum();
    Coverage {
        mean_distance: share(sums.iter().map(|sums| sums.0).sum(), weight),
        covered_weight: sums.iter().map(|sums| sums.1).sum(),
    }
}

/// One tag's weighted distance, and its weight inside its boxes.
fn sums(shown: &Shown<'_>) -> (f64, f64) {
    let boxes: Vec<_> = shown.words.iter().map(|word| word.turned_box()).collect();
    let (mut distance, mut covered) = (0.0, 0.0);
    for point in &shown.tag.points {
        let nearest = boxes.iter().map(|b| b.distance(point.at)).fold(f64::INFINITY, f64::min);
        distance += point.weight * nearest;
        if nearest == 0.0 {
            covered += point.weight;
        }
    }
    (distance, covered)
}

/// The weight of a tag in the box of a word whose canvas is `enlargement` times the map's.
pub(crate) fn covered_weight(tag: &Tag, word: &Word, enlargement: f64) -> f64 {
    let turned = word.turned_box();
    let inside = tag.points.iter().filter(|point| turned.contains(point.at * enlargement));
    inside.fold(0.0, |sum, point| sum + point.weight)
}

/// The weight of all points, of whatever tag, that lie in a box.
pub(super) fn under_any(words: &[&Word], points: &Points) -> f64 {
    let boxes: Vec<_> = words.iter().map(|word| word.turned_box()).collect();
    let under = |tag: &Tag| {
        let inside =
            tag.points.iter().filter(|point| boxes.iter().any(|turned| turned.contains(point.at)));
        inside.map(|point| point.weight).sum()
    };
    points.tags.par_iter().map(under).collect::<Vec<f64>>().iter().sum()
}
