//! Distinctive weights for points that have no regions.
//!
//! A point's neighbourhood is its cell of a grid and the eight around it. Grids of several sizes are
//! tried, so that a landmark and a regional chain both show, and the highest score counts.

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Counts, sums};
use crate::input::{Label, Point, Points, Tag};

/// The sides of the cells, as shares of the canvas's diagonal.
const CELLS: [f64; 4] = [0.004, 0.01, 0.025, 0.06];
/// Among so many neighbourhoods, some reach a score of 1 by chance.
const MIN_SCORE: f64 = 2.0;
/// A tag that is everywhere scores highly for a slight excess, and in many places. It must be this
/// many times as common here as elsewhere.
const MIN_RATIO: f64 = 2.0;

/// A tag with this share of all weight has clumps wherever one author was busy. It is typical of
/// them only if they hold the second share of its weight.
const COMMON: f64 = 0.01;
const MIN_LOCAL_SHARE: f64 = 0.3;

/// A frame, a column and a row.
type Cell = (Option<Label>, i32, i32);

/// For each point of each tag.
pub(super) fn weights(points: &Points, unit: f64, diagonal: f64) -> Vec<Vec<f64>> {
    let cell = |point: &Point, share: f64| -> Cell {
        let [x, y] = [point.at.x, point.at.y].map(|at| (at / (share * diagonal)).floor() as i32);
        (point.part, x, y)
    };
    let all_here =
        CELLS.map(|share| with_neighbours(&sums(points.iter(), |point| cell(point, share))));
    let all = sums(points.iter(), |point| point.part);
    let total = points.weight();
    let of_tag = |tag: &Tag| {
        let here =
            CELLS.map(|share| with_neighbours(&sums(&tag.points, |point| cell(point, share))));
        let everywhere = sums(&tag.points, |point| point.part);
        let weight = |point: &Point| {
            let counts = (0..CELLS.len()).map(|grid| {
                let cell = cell(point, CELLS[grid]);
                Counts {
                    tag_here: here[grid][&cell],
                    all_here: all_here[grid][&cell],
                    tag: everywhere[&point.part],
                    all: all[&point.part],
                }
            });
            let scored = counts
                .filter(|counts| counts.tag_here >= MIN_RATIO * counts.expected())
                .map(|counts| (counts.score(unit), counts.tag_here));
            let best =
                scored.filter(|(score, _)| *score >= MIN_SCORE).max_by(|a, b| a.0.total_cmp(&b.0));
            best.map_or(0.0, |(score, tag_here)| score * point.weight / tag_here)
        };
        let mut weights: Vec<f64> = tag.points.iter().map(weight).collect();
        let local: f64 = tag
            .points
            .iter()
            .zip(&weights)
            .filter(|(_, new)| **new > 0.0)
            .map(|(point, _)| point.weight)
            .sum();
        if tag.weight > COMMON * total && local < MIN_LOCAL_SHARE * tag.weight {
            weights.fill(0.0);
        }
        weights
    };
    points.tags.par_iter().map(of_tag).collect()
}

/// For each cell, its weight and that of the eight around it.
fn with_neighbours(cells: &HashMap<Cell, f64>) -> HashMap<Cell, f64> {
    let around = |&(frame, x, y): &Cell| {
        (0..9).filter_map(|index| cells.get(&(frame, x + index % 3 - 1, y + index / 3 - 1))).sum()
    };
    cells.keys().map(|cell| (*cell, around(cell))).collect()
}
