//! A shape for each group of the points, all filled on one scale.

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;

use super::search::{self, Load};
use super::{Fit, Forms, Shape, Wanted};
use crate::cluster::Cluster;
use crate::distinctive::{GroupScores, MIN_SCORE};
use crate::geometry::Xy;
use crate::input::Point;
use crate::layout::DropReason;
use crate::option_name::OptionName;
use crate::place::scale::Scale;
use crate::place::{Placement, Task};

/// Those that words inside shapes read.
pub(in crate::place) const OPTIONS: &[OptionName] = &[
    OptionName::Directions,
    OptionName::NoWrap,
    OptionName::Keep,
    OptionName::SizeBy,
    OptionName::SizePower,
];

/// Between a word and the edge of its shape, in pixels and beside the one that is always kept.
pub(in crate::place) const MARGIN: u8 = 2;
/// A group with fewer typical tags, as one of short texts has, takes those that come nearest.
const MIN_TYPICAL: usize = 30;
/// A lower score is that of an equal share, with an error of rounding.
const NOISE: f64 = 1e-6;

/// In minimum sizes: a larger word is missed, and lowers the scale if it has no room.
const NOTABLE: f32 = 1.6;
/// Shares of the factor. The last leaves a notable word above the minimum size.
const LOWER_SCALES: [f32; 7] = [1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4];

/// A word for some points of one tag in one group.
pub(in crate::place) struct Entry {
    pub tag_id: usize,
    pub cluster: Cluster,
    /// As in [`Wanted`].
    pub at: Xy,
    pub spans: Vec<[f64; 2]>,
}

impl Entry {
    fn group(&self) -> usize {
        self.cluster.points[0].group_index()
    }
}

/// The points of each tag in each group. If `are_typical`, only of tags that are more common there
/// than elsewhere; the others are dropped from the `placement`.
pub(in crate::place) fn divide(
    task: Task<'_>,
    are_typical: bool,
    placement: &mut Placement,
) -> Vec<(usize, Vec<Point>)> {
    let scores = GroupScores::new(task.points);
    let mut lists = vec![Vec::new(); task.points.groups.len().max(1)];
    for (tag_id, tag) in task.tags.iter().enumerate() {
        let (mut points, scores) = (tag.points.to_vec(), scores.of(&tag.points));
        points.sort_by_key(|point| (point.group, point.part));
        for own in points.chunk_by(|a, b| a.group == b.group) {
            lists[own[0].group_index()].push((scores[own[0].group_index()], tag_id, own.to_vec()));
        }
    }
    let (takes_all, mut chosen) = (!are_typical || lists.len() == 1, Vec::new());
    for mut list in lists {
        list.sort_by(|a, b| b.0.total_cmp(&a.0));
        let stands_out = list.first().is_some_and(|(score, ..)| *score > NOISE);
        for (rank, (score, tag_id, points)) in list.into_iter().enumerate() {
            let tag = &task.tags[tag_id];
            if takes_all
                || tag.kept
                || score >= MIN_SCORE
                || rank < MIN_TYPICAL && (score > NOISE || !stands_out)
            {
                chosen.push((tag_id, points));
            } else {
                placement.drop(
                    tag,
                    points.iter().map(|point| point.weight).sum(),
                    DropReason::NotTypical,
                );
            }
        }
    }
    chosen
}

/// Adds the heaviest of the `entries` to `placement`: up to `default_words`, unless the settings say.
pub(in crate::place) fn fill(
    task: Task<'_>,
    shapes: &[Shape],
    mut entries: Vec<Entry>,
    default_words: usize,
    placement: &mut Placement,
) {
    task.progress.stage("scale");
    // Each group's heaviest word is drawn however light the group is.
    entries.sort_by(|a, b| {
        b.cluster.weight.total_cmp(&a.cluster.weight).then(a.tag_id.cmp(&b.tag_id))
    });
    let mut seen = HashSet::new();
    let mut entries: Vec<(bool, Entry)> =
        entries.into_iter().map(|entry| (seen.insert(entry.group()), entry)).collect();
    let budget = task.settings.max_words.unwrap_or(default_words);
    entries.sort_by_key(|(is_first, entry)| (!task.tags[entry.tag_id].kept, !is_first));
    for (_, entry) in entries.drain(budget.min(entries.len())..) {
        placement.drop(&task.tags[entry.tag_id], entry.cluster.weight, DropReason::OverBudget);
    }

    let scale = Scale::within(task, task.legible_sizes(task.settings.max_words.unwrap_or(1)));
    let demand = |entry: &Entry| scale.demand(&task.tags[entry.tag_id], entry.cluster.weight);
    entries.sort_by(|a, b| demand(&b.1).total_cmp(&demand(&a.1)));
    let of_group = |group: usize| entries.iter().filter(move |(_, entry)| entry.group() == group);
    let wanted = |(is_first, entry): &(bool, Entry)| Wanted {
        tag_id: entry.tag_id,
        demand: demand(entry),
        at: entry.at,
        is_due: *is_first || task.tags[entry.tag_id].kept,
        spans: entry.spans.clone(),
    };
    let loads: Vec<Load<'_>> = shapes
        .iter()
        .enumerate()
        .map(|(group, shape)| (shape, of_group(group).map(wanted).collect()))
        .collect();
    let forms = Forms::new(task);
    let scale = search::best(&loads, &forms, scale);

    task.progress.stage("place");
    let (scale, fits) = fill_without_loss(&loads, &forms, scale);
    for (group, fits) in fits.iter().enumerate() {
        for ((_, entry), fit) in of_group(group).zip(fits) {
            add(task, placement, (entry.tag_id, &entry.cluster), fit, &scale);
        }
    }
    sum_dropped(placement);
}

/// `scale`, or the largest of some lower ones at which the least weight finds no room. A reader takes
/// a missing word for one that is lighter than those drawn.
fn fill_without_loss<'a>(
    loads: &[Load<'_>],
    forms: &'a Forms<'_>,
    scale: Scale,
) -> (Scale, Vec<Vec<Fit<'a>>>) {
    let words = || loads.iter().flat_map(|(_, words)| words);
    let largest = words().map(|word| word.demand).fold(f32::MIN_POSITIVE, f32::max);
    let is_notable = |word: &Wanted| scale.true_size(word.demand) > NOTABLE * scale.min_size;
    let mut best = (f32::INFINITY, scale, Vec::new());
    for share in LOWER_SCALES {
        let mut lower = scale;
        lower.set_factor(share * scale.factor, largest);
        let fits: Vec<_> = loads
            .par_iter()
            .map(|(shape, words)| shape.fill(words, forms, &lower, false))
            .collect();
        let lost = words()
            .zip(fits.iter().flatten())
            .filter(|(word, fit)| is_notable(word) && fit.piece().is_none());
        let lost: f32 = lost.map(|(word, _)| word.demand).sum();
        if lost < best.0 {
            best = (lost, lower, fits);
        }
        if lost == 0.0 {
            break;
        }
    }
    (best.1, best.2)
}

/// Adds the word of a tag's `cluster` as it has fitted, or drops it.
pub(in crate::place) fn add(
    task: Task<'_>,
    placement: &mut Placement,
    (tag_id, cluster): (usize, &Cluster),
    fit: &Fit<'_>,
    scale: &Scale,
) {
    let tag = &task.tags[tag_id];
    let wanted = scale.true_size(scale.demand(tag, cluster.weight));
    match fit.piece() {
        Some(piece) => placement.add(task, piece.word(tag.name), cluster.clone(), wanted.into()),
        None => placement.drop(tag, cluster.weight, fit.reason()),
    }
}

/// One entry for each tag and reason, where it was first.
fn sum_dropped(placement: &mut Placement) {
    let mut first = BTreeMap::new();
    for word in std::mem::take(&mut placement.dropped) {
        let index =
            *first.entry((word.tag.clone(), word.reason)).or_insert(placement.dropped.len());
        match placement.dropped.get_mut(index) {
            Some(earlier) => earlier.weight += word.weight,
            None => placement.dropped.push(word),
        }
    }
}
