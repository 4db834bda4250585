//! Merging the points of a tag that share a small square into their weighted centre.
//!
//! Points are sorted along a Z-order curve, on which the points of any power-of-two square stand
//! together. One pass then counts the occupied squares of every size, and the finest size that is
//! within the aim is taken. A hash table would serve only one size.

use foldhash::HashMap;
use rayon::prelude::*;

use super::point::Point;
use crate::geometry::Xy;

/// Bits of each coordinate in a key.
const BITS: usize = 31;
/// The grid is this many times as wide as the bulk of the points; strays beyond share its edge.
const MARGIN: f64 = 256.0;
/// Cells never grow beyond the grid's width over 2 to this power, about 1/16 of the points' extent.
const MIN_LEVELS: usize = 12;

struct Grid {
    origin: Xy,
    /// The side of the finest cell.
    step: f64,
}

/// Merges each list until all have about `aim` points together, and returns the side of a cell.
pub(super) fn merge(lists: &mut [Vec<Point>], aim: usize) -> f64 {
    let grid = Grid::over(lists);
    let orders: Vec<(Vec<u32>, Vec<u8>)> =
        lists.par_iter().map(|points| grid.order(points)).collect();
    let mut joins = [0; BITS + 2];
    orders.iter().flat_map(|(_, levels)| levels).for_each(|&level| joins[usize::from(level)] += 1);

    let mut count: usize = lists.iter().map(Vec::len).sum();
    let is_enough = |&level: &usize| {
        count -= joins[level];
        count <= aim
    };
    let level = (0..BITS - MIN_LEVELS).find(is_enough).unwrap_or(BITS - MIN_LEVELS);
    lists.par_iter_mut().zip(orders).for_each(|(points, (order, levels))| {
        let joins = |own: u8| usize::from(own) <= level;
        let mut merged: Vec<Point> =
            Vec::with_capacity(levels.iter().filter(|&&own| !joins(own)).count());
        for (index, own) in order.into_iter().zip(levels) {
            let next = points[index as usize];
            match merged.last_mut().filter(|_| joins(own)) {
                Some(kept) => {
                    kept.weight += next.weight;
                    kept.at = kept.at + (next.at - kept.at) * (next.weight / kept.weight);
                }
                None => merged.push(next),
            }
        }
        *points = merged;
    });
    grid.step * (1u64 << level) as f64
}

impl Grid {
    /// Aligned to a power of two, so that the cells of one merge nest in those of the next.
    fn over(lists: &[Vec<Point>]) -> Self {
        let count: usize = lists.iter().map(Vec::len).sum();
        let sample = || lists.iter().flatten().step_by(count.div_ceil(2000));
        let [(x, width), (y, height)] = [|at: Xy| at.x, |at: Xy| at.y].map(|coordinate| {
            let mut values: Vec<f64> = sample().map(|point| coordinate(point.at)).collect();
            values.sort_by(f64::total_cmp);
            let tail = values.len() / 50;
            (values[values.len() / 2], values[values.len() - 1 - tail] - values[tail])
        });
        let side = (width.max(height).max(1e-3) * MARGIN).log2().ceil().exp2();
        let start = |middle: f64| ((middle / side * 4.0).round() - 2.0) * side / 4.0;
        Self { origin: Xy::new(start(x), start(y)), step: side / (1u64 << BITS) as f64 }
    }

    /// The order of the `points` along the curve, and for each in that order the finest level at which
    /// it joins the one before it.
    fn order(&self, points: &[Point]) -> (Vec<u32>, Vec<u8>) {
        let mut kinds = HashMap::default();
        // One number sorts several times as fast as a tuple.
        let key = |(point, index): (&Point, u32)| {
            let next = kinds.len() as u128;
            let labels = [point.region, point.group, point.part, point.place]
                .map(|label| label.map_or(0, |label| label.index() + 1));
            let kind = *kinds
                .entry(labels.iter().fold(0, |all: u128, &label| all << 32 | label as u128))
                .or_insert(next);
            kind << 96 | u128::from(self.key(point.at)) << 32 | u128::from(index)
        };
        let mut keys: Vec<u128> = points.iter().zip(0..).map(key).collect();
        keys.sort_unstable();
        let levels = keys.iter().scan(u128::MAX, |before, &key| {
            let differing = (std::mem::replace(before, key) ^ key) >> 32;
            Some((u128::BITS - differing.leading_zeros()).div_ceil(2).min(BITS as u32 + 1) as u8)
        });
        (keys.iter().map(|&key| key as u32).collect(), levels.collect())
    }

    fn key(&self, at: Xy) -> u64 {
        // Rows at 0,0 may yet be skipped as missing, so they share a cell with nothing else.
        if at == Xy::default() {
            return u64::MAX;
        }
        let bits = |offset: f64| spread(((offset / self.step) as u32).min((1 << BITS) - 1));
        bits(at.x - self.origin.x) | bits(at.y - self.origin.y) << 1
    }
}

/// Puts a 0 before each bit.
fn spread(value: u32) -> u64 {
    [16, 8, 4, 2, 1].into_iter().fold(value.into(), |bits: u64, shift| {
        (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::names::Label;

    fn lattice() -> Vec<Point> {
        let point = |i: u32| Point {
            at: Xy::new(f64::from(i % 64) + 0.5, f64::from(i / 64) + 0.5),
            weight: 2.0,
            ..Point::default()
        };
        (0..64 * 64).map(point).collect()
    }

    #[test]
    fn the_finest_cells_within_the_aim_keep_weight_and_centre() {
        let mut lists = [lattice(), lattice()];
        assert_eq!(merge(&mut lists, 600), 4.0);
        assert_eq!(lists[0].len(), 256);
        assert!(
            lists[0].iter().all(|cell| cell.weight == 32.0 && (cell.at.x % 4.0 - 2.0).abs() < 1e-9)
        );
    }

    #[test]
    fn regions_strays_and_the_origin_stay_apart() {
        let first = lattice()[0];
        let odd = [
            Point { region: Some(Label::new(0)), ..first },
            Point { at: Xy::default(), ..first },
            Point { at: Xy::new(1e11, 0.0), ..first },
        ];
        let mut lists = [[lattice(), odd.to_vec()].concat()];
        assert_eq!(merge(&mut lists, 300), 4.0);
        assert!(odd.iter().all(|point| lists[0].contains(point)));
    }
}
