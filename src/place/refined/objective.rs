//! How good a layout is. The search for a scale keeps the layout with the highest score.
//!
//! A layout gains by the weight that it shows and by the room that it fills. So the scale grows until
//! a fuller shape no longer pays for the weight that finds no room. Words that reach beyond their
//! points, a carpet of minor words and a flattened scale each cost something. An expected tag with no
//! word costs as much as all weight.

use super::draft::{Draft, Placed};
use super::parameters::PARAMETERS;

/// A smaller share of all weight is lost in the rounding of single precision.
const MIN_SHOWN: f32 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Score {
    pub total: f32,
    /// The share of all weight that no word shows, which a smaller scale could win back.
    pub lost: f32,
    /// What too many minor words have taken from the total, which a flatter scale could win back.
    pub carpet: f32,
}

pub(super) fn score(draft: &Draft<'_>) -> Score {
    let (context, weights) = (draft.context, &PARAMETERS.score);
    let sum = |term: &dyn Fn(&Placed<'_>) -> f32| draft.words.iter().map(term).sum::<f32>();
    let is_minor = |word: &Placed<'_>| draft.is_minor(word.claim.group.tag_id, word.claim.share);
    let area = sum(&|word| word.piece.area()).max(f32::MIN_POSITIVE);
    let lost = draft.unclaimed.iter().sum::<f32>() + sum(&|word| hidden_share(draft, word));
    let minor = sum(&|word| if is_minor(word) { word.piece.area() } else { 0.0 }) / area;
    // The word of one site is read as a point's label, which misleads only where it crowds others out.
    let unclaimed = draft.unclaimed.iter().filter(|&&share| share > 0.0).count();
    let crowded_out = unclaimed as f32 / context.sites.len() as f32 / PARAMETERS.max_crowded_out;
    let overreach = sum(&|word| {
        if is_minor(word) {
            return 0.0;
        }
        let harm =
            if word.claim.group.sites.len() == 1 { crowded_out.powi(2).min(1.0) } else { 1.0 };
        harm * word.piece.area() * context.overreach(word.claim.group, &word.piece)
    });

    let carpet = weights.minor * (minor - PARAMETERS.free_minor_share).max(0.0).powi(2);
    let shown = 1.0 - lost - weights.far * sum(&|word| far_share(draft, word));
    let total =
        shown + weights.relative * shown.max(MIN_SHOWN).ln() + weights.fill * area / context.room
            - draft.missing_tags() as f32
            - weights.overreach * overreach / area
            - carpet
            - flattening(draft.scale.power);
    Score { total, lost, carpet }
}

/// What a scale of this `power` costs.
pub(super) fn flattening(power: f64) -> f32 {
    let [fixed, per_unit] = PARAMETERS.score.flattening;
    if power < 1.0 { fixed + per_unit * (1.0 - power as f32) } else { 0.0 }
}

/// The share of all weight that `word` stands for but does not show, because it had to shrink. A word
/// on a leader line counts as half shown.
fn hidden_share(draft: &Draft<'_>, word: &Placed<'_>) -> f32 {
    let shown = (word.piece.size / draft.size(word.claim.group.tag_id, word.claim.share)).powi(2);
    word.claim.share * (1.0 - if word.anchor.is_some() { shown / 2.0 } else { shown })
}

/// The share of all weight that `word` stands for and that is over a tolerance from it.
fn far_share(draft: &Draft<'_>, word: &Placed<'_>) -> f32 {
    let (sites, ink) = (&draft.context.sites, word.piece.ink_box());
    let near = draft.context.tolerance + word.claim.group.site_spread;
    let is_far = |site: &&usize| ink.distance(sites.at(**site)) > near;
    word.claim.sites.iter().filter(is_far).map(|&site| sites.shares[site]).sum()
}
