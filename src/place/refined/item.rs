//! One word while it is being arranged.

use super::Context;
use super::candidate::{Candidate, Priority};
use super::coast_rule::CoastRule;
use super::forms::Choice;
use crate::cluster::PackedPoints;
use crate::input::Point;
use crate::layout::displacement::Catchment;
use crate::place::board::{Form, Land, Piece};
use crate::place::scale::Scale;

/// What a word stands for and may look like. It changes only between rounds.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub word: Candidate<'a>,
    /// Whether its tag has other words.
    pub has_siblings: bool,
    pub choices: &'a [Choice],
    pub coast_rule: CoastRule,
    /// What its ink may not leave.
    pub land: &'a Land,
    /// The area of the tag's box on one line, in square ems.
    pub em_area: f32,
    /// The font size that its weight calls for, as far as that is allowed.
    pub target_size: f32,
    /// The points that draw it toward them; their weights add up to about 1.
    pub attraction: PackedPoints,
    /// The points that its displacement is measured against, and the most that this may be.
    pub catchment: Catchment,
    pub limit: f32,
    /// The points that it stands for, once they have been assigned.
    pub points: Vec<Point>,
}

/// Where a word is and how it looks.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pose<'a> {
    pub piece: Piece<'a>,
    pub form_cost: f32,
    /// What its overlaps are multiplied by.
    pub penalty: f32,
    /// About the area in which it overlapped when last looked at.
    pub violation: f32,
}

impl<'a> Pose<'a> {
    pub fn in_form(self, choice: &'a Choice) -> Self {
        Self { piece: Piece { form: &choice.form, ..self.piece }, form_cost: choice.cost, ..self }
    }

    pub fn is_turned(&self) -> bool {
        self.piece.form.angle != 0.0
    }
}

impl<'a> Item<'a> {
    /// The area of its box at the target size, on one line.
    pub fn area(&self) -> f32 {
        self.em_area * self.target_size * self.target_size
    }

    /// By what share of its target area `piece` is too large.
    pub fn excess(&self, piece: &Piece<'_>) -> f32 {
        (piece.size / self.target_size).powi(2) - 1.0
    }

    /// The first of its forms that is horizontal, if any is.
    pub fn horizontal_form(&self) -> &'a Form {
        &self
            .choices
            .iter()
            .find(|choice| choice.form.angle == 0.0)
            .unwrap_or(&self.choices[0])
            .form
    }

    pub fn is_required(&self) -> bool {
        self.word.priority > Priority::Optional
    }

    pub fn set_coast_rule(&mut self, context: &'a Context<'_>, coast_rule: CoastRule) {
        (self.coast_rule, self.land, self.limit) =
            (coast_rule, coast_rule.land(context), coast_rule.limit(context));
    }

    /// Brings the target size up to date with the weight and the scale.
    pub fn retarget(&mut self, context: &Context<'_>, scale: &Scale) {
        self.target_size = self.word.size(context, scale).min(self.coast_rule.max_size());
    }
}
