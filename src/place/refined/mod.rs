//! The default method: one size scale for all words, each within a limit of its points, packed by
//! their ink.
//!
//! 1. [`tags`] clusters each tag's points by bisecting k-means. Each cluster is a [`candidate`] for
//!    a word, and [`pool`] ranks those, with [`ties`] broken for an even cover.
//! 2. [`plan`] chooses the words and a first scale: [`budget`] shares words among the tags,
//!    [`sparse`] adds some for empty land, and [`search`] tries scales with a [`greedy`] layout.
//!    [`forms`] and [`coast_rule`] say how a word may look and where the coast lets it stand.
//! 3. [`anneal`] is simulated annealing of a [`state`] of [`item`]s: [`moves`] shift, turn, wrap
//!    and swap words, which may overlap at a [`cost`] that the [`schedule`] raises. [`assign`]
//!    shares each tag's points among its words by optimal [`transport`]. [`partition`], [`index`]
//!    and [`neighbours`] only make this fast.
//! 4. [`legalise`] removes all overlap, as in the placement of circuits, and leaves out any word
//!    that is beyond the maximum displacement. [`reweigh`] matches weights to the final sizes.
//! 5. [`finish`] adds words where room is left, and counts the weight that has none.
//!
//! Terms: the *tolerance* is 3% of the canvas's diagonal, from which a word is misplaced, and the
//! unit of most distances here. The *limit* is the maximum displacement, by default just under one
//! tolerance. A word's *demand* is its squared font size on a scale of factor 1. A *top* tag
//! is one of the ten heaviest, or one that the user keeps. A *site* is one weighted point that
//! stands for many.

mod anneal;
mod assign;
mod budget;
mod candidate;
mod coast_rule;
mod cost;
mod finish;
#[cfg(test)]
mod fixture;
mod forms;
mod greedy;
mod index;
mod item;
mod legalise;
mod moves;
mod neighbours;
mod partition;
mod plan;
mod pool;
mod reweigh;
mod schedule;
mod search;
mod sparse;
mod state;
mod tags;
mod ties;
mod transport;

use std::sync::OnceLock;

use anneal::Annealer;
use forms::{Choice, Forms};
use greedy::Chosen;
use legalise::Legaliser;
use plan::Plan;
use pool::Pool;
pub(crate) use pool::TOP_TAGS;
use rayon::prelude::*;
use schedule::Work;
use state::State;
use tags::TagPoints;

use super::turning::MAX_VERTICAL;
use super::{Limits, Placement, Task};
use crate::cluster::{self, Cluster, Tree};
use crate::layout::Canvas;
use crate::option_name::{OptionName, UsedOptions};
use crate::settings::{Clusters, Directions};

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Effort,
        OptionName::Spread,
        OptionName::Coast,
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::PenaltyWeight,
        OptionName::Clusters,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "with --method refined",
};

/// The default budget is at most this: as many words as a reader will look through.
pub(crate) const DEFAULT_WORDS: usize = 400;
/// While a required tag has no word, the scale is multiplied by each of these in turn: gently at
/// first, since one word is usually a pixel short, and in all to a fortieth.
const RETRIES: [f32; 8] = [0.97, 0.94, 0.88, 0.8, 0.65, 0.5, 0.4, 0.3];

/// A retry above this mends a word or two, and not a crowd.
const GENTLE: f32 = 0.85;

/// What every step works from.
struct Context<'a> {
    task: Task<'a>,
    limits: Limits<'a>,
    /// In pixels: the displacement from which a word is misplaced, and the unit of other distances.
    tolerance: f64,
    /// In pixels: the area that words may fill.
    room: f64,
    /// Whether the user has asked for every tag, so that words stand for all of the points.
    wants_every_tag: bool,
    /// The share of the weight that is at sea.
    share_at_sea: f64,
    /// By tag id.
    tags: Vec<TagPoints>,
    /// The clusters of a plan that are not nodes of `tags`, each with its tag.
    clusters: OnceLock<Vec<(usize, Tree)>>,
    forms: Forms<'a>,
}

impl<'a> Context<'a> {
    fn new(task: Task<'a>) -> Self {
        let (tags, limits) = rayon::join(|| tags::prepare(task), || Limits::new(task));
        let (tolerance, points) =
            (Canvas::of(task.map).tolerance(), || tags.iter().flat_map(|tag| &tag.tree.points));
        Self {
            task,
            tolerance,
            room: limits.room(points(), tolerance),
            wants_every_tag: task.wants_every_tag(),
            share_at_sea: limits.share_at_sea(points()),
            limits,
            tags,
            clusters: OnceLock::new(),
            forms: Forms::new(task),
        }
    }

    /// Whether a tag's words may trade points. With free directions or the user's clusters, each
    /// keeps its own.
    fn shares_points(&self) -> bool {
        self.task.settings.clusters == Clusters::Auto
            && self.task.settings.directions() != Directions::Free
    }

    /// Whether a reader can expect every tag on the map, as the budget has four words for each.
    fn has_few_tags(&self) -> bool {
        4 * self.tags.len() <= self.task.settings.max_words.unwrap_or(DEFAULT_WORDS)
    }

    /// Whether the map is about the sea, so that words need not draw the land.
    fn is_maritime(&self) -> bool {
        self.share_at_sea > 0.5
    }

    /// How many of so many `words` may be other than horizontal.
    fn max_turned(&self, words: usize) -> usize {
        match self.task.settings.directions() {
            // Of very few words one may be turned, or a narrow land could have none.
            Directions::Orthogonal => ((MAX_VERTICAL * words as f32) as usize).max(1),
            Directions::Horizontal | Directions::Diagonal | Directions::Free => words * words,
        }
    }
}

/// The clusters that words start from, each with its tag's index. There are up to
/// `default_words`, unless the settings say.
pub(crate) fn clusters(task: Task<'_>, default_words: usize) -> Vec<(usize, Cluster)> {
    if task.settings.clusters != Clusters::Auto {
        return task.clusters();
    }
    let context = Context::new(task);
    let plan = Plan::new(&context, &Pool::new(&context, default_words));
    let of_tag = |words: &[Chosen<'_>]| {
        let tag_id = words[0].word.tag_id;
        let centers: Vec<_> = words.iter().map(|chosen| chosen.word.node.center).collect();
        let clusters = cluster::around(&task.tags[tag_id].points, &centers);
        clusters.into_iter().map(move |cluster| (tag_id, cluster))
    };
    plan.words.chunk_by(|a, b| a.word.tag_id == b.word.tag_id).flat_map(of_tag).collect()
}

pub(crate) fn place(task: Task<'_>) -> Placement {
    task.progress.stage("cluster");
    let context = &Context::new(task);
    let pool = Pool::new(context, DEFAULT_WORDS);
    task.progress.stage("choose");
    let plan = Plan::new(context, &pool);
    if plan.words.is_empty() {
        return finish::with_dropped(context, &pool, &plan.scale, Placement::default());
    }
    let choices = choices(context, &plan);

    task.progress.stage("refine");
    let state = State::new(context, &plan, &choices);
    let work = Work::new(task.settings.effort, state.items.len());
    let attempt = |number: usize| {
        let (mut state, mut annealer) = (state.clone(), Annealer::new(context, work, number));
        annealer.anneal(&mut state, plan.has_greedy_start);
        legalised(context, annealer, state)
    };
    let attempts: Vec<Legaliser> = (0..work.attempts).into_par_iter().map(attempt).collect();
    let best = attempts
        .into_iter()
        .min_by(|a, b| a.faults().cmp(&b.faults()).then(a.cost().total_cmp(&b.cost())));
    finish::placement(context, &pool, best.expect("there is an attempt"))
}

/// The forms that each word of a `plan` chooses among.
fn choices(context: &Context<'_>, plan: &Plan<'_>) -> Vec<Vec<Choice>> {
    plan.words
        .par_iter()
        .map(|chosen| {
            context.forms.choices(
                &chosen.word,
                chosen.may_turn,
                chosen.word.size(context, &plan.scale),
            )
        })
        .collect()
}

/// The words of `state`, legalised on the largest of the retried scales that has the fewest faults.
fn legalised<'a, 'c>(
    context: &'a Context<'c>,
    mut annealer: Annealer<'a, 'c>,
    mut state: State<'a>,
) -> Legaliser<'a, 'c> {
    let mut best = Legaliser::new(context, &state);
    for growth in RETRIES {
        // The whole map gives up more than a fifth of its area only for a tag that the user expects.
        let [top, required, others] = best.faults();
        let expected = top + if context.wants_every_tag { required } else { 0 };
        if expected == 0 && (required + others == 0 || growth < GENTLE) {
            break;
        }
        if growth > GENTLE && top + required > legalise::MAX_LOST {
            continue;
        }
        annealer.shrink(&mut state, growth);
        let legaliser = Legaliser::new(context, &state);
        if legaliser.faults() < best.faults() {
            best = legaliser;
        }
    }
    best
}
