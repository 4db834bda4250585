//! Spirals that follow a shape, after ShapeWordle (Wang et al., 2020).
//!
//! Each distinct maximum of the distance to the coast is the centre of a part,
//! and a part's spiral winds down from there, along the contours, one pitch lower at each turn.
//! The spirals take turns, so that all parts fill at the same rate.

use std::f64::consts::TAU;

use image::{GrayImage, Luma};
use imageproc::distance_transform::euclidean_squared_distance_transform;

use crate::geometry::Xy;
use crate::map::Mask;

/// Two peaks are one part if the pass between them is above this share of the lower.
const PASS: f64 = 0.7;
/// How much of the way from a part's centre counts as descent, so that a long ridge fills from its middle.
const RIDGE_SLOPE: f64 = 0.15;

/// Positions on land, about a `pitch` apart.
pub(super) fn spirals(mask: &Mask, pitch: f64) -> Vec<Xy> {
    // A frame of sea makes the canvas's edge a coast.
    let [width, height] =
        [mask.width(), mask.height()].map(|length| (f64::from(length) / pitch) as u32 + 2);
    let position = |cell: usize| {
        Xy::new((cell % width as usize) as f64 - 0.5, (cell / width as usize) as f64 - 0.5) * pitch
    };
    let is_sea = |x: u32, y: u32| {
        x + 1 == width || y + 1 == height || !mask.contains(position((y * width + x) as usize))
    };
    let sea = GrayImage::from_fn(width, height, |x, y| Luma([is_sea(x, y).into()]));
    let depths: Vec<f64> =
        euclidean_squared_distance_transform(&sea).iter().map(|square| square.sqrt()).collect();

    let mut spots: Vec<(usize, u32, f64, Xy)> = (peaks(&depths, width as usize).into_iter())
        .map(|(cell, peak)| {
            let offset = position(cell) - position(peak);
            let round = offset.y.atan2(offset.x) / TAU + 0.5;
            let descent = depths[peak] - depths[cell] + RIDGE_SLOPE * offset.length() / pitch;
            (peak, (descent - round + 1.0) as u32, round, position(cell))
        })
        .collect();
    spots.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));

    // Each turn, with the share of its part that lies within it, and the part's size.
    let mut turns = Vec::new();
    for part in spots.chunk_by(|a, b| a.0 == b.0) {
        let mut within = 0;
        for turn in part.chunk_by(|a, b| a.1 == b.1) {
            within += turn.len();
            turns.push((within as f64 / part.len() as f64, turn));
        }
    }
    turns.sort_by(|a, b| a.0.total_cmp(&b.0));
    let spots: Vec<Xy> = turns.into_iter().flat_map(|(_, turn)| turn).map(|spot| spot.3).collect();
    if spots.is_empty() { vec![mask.some_land()] } else { spots }
}

/// Each cell of land and the peak of its part, by a watershed transform.
fn peaks(depths: &[f64], width: usize) -> Vec<(usize, usize)> {
    fn top(above: &mut [Option<usize>], mut cell: usize) -> Option<usize> {
        while above[cell]? != cell {
            above[cell] = above[above[cell]?];
            cell = above[cell]?;
        }
        Some(cell)
    }
    let mut land: Vec<usize> = (0..depths.len()).filter(|&cell| depths[cell] > 0.0).collect();
    land.sort_by(|&a, &b| depths[b].total_cmp(&depths[a]));
    let mut above = vec![None; depths.len()];
    for &cell in &land {
        let rows = [cell - width, cell, cell + width].into_iter();
        let mut around: Vec<usize> = rows
            .flat_map(|middle| middle - 1..=middle + 1)
            .filter(|&other| above[other].is_some())
            .collect();
        around.sort_by(|&a, &b| depths[b].total_cmp(&depths[a]));
        above[cell] = Some(around.first().copied().unwrap_or(cell));
        for other in around {
            let Some((own, other)) = top(&mut above, cell).zip(top(&mut above, other)) else {
                continue;
            };
            let (high, low) =
                if depths[own] >= depths[other] { (own, other) } else { (other, own) };
            // Within a cell of the peak is as high as it, at this grain.
            if depths[cell] + 1.0 > PASS * depths[low] {
                above[low] = Some(high);
            }
        }
    }
    land.into_iter().filter_map(|cell| Some((cell, top(&mut above, cell)?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_end_of_a_dumbbell_has_a_centre() {
        let ends = [Xy::new(50.0, 50.0), Xy::new(190.0, 50.0)];
        let mask = Mask::from_fn(240, 100, |x, y| {
            let at = Xy::new(x.into(), y.into());
            ends.iter().any(|end| end.distance(at) < 45.0)
                || (50..190).contains(&x) && y.abs_diff(50) < 8
        });
        let spots = spirals(&mask, 2.0);
        for end in ends {
            assert!(spots[..40].iter().any(|spot| spot.distance(end) < 4.0));
        }
        assert!(spots[..400].iter().all(|spot| ends.iter().any(|end| spot.distance(*end) < 25.0)));
    }
}
