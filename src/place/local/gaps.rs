//! Closing what words have left behind: the nearest neighbours slide in, and regain lost size.

use super::{Pose, Rearrangement};
use crate::geometry::Xy;
use crate::place::board::{Block, Piece};

/// Around one gap.
const MAX_NEIGHBOURS: usize = 4;
/// Closing gaps stops once this share of all words has moved, beyond one gap's neighbours.
const MAX_MOVED: f32 = 0.08;
/// A gap smaller than this share of a neighbour's area is not worth moving it.
const NEGLIGIBLE: f32 = 0.15;
/// Shares of the way to the gap's centre, tried in turn. They are under half, since the neighbours
/// on its other sides move in too.
const SLIDES: [f32; 3] = [0.4, 0.25, 0.12];
const GROWTHS: [f32; 3] = [1.2, 1.1, 1.04];

impl Rearrangement<'_> {
    pub(super) fn close_gaps(&mut self) {
        let mut gaps = std::mem::take(&mut self.vacated);
        gaps.sort_by(|a, b| b.area().total_cmp(&a.area()));
        let max_moved = (MAX_MOVED * self.items.len() as f32) as usize;
        for (rank, gap) in gaps.into_iter().enumerate() {
            if rank > 0 && self.moved.iter().flatten().count() >= max_moved {
                return;
            }
            let mut closers = 0;
            for number in self.neighbours(gap) {
                if closers < MAX_NEIGHBOURS && self.free_area(gap) > NEGLIGIBLE * self.area(number)
                {
                    closers += usize::from(self.slide(number, gap));
                }
            }
        }
    }

    /// The words that are free to move and touch `gap`, the nearest first.
    fn neighbours(&self, gap: Block) -> Vec<usize> {
        let is_free = |number: usize| {
            let item = &self.items[number];
            !(item.is_pinned || item.is_manual || self.moved[number].is_some())
        };
        let touches = |piece: &Piece| {
            piece.padded_bounds().grown(0.3 * piece.size, 0.3 * piece.size).meets(gap)
        };
        let mut near: Vec<_> =
            self.standing().filter(|(number, piece)| is_free(*number) && touches(piece)).collect();
        let distance = |piece: &Piece| piece.center().distance(gap.center());
        near.sort_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
        near.into_iter().map(|(number, _)| number).collect()
    }

    /// What is left of `gap`, beyond the room between words that any part of the map has.
    fn free_area(&self, gap: Block) -> f32 {
        const TYPICAL_FILL: f32 = 0.7;
        let taken: f32 = self.board.near(gap).map(|piece| piece.bounds().shared_area(gap)).sum();
        TYPICAL_FILL * gap.area() - taken
    }

    /// Says whether the word moved.
    fn slide(&mut self, number: usize, gap: Block) -> bool {
        let (before, item) = (self.pose(number), &self.items[number]);
        let allowed = self.allowed(number, false);
        self.board.lift(number);
        // Where that takes a word from its points, it goes no further than its own size.
        let astray = |at: Xy| at.distance(item.cluster.center) as f32;
        let is_tied =
            |piece: &Piece| astray(piece.center()) < astray(before.piece.center()) + piece.size;
        let way = gap.center() - before.piece.center();
        let slid = SLIDES.into_iter().find_map(|share| {
            let step = way * share.into();
            let wanted = Piece {
                x: before.piece.x + step.x as f32,
                y: before.piece.y + step.y as f32,
                ..before.piece
            };
            allowed.nearest_free(&self.board, &wanted, 0.5 * step.length() as f32).filter(is_tied)
        });
        let piece = slid.unwrap_or(before.piece);
        let sizes = GROWTHS.map(|growth| piece.size * growth);
        let mut sizes =
            sizes.into_iter().filter(|&size| Some(size.into()) <= item.word.wanted_size);
        let grown = sizes.find_map(|size| {
            allowed.nearest_free(&self.board, &Piece { size, ..piece }, 0.5 * size)
        });

        self.moved[number] = grown.or(slid).map(|piece| Pose { piece, ..before });
        self.board.put(number, self.pose(number).piece);
        self.moved[number].is_some()
    }
}
