//! All the free positions of a piece near a given one, for a caller that weighs them itself.
//!
//! The window is one [`Tile`], stretched to the distance that the piece may move. Its cost does not
//! depend on that distance, only on the number of pieces within it.

use std::ops::Range;

use super::tile::{SIDE, Tile, bits};
use super::{Block, Board, Land, Piece};
use crate::layout::displacement::CORE;

/// The row and the column of the position that was given.
const MIDDLE: usize = SIDE / 2;
/// In pixels: a piece that is moved up to another stops this far short, which is more than the
/// rounding of a layout file.
const CLEARANCE: f32 = 0.005;

pub(crate) struct Window<'w, 'f> {
    board: Option<&'w Board<'w>>,
    land: &'w Land,
    closed: &'w [Block],
    piece: Piece<'f>,
    /// The distance between positions, in x and in y.
    step: [f32; 2],
    /// For each row, the columns where the piece fits.
    free: [u64; SIDE],
    /// The bounds of the pieces that it may come near.
    neighbours: Vec<Block>,
}

impl<'w, 'f> Window<'w, 'f> {
    /// The positions on `land` where the core of `piece` is within `radius` of its present centre,
    /// and where its bounds meet none of the `closed` blocks. None if there is no such position.
    /// Without a `board`, no other piece is in the way.
    pub fn new(
        board: Option<&'w Board<'w>>,
        land: &'w Land,
        closed: &'w [Block],
        piece: Piece<'f>,
        radius: f32,
    ) -> Option<Self> {
        let bounds = piece.bounds();
        let core = [bounds.width(), bounds.height()].map(|side| CORE * side / 2.0);
        let half = core.map(|core| core + radius);
        let step = half.map(|half| half / MIDDLE as f32);
        let swept = piece.padded_bounds().grown(half[0], half[1]);

        let mut free: [u64; SIDE] = std::array::from_fn(|row| {
            let down = (row.abs_diff(MIDDLE) as f32 * step[1] - core[1]).max(0.0);
            let across = core[0] + (radius * radius - down * down).max(0.0).sqrt();
            let columns = ((across / step[0]) as i32 as usize).min(MIDDLE - 1);
            bits(MIDDLE - columns..MIDDLE + columns + 1)
        });
        let (mut tile, moving) =
            (Tile::new([piece.x - half[0], piece.y - half[1]], step), piece.at_origin());
        for &block in closed.iter().chain(land.barriers()).filter(|block| block.meets(swept)) {
            tile.avoid(block, moving.bounds());
        }
        // In a crowd, the words' solid parts take nearly every position. Whole outlines are then
        // compared only with the few words that lie near what is left.
        let mut near: Vec<&Piece<'_>> = Vec::with_capacity(SIDE);
        board.inspect(|board| board.near(swept).for_each(|other| near.push(other)));
        for other in &near {
            let [x, y] = moving.gap_to(other);
            tile.avoid(other.solid().grown(x, y), moving.solid());
        }
        tile.take_from(&mut free)?;
        for other in &near {
            let (columns, rows) = tile.meeting(other.bounds(), moving.padded_bounds());
            if free[rows].iter().any(|row| row & columns != 0) {
                tile.avoid_piece(other, &moving, swept);
            }
        }
        tile.take_from(&mut free)?;

        let mut window = Self { board, land, closed, piece, step, free, neighbours: Vec::new() };
        window.close_sea(u64::MAX, 0..SIDE, (1 << piece.form.blocks.len()) - 1);
        window.free.iter().find(|&&row| row != 0)?;
        window.neighbours = near.into_iter().map(Piece::bounds).collect();
        Some(window)
    }

    fn pieces_near(&self, region: Block) -> impl Iterator<Item = &Piece<'w>> {
        self.board.into_iter().flat_map(move |board| board.near(region))
    }

    /// Takes out the positions among these `columns` and `rows` that the land does not hold. Only the
    /// blocks whose bits are set in `doubtful` may be at sea there. A rectangle of positions that
    /// cannot be decided at once is halved.
    fn close_sea(&mut self, columns: u64, mut rows: Range<usize>, mut doubtful: u16) {
        let has_free = |row: &usize| self.free[*row] & columns != 0;
        let Some(top) = rows.find(has_free) else { return };
        let bottom = rows.rfind(has_free).unwrap_or(top);
        let columns = columns & self.free[top..=bottom].iter().fold(0, |all, row| all | row);
        let (left, right) = (columns.trailing_zeros() as usize, columns.ilog2() as usize);
        let (first, last) = (self.at(left, top), self.at(right, bottom));

        for (index, (first, last)) in first.blocks().zip(last.blocks()).enumerate() {
            if doubtful >> index & 1 == 1 {
                match self.land.holds_between(first, last) {
                    Some(true) => doubtful &= !(1 << index),
                    Some(false) => {
                        return self.free[top..=bottom].iter_mut().for_each(|row| *row &= !columns);
                    }
                    None => {}
                }
            }
        }
        if doubtful == 0 {
            return;
        }
        let bounds = first.bounds();
        if (last.x - first.x) * bounds.height() > (last.y - first.y) * bounds.width() {
            let middle = left.midpoint(right) + 1;
            self.close_sea(bits(left..middle), top..bottom + 1, doubtful);
            self.close_sea(bits(middle..right + 1), top..bottom + 1, doubtful);
        } else {
            let middle = top.midpoint(bottom) + 1;
            self.close_sea(columns, top..middle, doubtful);
            self.close_sea(columns, middle..bottom + 1, doubtful);
        }
    }

    fn at(&self, column: usize, row: usize) -> Piece<'f> {
        let offset = |index: usize, step: f32| (index as i32 - MIDDLE as i32) as f32 * step;
        let (x, y) = (offset(column, self.step[0]), offset(row, self.step[1]));
        Piece { x: self.piece.x + x, y: self.piece.y + y, ..self.piece }
    }

    /// The free positions that are worth weighing. In x and in y alike, each either touches something
    /// or is level with the given position.
    pub fn corners(&self) -> impl Iterator<Item = Piece<'f>> {
        let taken = |row: usize| !self.free.get(row).copied().unwrap_or(0);
        (0..SIDE).flat_map(move |row| {
            let free = self.free[row];
            let across = !(free << 1) | !(free >> 1) | 1 << MIDDLE;
            let down =
                if row == MIDDLE { u64::MAX } else { taken(row.wrapping_sub(1)) | taken(row + 1) };
            let mut corners = free & across & down;
            std::iter::from_fn(move || {
                let column = corners.trailing_zeros() as usize;
                corners &= corners.checked_sub(1)?;
                Some(self.at(column, row))
            })
        })
    }

    /// How closely `piece` is surrounded, from 0 to 1: the share of a band around it, of this `width`
    /// beyond its gap, that other pieces or the sea take up.
    pub fn contact(&self, piece: &Piece<'_>, width: f32) -> f32 {
        let (inner, sea) = (piece.padded_bounds(), |area| self.land.closed_in(area));
        let outer = inner.grown(width, width);
        let pieces: f32 = self.neighbours.iter().map(|other| other.shared_area(outer)).sum();
        ((pieces + sea(outer) - sea(piece.bounds())) / (outer.area() - inner.area())).min(1.0)
    }

    /// `piece` moved up to whatever is less than a step from it, so that no room is lost to the grid.
    pub fn snapped(&self, piece: Piece<'f>) -> Piece<'f> {
        let moving = piece.at_origin();
        let mut shadows: Vec<Block> =
            self.closed.iter().map(|block| block.shadow(moving.bounds())).collect();
        for other in self.pieces_near(piece.padded_bounds().grown(self.step[0], self.step[1])) {
            let [x, y] = piece.gap_to(other);
            for standing in other.blocks() {
                shadows.extend(moving.blocks().map(|own| standing.grown(x, y).shadow(own)));
            }
        }
        let transposed = shadows.iter().map(|shadow| shadow.transposed());
        let y = piece.y + way_to_nearest(transposed, [piece.y, piece.x], self.step[1]);
        let x = piece.x + way_to_nearest(shadows.into_iter(), [piece.x, y], self.step[0]);
        Some(Piece { x, y, ..piece }).filter(|moved| self.land.holds(moved)).unwrap_or(piece)
    }
}

/// The way along x from a position to the nearest of the `shadows`, or 0 if none is within `max`.
fn way_to_nearest(shadows: impl Iterator<Item = Block>, [x, y]: [f32; 2], max: f32) -> f32 {
    let level = shadows
        .filter(|shadow| shadow.top < y + CLEARANCE / 2.0 && y - CLEARANCE / 2.0 < shadow.bottom);
    let ways = level.map(|shadow| x.max(shadow.left).min(shadow.right) - x);
    let nearest = ways.filter(|way| way.abs() < max).min_by(|a, b| a.abs().total_cmp(&b.abs()));
    nearest.map_or(0.0, |way| (way.abs() - CLEARANCE).max(0.0).copysign(way))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rand::Rng;

    use super::*;
    use crate::map::Mask;
    use crate::place::board::Form;
    use crate::random::stream;
    use crate::text::Fonts;

    #[test]
    fn the_free_positions_are_those_that_fit_and_snapping_keeps_them_so() {
        let mask =
            Mask::from_fn(150, 110, |x, y| x + y > 40 && x.abs_diff(90) + y.abs_diff(60) > 9);
        let lettering = Arc::new(Fonts::default().set("Holly").unwrap());
        let forms = [0.0, 90.0, 30.0].map(|angle| Form::new(lettering.clone(), angle));
        for land in [Land::new(&mask), Land::new(&mask).tolerating(0.1)] {
            let (mut board, random, mut placed) = (Board::new(&land), &mut stream(1, &[]), 0);
            for form in forms.iter().cycle().take(30) {
                let (x, y) = (random.gen_range(0.0..150.0), random.gen_range(0.0..110.0));
                let wanted = Piece { form, x, y, size: 14.0 };
                let Some(window) = Window::new(Some(&board), &land, &[], wanted, 25.0) else {
                    continue;
                };
                for (row, column) in (0..SIDE * SIDE).map(|index| (index / SIDE, index % SIDE)) {
                    let piece = window.at(column, row);
                    if window.free[row] >> column & 1 == 1 {
                        assert!(board.fits(&piece));
                    } else if piece.center().distance(wanted.center()) < 24.0 {
                        // Only rounding may take a position that fits.
                        let nudged =
                            |[x, y]: [f32; 2]| Piece { x: piece.x + x, y: piece.y + y, ..piece };
                        let nudges = [[0.03, 0.03], [-0.03, 0.03], [0.03, -0.03], [-0.03, -0.03]];
                        assert!(!nudges.iter().all(|&nudge| board.fits(&nudged(nudge))));
                    }
                }
                let snapped: Vec<Piece> = window.corners().map(|own| window.snapped(own)).collect();
                assert!(snapped.iter().all(|piece| board.fits(piece)));
                board.push(snapped[0]);
                placed += 1;
            }
            assert!(placed > 10, "{placed}");
        }
    }
}
