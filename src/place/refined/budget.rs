//! Which tags are shown, and with how many words.

use rayon::prelude::*;

use super::density::Density;
use super::family::Family;
use super::outposts;
use super::repeats::{self, Ladder, MOST_WORDS_PER_TAG};
use crate::layout::DropReason;
use crate::place::scale::Scale;
use crate::place::{Brief, Placement};
use crate::settings::{Clusters, Directions};

/// The default budget: a few words a tag, within what a reader will look through.
const WORDS_PER_TAG: usize = 3;
const LAND_PER_WORD: usize = 600;
const USUAL_BUDGET: (usize, usize) = (12, 400);
/// The default budget when the user has fixed the clusters.
const FIXED_BUDGET: usize = 5000;
/// When tags must be left out, this share of the budget is saved for the widespread ones.
const SAVED_FOR_REPEATS: f64 = 0.25;
/// The share of the land that words of the minimum size, with their gaps, can be packed into.
const PACKABLE: f64 = 0.75;

pub(super) struct Plan {
    pub families: Vec<Family>,
    pub scale: Scale,
    /// Holds the words that are left out.
    pub placement: Placement,
}

pub(super) fn plan(brief: Brief<'_>) -> Plan {
    let density = Density::new(brief);
    let Plan { mut families, mut scale, placement } = match brief.settings.clusters {
        Clusters::Auto => shared_out(brief, &density),
        _ => as_fixed(brief),
    };
    if brief.settings.directions == Directions::Free {
        // A word at its cluster's own angle keeps its points, or the angle would no longer be true.
        families = families.par_iter().flat_map_iter(Family::divided).collect();
    }
    let words = families
        .iter()
        .flat_map(|family| family.clusters.iter().map(|cluster| (family.subject, cluster.weight)));
    scale.fit(brief, density.settled_land, words);
    Plan { families, scale, placement }
}

/// One word for each of the user's clusters, the heaviest first.
fn as_fixed(brief: Brief<'_>) -> Plan {
    let mut clusters = brief.clusters();
    clusters.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
    // Each tag's first word comes before any tag's second.
    let mut seen = vec![false; brief.subjects.len()];
    clusters.sort_by_cached_key(|&(subject, _)| {
        (std::mem::replace(&mut seen[subject], true), !brief.subjects[subject].kept)
    });

    let budget = brief.settings.max_words.unwrap_or(FIXED_BUDGET).min(clusters.len());
    let scale = Scale::new(brief, budget);
    let subjects: Vec<usize> = clusters[..budget].iter().map(|&(subject, _)| subject).collect();
    let (room, reason) = how_many_fit(brief, &scale, &subjects);
    let mut placement = Placement::default();
    for (subject, cluster) in &clusters[room..] {
        placement.drop(&brief.subjects[*subject].tag, cluster.weight, reason);
    }
    let families =
        clusters[..room].par_iter().map(|(subject, cluster)| Family::single(*subject, cluster));
    Plan { families: families.collect(), scale, placement }
}

/// One word for each tag that the budget has room for, then outposts and repeats.
fn shared_out(brief: Brief<'_>, density: &Density) -> Plan {
    let mut order: Vec<usize> = (0..brief.subjects.len()).collect();
    order.sort_by_key(|&subject| !brief.subjects[subject].kept);
    let kept = brief.subjects.iter().filter(|subject| subject.kept).count();
    let roomy = (brief.map.mask.area() as usize / LAND_PER_WORD).max(order.len());
    let usual =
        (WORDS_PER_TAG * order.len()).min(roomy).clamp(USUAL_BUDGET.0, USUAL_BUDGET.1).max(kept);
    let budget = brief.settings.max_words.unwrap_or(usual).min(order.len() * MOST_WORDS_PER_TAG);
    let mut scale = Scale::new(brief, budget);
    let (most_tags, reason) = how_many_fit(brief, &scale, &order[..budget.min(order.len())]);
    let (budget, sure_tags) = match most_tags == order.len() {
        true => (budget, most_tags),
        false => (
            most_tags,
            (most_tags - (SAVED_FOR_REPEATS * most_tags as f64) as usize).max(kept).min(most_tags),
        ),
    };

    let sure = &order[..sure_tags];
    let expected = repeats::expected_counts(brief, sure, budget);
    let words = |(&subject, &count): (&usize, &usize)| {
        std::iter::repeat_n((subject, brief.subjects[subject].tag.weight / count as f64), count)
    };
    scale.fit(brief, density.settled_land, sure.iter().zip(&expected).flat_map(words));

    let outposts = outposts::find(brief, density, &scale, sure, budget);
    let spare = budget - sure_tags - outposts.len();
    let ladder = |(rank, &subject): (usize, &usize)| {
        let most = expected.get(rank).map_or(1, |count| (2 * count + 2).min(spare + 1));
        let points = outposts::rest(&brief.subjects[subject].tag.points, subject, &outposts);
        Ladder::new(brief, &scale, density, subject, &points, most)
    };
    let mut ladders: Vec<Ladder> = order[..most_tags].par_iter().enumerate().map(ladder).collect();
    // What no repeat has a use for goes to more tags.
    let shown = most_tags.min(sure_tags + repeats::share_out(&mut ladders, spare));

    let mut placement = Placement::default();
    for tag in order[shown..].iter().map(|&subject| &brief.subjects[subject].tag) {
        placement.drop(tag, tag.weight, reason);
    }
    let families = ladders.into_iter().take(shown).map(Ladder::into_family);
    Plan {
        families: families.chain(outposts.iter().map(outposts::Outpost::family)).collect(),
        scale,
        placement,
    }
}

/// How many of these subjects' words the land has room for at the minimum size, at least one, and
/// what keeps out any more.
fn how_many_fit(brief: Brief<'_>, scale: &Scale, subjects: &[usize]) -> (usize, DropReason) {
    let with_gaps = |&subject: &usize| {
        let size = brief.subjects[subject].lettering().size * f64::from(scale.min_size);
        (size.x + 4.0) * (size.y + 2.0)
    };
    let mut room = PACKABLE * brief.map.mask.area() as f64;
    let fits = |area: &f64| {
        room -= area;
        room > 0.0
    };
    let areas: Vec<f64> = subjects.par_iter().map(with_gaps).collect();
    let count = areas.into_iter().take_while(fits).count().max(1);
    (count, if count < subjects.len() { DropReason::NoRoom } else { DropReason::OverBudget })
}
