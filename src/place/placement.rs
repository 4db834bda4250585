//! What every method yields.

use super::Brief;
use crate::cluster::Cluster;
use crate::input::Tag;
use crate::layout::{Annotation, DropReason, Dropped, Word};

#[derive(Default)]
pub(crate) struct Placement {
    /// Each with the points that it stands for.
    pub words: Vec<(Word, Cluster)>,
    pub dropped: Vec<Dropped>,
    pub annotations: Vec<Annotation>,
    pub sizing: Sizing,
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
    pub(super) fn add(&mut self, brief: Brief<'_>, word: Word, cluster: Cluster, wanted_size: f64) {
        self.words.push((brief.standing_for(word, &cluster, wanted_size), cluster));
    }

    pub(super) fn drop(&mut self, tag: &Tag, weight: f64, reason: DropReason) {
        self.dropped.push(Dropped::new(&tag.name, weight, reason));
    }

    /// Cuts `words` down to the `budget`: those of kept tags first, and then the heaviest.
    pub(super) fn keep_heaviest<T>(
        &mut self,
        brief: Brief<'_>,
        words: &mut Vec<T>,
        budget: usize,
        subject_and_weight: impl Fn(&T) -> (usize, f64),
    ) {
        words.sort_by(|a, b| {
            let (a, b) = (subject_and_weight(a), subject_and_weight(b));
            brief.subjects[b.0].kept.cmp(&brief.subjects[a.0].kept).then(b.1.total_cmp(&a.1))
        });
        let rest = words.drain(budget.min(words.len())..);
        for (subject, weight) in rest.map(|word| subject_and_weight(&word)) {
            self.drop(&brief.subjects[subject].tag, weight, DropReason::OverBudget);
        }
    }
}
