//! The rounds of simulated annealing. Between rounds, points are shared again and the scale moves.
//!
//! The cost rewards covered area, so a word with room grows beyond its target size and a squeezed
//! one shrinks. The scale follows the mean of those changes, and so converges on the largest that
//! fits. The method is that of Kirkpatrick, Gelatt and Vecchi, 1983.

use rayon::prelude::*;

use super::Context;
use super::coast_rule::CoastRule;
use super::item::{Item, Pose};
use super::moves::Mover;
use super::neighbours::Neighbours;
use super::partition::{Part, divide};
use super::schedule::{self, Work};
use super::state::State;
use crate::place::scale::MAX_FILL;
use crate::random::stream;

/// From this progress on the temperature is low, so lasting overlap is penalised. A run that starts
/// from a greedy layout begins here, since its words are in order already.
const GREEDY_START: f32 = 0.45;
/// At this progress words get their final points, with time left to fit their new sizes.
const ASSIGN_AT: f32 = 0.8;
/// The scale of a greedy layout stays within these ratios, for which its words were chosen.
const GREEDY_GROWTH: [f32; 2] = [0.85, 1.4];
/// A word of the minimum size cannot shrink, so its overlap lowers the scale, this many times over.
/// That holds only from a greedy layout: from a cold start, most overlap is the search's own. Fitted.
const MIN_SIZE_OVERLAP: f32 = 15.0;
/// The scale follows the words' ratio of area to this power in a round. Fitted.
const GAIN: f32 = 1.3;
/// Visits to each word that still overlaps at the end. Few that are left then ever get free.
const REPAIRS: usize = 15;

pub(super) struct Annealer<'a, 'c> {
    context: &'a Context<'c>,
    work: Work,
    attempt: u64,
    /// Rounds so far.
    round: u64,
}

impl<'a, 'c> Annealer<'a, 'c> {
    /// Different `attempts` come out differently.
    pub fn new(context: &'a Context<'c>, work: Work, attempt: usize) -> Self {
        Self { context, work, attempt: attempt as u64, round: 0 }
    }

    /// A state that `has_greedy_start` comes from a greedy layout.
    pub fn anneal(&mut self, state: &mut State<'a>, has_greedy_start: bool) {
        let (context, rounds) = (self.context, self.work.rounds);
        let start = if has_greedy_start { GREEDY_START } else { 0.0 };
        let (first, mut is_assigned) = (state.scale.factor, false);
        // Rates are those of a run of 60 rounds.
        let pace = (60.0 / rounds as f32).min(1.5);
        // The words of a greedy layout were chosen for their weights, which should mostly stay.
        let drift = f64::from(pace) / if has_greedy_start { 3.0 } else { 1.0 };
        for round in 0..rounds {
            if self.attempt == 0 {
                context.task.progress.step(round, rounds);
            }
            let progress = start + (1.0 - start) * round as f32 / (rounds - 1) as f32;
            let mut growth = area_ratio(context, state, has_greedy_start).powf(pace.sqrt() * GAIN);
            if has_greedy_start {
                let [min, max] = GREEDY_GROWTH.map(|ratio| ratio * first / state.scale.factor);
                growth = growth.clamp(min, max);
            }
            if context.limits.is_soft {
                // Words at sea could grow until they bury the map.
                growth = growth.min(MAX_FILL * context.room as f32 / state.area());
            }
            if progress >= ASSIGN_AT && !std::mem::replace(&mut is_assigned, true) {
                state.assign(context);
                update_coast_rules(context, state);
            }
            state.update_groups(if is_assigned { 0.0 } else { drift });
            state.rescale(context, growth);
            self.run_round(state, progress);
        }
        self.repair(state);
    }

    /// Multiplies the scale by `growth`, which is below 1, and lets the words use the room.
    pub fn shrink(&mut self, state: &mut State<'a>, growth: f32) {
        state.rescale(self.context, growth);
        for progress in [ASSIGN_AT, 1.0] {
            state.update_groups(0.0);
            self.run_round(state, progress);
        }
        self.repair(state);
    }

    /// One round of visits to every word.
    fn run_round(&mut self, state: &mut State<'a>, progress: f32) {
        let (sweeps, temperature) = (self.work.sweeps, schedule::temperature(progress));
        self.in_parts(state, progress, self.work.attempts == 1, |mover| {
            mover.anneal(sweeps, temperature);
            if progress >= GREEDY_START {
                mover.penalise();
            }
        });
    }

    /// Removes what overlap is left: in parts, and then where two parts have moved into one gap.
    fn repair(&mut self, state: &mut State<'a>) {
        for is_divided in [self.work.attempts == 1, false] {
            state.update_groups(0.0);
            self.in_parts(state, 1.0, is_divided, |mover| mover.repair(REPAIRS));
        }
    }

    /// Does `work` on each part of the words, side by side, with the coefficients at `progress`.
    fn in_parts(
        &mut self,
        state: &mut State<'a>,
        progress: f32,
        is_divided: bool,
        work: impl Fn(&mut Mover<'a, '_>) + Sync,
    ) {
        self.round += 1;
        let seed = self.context.task.settings.seed;
        let random = |part: usize| stream(seed, &[self.attempt, self.round, part as u64]);
        let parts = match is_divided {
            true => divide(&state.poses, &mut random(usize::MAX)),
            false => vec![Vec::from_iter(0..state.poses.len())],
        };
        let turned = state.poses.iter().filter(|pose| pose.is_turned()).count();
        let spare_turns = self.context.max_turned(state.poses.len()).saturating_sub(turned);
        let coefficients = schedule::coefficients(self.context, state, progress);
        let mean_area = state.area() / state.items.len() as f32;
        let worked = |(index, members): (usize, &Vec<usize>)| {
            let mut mover = Mover {
                part: Part::new(members, &state.items, &state.poses),
                coefficients,
                scale: &state.scale,
                mean_area,
                spare_turns: (spare_turns + index) / parts.len(),
                random: random(index),
                near: Neighbours::default(),
            };
            work(&mut mover);
            mover.part.poses
        };
        let moved: Vec<_> = parts.par_iter().enumerate().map(worked).collect();
        for (members, poses) in parts.iter().zip(moved) {
            members.iter().zip(poses).for_each(|(&number, pose)| state.poses[number] = pose);
        }
    }
}

/// The ratio of the area that the words have to that of their targets, by which the scale may grow.
fn area_ratio(context: &Context<'_>, state: &State<'_>, has_greedy_start: bool) -> f32 {
    let surplus = |(item, pose): (&Item<'_>, &Pose<'_>)| {
        // On a map of the land, room at sea is no reason to grow.
        let max =
            if item.coast_rule.overhangs() && !context.is_maritime() { 0.0 } else { f32::INFINITY };
        let is_smallest = pose.piece.size < 1.03 * state.scale.min_size;
        item.area() * item.excess(&pose.piece).min(max)
            - if has_greedy_start && is_smallest { MIN_SIZE_OVERLAP * pose.violation } else { 0.0 }
    };
    (1.01 + state.words().map(surplus).sum::<f32>() / state.area()).max(0.7)
}

/// Asks again what the coast allows each word that it holds back, now that sizes are nearly final.
fn update_coast_rules<'a>(context: &'a Context<'_>, state: &mut State<'a>) {
    let scale = state.scale;
    let update = |(item, pose): (&mut Item<'a>, &Pose<'a>)| {
        let size = item.word.size(context, &scale);
        if item.coast_rule == CoastRule::Leader
            || !item.coast_rule.overhangs() && pose.piece.size < 0.95 * size
        {
            let may_turn = item.choices.iter().any(|choice| choice.form.angle != 0.0);
            let coast_rule = CoastRule::of(context, &scale, &item.word, size, may_turn);
            item.set_coast_rule(context, coast_rule.unwrap_or(item.coast_rule));
        }
    };
    state.items.par_iter_mut().zip(&state.poses).for_each(update);
}
