//! The greedy method of "Geo Word Clouds" (Buchin et al., 2016).
//!
//! A word's font size is √(weight × land area ÷ total weight). Heaviest first, each takes the free
//! position nearest its cluster's centre, within the cluster's range, in the direction of its main
//! axis or else the other. A word that fits neither way has its weight scaled by the factor s with
//! the least penalty
//!
//! ω·(1 − s) + (1 − ω)·(distance from the centre at that size) ÷ √(area of the map's bounding box)
//!
//! and goes back into the queue. Each turn costs the area of the range.

mod occupancy;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use occupancy::{Occupancy, Window};

use super::{DrawableTag, Placement, Sizing, Task};
use crate::cluster::Cluster;
use crate::geometry::{Rect, Xy};
use crate::layout::{DropReason, Word};
use crate::option_name::{OptionName, UsedOptions};

const MIN_SIZE: f64 = 4.0;
/// Clear pixels between a word's box and any ink or sea.
const MARGIN: f64 = 1.0;
/// More at each end, in ems, so that two words on one line do not read as one.
const END_MARGIN: f64 = 0.15;
/// The factors tried are 19/20, 18/20 and so on.
const STEPS: u32 = 20;

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[OptionName::PenaltyWeight, OptionName::Clusters, OptionName::Keep],
    context: "with --method classic",
};

/// A cluster that is waiting for its word.
struct Entry<'a> {
    tag: &'a DrawableTag<'a>,
    cluster: Cluster,
    wanted_size: f64,
    size: f64,
}

pub(crate) fn place(task: Task<'_>) -> Placement {
    task.progress.stage("cluster");
    let mut entries = entries(task);
    let min_size = *task.settings.sizes(MIN_SIZE).start();

    task.progress.stage("place");
    // Positive floats order as their bits do. Among equals, the earlier entry goes first.
    let turn = |entry: &Entry, index| (entry.size.to_bits(), Reverse(index));
    let mut queue: BinaryHeap<_> = entries.iter().zip(0..).map(|(e, i)| turn(e, i)).collect();
    let mut occupancy = Occupancy::new(&task.map.mask);
    let mut placement = Placement { sizing: Sizing::Classic, ..Placement::default() };
    while let Some((_, Reverse(index))) = queue.pop() {
        task.progress.step(entries.len() - queue.len(), entries.len());
        let entry: &mut Entry = &mut entries[index];
        let (tag, lettering) = (entry.tag, entry.tag.lettering());
        if !tag.kept && task.settings.max_words.is_some_and(|max| placement.words.len() >= max) {
            placement.drop(tag, entry.cluster.weight, DropReason::OverBudget);
            continue;
        }
        if entry.size < min_size {
            placement.drop(tag, entry.cluster.weight, DropReason::TooSmall);
            continue;
        }
        let window = occupancy.window(entry.range(min_size));
        if let Some((center, angle)) = entry.find(&window, entry.size) {
            let word = Word::new(tag.name, lettering, center, entry.size, angle);
            occupancy.add(lettering, &word);
            placement.add(task, word, entry.cluster.clone(), entry.wanted_size);
        } else if let Some(size) = entry.shrunk(&window, min_size, task) {
            entry.size = size;
            queue.push(turn(entry, index));
        } else {
            placement.drop(tag, entry.cluster.weight, DropReason::NoRoom);
        }
    }
    placement
}

fn entries(task: Task<'_>) -> Vec<Entry<'_>> {
    let clustered = task.clusters();
    let sizes = task.settings.sizes(MIN_SIZE);
    let total: f64 = task.tags.iter().map(|tag| tag.weight).sum();
    let size_of = |weight: f64| (weight / total * task.map.mask.area() as f64).sqrt();
    let heaviest = clustered.iter().map(|(_, cluster)| cluster.weight).fold(0.0, f64::max);
    let entry = |(tag_id, cluster): (usize, Cluster)| {
        let tag = &task.tags[tag_id];
        let wanted_size = size_of(cluster.weight);
        // With very many clusters all would be too small; then the heaviest get the minimum.
        let floor = if cluster.weight == heaviest || tag.kept { *sizes.start() } else { 0.0 };
        Entry { tag, cluster, wanted_size, size: wanted_size.clamp(floor, *sizes.end()) }
    };
    clustered.into_iter().map(entry).collect()
}

impl Entry<'_> {
    /// The cluster's range. One that could never hold the word, such as a single point's, is
    /// widened to a square that holds it at its wanted size.
    fn range(&self, min_size: f64) -> Rect {
        let range = self.cluster.range();
        let (room, min) = (range.size(), self.padded(min_size));
        // Two pixels allow for the rounding of positions.
        let holds = |x: f64, y: f64| x + 2.0 <= room.x && y + 2.0 <= room.y;
        if holds(min.x, min.y) || holds(min.y, min.x) {
            return range;
        }
        let wanted = self.padded(self.wanted_size.max(min_size));
        let side = wanted.x.max(wanted.y) + 2.0;
        range.union(Rect::centered(self.cluster.center, Xy::new(side, side)))
    }

    fn padded(&self, size: f64) -> Xy {
        self.tag.lettering().size * size + Xy::new(MARGIN + END_MARGIN * size, MARGIN) * 2.0
    }

    /// The centre and angle of the word at `size`, if it fits.
    fn find(&self, window: &Window, size: f64) -> Option<(Xy, f64)> {
        let Xy { x, y } = self.padded(size);
        let mut turns = [(Xy::new(x, y), 0.0), (Xy::new(y, x), 90.0)];
        if self.cluster.axis().is_steep() {
            turns.reverse();
        }
        let nearest =
            |(extent, angle)| Some((window.nearest_free(extent, self.cluster.center)?, angle));
        turns.into_iter().find_map(nearest)
    }

    /// The size with the least scaling penalty; none if not even the minimum fits.
    fn shrunk(&self, window: &Window, min_size: f64, task: Task<'_>) -> Option<f64> {
        self.find(window, min_size)?;
        let weight = task.settings.penalty_weight;
        let span = task.map.mask.bounds().area().sqrt();
        let mut best: Option<(f64, f64)> = None;
        let mut size = self.size;
        for step in 1..STEPS {
            let loss = f64::from(step) / f64::from(STEPS);
            if size == min_size || best.is_some_and(|(min, _)| min <= weight * loss) {
                break;
            }
            size = (self.size * (1.0 - loss).sqrt()).max(min_size);
            if let Some((center, _)) = self.find(window, size) {
                let offset = center.distance(self.cluster.center) / span;
                let penalty = weight * loss + (1.0 - weight) * offset;
                if best.is_none_or(|(min, _)| penalty < min) {
                    best = Some((penalty, size));
                }
            }
        }
        // If no factor fits, the smallest is the next to start from.
        Some(best.map_or(size, |(_, size)| size))
    }
}
