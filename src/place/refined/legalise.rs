//! Legalisation: from poses that may overlap a little to pieces that do not, each within its limit.
//!
//! Words are fixed largest first, as in a Tetris legaliser. One that does not fit where it stands
//! takes the size, form and free position with the least scaling penalty, and may evict smaller
//! words. A word with no position is left out. Then [`reweigh`](super::reweigh) matches weights and
//! sizes.

use std::ops::Range;

use rayon::prelude::*;

use super::Context;
use super::candidate::Priority;
use super::coast_rule::CoastRule;
use super::item::Item;
use super::state::State;
use crate::layout::displacement::Catchment;
use crate::place::board::{Block, Board, Piece, Query};
use crate::place::scale::Scale;
use crate::settings::Directions;

/// A font size is within these shares of its true size, so equal weights differ by under 8%.
const SIZE_RANGE: [f32; 2] = [0.96, 1.035];
/// A word shrinks further, to this share, only if it passes points on or is a required tag's last…
const MIN_SHRUNK: f32 = 0.6;
/// …and the scale falls if that takes a top tag's only word below this share.
const MIN_TOP_TAG_SIZE: f32 = 0.85;
/// The scale falls for a tag's further word too, if that has this share of all weight.
const HEAVY_REPEAT: f64 = 0.02;
/// Sizes are tried in these steps: within the tolerance, and below it.
const STEPS: [f32; 2] = [0.985, 0.93];
/// The radius of the search, in multiples of the limit. It is also the unit of distance in the
/// scaling penalty.
const FAR: f32 = 3.0;

/// Once so many required words have no room, only a lower scale helps, and the rest evict no others.
/// A failed eviction costs most, and in a crowd of thousands there would be hundreds.
pub(super) const MAX_LOST: usize = 20;

pub(super) struct Legaliser<'a, 'c> {
    pub context: &'a Context<'c>,
    pub items: Vec<Item<'a>>,
    /// By the items' numbers.
    pub board: Board<'a>,
    pub scale: Scale,
    /// Where each word would like to be.
    pub wanted: Vec<Piece<'a>>,
}

impl Item<'_> {
    /// Finds among all of its tag's points those that it is read as standing for at `piece`.
    pub fn update_catchment(&mut self, context: &Context<'_>, piece: &Piece<'_>) {
        if self.coast_rule != CoastRule::Leader {
            let points = context.tags[self.word.tag_id].all();
            self.catchment = Catchment::new(piece.core(), self.word.weight, points);
        }
    }

    /// In pixels. Exact where it was last measured.
    fn beyond_limit(&self, piece: &Piece<'_>) -> f32 {
        self.catchment.displacement(piece.core()) - self.limit
    }

    pub fn allows(&self, piece: &Piece<'_>) -> bool {
        self.beyond_limit(piece) <= 0.0
    }

    /// Whether it can pass some of its points on to another word.
    pub fn is_divisible(&self) -> bool {
        self.has_siblings && self.points.len() > 1
    }
}

impl<'a, 'c> Legaliser<'a, 'c> {
    /// The `state`'s points must have been assigned.
    pub fn new(context: &'a Context<'c>, state: &State<'a>) -> Self {
        let (mut items, board) = (state.items.clone(), Board::new(&context.limits.land));
        let wanted: Vec<Piece> = state.poses.iter().map(|pose| pose.piece).collect();
        items
            .par_iter_mut()
            .zip(&wanted)
            .for_each(|(item, piece)| item.update_catchment(context, piece));
        let mut order: Vec<usize> =
            (0..items.len()).filter(|&number| !items[number].points.is_empty()).collect();
        order.sort_by(|&a, &b| items[b].area().total_cmp(&items[a].area()));
        let mut legaliser = Self { context, items, board, scale: state.scale, wanted };
        legaliser.fix_in_order(&order);
        legaliser.limit_turning(&order);
        legaliser.reweigh(&order);
        legaliser
    }

    pub fn words(&self) -> impl Iterator<Item = (&Item<'a>, Piece<'a>)> {
        self.items
            .iter()
            .enumerate()
            .filter_map(|(number, item)| Some((item, self.board.get(number)?)))
    }

    /// What a lower scale could mend, the worst first: how many top tags have no word; how many
    /// other required ones have none; and how many words are a missing heavy repeat, a top word
    /// that is too small, or an only word that is smaller than its equals.
    pub fn faults(&self) -> [usize; 3] {
        let lost = |priority: Priority| {
            let is_lost = |&number: &usize| {
                self.items[number].word.priority == priority && self.placed_count(number) == 0
            };
            (0..self.items.len()).filter(is_lost).count()
        };
        let is_too_small = |&number: &usize| {
            let (item, [low, _]) = (&self.items[number], self.sizes(number));
            let Some(share) = self.board.get(number).map(|piece| piece.size / low) else {
                return self.is_heavy(number);
            };
            let is_top = item.word.priority == Priority::Top;
            share < 0.999
                && (is_top && share < MIN_TOP_TAG_SIZE
                    || !item.has_siblings && self.has_equal(number))
        };
        [
            lost(Priority::Top),
            lost(Priority::Required),
            (0..self.items.len()).filter(is_too_small).count(),
        ]
    }

    /// Lower is better: a percent of area is worth two of the mean distance to the points.
    pub fn cost(&self) -> f64 {
        let area: f32 = self.words().map(|(_, piece)| piece.area()).sum();
        let distance = |(item, piece): (&Item<'_>, Piece<'_>)| {
            item.word.weight * f64::from(item.attraction.distances(piece.ink_box()).sum)
        };
        let distance =
            self.scale.share(self.words().map(distance).sum()) + self.context.tolerance / 10.0;
        distance.ln() / 2.0 - f64::from(area).ln()
    }

    /// The numbers of the words of this one's tag. They stand together.
    pub fn siblings(&self, number: usize) -> Range<usize> {
        let tag_id = self.items[number].word.tag_id;
        let first = self.items.partition_point(|item| item.word.tag_id < tag_id);
        first..self.items.partition_point(|item| item.word.tag_id <= tag_id)
    }

    /// How many words of this one's tag are on the board.
    fn placed_count(&self, number: usize) -> usize {
        self.siblings(number).filter(|&sibling| self.board.get(sibling).is_some()).count()
    }

    /// Whether this word's tag should have a word.
    fn is_tag_expected(&self, number: usize) -> bool {
        self.context.has_few_tags()
            || self.siblings(number).any(|own| self.items[own].is_required())
    }

    fn has_equal(&self, number: usize) -> bool {
        self.items
            .iter()
            .filter(|other| other.word.weight == self.items[number].word.weight)
            .count()
            > 1
    }

    /// The least and the greatest font size that the word's weight allows.
    pub fn sizes(&self, number: usize) -> [f32; 2] {
        let item = &self.items[number];
        let size = self.scale.true_size(item.word.demand(self.context, &self.scale));
        SIZE_RANGE.map(|share| self.scale.allowed(share * size.min(item.coast_rule.max_size())))
    }

    fn fix_in_order(&mut self, order: &[usize]) {
        let mut waiting = Vec::new();
        for (rank, &number) in order.iter().enumerate() {
            match self.in_place(number) {
                Some(piece) => self.board.put(number, piece),
                // Sent elsewhere now, a small word would take the place of others that fit as they are.
                None if 4 * rank <= order.len() && self.relocate(number) => {}
                None => waiting.push(number),
            }
        }
        waiting.sort_by_key(|&number| self.items[number].has_siblings);
        waiting.retain(|&number| !self.relocate(number));
        waiting.sort_by(|&a, &b| self.items[b].area().total_cmp(&self.items[a].area()));
        let mut lost = 0;
        for number in waiting {
            let may_evict = lost <= MAX_LOST || self.items[number].word.priority == Priority::Top;
            let is_placed =
                may_evict && (self.evict_for(number, false, false) || self.overhang(number));
            if !is_placed && self.is_heavy(number)
                || self.items[number].is_required() && self.placed_count(number) == 0
            {
                match self.verified(number, |this| this.cheapest(&this.board, number, true)) {
                    Some(piece) => self.board.put(number, piece),
                    None => {
                        lost += usize::from(!(may_evict && self.evict_for(number, true, false)))
                    }
                }
            }
        }
    }

    /// Whether a reader would miss the word, though its tag has others.
    fn is_heavy(&self, number: usize) -> bool {
        self.items[number].has_siblings
            && self.scale.share(self.items[number].word.weight) >= HEAVY_REPEAT
    }

    /// Lets a word that matters reach over a soft coast, and says whether it then has a position.
    fn overhang(&mut self, number: usize) -> bool {
        let matters = self.items[number].is_required() || self.is_heavy(number);
        matters
            && self.context.limits.is_soft
            && self.items[number].coast_rule == CoastRule::Land
            && {
                self.items[number].set_coast_rule(self.context, CoastRule::Overhang);
                self.relocate(number) || self.evict_for(number, false, false)
            }
    }

    /// Makes the smallest vertical words horizontal, until at most a quarter of the placed ones are
    /// vertical.
    fn limit_turning(&mut self, order: &[usize]) {
        for &number in order
            .iter()
            .rev()
            .filter(|_| self.context.task.settings.directions() == Directions::Orthogonal)
        {
            let is_turned = |piece: &Piece<'_>| piece.form.angle != 0.0;
            let is_over = || {
                self.words().filter(|(_, piece)| is_turned(piece)).count()
                    > (self.words().count() / 4).max(1)
            };
            if self.board.get(number).is_some_and(|piece| is_turned(&piece) && is_over()) {
                self.board.lift(number);
                self.wanted[number].form = self.items[number].horizontal_form();
                _ = self.relocate(number) || self.evict_for(number, true, false);
            }
        }
    }

    /// Sizes from `first` down to `min`, for a word whose tolerance ends at `low`.
    fn falling_sizes(first: f32, low: f32, min: f32) -> impl Iterator<Item = f32> {
        let smaller = move |&size: &f32| match size > low {
            true => Some((size * STEPS[0]).max(low)),
            false => (size > min).then(|| (size * STEPS[1]).max(min)),
        };
        std::iter::successors(Some(first), smaller)
    }

    /// `piece` moved by at most `radius` to where the word may stand on `board`.
    pub fn nearest(
        &self,
        board: &Board<'_>,
        number: usize,
        piece: Piece<'a>,
        radius: f32,
    ) -> Option<Piece<'a>> {
        let item = &self.items[number];
        if item.land.holds(&piece) && board.is_free(&piece) && item.allows(&piece) {
            return Some(piece);
        }
        let query =
            Query { excess: &|piece| item.beyond_limit(piece), ..Query::within(item.land, radius) };
        query.nearest_free(&[(board, piece.size)], &piece)
    }

    /// The word about where it stands, and as large as can be.
    fn in_place(&self, number: usize) -> Option<Piece<'a>> {
        let (item, piece, [low, high]) =
            (&self.items[number], self.wanted[number], self.sizes(number));
        let may_shrink =
            item.is_divisible() || self.context.wants_every_tag && !self.has_equal(number);
        let min = if may_shrink { self.scale.allowed(low * STEPS[1]) } else { low };
        let first =
            if item.is_divisible() { piece.size.max(low) } else { piece.size.clamp(low, high) };
        Self::falling_sizes(first, low, min).find_map(|size| {
            // It may move into the room that it frees, and one step of the search more.
            let radius = (piece.size - size).abs() * piece.form.half[0] + 0.6;
            self.nearest(&self.board, number, Piece { size, ..piece }, radius)
        })
    }

    /// The position on `board` with the least scaling penalty: ω·(share of area lost) + (1 − ω)·(distance moved).
    pub fn cheapest(
        &self,
        board: &Board<'_>,
        number: usize,
        may_shrink: bool,
    ) -> Option<Piece<'a>> {
        let (item, piece, [low, _]) =
            (&self.items[number], self.wanted[number], self.sizes(number));
        let settings = self.context.task.settings;
        let omega = (settings.penalty_weight as f32).clamp(0.01, 0.99);
        let far = self.search_radius(number);
        let min = if may_shrink { self.scale.allowed(low * MIN_SHRUNK) } else { low };
        // No more words are turned than the annealing has counted.
        let may_turn = settings.directions() != Directions::Orthogonal || piece.form.angle != 0.0;
        let mut best = (None, f32::INFINITY);
        for size in Self::falling_sizes(low, low, min) {
            let loss = omega * (1.0 - (size / low).powi(2));
            for choice in item.choices.iter().filter(|choice| may_turn || choice.form.angle == 0.0)
            {
                let radius = far * ((best.1 - loss) / (1.0 - omega)).min(1.0);
                let wanted = Piece { form: &choice.form, size, ..piece };
                if let Some(found) =
                    (radius > 0.0).then(|| self.nearest(board, number, wanted, radius)).flatten()
                {
                    let moved = found.center().distance(piece.center()) as f32;
                    best = (Some(found), loss + (1.0 - omega) * moved / far);
                }
            }
        }
        best.0
    }

    fn search_radius(&self, number: usize) -> f32 {
        let piece = self.wanted[number];
        FAR * self.items[number].limit + piece.form.half[0] * piece.size
    }

    /// All that a word could touch, with its gap, at any position that [`cheapest`](Self::cheapest) tries.
    fn reach(&self, number: usize) -> Block {
        let (piece, [size, _]) = (self.wanted[number], self.sizes(number));
        let forms = self.items[number].choices.iter().map(|choice| Piece {
            form: &choice.form,
            size,
            ..piece
        });
        let radius = self.search_radius(number) + 1.0;
        forms
            .fold(piece.bounds(), |all, piece| all.union(piece.padded_bounds()))
            .grown(radius, radius)
    }

    /// Runs `search` up to three times, with the catchment of each result, until one is within the
    /// limit.
    fn verified(
        &mut self,
        number: usize,
        search: impl Fn(&Self) -> Option<Piece<'a>>,
    ) -> Option<Piece<'a>> {
        let before = self.items[number].catchment.clone();
        for _ in 0..3 {
            let Some(piece) = search(self) else { break };
            self.items[number].update_catchment(self.context, &piece);
            if self.items[number].allows(&piece) {
                return Some(piece);
            }
        }
        self.items[number].catchment = before;
        None
    }

    fn relocate(&mut self, number: usize) -> bool {
        let may_shrink = self.items[number].is_divisible();
        let found = self.verified(number, |this| this.cheapest(&this.board, number, may_shrink));
        found.inspect(|&piece| self.board.put(number, piece)).is_some()
    }

    /// Puts a word in the place of others, which then look for another. It is undone if a tag of no
    /// lower priority would lose its last word. A word that `was_evicted` itself does not risk that.
    fn evict_for(&mut self, number: usize, may_shrink: bool, was_evicted: bool) -> bool {
        let (is_last, area) = (self.placed_count(number) == 0, self.items[number].area());
        // Smaller repeats go first. For the sake of a tag's last word, larger ones go, and then any.
        let stages = [(0.7, true), (4.0, true), (4.0, false)];
        for (times, spares_last) in
            stages.into_iter().take(if is_last && self.is_tag_expected(number) {
                3 - usize::from(was_evicted)
            } else {
                1
            })
        {
            let mut fixed = Board::new(&self.context.limits.land);
            for other in self.board.numbers_near(self.reach(number)) {
                if self.items[other].area() > times * area
                    || spares_last && self.placed_count(other) == 1 && self.is_tag_expected(other)
                {
                    self.board.get(other).inspect(|&piece| fixed.push(piece));
                }
            }
            let Some(piece) =
                self.verified(number, |this| this.cheapest(&fixed, number, may_shrink))
            else {
                continue;
            };
            let (before, evicted) = (self.board.clone(), self.board.in_the_way(&piece));
            evicted.iter().for_each(|&other| _ = self.board.lift(other));
            self.board.put(number, piece);
            for &other in &evicted {
                if !self.relocate(other) && !was_evicted && self.placed_count(other) == 0 {
                    self.evict_for(other, false, true);
                }
            }
            let priority = |number: usize| {
                self.siblings(number).map(|own| self.items[own].word.priority).max()
            };
            let is_loss = |&other: &usize| {
                self.placed_count(other) == 0
                    && self.is_tag_expected(other)
                    && (!is_last || priority(other) >= priority(number))
            };
            let lost = evicted
                .iter()
                .filter(|&&other| self.board.get(other).is_none())
                .map(|&other| self.items[other].area());
            let is_gain = is_last && self.is_tag_expected(number) || lost.sum::<f32>() < area;
            if is_gain && !evicted.iter().any(is_loss) {
                return true;
            }
            self.board = before;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::{patch, point};
    use crate::geometry::Xy;
    use crate::place::refined::fixture::with_state;

    #[test]
    fn words_on_one_spot_end_apart_within_the_limit_and_at_their_sizes() {
        let tags = [("Oak", 3.0), ("Elm", 2.0), ("Yew", 2.0)]
            .map(|(tag, weight)| (tag, vec![point(300.0, 200.0, weight)]));
        with_state(&tags, 3, |context, mut state| {
            state.assign(context);
            let legaliser = Legaliser::new(context, &state);
            assert_eq!((legaliser.words().count(), legaliser.faults()), (3, [0; 3]));
            for (number, (item, piece)) in legaliser.words().enumerate() {
                assert_eq!(legaliser.board.in_the_way(&piece), [number]);
                assert!(piece.core().distance(Xy::new(300.0, 200.0)) <= item.limit);
                assert!((0.959..1.036).contains(&(piece.size / item.target_size)));
            }
        });
    }

    #[test]
    fn a_word_that_has_no_position_within_its_limit_is_not_sent_further() {
        let names = [
            "Sycamore", "Hornbeam", "Chestnut", "Mulberry", "Hawthorn", "Viburnum", "Magnolia",
            "Laburnum", "Tamarisk",
        ];
        with_state(&names.map(|tag| (tag, patch(300.0, 200.0, 1, 1))), 9, |context, mut state| {
            state.assign(context);
            let legaliser = Legaliser::new(context, &state);
            assert!(legaliser.words().all(|(item, piece)| piece.core().distance(Xy::new(300.0, 200.0)) <= item.limit));
            assert_ne!(legaliser.faults(), [0; 3]);
        });
    }
}
