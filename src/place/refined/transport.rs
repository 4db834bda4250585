//! Dividing points among boxes so that each gets about a given weight.
//!
//! Each point goes to the box whose distance less its offset is least: an additively weighted
//! Voronoi diagram. Dual ascent finds the offsets, as in semi-discrete optimal transport, and a
//! greedy pass makes the weights exact. Costs points × boxes.

use crate::cluster::Box32;
use crate::input::Point;

/// Steps of the ascent. The greedy pass then moves only the points along the borders.
const STEPS: usize = 14;

/// The `points` of each of the `boxes`, weighing as nearly what is `wanted` as can be. Offsets stay
/// within ±`max_offset`, and a point goes up to `detour` further than they say for a box with room.
pub(super) fn divide(
    points: &[Point],
    boxes: &[Box32],
    wanted: &[f64],
    max_offset: f32,
    detour: f32,
) -> Vec<Vec<Point>> {
    if boxes.len() == 1 {
        return vec![points.to_vec()];
    }
    let distances = distances(points, boxes);
    let rows = || distances.chunks(boxes.len());
    // Each offset's step grows while it keeps its sign and halves when that turns (Rprop), since
    // how much weight a pixel of offset brings differs widely from box to box.
    let (mut offsets, mut steps) = (vec![0.0; boxes.len()], vec![max_offset / 4.0; boxes.len()]);
    for _ in 0..STEPS {
        let mut lacks = wanted.to_vec();
        for (point, row) in points.iter().zip(rows()) {
            lacks[argmin(row, |own| offsets[own])] -= point.weight;
        }
        for ((offset, step), lack) in offsets.iter_mut().zip(&mut steps).zip(lacks) {
            *step *= if (lack > 0.0) == (*step > 0.0) { 1.1 } else { -0.5 };
            *offset = (*offset + *step).clamp(-max_offset, max_offset);
        }
    }

    // The points that are surest of their box choose first.
    let regret = |row: &[f32]| {
        let first = argmin(row, |own| offsets[own]);
        let second = argmin(row, |own| if own == first { f32::MIN } else { offsets[own] });
        (row[second] - offsets[second]) - (row[first] - offsets[first])
    };
    let mut order: Vec<(f32, usize)> = rows().map(regret).zip(0..).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut room, mut members) = (wanted.to_vec(), vec![Vec::new(); boxes.len()]);
    for (_, index) in order {
        let (point, row) = (points[index], &distances[index * boxes.len()..][..boxes.len()]);
        let is_full = |own: usize| room[own] < point.weight / 2.0 && room[own] < wanted[own];
        let owner = argmin(row, |own| offsets[own] - if is_full(own) { detour } else { 0.0 });
        room[owner] -= point.weight;
        members[owner].push(point);
    }
    members
}

/// For each point, the box that is nearest.
pub(super) fn nearest_boxes(points: &[Point], boxes: &[Box32]) -> Vec<usize> {
    distances(points, boxes).chunks(boxes.len()).map(|row| argmin(row, |_| 0.0)).collect()
}

/// From each point to each box, point by point.
fn distances(points: &[Point], boxes: &[Box32]) -> Vec<f32> {
    let mut distances = Vec::with_capacity(points.len() * boxes.len());
    points
        .iter()
        .for_each(|point| distances.extend(boxes.iter().map(|own| own.distance(point.at))));
    distances
}

fn argmin(distances: &[f32], offset: impl Fn(usize) -> f32) -> usize {
    let mut best = (0, f32::INFINITY);
    for (index, distance) in distances.iter().enumerate() {
        if distance - offset(index) < best.1 {
            best = (index, distance - offset(index));
        }
    }
    best.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::{patch, point};

    fn dots<const N: usize>(xs: [f32; N]) -> [Box32; N] {
        xs.map(|x| Box32 { x, y: 0.0, half: [0.0; 2], sin_cos: [0.0, 1.0] })
    }

    #[test]
    fn each_box_gets_its_weight_from_the_points_near_it() {
        let line: Vec<Point> = (0..90).map(|x| point(x.into(), 0.0, 1.0)).collect();
        let parts = divide(&line, &dots([15.0, 45.0, 75.0]), &[20.0, 30.0, 40.0], 30.0, 60.0);
        assert_eq!(parts.iter().map(Vec::len).collect::<Vec<_>>(), [20, 30, 40]);
        assert!(
            parts[0].iter().all(|point| point.at.x < 25.0)
                && parts[2].iter().all(|point| point.at.x >= 45.0)
        );
    }

    #[test]
    fn no_point_goes_to_a_far_box_for_the_sake_of_its_weight() {
        let towns = [patch(0.0, 0.0, 3, 3), patch(500.0, 0.0, 3, 3)].concat();
        let counts =
            |detour| divide(&towns, &dots([0.0, 500.0]), &[14.0, 4.0], 30.0, detour)[0].len();
        assert_eq!((counts(60.0), counts(1e4)), (9, 14));
    }
}
