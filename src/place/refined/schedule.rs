//! How much work the annealing does, and how its cost coefficients change from the first round to the last.
//!
//! Overlap starts cheap, so that words pass through each other and sort themselves by position.
//! It ends expensive, so that little is left to remove. All values are ratios, the same for any map.

use super::Context;
use super::cost::Coefficients;
use super::state::State;
use crate::settings::Effort;

/// The cost of a square pixel of overlap, where the reward for covering one is 1. Fitted, as the next two are.
const OVERLAP: Ramp = Ramp { from: 3.0, to: 25.0, quench: 16.0 };
/// The depth up to which the cost of overlap is quadratic, as a share of the side of an average word.
const SOFT_DEPTH: Ramp = Ramp { from: 0.1, to: 0.1, quench: 0.07 };
/// The cost that a move may typically add, as a share of the word's area.
const TEMPERATURE: Ramp = Ramp { from: 0.3, to: 0.006, quench: 0.12 };
/// The share of the run, at its end, in which the `quench` factors come in.
const QUENCH: f32 = 0.15;
/// The percent of type area that a percent less distance is worth: at first, at the end, and at
/// the end where no word may be left out, so that all must move aside. The start is high, so that
/// words sort themselves by position while they still can. Fitted.
const CLOSENESS: [f32; 3] = [3.0, 0.5, 0.2];
/// The ends of the `spread` setting multiply and divide closeness by this, which is as far as it
/// makes a difference.
const SPREAD_RANGE: f32 = 16.0;

/// A value that moves by equal factors through the run, and by a further factor at its end.
struct Ramp {
    from: f32,
    to: f32,
    quench: f32,
}

impl Ramp {
    fn at(&self, progress: f32) -> f32 {
        let quenched = ((progress - 1.0) / QUENCH + 1.0).max(0.0);
        self.from * (self.to / self.from).powf(progress) * self.quench.powf(quenched)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Work {
    /// How many arrangements are made, of which the best is kept.
    pub attempts: usize,
    pub rounds: usize,
    /// How often each word is visited in a round.
    pub sweeps: usize,
}

impl Work {
    pub fn new(effort: Effort, words: usize) -> Self {
        // About a tenth of a second, a fifth of one and five seconds, for 100 words on two cores.
        let (attempts, rounds, visits) = match effort {
            Effort::Fast => (2, 25, 25_000.0),
            Effort::Normal => (2, 50, 100_000.0),
            Effort::Best => (4, 400, 3_000_000.0),
        };
        // A few large words come out well or badly by chance, so they get several attempts. A large
        // cloud is many small ones side by side, whose flaws average out, so its visits grow slowly.
        let attempts = if words <= 100 { attempts } else { 1 };
        let visits = visits / attempts as f32 * (words as f32 / 120.0).max(1.0).powf(0.3);
        let sweeps = (visits / (rounds * words.max(50)) as f32).round().max(1.0) as usize;
        Self { attempts, rounds, sweeps }
    }
}

pub(super) fn temperature(progress: f32) -> f32 {
    TEMPERATURE.at(progress)
}

/// The coefficients at `progress`, from 0 to 1.
pub(super) fn coefficients<'a>(
    context: &'a Context<'_>,
    state: &State<'_>,
    progress: f32,
) -> Coefficients<'a> {
    let (mut distances, area) = (0.0, state.area());
    for (item, pose) in state.words() {
        // With half a tolerance added, distance does not become all that counts once it is small.
        let mean =
            item.attraction.distances(pose.piece.ink_box()).sum + context.tolerance as f32 / 2.0;
        distances += item.target_size.powi(2) * mean;
    }
    let factor = SPREAD_RANGE.powf(1.0 - 2.0 * context.task.settings.spread as f32);
    let closeness = Ramp {
        from: CLOSENESS[0],
        to: CLOSENESS[if context.wants_every_tag { 2 } else { 1 }],
        quench: 1.0,
    };
    Coefficients {
        distance: factor * closeness.at(progress) * area / distances,
        overlap: OVERLAP.at(progress),
        soft_depth: SOFT_DEPTH.at(progress) * (area / state.items.len() as f32).sqrt(),
        land: &context.limits.land,
    }
}
