//! What the unit tests of this method start from.

use std::borrow::Cow;

use super::plan::Plan;
use super::pool::Pool;
use super::state::State;
use super::{Context, choices};
use crate::input::{Point, Points, Tag};
use crate::map::Map;
use crate::place::{Brief, Subject};
use crate::progress::Unwatched;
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
    let subjects =
        points.tags.iter().map(|tag| Subject::new(Cow::Borrowed(tag), &tag.points, false, &fonts));
    let subjects: Vec<Subject> = subjects.collect();
    let (points, map, fonts, settings) = (&points, &map, &fonts, &settings);
    let context = Context::new(Brief {
        subjects: &subjects,
        points,
        map,
        fonts,
        settings,
        progress: &Unwatched,
    });
    let plan = Plan::new(&context, &Pool::new(&context, count));
    assert_eq!(plan.words.len(), count);
    let choices = choices(&context, &plan);
    test(&context, State::new(&context, &plan, &choices));
}
