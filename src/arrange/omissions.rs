//! What a map leaves out, in as few lines as can be.
//!
//! A tag is named only if it has no word at all. The weight that a drawn tag has elsewhere is counted.

use std::collections::{BTreeSet, HashSet};

use crate::layout::{DropReason, Dropped, Word};
use crate::notice::{Kind, Notice};
use crate::place::refined::TOP_TAGS;
use crate::place::{Sizing, Task};
use crate::settings::Method;

/// A smaller share of the weight goes unmentioned, unless it is a whole tag's.
const NEGLIGIBLE: f64 = 0.02;
/// From this share on, the map shows too little of the data to be read without a warning.
const MUCH: f64 = 1.0 / 3.0;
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

/// One for each reason.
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

    let reasons: BTreeSet<DropReason> =
        dropped.iter().filter(|word| is_covered(word)).map(|word| word.reason).collect();
    let mut seen = drawn;
    let notice = |reason: DropReason| {
        let own = || dropped.iter().filter(|word| is_covered(word) && word.reason == reason);
        let share = own().map(|word| word.weight).sum::<f64>() / total;
        let tags: Vec<String> =
            own().filter(|word| seen.insert(&word.tag)).map(|word| word.tag.clone()).collect();
        // A cap and `--no-minor` leave out what the user asked them to.
        let is_warning = tags.iter().any(|tag| due.contains(tag.as_str()))
            || reason == DropReason::OffMap && share >= NOTABLY_OFF_MAP
            || reason == DropReason::NoRoom && share >= MUCH;
        let why = match reason {
            DropReason::TooSmall if !task.settings.minor_words => {
                "too light for the scale; without --no-minor they are drawn"
            }
            DropReason::NoRoom => remedy_for_no_room(task, words, tags.len()),
            other => other.advice(),
        };
        (share >= NEGLIGIBLE || !tags.is_empty())
            .then(|| Kind::Omitted { tags, share, why, is_warning }.into())
    };
    reasons.into_iter().filter_map(notice).collect()
}

/// Smaller type helps where many light tags find the map full. It does not help heavy ones in one spot.
fn remedy_for_no_room(task: Task<'_>, words: &[&Word], tags_without_words: usize) -> &'static str {
    let is_full = 2 * tags_without_words > words.len();
    match task.settings.method {
        Method::Refined if !is_full && task.settings.spread < 1.0 => {
            "no room near their points; a higher --spread lets words move further"
        }
        _ => "no room on the map; a lower --min-size fits more",
    }
}
