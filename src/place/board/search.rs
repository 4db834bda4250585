//! The free position nearest to a wanted one.
//!
//! Positions are tried a [`Tile`] at a time, nearest tile first. Only those that no other piece takes
//! are checked against the coast and the limit.

use super::tile::{SIDE, Tile};
use super::{Board, Land, Piece};

const TILE: i32 = SIDE as i32;
/// The spacing of positions, in ems.
const STEP: f32 = 1.0 / 16.0;
/// For an estimate: a tile then spans 13 ems, which is most searches.
const COARSE_STEP: f32 = 1.0 / 5.0;
/// In pixels: no step is shorter.
const MIN_STEP: f32 = 0.5;
/// A search that is wider than this many pixels takes steps twice as long.
const WIDE: f32 = 40.0;

impl Board<'_> {
    /// `piece` moved to where it fits, as little as possible and no more than `radius`.
    pub fn nearest_free<'f>(&self, piece: &Piece<'f>, radius: f32) -> Option<Piece<'f>> {
        Query::within(self.land, radius).nearest_free(&[(self, piece.size)], piece)
    }
}

/// Where a piece may go.
#[derive(Clone, Copy)]
pub(crate) struct Query<'q> {
    pub land: &'q Land,
    pub radius: f32,
    /// Whether positions are `COARSE_STEP` apart, for an estimate.
    pub is_coarse: bool,
    /// By how many pixels a piece is beyond its limit; 0 or less within it. It must change by no
    /// more than the piece moves, so that a large excess rules out the positions around it too.
    pub excess: &'q dyn Fn(&Piece<'_>) -> f32,
}

impl<'q> Query<'q> {
    pub fn within(land: &'q Land, radius: f32) -> Self {
        Self { land, radius, is_coarse: false, excess: &|_| 0.0 }
    }

    /// `piece` moved as little as possible, to a position that is free on all the `boards`. It has
    /// a size on each, and its own must be the largest of those.
    pub fn nearest_free<'f>(
        self,
        boards: &[(&Board<'_>, f32)],
        piece: &Piece<'f>,
    ) -> Option<Piece<'f>> {
        let Self { land, radius, .. } = self;
        let step = piece.size * if self.is_coarse { COARSE_STEP } else { STEP };
        let step = step.max(if radius > WIDE { 2.0 * MIN_STEP } else { MIN_STEP });
        let canvas = land.canvas();
        let farthest =
            (piece.x.max(canvas.right - piece.x)).hypot(piece.y.max(canvas.bottom - piece.y));
        let limit = (radius.min(farthest) / step).powi(2);
        let mut search = Search { piece: *piece, step, limit, best: None };
        for ring in 0.. {
            if ring > 0 && (((2 * ring - 1) * TILE / 2) as f32).powi(2) > search.limit {
                break;
            }
            for row in -ring..=ring {
                let stride = if row.abs() == ring { 1 } else { 2 * ring as usize };
                for column in (-ring..=ring).step_by(stride) {
                    search.try_tile(self, boards, column * TILE - TILE / 2, row * TILE - TILE / 2);
                }
            }
        }
        search.best
    }
}

struct Search<'f> {
    piece: Piece<'f>,
    step: f32,
    /// The squared distance, in steps, that a position must beat.
    limit: f32,
    best: Option<Piece<'f>>,
}

impl<'f> Search<'f> {
    fn moved(&self, columns: i32, rows: i32) -> Piece<'f> {
        let Piece { x, y, .. } = self.piece;
        Piece { x: x + columns as f32 * self.step, y: y + rows as f32 * self.step, ..self.piece }
    }

    /// Tries the tile whose first position is `left` and `top` steps from the wanted one.
    fn try_tile(&mut self, query: Query<'_>, boards: &[(&Board<'_>, f32)], left: i32, top: i32) {
        let land = query.land;
        let squared = |columns: i32, rows: i32| (columns as f32).powi(2) + (rows as f32).powi(2);
        let nearest = |first: i32| 0.clamp(first, first + TILE - 1);
        if squared(nearest(left), nearest(top)) > self.limit {
            return;
        }
        // Of an outer tile, only a strip is within the radius, and few pieces are in its way.
        let within = |first: i32, across: i32| {
            let max = (self.limit - squared(nearest(across), 0)).sqrt().ceil() as i32;
            [first.max(-max), (first + TILE).min(max)]
        };
        let ([x0, x1], [y0, y1]) = (within(left, top), within(top, left));
        let swept = self.moved(x0, y0).padded_bounds().union(self.moved(x1, y1).padded_bounds());
        let half_diagonal = self.step * (squared(x1 - x0, y1 - y0).sqrt() / 2.0 + 1.0);
        let first = self.moved(left, top);
        if land.land_in(swept) < land.needed_for(&first)
            || (query.excess)(&self.moved(x0.midpoint(x1), y0.midpoint(y1))) > half_diagonal
        {
            return;
        }
        let mut tile = Tile::new([first.x, first.y], [self.step; 2]);
        for &barrier in land.barriers() {
            tile.avoid(barrier, first.at_origin().bounds());
        }
        for &(board, size) in boards {
            let moving = Piece { size, ..first }.at_origin();
            board.near(swept).for_each(|other| tile.avoid_piece(other, &moving, swept));
        }
        let taken = tile.taken();
        // A smaller word's ascenders stand elsewhere, so each size is checked.
        let sea_ahead = |piece: Piece<'_>| {
            let mut smaller =
                boards.iter().map(|&(_, size)| size).filter(|&size| size != piece.size);
            land.sea_ahead(&piece)
                .or_else(|| smaller.find_map(|size| land.sea_ahead(&Piece { size, ..piece })))
        };
        let outward = (nearest(top).abs()..=top.abs().max(top + TILE)).flat_map(|row| [-row, row]);
        // Row 0 comes twice, and only it.
        for row in outward
            .skip(usize::from(nearest(top) == 0))
            .filter(|row| (top..top + TILE).contains(row))
        {
            if squared(nearest(left), row) > self.limit {
                break;
            }
            let mut free = !taken[(row - top) as usize];
            while free != 0 {
                let column = left + free.trailing_zeros() as i32;
                free &= free - 1;
                if squared(column, row) >= self.limit {
                    continue;
                }
                let piece = self.moved(column, row);
                let beyond = || Some((query.excess)(&piece)).filter(|&excess| excess > 0.0);
                match sea_ahead(piece).or_else(beyond) {
                    None => (self.limit, self.best) = (squared(column, row), Some(piece)),
                    Some(way) => {
                        let next =
                            (column - left) as u32 + (way / self.step).min(TILE as f32) as u32;
                        free &= u64::MAX.checked_shl(next).unwrap_or(0);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rand::Rng;

    use super::*;
    use crate::map::Mask;
    use crate::place::board::{Form, Land};
    use crate::random::stream;
    use crate::text::Fonts;

    #[test]
    fn the_coast_counts_where_there_is_no_board() {
        let land = Land::new(&Mask::from_fn(150, 110, |x, _| x > 60));
        let form = Form::new(Arc::new(Fonts::default().set("Holly").unwrap()), 0.0);
        let at_sea = Piece { form: &form, x: 55.0, y: 50.0, size: 16.0 };
        assert!(land.holds(&Query::within(&land, 50.0).nearest_free(&[], &at_sea).unwrap()));
    }

    #[test]
    fn skipping_by_the_excess_finds_what_a_plain_yes_or_no_does() {
        let land = Land::new(&Mask::from_fn(400, 300, |_, _| true));
        let form = Form::new(Arc::new(Fonts::default().set("Holly").unwrap()), 0.0);
        let (wanted, random) =
            (Piece { form: &form, x: 60.0, y: 50.0, size: 16.0 }, &mut stream(1, &[]));
        for _ in 0..20 {
            let at = [random.gen_range(50.0..350.0), random.gen_range(20.0..280.0)].into();
            let excess = |piece: &Piece<'_>| piece.core().distance(at) - 9.0;
            let yes_or_no = |piece: &Piece<'_>| excess(piece).min(1e-3);
            let found = |excess: &dyn Fn(&Piece<'_>) -> f32| {
                let query = Query { excess, ..Query::within(&land, 500.0) };
                query.nearest_free(&[], &wanted).unwrap().center()
            };
            assert_eq!(found(&excess), found(&yes_or_no));
        }
    }

    #[test]
    fn the_search_agrees_with_trying_every_position() {
        let land = Land::new(&Mask::from_fn(150, 110, |x, y| x + y > 40));
        let lettering = Arc::new(Fonts::default().set("Holly").unwrap());
        let forms = [0.0, 90.0, 30.0].map(|angle| Form::new(lettering.clone(), angle));
        let (mut board, random) = (Board::new(&land), &mut stream(1, &[]));
        for form in forms.iter().cycle().take(24) {
            let (x, y) = (random.gen_range(0.0..150.0), random.gen_range(0.0..110.0));
            let wanted = Piece { form, x, y, size: 16.0 };
            let offset = |piece: &Piece| piece.center().distance(wanted.center());
            let every =
                (-150..150).flat_map(|dx| (-110..110).map(move |dy| (dx as f32, dy as f32)));
            let moved = every.map(|(dx, dy)| Piece { x: x + dx, y: y + dy, ..wanted });
            let min = moved
                .filter(|piece| board.fits(piece))
                .map(|piece| offset(&piece))
                .reduce(f64::min);
            let found = board.nearest_free(&wanted, f32::INFINITY);
            assert_eq!(found.is_some(), min.is_some());
            if let (Some(found), Some(min)) = (found, min) {
                assert!(board.fits(&found) && offset(&found) < min + 1.0);
                board.push(found);
            }
        }
    }
}
