//! Each tag's forms, set when first needed.

use std::sync::OnceLock;

use crate::place::Task;
use crate::place::board::Form;
use crate::settings::Directions;

/// A shape's words have no axis of their own, so a free word takes whichever of these fits.
const FREE_ANGLES: [f64; 6] = [0.0, 30.0, -30.0, 60.0, -60.0, 90.0];

pub(in crate::place) struct Forms<'a> {
    task: Task<'a>,
    /// By tag: the horizontal forms, and the turned ones.
    sets: Vec<[OnceLock<Vec<Form>>; 2]>,
}

impl<'a> Forms<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, sets: task.tags.iter().map(|_| Default::default()).collect() }
    }

    /// On one line, and then wrapped.
    pub fn horizontal(&self, tag_id: usize) -> &[Form] {
        self.sets[tag_id][0].get_or_init(|| self.task.forms(tag_id, &[0.0]))
    }

    pub fn turned(&self, tag_id: usize) -> &[Form] {
        let angles = match self.task.settings.directions() {
            Directions::Free => &FREE_ANGLES,
            others => others.angles(),
        };
        let turn =
            |form: &Form| angles[1..].iter().map(|&angle| form.turned(angle)).collect::<Vec<_>>();
        self.sets[tag_id][1].get_or_init(|| self.horizontal(tag_id).iter().flat_map(turn).collect())
    }
}
