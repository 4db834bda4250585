//! Collision detection, and the search for a free position.
//!
//! A [`Form`] is a text's outline at an angle, covered by a few rectangles ([`Block`]s). A [`Piece`]
//! is a form at a size and a position. A [`Board`] holds pieces on [`Land`], none too near another.
//!
//! There are three searches: for the nearest free position ([`Query`]), for the first along a
//! [`SearchPath`], and for all within a [`Window`].

mod block;
mod footprint;
mod land;
mod path;
mod piece;
mod search;
mod tile;
mod window;

pub(crate) use block::Block;
pub(crate) use land::Land;
pub(crate) use path::SearchPath;
pub(crate) use piece::{Form, Piece};
pub(crate) use search::Query;
pub(crate) use window::Window;

/// The grid that finds a piece's neighbours has this many cells each way. It repeats beyond those, so
/// that it serves a canvas of any size.
const CELLS: usize = 64;
/// By default a cell is this share of the canvas's longer side, which is about a small word's length.
const CELL_PER_SIDE: f32 = 0.03;

/// Pieces by number. A number may be vacant.
#[derive(Clone)]
pub(crate) struct Board<'a> {
    land: &'a Land,
    pieces: Vec<Option<Piece<'a>>>,
    cells_per_pixel: f32,
    /// The bounds and the number of each piece that touches a cell.
    grid: Vec<Vec<(Block, u32)>>,
}

impl<'a> Board<'a> {
    pub fn new(land: &'a Land) -> Self {
        Self::with_cell(land, CELL_PER_SIDE * land.canvas().width().max(land.canvas().height()))
    }

    /// The grid has cells of this `side`. About the length of most words is quickest.
    pub fn with_cell(land: &'a Land, side: f32) -> Self {
        let grid = vec![Vec::new(); CELLS * CELLS];
        Self { land, pieces: Vec::new(), cells_per_pixel: side.recip(), grid }
    }

    pub fn get(&self, number: usize) -> Option<Piece<'a>> {
        *self.pieces.get(number)?
    }

    /// Puts a piece, which must fit, at a vacant number.
    pub fn put(&mut self, number: usize, piece: Piece<'a>) {
        self.pieces.resize(self.pieces.len().max(number + 1), None);
        self.pieces[number] = Some(piece);
        for cell in self.cells(piece.bounds()) {
            self.grid[slot(cell)].push((piece.bounds(), number as u32));
        }
    }

    /// Puts a piece, which must fit, at a new number.
    pub fn push(&mut self, piece: Piece<'a>) {
        self.put(self.pieces.len(), piece);
    }

    pub fn lift(&mut self, number: usize) -> Option<Piece<'a>> {
        let piece = self.pieces.get_mut(number)?.take()?;
        for cell in self.cells(piece.bounds()) {
            self.grid[slot(cell)].retain(|&(_, other)| other as usize != number);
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
        let is_too_near =
            |&number: &usize| self.get(number).is_some_and(|other| !piece.is_clear_of(&other));
        let mut numbers: Vec<usize> =
            self.numbers_near(piece.padded_bounds()).filter(is_too_near).collect();
        numbers.sort_unstable();
        numbers
    }

    /// The pieces whose bounds meet `region`, each once.
    pub fn near(&self, region: Block) -> impl Iterator<Item = &Piece<'a>> {
        self.numbers_near(region).filter_map(|number| self.pieces[number].as_ref())
    }

    fn numbers_near(&self, region: Block) -> impl Iterator<Item = usize> {
        self.cells(region).flat_map(move |cell| {
            // Of all the cells that both touch, only the first reports the piece.
            let is_first = move |bounds: Block| {
                let [left, top] = [bounds.left.max(region.left), bounds.top.max(region.top)];
                cell == [self.index(left), self.index(top)]
            };
            let meeting = self.grid[slot(cell)]
                .iter()
                .filter(move |(bounds, _)| bounds.meets(region) && is_first(*bounds));
            meeting.map(|&(_, number)| number as usize)
        })
    }

    /// The column and row of each cell that `region` touches.
    fn cells(&self, region: Block) -> impl Iterator<Item = [usize; 2]> + use<> {
        let span = |from, to| self.index(from)..self.index(to) + 1;
        let columns = span(region.left, region.right);
        span(region.top, region.bottom)
            .flat_map(move |row| columns.clone().map(move |column| [column, row]))
    }

    fn index(&self, coordinate: f32) -> usize {
        (coordinate * self.cells_per_pixel) as u32 as usize
    }
}

/// A cell's place in the repeating grid.
fn slot([column, row]: [usize; 2]) -> usize {
    row % CELLS * CELLS + column % CELLS
}
