//! The last changes to the best layout. No word moves or changes its size, but its weight may change
//! as far as that size stays true.

use super::draft::{Claim, Draft, Placed};
use super::full_cells::Extent;
use super::parameters::PARAMETERS;
use super::position::{self, NoPosition};

/// Where there is room, gives a minor word to each site that is far from every word of its tag,
/// though one of them stands for it. Without those, land with few points would stay blank.
pub(super) fn add_far_words(draft: &mut Draft<'_>) {
    let context = draft.context;
    let far = PARAMETERS.far * draft.scale.min_size;
    // Each site with its word, and with its share times its distance from that.
    let mut sites: Vec<(f32, usize, usize)> = Vec::new();
    for (index, word) in draft.words.iter().enumerate().filter(|(_, word)| word.anchor.is_none()) {
        for &site in &word.claim.sites {
            let (share, at) = (context.sites.shares[site], context.sites.at(site));
            let distance = word.piece.ink_box().distance(at);
            if distance > far && draft.is_minor(word.claim.group.tag_id, share) {
                sites.push((share * distance, site, index));
            }
        }
    }
    sites.sort_by(|a, b| b.0.total_cmp(&a.0));

    for (_, site, index) in sites {
        let (word, at, share) =
            (&draft.words[index], context.sites.at(site), context.sites.shares[site]);
        let (group, rest) = (word.claim.group, word.claim.share - share);
        let extent = Extent::of(context.task.tags[group.tag_id].name, draft.scale.min_size);
        if word.claim.sites.len() == 1
            || draft.full_cells.rules_out(at, extent)
            || !has_true_size(draft, word, rest)
            || draft.words_of(group.tag_id).any(|(_, own)| own.piece.ink_box().distance(at) <= far)
        {
            continue;
        }
        let (claim, giver) = (Claim { group, sites: vec![site], share }, word.piece);
        match position::find(draft, &claim, false) {
            Ok((piece, anchor)) if context.is_in_place(group.tag_id, &giver, rest) => {
                let old = &mut draft.words[index].claim;
                old.sites.retain(|&other| other != site);
                old.share = rest;
                draft.add(Placed { claim, piece, anchor });
            }
            Err(NoPosition::Full) => draft.full_cells.record(at, extent),
            Ok(_) | Err(NoPosition::Unsuitable) => {}
        }
    }
}

/// Gives each unclaimed site to the nearest word of its group, if that is near enough and its size
/// stays true.
pub(super) fn share_out_unclaimed(draft: &mut Draft<'_>) {
    let context = draft.context;
    // Each site with its nearest word, and its distance from that.
    let mut offers: Vec<(usize, f32, usize)> = Vec::new();
    for group in context.sites.groups.iter().filter(|group| draft.has_word(group.tag_id)) {
        let max = PARAMETERS.catchment * context.tolerance + group.summary.spread as f32;
        let is_own = |(_, word): &(usize, &Placed<'_>)| {
            word.anchor.is_none() && word.claim.group.sites == group.sites
        };
        for site in group.sites.clone().filter(|&site| draft.unclaimed[site] > 0.0) {
            let at = context.sites.at(site);
            let own = draft.words_of(group.tag_id).filter(is_own);
            let distances =
                own.map(|(index, word)| (index, word.piece.ink_box().distance(at), site));
            offers.extend(
                distances.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|offer| offer.1 <= max),
            );
        }
    }
    offers.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));

    for offers in offers.chunk_by(|a, b| a.0 == b.0) {
        let word = &draft.words[offers[0].0];
        // The sites that it takes, each with the word's share once it has that one and those before.
        let mut taken: Vec<(usize, f32)> = Vec::new();
        for &(_, _, site) in offers {
            let share =
                taken.last().map_or(word.claim.share, |last| last.1) + draft.unclaimed[site];
            taken.extend(has_true_size(draft, word, share).then_some((site, share)));
        }
        let tag_id = word.claim.group.tag_id;
        while taken.last().is_some_and(|last| !context.is_in_place(tag_id, &word.piece, last.1)) {
            taken.truncate(taken.len() / 2);
        }
        let claim = &mut draft.words[offers[0].0].claim;
        for (site, share) in taken {
            claim.sites.push(site);
            (claim.share, draft.unclaimed[site]) = (share, 0.0);
        }
    }
}

/// Whether the size of `word` would be true if it stood for this `share` of all weight.
fn has_true_size(draft: &Draft<'_>, word: &Placed<'_>, share: f32) -> bool {
    let demand = draft.context.demand(&draft.scale, word.claim.group.tag_id, share);
    draft.scale.suits(word.piece.size, demand)
}
