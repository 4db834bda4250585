//! Words for the land that the heavy tags leave empty: the tags that lead there.
//!
//! They are often too light for the minimum size, which then overstates them, so they are few and
//! stand well apart.

use image::{GrayImage, Luma};

use super::Context;
use super::candidate::Candidate;
use crate::geometry::Xy;
use crate::place::scale::Scale;

/// The size error that words at the minimum size may add: half of what a reader would not notice.
pub(super) const MAX_ENLARGEMENT: f32 = 0.02;
/// In tolerances: land that is this far from any word is empty. The second holds when every tag is
/// wanted, since words then move further.
const EMPTY: [f64; 2] = [1.5, 2.5];
/// The share of the budget that empty land may take from the heavy tags.
const MAX_SHARE: f64 = 0.15;

/// The heaviest of the `local` clusters in the land that `words` leave empty.
pub(super) fn for_empty_land<'a>(
    context: &Context<'_>,
    scale: &Scale,
    local: &[Candidate<'a>],
    words: &[Candidate<'a>],
    budget: usize,
) -> Vec<Candidate<'a>> {
    let mut taken = Occupancy::new(context);
    words.iter().for_each(|word| taken.add(context, scale, word));
    let squares: f32 = words.iter().map(|word| word.size(context, scale).powi(2)).sum();
    // The greedy pass rejects some, so more are proposed. If every tag is wanted there is no such
    // pass.
    let mut allowance = MAX_ENLARGEMENT * squares * if context.wants_every_tag { 0.5 } else { 2.0 };
    let mut found = Vec::new();
    for word in local {
        if taken.is_empty_at(word.node.medoid) {
            allowance -= word.enlargement(context, scale);
            if allowance < 0.0 || found.len() >= (MAX_SHARE * budget as f64) as usize {
                break;
            }
            taken.add(context, scale, word);
            found.push(*word);
        }
    }
    found
}

/// The share of the places with points that have one of `words` near.
pub(super) fn coverage<'a>(
    context: &Context<'_>,
    scale: &Scale,
    places: &[Xy],
    words: impl Iterator<Item = Candidate<'a>>,
) -> f64 {
    let mut taken = Occupancy::new(context);
    words.for_each(|word| taken.add(context, scale, &word));
    1.0 - places.iter().filter(|&&at| taken.is_empty_at(at)).count() as f64 / places.len() as f64
}

/// One position for each cell of the grid that has some of the `local` clusters.
pub(super) fn places(context: &Context<'_>, local: &[Candidate<'_>]) -> Vec<Xy> {
    let mut seen = std::collections::HashSet::<_, foldhash::fast::FixedState>::default();
    let cell = |at: &Xy| [at.x, at.y].map(|at| (at / context.tolerance) as i32);
    local.iter().map(|word| word.node.medoid).filter(|at| seen.insert(cell(at))).collect()
}

/// The cells of a grid that are near some word.
struct Occupancy {
    cell: f64,
    cells: GrayImage,
}

impl Occupancy {
    fn new(context: &Context<'_>) -> Self {
        let (map, cell) = (context.task.map, context.tolerance / 2.0);
        let [columns, rows] =
            [map.width(), map.height()].map(|side| (f64::from(side) / cell) as u32 + 1);
        Self { cell, cells: GrayImage::new(columns, rows) }
    }

    fn add(&mut self, context: &Context<'_>, scale: &Scale, word: &Candidate<'_>) {
        let radius = (word.radius(context, scale)
            + EMPTY[usize::from(context.wants_every_tag)] * context.tolerance)
            / self.cell;
        let Xy { x, y } = word.node.medoid * self.cell.recip();
        let (center, radius) = ((x as i32, y as i32), radius.round() as i32);
        imageproc::drawing::draw_filled_circle_mut(&mut self.cells, center, radius, Luma([1]));
    }

    fn is_empty_at(&self, at: Xy) -> bool {
        let Xy { x, y } = at * self.cell.recip();
        self.cells.get_pixel_checked(x as u32, y as u32).is_some_and(|cell| cell[0] == 0)
    }
}
