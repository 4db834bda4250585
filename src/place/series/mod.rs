//! A cloud for each part of the points, all on one scale, with each word in one place for as long
//! as its points stay there.
//!
//! A word's track through the frames is cut into [`segments`], each with one position. These are
//! placed largest first. Each takes the nearest position that is free in all of its frames at once,
//! at the size that it has in each. Words that never meet can share a place. No word shrinks: the
//! scale does, until next to all of the leading ones have room within their limit. Lighter words, down
//! to the minor ones, take what room is left.

mod attempt;
mod segments;

use attempt::Solver;
use segments::Segment;

use super::board::Piece;
use super::scale::Scale;
use super::{Limits, Placement, Task};
use crate::layout::{DropReason, Word};
use crate::option_name::{OptionName, UsedOptions};

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Steadiness,
        OptionName::Spread,
        OptionName::Coast,
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::NoMinor,
        OptionName::Clusters,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "in a series",
};

/// A placement for each part.
pub(crate) fn place(task: Task<'_>) -> Vec<Placement> {
    task.progress.stage("cluster");
    let mut frames: Vec<Placement> =
        task.points.parts.iter().map(|_| Placement::default()).collect();
    let limits = Limits::new(task);
    let mut segments = segments::find(task, limits.displacement, &mut frames);
    task.progress.stage("place");
    let scale = first_scale(task, &segments);
    let peak = |segment: &Segment| segment.demands(task, &scale).fold(0.0, f32::max);
    segments.sort_by(|a, b| peak(b).total_cmp(&peak(a)));

    let solver = Solver::new(task, &limits, &segments);
    let (scale, pieces) =
        scale.search(segments.first().map_or(1.0, peak), |scale| solver.attempt(scale));

    for (segment, piece) in segments.iter().zip(pieces) {
        let tag = &task.tags[segment.tag_id];
        for (frame, cluster) in segment.frames.iter().cloned() {
            let demand = scale.demand(tag, cluster.weight);
            let is_light = scale.is_minor(demand) && !task.points.is_placeless;
            match piece.map(|piece| Piece { size: scale.size(demand), ..piece }.word(tag.name)) {
                _ if is_light && !task.settings.minor_words && !tag.kept => {
                    frames[frame].drop(tag, cluster.weight, DropReason::TooSmall);
                }
                Some(word) => {
                    let word = Word { minor: is_light && task.settings.minor_words, ..word };
                    frames[frame].add(task, word, cluster, scale.true_size(demand).into());
                }
                None => frames[frame].drop(tag, cluster.weight, DropReason::NoRoom),
            }
        }
    }
    frames
}

/// The scale at which the fullest frame fills the land.
fn first_scale(task: Task<'_>, segments: &[Segment]) -> Scale {
    let mut frames = vec![Vec::new(); task.points.parts.len()];
    for segment in segments.iter().filter(|segment| segment.is_leading) {
        segment
            .frames
            .iter()
            .for_each(|(frame, cluster)| frames[*frame].push((segment.tag_id, cluster.weight)));
    }
    let words = frames.iter().map(Vec::len).max().unwrap_or(1);
    let sizes =
        if task.points.is_placeless { task.sizes(words) } else { task.legible_sizes(words) };
    let unfitted = Scale::within(task, sizes);
    let fitted = |words: Vec<(usize, f64)>| {
        let mut scale = unfitted;
        scale.fit(task, 0.8 * task.map.mask.area() as f64, words.into_iter());
        scale
    };
    let scales = frames.into_iter().filter(|words| !words.is_empty()).map(fitted);
    scales.min_by(|a, b| a.factor.total_cmp(&b.factor)).unwrap_or(unfitted)
}
