//! Finer words for a map that is seen enlarged.
//!
//! At each level, a tag has a word for each cell of a grid that holds its points. The cells keep
//! their size on the screen, so words part as the map grows. The heaviest word goes first, to the
//! nearest free position within its limit, and one that finds none waits for the next level.

use foldhash::HashMap;
use rand::Rng;

use super::LEGIBLE;
use crate::geometry::{Rect, Xy};
use crate::input::Tag;
use crate::layout::Canvas;
use crate::random::stream;

/// Each level is this many times as large as the one before.
pub(crate) const ZOOM_STEP: f64 = 3.0;
/// In tolerances of displacement: the side of a cell, and how far a word may move from the centre of
/// its points. Together they keep it within one tolerance of them.
const CELL: f64 = 0.9;
const MAX_SHIFT: f64 = 0.35;
/// In minimum sizes: the heaviest word of a level is no larger, by a flatter scale if need be.
const MAX_SIZE: f64 = 3.2;
/// In ems of the minimum size, across and down.
const GAP: Xy = Xy::new(0.7, 0.3);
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

/// The words of the `tags`, each of which has its box in ems, on a `canvas` enlarged by `zoom`.
pub(crate) fn level(tags: &[(&Tag, Xy)], canvas: Canvas, zoom: f64) -> Level {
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
    let (mut taken, whole) = (
        Boxes { cell: 8.0 * min_size, by_cell: HashMap::default() },
        canvas.bounds().size() * zoom,
    );
    wanted.retain_mut(|word| {
        word.font_size = min_size * (word.weight / lightest).powf(exponent);
        let size = tags[word.tag].1 * word.font_size + GAP * min_size;
        let boxes = shifts.iter().map(|&shift| Rect::centered(word.center + shift, size));
        let free = boxes
            .filter(|&area| Rect::new(0.0, 0.0, whole.x, whole.y).holds(area))
            .find(|&area| taken.is_free(area));
        free.inspect(|&area| taken.add(area)).map(|area| word.at = area.center()).is_some()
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

/// Boxes by the cells of a grid that they touch. A `Board` has too few cells for so large a canvas.
struct Boxes {
    cell: f64,
    by_cell: HashMap<[i64; 2], Vec<Rect>>,
}

impl Boxes {
    fn cells(&self, Rect { min, max }: Rect) -> impl Iterator<Item = [i64; 2]> + use<> {
        let [left, top, right, bottom] =
            [min.x, min.y, max.x, max.y].map(|edge| (edge / self.cell) as i64);
        (left..=right).flat_map(move |x| (top..=bottom).map(move |y| [x, y]))
    }

    fn is_free(&self, area: Rect) -> bool {
        self.cells(area)
            .filter_map(|cell| self.by_cell.get(&cell))
            .flatten()
            .all(|other| !other.meets(area))
    }

    fn add(&mut self, area: Rect) {
        self.cells(area).for_each(|cell| self.by_cell.entry(cell).or_default().push(area));
    }
}
