//! What one word's pose costs, in square pixels of map left blank.
//!
//! Coefficients that are called fitted, here and in the schedule, come from an evolution strategy
//! (CMA-ES) over five maps of different kinds, and are rounded. None is sharp: half or twice the
//! value costs a few percent.

use super::coast_rule::CoastRule;
use super::item::{Item, Pose};
use super::neighbours::Neighbours;
use crate::place::board::{Land, Piece};

/// The weight of the square of a word's relative error in area: for a tag's only word, and for one
/// of several, whose weight follows its size. Fitted.
const STIFFNESS: [f32; 2] = [4.0, 10.0];
/// Overlap with the sea costs this many times overlap with a word, which could move away. Fitted.
const SEA: f32 = 8.0;
/// For a square pixel of overhang: less than the reward for covering it, so that it only centres a word on its island.
const OVERHANG: f32 = 0.5;
/// For touching a word of the same tag, as a share of the smaller one's area. It outweighs the
/// distance that packing a tag's words together would save.
const REPEAT: f32 = 1.0;
/// A box covers its points from many positions. This share of displacement picks the middle one.
const CENTRING: f32 = 0.1;
/// The share of the limit from which displacement costs as overlap does. The rest absorbs the
/// error of measuring it on sites.
const BARRIER: f32 = 0.93;

/// The coefficients of the cost in one round.
#[derive(Clone, Copy)]
pub(super) struct Coefficients<'a> {
    /// Of a word's mean distance from its points times its squared font size.
    pub distance: f32,
    /// For each square pixel of overlap.
    pub overlap: f32,
    /// The depth in pixels up to which the cost of overlap is quadratic.
    pub soft_depth: f32,
    /// The land, which a word that overhangs still prefers.
    pub land: &'a Land,
}

/// About the area in which a word is on others, on the sea or beyond its limit.
pub(super) fn violation(item: &Item<'_>, piece: &Piece<'_>, near: &Neighbours) -> f32 {
    let beyond = (item.catchment.displacement(piece.core()) - item.limit).max(0.0);
    near.plain_overlap(piece) + sea_under(piece, item.land) + beyond * item.area().sqrt()
}

#[inline]
fn sea_under(piece: &Piece<'_>, land: &Land) -> f32 {
    piece.blocks().map(|block| land.sea_in(block)).sum()
}

impl Coefficients<'_> {
    /// The cost of the word's size and form, and of its fit among others and on the land.
    /// Once that is sure to exceed `max_cost`, any number above it.
    #[inline]
    pub fn packing(
        &self,
        item: &Item<'_>,
        pose: &Pose<'_>,
        near: &Neighbours,
        max_cost: f32,
    ) -> f32 {
        let (piece, excess) = (&pose.piece, item.excess(&pose.piece));
        let stiffness = STIFFNESS[usize::from(item.has_siblings)];
        let mut cost = item.area() * (stiffness * excess * excess - excess + pose.form_cost);
        cost += self.overlap * near.overlap(piece, pose.penalty, self.soft_depth);
        if cost <= max_cost {
            if near.has_sea {
                cost += SEA * pose.penalty * self.overlap * sea_under(piece, item.land);
            }
            if item.coast_rule == CoastRule::Overhang {
                cost += OVERHANG * sea_under(piece, self.land);
            }
            cost += REPEAT * item.em_area * near.repeat_contact(piece);
        }
        cost
    }

    /// The most that moving a pixel changes the cost of a word's distance from its points.
    pub fn slope(&self, item: &Item<'_>) -> f32 {
        self.distance * item.target_size * item.target_size
    }

    /// The cost of the word's distance from its points.
    #[inline]
    pub fn position(&self, item: &Item<'_>, pose: &Pose<'_>) -> f32 {
        let displacement = item.catchment.displacement(pose.piece.core());
        let distance =
            item.attraction.distances(pose.piece.ink_box()).sum + CENTRING * displacement;
        let beyond = (displacement - BARRIER * item.limit).max(0.0);
        self.slope(item) * distance + pose.penalty * self.overlap * beyond * item.area().sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::patch;
    use crate::geometry::Xy;
    use crate::place::refined::fixture::with_state;

    #[test]
    fn distance_costs_nothing_on_the_points_and_steeply_beyond_the_limit() {
        with_state(&[("Oak", patch(300.0, 200.0, 1, 1))], 1, |context, mut state| {
            state.update_groups(0.0);
            let coefficients = Coefficients {
                distance: 1.0,
                overlap: 100.0,
                soft_depth: 1.0,
                land: &context.limits.land,
            };
            let (item, pose) = (&state.items[0], state.poses[0]);
            let cost = |limits: f32| {
                let y = 200.0 + pose.piece.core().half[1] + limits * item.limit;
                coefficients.position(
                    item,
                    &Pose { piece: pose.piece.at(Xy::new(300.0, y.into())), ..pose },
                )
            };
            assert_eq!(cost(0.0), 0.0);
            assert!(cost(0.8) > cost(0.4) && cost(1.4) - cost(1.0) > 4.0 * (cost(0.8) - cost(0.4)));
        });
    }

    #[test]
    fn overlap_and_sea_cost_and_a_free_word_gains_by_growing_a_little() {
        with_state(&[("Oak", patch(300.0, 200.0, 1, 1))], 1, |context, state| {
            let coefficients = Coefficients {
                distance: 1.0,
                overlap: 10.0,
                soft_depth: 1.0,
                land: &context.limits.land,
            };
            let (item, pose) = (&state.items[0], state.poses[0]);
            let cost = |piece: Piece<'_>, other: Option<Piece<'_>>| {
                let mut near = Neighbours::default();
                near.begin(piece.padded_bounds(), true);
                other.iter().for_each(|other| near.add(other, 1.0, false));
                near.finish();
                coefficients.packing(item, &Pose { piece, ..pose }, &near, f32::INFINITY)
            };
            let sized = |share: f32| Piece { size: share * item.target_size, ..pose.piece };
            assert_eq!(cost(sized(1.0), None), 0.0);
            assert!(
                cost(sized(1.03), None) < 0.0
                    && cost(sized(1.3), None) > 0.0
                    && cost(sized(0.9), None) > 0.0
            );
            assert!(cost(sized(1.0), Some(sized(0.5))) > item.area());
            assert!(cost(sized(1.0).at(Xy::new(0.0, 200.0)), None) > 10.0 * item.area());
        });
    }
}
