//! Finer words for a map that is seen enlarged.
//!
//! At each level, a tag has a word for each cell of a grid that holds its points. The cells keep
//! their size on the screen, so words part as the map grows. The heaviest word goes first, to the
//! nearest free position within its limit, and one that finds none waits for the next level.

use rand::Rng;
use rayon::prelude::*;

use super::LEGIBLE;
use super::board::{Board, Form, Land, Piece};
use crate::geometry::Xy;
use crate::input::Tag;
use crate::layout::Canvas;
use crate::map::Mask;
use crate::random::stream;
use crate::text::Lettering;

/// Each level is this many times as large as the one before.
const ZOOM_STEP: f64 = 3.0;
/// In tolerances of displacement: the side of a cell, and how far a word may move from the centre of
/// its points. Together they keep it within one tolerance of them.
const CELL: f64 = 0.9;
const MAX_SHIFT: f64 = 0.35;
/// In minimum sizes: the heaviest word of a level is no larger, by a flatter scale if need be.
const MAX_SIZE: f64 = 3.2;
/// In ems, across and down: the page rounds positions and sizes, so words keep this much beyond the usual gap.
const PADDING: Xy = Xy::new(0.3, 0.15);
/// In minimum sizes: the side of the board's cells, which is about a word's length.
const BOARD_CELL: f64 = 8.0;
/// A level tries so many of its heaviest words, which bounds the size of a page.
const MAX_WORDS: usize = 30_000;

/// Lengths are pixels of the enlarged canvas.
pub(crate) struct Level {
    pub zoom: f64,
    pub min_size: f64,
    pub words: Vec<Detail>,
    /// Whether every word found room, and stands for one position.
    pub is_complete: bool,
}

pub(crate) struct Detail {
    /// A position among the tags.
    pub tag: usize,
    pub weight: f64,
    pub at: Xy,
    /// The centre of its points.
    pub center: Xy,
    pub font_size: f64,
}

/// What all levels are made from.
struct Stock {
    canvas: Land,
    /// Each tag's box with its padding. The outlines of so many tags would take too much memory.
    forms: Vec<Form>,
}

/// The first `count` enlarged levels of a `canvas`, for `tags` that each have their box in ems.
pub(crate) fn levels(tags: &[(&Tag, Xy)], canvas: Canvas, count: i32) -> Vec<Level> {
    let form =
        |(_, size): &(&Tag, Xy)| Form::new(Lettering::rectangle(*size + PADDING).into(), 0.0);
    let stock = Stock {
        canvas: Land::new(&Mask::from_fn(canvas.width, canvas.height, |_, _| true)),
        forms: tags.par_iter().map(form).collect(),
    };
    (1..=count)
        .into_par_iter()
        .map(|rank| level(tags, &stock, canvas, ZOOM_STEP.powi(rank)))
        .collect()
}

fn level(tags: &[(&Tag, Xy)], stock: &Stock, canvas: Canvas, zoom: f64) -> Level {
    let (min_size, tolerance) =
        (LEGIBLE * f64::from(canvas.width.max(canvas.height)), canvas.tolerance());
    let (mut wanted, are_single) = clusters(tags, canvas, zoom);
    let count = wanted.len();
    wanted.truncate(MAX_WORDS);
    let [heaviest, lightest] =
        [wanted.first(), wanted.last()].map(|word| word.map_or(1.0, |word| word.weight));
    let exponent = (MAX_SIZE.ln() / (heaviest / lightest).ln()).min(0.5);

    let steps = (-2..=2)
        .flat_map(|x| (-3..=3).map(move |y| Xy::new(f64::from(x) / 2.0, f64::from(y) / 3.0)));
    let mut shifts: Vec<Xy> = steps
        .filter(|step| step.length() <= 1.0)
        .map(|step| step * (MAX_SHIFT * tolerance))
        .collect();
    shifts.sort_by(|a, b| a.length().total_cmp(&b.length()));
    // The board is the canvas as it is, so the words on it are smaller by the zoom.
    let mut board = Board::with_cell(&stock.canvas, (BOARD_CELL * min_size / zoom) as f32);
    wanted.retain_mut(|word| {
        word.font_size = min_size * (word.weight / lightest).powf(exponent);
        let piece = Piece::new(&stock.forms[word.tag], (word.font_size / zoom) as f32);
        let at = |shift: Xy| piece.at((word.center + shift) * zoom.recip());
        let is_free =
            |piece: &Piece<'_>| stock.canvas.canvas().holds(piece.bounds()) && board.is_free(piece);
        let Some(&shift) = shifts.iter().find(|&&shift| is_free(&at(shift))) else { return false };
        board.push(at(shift));
        word.at = word.center + shift;
        true
    });
    Level { zoom, min_size, is_complete: are_single && wanted.len() == count, words: wanted }
}

/// A word for each tag in each cell, the heaviest first and equals by lot; and whether each has one position.
fn clusters(tags: &[(&Tag, Xy)], canvas: Canvas, zoom: f64) -> (Vec<Detail>, bool) {
    let (mut words, mut are_single) = (Vec::new(), true);
    let cell =
        |at: Xy| [at.x, at.y].map(|length| (length * zoom / (CELL * canvas.tolerance())) as i64);
    for (tag, (own, _)) in tags.iter().enumerate() {
        let mut points: Vec<_> = own
            .points
            .iter()
            .filter(|point| canvas.bounds().contains(point.at))
            .map(|point| (cell(point.at), point))
            .collect();
        points.sort_by_key(|(cell, _)| *cell);
        for run in points.chunk_by(|a, b| a.0 == b.0) {
            let (sum, weight) =
                run.iter().fold((Xy::default(), 0.0), |(sum, weight), (_, point)| {
                    (sum + point.at * point.weight, weight + point.weight)
                });
            are_single &= run.iter().all(|(_, point)| point.at == run[0].1.at);
            words.push(Detail {
                tag,
                weight,
                at: Xy::default(),
                center: sum * (zoom / weight),
                font_size: 0.0,
            });
        }
    }
    let random = &mut stream(0, &[]);
    // The bits of weights, which are positive, have their order.
    words.sort_by_cached_key(|word| (!word.weight.to_bits(), random.r#gen::<u32>()));
    (words, are_single)
}
