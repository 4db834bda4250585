//! Which tags can be drawn at all.

use std::borrow::Cow;
use std::collections::HashSet;

use rayon::prelude::*;

use super::near_land::NearLand;
use crate::input::{Point, Points, Tag, normal_form};
use crate::layout::{DropReason, Dropped};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::place::{DrawableTag, has_soft_coast};
use crate::settings::{Method, Settings};
use crate::text::Fonts;

/// The tags that may get a word, heaviest first, and those that may not.
pub(super) fn drawable<'a>(
    points: &'a Points,
    map: &Map,
    fonts: &'a Fonts,
    settings: &Settings,
) -> (Vec<DrawableTag<'a>>, Vec<Dropped>) {
    let [keep, only, exclude] =
        [&settings.keep, &settings.only, &settings.exclude].map(|list| named(list));
    let near_land = (!has_soft_coast(settings, map)).then(|| NearLand::new(&map.mask));
    let is_on_map = |point: &Point| match &near_land {
        Some(near_land) => {
            near_land.contains(point)
                && (settings.method == Method::Classic || !map.is_abroad(point.at))
        }
        None => map.is_in_view(point.at),
    };
    let sort = |tag: &'a Tag| {
        let dropped = |weight, reason| Some(Dropped::new(&tag.name, weight, reason));
        let kept = keep.contains(&tag.name);
        if exclude.contains(&tag.name) || !(only.is_empty() || kept || only.contains(&tag.name)) {
            return (None, dropped(tag.weight, DropReason::Excluded));
        }
        if tag.weight == 0.0 {
            return (None, dropped(0.0, DropReason::NoWeight));
        }
        if !tag.name.contains(has_ink) && fonts.set_tag(&tag.name).is_none() {
            return (None, dropped(tag.weight, DropReason::NoInk));
        }
        let (near, far) = divide(tag, is_on_map);
        (
            near.map(|near| DrawableTag::new(&tag.name, near, &tag.points, kept, fonts)),
            far.and_then(|weight| dropped(weight, DropReason::OffMap)),
        )
    };
    let (tags, dropped): (Vec<_>, Vec<_>) = points.tags.par_iter().map(sort).unzip();
    let mut tags: Vec<DrawableTag> = tags.into_iter().flatten().collect();
    tags.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    (tags, dropped.into_iter().flatten().collect())
}

/// Whether a character is sure to be visible, which spares setting its tag. The Hangul fillers are
/// letters, and blank.
fn has_ink(character: char) -> bool {
    character.is_ascii_graphic()
        || character.is_alphanumeric() && !"\u{115f}\u{1160}\u{3164}\u{ffa0}".contains(character)
}

/// The part of a tag that is on the map, if any, and the weight of the rest, if any.
fn divide(
    tag: &Tag,
    is_on_map: impl Fn(&Point) -> bool,
) -> (Option<Cow<'_, [Point]>>, Option<f64>) {
    if tag.points.iter().all(&is_on_map) {
        return (Some(Cow::Borrowed(&tag.points)), None);
    }
    let (near, far): (Vec<Point>, Vec<Point>) =
        tag.points.iter().partition(|point| is_on_map(point));
    let near = (!near.is_empty()).then_some(Cow::Owned(near));
    (near, Some(far.iter().map(|point| point.weight).sum()))
}

/// A notice for each list of tags that names some which the points do not have.
pub(super) fn unknown_tags(points: &Points, settings: &Settings) -> Vec<Notice> {
    let lists =
        [("--keep", &settings.keep), ("--only", &settings.only), ("--exclude", &settings.exclude)];
    let unknown = |(option, list): (&'static str, &Vec<String>)| {
        let is_unknown = |name: &&String| {
            let name = normal_form(name);
            points.tags.iter().all(|tag| tag.name != name)
        };
        let tags: Vec<String> = list.iter().filter(is_unknown).cloned().collect();
        (!tags.is_empty()).then(|| Kind::UnknownTags { option, tags }.into())
    };
    lists.into_iter().filter_map(unknown).collect()
}

fn named(list: &[String]) -> HashSet<String> {
    list.iter().map(|name| normal_form(name).into_owned()).collect()
}
