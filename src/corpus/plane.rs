//! From many dimensions to two: principal components, and multidimensional scaling.
//!
//! Both take the two leading eigenvectors of a centred matrix of dot products, by power iteration.

use rand::Rng;

use crate::geometry::{Xy, dot};
use crate::random::stream;

const MAX_ITERATIONS: usize = 300;
const SETTLED: f64 = 1e-12;
const MAJORIZATIONS: usize = 60;

/// The first two principal components of sparse rows. Each row is scaled to length 1 first, or the
/// first component would only tell long documents from short ones.
pub(super) fn components(rows: &[Vec<(u32, f64)>]) -> Vec<Xy> {
    let lengths =
        rows.iter().map(|row| row.iter().map(|(_, value)| value * value).sum::<f64>().sqrt());
    let lengths: Vec<f64> = lengths.collect();
    let width = rows.iter().flatten().map(|&(column, _)| column as usize + 1).max().unwrap_or(0);
    leading(rows.len(), |vector| {
        let mut sum = vec![0.0; width];
        for ((row, length), share) in rows.iter().zip(&lengths).zip(vector) {
            row.iter().for_each(|&(column, value)| sum[column as usize] += share * value / length);
        }
        let along = |row: &Vec<(u32, f64)>| -> f64 {
            row.iter().map(|&(column, value)| value * sum[column as usize]).sum()
        };
        rows.iter().zip(&lengths).map(|(row, length)| along(row) / length).collect()
    })
}

/// Positions whose distances follow 1 − similarity: classical scaling, and then SMACOF, which lowers
/// the stress Σ (distance − wanted)² at each step.
pub(super) fn scaling(similarity: &[Vec<f64>]) -> Vec<Xy> {
    let count = similarity.len();
    let mut positions =
        leading(count, |vector| similarity.iter().map(|row| dot(row, vector)).collect());
    for _ in 0..MAJORIZATIONS {
        let moved = |(&at, row): (&Xy, &Vec<f64>)| {
            let pushes = positions.iter().zip(row).map(|(&other, alike)| {
                (at - other) * ((1.0 - alike) / at.distance(other).max(SETTLED))
            });
            pushes.fold(Xy::default(), |sum, push| sum + push) * (count as f64).recip()
        };
        positions = positions.iter().zip(similarity).map(moved).collect();
    }
    positions
}

/// `apply` multiplies by a symmetric matrix without negative eigenvalues.
fn leading(count: usize, apply: impl Fn(&[f64]) -> Vec<f64>) -> Vec<Xy> {
    let random = &mut stream(0, &[]);
    let mut found: Vec<(Vec<f64>, f64)> = Vec::new();
    for _ in 0..2 {
        // The paper on callouts leaves out the centring, without which the first axis is the mean.
        let remainder = |mut vector: Vec<f64>| {
            let mean = vector.iter().sum::<f64>() / count as f64;
            vector.iter_mut().for_each(|value| *value -= mean);
            for (axis, _) in &found {
                let along = dot(axis, &vector);
                vector.iter_mut().zip(axis).for_each(|(value, axis)| *value -= along * axis);
            }
            vector
        };
        let mut axis = normalized(remainder((0..count).map(|_| random.r#gen()).collect()));
        let mut eigenvalue = 0.0;
        for _ in 0..MAX_ITERATIONS {
            let next = remainder(apply(&axis));
            let before = std::mem::replace(&mut eigenvalue, dot(&next, &next).sqrt());
            axis = normalized(next);
            if (eigenvalue - before).abs() <= SETTLED * eigenvalue {
                break;
            }
        }
        found.push((axis, eigenvalue.sqrt()));
    }
    let along = |axis: usize, item: usize| found[axis].0[item] * found[axis].1;
    (0..count).map(|item| Xy::new(along(0, item), along(1, item))).collect()
}

/// Of length 1, or 0 if it has next to none.
pub(super) fn normalized(mut vector: Vec<f64>) -> Vec<f64> {
    let length = dot(&vector, &vector).sqrt();
    let factor = if length > SETTLED { length.recip() } else { 0.0 };
    vector.iter_mut().for_each(|value| *value *= factor);
    vector
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_documents_keep_their_distances_whatever_their_length() {
        let at = components(&[vec![(0, 5.0)], vec![(1, 1.0)], vec![(0, 30.0), (2, 40.0)]]);
        let wanted = [(0, 1, 2.0), (0, 2, 0.8), (1, 2, 2.0)];
        for (a, b, squared) in wanted {
            assert!((at[a].squared_distance(at[b]) - squared).abs() < 1e-4, "{at:?}");
        }
    }

    #[test]
    fn scaling_recovers_distances_that_fit_the_plane() {
        let at = scaling(&[vec![1.0, 0.7, 0.6], vec![0.7, 1.0, 0.5], vec![0.6, 0.5, 1.0]]);
        for (a, b, distance) in [(0, 1, 0.3), (0, 2, 0.4), (1, 2, 0.5)] {
            assert!((at[a].distance(at[b]) - distance).abs() < 1e-4, "{at:?}");
        }
    }
}
