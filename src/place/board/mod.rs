//! Collision detection, and the search for a free position.
//!
//! A [`Form`] is a text's outline at an angle, covered by a few rectangles ([`Block`]s). A [`Piece`]
//! is a form at a size and a position. A [`Board`] holds pieces on [`Land`], none too near another.

mod block;
mod footprint;
mod land;
mod path;
mod piece;
mod search;

use std::ops::RangeInclusive;

pub(crate) use block::Block;
pub(crate) use land::Land;
pub(crate) use path::SearchPath;
pub(crate) use piece::{Form, Piece};
pub(crate) use search::Query;

/// Cells along the canvas's longer side, in the grid that finds a piece's neighbours.
const CELLS: usize = 64;
/// In pixels: on a small canvas, finer cells would only list each piece many times over.
const MIN_CELL: f32 = 12.0;

/// Pieces by number. A number may be vacant.
#[derive(Clone)]
pub(crate) struct Board<'a> {
    land: &'a Land,
    pieces: Vec<Option<Piece<'a>>>,
    cell: f32,
    /// The numbers of the pieces that touch each cell.
    grid: Vec<Vec<u32>>,
}

impl<'a> Board<'a> {
    pub fn new(land: &'a Land) -> Self {
        let cell = (land.canvas().width().max(land.canvas().height()) / CELLS as f32).max(MIN_CELL);
        Self { land, pieces: Vec::new(), cell, grid: vec![Vec::new(); CELLS * CELLS] }
    }

    pub fn get(&self, number: usize) -> Option<Piece<'a>> {
        *self.pieces.get(number)?
    }

    /// Puts a piece, which must fit, at a vacant number.
    pub fn put(&mut self, number: usize, piece: Piece<'a>) {
        self.pieces.resize(self.pieces.len().max(number + 1), None);
        self.pieces[number] = Some(piece);
        for cell in self.cells(piece.bounds()) {
            self.grid[cell].push(number as u32);
        }
    }

    /// Puts a piece, which must fit, at a new number.
    pub fn push(&mut self, piece: Piece<'a>) {
        self.put(self.pieces.len(), piece);
    }

    pub fn lift(&mut self, number: usize) -> Option<Piece<'a>> {
        let piece = self.pieces.get_mut(number)?.take()?;
        for cell in self.cells(piece.bounds()) {
            self.grid[cell].retain(|&other| other as usize != number);
        }
        Some(piece)
    }

    pub fn fits(&self, piece: &Piece<'_>) -> bool {
        self.land.holds(piece) && self.is_free(piece)
    }

    /// Whether `piece` keeps its distance from all others, wherever the land is.
    pub fn is_free(&self, piece: &Piece<'_>) -> bool {
        self.near(piece.padded_bounds()).all(|other| piece.is_clear_of(other))
    }

    /// The numbers of the pieces that `piece` is too near to, in order.
    pub fn in_the_way(&self, piece: &Piece<'_>) -> Vec<usize> {
        let mut numbers = self.numbers_near(piece.padded_bounds());
        numbers.retain(|&number| self.get(number).is_some_and(|other| !piece.is_clear_of(&other)));
        numbers
    }

    /// The numbers of the pieces in the cells that `region` touches, in order.
    pub fn numbers_near(&self, region: Block) -> Vec<usize> {
        let near = self.cells(region).flat_map(|cell| &self.grid[cell]);
        let mut numbers: Vec<usize> = near.map(|&number| number as usize).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// The pieces whose bounds meet `region`, each once.
    pub fn near(&self, region: Block) -> impl Iterator<Item = &Piece<'a>> {
        self.cells(region).flat_map(move |cell| {
            let pieces =
                self.grid[cell].iter().filter_map(|&number| self.pieces[number as usize].as_ref());
            pieces.filter(move |piece| {
                let bounds = piece.bounds();
                // Of all the cells that both touch, only the first reports the piece.
                let (left, top) = (bounds.left.max(region.left), bounds.top.max(region.top));
                bounds.meets(region) && cell == self.index(top) * CELLS + self.index(left)
            })
        })
    }

    fn cells(&self, region: Block) -> impl Iterator<Item = usize> + use<> {
        let span = |from, to| -> RangeInclusive<usize> { self.index(from)..=self.index(to) };
        let columns = span(region.left, region.right);
        span(region.top, region.bottom)
            .flat_map(move |row| columns.clone().map(move |x| row * CELLS + x))
    }

    fn index(&self, coordinate: f32) -> usize {
        ((coordinate / self.cell) as usize).min(CELLS - 1)
    }
}

fn shared_gap(a: &Piece<'_>, b: &Piece<'_>) -> [f32; 2] {
    [a.gap()[0].min(b.gap()[0]), a.gap()[1].min(b.gap()[1])]
}
