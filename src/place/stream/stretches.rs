//! A tag's time in one band, cut so that one position is right for each stretch.

use super::axis::Axis;
use crate::cluster::Cluster;
use crate::input::Point;

/// The standard deviation of a word's points, as a share of the axis: that of an even spread over a fifth.
const MAX_SPREAD: f64 = 0.06;
/// A word does not stand in this share of its weight at either end.
const TAIL: f64 = 0.15;

/// A word has about this many square ems of its band, with the room around it…
const EMS_PER_WORD: f64 = 5.0;
/// …and fits a band that is thicker than this many ems.
const MIN_THICKNESS: f64 = 1.2;

/// What a band has for its words.
#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub axis: &'a Axis,
    /// Of the band in each step.
    pub weights: &'a [f64],
    /// In pixels, for a weight of 1.
    pub thickness: f64,
    /// The minimum font size.
    pub legible: f64,
}

impl Room<'_> {
    /// Whether one word for these `points` would be too high for the band, and two could be read.
    fn is_too_thin(&self, points: &[Point]) -> bool {
        let (mut area, mut volume) = (0.0, 0.0);
        for point in points {
            let step = self.axis.step_of(point);
            let [left, right] = self.axis.extent(step);
            let own = point.weight * self.thickness * (right - left);
            (area, volume) = (area + own, volume + own * self.weights[step] * self.thickness);
        }
        let size = (area / EMS_PER_WORD).sqrt();
        MIN_THICKNESS * size > volume / area && size > 1.5 * self.legible
    }
}

pub(super) struct Stretch {
    /// In the order of time.
    pub cluster: Cluster,
    /// The mean time.
    pub x: f64,
    /// The steps in which its word may stand. Each has some of its points.
    pub spans: Vec<[f64; 2]>,
}

/// `points` are in the order of time, and there is one at least.
pub(super) fn cut(points: &[Point], room: Room<'_>) -> Vec<Stretch> {
    let axis = room.axis;
    let x = |point: &Point| axis.middle(axis.step_of(point));
    let weight: f64 = points.iter().map(|point| point.weight).sum();
    let mean: f64 = points.iter().map(|point| point.weight / weight * x(point)).sum();
    let variance: f64 =
        points.iter().map(|point| point.weight / weight * (x(point) - mean).powi(2)).sum();
    let has_steps = x(&points[0]) < x(&points[points.len() - 1]);
    if has_steps && (variance.sqrt() > MAX_SPREAD * axis.width() || room.is_too_thin(points)) {
        // Otsu's threshold: the cut that leaves the least variance within its halves.
        let (mut share, mut moment, mut best) = (0.0, 0.0, (f64::MIN, 0));
        for (index, pair) in points.windows(2).enumerate() {
            share += pair[0].weight / weight;
            moment += pair[0].weight / weight * (x(&pair[0]) - mean);
            let between = moment * moment / (share * (1.0 - share)).max(1e-12);
            if x(&pair[0]) < x(&pair[1]) && between > best.0 {
                best = (between, index + 1);
            }
        }
        let (before, after) = points.split_at(best.1);
        return [before, after].into_iter().flat_map(|half| cut(half, room)).collect();
    }
    let (mut below, mut spans) = (0.0, Vec::<[f64; 2]>::new());
    for point in points {
        let is_central = below <= 1.0 - TAIL && below + point.weight / weight >= TAIL;
        below += point.weight / weight;
        let [left, right] = axis.extent(axis.step_of(point));
        match spans.last_mut() {
            Some(last) if is_central && last[1] >= left => last[1] = right,
            _ => spans.extend(is_central.then_some([left, right])),
        }
    }
    Vec::from_iter(Cluster::new(points.to_vec()).map(|cluster| Stretch { cluster, x: mean, spans }))
}
