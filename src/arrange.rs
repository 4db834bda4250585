//! Running the stages from points and a map to a layout.

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::{Canvas, DropReason, Dropped, Layout, Style, rounded};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::paint::paint;
use crate::place::{Brief, Placement, Subject, classic};
use crate::progress::{Progress, Unwatched};
use crate::settings::{Method, Settings};
use crate::text::Fonts;

/// Fewer points than this share off the land are what any coastline gives.
const NOTABLE_OFF_LAND: f64 = 0.2;
/// The canvas size, in pixels, at which the coast has its usual width.
const USUAL_CANVAS: f64 = 1000.0;

/// Arranges the tags of `points` as words on `map`.
///
/// # Errors
/// If a setting is out of range, no point is on the map, or no word fits.
pub fn arrange(points: &Points, map: &Map, fonts: &Fonts, settings: &Settings) -> Result<Layout> {
    arrange_with(points, map, fonts, settings, &Unwatched)
}

/// As [`arrange`], reporting to `progress` on the way.
///
/// # Errors
/// As [`arrange`].
pub fn arrange_with(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    settings: &Settings,
    progress: &dyn Progress,
) -> Result<Layout> {
    settings.check()?;
    let mut notices = Vec::from_iter(check_on_land(points, map)?);

    progress.stage("text");
    let (subjects, mut dropped) = subjects(points, fonts);
    let mut words = Vec::new();
    if !subjects.is_empty() {
        let brief = Brief { subjects: &subjects, map, settings, progress };
        let placement: Placement = match settings.method {
            Method::Classic => classic::place(brief),
        };
        words = placement.words;
        dropped.extend(placement.dropped);
    }
    if words.is_empty() {
        let reason = dropped.iter().map(|dropped| dropped.reason).max();
        let why = reason.unwrap_or(DropReason::NoRoom).advice();
        return Err(Error::NoCloud(format!("no word of {} can be drawn: {why}", points.source)));
    }
    words.sort_by(|a, b| a.filler.cmp(&b.filler).then(b.font_size.total_cmp(&a.font_size)));

    progress.stage("color");
    let drawn: HashSet<&str> = words.iter().map(|word| word.tag.as_str()).collect();
    notices.extend(missing_glyphs(&subjects, &drawn));
    notices.extend(dropped_notices(&dropped));
    let canvas = Canvas { width: map.width(), height: map.height() };
    let mut style = Style::default();
    let enlargement = (f64::from(canvas.width.max(canvas.height)) / USUAL_CANVAS).max(1.0);
    style.coast_width = rounded(style.coast_width * enlargement);
    let rings = map.outline.iter();
    let outline =
        rings.map(|ring| ring.iter().map(|at| [at.x, at.y].map(rounded)).collect()).collect();
    let mut layout = Layout { canvas, style, words, dropped, outline, notices };
    paint(&mut layout, settings);
    Ok(layout)
}

fn check_on_land(points: &Points, map: &Map) -> Result<Option<Notice>> {
    let total = points.iter().count();
    let count = points.iter().filter(|point| !map.mask.contains(point.at)).count();
    if count == total {
        let (spread, land) = (points.bounds(), map.mask.bounds());
        let problem = format!(
            "every point is off the mask: the points span {spread} and the shape {land}; \
             give x and y in the mask's pixels, or try --invert"
        );
        return Err(Error::input(&points.source, problem));
    }
    let notable = count as f64 > NOTABLE_OFF_LAND * total as f64;
    Ok(notable.then(|| Kind::PointsOffLand { count, total }.into()))
}

/// The tags that can be drawn, and those that cannot.
fn subjects<'a>(points: &'a Points, fonts: &Fonts) -> (Vec<Subject<'a>>, Vec<Dropped>) {
    points.tags.par_iter().partition_map(|tag| {
        let dropped =
            |reason| rayon::iter::Either::Right(Dropped::new(&tag.name, tag.weight, reason));
        if tag.weight == 0.0 {
            return dropped(DropReason::NoWeight);
        }
        match fonts.set_tag(&tag.name) {
            Some(lettering) => rayon::iter::Either::Left(Subject { tag, lettering }),
            None => dropped(DropReason::NoInk),
        }
    })
}

fn missing_glyphs(subjects: &[Subject<'_>], drawn: &HashSet<&str>) -> Option<Notice> {
    let drawn = subjects.iter().filter(|subject| drawn.contains(subject.tag.name.as_str()));
    let missing =
        drawn.filter_map(|subject| Some((subject.tag.name.clone(), subject.lettering.missing?)));
    let missing: Vec<_> = missing.collect();
    (!missing.is_empty()).then(|| Kind::MissingGlyphs(missing).into())
}

/// One notice for each reason.
fn dropped_notices(dropped: &[Dropped]) -> impl Iterator<Item = Notice> {
    let mut by_reason: BTreeMap<DropReason, Vec<String>> = BTreeMap::new();
    dropped
        .iter()
        .for_each(|word| by_reason.entry(word.reason).or_default().push(word.tag.clone()));
    by_reason.into_iter().map(|(reason, tags)| Kind::Dropped { tags, why: reason.advice() }.into())
}
