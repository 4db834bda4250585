//! A mask's coast as smooth lines, so that it stays sharp at any size.
//!
//! The edges between land and sea pixels are followed into rings. Their midpoints are smoothed
//! just enough to lose the staircase, then thinned by Douglas-Peucker.

use imageproc::geometry::approximate_polygon_dp;
use imageproc::point::Point;

use rayon::prelude::*;

use super::{Mask, Ring};
use crate::geometry::Xy;

/// In pixels; a tenth of a pixel is invisible up to ten times enlargement.
const TOLERANCE: f64 = 0.1;
const SMOOTHING_PASSES: usize = 2;
/// Shorter rings, of a few pixels, would shrink away if smoothed.
const MIN_SMOOTHED: usize = 12;

pub(super) fn outline(mask: &Mask) -> Vec<Ring> {
    let width = mask.width() as usize;
    let pixels = mask.pixels().as_raw();
    // Every ring has an edge along the top of some land pixel.
    let mut followed = vec![false; pixels.len()];
    let mut rings = Vec::new();
    const CHUNK: usize = 64;
    for first in (0..pixels.len()).step_by(CHUNK) {
        let chunk = first..pixels.len().min(first + CHUNK);
        // Most of a map is as the row above it is, and is passed over many pixels at a time.
        if first >= width && pixels[chunk.clone()] == pixels[first - width..chunk.end - width] {
            continue;
        }
        for index in chunk {
            if pixels[index] == 1
                && (index < width || pixels[index - width] == 0)
                && !followed[index]
            {
                rings.push(follow(
                    mask,
                    ((index % width) as i64, (index / width) as i64),
                    &mut followed,
                ));
            }
        }
    }
    rings.into_par_iter().map(|ring| thinned(smoothed(ring))).collect()
}

/// Walks from the top left corner of a pixel with land on the right hand, back to that corner.
fn follow(mask: &Mask, start: (i64, i64), followed: &mut [bool]) -> Ring {
    const EAST: (i64, i64) = (1, 0);
    let ((mut x, mut y), (mut dx, mut dy)) = (start, EAST);
    let mut midpoints = Vec::new();
    loop {
        if (dx, dy) == EAST {
            followed[(y * i64::from(mask.width()) + x) as usize] = true;
        }
        midpoints.push(Xy::new(x as f64 + dx as f64 / 2.0, y as f64 + dy as f64 / 2.0));
        (x, y) = (x + dx, y + dy);
        let left_ahead = mask.is_land(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
        let right_ahead = mask.is_land(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2);
        (dx, dy) = match (left_ahead, right_ahead) {
            (true, _) => (dy, -dx),
            (false, true) => (dx, dy),
            (false, false) => (-dy, dx),
        };
        if (x, y) == start && (dx, dy) == EAST {
            return midpoints;
        }
    }
}

fn smoothed(mut ring: Ring) -> Ring {
    let count = ring.len();
    if count >= MIN_SMOOTHED {
        for _ in 0..SMOOTHING_PASSES {
            let neighbours = |i: usize| ring[(i + count - 1) % count] + ring[(i + 1) % count];
            ring = (0..count).map(|i| ring[i] * 0.5 + neighbours(i) * 0.25).collect();
        }
    }
    ring
}

fn thinned(ring: Ring) -> Ring {
    // Short pieces bound the cost and the depth of the recursion on a long coast.
    const PIECE: usize = 128;
    let closed = ring.iter().chain(ring.first());
    let points: Vec<_> = closed.map(|at| Point::new(at.x, at.y)).collect();
    let piece = PIECE.min(ring.len() / 2);
    let mut kept = Vec::new();
    for start in (0..ring.len()).step_by(piece) {
        let end = (start + piece).min(ring.len());
        let line = approximate_polygon_dp(&points[start..=end], TOLERANCE, false);
        kept.extend(line[..line.len() - 1].iter().map(|at| Xy::new(at.x, at.y)));
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_its_hole_and_an_island_each_get_a_ring_of_their_area() {
        let within = |value, from, to| (from..to).contains(&value);
        let mask = Mask::from_fn(100, 60, |x, y| {
            let hole = within(x, 20, 40) && within(y, 20, 40);
            (x < 60 && !hole) || (within(x, 80, 90) && within(y, 5, 15))
        });
        let areas: Vec<f64> =
            outline(&mask).iter().map(|ring| crate::geometry::ring_area(ring)).collect();
        assert_eq!(areas.len(), 3);
        for (found, expected) in areas.iter().zip([3600.0, 100.0, -400.0]) {
            assert!((found - expected).abs() < 15.0, "{areas:?}");
        }
    }
}
