//! After legalisation: matching each word's weight to the size that it has ended with.
//!
//! A tag's points are shared again among its words. What is then too much for a word is left out,
//! and a word that is too large shrinks. Last, each is measured where it stands, for its final weight.

use std::ops::Range;

use rayon::prelude::*;

use super::assign::{divide, weight};
use super::budget::catchment_radius;
use super::item::Item;
use super::legalise::Legaliser;
use crate::input::Point;
use crate::place::board::Piece;

impl<'a> Legaliser<'a, '_> {
    /// `order` has the words' numbers, the largest first.
    pub fn reweigh(&mut self, order: &[usize]) {
        order.iter().for_each(|&number| self.grow(number));
        let mut first = 0;
        while first < self.items.len() {
            let siblings = self.siblings(first);
            first = siblings.end;
            if siblings.len() > 1 {
                self.share_again(siblings);
            }
        }
        for &number in order {
            self.shrink(number);
            self.grow(number);
        }
        self.enforce_limits();
    }

    /// Shares one tag's points among its words by their sizes, unless that puts one out of place
    /// or needlessly leaves points out.
    fn share_again(&mut self, siblings: Range<usize>) {
        let placed: Vec<_> =
            siblings.clone().filter_map(|number| Some((number, self.board.get(number)?))).collect();
        let before = self.items[siblings.clone()].to_vec();
        let is_needed = placed.len() < siblings.len()
            || placed.iter().any(|&(number, piece)| piece.size < self.sizes(number)[0]);
        let mut points: Vec<Point> = before.iter().flat_map(|item| &item.points).copied().collect();
        let is_reached = |point: &Point, &(number, piece): &(usize, Piece<'_>)| {
            f64::from(piece.ink_box().distance(point.at))
                <= catchment_radius(self.context, self.items[number].word.node.spread)
        };
        points.retain(|point| placed.iter().any(|word| is_reached(point, word)));

        let mut is_sound = self.context.shares_points() && !points.is_empty();
        if is_sound {
            let capacities: Vec<f64> =
                placed.iter().map(|&(number, piece)| self.capacity(number, piece)).collect();
            let share = weight(&points) / capacities.iter().sum::<f64>();
            let wanted: Vec<f64> = capacities.iter().map(|capacity| capacity * share).collect();
            let boxes: Vec<_> = placed.iter().map(|(_, piece)| piece.ink_box()).collect();
            for (&(number, piece), points) in
                placed.iter().zip(divide(self.context, &points, &boxes, &wanted))
            {
                let count = points.len();
                self.items[number].points = points;
                self.trim(number, piece);
                is_sound &=
                    count > 0 && (is_needed || self.items[number].points.len() == count) && {
                        self.items[number].update_catchment(self.context, &piece);
                        self.items[number].allows(&piece)
                    };
            }
        }
        if !is_sound {
            self.items[siblings].clone_from_slice(&before);
            placed.into_iter().for_each(|(number, piece)| self.trim(number, piece));
        }
    }

    /// The weight at which the size of `piece` would be true.
    fn capacity(&self, number: usize, piece: Piece<'_>) -> f64 {
        let word = self.items[number].word;
        let size = word.size(self.context, &self.scale);
        word.weight * f64::from(piece.size / size).powf(2.0 / self.scale.power.max(0.1))
    }

    /// Leaves out the farthest of a word's points while `piece` is too small for them.
    fn trim(&mut self, number: usize, piece: Piece<'_>) {
        let mut points = std::mem::take(&mut self.items[number].points);
        let distance = |point: &Point| piece.ink_box().distance(point.at);
        points.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        self.items[number].word.weight = weight(&points);
        while points.len() > 1 && piece.size < 0.999 * self.sizes(number)[0] {
            self.items[number].word.weight -= points.pop().map_or(0.0, |point| point.weight);
        }
        (self.items[number].word.weight, self.items[number].points) = (weight(&points), points);
    }

    fn shrink(&mut self, number: usize) {
        let [_, size] = self.sizes(number);
        if let Some(piece) = self.board.get(number).filter(|piece| piece.size > size) {
            self.board.lift(number);
            self.wanted[number] = piece;
            // A smaller word's ascenders stand elsewhere, so even it may have to move.
            let smaller = self.nearest(&self.board, number, Piece { size, ..piece }, size);
            smaller
                .or_else(|| self.cheapest(&self.board, number, false))
                .inspect(|&piece| self.board.put(number, piece));
        }
    }

    /// Grows a word toward its greatest size, where it has room close by.
    fn grow(&mut self, number: usize) {
        let Some(mut piece) = self.board.lift(number) else { return };
        let [_, max] = self.sizes(number);
        for growth in [1.04, 1.02, 1.01] {
            let size = (piece.size * growth).min(max);
            if size > piece.size {
                piece = self
                    .nearest(&self.board, number, Piece { size, ..piece }, 0.3 * size)
                    .unwrap_or(piece);
            }
        }
        self.board.put(number, piece);
    }

    /// Measures each word where it has ended up. One that is beyond its limit moves or is left out.
    fn enforce_limits(&mut self) {
        let (context, board) = (self.context, &self.board);
        let is_beyond = |(number, item): (usize, &mut Item<'a>)| {
            let piece = board.get(number)?;
            item.update_catchment(context, &piece);
            (!item.allows(&piece)).then_some(number)
        };
        let beyond: Vec<usize> =
            self.items.par_iter_mut().enumerate().filter_map(is_beyond).collect();
        for number in beyond {
            self.board.lift(number).inspect(|&piece| self.wanted[number] = piece);
            for _ in 0..3 {
                let Some(piece) =
                    self.cheapest(&self.board, number, self.items[number].is_divisible())
                else {
                    break;
                };
                self.wanted[number] = piece;
                self.trim(number, piece);
                self.items[number].update_catchment(context, &piece);
                if self.items[number].allows(&piece) && piece.size <= self.sizes(number)[1] {
                    self.board.put(number, piece);
                    break;
                }
            }
        }
    }
}
