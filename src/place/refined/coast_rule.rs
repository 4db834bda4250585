//! What the coast allows a word, whatever other words there are.

use super::Context;
use super::candidate::{Candidate, Priority};
use crate::map::Origin;
use crate::place::board::Land;
use crate::place::limits::Target;
use crate::place::scale::Scale;

/// If a top word fits on land at this share of its size, the scale is lowered for it. Otherwise it
/// gets a leader line or a cap on its size.
const MIN_SIZE_ON_LAND: f32 = 0.6;
/// Sizes are tried in these steps, which are about the tolerance of a size.
const SIZE_STEP: f32 = 0.93;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum CoastRule {
    Land,
    /// Anywhere, since its points are at sea.
    Sea,
    /// Over the coast, since its land is too small.
    Overhang,
    /// On land, but no larger than this font size.
    SizeCapped(f32),
    /// On the nearest land that holds it, tied to its points by a leader line.
    Leader,
}

impl CoastRule {
    /// For `word` at a font `size`; none if it can stand nowhere.
    pub fn of(
        context: &Context<'_>,
        scale: &Scale,
        word: &Candidate<'_>,
        size: f32,
        may_turn: bool,
    ) -> Option<Self> {
        let (limits, target) = (&context.limits, word.target(context));
        let fits = |target: Target, size: f32| {
            let forms = context.forms.of(word, may_turn, size);
            target.nearest_free(&limits.land, &[], forms, size).is_some()
        };
        if limits.are_at_sea(word.points) {
            return Some(Self::Sea);
        } else if fits(target, size) {
            return Some(Self::Land);
        } else if limits.is_soft {
            return Some(Self::Overhang);
        }
        let smaller =
            |&size: &f32| (size > scale.min_size).then(|| scale.allowed(size * SIZE_STEP));
        let largest = fits(target, scale.min_size)
            .then(|| std::iter::successors(Some(size), smaller).find(|&size| fits(target, size)))
            .flatten();
        if word.priority != Priority::Top || context.task.points.is_placeless {
            return largest.map(Self::SizeCapped);
        }
        // A line would spoil a picture's shape, so there it is the last resort.
        let may_tie = largest.is_none() || context.task.map.origin != Origin::Picture;
        let tied = Target { reach: context.limits.leader, ..target };
        match largest {
            Some(largest) if largest >= MIN_SIZE_ON_LAND * size => Some(Self::Land),
            _ if may_tie && fits(tied, size) => Some(Self::Leader),
            Some(largest) => Some(Self::SizeCapped(largest)),
            None => fits(tied, scale.min_size).then_some(Self::Leader),
        }
    }

    /// What ink may not leave.
    pub fn land<'a>(self, context: &'a Context<'_>) -> &'a Land {
        context.limits.allowed_area(self.overhangs())
    }

    pub fn overhangs(self) -> bool {
        matches!(self, Self::Sea | Self::Overhang)
    }

    /// How far the word's core may be from its points, or from its marker.
    pub fn limit(self, context: &Context<'_>) -> f32 {
        match self {
            Self::Leader => context.limits.leader,
            _ => context.limits.displacement,
        }
    }

    pub fn max_size(self) -> f32 {
        if let Self::SizeCapped(size) = self { size } else { f32::INFINITY }
    }

    /// The target position of `word`, and how far it may be from that.
    pub fn target(self, context: &Context<'_>, word: &Candidate<'_>) -> Target {
        let target = word.target(context);
        match self {
            Self::Leader => Target { reach: context.limits.leader, ..target },
            _ => target,
        }
    }
}
