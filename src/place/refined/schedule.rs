//! How much work the annealing does, and how its prices change from the first round to the last.
//!
//! Overlap starts cheap, so that words pass through each other and sort themselves by position.
//! It ends dear, so that little is left to remove. All values are ratios, the same for any map.

use super::cost::Prices;
use super::district::MOST_UNDIVIDED;
use crate::settings::Effort;

/// The price of a square pixel of overlap, where covering one earns 1.
const OVERLAP: Ramp = Ramp { from: 1.0, to: 38.0, quench: 6.0 };
/// As a share of the side of an average word.
const GIVE: Ramp = Ramp { from: 0.1, to: 0.06, quench: 0.15 };
const TEMPERATURE: Ramp = Ramp { from: 0.135, to: 0.0185, quench: 0.2 };
/// At 1, a percent more distance costs as much as a percent more blank land.
const CLOSENESS: Ramp = Ramp { from: 4.2, to: 1.07, quench: 1.0 };
/// The last part of the run, in which the `quench` factors come in.
const QUENCH: f32 = 0.13;
const STIFFNESS: f32 = 4.7;
/// The ends of the `spread` setting multiply and divide closeness by this.
const SPREAD_RANGE: f32 = 16.0;
/// The blank share of the land that distance is priced against. It is fixed, since a price that
/// followed the blank land would reward shrinking with more shrinking.
const BLANK: f32 = 0.27;
/// On a map with more than this share blank, filling is worth more.
const SPARSE: f32 = 0.3;
/// Added to the mean distance, as a share of the diagonal, so that its price stays finite.
const LEAST_DISTANCE: f32 = 0.017;
/// The most that counts, or words that are far off would make distance cheap.
const MOST_DISTANCE: f32 = 0.085;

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

pub(super) struct Work {
    pub rounds: usize,
    /// How often each word is visited in a round.
    pub sweeps: usize,
    /// The scale is held until this progress, while words still pass through each other…
    pub scale_held_until: f32,
    /// …and then follows their ease to this power in each round.
    pub scale_gain: f32,
    /// In a short run words have little time to flow out into free land, so covering it pays more…
    pressure: f32,
    /// …and on a sparse map, up to this many times more again.
    most_sparseness: f32,
}

impl Work {
    /// How many arrangements are made, of which the best is kept. A few large words come out well
    /// or badly by luck, so their work goes to several attempts and not to several districts.
    pub fn attempts(effort: Effort, words: usize) -> u64 {
        match effort {
            _ if words > MOST_UNDIVIDED => 1,
            Effort::Fast => 2,
            Effort::Normal | Effort::Best => 4,
        }
    }

    pub fn new(effort: Effort, words: usize) -> Self {
        // Visits grow more slowly than the words: a large cloud is many small ones side by side,
        // whose flaws average out.
        let size = (words as f32 / 120.0).max(1.0);
        let share = match Self::attempts(effort, words) {
            1 => 1.0,
            2 => 0.75,
            more => (more as f32).recip(),
        };
        let sweeps = |rounds: usize, visits: f32| {
            (visits * share / (rounds * words.max(40)) as f32).round().max(1.0) as usize
        };
        match effort {
            Effort::Fast => Self {
                rounds: 32,
                sweeps: sweeps(32, 27_000.0 * size.powf(0.2)),
                scale_held_until: 0.5,
                scale_gain: 0.8,
                pressure: 1.62,
                most_sparseness: 2.0,
            },
            Effort::Normal => Self {
                rounds: 100,
                sweeps: sweeps(100, 235_000.0 * size.powf(0.35)),
                scale_held_until: 0.42,
                scale_gain: 1.1,
                pressure: 1.03,
                most_sparseness: 2.0,
            },
            Effort::Best => Self {
                rounds: 600,
                sweeps: sweeps(600, 7_000_000.0 * size.powf(0.3)),
                scale_held_until: 0.42,
                scale_gain: 0.3,
                pressure: 1.0,
                most_sparseness: 1.25,
            },
        }
    }

    /// The prices at `progress`, from 0 to 1. A `firmness` above 1 holds sizes closer to the scale.
    pub fn prices(&self, progress: f32, market: &Market, firmness: f32) -> Prices {
        let wish = SPREAD_RANGE.powf(1.0 - 2.0 * market.spread);
        let sparseness = (market.blank / SPARSE).powi(2).clamp(1.0, self.most_sparseness);
        let distance = (market.distance + LEAST_DISTANCE * market.diagonal)
            .min(MOST_DISTANCE * market.diagonal);
        Prices {
            distance: wish * CLOSENESS.at(progress) * BLANK * market.land / (sparseness * distance),
            leashes: wish.powf(-0.4) * self.pressure.powf(0.9),
            pressure: 1.0 + (self.pressure - 1.0) * sparseness.powf(2.5),
            overlap: OVERLAP.at(progress),
            give: GIVE.at(progress) * market.mean_area.sqrt(),
            stiffness: STIFFNESS * firmness,
            temperature: TEMPERATURE.at(progress),
            mean_area: market.mean_area,
        }
    }
}

/// The state of the whole layout, which prices are set against. Lengths are in pixels.
pub(super) struct Market {
    pub land: f32,
    pub diagonal: f32,
    /// The share of the land that no word's box accounts for.
    pub blank: f32,
    /// The mean distance from a point to its word.
    pub distance: f32,
    pub mean_area: f32,
    /// From 0 to 1.
    pub spread: f32,
}
