//! A word that may be drawn: a cluster of one tag's points.

use super::Context;
use crate::cluster::Node;
use crate::input::Point;
use crate::place::limits::Target;
use crate::place::scale::Scale;
use crate::place::turning;

/// A word whose true size is this share of the minimum is drawn at the minimum with little harm.
const NEARLY_LEGIBLE: f32 = 0.9;
/// The mean distance to a wide cluster grows slowly at first, so its word can move about this
/// share of its spread further than the limit.
const SLACK_PER_SPREAD: f32 = 0.3;

#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub tag_id: usize,
    pub node: &'a Node,
    pub points: &'a [Point],
    /// That of its points, and of nearby ones that are too light for a word of their own.
    pub weight: f64,
    pub priority: Priority,
}

/// What gives way when a word has no room.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    /// The word is left out.
    Optional,
    /// Other words move, or the scale falls, until its tag has a word.
    Required,
    /// The same, and it may have a leader line: its tag is one of the heaviest, or the user's choice.
    Top,
}

impl<'a> Candidate<'a> {
    pub fn new(tag_id: usize, node: &'a Node, points: &'a [Point]) -> Self {
        Self { tag_id, node, points, weight: node.weight, priority: Priority::Optional }
    }

    pub fn demand(&self, context: &Context<'_>, scale: &Scale) -> f32 {
        scale.demand(&context.task.tags[self.tag_id], self.weight)
    }

    pub fn size(&self, context: &Context<'_>, scale: &Scale) -> f32 {
        scale.size(self.demand(context, scale))
    }

    pub fn is_legible(&self, context: &Context<'_>, scale: &Scale) -> bool {
        scale.true_size(self.demand(context, scale)) >= NEARLY_LEGIBLE * scale.min_size
    }

    /// By how much its squared font size overstates its weight, if it is drawn at the minimum.
    pub fn enlargement(&self, context: &Context<'_>, scale: &Scale) -> f32 {
        (scale.min_size.powi(2) - scale.factor * self.demand(context, scale)).max(0.0)
    }

    /// Half the side of a square with the area of its box.
    pub fn radius(&self, context: &Context<'_>, scale: &Scale) -> f64 {
        let em_area = context.task.tags[self.tag_id].em_area();
        f64::from(self.size(context, scale)) * em_area.sqrt() / 2.0
    }

    /// Whether it may be vertical.
    pub fn calls_for_turning(&self, context: &Context<'_>, size: f32) -> bool {
        turning::is_called_for(context.task, self.tag_id, self.node, size)
    }

    /// About where its displacement is within the limit.
    pub fn target(&self, context: &Context<'_>) -> Target {
        let slack = SLACK_PER_SPREAD * self.node.spread as f32;
        Target { at: self.node.medoid, reach: context.limits.displacement + slack }
    }

    /// About how much of its weight lies within the tolerance of its word, were it an even disc.
    pub fn served(&self, context: &Context<'_>, scale: &Scale) -> f64 {
        let disc = 1.5 * self.node.spread;
        self.node.weight
            * ((context.tolerance + self.radius(context, scale)) / disc).powi(2).min(1.0)
    }
}
