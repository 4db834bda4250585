//! A shape for each frame, in which words keep their relative places, after the morphable word
//! clouds of Chi et al., 2015.
//!
//! A word's relative place is the share of the shape that lies to its left, and the share above it.
//! That keeps the words' order on both axes, whatever the shapes are. Each word is wanted where it
//! last stood, and all frames have one scale: the largest at which they keep their words.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::inside::groups::{self, MARGIN};
use super::inside::{Fit, Forms, Shape, Wanted};
use super::scale::Scale;
use super::{Placement, Task};
use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::map::{Map, Mask, Patch};
use crate::option_name::UsedOptions;

pub(crate) const OPTIONS: UsedOptions =
    UsedOptions { options: groups::OPTIONS, context: "with --morph" };

/// In each frame.
const DEFAULT_WORDS: usize = 100;
/// The scale is this share of the tightest, in which small words would have to go wherever a gap is.
const SLACK: f32 = 0.85;
/// In minimum sizes: a word without room lowers the scale only if it is larger.
const EXPENDABLE: f32 = 1.2;
/// In radians. Steps of this angle spread points evenly around a centre.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

struct Frame {
    shape: Shape,
    shares: Shares,
    /// The largest first, each with its tag.
    words: Vec<(usize, Cluster)>,
}

/// A placement for each part, in its own one of the `shapes`. They have the canvas of the task.
pub(crate) fn place(task: Task<'_>, shapes: &[Map]) -> Vec<Placement> {
    task.progress.stage("scale");
    let blank =
        |map: &Map| Placement { outline: Some(map.outline.clone()), ..Placement::default() };
    let mut placements: Vec<Placement> = shapes.iter().map(blank).collect();
    let mut lists = vec![Vec::new(); shapes.len()];
    for (tag_id, tag) in task.tags.iter().enumerate() {
        Cluster::by_part(&tag.points)
            .for_each(|(part, cluster)| lists[part].push((tag_id, cluster)));
    }
    let budget = task.settings.max_words.unwrap_or(DEFAULT_WORDS);
    let unfitted = Scale::within(task, task.legible_sizes(budget));
    let demand =
        |(tag_id, cluster): &(usize, Cluster)| unfitted.demand(&task.tags[*tag_id], cluster.weight);
    for (list, placement) in lists.iter_mut().zip(&mut placements) {
        placement.keep_heaviest(task, list, budget, |(tag_id, cluster)| (*tag_id, cluster.weight));
        list.sort_by(|a, b| demand(b).total_cmp(&demand(a)));
    }
    let largest = lists.iter().flatten().map(demand).fold(f32::MIN_POSITIVE, f32::max);
    let fitted = |(list, map): (&Vec<(usize, Cluster)>, &Map)| {
        let mut scale = unfitted;
        scale.fit(
            task,
            map.mask.area() as f64,
            list.iter().map(|(tag_id, cluster)| (*tag_id, cluster.weight)),
        );
        scale
    };
    let scales = lists.iter().zip(shapes).filter(|(list, _)| !list.is_empty()).map(fitted);
    let first = scales.min_by(|a, b| a.factor.total_cmp(&b.factor)).unwrap_or(unfitted);
    let frame = |(words, Map { mask, .. }): (_, &Map)| Frame {
        shape: Shape::new(&Patch::from_fn(mask.bounds(), |at| mask.contains(at)), MARGIN),
        shares: Shares::new(mask),
        words,
    };
    let frames: Vec<Frame> = lists.into_par_iter().zip(shapes).map(frame).collect();

    let forms = Forms::new(task);
    let (mut scale, _) = first.search(largest, |scale| fill(task, &frames, &forms, scale, true));
    task.progress.stage("place");
    // At the lowest factor every word has the minimum size, and so this ends.
    let fits = loop {
        scale.set_factor(SLACK * scale.factor, largest);
        if let Some(fits) = fill(task, &frames, &forms, &scale, false) {
            break fits;
        }
    };
    for ((frame, fits), placement) in frames.iter().zip(fits).zip(&mut placements) {
        for ((tag_id, cluster), fit) in frame.words.iter().zip(fits) {
            groups::add(task, placement, (*tag_id, cluster), &fit, &scale);
        }
    }
    placements
}

/// What becomes of the words of each frame. None if one that matters has no room.
fn fill<'a, 'f>(
    task: Task<'_>,
    frames: &'f [Frame],
    forms: &'a Forms<'_>,
    scale: &Scale,
    is_coarse: bool,
) -> Option<Vec<Vec<Fit<'a>>>> {
    let mut places: HashMap<usize, Xy> = HashMap::new();
    let mut last: &[(usize, Cluster)] = &[];
    let filled = |frame: &'f Frame| {
        // New words take the places of those that have gone, the largest first.
        let staying: HashSet<usize> = frame.words.iter().map(|(tag_id, _)| *tag_id).collect();
        let gone = std::mem::replace(&mut last, &frame.words)
            .iter()
            .filter(|(tag_id, _)| !staying.contains(tag_id));
        let mut vacant = gone.filter_map(|(tag_id, _)| places.get(tag_id));
        let (total, mut before) =
            (frame.words.iter().map(|(_, cluster)| cluster.weight).sum::<f64>(), 0.0);
        let wanted = |(rank, (tag_id, cluster)): (usize, &(usize, Cluster))| {
            // Otherwise they spiral outward from the middle, each past the room of those before it.
            let first = Xy::new(0.5, 0.5)
                + Xy::polar(0.5 * f64::sqrt(before / total), GOLDEN_ANGLE * rank as f64);
            before += cluster.weight;
            Wanted {
                tag_id: *tag_id,
                demand: scale.demand(&task.tags[*tag_id], cluster.weight),
                at: frame.shares.position(
                    places.get(tag_id).or_else(|| vacant.next()).copied().unwrap_or(first),
                ),
                is_due: rank == 0 || task.tags[*tag_id].kept,
                spans: Vec::new(),
            }
        };
        let words: Vec<Wanted> = frame.words.iter().enumerate().map(wanted).collect();
        let fits = frame.shape.fill(&words, forms, scale, is_coarse);
        for (word, fit) in words.iter().zip(&fits) {
            match fit.piece() {
                Some(piece) => _ = places.insert(word.tag_id, frame.shares.at(piece.center())),
                None if scale.size(word.demand) > EXPENDABLE * scale.min_size => return None,
                None => {}
            }
        }
        Some(fits)
    };
    frames.iter().map(filled).collect()
}

/// For each column, the share of a shape up to its end, and the same for each row.
struct Shares([Vec<f64>; 2]);

impl Shares {
    fn new(mask: &Mask) -> Self {
        let mut shares = [mask.width(), mask.height()].map(|length| vec![0.0; length as usize]);
        for (x, y, pixel) in mask.pixels().enumerate_pixels() {
            shares[0][x as usize] += f64::from(pixel[0]);
            shares[1][y as usize] += f64::from(pixel[0]);
        }
        for counts in &mut shares {
            let mut sum = 0.0;
            for count in counts {
                sum += *count;
                *count = sum / mask.area() as f64;
            }
        }
        Self(shares)
    }

    /// The relative place of a position within the shape.
    fn at(&self, position: Xy) -> Xy {
        Xy::new(self.0[0][position.x as usize], self.0[1][position.y as usize])
    }

    fn position(&self, place: Xy) -> Xy {
        let pixel =
            |axis: usize, share: f64| self.0[axis].partition_point(|&own| own < share) as f64 + 0.5;
        Xy::new(pixel(0, place.x), pixel(1, place.y))
    }
}
