//! What a map leaves out, in as few lines as can be.
//!
//! A tag is named only if it has no word at all. The weight that a drawn tag has elsewhere is counted.

use std::collections::HashSet;

use crate::layout::{DropReason, Dropped, Word};
use crate::notice::{Kind, Notice};
use crate::place::refined::TOP_TAGS;
use crate::place::{Sizing, Task};

/// A smaller share of the weight goes unmentioned, unless it is a whole tag's.
const NEGLIGIBLE: f64 = 0.02;
/// From this share on, weight that is off the map suggests that the map is wrong.
const NOTABLY_OFF_MAP: f64 = 0.05;

/// Whether these notices tell of it. Other sizings list every word that they leave out.
pub(super) fn cover(sizing: Sizing, dropped: &Dropped) -> bool {
    let is_by_weight = sizing.is_scaled() || matches!(sizing, Sizing::ByRegion | Sizing::Fitted);
    match dropped.reason {
        DropReason::OffMap => is_by_weight || matches!(sizing, Sizing::Lead { .. }),
        DropReason::OverBudget | DropReason::TooSmall | DropReason::NoRoom => is_by_weight,
        _ => false,
    }
}

/// One for what is off the map, and one for what had no room on it.
pub(super) fn notices(
    task: Task<'_>,
    words: &[&Word],
    dropped: &[&Dropped],
    is_covered: impl Fn(&Dropped) -> bool,
) -> Vec<Notice> {
    let drawn: HashSet<&str> = words.iter().map(|word| word.tag.as_str()).collect();
    let total = words
        .iter()
        .map(|word| word.weight)
        .chain(dropped.iter().map(|word| word.weight))
        .sum::<f64>();
    // The tags that a reader looks for, or that the user has asked for.
    let threshold = task.points.tags.get(TOP_TAGS).map_or(0.0, |tag| tag.weight);
    let top = task.points.tags.iter().take_while(|tag| tag.weight > threshold);
    let asked = task.tags.iter().filter(|tag| tag.kept || task.wants_every_tag());
    let due: HashSet<&str> =
        top.map(|tag| tag.name.as_str()).chain(asked.map(|tag| tag.name)).collect();

    let notice = |is_off_map: bool| {
        let own = || {
            dropped.iter().filter(|word| {
                is_covered(word) && (word.reason == DropReason::OffMap) == is_off_map
            })
        };
        let share = own().map(|word| word.weight).sum::<f64>() / total;
        let mut seen = drawn.clone();
        let tags: Vec<String> =
            own().filter(|word| seen.insert(&word.tag)).map(|word| word.tag.clone()).collect();
        let is_warning = tags.iter().any(|tag| due.contains(tag.as_str()))
            || is_off_map && share >= NOTABLY_OFF_MAP;
        let why = match own().map(|word| word.reason).max()? {
            DropReason::OffMap => DropReason::OffMap.advice(),
            DropReason::OverBudget if task.settings.max_words.is_some() => {
                DropReason::OverBudget.advice()
            }
            _ => "too light, or no room nearby; see --max-words, --min-size and --keep",
        };
        (share >= NEGLIGIBLE || !tags.is_empty())
            .then(|| Kind::Omitted { tags, share, why, is_warning }.into())
    };
    [true, false].into_iter().filter_map(notice).collect()
}
