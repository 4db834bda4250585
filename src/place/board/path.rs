//! The first free position along a given path, such as a spiral.
//!
//! An obstacle rules out a whole rectangle of positions, so most steps cost four comparisons. A
//! position under another word is struck from the path, so later words do not visit it.

use super::{Block, Board, Piece};
use crate::geometry::Xy;

/// After so many pieces, one no longer searches where a like one found no room. Until then that
/// costs little, and finds a few more gaps.
const THOROUGH: usize = 200;
/// A piece is like another if it has this share of its width and of its height, or more.
const ALIKE: f32 = 0.9;

/// Positions in the order that they are tried.
#[derive(Clone)]
pub(crate) struct SearchPath {
    /// The last first, since those that are struck are near the start.
    /// Each has the number that it had before any was struck.
    spots: Vec<([f32; 2], u32)>,
    /// The sizes of pieces, each with the number of the first spot that had room for it.
    firsts: Vec<([f32; 2], u32)>,
    /// How many of them are still to come after the last that a piece took.
    beyond: usize,
}

/// Why a piece does not fit.
#[derive(Clone, Copy)]
struct Obstacle {
    solid: Block,
    /// Where the piece's centre may not be.
    shadow: Block,
}

impl SearchPath {
    pub fn new(spots: impl DoubleEndedIterator<Item = Xy>) -> Self {
        let spots: Vec<_> = spots.rev().map(|at| [at.x as f32, at.y as f32]).zip(0..).collect();
        Self { beyond: spots.len(), spots, firsts: Vec::new() }
    }

    /// `piece` at the first position where it fits and `is_allowed`.
    pub fn first_free<'f>(
        &mut self,
        board: &Board<'_>,
        piece: &Piece<'f>,
        is_allowed: impl Fn(&Piece<'_>) -> bool,
    ) -> Option<Piece<'f>> {
        self.search(board, piece, self.spots.len(), is_allowed)
    }

    /// About the same where all positions are allowed, in a time that does not grow with the cloud.
    pub fn first_likely<'f>(&mut self, board: &Board<'_>, piece: &Piece<'f>) -> Option<Piece<'f>> {
        let own = [piece.bounds().width(), piece.bounds().height()];
        let is_like =
            |(size, _): &&([f32; 2], u32)| own[0] >= ALIKE * size[0] && own[1] >= ALIKE * size[1];
        let like = self.firsts.iter().filter(|_| self.firsts.len() >= THOROUGH).filter(is_like);
        let (size, first) =
            like.min_by_key(|(_, first)| *first).copied().unwrap_or((own, u32::MAX));
        let end = self.spots.partition_point(|&(_, number)| number <= first);
        let found = self.search(board, piece, end, |_| true)?;
        // The spots before `end` were tried only by the other piece.
        let reached = self.beyond.checked_sub(1).map_or(0, |next| self.spots[next].1);
        self.firsts.push(([own[0].max(size[0]), own[1].max(size[1])], reached));
        Some(found)
    }

    /// As [`first_free`](Self::first_free), but starting a `share` of the way back from the last piece to the start.
    pub fn next_free<'f>(
        &mut self,
        board: &Board<'_>,
        piece: &Piece<'f>,
        share: f32,
    ) -> Option<Piece<'f>> {
        let back = (share * (self.spots.len() - self.beyond) as f32) as usize;
        self.search(board, piece, (self.beyond + back).min(self.spots.len()), |_| true)
    }

    fn search<'f>(
        &mut self,
        board: &Board<'_>,
        piece: &Piece<'f>,
        end: usize,
        is_allowed: impl Fn(&Piece<'_>) -> bool,
    ) -> Option<Piece<'f>> {
        let mut last = Obstacle { solid: Block::NOWHERE, shadow: Block::NOWHERE };
        let (mut kept, mut next, mut found) = (end, end, None);
        while next > 0 && found.is_none() {
            next -= 1;
            let ([x, y], _) = self.spots[next];
            let (spot, moved) = (Block::at(x, y), Piece { x, y, ..*piece });
            if !last.shadow.holds(spot) && is_allowed(&moved) {
                match board.obstacle(&moved) {
                    Some(obstacle) => last = obstacle,
                    None => found = board.land.holds(&moved).then_some(moved),
                }
            }
            if !last.solid.holds(spot) {
                kept -= 1;
                self.spots[kept] = self.spots[next];
            }
        }
        self.spots.drain(next..kept);
        self.beyond = next;
        found
    }
}

impl Board<'_> {
    fn obstacle(&self, piece: &Piece<'_>) -> Option<Obstacle> {
        let centered = piece.at_origin();
        self.near(piece.padded_bounds()).find_map(|other| {
            let [x, y] = piece.gap_to(other);
            other.blocks().find_map(|solid| {
                let mut own = piece.blocks().zip(centered.blocks());
                let (_, moving) = own.find(|(placed, _)| placed.grown(x, y).meets(solid))?;
                Some(Obstacle { solid, shadow: solid.grown(x, y).shadow(moving) })
            })
        })
    }
}
