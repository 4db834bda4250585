//! Words that stand outside their regions, each tied to its own by a leader line.

use crate::geometry::{Xy, segments_cross};
use crate::layout::Canvas;
use crate::map::{Map, Mask};
use crate::place::board::{Block, Board, Form, Land, Piece, Query};

/// A leader is at most this share of the canvas's diagonal.
const MAX_LENGTH: f64 = 0.1;
/// In minimum sizes, as are the costs: the least distance from a word to any marker.
const CLEARANCE: f32 = 0.8;
/// What it costs to stand on the sea, on land without data, and in another region.
const GROUNDS: [f64; 3] = [0.0, 2.5, 9.0];
/// What it costs that a line crosses a word or another line.
const CROSSING: f64 = 7.0;
/// What it costs to stand a pixel from where the word stood in the frame before, in pixels of line.
const MOVING: f64 = 0.5;
/// Searches start at the marker, and on rings around it with so many starts each.
const RINGS: [f64; 4] = [2.5, 5.0, 8.0, 12.0];
const STARTS: u32 = 12;
/// The most that a word may cost that is not due.
const MAX_COST_IF_NOT_DUE: f64 = 4.0;
/// A due word that finds no room shrinks by this factor, again and again.
const SHRINK: f32 = 0.8;

#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    /// The first is preferred.
    pub forms: &'a [Form],
    pub size: f32,
    pub marker: Xy,
    /// Whether it must be drawn, as a region's first word must. Any other is drawn only if there is room close by.
    pub is_due: bool,
    /// Where it stood in the frame before.
    pub before: Option<Xy>,
}

pub(super) struct Outside {
    /// In the order of `GROUNDS`; each holds the one before.
    lands: [Land; 3],
    max_length: f64,
    min_size: f32,
}

impl Outside {
    /// `vacant` is the canvas but for the regions with data.
    pub fn new(map: &Map, vacant: &Mask, min_size: f32) -> Self {
        let sea =
            Mask::from_fn(map.width(), map.height(), |x, y| !map.mask.is_land(x.into(), y.into()));
        let lands = [Land::new(&sea), Land::new(vacant), Land::with_sea(&map.mask)];
        Self { lands, max_length: MAX_LENGTH * Canvas::of(map).bounds().diagonal(), min_size }
    }

    /// A piece for each of the `requests` that finds room beside the words that are `inside`. The
    /// due ones come first.
    pub fn place<'a>(
        &'a self,
        requests: &[Request<'a>],
        inside: &[Piece<'a>],
    ) -> Vec<Option<Piece<'a>>> {
        let mut board = Board::new(&self.lands[2]);
        inside
            .iter()
            .enumerate()
            .for_each(|(index, piece)| board.put(requests.len() + index, *piece));
        // In their second pass, the due words see those that came after them.
        let due = requests.partition_point(|request| request.is_due);
        for (index, request) in
            requests[..due].iter().enumerate().chain(requests.iter().enumerate())
        {
            let old = board.lift(index);
            let lines: Vec<[Xy; 2]> = (0..requests.len())
                .filter(|&other| other != index)
                .map(|other| line(board.get(other), requests[other].marker))
                .collect();
            let near = |line: &[Xy; 2]| line[1].distance(request.marker) < 3.0 * self.max_length;
            let search = Search {
                outside: self,
                board: &board,
                request,
                lines: lines.into_iter().filter(near).collect(),
            };
            let first = old.map_or(request.size, |piece| piece.size);
            let mut sizes = std::iter::successors(Some(first), |&size| {
                (size > self.min_size && request.is_due)
                    .then_some((SHRINK * size).max(self.min_size))
            });
            if let Some(piece) = sizes.find_map(|size| search.best(size, old)) {
                board.put(index, piece);
            }
        }
        (0..requests.len()).map(|index| board.get(index)).collect()
    }
}

/// From the box of a word to its marker. Without a word it is the marker alone.
fn line(piece: Option<Piece<'_>>, marker: Xy) -> [Xy; 2] {
    [piece.map_or(marker, |piece| piece.turned_box().exit_toward(marker)), marker]
}

struct Search<'s, 'a> {
    outside: &'s Outside,
    board: &'s Board<'s>,
    request: &'s Request<'a>,
    /// Those of the other words nearby.
    lines: Vec<[Xy; 2]>,
}

impl<'a> Search<'_, 'a> {
    /// The cheapest position at this `size`, or the `old` one.
    fn best(&self, size: f32, old: Option<Piece<'a>>) -> Option<Piece<'a>> {
        let Request { forms, marker, before, .. } = *self.request;
        let unit = f64::from(self.outside.min_size);
        let max = if self.request.is_due { f64::INFINITY } else { MAX_COST_IF_NOT_DUE * unit };
        let mut best = old.map(|piece| (self.cost(&piece), piece));
        let markers = || self.lines.iter().map(|line| line[1]).chain([marker]);
        let excess = |piece: &Piece<'_>| {
            CLEARANCE * self.outside.min_size
                - markers().map(|at| piece.ink_box().distance(at)).fold(f32::INFINITY, f32::min)
        };
        for (land, ground) in self.outside.lands.iter().zip(GROUNDS) {
            let query = Query {
                is_coarse: true,
                excess: &excess,
                ..Query::within(land, 1.5 * self.outside.min_size)
            };
            let ring = |radius: f64| {
                (0..STARTS).map(move |step| {
                    (
                        radius,
                        marker
                            + Xy::polar(
                                radius * unit,
                                f64::from(step) * std::f64::consts::TAU / f64::from(STARTS),
                            ),
                    )
                })
            };
            let starts = before
                .into_iter()
                .chain([marker])
                .map(|at| (0.0, at))
                .chain(RINGS.into_iter().flat_map(ring));
            for (radius, start) in starts {
                let least =
                    (ground + radius - RINGS[0]) * unit - f64::from(size * forms[0].half[0]);
                if best.map_or(max, |(cost, _)| cost.min(max)) <= least.max(ground * unit) {
                    break;
                }
                let found = query
                    .in_any_form(&[(self.board, size)], forms, size, start)
                    .map(|piece| (self.cost(&piece), piece));
                best = best.into_iter().chain(found).min_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        best.filter(|(cost, _)| *cost < max).map(|(_, piece)| piece)
    }

    /// In pixels of line.
    fn cost(&self, piece: &Piece<'_>) -> f64 {
        let own @ [from, marker] = line(Some(*piece), self.request.marker);
        if from.distance(marker) > self.outside.max_length {
            return f64::INFINITY;
        }
        let cuts = |[from, to]: [Xy; 2], piece: &Piece<'_>| {
            let corners = piece.turned_box().corners();
            (0..4).any(|side| segments_cross([from, to], [corners[side], corners[(side + 1) % 4]]))
        };
        let span = Block::at(from.x as f32, from.y as f32)
            .union(Block::at(marker.x as f32, marker.y as f32));
        let crossings = self.board.near(span).filter(|other| cuts(own, other)).count()
            + self
                .lines
                .iter()
                .filter(|&&other| segments_cross(own, other) || cuts(other, piece))
                .count();
        let ground = self
            .outside
            .lands
            .iter()
            .position(|land| land.holds(piece))
            .map_or(f64::INFINITY, |rank| GROUNDS[rank]);
        let moved = self.request.before.map_or(0.0, |before| before.distance(piece.center()));
        from.distance(marker)
            + MOVING * moved
            + (ground + CROSSING * crossings as f64) * f64::from(self.outside.min_size)
    }
}
