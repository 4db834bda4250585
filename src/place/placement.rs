//! What every method yields.

use super::{DrawableTag, Task};
use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::layout::{Annotation, DropReason, Dropped, Word};
use crate::notice::Kind;

#[derive(Default)]
pub(crate) struct Placement {
    /// Each with the points that it stands for.
    pub words: Vec<(Word, Cluster)>,
    pub dropped: Vec<Dropped>,
    pub annotations: Vec<Annotation>,
    pub sizing: Sizing,
    /// In place of the map's own, as is the outline.
    pub borders: Option<Vec<Vec<Xy>>>,
    pub outline: Option<Vec<Vec<Xy>>>,
    /// Closed lines around the land that has no data.
    pub no_data: Vec<Vec<Xy>>,
    pub notices: Vec<Kind>,
}

/// What the words' sizes show.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Sizing {
    /// Weight, on the scale of the settings.
    #[default]
    Weight,
    /// Weight to this power, which is lower than that of the settings.
    Flattened(f64),
    /// Weight, but words shrink as they must.
    Classic,
    /// A lead of `percent` calls for `size`.
    Lead {
        percent: f64,
        size: f64,
    },
    /// Weight, on a scale for each region.
    ByRegion,
    /// The room that each region has for its one word.
    Fitted,
    Uniform,
}

impl Sizing {
    /// Whether one scale of weight gives every word its size.
    pub fn is_scaled(self) -> bool {
        matches!(self, Self::Weight | Self::Flattened(_))
    }
}

impl Placement {
    /// Adds `word` as the one that stands for `cluster`.
    pub(super) fn add(&mut self, task: Task<'_>, word: Word, cluster: Cluster, wanted_size: f64) {
        self.words.push((task.standing_for(word, &cluster, wanted_size), cluster));
    }

    pub(super) fn drop(&mut self, tag: &DrawableTag<'_>, weight: f64, reason: DropReason) {
        self.dropped.push(Dropped::new(tag.name, weight, reason));
    }

    /// Cuts `words` down to the `budget`: those of kept tags first, and then the heaviest.
    pub(super) fn keep_heaviest<T>(
        &mut self,
        task: Task<'_>,
        words: &mut Vec<T>,
        budget: usize,
        tag_and_weight: impl Fn(&T) -> (usize, f64),
    ) {
        words.sort_by(|a, b| {
            let (a, b) = (tag_and_weight(a), tag_and_weight(b));
            task.tags[b.0].kept.cmp(&task.tags[a.0].kept).then(b.1.total_cmp(&a.1))
        });
        let rest = words.drain(budget.min(words.len())..);
        for (tag_id, weight) in rest.map(|word| tag_and_weight(&word)) {
            self.drop(&task.tags[tag_id], weight, DropReason::OverBudget);
        }
    }
}
