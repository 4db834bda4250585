//! The scale for a map that cannot show everything.
//!
//! On a larger scale more words can be read, but fewer have room near their points. Each scale that
//! is tried gets a [`Greedy`] layout, and hill climbing finds the one that scores most. The scale
//! is flattened only if the true one leaves the map thin, and a flatter one scores clearly more.

use rayon::prelude::*;

use super::candidate::{Candidate, Priority};
use super::forms::MAX_LENGTH;
use super::greedy::{Chosen, Greedy};
use super::pool::Pool;
use super::{Context, sparse};
use crate::place::scale::{MAX_FILL, Scale};

/// A score is the weight that is served, times the area of type and the share of places with a word
/// to this power: twice as much of either is worth a sixth of the weight.
const FILL_POWER: f64 = 0.25;
/// A word beyond `MAX_LENGTH` serves less, by its excess to this power. It is below twice
/// `FILL_POWER`, so that a map of a few words still has them large.
const OVERLONG_POWER: f64 = 0.4;
/// What a score is multiplied by for each top tag that has no word. Annealing often finds it one.
const TOP_TAG_MISSING: f64 = 0.75;
/// A map is thin if its words fill less than this share of the room, and either illegible tags have
/// more than this share of the weight, or more than this share of the places have no word.
const THIN: f64 = 0.25;
/// The powers that a scale may be flattened to, if each step adds a tenth to the score.
const FLATTER: [f64; 2] = [0.75, 0.5];
/// The steps of the search, as ratios of area. The last is within what annealing makes up.
const STEPS: [f32; 3] = [3.0, 1.7, 1.3];

pub(super) struct Trial<'a> {
    pub words: Vec<Chosen<'a>>,
    pub scale: Scale,
    /// The share of the room that words cover.
    fill: f64,
    /// The share of the places with points that have a word near.
    covered: f64,
    score: f64,
}

pub(super) fn best<'a>(context: &'a Context<'_>, pool: &Pool<'a>) -> Trial<'a> {
    let settings = context.task.settings;
    let mut best = climb(context, pool, pool.fitted(context, settings.size_power));
    let scale = best.scale;
    let too_light = pool.roots.iter().filter(|root| !root.is_legible(context, &scale));
    let too_light = scale.share(too_light.map(|root| root.weight).sum());
    let is_thin = best.fill < THIN && (too_light > THIN || 1.0 - best.covered > THIN);
    if settings.flatten && settings.size_power == 1.0 && is_thin {
        let flatter =
            FLATTER.par_iter().map(|&power| climb(context, pool, pool.fitted(context, power)));
        let mut threshold = best.score;
        for trial in flatter.collect::<Vec<_>>() {
            threshold *= 1.1;
            if trial.score > threshold {
                (threshold, best) = (trial.score, trial);
            }
        }
    }
    add_missing_tags(context, pool, &mut best);
    best
}

/// The best trial that steps up and down from `start` lead to. They are made two at a time.
fn climb<'a>(context: &'a Context<'_>, pool: &Pool<'a>, start: Scale) -> Trial<'a> {
    let demands = pool.roots.iter().take(pool.budget).map(|root| root.demand(context, &start));
    let largest = demands.fold(0.0, f32::max);
    let both = |factors: [f32; 2]| -> [Trial<'a>; 2] {
        let at = |factor: f32| {
            let mut scale = start;
            scale.set_factor(factor, largest);
            Trial::new(context, pool, scale)
        };
        rayon::join(|| at(factors[0]), || at(factors[1])).into()
    };
    let better = |a: Trial<'a>, b: Trial<'a>| if b.score > a.score { b } else { a };

    // A pile of points scores well both on a large scale and on a far smaller one, so the first
    // four trials span both.
    let (step, first) = (STEPS[0], start.factor);
    let (upper, lower) = rayon::join(
        || both([first, first / step]),
        || both([first / step.powi(2), first / step.powi(3)]),
    );
    let [mut best, second] = upper;
    let (top, bottom) = (best.scale.factor, lower[1].scale.factor);
    best = [second].into_iter().chain(lower).fold(best, better);
    let mut onward = [(top, step), (bottom, step.recip())]
        .into_iter()
        .find(|(end, _)| *end == best.scale.factor);
    while let Some((from, step)) = onward {
        let [near, far] = both([from * step, from * step * step]);
        onward = (far.score > near.score.max(best.score)).then_some((far.scale.factor, step));
        best = better(better(best, near), far);
    }
    for step in &STEPS[1..] {
        let from = best.scale.factor;
        best = both([from * step, from / step]).into_iter().fold(best, better);
    }
    best
}

impl<'a> Trial<'a> {
    fn new(context: &'a Context<'_>, pool: &Pool<'a>, scale: Scale) -> Self {
        let greedy = lay_out(context, pool, scale);
        let words = || greedy.chosen.iter().map(|chosen| chosen.word);
        let served = |chosen: &Chosen<'_>| {
            let length =
                chosen.piece.map_or(0.0, |piece| 2.0 * f64::from(piece.form.half[0] * piece.size));
            chosen.word.served(context, &scale)
                * (MAX_LENGTH * context.tolerance / length).min(1.0).powf(OVERLONG_POWER)
        };
        let served = scale.share(greedy.chosen.iter().map(served).sum());
        // On a map of the land, type at sea hides the coast and counts for next to nothing.
        let area = |chosen: &Chosen<'_>| {
            let piece = chosen.piece?;
            let on_land =
                context.limits.land.land_in(piece.bounds()).clamp(0.1 * piece.area(), piece.area());
            Some(f64::from(if chosen.coast_rule.overhangs() && !context.is_maritime() {
                on_land
            } else {
                piece.area()
            }))
        };
        let fill = greedy.chosen.iter().filter_map(area).sum::<f64>()
            / (f64::from(MAX_FILL) * context.room);
        let covered = sparse::coverage(
            context,
            &scale,
            &pool.places,
            words().filter(|word| word.is_legible(context, &scale)),
        );
        let missing = || pool.roots.iter().filter(|root| !greedy.shows(root.tag_id));
        let lost = missing().filter(|root| root.priority == Priority::Top).count();
        // Of a few tags, one that could be read and has no room is missed far more than its weight says.
        let crowded_out = missing()
            .filter(|root| context.has_few_tags() && root.is_legible(context, &scale))
            .count();
        let shown = (1.0 - crowded_out as f64 / pool.roots.len() as f64).powi(3);
        // Words at sea could cover more than the room, and would bury the map.
        let fullness = (fill.min(fill.recip()) * covered.max(0.01)).powf(FILL_POWER);
        let score = served * fullness * shown * TOP_TAG_MISSING.powi(lost as i32);
        Self { words: greedy.chosen, scale, fill, covered, score }
    }
}

/// The budget's words, those that serve most first, and then local clusters where there is room.
fn lay_out<'a, 'c>(context: &'a Context<'c>, pool: &Pool<'a>, scale: Scale) -> Greedy<'a, 'c> {
    let [words, sparse] = pool.words(context, &scale);
    let mut ranked: Vec<_> =
        words.iter().map(|word| (word.served(context, &scale), *word)).collect();
    ranked.sort_by(|a, b| b.1.priority.cmp(&a.1.priority).then(b.0.total_cmp(&a.0)));
    let mut greedy = Greedy::new(context, scale, sparse::MAX_ENLARGEMENT);
    for word in ranked.into_iter().map(|(_, word)| word).chain(sparse) {
        greedy.try_word(word, words.len());
        // Many tags soon fill the map, so a top one tries its other clusters at once.
        if word.priority == Priority::Top && !context.has_few_tags() && !greedy.shows(word.tag_id) {
            let own =
                pool.legible(context, &scale, &pool.local).filter(|own| own.tag_id == word.tag_id);
            let found = own
                .map(|own| Candidate { priority: word.priority, ..own })
                .find_map(|own| greedy.find(own, words.len()));
            found.into_iter().for_each(|chosen| greedy.add(chosen));
        }
    }
    for word in pool.local.iter().filter(|_| context.has_few_tags()) {
        if !greedy.shows(word.tag_id) && greedy.chosen.len() < pool.budget {
            greedy.try_word(*word, words.len());
        }
    }
    let is_new = |word: &Candidate<'_>| !words.iter().any(|old| std::ptr::eq(old.node, word.node));
    for word in pool.legible(context, &scale, &pool.local).filter(is_new) {
        if greedy.chosen.len() < pool.budget && !greedy.has_near(&word) {
            greedy.try_word(word, words.len());
        }
    }
    greedy
}

/// Annealing packs closer than the greedy pass, so it may find room for a tag that had none. A
/// required tag takes the place of the last word if the budget is used up.
fn add_missing_tags<'a>(context: &'a Context<'_>, pool: &Pool<'a>, trial: &mut Trial<'a>) {
    let [words, _] = pool.words(context, &trial.scale);
    let is_missing = |root: &&Candidate<'_>| {
        root.is_legible(context, &trial.scale)
            && trial.words.iter().all(|old| old.word.tag_id != root.tag_id)
    };
    // With few tags, the missing ones become required if they are at most a tenth of all.
    let is_nearly_all = context.has_few_tags()
        && 10 * pool.roots.iter().filter(is_missing).count() <= pool.roots.len();
    for mut word in words
        .into_iter()
        .filter(|word| context.has_few_tags() || word.priority > Priority::Optional)
    {
        word.priority =
            word.priority.max(if is_nearly_all { Priority::Required } else { Priority::Optional });
        if let Some(own) = trial.words.iter_mut().find(|old| old.word.tag_id == word.tag_id) {
            // Annealing must not lose a tag that is expected and that the greedy pass had room for.
            own.word.priority = own.word.priority.max(word.priority).max(Priority::Required);
        } else if let Some(chosen) = Chosen::unplaced(context, &trial.scale, word) {
            let is_optional = |old: &Chosen<'_>| old.word.priority == Priority::Optional;
            match trial.words.iter().rposition(is_optional) {
                _ if trial.words.len() < pool.budget => trial.words.push(chosen),
                Some(last) if !is_optional(&chosen) => trial.words[last] = chosen,
                _ => {}
            }
        }
    }
}
