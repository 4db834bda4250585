//! From legalised words to a placement: last words for what room is left, and an account of the rest.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::candidate::{Candidate, Priority};
use super::coast_rule::CoastRule;
use super::greedy::{Chosen, Greedy};
use super::item::Item;
use super::legalise::Legaliser;
use super::pool::Pool;
use super::{Context, sparse};
use crate::cluster::Cluster;
use crate::input::Point;
use crate::layout::{DropReason, rounded};
use crate::place::board::Piece;
use crate::place::scale::Scale;
use crate::place::{Placement, Sizing};
use crate::settings::Directions;

/// Words at the minimum size are added, or taken out, until the size error is about this. A reader
/// does not notice 4%.
const MAX_SIZE_ERROR: f32 = 0.037;

struct Placed<'a> {
    word: Candidate<'a>,
    piece: Piece<'a>,
    coast_rule: CoastRule,
    points: Vec<Point>,
}

pub(super) fn placement<'a>(
    context: &'a Context<'_>,
    pool: &Pool<'a>,
    legaliser: Legaliser<'a, '_>,
) -> Placement {
    let (task, scale) = (context.task, legaliser.scale);
    let placed = |(item, piece): (&Item<'a>, _)| Placed {
        word: item.word,
        piece,
        coast_rule: item.coast_rule,
        points: item.points.clone(),
    };
    let mut words: Vec<Placed> = legaliser.words().map(placed).collect();
    if context.shares_points() && !pool.requires_all {
        remove_enlarged(context, &scale, &mut words);
        if task.settings.directions() != Directions::Diagonal {
            add_unclaimed(context, pool, &scale, &mut words);
        }
    }

    let mut placement = Placement::default();
    words.sort_by_key(|placed| placed.word.tag_id);
    let of_tag = |words: &[Placed<'_>]| {
        let tag_id = words[0].word.tag_id;
        let expand = context.tags[tag_id].expander(&task.tags[tag_id].points);
        Vec::from_iter(words.iter().map(|placed| Cluster::new(expand(&placed.points))))
    };
    let clusters: Vec<_> =
        words.par_chunk_by(|a, b| a.word.tag_id == b.word.tag_id).flat_map_iter(of_tag).collect();
    for (Placed { word, piece, coast_rule, .. }, cluster) in words.iter().zip(clusters) {
        let Some(cluster) = cluster else { continue };
        let (mut drawn, marker) = (piece.word(task.tags[word.tag_id].name), word.node.medoid);
        drawn.anchor =
            (*coast_rule == CoastRule::Leader).then(|| [marker.x, marker.y].map(rounded));
        placement.add(task, drawn, cluster, scale.true_size(word.demand(context, &scale)).into());
    }
    if scale.power != task.settings.size_power {
        placement.sizing = Sizing::Flattened(scale.power);
    }
    with_dropped(context, pool, &scale, placement)
}

/// The share of the squared font sizes that goes to the wrong word.
fn size_error(context: &Context<'_>, scale: &Scale, words: &[Placed<'_>]) -> f32 {
    let pair =
        |placed: &Placed<'_>| [placed.piece.size.powi(2), placed.word.demand(context, scale)];
    let pairs: Vec<[f32; 2]> = words.iter().map(pair).collect();
    let [squares, demands] = [0, 1].map(|which| pairs.iter().map(|pair| pair[which]).sum::<f32>());
    pairs.iter().map(|[square, demand]| (square / squares - demand / demands).abs()).sum::<f32>()
        / 2.0
}

/// Takes out the optional words that overstate their weight most, while the size error is too large.
fn remove_enlarged(context: &Context<'_>, scale: &Scale, words: &mut Vec<Placed<'_>>) {
    while size_error(context, scale, words) > MAX_SIZE_ERROR {
        let optional = words
            .iter()
            .enumerate()
            .filter(|(_, placed)| placed.word.priority == Priority::Optional);
        let enlargements =
            optional.map(|(index, placed)| (placed.word.enlargement(context, scale), index));
        match enlargements.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((enlargement, index)) if enlargement > 0.0 => _ = words.remove(index),
            _ => break,
        }
    }
}

/// Adds words for local clusters that no word stands for, where annealing has left room.
fn add_unclaimed<'a>(
    context: &'a Context<'_>,
    pool: &Pool<'a>,
    scale: &Scale,
    words: &mut Vec<Placed<'a>>,
) {
    let mut greedy = Greedy::new(context, *scale, f32::INFINITY);
    let key = |tag_id: usize, point: &Point| (tag_id, point.at.x.to_bits(), point.at.y.to_bits());
    let mut claimed = HashSet::<_, foldhash::fast::FixedState>::default();
    for Placed { word, piece, coast_rule, points } in &*words {
        greedy.add(Chosen {
            word: *word,
            coast_rule: *coast_rule,
            may_turn: false,
            piece: Some(*piece),
        });
        claimed.extend(points.iter().map(|point| key(word.tag_id, point)));
    }
    let is_unclaimed = |word: &Candidate<'_>| {
        word.points.iter().all(|point| !claimed.contains(&key(word.tag_id, point)))
    };
    let unclaimed: Vec<Candidate> = pool.local.iter().copied().filter(is_unclaimed).collect();
    let standing: Vec<Candidate> = words.iter().map(|placed| placed.word).collect();
    let legible = pool.legible(context, scale, &unclaimed);
    for word in
        legible.chain(sparse::for_empty_land(context, scale, &unclaimed, &standing, pool.budget))
    {
        let is_wanted = words.len() < pool.budget && !greedy.has_near(&word);
        let Some(chosen @ Chosen { piece: Some(piece), coast_rule, .. }) =
            is_wanted.then(|| greedy.find(word, words.len())).flatten()
        else {
            continue;
        };
        words.push(Placed { word, piece, coast_rule, points: word.points.to_vec() });
        let is_acceptable =
            context.limits.allow(&piece, word.weight, context.tags[word.tag_id].all())
                && (word.enlargement(context, scale) == 0.0
                    || size_error(context, scale, words) <= MAX_SIZE_ERROR);
        if is_acceptable { greedy.add(chosen) } else { _ = words.pop() }
    }
}

/// `placement` with the weight that no word stands for, tag by tag.
pub(super) fn with_dropped(
    context: &Context<'_>,
    pool: &Pool<'_>,
    scale: &Scale,
    mut placement: Placement,
) -> Placement {
    let mut drawn: HashMap<String, f64> = HashMap::new();
    placement
        .words
        .iter()
        .for_each(|(word, _)| *drawn.entry(word.tag.clone()).or_default() += word.weight);
    let is_full = placement.words.len() >= pool.budget;
    for root in &pool.roots {
        let tag = &context.task.tags[root.tag_id];
        let weight = tag.weight - drawn.get(tag.name).unwrap_or(&0.0);
        if weight > 1e-9 * tag.weight {
            let is_due = root.priority > Priority::Optional && weight == tag.weight;
            let reason = match is_due || (Candidate { weight, ..*root }).is_legible(context, scale)
            {
                _ if is_full => DropReason::OverBudget,
                true => DropReason::NoRoom,
                false => DropReason::TooSmall,
            };
            placement.drop(tag, weight, reason);
        }
    }
    placement
}
