//! The words while they are being arranged.

use super::Context;
use super::assign::Group;
use super::candidate::{Candidate, Priority};
use super::forms::Choice;
use super::ground::Ground;
use super::plan::Plan;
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
    pub ground: Ground,
    /// What its ink may not leave.
    pub land: &'a Land,
    /// The area of the tag's box on one line, in square ems.
    pub em_area: f32,
    /// The font size that its weight calls for, as far as that is allowed.
    pub target: f32,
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

#[derive(Clone)]
pub(super) struct State<'a> {
    /// The words of a group stand together, in the order of the groups.
    pub groups: Vec<Group>,
    pub items: Vec<Item<'a>>,
    pub poses: Vec<Pose<'a>>,
    pub scale: Scale,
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
        self.em_area * self.target * self.target
    }

    /// By what share of its target area `piece` is too large.
    pub fn excess(&self, piece: &Piece<'_>) -> f32 {
        (piece.size / self.target).powi(2) - 1.0
    }

    /// The first of its forms that is horizontal, if any is.
    pub fn level_form(&self) -> &'a Form {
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

    pub fn set_ground(&mut self, context: &'a Context<'_>, ground: Ground) {
        (self.ground, self.land, self.limit) =
            (ground, ground.land(context), ground.limit(context));
    }

    /// Brings the target size up to date with the weight and the scale.
    pub fn retarget(&mut self, context: &Context<'_>, scale: &Scale) {
        self.target = self.word.size(context, scale).min(self.ground.max_size());
    }
}

impl<'a> State<'a> {
    /// The words of a `plan`, which are ordered by subject, and the `choices` of each.
    pub fn new(context: &'a Context<'_>, plan: &Plan<'a>, choices: &'a [Vec<Choice>]) -> Self {
        let (mut items, mut poses) = (Vec::new(), Vec::new());
        let mut spare_turns = context.max_turned(plan.words.len());
        for (index, (chosen, choices)) in plan.words.iter().zip(choices).enumerate() {
            let (word, ground) = (chosen.word, chosen.ground);
            let is_sibling = |other: usize| {
                plan.words.get(other).is_some_and(|other| other.word.subject == word.subject)
            };
            let mut item = Item {
                word,
                has_siblings: is_sibling(index + 1) || index > 0 && is_sibling(index - 1),
                choices,
                ground,
                land: ground.land(context),
                em_area: context.brief.subjects[word.subject].em_area() as f32,
                target: 0.0,
                attraction: PackedPoints::default(),
                catchment: Catchment::default(),
                limit: ground.limit(context),
                points: Vec::new(),
            };
            item.retarget(context, &plan.scale);
            let is_same = |choice: &&Choice| {
                let key = |form: &Form| (form.angle, form.lettering.size);
                chosen.piece.is_some_and(|piece| key(piece.form) == key(&choice.form))
            };
            // A greedy layout keeps its forms, as long as few enough are turned.
            let is_allowed = |choice: &&Choice| choice.form.angle == 0.0 || spare_turns > 0;
            let allowed = || choices.iter().filter(is_allowed);
            let choice =
                allowed().find(is_same).or_else(|| allowed().next()).unwrap_or(&choices[0]);
            spare_turns = spare_turns.saturating_sub(usize::from(choice.form.angle != 0.0));
            let at = chosen.piece.map_or(word.node.medoid, |piece| piece.center());
            poses.push(Pose {
                piece: Piece::new(&choice.form, item.target).at(at),
                form_cost: choice.cost,
                penalty: 1.0,
                violation: 0.0,
            });
            items.push(item);
        }
        let groups = Group::of_all(context, &mut items);
        let mut state = Self { groups, items, poses, scale: plan.scale };
        state.rescale(context, 1.0);
        state
    }

    pub fn words(&self) -> impl Iterator<Item = (&Item<'a>, &Pose<'a>)> {
        self.items.iter().zip(&self.poses)
    }

    /// Of all boxes at their target sizes.
    pub fn area(&self) -> f32 {
        self.items.iter().map(Item::area).sum()
    }

    /// Multiplies the scale, and brings every word along with its target.
    pub fn rescale(&mut self, context: &Context<'_>, growth: f32) {
        let demands = self.items.iter().map(|item| item.word.demand(context, &self.scale));
        self.scale.set_factor(self.scale.factor * growth, demands.fold(0.0, f32::max));
        for (item, Pose { piece, .. }) in self.items.iter_mut().zip(&mut self.poses) {
            let before = item.target;
            item.retarget(context, &self.scale);
            piece.size = self.scale.allowed(piece.size * item.target / before);
        }
    }
}
