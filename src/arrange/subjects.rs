//! Which tags can be drawn at all.

use std::collections::HashSet;

use rayon::prelude::*;

use super::shore::Shore;
use crate::input::{Points, Tag, normal_form};
use crate::layout::{DropReason, Dropped};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::place::Subject;
use crate::settings::Settings;
use crate::text::Fonts;

/// The tags that may get a word, heaviest first, and those that may not.
pub(super) fn subjects<'a>(
    points: &'a Points,
    map: &Map,
    fonts: &'a Fonts,
    settings: &Settings,
) -> (Vec<Subject<'a>>, Vec<Dropped>) {
    let [keep, only, exclude] =
        [&settings.keep, &settings.only, &settings.exclude].map(|list| named(list));
    let shore = Shore::new(&map.mask);
    let sort = |tag: &'a Tag| {
        let dropped = |weight, reason| Some(Dropped::new(&tag.name, weight, reason));
        let kept = keep.contains(&tag.name);
        if exclude.contains(&tag.name) || !(only.is_empty() || kept || only.contains(&tag.name)) {
            return (None, dropped(tag.weight, DropReason::Excluded));
        }
        if tag.weight == 0.0 {
            return (None, dropped(0.0, DropReason::NoWeight));
        }
        if !tag.name.contains(|c: char| c.is_ascii_graphic()) && fonts.set_tag(&tag.name).is_none()
        {
            return (None, dropped(tag.weight, DropReason::NoInk));
        }
        let (near, far) = shore.divide(tag);
        (
            near.map(|tag| Subject::new(tag, kept, fonts)),
            far.and_then(|weight| dropped(weight, DropReason::OffMap)),
        )
    };
    let (subjects, dropped): (Vec<_>, Vec<_>) = points.tags.par_iter().map(sort).unzip();
    let mut subjects: Vec<Subject> = subjects.into_iter().flatten().collect();
    subjects.sort_by(|a, b| b.tag.weight.total_cmp(&a.tag.weight));
    (subjects, dropped.into_iter().flatten().collect())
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
