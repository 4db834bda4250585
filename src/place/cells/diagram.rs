//! A power diagram whose cells have given shares of a mask, as in a Voronoi treemap.
//!
//! A position belongs to the site for which its squared distance, less the site's power, is least.
//! Site by site, the power is set to that which wins just its share of a sample of the land. In the
//! first rounds, sites also move to their cells' centroids, which makes the cells round.

use std::f64::consts::GOLDEN_RATIO;

use crate::geometry::{Rect, Xy};
use crate::map::Mask;

/// With so many positions, a cell of a thirtieth has its area within 1%.
const SAMPLE: f64 = 12_000.0;
const MOVING_ROUNDS: usize = 20;
const SETTLING_ROUNDS: usize = 25;

/// A convex polygon: the positions p with p · normal ≤ limit for each side.
pub(super) struct Cell {
    sides: Vec<(Xy, f64)>,
}

impl Cell {
    pub fn holds(&self, at: Xy) -> bool {
        self.sides.iter().all(|&side| beyond(side, at) <= 0.0)
    }

    /// The part of a ring within the cell, by Sutherland and Hodgman's method.
    pub fn clipped(&self, ring: &[Xy]) -> Vec<Xy> {
        self.sides.iter().fold(ring.to_vec(), |ring, &side| {
            let mut kept = Vec::new();
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let (start, end) = (beyond(side, from), beyond(side, to));
                kept.extend((start <= 0.0).then_some(from));
                kept.extend(
                    ((start <= 0.0) != (end <= 0.0))
                        .then(|| from + (to - from) * (start / (start - end))),
                );
            }
            kept
        })
    }
}

fn beyond((normal, limit): (Xy, f64), at: Xy) -> f64 {
    at.x * normal.x + at.y * normal.y - limit
}

/// A cell for each of the `weights`, about as the `starts` lie. Each keeps a `gap` from its borders.
pub(super) fn cells(mask: &Mask, starts: &[Xy], weights: &[f64], gap: f64) -> Vec<Cell> {
    let (sample, mut sites) = (sample(mask), fitted(starts, mask.bounds()));
    let (total, mut powers) = (weights.iter().sum::<f64>(), vec![0.0; sites.len()]);
    for round in (0..MOVING_ROUNDS + SETTLING_ROUNDS).filter(|_| starts.len() > 1) {
        for own in 0..sites.len() {
            let needed = |at: &Xy| {
                let others =
                    sites.iter().zip(&powers).enumerate().filter(|(other, _)| *other != own);
                let best = others
                    .map(|(_, (site, power))| site.squared_distance(*at) - power)
                    .fold(f64::INFINITY, f64::min);
                (sites[own].squared_distance(*at) - best, *at)
            };
            let mut needed: Vec<(f64, Xy)> = sample.iter().map(needed).collect();
            let count =
                ((weights[own] / total * sample.len() as f64) as usize).min(sample.len() - 1);
            let (won, &mut (power, last), _) =
                needed.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
            powers[own] = power;
            if round < MOVING_ROUNDS {
                sites[own] =
                    won.iter().fold(last, |sum, (_, at)| sum + *at) * (count as f64 + 1.0).recip();
            }
        }
    }
    let side = |own: usize, other: usize| {
        let (step, middle) = (sites[other] - sites[own], (sites[other] + sites[own]) * 0.5);
        // Two sites on one spot still part the plane.
        let step = if step.length() > 0.0 { step } else { Xy::new(other as f64 - own as f64, 0.0) };
        let normal = step * step.length().recip();
        (
            normal,
            beyond((normal, gap), middle) + (powers[own] - powers[other]) / (2.0 * step.length()),
        )
    };
    let cell = |own: usize| Cell {
        sides: (0..sites.len())
            .filter(|&other| other != own)
            .map(|other| side(own, other))
            .collect(),
    };
    (0..sites.len()).map(cell).collect()
}

/// Evenly over the land, and not in rows, which a straight border would win all at once.
fn sample(mask: &Mask) -> Vec<Xy> {
    let bounds = mask.bounds();
    let count = (SAMPLE * bounds.area() / mask.area() as f64).min(bounds.area()).ceil();
    let lattice = (0..count as u32).map(f64::from).map(|index| {
        bounds.min
            + Xy::new(
                bounds.size().x * (index + 0.5) / count,
                bounds.size().y * (index * GOLDEN_RATIO).fract(),
            )
    });
    lattice.filter(|&at| mask.contains(at)).chain([mask.some_land()]).collect()
}

/// The `starts` by their ranks on each axis, with the first along the longer side of `bounds`.
fn fitted(starts: &[Xy], bounds: Rect) -> Vec<Xy> {
    let share = |own: usize, coordinate: fn(Xy) -> f64| {
        let key = |index: usize| (coordinate(starts[index]), index);
        ((0..starts.len()).filter(|&other| key(other) < key(own)).count() as f64 + 0.5)
            / starts.len() as f64
    };
    let site = |own: usize| {
        let (at, size) = (Xy::new(share(own, |at| at.x), share(own, |at| at.y)), bounds.size());
        let at = if size.x < size.y { at.swapped() } else { at };
        bounds.min + Xy::new(at.x * size.x, at.y * size.y)
    };
    (0..starts.len()).map(site).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::ring_area;

    #[test]
    fn areas_follow_weights_though_all_start_on_one_spot() {
        let (mask, weights) =
            (Mask::from_fn(300, 200, |_, _| true), [50.0, 30.0, 12.0, 5.0, 2.0, 1.0]);
        for (cell, weight) in cells(&mask, &[Xy::default(); 6], &weights, 0.0).iter().zip(weights) {
            let share = ring_area(&cell.clipped(&mask.bounds().corners())).abs() / 600.0;
            assert!((share / weight - 1.0).abs() < 0.05, "{share} for {weight}");
        }
    }
}
