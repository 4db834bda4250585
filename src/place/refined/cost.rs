//! What one word's pose costs, in square pixels of map left blank.

use super::seat::{Pose, Seat};
use super::surroundings::Surroundings;
use crate::place::board::{Land, Piece};

/// Pixels added to every gap, so that what overlap remains is mostly harmless.
pub(super) const SLACK: f32 = 0.1;
/// In ems: how much longer than it is a contact counts.
const CORNER: f32 = 0.13;
/// The sea does not give way, so lying on it costs more than lying on a word.
const SEA: f32 = 1.35;
/// For touching a word of the same tag, as a share of the smaller one's area.
const TWIN: f32 = 0.3;
/// One stray point nearby does not put a word in the right place, so this share of the mean
/// distance to its points pulls on its leash too.
const MEAN_COUNTS: f32 = 0.38;

/// The prices of one round.
#[derive(Debug, Clone, Copy)]
pub(super) struct Prices {
    /// For each pixel of the mean distance from a point to its word.
    pub distance: f32,
    /// What every leash is multiplied by.
    pub leashes: f32,
    /// The reward for each square pixel that a word covers.
    pub pressure: f32,
    /// For each square pixel of overlap.
    pub overlap: f32,
    /// The depth in pixels up to which overlap is springy.
    pub give: f32,
    /// For the square of a word's relative error in area.
    pub stiffness: f32,
    /// The cost that a move may typically add, as a share of the word's area.
    pub temperature: f32,
    /// Of a word, in square pixels.
    pub mean_area: f32,
}

impl Prices {
    /// The cost of the word's size and form, and of its fit among others and on the land.
    /// Once that is sure to exceed `limit`, any number above it.
    #[inline]
    pub fn packing(
        &self,
        seat: &Seat<'_>,
        pose: &Pose<'_>,
        near: &Surroundings,
        land: &Land,
        limit: f32,
    ) -> f32 {
        let piece = &pose.piece;
        let excess = seat.excess(piece);
        let mut cost = seat.area()
            * (self.stiffness * excess * seat.strain(excess) - self.pressure * excess
                + pose.form_cost);
        cost += self.overlap * near.overlap(piece, SLACK, self.give, CORNER * piece.size);
        if cost <= limit {
            if near.has_sea {
                piece.blocks().for_each(|block| cost += SEA * self.overlap * land.sea_in(block));
            }
            cost += TWIN * seat.em_area * near.twinning(piece);
        }
        cost
    }

    /// The cost of the word's distance from its points.
    #[inline]
    pub fn position(&self, seat: &Seat<'_>, piece: &Piece<'_>) -> f32 {
        let distances = seat.pull.distances(piece);
        // Steep, so that the scale shrinks before a word stands where its tag does not occur.
        let typical = MEAN_COUNTS * distances.mean / seat.pull.share().max(f32::MIN_POSITIVE);
        let absence = (distances.least.max(typical) / (self.leashes * seat.leash)).powi(4);
        self.distance * distances.mean + seat.area() * absence
    }
}
