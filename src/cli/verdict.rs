//! The last line of a run, which says in plain words how far a map can be trusted.

use std::collections::HashSet;

use crate::wording::{counted, distance, percent, quoted};
use crate::{DropReason, Layout, Metrics, Points};

/// How much of the data the map shows, how near to it, and the heaviest thing that it lacks.
pub(crate) fn verdict(layout: &Layout, points: &Points, metrics: &Metrics) -> String {
    let is_asked = |reason| matches!(reason, DropReason::Excluded | DropReason::Removed);
    let lost = || layout.dropped.iter().filter(|part| !is_asked(part.reason) && part.weight > 0.0);
    let shown: f64 = layout.real_words().map(|word| word.weight).sum();
    let unplaced = points.report.places.iter().filter(|place| place.found.is_none());
    let all = shown
        + lost().map(|part| part.weight).chain(unplaced.map(|place| place.weight)).sum::<f64>();

    let share = if shown < all { percent(shown / all) } else { "all".into() };
    let mut line = format!("{} for {share} of the weight", counted(metrics.words, "word"));
    // Rows without a position have no weight that could be counted.
    let (used, skipped) = (points.report.used, points.report.skipped.count());
    if 20 * skipped > used {
        line += &format!(
            " in the {} of the rows that could be used",
            percent(used as f64 / (used + skipped) as f64)
        );
    }
    let metres = layout
        .locator()
        .zip(layout.real_words().next())
        .and_then(|(locator, word)| locator.metres_per_pixel(word.center()));
    let pixels = metrics.center_error_px;
    line += &match metres {
        _ if points.are_areas => String::new(),
        _ if pixels < 1.0 => ", most of them right on their points".into(),
        Some(metres) => format!(", typically {} from their points", distance(pixels * metres)),
        None => format!(", typically {pixels:.0} px from their points"),
    };
    let drawn: HashSet<&str> = layout.real_words().map(|word| word.tag.as_str()).collect();
    if let Some(part) = lost().rev().max_by(|a, b| a.weight.total_cmp(&b.weight)) {
        let some = if drawn.contains(part.tag.as_str()) { "part of " } else { "" };
        line += &format!(
            "; the heaviest thing missing is {some}{} ({})",
            quoted(&part.tag),
            percent(part.weight / all)
        );
    }
    line
}
