//! The tags of each region in each frame, the heaviest first.

use std::collections::BTreeMap;

use rand::Rng;

use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::input::{Label, Point};
use crate::layout::{Canvas, DropReason, Dropped};
use crate::map::{Origin, Partition};
use crate::place::Task;
use crate::random::stream;

/// In tolerances of displacement: a point at sea belongs to a region as near as this.
const OFFSHORE: f64 = 0.4;

pub(super) struct Entry {
    pub tag_id: usize,
    pub cluster: Cluster,
}

/// One frame.
pub(super) struct Tally {
    /// By region.
    pub lists: Vec<Vec<Entry>>,
    pub dropped: Vec<Dropped>,
    /// The regions in which the last tag that `--top` keeps weighs what the next does.
    pub tied: Vec<usize>,
}

impl Tally {
    /// One for each of `parts`, where none stands for all points.
    pub fn of_parts(task: Task<'_>, partition: &Partition, parts: &[Option<Label>]) -> Vec<Self> {
        let empty = |_| Self {
            lists: task.points.regions.iter().map(|_| Vec::new()).collect(),
            dropped: Vec::new(),
            tied: Vec::new(),
        };
        let mut tallies: Vec<Self> = parts.iter().map(empty).collect();
        let frame_of =
            |point: &Point| if parts == [None] { Some(0) } else { point.part.map(Label::index) };
        for (tag_id, tag) in task.tags.iter().enumerate() {
            let mut groups: BTreeMap<(usize, Option<usize>), Vec<Point>> = BTreeMap::new();
            for (frame, point) in
                tag.points.iter().filter_map(|point| Some((frame_of(point)?, point)))
            {
                groups.entry((frame, region_of(task, partition, point))).or_default().push(*point);
            }
            for ((frame, region), cluster) in
                groups.into_iter().filter_map(|(key, points)| Some((key, Cluster::new(points)?)))
            {
                match region {
                    Some(region) => tallies[frame].lists[region].push(Entry { tag_id, cluster }),
                    None => tallies[frame].dropped.push(Dropped::new(
                        tag.name,
                        cluster.weight,
                        DropReason::OffMap,
                    )),
                }
            }
        }
        tallies.iter_mut().for_each(|tally| tally.rank(task));
        tallies
    }

    /// Orders each list, and cuts it to `--top` and all of them to `--max-words`.
    fn rank(&mut self, task: Task<'_>) {
        let is_kept = |entry: &Entry| task.tags[entry.tag_id].kept;
        let mut drop = |region: usize, Entry { tag_id, cluster }, reason| {
            self.dropped.push(
                Dropped::new(task.tags[tag_id].name, cluster.weight, reason)
                    .of_region(&task.points.regions[region]),
            );
        };
        for (region, list) in self.lists.iter_mut().enumerate() {
            // Of equals the one that is rarer elsewhere, and then by lot: never by the alphabet.
            let lot = |entry: &Entry| {
                stream(task.settings.seed, &[region as u64, entry.tag_id as u64]).r#gen::<u32>()
            };
            // The bits of weights, which are positive, have their order.
            list.sort_by_cached_key(|entry| {
                (
                    !entry.cluster.weight.to_bits(),
                    task.tags[entry.tag_id].weight.to_bits(),
                    lot(entry),
                )
            });
            let top = task.settings.top.unwrap_or(usize::MAX).min(list.len());
            if list.get(top).is_some_and(|next| next.cluster.weight == list[top - 1].cluster.weight)
            {
                self.tied.push(region);
            }
            list.extract_if(top.., |entry| !is_kept(entry))
                .for_each(|entry| drop(region, entry, DropReason::BeyondTop));
        }
        let Some(budget) = task.settings.max_words else { return };
        // Each region's first word comes before any second.
        let all = self.lists.iter().enumerate().flat_map(|(region, list)| {
            list.iter().enumerate().map(move |(rank, entry)| {
                (!is_kept(entry), rank > 0, !entry.cluster.weight.to_bits(), rank, region)
            })
        });
        let mut all: Vec<_> = all.collect();
        all.sort_unstable();
        let mut rest: Vec<(usize, usize)> =
            all.into_iter().skip(budget).map(|(.., rank, region)| (rank, region)).collect();
        rest.sort_unstable();
        rest.into_iter().rev().for_each(|(rank, region)| {
            drop(region, self.lists[region].remove(rank), DropReason::OverBudget)
        });
    }
}

/// A point's own region, or else the one that it lies just off.
fn region_of(task: Task<'_>, partition: &Partition, point: &Point) -> Option<usize> {
    // A built-in map lacks the smallest islands. Any other map has all the land that there is.
    if task.map.origin != Origin::BuiltIn
        && task.points.are_areas
        && !task.map.mask.is_near(point.at)
    {
        return None;
    }
    let reach = (OFFSHORE * Canvas::of(task.map).tolerance()) as u32;
    let around = |radius: u32| {
        (0..16).map(move |step| {
            Xy::polar(radius.into(), f64::from(step) * std::f64::consts::TAU / 16.0)
        })
    };
    let nearby =
        || (1..reach).flat_map(around).find_map(|step| partition.region_at(point.at + step));
    point.region.map(Label::index).or_else(nearby)
}
