//! What the unit tests of this method start from.

use std::borrow::Cow;

use super::plan::Plan;
use super::pool::Pool;
use super::state::State;
use super::{Context, choices};
use crate::input::{Point, Points, Tag};
use crate::map::Map;
use crate::place::{DrawableTag, Task};
use crate::settings::Settings;
use crate::text::Fonts;

/// Runs `test` on `count` words for these `tags`, the heaviest first. Each word is on its cluster,
/// at up to 30 px, on 600 × 400 pixels of land.
pub(super) fn with_state(
    tags: &[(&str, Vec<Point>)],
    count: usize,
    test: impl for<'a> FnOnce(&'a Context<'_>, State<'a>),
) {
    let tags = tags.iter().map(|(name, points)| Tag::new((*name).into(), points.clone())).collect();
    let points = Points::counted("the test", tags, Vec::new(), "points").unwrap();
    let (map, fonts) = (Map::from_fn(600, 400, |_, _| true).unwrap(), Fonts::default());
    let settings = Settings { max_words: Some(count), max_size: Some(30.0), ..Settings::default() };
    let tags = points.tags.iter().map(|tag| {
        DrawableTag::new(&tag.name, Cow::Borrowed(&tag.points), &tag.points, false, &fonts)
    });
    let tags: Vec<DrawableTag> = tags.collect();
    let (points, map, fonts, settings) = (&points, &map, &fonts, &settings);
    let context = Context::new(Task { tags: &tags, points, map, fonts, settings, progress: &() });
    let plan = Plan::new(&context, &Pool::new(&context, count));
    assert_eq!(plan.words.len(), count);
    let choices = choices(&context, &plan);
    test(&context, State::new(&context, &plan, &choices));
}
