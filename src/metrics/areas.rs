//! The points of a table whose places are areas. Such a point is anywhere in its area.

use std::collections::HashMap;

use crate::input::Points;
use crate::layout::Word;

/// With each point where the word of its tag in its region stands, if there is one.
pub(super) fn on_their_words(points: &Points, words: &[&Word]) -> Points {
    let stand = |word: &Word| word.anchor.map_or(word.center(), Into::into);
    let stands: HashMap<(&str, &str), _> = words
        .iter()
        .filter_map(|word| Some(((word.tag.as_str(), word.region.as_deref()?), stand(word))))
        .collect();
    let mut tags = points.tags.clone();
    for tag in &mut tags {
        for point in &mut tag.points {
            let region = point.region.map_or("", |region| &points.regions[region.index()]);
            point.at = stands.get(&(tag.name.as_str(), region)).copied().unwrap_or(point.at);
        }
    }
    points.with_tags(tags)
}
