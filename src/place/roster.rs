//! The words of a cloud in which each tag has one word, or one in each part, and no place of its own.

use super::board::Piece;
use super::scale::Scale;
use super::{Brief, Placement};
use crate::cluster::Cluster;
use crate::layout::{DropReason, Dropped, Word};

/// At the minimum size, a word takes at most this share of the land's width.
const LONGEST: f64 = 0.8;

/// A word that is to be placed.
#[derive(Clone)]
pub(super) struct Entry {
    pub subject: usize,
    pub cluster: Cluster,
    /// What it asks of the scale.
    pub demand: f32,
}

pub(super) struct Roster {
    /// The largest first.
    pub entries: Vec<Entry>,
    /// Fitted to the land.
    pub scale: Scale,
    pub dropped: Vec<Dropped>,
}

impl Roster {
    /// A word for each of the heaviest tags: `usual` of them, unless the settings say.
    pub fn of_tags(brief: Brief<'_>, usual: usize) -> Self {
        let whole = |subject: usize| {
            Some((subject, Cluster::new(brief.subjects[subject].tag.points.clone())?))
        };
        Self::of_lists(brief, vec![(0..brief.subjects.len()).filter_map(whole).collect()], usual)
    }

    /// A word for each of the heaviest tags in each part. The parts share the budget evenly.
    pub fn of_parts(brief: Brief<'_>, usual: usize) -> Self {
        let mut lists = vec![Vec::new(); brief.points.parts.len()];
        for (number, subject) in brief.subjects.iter().enumerate() {
            for (part, cluster) in Cluster::by_part(&subject.tag.points) {
                lists[part].push((number, cluster));
            }
        }
        Self::of_lists(brief, lists, usual)
    }

    fn of_lists(brief: Brief<'_>, lists: Vec<Vec<(usize, Cluster)>>, usual: usize) -> Self {
        let (budget, count) = (brief.settings.max_words.unwrap_or(usual), lists.len());
        let mut placement = Placement::default();
        let mut chosen = Vec::new();
        for (index, mut list) in lists.into_iter().enumerate() {
            let kept = list.iter().filter(|(subject, _)| brief.subjects[*subject].kept).count();
            let own = (budget / count + usize::from(index < budget % count)).max(kept);
            placement.keep_heaviest(brief, &mut list, own, |(subject, cluster)| {
                (*subject, cluster.weight)
            });
            chosen.extend(list);
        }
        let mut scale = Scale::new(brief, chosen.len());
        // A word that fits at no size must not shrink all the others on its way out.
        let room = LONGEST * brief.map.mask.bounds().size().x / f64::from(scale.min_size);
        let is_too_long = |subject: usize| {
            brief.subjects[subject].lettering().size.x > room
                && brief.level_form(subject).lettering.size.x > room
        };
        for (subject, cluster) in chosen.extract_if(.., |(subject, _)| is_too_long(*subject)) {
            placement.drop(&brief.subjects[subject].tag, cluster.weight, DropReason::NoRoom);
        }
        let weights = chosen.iter().map(|(subject, cluster)| (*subject, cluster.weight));
        scale.fit(brief, brief.map.mask.area() as f64, weights);
        let entry = |(subject, cluster): (usize, Cluster)| {
            let demand = scale.demand(&brief.subjects[subject], cluster.weight);
            Entry { subject, cluster, demand }
        };
        let mut entries: Vec<Entry> = chosen.into_iter().map(entry).collect();
        entries.sort_by(|a, b| b.demand.total_cmp(&a.demand));
        Self { entries, scale, dropped: placement.dropped }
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
        brief: Brief<'_>,
        scale: &Scale,
        pieces: &[Option<Piece<'_>>],
        amend: impl Fn(usize, &mut Word),
    ) -> Placement {
        let mut placement = Placement { dropped: self.dropped.clone(), ..Placement::default() };
        for (index, (Entry { subject, cluster, demand }, piece)) in
            self.entries.iter().zip(pieces).enumerate()
        {
            let tag = &brief.subjects[*subject].tag;
            let Some(piece) = piece else {
                placement.drop(tag, cluster.weight, DropReason::NoRoom);
                continue;
            };
            let mut word =
                brief.standing_for(piece.word(&tag.name), cluster, scale.true_size(*demand).into());
            amend(index, &mut word);
            placement.words.push((word, cluster.clone()));
        }
        placement
    }
}

impl Entry {
    /// For an entry of [`Roster::of_parts`].
    pub fn part(&self) -> usize {
        self.cluster.points[0].part.map_or(0, |part| part.index())
    }
}
