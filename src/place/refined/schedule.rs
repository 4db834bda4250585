//! How much work the annealing does, and how its prices change from the first round to the last.
//!
//! Overlap starts cheap, so that words pass through each other and sort themselves by position.
//! It ends dear, so that little is left to remove. All values are ratios, the same for any map.

use super::cost::Prices;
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
/// A word is worth nothing at this share of the diagonal from its nearest point.
const ABSENT: f32 = 0.46;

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
    /// In a short run words have little time to flow out into free land, so covering it pays more…
    pressure: f32,
    /// …and on a sparse map, up to this many times more again.
    most_sparseness: f32,
}

impl Work {
    pub fn new(effort: Effort, words: usize) -> Self {
        // Visits grow more slowly than the words: a large cloud is many small ones side by side,
        // whose flaws average out.
        let size = (words as f32 / 120.0).max(1.0);
        let (rounds, visits, pressure, most_sparseness) = match effort {
            Effort::Fast => (32, 17_000.0 * size.powf(0.6), 1.6, 2.0),
            Effort::Normal => {
                (100, 145_000.0 * size.powf(0.85).min(1.45 * size.powf(0.55)), 1.05, 2.0)
            }
            Effort::Best => (600, 5_000_000.0 * size.powf(0.3), 1.0, 1.0),
        };
        let sweeps = (visits / (rounds * words.max(40)) as f32).round().max(1.0) as usize;
        Self { rounds, sweeps, pressure, most_sparseness }
    }

    /// The prices at `progress`, from 0 to 1. A `firmness` above 1 holds sizes closer to the scale.
    pub fn prices(&self, progress: f32, market: &Market, firmness: f32) -> Prices {
        let wish = SPREAD_RANGE.powf(1.0 - 2.0 * market.spread);
        let sparseness = (market.blank / SPARSE).powi(2).clamp(1.0, self.most_sparseness);
        let distance = market.distance + LEAST_DISTANCE * market.diagonal;
        Prices {
            distance: wish * CLOSENESS.at(progress) * BLANK * market.land / (sparseness * distance),
            absence: wish.sqrt() / (ABSENT * market.diagonal),
            pressure: self.pressure.powf(sparseness),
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
