//! All the words while they are being arranged, and their scale.

use rayon::prelude::*;

use super::Context;
use super::assign::Group;
use super::forms::Choice;
use super::item::{Item, Pose};
use super::plan::Plan;
use crate::cluster::PackedPoints;
use crate::layout::displacement::Catchment;
use crate::place::board::{Form, Piece};
use crate::place::scale::Scale;

#[derive(Clone)]
pub(super) struct State<'a> {
    /// The words of a group stand together, in the order of the groups.
    pub groups: Vec<Group>,
    pub items: Vec<Item<'a>>,
    pub poses: Vec<Pose<'a>>,
    pub scale: Scale,
}

impl<'a> State<'a> {
    /// The words of a `plan`, which are ordered by tag, and the `choices` of each.
    pub fn new(context: &'a Context<'_>, plan: &Plan<'a>, choices: &'a [Vec<Choice>]) -> Self {
        let (mut items, mut poses) = (Vec::new(), Vec::new());
        let mut spare_turns = context.max_turned(plan.words.len());
        for (index, (chosen, choices)) in plan.words.iter().zip(choices).enumerate() {
            let (word, coast_rule) = (chosen.word, chosen.coast_rule);
            let is_sibling = |other: usize| {
                plan.words.get(other).is_some_and(|other| other.word.tag_id == word.tag_id)
            };
            let mut item = Item {
                word,
                has_siblings: is_sibling(index + 1) || index > 0 && is_sibling(index - 1),
                choices,
                coast_rule,
                land: coast_rule.land(context),
                em_area: context.task.tags[word.tag_id].em_area() as f32,
                target_size: 0.0,
                attraction: PackedPoints::default(),
                catchment: Catchment::default(),
                limit: coast_rule.limit(context),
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
                piece: Piece::new(&choice.form, item.target_size).at(at),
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
            let before = item.target_size;
            item.retarget(context, &self.scale);
            piece.size = self.scale.allowed(piece.size * item.target_size / before);
        }
    }

    /// One round's update of each group. Weights `drift` so many times as fast as in a usual round.
    pub fn update_groups(&mut self, drift: f64) {
        self.for_each_group(|group, items, poses| group.update(items, poses, drift));
    }

    /// Gives each word its points, and the weight of those.
    pub fn assign(&mut self, context: &Context<'_>) {
        self.for_each_group(|group, items, poses| group.assign(context, items, poses));
    }

    fn for_each_group(&mut self, work: impl Fn(&Group, &mut [Item<'a>], &[Pose<'a>]) + Sync) {
        let (mut items, mut poses) = (self.items.as_mut_slice(), self.poses.as_slice());
        let mut parts = Vec::new();
        for group in &self.groups {
            let own = items.split_off_mut(..group.words).zip(poses.split_off(..group.words));
            parts.extend(own.map(|own| (group, own)));
        }
        parts.into_par_iter().for_each(|(group, (items, poses))| work(group, items, poses));
    }
}
