//! The scale of each region.

use rayon::prelude::*;

use super::Regions;
use super::tally::Tally;
use crate::place::Sizing;
use crate::place::inside::search::{self, Load};
use crate::place::scale::Scale;

/// The true scale is flattened if it leaves more than this share of the regions no legible word.
const MAX_ENLARGED: f32 = 0.25;
const FLATTER_POWERS: [f64; 2] = [0.75, 0.5];
/// A series takes its scale from so many frames, evenly spread from its heaviest to its lightest.
const FRAMES_TRIED: usize = 3;

impl Regions<'_> {
    /// For each region.
    pub(super) fn scales(&self, tallies: &[Tally]) -> (Vec<Scale>, Sizing) {
        let (settings, count) = (self.task.settings, self.shapes.len());
        if self.shows_one_word() {
            return (vec![self.scale; count], Sizing::Fitted);
        }
        let weight = |tally: &&Tally| {
            tally.lists.iter().flatten().map(|entry| entry.cluster.weight).sum::<f64>()
        };
        let mut frames: Vec<&Tally> = tallies.iter().collect();
        frames.sort_by_cached_key(|tally| !weight(tally).to_bits());
        let frames: Vec<&Tally> =
            frames.into_iter().step_by(tallies.len().div_ceil(FRAMES_TRIED)).collect();
        let loads = |region: usize, scale: &Scale| -> Vec<Load<'_>> {
            frames
                .iter()
                .map(|tally| {
                    (&self.shapes[region], self.wanted(region, &tally.lists[region], scale))
                })
                .collect()
        };
        if settings.scale_by_region {
            let own =
                |region: usize| search::best(&loads(region, &self.scale), &self.forms, self.scale);
            return ((0..count).into_par_iter().map(own).collect(), Sizing::ByRegion);
        }
        let may_flatten = settings.flatten && settings.size_power == 1.0;
        let mut best = self.scale;
        for power in [settings.size_power]
            .into_iter()
            .chain(FLATTER_POWERS.into_iter().filter(|_| may_flatten))
        {
            best.power = power;
            let all: Vec<Load<'_>> = (0..count).flat_map(|region| loads(region, &best)).collect();
            best = search::best(&all, &self.forms, best);
            if search::share_enlarged(&all, &best) <= MAX_ENLARGED {
                break;
            }
        }
        (
            vec![best; count],
            if best.power == settings.size_power {
                Sizing::Weight
            } else {
                Sizing::Flattened(best.power)
            },
        )
    }
}
