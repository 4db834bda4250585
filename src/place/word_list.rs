//! The words of a cloud in which each tag has one word, or one in each part, and no place of its own.

use super::board::Piece;
use super::scale::Scale;
use super::{Placement, Task};
use crate::cluster::Cluster;
use crate::layout::{DropReason, Dropped, Word};

/// At the minimum size, a word takes at most this share of the land's width.
const MAX_WIDTH: f64 = 0.8;

/// A word that is to be placed.
#[derive(Clone)]
pub(super) struct Entry {
    pub tag_id: usize,
    pub cluster: Cluster,
    /// What it asks of the scale.
    pub demand: f32,
}

pub(super) struct WordList {
    /// The largest first.
    pub entries: Vec<Entry>,
    /// Fitted to the land.
    pub scale: Scale,
    pub dropped: Vec<Dropped>,
}

impl WordList {
    /// A word for each of the heaviest tags: `default` of them, unless the settings say.
    pub fn of_tags(task: Task<'_>, default: usize) -> Self {
        let whole =
            |tag_id: usize| Some((tag_id, Cluster::new(task.tags[tag_id].points.to_vec())?));
        Self::of_lists(task, vec![(0..task.tags.len()).filter_map(whole).collect()], default)
    }

    /// A word for each of the heaviest tags in each part. The parts share the budget evenly.
    pub fn of_parts(task: Task<'_>, default: usize) -> Self {
        let mut lists = vec![Vec::new(); task.points.parts.len()];
        for (number, tag) in task.tags.iter().enumerate() {
            for (part, cluster) in Cluster::by_part(&tag.points) {
                lists[part].push((number, cluster));
            }
        }
        Self::of_lists(task, lists, default)
    }

    fn of_lists(task: Task<'_>, lists: Vec<Vec<(usize, Cluster)>>, default: usize) -> Self {
        let (budget, count) = (task.settings.max_words.unwrap_or(default), lists.len());
        let mut placement = Placement::default();
        let mut chosen = Vec::new();
        for (index, mut list) in lists.into_iter().enumerate() {
            let kept = list.iter().filter(|(tag_id, _)| task.tags[*tag_id].kept).count();
            let own = (budget / count + usize::from(index < budget % count)).max(kept);
            placement
                .keep_heaviest(task, &mut list, own, |(tag_id, cluster)| (*tag_id, cluster.weight));
            chosen.extend(list);
        }
        let mut scale = Scale::new(task, chosen.len());
        // A word that fits at no size must not shrink all the others on its way out.
        let room = MAX_WIDTH * task.map.mask.bounds().size().x / f64::from(scale.min_size);
        let is_too_long = |tag_id: usize| {
            task.tags[tag_id].lettering().size.x > room
                && task.horizontal_form(tag_id).lettering.size.x > room
        };
        for (tag_id, cluster) in chosen.extract_if(.., |(tag_id, _)| is_too_long(*tag_id)) {
            placement.drop(&task.tags[tag_id], cluster.weight, DropReason::NoRoom);
        }
        let weights = chosen.iter().map(|(tag_id, cluster)| (*tag_id, cluster.weight));
        scale.fit(task, task.map.mask.area() as f64, weights);
        let entry = |(tag_id, cluster): (usize, Cluster)| {
            let demand = scale.demand(&task.tags[tag_id], cluster.weight);
            Entry { tag_id, cluster, demand }
        };
        let mut entries: Vec<Entry> = chosen.into_iter().map(entry).collect();
        entries.sort_by(|a, b| b.demand.total_cmp(&a.demand));
        Self { entries, scale, dropped: placement.dropped }
    }

    /// What `place` makes of the list, unless it has no entries.
    pub fn place_with(self, place: impl FnOnce(Self) -> Placement) -> Placement {
        if self.entries.is_empty() { self.into_placement() } else { place(self) }
    }

    /// What is left if there are no entries.
    pub fn into_placement(self) -> Placement {
        Placement { dropped: self.dropped, ..Placement::default() }
    }

    /// As [`Scale::search`].
    pub fn search<T: Send>(&self, attempt: impl Fn(&Scale) -> Option<T> + Sync) -> (Scale, T) {
        self.scale.search(self.entries.first().map_or(1.0, |entry| entry.demand), attempt)
    }

    /// Each entry becomes a word, to which `amend` may add, or is dropped if it has no piece.
    pub fn finish(
        &self,
        task: Task<'_>,
        scale: &Scale,
        pieces: &[Option<Piece<'_>>],
        amend: impl Fn(usize, &mut Word),
    ) -> Placement {
        let mut placement = Placement { dropped: self.dropped.clone(), ..Placement::default() };
        for (index, (Entry { tag_id, cluster, demand }, piece)) in
            self.entries.iter().zip(pieces).enumerate()
        {
            let tag = &task.tags[*tag_id];
            let Some(piece) = piece else {
                placement.drop(tag, cluster.weight, DropReason::NoRoom);
                continue;
            };
            let mut word =
                task.standing_for(piece.word(tag.name), cluster, scale.true_size(*demand).into());
            amend(index, &mut word);
            placement.words.push((word, cluster.clone()));
        }
        placement
    }
}

impl Entry {
    /// For an entry of [`WordList::of_parts`].
    pub fn part(&self) -> usize {
        self.cluster.points[0].part_index()
    }
}
