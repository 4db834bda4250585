//! What a map leaves out, in as few lines as can be.
//!
//! A tag is named only if it has no word at all. The weight that a drawn tag has elsewhere is counted.

use std::collections::{BTreeSet, HashSet};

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
    let asked = task.tags.iter().filter(|tag| tag.kept);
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
        let weight_for = |reason| {
            own().filter(|word| word.reason == reason).map(|word| word.weight).sum::<f64>()
        };
        let reasons: BTreeSet<DropReason> = own().map(|word| word.reason).collect();
        let why =
            match reasons.into_iter().max_by(|&a, &b| weight_for(a).total_cmp(&weight_for(b)))? {
                DropReason::OffMap => DropReason::OffMap.advice(),
                DropReason::TooSmall if !task.settings.minor_words => {
                    "too light for the scale; without --no-minor they are drawn where there is room"
                }
                DropReason::OverBudget => DropReason::OverBudget.advice(),
                _ => "no room near their points; lower --min-size, or name some with --keep",
            };
        (share >= NEGLIGIBLE || !tags.is_empty())
            .then(|| Kind::Omitted { tags, share, why, is_warning }.into())
    };
    [true, false].into_iter().filter_map(notice).collect()
}
