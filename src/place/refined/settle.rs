//! From poses that may overlap a little to pieces that do not.
//!
//! Words are placed greedily, heaviest first. One that does not fit where it stands takes the size,
//! form and free position with the least scaling penalty. Then each grows toward its true size,
//! where it can.

use rayon::prelude::*;

use super::forms::Choice;
use super::seat::Seating;
use crate::place::Brief;
use crate::place::board::{Board, Land, Piece};
use crate::place::scale::Scale;
use crate::settings::Effort;

/// The factors by which a word may shrink in order to stay where it is.
const SLIGHT: [f32; 6] = [0.99, 0.98, 0.965, 0.95, 0.925, 0.9];
/// This share of the words, the heaviest, choose a new place before lighter ones are put down.
const FIRST_CHOICE: f32 = 0.25;
/// Moving by this share of the land's width is as bad as losing all size, at equal weights.
const FAR: f32 = 0.5;
const SHRINK_STEP: f32 = 0.93;
/// A cheap place is usually near, and bounds the search for all the others.
const PENALTY_BOUNDS: [f32; 4] = [0.1, 0.3, 3.0, f32::INFINITY];
/// At fast effort, a light word tries its other forms only if these fit nowhere.
const FORMS_TRIED: usize = 2;
const GROWTH: [f32; 3] = [1.04, 1.02, 1.01];
const MOST_GROWN: f32 = 1.02;
/// No word outgrows one of this many heaviest that is clearly heavier, and no leading word is out
/// of proportion to them.
const RANKED: usize = 5;
/// In font size, against a leading word and against any other.
const CLEARLY_HEAVIER: (f32, f32) = (1.025, 1.1);
const MOST_DISPROPORTION: f32 = 1.06;
/// Keeping rank takes no leading word below the first share of its size, and no other below the
/// second, or one squeezed word would shrink a whole cloud of near equals.
const LEAST_FOR_RANK: (f32, f32) = (0.85, 0.98);
/// A leading word that keeps less than this share of its size shows that the scale is too large.
const CRIPPLED: f32 = 0.8;

pub(super) struct Settler<'a, 'r> {
    pub board: Board<'a>,
    brief: Brief<'r>,
    scale: Scale,
}

impl<'a, 'r> Settler<'a, 'r> {
    /// Puts every word that fits anywhere on the board, by its number.
    pub fn settle(brief: Brief<'r>, land: &'a Land, seating: &Seating<'a>, scale: &Scale) -> Self {
        let mut settler = Self { board: Board::new(land), brief, scale: *scale };
        let order = seating.by_demand();
        let mut displaced = Vec::new();
        for (rank, &number) in order.iter().enumerate() {
            match settler.in_place(seating.poses[number].piece) {
                Some(piece) => settler.board.put(number, piece),
                None if rank as f32 <= FIRST_CHOICE * order.len() as f32
                    && settler.rehouse(seating, number) => {}
                // Sent elsewhere now, a small word would take the place of others that fit as they are.
                None => displaced.push(number),
            }
        }
        displaced.sort_by_key(|&number| seating.seats[number].has_twins);
        displaced.retain(|&number| !settler.rehouse(seating, number));
        displaced.into_iter().for_each(|number| settler.make_room(seating, number, &order));
        order
            .into_iter()
            .for_each(|number| settler.grow(number, MOST_GROWN * seating.seats[number].wanted));
        settler
    }

    /// Whether one of the heaviest words had to give up much of its size, or found no place.
    pub fn has_crippled(&self, seating: &Seating<'a>) -> bool {
        let is_crippled = |number: usize| {
            self.board
                .get(number)
                .is_none_or(|piece| piece.size < CRIPPLED * seating.poses[number].piece.size)
        };
        (0..seating.seats.len())
            .any(|number| seating.seats[number].is_leading && is_crippled(number))
    }

    /// Shrinks the words that look heavier than the heaviest.
    pub fn keep_rank(&mut self, seating: &Seating<'a>) {
        let order = seating.by_demand();
        for &number in &order {
            let seat = &seating.seats[number];
            let cap = |&other: &usize| {
                let (size, wanted) = (self.board.get(other)?.size, seating.seats[other].wanted);
                let in_proportion = if seat.is_leading {
                    size * seat.wanted / wanted * MOST_DISPROPORTION
                } else {
                    f32::INFINITY
                };
                let clearly = if seat.is_leading { CLEARLY_HEAVIER.0 } else { CLEARLY_HEAVIER.1 };
                Some(if wanted > clearly * seat.wanted {
                    in_proportion.min(0.99 * size)
                } else {
                    in_proportion
                })
            };
            if let Some(most) = order.iter().take(RANKED).filter_map(cap).reduce(f32::min) {
                self.shrink(
                    number,
                    most.max(
                        seat.wanted
                            * if seat.is_leading { LEAST_FOR_RANK.0 } else { LEAST_FOR_RANK.1 },
                    ),
                );
            }
        }
    }

    fn in_place(&self, piece: Piece<'a>) -> Option<Piece<'a>> {
        let shrunk = |factor: f32| {
            let smaller = Piece { size: self.scale.allowed(piece.size * factor), ..piece };
            // It may move into the room that it frees, and one step of the search more.
            self.board
                .nearest_free(&smaller, (1.0 - factor) * piece.form.half[0] * piece.size + 0.6)
        };
        if self.board.fits(&piece) { Some(piece) } else { SLIGHT.into_iter().find_map(shrunk) }
    }

    /// Puts a word where ω·(share of area lost) + (1 − ω)·(distance moved) is least, if anywhere.
    fn rehouse(&mut self, seating: &Seating<'a>, number: usize) -> bool {
        let (choices, piece) = (&seating.seats[number].choices[..], seating.poses[number].piece);
        let weight = (self.brief.settings.penalty_weight as f32).clamp(0.01, 0.99);
        let per_pixel = (1.0 - weight) / (FAR * (self.brief.map.mask.area() as f32).sqrt());
        let shrunk = |&size: &f32| {
            (size > self.scale.min_size).then(|| self.scale.allowed(size * SHRINK_STEP))
        };
        let within = |bound: f32| {
            let is_thorough = self.brief.settings.effort != Effort::Fast
                || seating.seats[number].is_leading
                || bound == f32::INFINITY;
            let tried =
                if is_thorough { choices } else { &choices[..choices.len().min(FORMS_TRIED)] };
            let mut best = (None, bound);
            // With a loose bound, the smallest size comes first: if that fits nowhere, none does.
            let mut sizes: Vec<f32> = std::iter::successors(Some(piece.size), shrunk).collect();
            sizes.rotate_right(usize::from(bound > 1.0));
            for size in sizes {
                let loss = weight * (1.0 - (size / piece.size).powi(2));
                // Two forms at a time, so that what one pair finds bounds the search of the next.
                for pair in tried.chunks(2) {
                    let radius = (best.1 - loss) / per_pixel;
                    if radius <= 0.0 {
                        break;
                    }
                    let search = |choice: &Choice<'a>| {
                        let wanted = Piece { form: choice.form, size, ..piece };
                        let found = self.board.nearest_free(&wanted, radius)?;
                        let moved = found.center().distance(piece.center()) as f32;
                        Some((Some(found), loss + per_pixel * moved))
                    };
                    let found = pair.par_iter().filter_map(search);
                    best = found.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or(best);
                }
                if bound > 1.0 && best.0.is_none() {
                    break;
                }
            }
            best.0
        };
        PENALTY_BOUNDS
            .into_iter()
            .find_map(within)
            .inspect(|&piece| self.board.put(number, piece))
            .is_some()
    }

    /// Gives a tag that has no word the place of another tag's repeat, the lightest that will do.
    fn make_room(&mut self, seating: &Seating<'a>, number: usize, order: &[usize]) {
        let mut counts = vec![0; self.brief.subjects.len()];
        order
            .iter()
            .filter(|&&other| self.board.get(other).is_some())
            .for_each(|&other| counts[seating.seats[other].subject] += 1);
        let seat = &seating.seats[number];
        let repeats = order.iter().rev().filter(|&&other| {
            counts[seat.subject] == 0 && counts[seating.seats[other].subject] > 1
        });
        for &other in repeats {
            let Some(lifted) = self.board.lift(other) else { continue };
            let reach = lifted.bounds().width().max(lifted.bounds().height());
            let mut pieces = seat.choices.iter().map(|choice| Piece {
                form: choice.form,
                size: self.scale.min_size,
                ..lifted
            });
            match pieces.find_map(|piece| self.board.nearest_free(&piece, reach)) {
                Some(piece) => return self.board.put(number, piece),
                None => self.board.put(other, lifted),
            }
        }
    }

    fn grow(&mut self, number: usize, most: f32) {
        let Some(mut piece) = self.board.lift(number) else { return };
        for factor in GROWTH {
            let size = self.scale.allowed((piece.size * factor).min(most));
            if size > piece.size {
                piece =
                    self.board.nearest_free(&Piece { size, ..piece }, 0.3 * size).unwrap_or(piece);
            }
        }
        self.board.put(number, piece);
    }

    fn shrink(&mut self, number: usize, most: f32) {
        let Some(piece) = self.board.lift(number) else { return };
        // A smaller word's ascenders stand elsewhere, so even it may have to move, or shrink more.
        let size = self.scale.allowed(most);
        let smaller = (size < piece.size).then(|| {
            self.in_place(Piece { size, ..piece })
                .or_else(|| self.board.nearest_free(&Piece { size, ..piece }, size))
        });
        self.board.put(number, smaller.flatten().unwrap_or(piece));
    }
}
