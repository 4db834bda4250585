//! Merging the points of a tag that share a small square into their weighted centre.
//!
//! Points are sorted along a Z-order curve, on which the points of any power-of-two square stand
//! together. One pass then counts the occupied squares of every size, and the finest size that is
//! within the aim is taken. Sorting needs no memory beyond the points, where a hash table would.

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
    // For each point after a list's first, the finest level at which it joins the one before it.
    let join_levels = |points: &mut Vec<Point>| {
        let key = |point: &Point| {
            ([point.region, point.group, point.part, point.place], grid.key(point.at))
        };
        points.sort_by_cached_key(key);
        let mut before = None;
        points
            .iter()
            .map(key)
            .filter_map(|key| Some(shared_level(before.replace(key)?, key)))
            .collect()
    };
    let levels: Vec<Vec<u8>> = lists.par_iter_mut().map(join_levels).collect();
    let mut joins = [0; BITS + 2];
    levels.iter().flatten().for_each(|&level| joins[usize::from(level)] += 1);

    let mut count: usize = lists.iter().map(Vec::len).sum();
    let is_enough = |&level: &usize| {
        count -= joins[level];
        count <= aim
    };
    let level = (0..BITS - MIN_LEVELS).find(is_enough).unwrap_or(BITS - MIN_LEVELS);
    lists.par_iter_mut().zip(levels).for_each(|(points, levels)| {
        let mut levels = levels.into_iter();
        points.dedup_by(|next, kept| {
            let is_shared = levels.next().is_some_and(|joins| usize::from(joins) <= level);
            if is_shared {
                kept.weight += next.weight;
                kept.at = kept.at + (next.at - kept.at) * (next.weight / kept.weight);
            }
            is_shared
        });
        points.shrink_to_fit();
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

    fn key(&self, at: Xy) -> u64 {
        // Rows at 0,0 may yet be skipped as missing, so they share a cell with nothing else.
        if at == Xy::default() {
            return u64::MAX;
        }
        let bits = |offset: f64| spread(((offset / self.step) as u32).min((1 << BITS) - 1));
        bits(at.x - self.origin.x) | bits(at.y - self.origin.y) << 1
    }
}

/// The finest level at which two points share a cell; above `BITS` if they never do.
fn shared_level<L: PartialEq>(a: (L, u64), b: (L, u64)) -> u8 {
    let differing = if a.0 == b.0 { a.1 ^ b.1 } else { u64::MAX };
    (u64::BITS - differing.leading_zeros()).div_ceil(2) as u8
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
