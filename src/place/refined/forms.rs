//! The forms that a word may take, and what each costs in legibility.

use std::sync::OnceLock;

use super::candidate::Candidate;
use crate::layout::Canvas;
use crate::place::Task;
use crate::place::board::Form;
use crate::settings::Directions;

/// In tolerances: a quarter of the diagonal. The ends of a longer line would lie on other places.
pub(super) const MAX_LENGTH: f64 = 8.0;

// Costs are shares of the word's area.
/// For being vertical: a word turns only to gain this much in area or in closeness.
const VERTICAL: f64 = 0.08;
/// For standing across the axis that `--directions diagonal` asks a word to show.
const OFF_AXIS: f64 = 0.5;
/// Wrapping makes a box larger but adds no ink, so only this much of the gain counts as filling.
const BOX_CREDIT: f64 = 0.8;

/// A form, and its cost as a share of the word's area.
#[derive(Debug, Clone)]
pub(super) struct Choice {
    pub form: Form,
    pub cost: f32,
}

/// Each tag's forms, made when first needed, since most tags of a large file never are.
pub(super) struct Forms<'a> {
    task: Task<'a>,
    /// On one line, wrapped, and on one line but vertical.
    by_tag: Vec<[OnceLock<Vec<Form>>; 3]>,
}

impl<'a> Forms<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, by_tag: task.tags.iter().map(|_| Default::default()).collect() }
    }

    /// The horizontal forms, on one line first, and then the vertical one if it `may_turn`. At this
    /// font `size`, none is longer than `MAX_LENGTH` and its cluster's spread, unless all are.
    pub fn of<'s>(
        &'s self,
        word: &Candidate<'_>,
        may_turn: bool,
        size: f32,
    ) -> impl Iterator<Item = &'s Form> + use<'s, 'a> {
        let (tag_id, spread) = (word.tag_id, word.node.spread);
        let tolerance = Canvas::of(self.task.map).tolerance();
        let is_short = move |form: &&Form| {
            // A vertical word lies along its cluster, which is about four times as long as its spread.
            let spreads = if form.angle == 0.0 { 1.0 } else { 4.0 };
            let max_ems = (MAX_LENGTH * tolerance + spreads * spread) / f64::from(size);
            let ems = form.lettering.size.x;
            ems <= max_ems || self.kind(tag_id, 1).iter().all(|other| ems <= other.lettering.size.x)
        };
        (0..2 + usize::from(may_turn))
            .flat_map(move |kind| self.kind(tag_id, kind))
            .filter(is_short)
    }

    fn kind(&self, tag_id: usize, kind: usize) -> &[Form] {
        self.by_tag[tag_id][kind].get_or_init(|| match kind {
            0 => vec![self.task.form(self.task.tags[tag_id].lettering().clone(), 0.0)],
            1 => self
                .task
                .wrappings(tag_id)
                .into_iter()
                .map(|text| self.task.form(text, 0.0))
                .collect(),
            _ => self.kind(tag_id, 0).iter().map(|form| form.turned(90.0)).collect(),
        })
    }

    /// What `word` chooses among while it is annealed, cheapest first.
    pub fn choices(&self, word: &Candidate<'_>, may_turn: bool, size: f32) -> Vec<Choice> {
        let (axis, directions) = (word.node.axis, self.task.settings.directions());
        let level = || self.of(word, false, size);
        let forms: Vec<Form> = match directions {
            Directions::Free => level().map(|form| form.turned(axis.degrees.round())).collect(),
            Directions::Diagonal => level()
                .flat_map(|form| directions.angles().iter().map(|&angle| form.turned(angle)))
                .collect(),
            _ => self.of(word, may_turn, size).cloned().collect(),
        };
        let plain = self.task.tags[word.tag_id].em_area();
        let choice = |form: Form| {
            let across = |degrees: f64| (form.angle - degrees).to_radians().sin().abs();
            let turning = match directions {
                Directions::Diagonal => OFF_AXIS * across(axis.degrees) * (0.5 + axis.elongation),
                _ => VERTICAL * across(0.0),
            };
            let size = form.lettering.size;
            let cost = turning - BOX_CREDIT * (size.x * size.y / plain - 1.0);
            Choice { form, cost: cost as f32 }
        };
        let mut choices: Vec<Choice> = forms.into_iter().map(choice).collect();
        choices.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        choices
    }
}
