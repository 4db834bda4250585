//! Which tags can be drawn at all.

use std::collections::HashSet;

use rayon::iter::Either;
use rayon::prelude::*;

use crate::input::{Points, normal_form};
use crate::layout::{DropReason, Dropped};
use crate::notice::{Kind, Notice};
use crate::place::Subject;
use crate::settings::Settings;
use crate::text::Fonts;

/// The tags that may get a word, heaviest first, and those that may not.
pub(super) fn subjects<'a>(
    points: &'a Points,
    fonts: &Fonts,
    settings: &Settings,
) -> (Vec<Subject<'a>>, Vec<Dropped>) {
    let [keep, only, exclude] =
        [&settings.keep, &settings.only, &settings.exclude].map(|list| named(list));
    points.tags.par_iter().partition_map(|tag| {
        let dropped = |reason| Either::Right(Dropped::new(&tag.name, tag.weight, reason));
        let kept = keep.contains(&tag.name);
        if exclude.contains(&tag.name) || !(only.is_empty() || kept || only.contains(&tag.name)) {
            return dropped(DropReason::Excluded);
        }
        if tag.weight == 0.0 {
            return dropped(DropReason::NoWeight);
        }
        match fonts.set_tag(&tag.name) {
            Some(lettering) => Either::Left(Subject { tag, lettering: lettering.into(), kept }),
            None => dropped(DropReason::NoInk),
        }
    })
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
