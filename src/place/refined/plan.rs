//! Which words there are, and on what scale.
//!
//! If the user has fixed the clusters, or asked for at least as many words as there are tags, every
//! tag gets a word and the scale gives way. Otherwise a [`search`] weighs size against the words
//! that it crowds out.

use std::collections::HashSet;

use rayon::prelude::*;

use super::candidate::{Candidate, Priority};
use super::greedy::Chosen;
use super::pool::{Pool, how_many_fit};
use super::{Context, search};
use crate::cluster::{self, Cluster, Sites, Tree, medoids};
use crate::place::scale::Scale;
use crate::settings::Clusters;

/// The default budget for clusters that the user has fixed: as many as can be laid out in seconds.
const DEFAULT_FIXED_WORDS: usize = 5000;
/// Medoids are chosen among this many sites a word, within this range: the cost is its square.
const SITES: (usize, std::ops::RangeInclusive<usize>) = (16, 40..=400);

pub(super) struct Plan<'a> {
    /// Ordered by tag.
    pub words: Vec<Chosen<'a>>,
    pub scale: Scale,
    /// Whether a greedy layout has shown that the words have room on this scale.
    pub has_greedy_start: bool,
}

impl<'a> Plan<'a> {
    pub fn new(context: &'a Context<'_>, pool: &Pool<'a>) -> Self {
        let mut plan = match context.task.settings.clusters {
            Clusters::Auto if pool.requires_all => Self::of_all_tags(context, pool),
            Clusters::Auto => {
                let search::Trial { words, scale, .. } = search::best(context, pool);
                Self { words, scale, has_greedy_start: true }
            }
            Clusters::Fixed(_) | Clusters::Off => Self::of_fixed_clusters(context, pool),
        };
        // Two words of a tag on one point would leave one of them with none.
        let mut seen = HashSet::new();
        let key = |Candidate { tag_id, node, .. }| {
            (tag_id, node.medoid.x.to_bits(), node.medoid.y.to_bits())
        };
        plan.words.retain(|chosen| !plan.has_greedy_start || seen.insert(key(chosen.word)));
        plan.words.sort_by_key(|chosen| chosen.word.tag_id);
        plan
    }

    /// All of the budget's words will be drawn, so their clusters are worth improving.
    fn of_all_tags(context: &'a Context<'_>, pool: &Pool<'a>) -> Self {
        let scale = pool.fitted(context, pool.scale.power);
        let mut words = pool.words(context, &scale).concat();
        words.sort_by_key(|word| word.tag_id);
        let improved = |words: &[Candidate<'_>]| {
            let (tag_id, points) = (words[0].tag_id, &context.tags[words[0].tag_id].tree.points);
            let sites =
                Sites::new(points, (SITES.0 * words.len()).clamp(*SITES.1.start(), *SITES.1.end()))
                    .medoids();
            let medoids =
                medoids::improved(&sites, words.iter().map(|word| word.node.medoid).collect());
            cluster::around(points, &medoids).into_iter().map(move |cluster| (tag_id, cluster))
        };
        let by_tag: Vec<_> = words.chunk_by(|a, b| a.tag_id == b.tag_id).collect();
        let clusters = by_tag.into_par_iter().flat_map_iter(improved).collect();
        Self::untried(context, words_for(context, pool, clusters), scale)
    }

    fn of_fixed_clusters(context: &'a Context<'_>, pool: &Pool<'a>) -> Self {
        let mut words = words_for(context, pool, context.task.clusters());
        words.truncate(context.task.settings.max_words.unwrap_or(DEFAULT_FIXED_WORDS));
        let scale = Scale::within(context.task, context.task.legible_sizes(words.len()));
        words.truncate(how_many_fit(context, &scale, &words));
        Self::untried(context, words, scale)
    }

    /// All of `words` that the coast allows, each on its cluster, on a scale that would fill the map.
    fn untried(context: &'a Context<'_>, words: Vec<Candidate<'a>>, mut scale: Scale) -> Self {
        scale.fit(context.task, context.room, words.iter().map(|word| (word.tag_id, word.weight)));
        let words =
            words.into_par_iter().filter_map(|word| Chosen::unplaced(context, &scale, word));
        Self { words: words.collect(), scale, has_greedy_start: false }
    }
}

/// A word for each of the `clusters`: first each tag's heaviest, which is required, and then the
/// others by weight.
fn words_for<'a>(
    context: &'a Context<'_>,
    pool: &Pool<'_>,
    clusters: Vec<(usize, Cluster)>,
) -> Vec<Candidate<'a>> {
    let tree =
        |(tag_id, cluster): (usize, Cluster)| (tag_id, Tree::new(cluster.points, f64::INFINITY));
    let trees = context.clusters.get_or_init(|| clusters.into_iter().map(tree).collect());
    let whole =
        |(tag_id, tree): &'a (usize, Tree)| Candidate::new(*tag_id, tree.root(), &tree.points);
    let mut words: Vec<Candidate> = trees.iter().map(whole).collect();
    words.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut ranks = vec![0; pool.roots.len()];
    pool.roots.iter().enumerate().for_each(|(rank, root)| ranks[root.tag_id] = rank);
    let mut seen = HashSet::new();
    for word in words.iter_mut().filter(|word| seen.insert(word.tag_id)) {
        word.priority = pool.roots[ranks[word.tag_id]].priority.max(Priority::Required);
    }
    words.sort_by_key(|word| {
        if word.priority == Priority::Optional { usize::MAX } else { ranks[word.tag_id] }
    });
    words
}
