//! Sharing a number of words among the tags, by geography.
//!
//! Each further word goes where it gains most: to a tag that has none, or to splitting a cluster in
//! two, which brings its points nearer to a word. A heavy, widespread tag thus gets many words
//! before a light one gets any, unless tags are few. A cluster is split only into words that can be
//! read and that stand apart.

use std::collections::BinaryHeap;

use super::Context;
use super::candidate::{Candidate, Priority};
use crate::cluster::Node;
use crate::place::scale::Scale;

/// In tolerances: a tag's first word gains as much as bringing its points this much nearer.
const FIRST_WORD: f64 = 1.0;
/// A gain is a distance times weight to this power. At 1 the mean distance is least, and a
/// little less leaves the heaviest tags larger words.
const WEIGHT_POWER: f64 = 0.9;
/// In minimum sizes: a smaller word is not split, or the map would be a carpet of the smallest.
const MIN_SPLIT: f32 = 1.9;
/// In sums of their radii: two words that start closer than this would read as one.
const APART: f64 = 0.3;
/// In tolerances, and in spreads of a word's cluster: a point beyond both is too far for that word…
const CATCHMENT: f64 = 3.0;
/// …unless such points add no more than this share to its weight, and so 12% to its size.
pub(super) const STRAYS: f64 = 0.25;
/// In tolerances: a split that brings points less than this much nearer shows nothing new.
const MIN_GAIN: f64 = 0.03;

/// How far from its centre a word stands for points, if its cluster has this `spread`.
pub(super) fn catchment_radius(context: &Context<'_>, spread: f64) -> f64 {
    if context.wants_every_tag { f64::INFINITY } else { CATCHMENT * context.tolerance.max(spread) }
}

/// Up to `budget` words. The `roots` are whole tags, with those that are required first.
pub(super) fn share_out<'a>(
    context: &'a Context<'_>,
    scale: &Scale,
    roots: &[Candidate<'a>],
    budget: usize,
) -> Vec<Candidate<'a>> {
    let mut sharing = Sharing { context, scale, words: Vec::new(), splits: BinaryHeap::new() };
    let is_due = |root: &&Candidate<'_>| {
        root.priority > Priority::Optional || root.is_legible(context, scale)
    };
    let mut roots = roots.iter().filter(is_due).peekable();
    while sharing.words.len() < budget {
        let best_split = sharing.splits.peek().map_or(0.0, |&(gain, _)| f64::from_bits(gain));
        let is_better = |root: &&Candidate<'_>| {
            root.priority > Priority::Optional
                || context.has_few_tags()
                || gain(root.weight, FIRST_WORD * context.tolerance) >= best_split
        };
        if let Some(root) = roots.next_if(is_better) {
            sharing.set(sharing.words.len(), *root);
        } else if let Some((_, index)) = sharing.splits.pop() {
            let [_, heavy, light] = sharing.split(sharing.words[index]).expect("it was offered");
            sharing.set(index, heavy);
            sharing.set(sharing.words.len(), light);
        } else {
            break;
        }
    }
    sharing.words
}

fn gain(weight: f64, distance: f64) -> f64 {
    weight.powf(WEIGHT_POWER) * distance
}

struct Sharing<'a, 'c, 's> {
    context: &'a Context<'c>,
    scale: &'s Scale,
    words: Vec<Candidate<'a>>,
    /// Each gain as `f64::to_bits`, which keeps the order of positive floats, and the word to
    /// split.
    splits: BinaryHeap<(u64, usize)>,
}

impl<'a> Sharing<'a, '_, '_> {
    /// Replaces or adds a word, and offers to split it.
    fn set(&mut self, index: usize, word: Candidate<'a>) {
        let word = self.trimmed(word);
        match self.words.get_mut(index) {
            Some(old) => *old = word,
            None => self.words.push(word),
        }
        if let Some([both, heavy, light]) = self.split(word) {
            let nearer = self.distance(&both) - self.distance(&heavy) - self.distance(&light);
            if nearer > MIN_GAIN * self.context.tolerance * word.weight {
                self.splits.push((gain(word.weight, nearer / word.weight).to_bits(), index));
            }
        }
    }

    /// About the weighted sum of the distances from a word's points to its box, which seldom stands
    /// right on their centre.
    fn distance(&self, word: &Candidate<'_>) -> f64 {
        let radius = 0.8 * word.radius(self.context, self.scale);
        word.node.weight * (word.node.spread.hypot(radius) - radius)
    }

    /// The two clusters below `word`, the heavier first. It keeps the word's priority and the weight
    /// from beyond the word's cluster.
    fn children(&self, word: Candidate<'a>) -> Option<[Candidate<'a>; 2]> {
        let tag = &self.context.tags[word.tag_id];
        let child = |node: &'a Node| Candidate::new(word.tag_id, node, tag.of(node));
        let [heavy, light] = tag.tree.children(word.node)?.map(child);
        let weight = heavy.weight + (word.weight - word.node.weight);
        Some([Candidate { weight, priority: word.priority, ..heavy }, light])
    }

    /// Whether the word for `heavy` may not stand for the points of `light` too.
    fn is_beyond(&self, heavy: &Candidate<'_>, light: &Candidate<'_>) -> bool {
        heavy.node.center.distance(light.node.center)
            > catchment_radius(self.context, heavy.node.spread)
    }

    /// `word` without the far-off parts that are too light for words of their own, so that it does
    /// not stand between two places.
    fn trimmed(&self, word: Candidate<'a>) -> Candidate<'a> {
        let Some([heavy, light]) = self.children(word) else { return word };
        let is_left = !light.is_legible(self.context, self.scale) && self.is_beyond(&heavy, &light);
        match (is_left, light.weight <= STRAYS * heavy.weight) {
            (false, _) => word,
            (true, true) => self.trimmed(Candidate { weight: word.weight, ..heavy }),
            (true, false) => self.trimmed(heavy),
        }
    }

    /// The first cluster from `word` down whose two children can be read, and those, if they stand apart.
    fn split(&self, mut word: Candidate<'a>) -> Option<[Candidate<'a>; 3]> {
        let (context, scale) = (self.context, self.scale);
        let is_large = word.size(context, scale) >= MIN_SPLIT * scale.min_size;
        loop {
            let [heavy, light] = self.children(word)?;
            if light.is_legible(context, scale) {
                let apart = APART * (heavy.radius(context, scale) + light.radius(context, scale));
                let is_apart = heavy.node.center.distance(light.node.center) >= apart;
                let is_worth = is_large || self.is_beyond(&heavy, &light);
                return (is_apart && is_worth).then_some([word, heavy, light]);
            }
            word = Candidate { weight: word.weight, ..heavy };
        }
    }
}
