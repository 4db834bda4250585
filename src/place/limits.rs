//! Where a word of a map may stand: how far from its points, and on what ground.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::Task;
use super::board::{Block, Board, Form, Land, Piece, Query};
use crate::geometry::{Rect, Xy};
use crate::input::Point;
use crate::layout::Canvas;
use crate::map::{Map, Origin};
use crate::settings::{Coast, Method, Settings};

/// The share of the tolerance that is used, since large tags are measured on a sample.
const SAFETY: f64 = 0.97;
/// The limit at a spread of 1, in tolerances: a quarter of the diagonal, which fills most shapes.
const MAX_LOOSENING: f64 = 8.0;
/// With a soft coast, this share of a word on land may be water, so that it can cross an estuary.
const INLETS: f32 = 0.08;
/// In tolerances: a leader line is at most a tenth of the diagonal.
const MAX_LEADER: f64 = 3.3;
/// Words keep this share of the canvas's longer side from its edge and from the frame of an inset:
/// 3 px of 1,000, which shows as a gap at any size.
const MARGIN: f32 = 0.003;
/// In ems: a word moves this far before it would rather turn or wrap.
const CHANGE_OF_FORM: f32 = 1.0;

pub(crate) struct Limits<'a> {
    /// The greatest displacement, in pixels.
    pub displacement: f32,
    /// The greatest distance from a word to the marker that it is tied to.
    pub leader: f32,
    /// Whether a word may overhang the coast where it must.
    pub is_soft: bool,
    pub(super) land: Land,
    canvas: OnceLock<Land>,
    map: &'a Map,
}

/// Whether a word may overhang the coast where it must.
pub(crate) fn has_soft_coast(settings: &Settings, map: &Map) -> bool {
    match (settings.method, settings.coast) {
        (Method::Classic | Method::Predominance, _) | (Method::Refined, Coast::Hard) => false,
        (Method::Refined, Coast::Auto) => map.origin == Origin::BuiltIn,
        (Method::Refined, Coast::Soft) | (Method::Regions, _) => true,
    }
}

/// The land of a map, without its margins.
pub(super) fn land_of(map: &Map) -> Land {
    Land::new(&map.mask).with_barriers(barriers(map))
}

/// The margins along the edge of the canvas, and along the frame of each inset.
fn barriers(map: &Map) -> Vec<Block> {
    let margin = MARGIN * map.width().max(map.height()) as f32;
    let sides = |frame: Rect| {
        let Block { left, top, right, bottom } = frame.into();
        let corners = [[left, top], [right, top], [right, bottom], [left, bottom]];
        let corners = corners.map(|[x, y]| Block::at(x, y).grown(margin, margin));
        (0..4).map(move |side| corners[side].union(corners[(side + 1) % 4]))
    };
    map.insets().chain([Canvas::of(map).bounds()]).flat_map(sides).collect()
}

impl<'a> Limits<'a> {
    pub fn new(task: Task<'a>) -> Self {
        let loosening = MAX_LOOSENING.powf((2.0 * task.settings.spread - 1.0).max(0.0));
        let (map, is_soft) = (task.map, has_soft_coast(task.settings, task.map));
        Self {
            displacement: (SAFETY * loosening * Canvas::of(task.map).tolerance()) as f32,
            leader: (MAX_LEADER * Canvas::of(task.map).tolerance()) as f32,
            is_soft,
            land: land_of(map).tolerating(if is_soft { INLETS } else { 0.0 }),
            canvas: OnceLock::new(),
            map,
        }
    }

    /// All of the canvas for a word that `overhangs`, and the land for any other.
    pub(super) fn allowed_area(&self, overhangs: bool) -> &Land {
        match overhangs {
            true => self
                .canvas
                .get_or_init(|| Land::with_sea(&self.map.mask).with_barriers(barriers(self.map))),
            false => &self.land,
        }
    }

    /// Whether two positions are both in the same inset, or both in none.
    pub(super) fn are_in_one_frame(&self, a: Xy, b: Xy) -> bool {
        self.map.insets().all(|inset| inset.contains(a) == inset.contains(b))
    }

    /// The area that words may fill: the land, and with a soft coast the sea around `points` too,
    /// in square cells of this `side`.
    pub(super) fn room(&self, points: impl Iterator<Item = Xy>, side: f64) -> f64 {
        let cell = |point: Xy| [point.x, point.y].map(|at| (at / side).floor() as i32);
        let cells: BTreeSet<[i32; 2]> = points.take_while(|_| self.is_soft).map(cell).collect();
        let around =
            |&[x, y]: &[i32; 2]| (0..9).map(move |index| [x + index % 3 - 1, y + index / 3 - 1]);
        let sea = |[x, y]: [i32; 2]| {
            let cell = Rect::centered(
                Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5) * side,
                Xy::new(side, side),
            );
            let on_canvas = self.land.canvas().shared_area(cell.into());
            f64::from((on_canvas - self.land.land_in(cell.into())).max(0.0))
        };
        let cells: BTreeSet<[i32; 2]> = cells.iter().flat_map(around).collect();
        self.map.mask.area() as f64 + cells.into_iter().map(sea).sum::<f64>()
    }

    /// Whether a word for these points is free of the coast, since most of their weight is at sea.
    pub(super) fn are_at_sea<'p>(&self, points: impl IntoIterator<Item = &'p Point>) -> bool {
        let (mut at_sea, mut all) = (0.0, f64::MIN_POSITIVE);
        for point in points.into_iter().take_while(|_| self.is_soft) {
            at_sea += if self.map.mask.is_near(point.at) { 0.0 } else { point.weight };
            all += point.weight;
        }
        at_sea > all / 2.0
    }

    /// Whether the coast is soft, and under a third of the square that `target` allows is land.
    pub(super) fn is_mostly_sea(&self, Target { at, reach }: Target) -> bool {
        let square = Block::at(at.x as f32, at.y as f32).grown(reach, reach);
        self.is_soft && self.land.land_in(square) < square.area() / 3.0
    }
}

/// Where a word should stand: with its core within `reach` of a point.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub at: Xy,
    pub reach: f32,
}

impl Target {
    /// The nearest position on `land` that is free on the `boards`, in the best of the `forms`, of
    /// which the first is preferred. The search is coarse.
    pub fn nearest_free<'f>(
        self,
        land: &Land,
        boards: &[(&Board<'_>, f32)],
        forms: impl IntoIterator<Item = &'f Form>,
        size: f32,
    ) -> Option<Piece<'f>> {
        let excess = |piece: &Piece<'_>| piece.core().distance(self.at) - self.reach;
        let query = Query { is_coarse: true, excess: &excess, ..Query::within(land, self.reach) };
        query.in_any_form(boards, forms, size, self.at)
    }
}

impl Query<'_> {
    /// The position nearest to `at` in any of the `forms`, of which the first is preferred. The
    /// radius is measured from the word's core.
    pub(super) fn in_any_form<'f>(
        self,
        boards: &[(&Board<'_>, f32)],
        forms: impl IntoIterator<Item = &'f Form>,
        size: f32,
        at: Xy,
    ) -> Option<Piece<'f>> {
        let (mut best, mut min) = (None, f32::INFINITY);
        for (rank, form) in forms.into_iter().enumerate() {
            let cost = if rank == 0 { 0.0 } else { CHANGE_OF_FORM * size };
            let wanted = Piece::new(form, size).at(at);
            let [along, across] = wanted.core().half;
            let radius = (self.radius + along.hypot(across)).min(min - cost);
            if let Some(piece) = (Query { radius, ..self }).nearest_free(boards, &wanted) {
                (best, min) = (Some(piece), piece.center().distance(at) as f32 + cost);
            }
            if min <= CHANGE_OF_FORM * size {
                break;
            }
        }
        best
    }
}
