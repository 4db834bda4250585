//! One shape, and where its words go.

use std::sync::Arc;

use image::{GrayImage, Luma};
use imageproc::distance_transform::{Norm, distance_transform};

use super::Forms;
use crate::geometry::{Rect, Xy};
use crate::layout::DropReason;
use crate::map::{Mask, Patch};
use crate::place::board::{Board, Form, Land, Piece, Query};
use crate::place::scale::Scale;
use crate::text::Lettering;

/// A word may be this share of its size, where it then fits. A reader does not see the difference.
const SHRUNK: f32 = 0.93;
/// Of a shape's words, one in this many may be turned, and its first.
const TURNED: usize = 4;
/// A lone word is turned only if that makes it this many times as large.
const GAIN_BY_TURNING: f32 = 1.5;
/// A lone word is this share of the largest size that fits, so that it does not touch the border.
const ROOMY: f32 = 0.94;
/// The search for the largest size ends at this ratio between one that fits and one that does not.
const SIZE_PRECISION: f32 = 1.03;
/// In the choice of a shape's middle: a pixel from its centroid costs this many of depth.
const PULL_OF_CENTROID: f64 = 0.3;
/// A shape is full once so many words have found no room.
const MAX_FAILURES: usize = 10;

/// A word that is to go into a shape.
#[derive(Clone)]
pub(in crate::place) struct Wanted {
    pub tag_id: usize,
    /// What it asks of the scale.
    pub demand: f32,
    pub at: Xy,
    /// Whether it is drawn at the minimum size if its own is less.
    pub is_due: bool,
    /// If there are any, its centre stays between the left and the right end of one.
    pub spans: Vec<[f64; 2]>,
}

/// What became of a word.
#[derive(Clone, Copy)]
pub(in crate::place) enum Fit<'a> {
    Inside(Piece<'a>),
    /// The shape has no room for its first word, and so takes none. It is wanted at this size.
    Outside(f32),
    TooSmall,
    NoRoom,
}

impl<'a> Fit<'a> {
    pub fn piece(&self) -> Option<Piece<'a>> {
        if let Self::Inside(piece) = self { Some(*piece) } else { None }
    }

    /// Why a word without a piece is not drawn.
    pub fn reason(&self) -> DropReason {
        if matches!(self, Self::TooSmall) { DropReason::TooSmall } else { DropReason::NoRoom }
    }
}

pub(in crate::place) struct Shape {
    /// Where the land's top left corner lies on the canvas.
    origin: Xy,
    land: Land,
    /// Deep inside it, and near its centroid.
    pub middle: Xy,
    /// No word that is higher than this fits.
    pub breadth: f32,
}

impl Shape {
    /// Ink keeps a pixel from the edge, and so many more as the `margin`.
    pub fn new(Patch { origin, mask }: &Patch, margin: u8) -> Self {
        let outside = GrayImage::from_fn(mask.width(), mask.height(), |x, y| {
            Luma([1 - mask.pixels()[(x, y)][0]])
        });
        let mut depths = distance_transform(&outside, Norm::LInf);
        let inside = || {
            depths
                .enumerate_pixels()
                .filter(|(.., depth)| depth[0] > 0)
                .map(|(x, y, depth)| (Xy::new(x.into(), y.into()), f64::from(depth[0])))
        };
        // By squared depth, so that islands and peninsulas count for little.
        let (sum, weight) = inside().fold((Xy::default(), 0.0), |(sum, weight), (at, depth)| {
            (sum + at * (depth * depth), weight + depth * depth)
        });
        let centroid = sum * weight.recip();
        let scored =
            inside().map(|(at, depth)| (depth - PULL_OF_CENTROID * at.distance(centroid), at));
        let middle = scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(centroid, |(_, at)| at);
        let breadth = match depths.iter().max() {
            Some(&deepest) if deepest < u8::MAX => 2.0 * f32::from(deepest),
            _ => mask.width().min(mask.height()) as f32,
        };
        depths.iter_mut().for_each(|depth| *depth = depth.saturating_sub(margin));
        Self {
            origin: *origin,
            land: Land::new(&Mask::new(depths)),
            middle: *origin + middle + Xy::new(0.5, 0.5),
            breadth,
        }
    }

    /// A shape that is too small to have a pixel.
    pub fn point(at: Xy) -> Self {
        Self {
            origin: at,
            land: Land::new(&Mask::from_fn(2, 2, |_, _| false)),
            middle: at,
            breadth: 0.0,
        }
    }

    /// What becomes of `words`, which come the heaviest first. A coarse search serves an estimate.
    pub fn fill<'a>(
        &self,
        words: &[Wanted],
        forms: &'a Forms<'_>,
        scale: &Scale,
        is_coarse: bool,
    ) -> Vec<Fit<'a>> {
        let mut board = Board::new(&self.land);
        let (mut drawn, mut turned, mut is_outside) = (0, 0, false);
        // The box of each word that has found no room. One that is no smaller finds none either.
        let mut failures: Vec<Xy> = Vec::new();
        let fit = |(rank, word): (usize, &Wanted)| {
            if !word.is_due && scale.true_size(word.demand) < SHRUNK * scale.min_size {
                return Fit::TooSmall;
            }
            let size = scale.size(word.demand);
            if is_outside
                || failures.len() >= MAX_FAILURES && size > scale.min_size
                || failures.len() >= 3 * MAX_FAILURES
            {
                return if is_outside { Fit::Outside(size) } else { Fit::NoRoom };
            }
            let extent = forms.horizontal(word.tag_id)[0].lettering.size * size.into();
            // That a word has no room within its spans says nothing about the others.
            let is_free = word.spans.is_empty();
            let is_hopeless = forms.horizontal(word.tag_id).len() == 1
                && failures.iter().any(|failed| failed.x <= extent.x && failed.y <= extent.y);
            let shrunk = Some(scale.allowed(SHRUNK * size)).filter(|&shrunk| shrunk < size);
            let place = |forms: &'a [Form]| {
                [size].into_iter().chain(shrunk).find_map(|size| {
                    self.nearest(&board, forms, size, (word.at, &word.spans), is_coarse)
                })
            };
            let may_turn = TURNED * turned <= drawn;
            match (!is_hopeless).then(|| {
                place(forms.horizontal(word.tag_id))
                    .or_else(|| may_turn.then(|| place(forms.turned(word.tag_id)))?)
            }) {
                Some(Some(piece)) => {
                    board.push(piece);
                    (drawn, turned) = (drawn + 1, turned + usize::from(piece.form.angle != 0.0));
                    Fit::Inside(self.on_canvas(piece))
                }
                Some(None) if rank == 0 && is_free => {
                    is_outside = true;
                    Fit::Outside(size)
                }
                tried => {
                    failures.extend(tried.filter(|_| is_free).map(|_| extent));
                    Fit::NoRoom
                }
            }
        };
        words.iter().enumerate().map(fit).collect()
    }

    /// A tag alone, as large as fits within the sizes of `scale`.
    pub fn largest<'a>(
        &self,
        tag_id: usize,
        forms: &'a Forms<'_>,
        scale: &Scale,
    ) -> Option<Piece<'a>> {
        let board = Board::new(&self.land);
        let place = |forms: &'a [Form], size: f32, is_coarse| {
            self.nearest(&board, forms, size, (self.middle, &[]), is_coarse)
        };
        // By bisection, from a size that fits.
        let from = |forms: &'a [Form], min: f32| {
            let mut best = place(forms, min, false).filter(|_| min <= scale.max_size)?;
            let mut max = (self.breadth / forms[0].lettering.size.y as f32)
                .min(scale.max_size / ROOMY)
                * SIZE_PRECISION;
            while max > SIZE_PRECISION * best.size {
                let size = (best.size * max).sqrt();
                place(forms, size, true).map_or_else(|| max = size, |piece| best = piece);
            }
            Some(place(forms, scale.allowed(ROOMY * best.size), false).unwrap_or(best))
        };
        let level = from(forms.horizontal(tag_id), scale.min_size);
        let worth_turning = level.map_or(scale.min_size, |piece| GAIN_BY_TURNING * piece.size);
        from(forms.turned(tag_id), worth_turning).or(level).map(|piece| self.on_canvas(piece))
    }

    /// The box of a text that stands alone in the shape, as near to `at` as it fits.
    pub fn room_for(&self, lettering: Arc<Lettering>, size: f32, at: Xy) -> Option<Rect> {
        let forms = [Form::new(lettering, 0.0)];
        let piece = self.nearest(&Board::new(&self.land), &forms, size, (at, &[]), false)?;
        Some(self.on_canvas(piece).turned_box().bounds())
    }

    /// In the land's pixels, for a position and any spans on the canvas.
    fn nearest<'a>(
        &self,
        board: &Board<'_>,
        forms: &'a [Form],
        size: f32,
        (at, spans): (Xy, &[[f64; 2]]),
        is_coarse: bool,
    ) -> Option<Piece<'a>> {
        let may_fit = |form: &&Form| {
            0.6 * size * form.lettering.size.x.min(form.lettering.size.y) as f32 <= self.breadth
        };
        let excess = |piece: &Piece<'_>| {
            let x = piece.center().x + self.origin.x;
            let beyond = spans.iter().map(|[left, right]| (left - x).max(x - right));
            beyond.reduce(f64::min).unwrap_or(0.0) as f32
        };
        let query =
            Query { is_coarse, excess: &excess, ..Query::within(&self.land, f32::INFINITY) };
        query.in_any_form(&[(board, size)], forms.iter().filter(may_fit), size, at - self.origin)
    }

    fn on_canvas<'a>(&self, piece: Piece<'a>) -> Piece<'a> {
        piece.at(piece.center() + self.origin)
    }
}
