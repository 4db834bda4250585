//! Sharing spare words among the tags: each goes to the tag whose points it brings nearest, until
//! none is left or none would help.

use std::collections::BinaryHeap;

use super::density::Density;
use super::family::{Family, SITES_PER_WORD};
use crate::cluster::{self, Rung, Sites, WordScale};
use crate::input::Point;
use crate::place::Brief;
use crate::place::scale::Scale;
use crate::random::stream;

pub(super) const MOST_WORDS_PER_TAG: usize = 48;
/// A further word must bring its tag's points this much nearer, as a share of the map's diagonal.
const LEAST_GAIN: f64 = 0.0003;
/// Where the user has not asked for a number of words, a repeat must do more, and stand further off.
const UNASKED_LEAST_GAIN: f64 = 0.006;
const UNASKED_LEAST_APART: f64 = 1.8;
/// A repeat's weight must call for this share of the minimum size.
const LEAST_SIZE: f32 = 0.72;
/// How far apart two words of a tag must start, in sums of their radii: from a tag that is mixed
/// with others, which will stand between its words, to one that is alone.
const APART: (f64, f64) = (0.15, 1.2);

/// The numbers of words that a tag could have, with their centres.
pub(super) struct Ladder {
    subject: usize,
    sites: Sites,
    rungs: Vec<Rung>,
    least_gain: f64,
    chosen: usize,
}

/// Distance falls as 1 ÷ √k, so for evenly spread tags the best k goes with weight to the power ⅔.
pub(super) fn expected_counts(brief: Brief<'_>, subjects: &[usize], budget: usize) -> Vec<usize> {
    let claim = |&subject: &usize| brief.subjects[subject].tag.weight.powf(2.0 / 3.0);
    let total: f64 = subjects.iter().map(claim).sum();
    let count = |claim: f64| {
        ((claim / total * budget as f64).round() as usize).clamp(1, MOST_WORDS_PER_TAG)
    };
    subjects.iter().map(claim).map(count).collect()
}

impl Ladder {
    /// For up to `most` words on these `points` of a subject, starting from its regions' k-means.
    pub fn new(
        brief: Brief<'_>,
        scale: &Scale,
        density: &Density,
        index: usize,
        points: &[Point],
        most: usize,
    ) -> Self {
        let subject = &brief.subjects[index];
        let most = most.min(MOST_WORDS_PER_TAG);
        let sites = Sites::new(points, SITES_PER_WORD * most.max(2));
        let k = cluster::region_count(points).unwrap_or(1).min(most);
        let start =
            cluster::centers(&sites.sites, k, 1, &mut stream(brief.settings.seed, &[index as u64]));
        let radius_at = |size: f32| f64::from(size) * subject.em_area().sqrt() / 2.0;
        let dominance = if most > 1 { density.dominance(&subject.tag) } else { 1.0 };
        let (least_gain, least_apart) = match brief.settings.max_words {
            Some(_) => (LEAST_GAIN, 0.0),
            None => (UNASKED_LEAST_GAIN, UNASKED_LEAST_APART),
        };
        let word_scale = WordScale {
            radius: &|weight| radius_at(scale.true_size(scale.demand(subject, weight))),
            least_radius: radius_at(LEAST_SIZE * scale.min_size),
            apart: (APART.0 + (APART.1 - APART.0) * dominance.powi(7)).max(least_apart),
        };
        let rungs = cluster::ladder(&sites.sites, &start, most, &word_scale);
        let least_gain = least_gain * brief.map.mask.bounds().diagonal() * subject.tag.weight;
        Self { subject: index, sites, rungs, least_gain, chosen: 0 }
    }

    pub fn into_family(self) -> Family {
        Family::new(self.subject, self.sites, &self.rungs[self.chosen].centers)
    }

    /// The best step up within `spare` words: its gain for each word, its rung and its words.
    /// It looks past the next rung, which may gain little only because its split was unlucky.
    fn offer(&self, spare: usize) -> Option<(u64, usize, usize)> {
        let from = &self.rungs[self.chosen];
        let step = |to: usize| {
            let words = self.rungs[to].centers.len() - from.centers.len();
            let gain = (from.cost - self.rungs[to].cost) / words as f64;
            // Positive floats order as their bits do.
            (words <= spare && gain > self.least_gain).then_some((gain.to_bits(), to, words))
        };
        (self.chosen + 1..self.rungs.len()).filter_map(step).max()
    }
}

/// Climbs the ladders with up to `spare` words, and says how many are left.
pub(super) fn share_out(ladders: &mut [Ladder], mut spare: usize) -> usize {
    let offer = |(index, ladder): (usize, &Ladder)| Some((ladder.offer(spare)?, index));
    let mut offers: BinaryHeap<_> = ladders.iter().enumerate().filter_map(offer).collect();
    while let Some(((_, rung, words), index)) = offers.pop() {
        if words <= spare {
            spare -= words;
            ladders[index].chosen = rung;
        }
        offers.extend(ladders[index].offer(spare).map(|offer| (offer, index)));
    }
    spare
}
