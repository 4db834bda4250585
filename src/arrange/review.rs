//! What the user should be told about the points and the finished words.

use std::collections::{BTreeMap, HashSet};

use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::{DropReason, Dropped, Word};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::place::Brief;

/// Fewer points than this share off the land are what any coastline gives.
const NOTABLE_OFF_LAND: f64 = 0.2;
/// A word this share of the map's diagonal from the centre of its points misleads…
const FAR: f64 = 0.2;
/// …notably, if such words have this share of the weight.
const NOTABLY_ASTRAY: f64 = 0.05;
/// A word this many times its true size, or this many times too small, no longer shows its weight.
const NOTABLY_OFF_SCALE: f64 = 1.4;

pub(crate) fn check_on_land(points: &Points, map: &Map) -> Result<Option<Notice>> {
    if points.is_north_up() && points.coordinates.is_some() {
        return Err(Error::Setting(
            "the points are not pixels; pass them through `locate` first".into(),
        ));
    }
    let on_land: f64 =
        points.iter().filter(|point| map.mask.contains(point.at)).map(|point| point.weight).sum();
    if on_land == 0.0 {
        let (spread, land) = (points.bounds(), map.mask.bounds());
        let problem = match map.is_placed {
            true => {
                "every point is off the map; check the map's name or bounds, and --lon and --lat"
                    .to_owned()
            }
            false => format!(
                "every point is off the mask: the points span {spread} and the shape {land}; \
                 give x and y in the mask's pixels, name degrees with --lon and --lat, or try --invert"
            ),
        };
        return Err(Error::input(&points.source, problem));
    }
    let share = 1.0 - on_land / points.weight();
    Ok((share > NOTABLE_OFF_LAND).then(|| Kind::PointsOffLand(share).into()))
}

pub(super) fn missing_glyphs(brief: Brief<'_>, words: &[&Word]) -> Option<Notice> {
    let drawn: HashSet<&str> = words.iter().map(|word| word.tag.as_str()).collect();
    let tags = brief.subjects.iter().filter(|subject| drawn.contains(subject.tag.name.as_str()));
    let tags = tags.map(|subject| (&subject.tag.name, subject.lettering().missing));
    let given = brief.settings.fill.iter().flatten();
    let filler = given.map(|text| (text, brief.fonts.set_tag(text).and_then(|set| set.missing)));
    let missing: Vec<_> =
        tags.chain(filler).filter_map(|(tag, missing)| Some((tag.clone(), missing?))).collect();
    (!missing.is_empty()).then(|| Kind::MissingGlyphs(missing).into())
}

pub(super) fn nothing_to_draw<'a>(
    points: &Points,
    dropped: impl Iterator<Item = &'a Dropped>,
) -> Error {
    let why = dropped.map(|word| word.reason).max().unwrap_or(DropReason::NoRoom);
    Error::NoCloud(format!("no word of {} can be drawn: {}", points.source, why.advice()))
}

/// One notice for each reason but the user's own wish. In a selection, most words are expected to go.
pub(super) fn left_out<'a>(
    dropped: impl Iterator<Item = &'a Dropped>,
    words: &[&Word],
    is_selection: bool,
) -> Vec<Notice> {
    let mut by_reason: BTreeMap<DropReason, Vec<String>> = BTreeMap::new();
    let drawn: HashSet<&str> = words.iter().map(|word| word.tag.as_str()).collect();
    let is_news = |word: &&Dropped| match word.reason {
        DropReason::Excluded => false,
        DropReason::NotLeading => !drawn.contains(word.tag.as_str()),
        _ => true,
    };
    for word in dropped.filter(is_news) {
        by_reason.entry(word.reason).or_default().push(word.tag.clone());
    }
    let notice = |(reason, tags): (DropReason, Vec<String>)| {
        let is_usual =
            reason == DropReason::NotLeading || is_selection && reason == DropReason::OverBudget;
        Kind::Dropped { tags, why: reason.advice(), is_usual }.into()
    };
    by_reason.into_iter().map(notice).collect()
}

pub(super) fn off_scale(words: &[&Word]) -> impl Iterator<Item = Notice> {
    let tags = |is_off: fn(f64) -> bool| {
        let off = words
            .iter()
            .filter(|word| word.wanted_size.is_some_and(|wanted| is_off(word.font_size / wanted)));
        Some(off.map(|word| word.tag.clone()).collect::<Vec<_>>()).filter(|tags| !tags.is_empty())
    };
    // A few such words are in every cloud, and mislead no one.
    let enlarged = tags(|ratio| ratio > NOTABLY_OFF_SCALE)
        .filter(|tags| 5 * tags.len() > words.len())
        .map(Kind::Enlarged);
    let squeezed = tags(|ratio| ratio < NOTABLY_OFF_SCALE.recip()).map(Kind::Squeezed);
    enlarged.into_iter().chain(squeezed).map(Notice::from)
}

pub(super) fn astray(words: &[&Word], map: &Map) -> Option<Notice> {
    let far = FAR * map.mask.bounds().diagonal();
    let astray = || words.iter().filter(|word| word.offset().is_some_and(|offset| offset > far));
    let all: f64 = words.iter().map(|word| word.weight).sum();
    let is_notable = astray().map(|word| word.weight).sum::<f64>() > NOTABLY_ASTRAY * all;
    is_notable.then(|| Kind::Astray(astray().map(|word| word.tag.clone()).collect()).into())
}
