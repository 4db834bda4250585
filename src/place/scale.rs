//! The one scale that turns weight into font size: size² = factor × demand.

use std::ops::RangeInclusive;

use crate::place::{DrawableTag, Task};
use crate::settings::SizeBy;

/// The share of the land that words' boxes can be packed into.
pub(super) const MAX_FILL: f32 = 0.79;

/// A font size may be off the scale by this share. A reader does not see that without a ruler.
const SIZE_TOLERANCE: f32 = 0.04;
/// With this, every factor stays finite.
const MIN_DEMAND: f32 = 1e-20;
/// A search tries two factors at a time, this far apart at first, and ends with thirds of that.
const SEARCH_STEP: f32 = 1.2;
/// Once the factor is this many times below the first, words of the minimum size may be dropped.
const MAX_FALL: f32 = 8.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Scale {
    pub factor: f32,
    pub min_size: f32,
    pub max_size: f32,
    total_weight: f64,
    /// Squared size follows weight to this power.
    pub power: f64,
    size_by: SizeBy,
    /// Whether a search has gone so far that words of the minimum size may be left out.
    is_lenient: bool,
}

/// Whether a word whose weight calls for `true_size` is too light for a scale that ends at `min_size`.
pub(super) fn is_minor(true_size: f64, min_size: f64) -> bool {
    true_size * f64::from(1.0 + SIZE_TOLERANCE) < min_size
}

impl Scale {
    /// A scale for about `words` words, whose factor has yet to be fitted.
    pub fn new(task: Task<'_>, words: usize) -> Self {
        Self::within(task, task.sizes(words))
    }

    /// The same with these font `sizes`.
    pub fn within(task: Task<'_>, sizes: RangeInclusive<f64>) -> Self {
        Self {
            factor: 1.0,
            min_size: *sizes.start() as f32,
            max_size: *sizes.end() as f32,
            total_weight: task.tags.iter().map(|tag| tag.weight).sum(),
            power: task.settings.size_power,
            size_by: task.settings.size_by,
            is_lenient: false,
        }
    }

    /// A weight as a share of all weight.
    pub fn share(&self, weight: f64) -> f64 {
        weight / self.total_weight
    }

    /// The weight that is this `share` of all.
    pub fn weight(&self, share: f64) -> f64 {
        share * self.total_weight
    }

    /// What a word of this weight asks of the scale.
    pub fn demand(&self, tag: &DrawableTag<'_>, weight: f64) -> f32 {
        // The true scale is the usual one, and a power takes as long as a word's other sums.
        let share = self.share(weight);
        let demand = if self.power == 1.0 { share } else { share.powf(self.power) };
        let demand = match self.size_by {
            SizeBy::Font => demand,
            SizeBy::Area => demand / tag.em_area(),
        };
        (demand as f32).max(MIN_DEMAND)
    }

    /// The font size on the scale, whether or not it is allowed.
    pub fn true_size(&self, demand: f32) -> f32 {
        (self.factor * demand).sqrt()
    }

    pub fn size(&self, demand: f32) -> f32 {
        self.allowed(self.true_size(demand))
    }

    pub fn allowed(&self, size: f32) -> f32 {
        size.max(self.min_size).min(self.max_size)
    }

    /// Whether this demand is too light for the scale, so that the minimum size overstates it.
    pub fn is_minor(&self, demand: f32) -> bool {
        is_minor(self.true_size(demand).into(), self.min_size.into())
    }

    /// Whether a word of this font `size` can stand for this demand.
    pub fn suits(&self, size: f32, demand: f32) -> bool {
        (size / self.size(demand) - 1.0).abs() <= SIZE_TOLERANCE
    }

    /// Sets the factor, but keeps the largest demand within the allowed sizes. A maximum that cut
    /// off the largest words alone would make unequal weights look equal.
    pub fn set_factor(&mut self, factor: f32, largest_demand: f32) {
        let of_size = |size: f32| size * size / largest_demand;
        self.factor = factor.max(of_size(self.min_size)).min(of_size(self.max_size));
    }

    /// Whether an attempt may go on without a word of this size that has no room.
    pub fn may_drop(&self, size: f32) -> bool {
        self.is_lenient && size <= 1.001 * self.min_size
    }

    /// About the largest scale at which `attempt` succeeds, starting from this one. It must succeed
    /// if every word may be dropped.
    pub fn search<T: Send>(
        self,
        largest_demand: f32,
        attempt: impl Fn(&Self) -> Option<T> + Sync,
    ) -> (Self, T) {
        let floor = self.min_size.powi(2) / largest_demand;
        let tried = |factor: f32| {
            let mut scale =
                Self { is_lenient: factor <= floor.max(self.factor / MAX_FALL), ..self };
            scale.set_factor(factor, largest_demand);
            Some((scale, attempt(&scale)?))
        };
        // The greatest factor that succeeded, with its result, and the least that failed.
        let mut best: Option<(f32, (Self, T))> = None;
        let mut failed: Option<f32> = None;
        let (mut step, mut is_last) = (SEARCH_STEP, false);
        loop {
            let factors = match (best.as_ref().map(|(factor, _)| *factor), failed) {
                (None, None) => [self.factor, self.factor / step],
                (None, Some(high)) => [high / step, high / step / step],
                (Some(low), None) => [low * step * step, low * step],
                (Some(low), Some(high)) => {
                    is_last = high / low < 1.001 * SEARCH_STEP;
                    [2.0, 1.0].map(|thirds| low * (high / low).powf(thirds / 3.0))
                }
            };
            let results: [_; 2] = rayon::join(|| tried(factors[0]), || tried(factors[1])).into();
            for (factor, result) in factors.into_iter().zip(results) {
                let Some(found) = result else {
                    failed = Some(factor);
                    continue;
                };
                // A scale that came out below the one that was asked for is at the maximum size.
                is_last |= found.0.factor < factor || factor.is_infinite();
                best = Some((factor, found));
                break;
            }
            step *= if factors[0] == self.factor { 1.0 } else { SEARCH_STEP };
            if let Some((_, found)) = best.take_if(|_| is_last) {
                return found;
            }
        }
    }

    /// Fits the factor to so many pixels of `land`, for words given by their tag and weight.
    pub fn fit(&mut self, task: Task<'_>, land: f64, words: impl Iterator<Item = (usize, f64)>) {
        let measured = |(tag_id, weight): (usize, f64)| {
            let tag = &task.tags[tag_id];
            (tag.em_area() as f32, self.demand(tag, weight))
        };
        let words: Vec<(f32, f32)> = words.map(measured).collect();
        let room = MAX_FILL * land as f32;
        let largest = words.iter().map(|word| word.1).fold(0.0, f32::max);
        self.factor = room / words.iter().map(|(area, demand)| area * demand).sum::<f32>();
        // Words raised to the minimum take more than their share.
        for _ in 0..8 {
            let taken: f32 =
                words.iter().map(|&(area, demand)| area * self.size(demand).powi(2)).sum();
            self.set_factor(self.factor * room / taken, largest);
        }
    }
}
