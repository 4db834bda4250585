//! When a word of a map may be vertical.

use super::Task;
use crate::cluster::Summary;
use crate::geometry::Xy;
use crate::settings::Directions;

/// The share of the words that may be vertical. It stays below a quarter when a few are left out.
pub(super) const MAX_VERTICAL: f32 = 0.22;
/// A cluster calls for a vertical word from this elongation on: a fifth taller than it is wide.
const TALL: f64 = 0.18;
/// A text narrower than this many times its height gains little by turning, and reads as a symbol.
const MIN_ASPECT: f64 = 1.5;

/// Whether a tag's words may be vertical at all.
pub(super) fn can_turn(task: Task<'_>, tag_id: usize) -> bool {
    let text = task.tags[tag_id].lettering().size;
    task.settings.directions() != Directions::Horizontal && text.x >= MIN_ASPECT * text.y
}

/// Whether the axis of its `cluster`, or a narrow land, calls for a tag's word to be vertical
/// at this font `size`.
pub(super) fn is_called_for(task: Task<'_>, tag_id: usize, cluster: &Summary, size: f32) -> bool {
    if !can_turn(task, tag_id) {
        return false;
    }
    let text = task.tags[tag_id].lettering().size * f64::from(size);
    // A cluster that the word's height covers shows no direction.
    let is_tall =
        cluster.axis.is_steep() && cluster.axis.elongation >= TALL && cluster.spread > text.y / 2.0;
    let length = text.x.ceil() as u32;
    let run = |step: Xy| {
        let is_land =
            |&steps: &u32| task.map.mask.contains(cluster.medoid + step * f64::from(steps));
        (0..2 * length).take_while(is_land).count() as u32
    };
    let chord = |step: Xy| run(step) + run(step * -1.0);
    let across = chord(Xy::new(1.0, 0.0));
    is_tall || across < 2 * length && chord(Xy::new(0.0, 1.0)) > across.max(length)
}
