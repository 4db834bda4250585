//! What the user should be told about the points and the finished words.

use std::collections::{BTreeMap, HashSet};

use crate::color::Palette;
use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::displacement::{self, displacements};
use crate::layout::{DropReason, Dropped, Layout, Word};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::place::Task;
use crate::settings::Method;
use crate::wording;

/// Fewer points than this share off the land are what any coastline gives.
const NOTABLE_OFF_LAND: f64 = 0.2;
/// A smaller share of misplaced type is one small word, or the error of sampling.
const NOTABLY_MISPLACED: f64 = 0.005;
/// A size error that a reader does not notice.
const MAX_SIZE_ERROR: f64 = 0.04;
/// A word this many times its true size, or this many times too small, no longer shows its weight.
const NOTABLY_OFF_SCALE: f64 = 1.4;

/// With a soft coast, the sea is on the map too.
pub(crate) fn check_on_land(points: &Points, map: &Map, is_soft: bool) -> Result<Option<Notice>> {
    if points.is_north_up() && points.coordinates.is_some() {
        return Err(Error::Setting(
            "the points are not pixels; pass them through `locate` first".into(),
        ));
    }
    let is_on_map = |at| if is_soft { map.is_in_view(at) } else { map.mask.contains(at) };
    let on_land: f64 =
        points.iter().filter(|point| is_on_map(point.at)).map(|point| point.weight).sum();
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

pub(super) fn missing_glyphs(task: Task<'_>, words: &[&Word]) -> Option<Notice> {
    let drawn: HashSet<&str> = words.iter().map(|word| word.tag.as_str()).collect();
    let tags = task.tags.iter().filter(|tag| drawn.contains(tag.name));
    let tags = tags.map(|tag| (tag.name, tag.lettering().missing));
    let given = task.settings.fill.iter().flatten();
    let filler =
        given.map(|text| (text.as_str(), task.fonts.set_tag(text).and_then(|set| set.missing)));
    let missing: Vec<_> =
        tags.chain(filler).filter_map(|(tag, missing)| Some((tag.to_owned(), missing?))).collect();
    (!missing.is_empty()).then(|| Kind::MissingGlyphs(missing).into())
}

/// The names of a palette that no tag, region or group has.
pub(super) fn unknown_colors(palette: Option<&Palette>, points: &Points) -> Option<Notice> {
    let known =
        || points.tags.iter().map(|tag| &tag.name).chain(&points.regions).chain(&points.groups);
    let names = palette?.named().iter().map(|(name, _)| name);
    let tags: Vec<String> = names
        .filter(|name| known().all(|key| key.to_lowercase() != name.to_lowercase()))
        .cloned()
        .collect();
    (!tags.is_empty()).then(|| Kind::UnknownTags { option: "--palette", tags }.into())
}

pub(super) fn nothing_to_draw<'a>(
    points: &Points,
    dropped: impl Iterator<Item = &'a Dropped>,
) -> Error {
    let why = dropped
        .map(|word| word.reason)
        .filter(|&reason| reason != DropReason::BeyondTop)
        .max()
        .unwrap_or(DropReason::NoRoom);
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
        DropReason::Excluded | DropReason::BeyondTop => false,
        DropReason::NotLeading | DropReason::NotTypical => !drawn.contains(word.tag.as_str()),
        _ => true,
    };
    for word in dropped.filter(is_news) {
        by_reason.entry(word.reason).or_default().push(word.tag.clone());
    }
    let notice = |(reason, tags): (DropReason, Vec<String>)| {
        let is_usual = matches!(reason, DropReason::NotLeading | DropReason::NotTypical)
            || is_selection && matches!(reason, DropReason::OverBudget | DropReason::TooSmall);
        let why = match reason {
            DropReason::NoRoom if words.iter().any(|word| word.during.is_some()) => {
                "no room in their band at their time, though their tags may stand at others; lower --max-size and --min-size"
            }
            _ => reason.advice(),
        };
        Kind::Dropped { tags, why, is_usual }.into()
    };
    by_reason.into_iter().map(notice).collect()
}

/// Minor words are off the scale by design, and their colour says so.
pub(super) fn off_scale(words: &[&Word]) -> impl Iterator<Item = Notice> {
    let words: Vec<&Word> = words.iter().copied().filter(|word| !word.minor).collect();
    let tags = |is_off: fn(f64) -> bool| {
        let off = words
            .iter()
            .filter(|word| word.wanted_size.is_some_and(|wanted| is_off(word.font_size / wanted)));
        Some(off.map(|word| word.tag.clone()).collect::<Vec<_>>()).filter(|tags| !tags.is_empty())
    };
    // A few such words are in every cloud, and mislead no one.
    let squares = |size: fn(&Word) -> f64| words.iter().map(|word| size(word).powi(2)).sum::<f64>();
    let on_scale = squares(|word| {
        word.wanted_size.map_or(word.font_size, |wanted| wanted.min(word.font_size))
    });
    let enlarged = tags(|ratio| ratio > NOTABLY_OFF_SCALE)
        .filter(|tags| {
            5 * tags.len() > words.len()
                && on_scale < (1.0 - MAX_SIZE_ERROR) * squares(|word| word.font_size)
        })
        .map(Kind::Enlarged);
    let squeezed = tags(|ratio| ratio < NOTABLY_OFF_SCALE.recip()).map(Kind::Squeezed);
    enlarged.into_iter().chain(squeezed).map(Notice::from)
}

/// A warning of the words that stand too far from their points, if there are any. Several
/// `layouts` are the frames of a series. The `cause` says what would help.
pub(crate) fn misplaced(task: Task<'_>, layouts: &[Layout], cause: &'static str) -> Option<Notice> {
    let (mut words, mut distances) = (Vec::new(), Vec::new());
    for (part, layout) in layouts.iter().enumerate() {
        let own: Vec<&Word> = layout.real_words().collect();
        let frame = (layouts.len() > 1).then(|| task.points.part(part));
        distances.extend(displacements(&own, &frame.as_ref().unwrap_or(task.points).tags));
        words.extend(own);
    }
    let tolerance = layouts.first()?.canvas.tolerance();
    let share = displacement::misplaced(&words, &distances, tolerance);
    let far = words.iter().zip(distances).filter_map(|(word, distance)| Some((word, distance?)));
    let far: Vec<_> = far.filter(|(_, distance)| *distance > tolerance).collect();
    let (word, pixels) = far.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let metres = layouts[0].locator().and_then(|locator| locator.metres_per_pixel(word.center()));
    let worst = match metres {
        Some(metres) => format!("{} ({pixels:.0} px)", wording::distance(pixels * metres)),
        None => format!("{pixels:.0} px"),
    };
    let tags = far.iter().map(|(word, _)| word.tag.clone()).collect();
    (share > NOTABLY_MISPLACED).then(|| Kind::Misplaced { tags, share, worst, cause }.into())
}

/// What a method or a loosened limit has cost in position. The default keeps every word in place.
pub(super) fn cost_in_position(task: Task<'_>, layouts: &[Layout]) -> Option<Notice> {
    match task.settings.method {
        Method::Classic => {
            misplaced(task, layouts, "the default method keeps words on their points")
        }
        Method::Refined if task.settings.is_limit_loosened() => {
            misplaced(task, layouts, "that is the cost of a --spread above 0.5")
                .or(Some(Kind::SpreadIsFree.into()))
        }
        Method::Refined | Method::Predominance | Method::Regions => None,
    }
}
