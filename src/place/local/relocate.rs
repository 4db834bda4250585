//! The best new place for a word that has none: the least sum of distance, lost size and
//! disturbance to other words.

use super::{Pose, Rearrangement};
use crate::place::board::Piece;

/// Moving by this share of the root of the land's area costs 1, as does…
const FAR: f32 = 0.25;
/// …losing this share of the word's area.
const AREA_LOSS: f32 = 0.4;
/// For turning or wrapping anew.
const OTHER_FORM: f32 = 0.12;
/// For each word that is evicted, and for all their area as a share of this word's.
const EVICTION: (f32, f32) = (0.04, 0.3);
/// Once this share of all words has been evicted, each further one costs…
const CHEAP_EVICTIONS: f32 = 0.05;
/// …this much.
const LATE_EVICTION: f32 = 0.4;
/// Beside minor words, a word evicts only those with less than this share of its area, so the chain ends.
const SMALLER: f32 = 0.7;
const SHRINK_STEP: f32 = 0.92;

impl<'a> Rearrangement<'a> {
    /// A word that `is_new` has no form to keep. None if it fits nowhere within its limit.
    pub(super) fn relocate(&mut self, number: usize, is_new: bool) -> Option<()> {
        let (item, before) = (&self.items[number], self.pose(number));
        let stays = |other: usize| {
            let own = &self.items[other];
            let is_weaker = match (own.word.minor, item.word.minor) {
                (true, false) => true,
                (false, true) => false,
                _ => self.area(other) <= SMALLER * self.area(number),
            };
            own.is_manual || own.priority > item.priority || !is_weaker
        };
        let (obstacles, allowed) = (self.obstacles(stays), self.allowed(number, is_new));
        // What the user has turned stays so.
        let others = if item.is_manual { &[] } else { self.rearranger.forms_of(item.tag_id) };
        let others = others.iter().filter(|form| {
            (form.angle, &form.lettering.text) != (before.form.angle, &before.form.lettering.text)
        });
        let change = if is_new { OTHER_FORM / 3.0 } else { OTHER_FORM };
        let forms = [(before.form, 0.0)].into_iter().chain(others.map(|form| (form, change)));

        let far = FAR * (self.rearranger.task.map.mask.area() as f32).sqrt();
        let min = self.rearranger.min_size.min(before.piece.size);
        let shrunk = |&size: &f32| (size > min).then(|| (size * SHRINK_STEP).max(min));
        let mut best = (None, f32::INFINITY);
        for size in std::iter::successors(Some(before.piece.size), shrunk) {
            let loss = (1.0 - (size / before.piece.size).powi(2)) / AREA_LOSS;
            // Evicting first, since that finds a place soonest and so bounds the other search.
            for (board, (form, change)) in [&obstacles, &self.board]
                .into_iter()
                .flat_map(|board| forms.clone().map(move |form| (board, form)))
            {
                let wanted = Piece { form, size, ..before.piece };
                let Some(piece) =
                    allowed.nearest_free(board, &wanted, (best.1 - loss - change) * far)
                else {
                    continue;
                };
                let distance = piece.center().distance(wanted.center()) as f32 / far;
                let cost = loss + change + distance + self.disturbance(&piece);
                if cost < best.1 {
                    best = (Some(Pose { piece, form }), cost);
                }
            }
        }
        self.put(number, best.0?);
        Some(())
    }

    fn disturbance(&self, piece: &Piece<'_>) -> f32 {
        let cheap = (CHEAP_EVICTIONS * self.items.len() as f32) as usize;
        let evicted = self.in_the_way(piece).into_iter().enumerate();
        let cost = |(count, other): (usize, usize)| {
            let each = if self.evictions + count < cheap { EVICTION.0 } else { LATE_EVICTION };
            each + EVICTION.1 * self.area(other) / piece.area()
        };
        evicted.map(cost).sum()
    }
}
