//! Where the weight of all tags lies, on a coarse grid.

use crate::geometry::{Rect, Xy};
use crate::input::Tag;
use crate::place::Brief;

const GRID: usize = 40;
/// Weight within this share of the map's diagonal is near a place.
const NEAR: f64 = 0.1;
/// Land with this share of the average weight near it is fully settled.
const SETTLED: f64 = 0.02;

pub(super) struct Density {
    bounds: Rect,
    weights: Vec<f64>,
    /// The weight near each cell, over the average for land.
    crowding: Vec<f64>,
    /// In pixels: the land that has some weight near it.
    pub settled_land: f64,
}

impl Density {
    pub fn new(brief: Brief<'_>) -> Self {
        let mask = &brief.map.mask;
        let (weights, crowding) = (vec![0.0; GRID * GRID], Vec::new());
        let mut density = Self { bounds: mask.bounds(), weights, crowding, settled_land: 0.0 };
        for point in brief.subjects.iter().flat_map(|subject| &subject.tag.points) {
            let cell = density.cell(point.at);
            density.weights[cell] += point.weight;
        }

        let near: Vec<f64> = (0..GRID * GRID).map(|cell| density.near(cell)).collect();
        let land: Vec<usize> =
            (0..GRID * GRID).filter(|&cell| mask.contains(density.center(cell))).collect();
        let average = land.iter().map(|&cell| near[cell]).sum::<f64>() / land.len() as f64;
        // Land too thin for the grid to see has no average, and counts as settled.
        density.crowding =
            near.iter().map(|near| if average > 0.0 { near / average } else { 1.0 }).collect();
        let settled: f64 =
            land.iter().map(|&cell| (density.crowding[cell] / SETTLED).min(1.0)).sum();
        Self {
            settled_land: mask.area() as f64 * (settled + 1.0) / (land.len() + 1) as f64,
            ..density
        }
    }

    /// The weight near a place, over the average for land.
    pub fn crowding(&self, at: Xy) -> f64 {
        self.crowding[self.cell(at)]
    }

    /// The share of the weight around a tag's points that is its own: 1 where it is alone.
    pub fn dominance(&self, tag: &Tag) -> f64 {
        let mut own = vec![0.0; GRID * GRID];
        tag.points.iter().for_each(|point| own[self.cell(point.at)] += point.weight);
        let shares = own.iter().zip(&self.weights).filter(|(own, _)| **own > 0.0);
        shares.map(|(own, all)| own / all * own).sum::<f64>() / tag.weight
    }

    fn near(&self, cell: usize) -> f64 {
        let reach = (NEAR * self.bounds.diagonal() / self.side()) as usize;
        let around = |index: usize| index.saturating_sub(reach)..(index + reach + 1).min(GRID);
        around(cell / GRID).flat_map(|row| &self.weights[row * GRID..][around(cell % GRID)]).sum()
    }

    fn side(&self) -> f64 {
        self.bounds.size().x.max(self.bounds.size().y) / GRID as f64
    }

    fn center(&self, cell: usize) -> Xy {
        self.bounds.min
            + Xy::new((cell % GRID) as f64 + 0.5, (cell / GRID) as f64 + 0.5) * self.side()
    }

    fn cell(&self, at: Xy) -> usize {
        let Xy { x, y } = (at - self.bounds.min) * self.side().recip();
        (y as usize).min(GRID - 1) * GRID + (x as usize).min(GRID - 1)
    }
}
