//! The range of the numbers that words are coloured by.

use crate::layout::{Layout, Ramp};
use crate::place::Task;

/// Gives all `layouts` one ramp, from the least to the greatest value of a word, if colour shows a number.
pub(super) fn apply(task: Task<'_>, layouts: &mut [Layout]) {
    if task.group_values().is_none() {
        return;
    }
    let words = layouts.iter().flat_map(|layout| &layout.words);
    let values: Vec<f64> = words.filter_map(|word| word.group.as_ref()?.parse().ok()).collect();
    let ends = values.iter().copied().reduce(f64::min).zip(values.iter().copied().reduce(f64::max));
    let ramp = ends.map(|(min, max)| Ramp { column: task.points.report.group.clone(), min, max });
    layouts.iter_mut().for_each(|layout| layout.ramp = ramp.clone());
}
