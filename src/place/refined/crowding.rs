//! How much of the room around each place words ask for, on one scale.
//!
//! A word gives up some of its position to nest among others only as far as the room is needed. On
//! empty land it stands right on its points.

use super::context::Context;
use super::parameters::PARAMETERS;
use crate::geometry::Xy;
use crate::place::scale::Scale;

/// In square ems: the box of a typical word, of six letters, with its gaps. An estimate spares setting
/// the text of thousands of tags.
const WORD_AREA: f32 = 3.0;

/// A grid whose cells are one tolerance wide.
pub(super) struct Crowding {
    side: f64,
    columns: usize,
    /// For each cell, the area of the words that its points would have, over the cell's own.
    demands: Vec<f32>,
}

impl Crowding {
    pub fn new(context: &Context<'_>, scale: &Scale) -> Self {
        let (map, sites, side) = (context.task.map, &context.sites, f64::from(context.tolerance));
        let [columns, rows] =
            [map.width(), map.height()].map(|length| (f64::from(length) / side) as usize + 1);
        let mut grid = Self { side, columns, demands: vec![0.0; columns * rows] };
        for &(site, claimed) in &context.ranking {
            let site = site as usize;
            let size = scale.size(context.demand(scale, sites.group_of(site).tag_id, claimed));
            let [column, row] = grid.cell(sites.at(site));
            let area = WORD_AREA * (size / context.tolerance).powi(2);
            grid.demands[row * columns + column] += area * sites.shares[site] / claimed;
        }
        grid
    }

    /// From 0 to 1: how much the room around a position is needed.
    pub fn around(&self, at: Xy) -> f32 {
        let [column, row] = self.cell(at);
        let near = |index: usize, count: usize| index.saturating_sub(1)..(index + 2).min(count);
        let of_row = |row| &self.demands[row * self.columns..][near(column, self.columns)];
        let all: f32 = near(row, self.rows()).flat_map(of_row).sum();
        (all / 9.0 / PARAMETERS.crowded).powi(2).min(1.0)
    }

    fn rows(&self) -> usize {
        self.demands.len() / self.columns
    }

    fn cell(&self, at: Xy) -> [usize; 2] {
        [(at.x, self.columns), (at.y, self.rows())]
            .map(|(length, count)| ((length / self.side) as usize).min(count - 1))
    }
}
