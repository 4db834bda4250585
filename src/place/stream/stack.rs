//! The bands, one upon the other, with the baseline of least weighted wiggle: Byron and Wattenberg,
//! "Stacked graphs: geometry & aesthetics", 2008.
//!
//! Wiggle is the sum, over bands and steps, of a band's thickness times the squared rise of its
//! middle. Between steps, thicknesses follow monotone cubics, which never overshoot.

use super::axis::Axis;
use crate::geometry::{Rect, Xy};

/// The baseline of least wiggle may drift, which makes all bands thinner. It is mixed with the
/// symmetric one until the picture is at most this many times as high as the stream's widest place.
const MAX_DRIFT: f64 = 1.15;
const MAX_SWEEPS: usize = 5;
/// In pixels, between two corners of an outline.
const SPACING: f64 = 2.0;

pub(super) struct Stack {
    /// The bands from the top.
    pub order: Vec<usize>,
    /// In pixels, for a weight of 1 in one step.
    pub thickness: f64,
    /// For each corner from the left, its x, and the y above each rank and below the last.
    columns: Vec<(f64, Vec<f64>)>,
}

impl Stack {
    /// `weights` are by band and step.
    pub fn new(weights: &[Vec<f64>], axis: &Axis, frame: Rect, keeps_order: bool) -> Self {
        // As shares, so that no square overflows.
        let max = weights.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
        let weights: Vec<Vec<f64>> =
            weights.iter().map(|band| band.iter().map(|own| own / max).collect()).collect();
        let order = if keeps_order { (0..weights.len()).collect() } else { order(&weights) };
        let xs: Vec<f64> = (0..axis.len()).map(|step| axis.middle(step)).collect();
        let (middles, count) =
            (middles(&weights, &order), (axis.width() / SPACING).ceil().max(1.0));
        let column = |index: usize| {
            let x = frame.min.x + axis.width() * index as f64 / count;
            let own: Vec<f64> =
                order.iter().map(|&band| interpolated(&xs, &weights[band], x)).collect();
            let mut ys = vec![interpolated(&xs, &middles, x) - own.iter().sum::<f64>() / 2.0];
            own.iter().for_each(|thickness| ys.push(ys[ys.len() - 1] + thickness));
            (x, ys)
        };
        let mut columns: Vec<_> = (0..=count as usize).map(column).collect();
        let (top, height) = extent(columns.iter().flat_map(|(_, ys)| ys).copied());
        for y in columns.iter_mut().flat_map(|(_, ys)| ys) {
            *y = frame.min.y + frame.size().y * (*y - top) / height;
        }
        Self { order, thickness: frame.size().y / height / max, columns }
    }

    fn rank(&self, band: usize) -> usize {
        self.order.iter().position(|&own| own == band).expect("each band has a rank")
    }

    /// The y of the lines with these two numbers, at `x` or at the nearer end.
    fn lines(&self, numbers: [usize; 2], x: f64) -> [f64; 2] {
        let (first, last) = (self.columns[0].0, self.columns.len() - 1);
        let along = ((x - first) / (self.columns[1].0 - first)).clamp(0.0, last as f64);
        let index = (along as usize).min(last - 1);
        let [before, after] = [&self.columns[index].1, &self.columns[index + 1].1];
        numbers.map(|line| before[line] + (after[line] - before[line]) * (along - index as f64))
    }

    /// The y that lies a `share` of the way down a band.
    pub fn within(&self, band: usize, x: f64, share: f64) -> f64 {
        let [top, bottom] = self.lines([self.rank(band), self.rank(band) + 1], x);
        top + (bottom - top) * share
    }

    pub fn holds(&self, band: usize, at: Xy) -> bool {
        self.is_between([self.rank(band), self.rank(band) + 1], at)
    }

    pub fn any_holds(&self, at: Xy) -> bool {
        self.is_between([0, self.order.len()], at)
    }

    fn is_between(&self, lines: [usize; 2], at: Xy) -> bool {
        let ([top, bottom], right) =
            (self.lines(lines, at.x), self.columns[self.columns.len() - 1].0);
        (top..bottom).contains(&at.y) && (self.columns[0].0..right).contains(&at.x)
    }

    pub fn outline(&self, band: usize) -> Vec<Xy> {
        let line = |number: usize| self.columns.iter().map(move |(x, ys)| Xy::new(*x, ys[number]));
        line(self.rank(band)).chain(line(self.rank(band) + 1).rev()).collect()
    }
}

/// The least of some values, and how far the greatest is from it.
fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let (min, max) =
        values.fold((f64::INFINITY, f64::MIN), |(min, max), y| (min.min(y), max.max(y)));
    (min, max - min)
}

/// From inside out by weight, and then each band moves to where it wiggles least.
fn order(weights: &[Vec<f64>]) -> Vec<usize> {
    let total = |band: usize| weights[band].iter().sum::<f64>();
    let mut heaviest = Vec::from_iter(0..weights.len());
    heaviest.sort_by(|&a, &b| total(b).total_cmp(&total(a)));
    let mut order: Vec<usize> = heaviest
        .iter()
        .skip(1)
        .step_by(2)
        .rev()
        .chain(heaviest.iter().step_by(2))
        .copied()
        .collect();
    let wiggle = |order: &[usize]| {
        (1..weights[0].len()).map(|step| shift(weights, order, step).1).sum::<f64>()
    };
    let mut least = wiggle(&order);
    for _ in 0..MAX_SWEEPS {
        let before = least;
        for (&band, rank) in
            heaviest.iter().flat_map(|band| (0..weights.len()).map(move |rank| (band, rank)))
        {
            let mut moved: Vec<usize> =
                order.iter().copied().filter(|&other| other != band).collect();
            moved.insert(rank, band);
            if let own = wiggle(&moved)
                && own < least * (1.0 - 1e-9)
            {
                (order, least) = (moved, own);
            }
        }
        if least == before {
            break;
        }
    }
    order
}

/// How far the top of the stack should move from the step before to this one, and the wiggle then.
fn shift(weights: &[Vec<f64>], order: &[usize], step: usize) -> (f64, f64) {
    let (mut above, mut total, mut sum, mut squares) = (0.0, f64::MIN_POSITIVE, 0.0, 0.0);
    for &band in order {
        let (before, after) = (weights[band][step - 1], weights[band][step]);
        let (thickness, rise) = (before.midpoint(after), above + (after - before) / 2.0);
        (total, sum, squares) =
            (total + thickness, sum + thickness * rise, squares + thickness * rise * rise);
        above += after - before;
    }
    (-sum / total, squares - sum * sum / total)
}

/// The middle of the whole stack at each step.
fn middles(weights: &[Vec<f64>], order: &[usize]) -> Vec<f64> {
    let totals: Vec<f64> =
        (0..weights[0].len()).map(|step| weights.iter().map(|band| band[step]).sum()).collect();
    let mut top = 0.0;
    let calmest = totals.iter().enumerate().map(|(step, total)| {
        top += if step > 0 { shift(weights, order, step).0 } else { 0.0 };
        top + total / 2.0
    });
    let (calmest, widest) = (Vec::from_iter(calmest), totals.iter().copied().fold(0.0, f64::max));
    let mixed = (0..=10)
        .rev()
        .map(|tenths| Vec::from_iter(calmest.iter().map(|y| y * f64::from(tenths) / 10.0)));
    let is_low = |middles: &Vec<f64>| {
        let edges =
            middles.iter().zip(&totals).flat_map(|(y, total)| [y - total / 2.0, y + total / 2.0]);
        extent(edges).1 <= MAX_DRIFT * widest
    };
    mixed.into_iter().find(is_low).expect("the symmetric stack does not drift")
}

/// The monotone cubic through these points (Fritsch and Butland, 1984), and level beyond its ends.
fn interpolated(xs: &[f64], ys: &[f64], x: f64) -> f64 {
    let after = xs.partition_point(|&own| own <= x);
    if after == 0 || after == xs.len() {
        return ys[after.saturating_sub(1)];
    }
    let secant = |index: usize| (ys[index + 1] - ys[index]) / (xs[index + 1] - xs[index]);
    let slope = |index: usize| match (index > 0 && index + 1 < xs.len())
        .then(|| [secant(index - 1), secant(index)])
    {
        Some([left, right]) if left * right > 0.0 => 2.0 * left * right / (left + right),
        _ => 0.0,
    };
    let (before, width) = (after - 1, xs[after] - xs[after - 1]);
    let t = (x - xs[before]) / width;
    ys[before]
        + (ys[after] - ys[before]) * t * t * (3.0 - 2.0 * t)
        + width * t * (1.0 - t) * (slope(before) * (1.0 - t) - slope(after) * t)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_steady_band_stands_between_two_that_swell_together() {
        let weights = [vec![1.0, 9.0, 1.0], vec![1.0, 9.0, 1.0], vec![3.0, 3.0, 3.0]];
        assert_eq!(order(&weights)[1], 2);
    }

    #[test]
    fn a_curve_meets_its_points_and_stays_between_them() {
        let (xs, ys) = ([0.0, 1.0, 2.0, 5.0], [0.0, 0.0, 10.0, 11.0]);
        assert_eq!(xs.map(|x| interpolated(&xs, &ys, x)), ys);
        assert!((-10..60).map(|x| interpolated(&xs, &ys, f64::from(x) / 10.0)).is_sorted());
    }
}
