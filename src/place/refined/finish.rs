//! From the best layout to a placement: the words that the settings allow, and an account of the rest.

use std::collections::{BTreeMap, HashMap, HashSet};

use rayon::prelude::*;

use super::draft::{Draft, Placed};
use super::sites::Group;
use crate::cluster::{self, Cluster};
use crate::geometry::Xy;
use crate::layout::{DropReason, Word, rounded};
use crate::place::{Placement, Sizing};

pub(super) fn placement(draft: &Draft<'_>) -> Placement {
    let (context, scale, task) = (draft.context, &draft.scale, draft.context.task);
    let mut left_out: BTreeMap<(usize, DropReason), f64> = BTreeMap::new();
    let mut leave_out = |site: usize, reason: DropReason| {
        let weight: f64 = context.sites.points_of(site).iter().map(|point| point.weight).sum();
        *left_out.entry((context.sites.group_of(site).tag_id, reason)).or_default() += weight;
    };

    let mut drawn: Vec<&Placed> = Vec::new();
    for (word, is_due) in by_precedence(draft) {
        let is_minor = draft.is_minor(word.claim.group.tag_id, word.claim.share);
        let reason = if is_minor && !task.settings.minor_words && !is_due {
            DropReason::TooSmall
        } else if task.settings.max_words == Some(drawn.len()) {
            DropReason::OverBudget
        } else {
            drawn.push(word);
            continue;
        };
        word.claim.sites.iter().for_each(|&site| leave_out(site, reason));
    }
    for site in (0..context.sites.len()).filter(|&site| draft.unclaimed[site] > 0.0) {
        let is_light = || {
            let share = context.sites.sum_around(site, context.reach, &draft.unclaimed);
            draft.is_minor(context.sites.group_of(site).tag_id, share)
        };
        let is_unwanted = !task.settings.minor_words && is_light();
        leave_out(site, if is_unwanted { DropReason::TooSmall } else { DropReason::NoRoom });
    }

    let words = drawn.into_par_iter().filter_map(|word| with_points(draft, word)).collect();
    let mut placement = Placement { words, ..Placement::default() };
    for ((tag_id, reason), weight) in left_out {
        placement.drop(&task.tags[tag_id], weight, reason);
    }
    if scale.power != task.settings.size_power {
        placement.sizing = Sizing::Flattened(scale.power);
    }
    placement
}

/// As [`clusters`](super::clusters).
pub(super) fn clusters(draft: &Draft<'_>, max_words: usize) -> Vec<(usize, Cluster)> {
    let sites = &draft.context.sites;
    let of_group = |group: &Group| {
        let own = draft.words_of(group.tag_id).filter(|(rank, _)| *rank < max_words);
        let words: Vec<&Placed> = own.map(|(_, word)| word).collect();
        let centers: Vec<Xy> = words.iter().map(|word| word.piece.center()).collect();
        let owners: HashMap<usize, usize> = (0..words.len())
            .flat_map(|index| words[index].claim.sites.iter().map(move |&site| (site, index)))
            .collect();
        let mut members = vec![Vec::new(); words.len()];
        for site in group.sites.clone().filter(|_| !words.is_empty()) {
            let nearest = || cluster::nearest(&centers, sites.at(site));
            members[owners.get(&site).copied().unwrap_or_else(nearest)]
                .extend(sites.points_of(site));
        }
        let tag_id = group.tag_id;
        members.into_iter().filter_map(Cluster::new).map(move |cluster| (tag_id, cluster))
    };
    sites.groups.iter().flat_map(of_group).collect()
}

/// The words in the order in which `--max-words` lets them in: the heaviest of each kept tag, and then
/// all by weight. Each comes with whether it is the heaviest word of an expected tag.
fn by_precedence<'d, 'a>(draft: &'d Draft<'a>) -> Vec<(&'d Placed<'a>, bool)> {
    let mut words: Vec<&Placed> = draft.words.iter().collect();
    words.sort_by(|a, b| b.claim.share.total_cmp(&a.claim.share));
    let mut seen = HashSet::new();
    let mut is_due = |tag_id: usize| draft.context.is_expected(tag_id) && seen.insert(tag_id);
    let mut words: Vec<_> =
        words.into_iter().map(|word| (word, is_due(word.claim.group.tag_id))).collect();
    let tags = draft.context.task.tags;
    words.sort_by_key(|(word, is_due)| !(*is_due && tags[word.claim.group.tag_id].kept));
    words
}

fn with_points(
    draft: &Draft<'_>,
    Placed { claim, piece, anchor }: &Placed<'_>,
) -> Option<(Word, Cluster)> {
    let (task, sites) = (draft.context.task, &draft.context.sites);
    let points = claim.sites.iter().flat_map(|&site| sites.points_of(site));
    let cluster = Cluster::new(points.copied().collect())?;
    let tag = &task.tags[claim.group.tag_id];
    let demand = draft.scale.demand(tag, cluster.weight);
    let word = Word {
        minor: task.settings.minor_words && draft.scale.is_minor(demand),
        anchor: anchor.map(|marker| [marker.x, marker.y].map(rounded)),
        ..piece.word(tag.name)
    };
    Some((task.standing_for(word, &cluster, draft.scale.true_size(demand).into()), cluster))
}
