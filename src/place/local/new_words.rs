//! The words for clusters that the user has changed.

use super::{EditableWord, Rearranger};
use crate::cluster::{Cluster, Summary};
use crate::layout::{SizeScale, Word};
use crate::place::scale::is_minor;
use crate::settings::{Directions, Method};

impl Rearranger<'_> {
    /// A word on each of a tag's `clusters`, the heaviest first, in place of the `old` ones. They
    /// may overlap others.
    pub fn words_for(
        &self,
        tag_id: usize,
        old: &[EditableWord],
        mut clusters: Vec<Cluster>,
        scale: Option<&SizeScale>,
    ) -> Vec<(Word, Cluster)> {
        let (settings, tag) = (self.task.settings, &self.task.tags[tag_id]);
        let true_size =
            |weight: f64| scale.map_or(0.0, |scale| scale.font_size(weight, tag.em_area()));
        // The classic method's true sizes do not fit, so words keep the share of them that they had.
        let squares = |size: &dyn Fn(&Word) -> f64| {
            old.iter().map(|item| size(&item.word).powi(2)).sum::<f64>()
        };
        let share =
            (squares(&|word| word.font_size) / squares(&|word| true_size(word.weight))).sqrt();
        let share = if settings.method == Method::Classic { share.min(1.0) } else { 1.0 };
        let max_size = settings.max_size.unwrap_or(f64::INFINITY);

        let with_word = |cluster: Cluster| {
            let wanted = true_size(cluster.weight);
            let size = (share * wanted).min(max_size).max(self.min_size());
            let is_free = settings.directions() == Directions::Free;
            let angle = if is_free { cluster.axis().degrees.round() } else { 0.0 };
            // The centre of scattered points may be far from them all.
            let medoid = Summary::of(&cluster.points).medoid;
            let minor = settings.method == Method::Refined
                && settings.minor_words
                && is_minor(wanted, self.min_size());
            let word = Word { minor, ..Word::new(tag.name, tag.lettering(), medoid, size, angle) };
            (self.task.standing_for(word, &cluster, wanted), cluster)
        };
        clusters.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        clusters.into_iter().map(with_word).collect()
    }
}
