//! The search for the scale whose greedy layout scores best.
//!
//! It starts where words would about fill the crowded places. It then walks up or down until the best
//! scale lies between two worse ones, and halves the gaps on both sides of it. It also
//! walks down while an expected tag or much weight has no word, and up while minor words are too many. Scales are tried two at
//! a time, and always the same two, so the result does not depend on the number of threads.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::context::Context;
use super::draft::Draft;
use super::objective::{self, Score};
use super::parameters::PARAMETERS;
use super::{TOP_TAGS, greedy};
use crate::place::scale::{MAX_FILL, Scale};
use crate::settings::Effort;

/// The scale's factor doubles in this many steps. One step changes font sizes by 2%, which changes
/// the score no more than chance does.
const STEPS_PER_DOUBLING: f32 = 16.0;
/// The first two scales are this many steps apart.
const FIRST_GAP: i32 = 4;
/// A walk goes no further than this many steps from the start, which is a factor of 65,000.
const MAX_STEPS: i32 = 256;
/// The powers that a flattened scale may have. At the last, twice as tall is 16 times as much.
const FLATTER_POWERS: [f64; 2] = [0.75, 0.5];
/// A walk goes on past a worse scale if this much could be gained beyond it, which is several times
/// what chance changes a score by.
const NOTABLE: f32 = 0.1;
/// In tolerances: the side of a cell in which the words of one crowd stand.
const CROWD: f32 = 3.0;

struct Trial<'a> {
    draft: Draft<'a>,
    step: i32,
    variant: u64,
    score: Score,
}

/// The best layout that the effort allows.
pub(super) fn best<'a>(context: &'a Context<'a>) -> Draft<'a> {
    let settings = context.task.settings;
    let (mut best, tried) = best_with_power(context, settings.size_power, 0);
    // A flatter scale is tried only if it could win by turning minor words into major ones.
    let without_carpet =
        tried.values().map(|score| score.total + score.carpet).fold(f32::MIN, f32::max);
    for power in
        FLATTER_POWERS.into_iter().filter(|_| settings.flatten && settings.size_power == 1.0)
    {
        if without_carpet - objective::flattening(power) > best.score.total {
            let (flatter, _) = best_with_power(context, power, best.step);
            best = better(best, flatter);
        }
    }
    if settings.effort == Effort::Best {
        // Near its best scale, a layout's score is largely chance, so more tries find a better one.
        const VARIANTS: i32 = 48;
        let (scales, step) = (Scales::new(context, best.draft.scale.power), best.step);
        let variant = |number: i32| scales.trial(step + number % 4 - 2, number as u64);
        best = (1..=VARIANTS)
            .into_par_iter()
            .map(variant)
            .reduce_with(better)
            .into_iter()
            .fold(best, better);
    }
    match context.scale.min_size {
        min_size if min_size < best.draft.scale.min_size => {
            let mut scale = best.draft.scale;
            scale.min_size = min_size;
            greedy::run(context, scale, best.variant)
        }
        _ => best.draft,
    }
}

/// The one that scores more, or else the one of the smaller scale, so that a walk leaves scales where
/// no word fits.
fn better<'a>(first: Trial<'a>, second: Trial<'a>) -> Trial<'a> {
    if (second.score.total, -second.step) > (first.score.total, -first.step) {
        second
    } else {
        first
    }
}

/// The best trial of a search that starts around the step `start`, and the score of each step tried.
fn best_with_power<'a>(
    context: &'a Context<'a>,
    power: f64,
    start: i32,
) -> (Trial<'a>, BTreeMap<i32, Score>) {
    let scales = Scales::new(context, power);
    let (mut tried, mut best) = (BTreeMap::new(), None);
    let mut next = [start - FIRST_GAP / 2, start + FIRST_GAP / 2];
    loop {
        let mut steps = next.map(|step| scales.clamp(step)).to_vec();
        steps.dedup();
        steps.retain(|step| !tried.contains_key(step));
        let trials: Vec<Trial> = steps.par_iter().map(|&step| scales.trial(step, 0)).collect();
        tried.extend(trials.iter().map(|trial| (trial.step, trial.score)));
        let leader = best.into_iter().chain(trials).reduce(better).expect("a scale has been tried");
        match scales.next_steps(&leader, &tried).filter(|_| !steps.is_empty()) {
            Some(steps) => (next, best) = (steps, Some(leader)),
            None => return (leader, tried),
        }
    }
}

/// The scales of one power, numbered in steps from the first guess.
struct Scales<'a> {
    context: &'a Context<'a>,
    first: Scale,
    /// What the heaviest claim asks of the scale.
    largest_demand: f32,
}

impl<'a> Scales<'a> {
    /// The first guess fills a cell that is as crowded as that of the typical point.
    fn new(context: &'a Context<'a>, power: f64) -> Self {
        let (sites, side) = (&context.sites, CROWD * context.tolerance);
        let mut first = context.scale;
        first.power = power;
        let longer_side = context.task.map.width().max(context.task.map.height()) as f32;
        first.min_size = first.allowed(PARAMETERS.min_searched_size * longer_side);
        let (mut cells, mut largest_demand) = (BTreeMap::<[i32; 2], f32>::new(), 0.0f32);
        for &(site, claimed) in &context.ranking {
            let site = site as usize;
            let demand = context.demand(&first, sites.group_of(site).tag_id, claimed);
            largest_demand = largest_demand.max(demand);
            let cell = [sites.at(site).x, sites.at(site).y]
                .map(|length| (length as f32 / side).floor() as i32);
            *cells.entry(cell).or_default() += demand * sites.shares[site] / claimed;
        }
        let squares: f32 = cells.values().map(|demand| demand * demand).sum();
        let typical = squares / cells.values().sum::<f32>();
        let top = || context.task.tags.iter().take(TOP_TAGS);
        let em_area = top().map(|tag| tag.em_area()).sum::<f64>() / top().count() as f64;
        first.set_factor(MAX_FILL * side * side / (em_area as f32 * typical), largest_demand);
        Self { context, first, largest_demand }
    }

    fn at(&self, step: i32) -> Scale {
        let mut scale = self.first;
        scale.set_factor(
            scale.factor * (step as f32 / STEPS_PER_DOUBLING).exp2(),
            self.largest_demand,
        );
        scale
    }

    /// The nearest step that does not go past the allowed font sizes by a whole step.
    fn clamp(&self, step: i32) -> i32 {
        let step = step.clamp(-MAX_STEPS, MAX_STEPS);
        let allowed = (self.at(step).factor / self.first.factor).log2() * STEPS_PER_DOUBLING;
        if allowed.abs() + 1.0 > step.abs() as f32 {
            step
        } else {
            allowed.abs().ceil() as i32 * step.signum()
        }
    }

    /// The two steps to try next, or none if the search is done.
    fn next_steps(&self, leader: &Trial<'_>, tried: &BTreeMap<i32, Score>) -> Option<[i32; 2]> {
        let ((&lowest, bottom), (&highest, top)) =
            (tried.first_key_value()?, tried.last_key_value()?);
        // The strides of a walk grow, so that a far scale is reached in few rounds.
        let stride = ((highest - lowest) / 2).max(FIRST_GAP);
        let may_gain_below = leader.step == lowest
            || leader.draft.missing_tags() > 0
            || bottom.carpet < NOTABLE && bottom.total + bottom.lost > leader.score.total + NOTABLE;
        if may_gain_below && self.clamp(lowest - 1) < lowest {
            return Some([lowest - stride, lowest - 2 * stride]);
        }
        // Where nearly all words are minor, the scale changes little, and the best one is best by chance.
        if (leader.step == highest || top.carpet > NOTABLE) && self.clamp(highest + 1) > highest {
            return Some([highest + stride, highest + 2 * stride]);
        }
        let precision = match self.context.task.settings.effort {
            Effort::Fast => 2 * FIRST_GAP,
            Effort::Normal | Effort::Best => 1,
        };
        let neighbours =
            [tried.range(..leader.step).next_back(), tried.range(leader.step + 1..).next()];
        let gaps = neighbours.map(|other| other.map_or(0, |(step, _)| step - leader.step));
        gaps.iter().any(|gap| gap.abs() > precision).then(|| gaps.map(|gap| leader.step + gap / 2))
    }

    fn trial(&self, step: i32, variant: u64) -> Trial<'a> {
        let draft = greedy::run(self.context, self.at(step), variant);
        Trial { score: objective::score(&draft), draft, step, variant }
    }
}
