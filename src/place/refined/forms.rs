//! The forms that a tag's words may take. Each is made when it is first needed, since most tags of a
//! large file never get a word.

use std::sync::OnceLock;

use crate::place::Task;
use crate::place::board::Form;
use crate::settings::Directions;

/// A tag's text at one angle: on one line, and then on more and more.
type Wrappings = OnceLock<Vec<Form>>;

pub(super) struct Forms<'a> {
    task: Task<'a>,
    /// In degrees, each angle that the settings allow. The first is 0.
    angles: Vec<f64>,
    /// For each tag, its forms at each of the `angles`.
    by_tag: Vec<OnceLock<Vec<Wrappings>>>,
}

impl<'a> Forms<'a> {
    pub fn new(task: Task<'a>) -> Self {
        let angles = match task.settings.directions() {
            Directions::Free => (0..=90).chain(-89..0).map(f64::from).collect(),
            directions => directions.angles().to_vec(),
        };
        Self { task, angles, by_tag: task.tags.iter().map(|_| OnceLock::new()).collect() }
    }

    /// A tag's text at the allowed angle that is nearest to these `degrees`: on one line, and then
    /// wrapped.
    pub fn at(&self, tag_id: usize, degrees: f64) -> &[Form] {
        // A line at 90° is also one at −90°.
        let gap = |index: &usize| ((self.angles[*index] - degrees + 270.0) % 180.0 - 90.0).abs();
        let index = (0..self.angles.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        let own = self.by_tag[tag_id].get_or_init(|| vec![OnceLock::new(); self.angles.len()]);
        own[index].get_or_init(|| match index {
            0 => self.task.forms(tag_id, &[0.0]),
            _ => self.at(tag_id, 0.0).iter().map(|form| form.turned(self.angles[index])).collect(),
        })
    }
}
