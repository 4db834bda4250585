//! The greedy pass: on one scale, the heaviest claim that is left gets the next word.
//!
//! Each site offers to start a word, which would claim the unclaimed sites of its group within reach.
//! A claim that finds no room is offered again with less weight, so it gives up its outermost sites
//! and the word shrinks to the gap. What is too light for the scale comes last, at the minimum size.
//!
//! Claims only ever get lighter. So the queue may keep a site's old weight, and correct it when the
//! site comes to the front (the lazy greedy method of Minoux, 1978).

use super::context::Context;
use super::draft::{Claim, Draft, Placed};
use super::full_cells::Extent;
use super::parameters::PARAMETERS;
use super::position::{self, NoPosition};
use super::queue::Queue;
use super::sites::Oval;
use crate::place::scale::Scale;

/// A site whose weight has fallen to no less than this share keeps its turn. The order is then exact
/// to within the 4% that a size may be off, and most corrections are spared.
const STILL_FIRST: f32 = 0.95;
/// Sums in single precision that are taken in different orders agree to within this factor.
const ROUNDING: f32 = 1.0001;
/// In ems: sites this near to one whose word found no room would fare no better.
const SAME_SEARCH: f32 = 1.5;

struct Pass<'a> {
    draft: Draft<'a>,
    /// For each site, the greatest share of all weight that it may still claim.
    ceilings: Vec<f32>,
}

/// A layout with every word that has room on this `scale`.
pub(super) fn run<'a>(context: &'a Context<'a>, scale: Scale, variant: u64) -> Draft<'a> {
    let draft = Draft::new(context, scale, variant);
    let mut pass = Pass { draft, ceilings: vec![f32::INFINITY; context.sites.len()] };
    pass.give_first_words(|tag_id| context.task.tags[tag_id].kept);
    let mut queue = Queue::new(&context.ranking);
    pass.work_off(&mut queue, |draft, tag_id, share| {
        draft.size(tag_id, share) < PARAMETERS.like_minor * scale.min_size
    });
    // Otherwise the many small words of the heaviest tags could leave no room for the next heaviest.
    pass.give_first_words(|tag_id| context.is_expected(tag_id));
    pass.work_off(&mut queue, |_, _, _| false);
    pass.draft
}

impl<'a> Pass<'a> {
    /// Gives a word to each of the chosen tags that has none, if there is room.
    fn give_first_words(&mut self, is_chosen: impl Fn(usize) -> bool) {
        let context = self.draft.context;
        for group in context.sites.groups.iter().filter(|group| is_chosen(group.tag_id)) {
            if !self.draft.has_word(group.tag_id) {
                let is_own = |(site, _): &(u32, f32)| group.sites.contains(&(*site as usize));
                let own: Vec<_> = context.ranking.iter().copied().filter(is_own).collect();
                self.work_off(&mut Queue::new(&own), |draft, tag_id, _| draft.has_word(tag_id));
            }
        }
    }

    /// Offers the sites of the `queue` in turn, until `stops_at` holds for the next one's tag and share.
    fn work_off(
        &mut self,
        queue: &mut Queue<'_>,
        stops_at: impl Fn(&Draft<'_>, usize, f32) -> bool,
    ) {
        let sites = &self.draft.context.sites;
        while let Some(entry) = queue.pop() {
            if stops_at(&self.draft, sites.group_of(entry.site).tag_id, entry.share) {
                return queue.put_back(entry, entry.share);
            }
            if let Some(lighter) = self.offer(entry.site, entry.share) {
                queue.put_back(entry, lighter);
            }
        }
    }

    /// Tries to start a word at a site that was queued with this share of all weight. Gives the share
    /// with which it returns to the queue, if it does.
    fn offer(&mut self, site: usize, queued: f32) -> Option<f32> {
        let (draft, context) = (&self.draft, self.draft.context);
        if draft.unclaimed[site] == 0.0 || draft.unclaimed[site] > self.ceilings[site] {
            return None;
        }
        let (at, tag_id) = (context.sites.at(site), context.sites.group_of(site).tag_id);
        let extent = |size: f32| Extent::of(context.task.tags[tag_id].name, size);
        let is_ruled_out =
            |size: f32| draft.full_cells.rules_out(at, extent(size)) && !draft.is_missing(tag_id);
        if is_ruled_out(draft.scale.min_size) {
            return None;
        }
        let share = context.sites.sum_around(site, context.reach, &draft.unclaimed);
        let share = share.min(self.ceilings[site]);
        if share < STILL_FIRST * queued {
            return Some(share);
        }
        if is_ruled_out(draft.size(tag_id, share)) {
            self.ceilings[site] = PARAMETERS.retry_share * share;
            return Some(self.ceilings[site]);
        }

        let claim = self.claim(site, share);
        let size = draft.size(tag_id, claim.share);
        // A claim that lies within the tolerance is one place to a reader, so it is split only for lack of room.
        let place =
            context.sites.sum_around(site, Oval::circle(context.tolerance), &draft.unclaimed);
        let can_split = claim.share > ROUNDING * place;
        match position::find(&mut self.draft, &claim, can_split) {
            Ok((piece, anchor)) => {
                self.draft.add(Placed { claim, piece, anchor });
                None
            }
            Err(why) => {
                if why == NoPosition::Full {
                    self.draft.full_cells.record(at, extent(size));
                }
                let can_shrink = size > self.draft.scale.min_size;
                let lighter = match why {
                    _ if can_shrink => PARAMETERS.retry_share * claim.share,
                    // It gets no smaller, but with fewer points it may suit the room that there is.
                    NoPosition::Unsuitable if can_split => place,
                    _ => 0.0,
                };
                let radius = (SAME_SEARCH * size).min(context.tolerance / 2.0);
                for (near, _) in context.sites.within(claim.group, at, Oval::circle(radius)) {
                    self.ceilings[near] = self.ceilings[near].min(lighter);
                }
                // A tag that the reader expects does not wait while lighter words take what room is left.
                if self.draft.is_missing(tag_id) {
                    self.offer(site, lighter)
                } else {
                    Some(lighter)
                }
            }
        }
    }

    /// The unclaimed sites within reach of `site`, the nearest first, as far as `max_share` allows.
    fn claim(&self, site: usize, max_share: f32) -> Claim<'a> {
        let (context, unclaimed) = (self.draft.context, &self.draft.unclaimed);
        let (group, at) = (context.sites.group_of(site), context.sites.at(site));
        let near = context.sites.within(group, at, context.reach);
        let others = near.filter(|&(other, _)| other != site && unclaimed[other] > 0.0);
        // The distance and the site are packed into one number, which sorts fastest.
        let pack = |(site, squared): (usize, f32)| u64::from(squared.to_bits()) << 32 | site as u64;
        let mut others: Vec<u64> = others.map(pack).collect();
        others.sort_unstable();
        let mut claim = Claim { group, sites: vec![site], share: unclaimed[site] };
        for other in others.into_iter().map(|packed| packed as u32 as usize) {
            if claim.share + unclaimed[other] <= ROUNDING * max_share {
                claim.share += unclaimed[other];
                claim.sites.push(other);
            }
        }
        claim
    }
}
