//! Naming the groups that were found among texts.

use crate::distinctive::GroupScores;
use crate::input::Points;
use crate::settings::Settings;

/// Enough to tell two topics apart, and few enough for a margin.
const WORDS_IN_NAME: usize = 3;

/// Names each group by the words that are most typical of it, but for those that are not to be drawn.
pub(super) fn name_by_words(points: &mut Points, settings: &Settings) {
    let (scores, mut lists) = (GroupScores::new(points), vec![Vec::new(); points.groups.len()]);
    for tag in points.tags.iter().filter(|tag| !settings.exclude.contains(&tag.name)) {
        for (group, score) in scores.of(&tag.points).into_iter().enumerate() {
            let is_used = tag.points.iter().any(|point| point.group_index() == group);
            lists[group].extend(is_used.then_some((score, tag.name.as_str())));
        }
    }
    let name = |mut list: Vec<(f64, &str)>| {
        list.sort_by(|a, b| b.0.total_cmp(&a.0));
        Vec::from_iter(list.iter().take(WORDS_IN_NAME).map(|(_, word)| *word)).join(", ")
    };
    points.groups = distinct(lists.into_iter().map(name).collect());
}

/// The name of a group is the key to its colour, so no two are the same.
pub(super) fn distinct(mut names: Vec<String>) -> Vec<String> {
    for index in 0..names.len() {
        while names[index].is_empty() || names[..index].contains(&names[index]) {
            names[index] = format!("{} ({})", names[index], index + 1).trim().to_owned();
        }
    }
    names
}
