//! Groups of texts that use the same words: spherical k-means on tf-idf vectors.
//!
//! It maximises the sum of the lengths of the groups' summed unit vectors. Texts move one at a time,
//! as in Hartigan's method, since under Lloyd's a text is always nearest to the centre that it is
//! part of. Costs words × groups for each sweep.

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::plane;
use crate::geometry::Xy;
use crate::input::{Label, Point, Points};
use crate::random::stream;

const MAX_SWEEPS: usize = 20;
/// There are up to so many starts, as far as this many words in all allow: under a second's work.
const MAX_STARTS: usize = 16;
const WORDS_IN_STARTS: usize = 1_000_000;
/// A smaller gain is an error of rounding.
const MIN_GAIN: f64 = 1e-9;

/// Terms, each once and in order, and their counts.
type Row = Vec<(u32, f64)>;

/// `points` with each part in one of up to `count` groups, which have yet to be named.
pub(crate) fn of_parts(mut points: Points, count: usize, seed: u64) -> Points {
    let groups = group(rows(&points, points.parts.len(), Point::part_index), count, seed);
    points.iter_mut().for_each(|point| point.group = Some(Label::new(groups[point.part_index()])));
    Points { groups: vec![String::new(); count.min(groups.len())], ..points }
}

/// A position for each group, near to those that have the same words.
pub(crate) fn on_plane(points: &Points) -> Vec<Xy> {
    plane::components(&weighted(rows(points, points.groups.len(), Point::group_index)))
}

fn rows(points: &Points, count: usize, row_of: fn(&Point) -> usize) -> Vec<Row> {
    let mut rows = vec![Vec::new(); count];
    for (term, tag) in (0..).zip(&points.tags) {
        tag.points.iter().for_each(|point| rows[row_of(point)].push((term, point.weight)));
    }
    rows.into_iter().map(summed).collect()
}

pub(super) fn summed(mut counts: Vec<(u32, f64)>) -> Row {
    counts.sort_by_key(|&(term, _)| term);
    let sum = |same: &[(u32, f64)]| (same[0].0, same.iter().map(|(_, count)| count).sum());
    counts.chunk_by(|a, b| a.0 == b.0).map(sum).collect()
}

/// For each term, the number of rows that have it.
fn frequencies(rows: &[Row]) -> Vec<usize> {
    let terms = || rows.iter().flatten().map(|&(term, _)| term as usize);
    let mut frequencies = vec![0; terms().max().map_or(0, |last| last + 1)];
    terms().for_each(|term| frequencies[term] += 1);
    frequencies
}

/// Unit vectors of √count × ln((rows + 1) ÷ rows with the term). The root keeps one word from deciding.
fn weighted(mut rows: Vec<Row>) -> Vec<Row> {
    let (frequencies, count) = (frequencies(&rows), rows.len() as f64);
    for row in &mut rows {
        let rarity = |term: u32| ((count + 1.0) / frequencies[term as usize] as f64).ln();
        let values =
            plane::normalized(row.iter().map(|&(term, own)| own.sqrt() * rarity(term)).collect());
        row.iter_mut().zip(values).for_each(|((_, own), value)| *own = value);
    }
    rows
}

/// For each row its group. Each of `count` groups has a row, if there are so many.
pub(super) fn group(mut rows: Vec<Row>, count: usize, seed: u64) -> Vec<usize> {
    // A word of one text links it to no other.
    let frequencies = frequencies(&rows);
    rows.iter_mut().for_each(|row| row.retain(|&(term, _)| frequencies[term as usize] > 1));
    let (count, rows) = (count.min(rows.len()), weighted(rows));
    let words: usize = rows.iter().map(Vec::len).sum();
    let start = |number: usize| {
        let mut groups = Vec::from_iter((0..rows.len()).map(|row| row % count));
        groups.shuffle(&mut stream(seed, &[number as u64]));
        (improve(&rows, &mut groups, count, frequencies.len()), groups)
    };
    let starts = (WORDS_IN_STARTS / words.max(1)).clamp(1, MAX_STARTS);
    let results: Vec<_> = (0..starts).into_par_iter().map(start).collect();
    results.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a start").1
}

/// Moves rows among `count` groups while that gains, and gives the criterion.
fn improve(rows: &[Row], groups: &mut [usize], count: usize, terms: usize) -> f64 {
    // The groups' sums, term by term.
    let (mut sums, mut sizes) = (vec![0.0; terms * count], vec![0usize; count]);
    let add = |sums: &mut [f64], row: &Row, group: usize, sign: f64| {
        row.iter().for_each(|&(term, value)| sums[term as usize * count + group] += sign * value);
    };
    for (row, &group) in rows.iter().zip(&*groups) {
        add(&mut sums, row, group, 1.0);
        sizes[group] += 1;
    }
    let square = |group: usize| sums.iter().skip(group).step_by(count).map(|sum| sum * sum).sum();
    let (mut squares, mut dots): (Vec<f64>, _) =
        ((0..count).map(square).collect(), vec![0.0; count]);
    for _ in 0..MAX_SWEEPS {
        let mut has_moved = false;
        for (row, own) in rows.iter().zip(&mut *groups).filter(|(row, _)| !row.is_empty()) {
            dots.fill(0.0);
            for &(term, value) in row {
                dots.iter_mut()
                    .zip(&sums[term as usize * count..])
                    .for_each(|(dot, sum)| *dot += value * sum);
            }
            let with = |group: usize, sign: f64| {
                (squares[group] + 2.0 * sign * dots[group] + 1.0).max(0.0)
            };
            let gain = |group: usize, sign: f64| with(group, sign).sqrt() - squares[group].sqrt();
            let others = (0..count).filter(|group| group != own && sizes[*own] > 1);
            let best = others.max_by(|&a, &b| gain(a, 1.0).total_cmp(&gain(b, 1.0)));
            if let Some(best) = best.filter(|&best| gain(best, 1.0) + gain(*own, -1.0) > MIN_GAIN) {
                (squares[best], squares[*own]) = (with(best, 1.0), with(*own, -1.0));
                (sizes[best], sizes[*own]) = (sizes[best] + 1, sizes[*own] - 1);
                add(&mut sums, row, *own, -1.0);
                add(&mut sums, row, best, 1.0);
                (*own, has_moved) = (best, true);
            }
        }
        if !has_moved {
            break;
        }
    }
    squares.iter().map(|square| square.sqrt()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_share_rare_terms_are_one_group_whatever_all_share() {
        let row = |number: u32| vec![(0, 50.0), (1 + number % 3, 2.0), (10 + number, 9.0)];
        let groups = group((0..12).map(row).collect(), 3, 1);
        assert!((3..12).all(|row| groups[row] == groups[row - 3]));
        assert_eq!(groups[..3].iter().sum::<usize>(), 3);
    }

    #[test]
    fn no_group_is_empty_though_the_rows_are_alike() {
        let mut groups = group(vec![vec![(0, 1.0)]; 3], 5, 1);
        groups.sort_unstable();
        assert_eq!(groups, [0, 1, 2]);
    }
}
